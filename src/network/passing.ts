import type {Numbers} from "../base/arrays.js";
import {parseIso} from "../base/dates.js";
import {inContext, unknown} from "../base/errors.js";
import {quote, spellsNumber} from "../base/text.js";
import {cell, type CodedColumn, isCoded} from "../table/column.js";
import {isMissing} from "../table/ids.js";
import {isEquality, type LinkTest, linkTestText, parseLinkTest} from "./link-test.js";
import type {Network} from "./network.js";
import {lookUp} from "./weights.js";

/** A link test, several that must all hold, or a function of the link as an object. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a caller's function may name its own type of link
export type LinkFilter = string | readonly string[] | ((link: any) => unknown);

/** 1 for each link that passes. */
export function passingLinks(net: Network, filter: LinkFilter): Uint8Array {
  const passes = new Uint8Array(net.linkCount).fill(1);
  if (typeof filter === "function") {
    const objectOf = objectReader(net);
    return passes.map((_, link) => (filter(objectOf(link)) ? 1 : 0));
  }
  for (const test of [filter].flat().map(parseLinkTest)) {
    const column = lookUp(net, net.columns, test.column);
    if (!column && net.linkCount === 0) continue;
    if (!column) throw unknown("column", test.column, net.columns.keys(), `in ${linkTestText(test)}`);
    try {
      if (isCoded(column)) keepByCode(passes, column.codes, verdicts(column, test));
      else keepByNumber(passes, column.values, test);
    } catch (error) {
      throw inContext(`the link test ${linkTestText(test)}`, error);
    }
  }
  return passes;
}

/** Returns a function that makes a link's object. */
export function objectReader(net: Network): (link: number) => Record<string, unknown> {
  const entries = [...net.columns];
  return (link) => {
    const object: Record<string, unknown> = {};
    for (const [name, column] of entries) object[name] = cell(column, link);
    return object;
  };
}

/** Whether a sign holds for a cell that lies below, at and above the value. */
const HOLDS = {"=": [0, 1, 0], "!=": [1, 0, 1], "<": [1, 0, 0], "<=": [1, 1, 0], ">": [0, 0, 1], ">=": [0, 1, 1]};

function keepByNumber(passes: Uint8Array, numbers: Numbers, {column, sign, values}: LinkTest): void {
  const stray = values.find((text) => !spellsNumber(text));
  if (stray !== undefined) throw new Error(`${column} holds numbers, and ${quote(stray)} is none`);
  const [below, at, above] = HOLDS[sign];
  const [value] = values.map(Number);
  const list = values.length > 1 ? new Set(values.map(Number)) : null;
  for (let link = 0; link < passes.length; link++) {
    const number = numbers[link];
    if (list) passes[link] &= Number.isNaN(number) ? 0 : list.has(number) ? at : below;
    else
      passes[link] &=
        (below & Number(number < value)) | (at & Number(number === value)) | (above & Number(number > value));
  }
}

/** `verdicts` is shifted by one, so that the code of a missing cell has a slot too. */
function keepByCode(passes: Uint8Array, codes: Int32Array, verdicts: Uint8Array): void {
  for (let link = 0; link < passes.length; link++) passes[link] &= verdicts[codes[link] + 1];
}

type Comparable = string | number | bigint;

function verdicts(column: CodedColumn, test: LinkTest): Uint8Array {
  const labels = comparesAsNumbers(column, test)
    ? column.labels.map(numberReader(column, test))
    : asSpelt(column.labels, test);
  const types = new Set(labels.filter((label) => !isMissing(label)).map(typeOf));
  const wanted = new Map([...types].map((type) => [type, test.values.map<Comparable | null>(READERS[type])]));
  const stray = test.values.find((_, i) => [...wanted.values()].every((values) => values[i] === null));
  if (stray !== undefined && types.size > 0)
    throw new Error(`${test.column} holds ${[...types].join(" and ")}, and ${quote(stray)} is none`);
  const holds = HOLDS[test.sign];
  return Uint8Array.from([null, ...labels], (label) => {
    if (isMissing(label)) return 0;
    const own = typeof label === "object" || typeof label === "boolean" ? Number(label) : (label as Comparable);
    const sides = wanted.get(typeOf(label))!.map((value) => (value === null ? NaN : compare(own, value)));
    return (isEquality(test.sign) ? holds[Number(sides.includes(0))] : holds[sides[0] + 1]) ?? 0;
  });
}

/** By a cell's type, what a test's value means, or null if it is no such thing. */
export const READERS = {
  text: (text: string) => text,
  numbers: (text: string) => (/^-?\d{16,}$/.test(text) ? BigInt(text) : spellsNumber(text) ? Number(text) : null),
  "dates such as 2024-02-01": (text: string) => (Number.isNaN(parseIso(text)) ? null : parseIso(text)),
  "true or false": (text: string) => (/^(true|false)$/i.test(text) ? Number(/^t/i.test(text)) : null),
  "nested values": () => null
} satisfies Record<string, (text: string) => Comparable | null>;

function typeOf(label: unknown): keyof typeof READERS {
  if (typeof label === "string") return "text";
  if (typeof label === "boolean") return "true or false";
  if (label instanceof Date) return "dates such as 2024-02-01";
  return typeof label === "object" ? "nested values" : "numbers";
}

/** A text file has no dates or booleans. A column that spells nothing else stands for them, if the test's values do. */
function asSpelt(labels: readonly unknown[], {values}: LinkTest): readonly unknown[] {
  const all = (read: (text: string) => number | null): boolean =>
    [values, labels].every((texts) =>
      texts.every((text) => isMissing(text) || (typeof text === "string" && read(text) !== null))
    );
  const revived = (revive: (text: string) => unknown): unknown[] =>
    labels.map((label) => label && revive(label as string));
  if (all(READERS["true or false"])) return revived((text) => /^t/i.test(text));
  return all(READERS["dates such as 2024-02-01"]) ? revived((text) => new Date(parseIso(text))) : labels;
}

/** Text goes by code point, as in a database. */
function compare(a: Comparable, b: Comparable): number {
  if (typeof a !== "string" || typeof b !== "string") return Number(a > b) - Number(a < b);
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return Math.sign((a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1));
}

/** A file's IDs stay text, but "10" must not pass for less than 9, nor 12/31/2023 for later than 01/02/2024. */
function comparesAsNumbers({labels}: CodedColumn, {column, sign, values: [value]}: LinkTest): boolean {
  if (isEquality(sign)) return false;
  const isLocalDate = (text: unknown): boolean => typeof text === "string" && /^\d\d?([./-])\d\d?\1\d\d/.test(text);
  const date = labels.find(isLocalDate);
  if (date)
    throw new Error(`${column} holds text such as ${quote(date)}, which has no order; write dates as 2024-02-01`);
  const isNumeral = (text: unknown): boolean =>
    typeof text === "string" && /^\D?-?[\d.,' ]*\d(e[+-]?\d+)? ?\D?$/i.test(text);
  return spellsNumber(value) && labels.some(isNumeral);
}

function numberReader({toNumber}: CodedColumn, {column}: LinkTest): (label: unknown) => unknown {
  return (label) => {
    if (typeof label !== "string") return label;
    if (/^-?\d+$/.test(label) || (!toNumber && spellsNumber(label))) return READERS.numbers(label);
    const number = toNumber?.(label) ?? "is not a number";
    if (typeof number === "number") return number;
    throw new Error(`${column} mixes numbers with text: ${quote(label)} ${number}`);
  };
}
