import {freeName, textOf, untyped} from "../base/text.js";
import {cell, type CodedColumn, type Column, encode, isCoded} from "../table/column.js";
import {isId} from "../table/ids.js";
import {predictability} from "../table/prediction.js";
import type {Source} from "../table/source.js";
import type {Modes} from "./network.js";
import type {NodeSet} from "./nodes.js";
import {isUsualWeight} from "./weights.js";
import {isStacked, isYesNo} from "./yes-no.js";

/** What a column looks like. */
export interface ColumnProfile {
  readonly name: string;
  readonly kind: "text" | "whole" | "decimal" | "date" | "other";
  readonly distinct: number;
  /** Whether it could be a weight: it holds numbers, none below 0. */
  readonly isWeight: boolean;
}

/** A first choice for a table that does not say what its ways are. */
export interface Guess {
  readonly ways: readonly string[];
  readonly modes: Modes;
}

const NODE_WORD = "(user|item|from|to|src|dst|source|target|node|customer|product|tag)s?\\d?";
const NODE_NAME = new RegExp(`(^|[\\W_])${NODE_WORD}([\\W_]|$)|id(:token)?$`, "i");
const ID_NAME = new RegExp(`^${NODE_WORD}([\\W_]?(\\d|no|nr|num|number|code|key|node))?$|^id[\\W_]|id(:token)?$`, "i");
/** Words that merely end in "id". */
const NO_ID = /(paid|(^|[\W_])(bid|aid)|acid|valid|liquid|solid|fluid|humid|lipid)$/i;
const WEIGHT_NAME = /^(w|weights?|counts?|n|freq(uency)?|total|amount|qty|quantity|volume|plays)$/i;
const MEASURE_NAME = /rating|score|stars|time|price|cost|value|^ts?$/i;
/** What programs call a column that has no name. Its number says nothing of what it holds. */
const NO_NAME = /^(|_c|f|V|X|[Vv]ar|[Cc]ol(umn)?|[Ff]ield|Unnamed|index)[\W_]*\d*$/;
/** The two ends of an edge. */
const END_NAMES = [
  [/^(from|src|source|origin)/i, /^(to|dst|target|dest)/i],
  [
    /^(sender|head|subject|ego|citing|follower)(_?id)?$/i,
    /^(receiver|recipient|tail|object|alter|cited|followee)(_?id)?$/i
  ]
];
/** So many IDs of one way are enough to tell how many another shares. */
const SAMPLE = 1000;

/** A column that another predicts this well follows from it, apart from renamings and slips of the hand. */
export const FOLLOWS = 0.9;

type Named = Pick<NodeSet, "name"> & {readonly ids: readonly unknown[]};

export function profileOf(name: string, column: Column): ColumnProfile {
  const labels = encode(column).labels.filter((label) => label !== null);
  const all = (test: (label: unknown) => boolean): boolean => labels.every(test);
  const numbers =
    isCoded(column) && column.toNumber && all((label) => typeof column.toNumber!(String(label)) === "number");
  const kind = all((label) => typeof label === "number" || typeof label === "bigint")
    ? all((label) => Number.isInteger(Number(label)))
      ? "whole"
      : "decimal"
    : !all(isId)
      ? "other"
      : all(isDate)
        ? "date"
        : "text";
  const isWeight =
    labels.length > 0 && (numbers || kind === "whole" || kind === "decimal") && all((label) => !(Number(label) < 0));
  return {name, kind, distinct: labels.length, isWeight};
}

function isDate(label: unknown): boolean {
  return (
    label instanceof Date ||
    /^\d{1,4}([./-])\d\d?\1\d{1,4}\b|^([A-Z][a-z]{2,8} \d\d?,?|\d\d? [A-Z][a-z]{2,8}) \d{4}\b/.test(String(label))
  );
}

/** Whether a column of numbers with this name is likely a weight. */
export function isWeightName(name: string): boolean {
  return WEIGHT_NAME.test(untyped(name));
}

/** Whether a name speaks of what nodes often are, such as users or the ends of edges. */
export function hasNodeWord(name: string): boolean {
  return NODE_NAME.test(name);
}

/** Whether numbers with this name are IDs. Those of `customer` are, but not those of `customer_age` or `amount_paid`. */
export function isIdName(name: string): boolean {
  return ID_NAME.test(name) && !NO_ID.test(name);
}

/** The weight that a table's names suggest. */
export function guessWeight(profiles: readonly ColumnProfile[], ways: readonly string[]): string | null {
  const weights = profiles.filter(({name, isWeight}) => isWeight && !ways.includes(name) && isWeightName(name));
  return (weights.find(({name}) => isUsualWeight(name)) ?? weights[0])?.name ?? null;
}

/**
 * Up to three well-filled columns whose values repeat: first those named as IDs, then text, and of those the ones with
 * the most values. Of two columns of which one nearly follows from the other, as a state does from a city, only one is taken.
 */
export function guessWays({columns, length}: Pick<Source, "columns" | "length">): Guess {
  const candidates = [...columns].map(([name, column]) => ({...profileOf(name, column), column: encode(column)}));
  type Candidate = (typeof candidates)[0];
  const names = [...columns.keys()];
  const idsOf = ({name, column}: Candidate): Named => ({name, ids: column.labels});
  const ends = firstPair(
    candidates.filter(({name}) => /^[ijuv]$/.test(name) || END_NAMES.flat().some((end) => end.test(name))).map(idsOf),
    names
  );
  const rank = ({name, kind, distinct, column}: Candidate): number => {
    const missing = column.codes.reduce((count, code) => count + Number(code < 0), 0);
    // Lists of names make a way where there is little else.
    if (kind === "other") return column.labels.every(isListOfText) ? 2.5 : 0;
    if (distinct === 0) return 0;
    // R and pandas write row numbers first.
    if (name === names[0] && names.length > 2 && NO_NAME.test(name) && areRowNumbers(column)) return 0.5;
    if (kind === "decimal" || missing > length / 10 || distinct === 1 || (distinct === length && length > 20)) return 1;
    if (kind === "date" || (kind === "whole" && (isWeightName(name) || MEASURE_NAME.test(name)))) return 2;
    if (ends?.includes(name)) return 5;
    if (distinct > length / 2 && length > 20 && !hasNodeWord(name)) return 2.75;
    return ID_NAME.test(name) ? 5 : kind === "text" ? 4 : 3;
  };
  const ranked = candidates.map((own) => ({...own, rank: rank(own)})).filter(({rank}) => rank > 0);
  // Whole numbers without telling names are mostly IDs first, and then what was measured.
  ranked.sort((a, b) => b.rank - a.rank || (a.rank > 3 ? b.distinct - a.distinct : 0));
  const chosen: Candidate[] = [];
  for (const next of ranked) {
    const isNeeded =
      chosen.length < 2 || (chosen.length === 2 && next.rank > 3 && (next.distinct >= 8 || ranked.length <= 4));
    if (!isNeeded) continue;
    // The two ends of an edge belong together, even in a tree, where a child has one parent.
    const others = chosen.filter((way) => !(ends?.includes(way.name) && ends.includes(next.name)));
    const tied = others.filter((way) => follows(next.column, way.column) || follows(way.column, next.column));
    const sizes = chosen.map((way) => way.distinct);
    if (tied.length === 0 && !(isYesNo(next.column) && isStacked(length, sizes))) chosen.push(next);
    // A name that has more values than its code has several spellings, which would split a node.
    else if (tied.length === 1 && next.distinct < tied[0].distinct && isLabel(tied[0].column, next.column))
      chosen[chosen.indexOf(tied[0])] = next;
  }
  if (chosen.length === 1 && ranked.length > 1) chosen.push(ranked[1]);
  const ways = candidates.filter(({name}) => chosen.some((way) => way.name === name));
  const pair = firstPair(ways.map(idsOf), names);
  return {ways: ways.map(({name}) => name), modes: pair ? {[modeName(names)]: pair} : {}};
}

/** What a guessed mode is called in a table with these columns. */
export function modeName(columns: readonly string[]): string {
  return freeName("node", (name) => columns.includes(name));
}

/** The names of the first two ways that seem to have the same nodes. */
export function firstPair(ways: readonly Named[], columns: readonly string[]): string[] | undefined {
  const pairs = ways.flatMap((a, i) => ways.slice(i + 1).map((b) => [a, b]));
  return pairs.find(([a, b]) => areSameNodes(a, b, columns))?.map(({name}) => name);
}

export function areRowNumbers({codes, labels}: CodedColumn): boolean {
  const first = Number(labels[codes[0]]);
  return (first === 0 || first === 1) && codes.every((code, row) => Number(labels[code]) === first + row);
}

function isListOfText(label: unknown): boolean {
  return Array.isArray(label) && label.every((entry) => typeof entry === "string");
}

/** Whether nearly each value of `key` goes with one value of `column`. */
export function follows(column: Column, key: Column): boolean {
  return predictability(key, column) >= FOLLOWS;
}

/** Whether each of two columns follows from the other, and the first is text that reads more like names. */
export function isLabel(column: Column, key: Column): boolean {
  const lettersIn = (own: Column): number =>
    Array.from({length: 20}, (_, row) => textOf(cell(own, row)).replace(/\P{L}/gu, "")).join("").length;
  return isCoded(column) && lettersIn(column) > lettersIn(key) && follows(column, key) && follows(key, column);
}

/** Numbers overlap by chance, so they need names such as `from` and `to`. */
function areSameNodes(a: Named, b: Named, columns: readonly string[]): boolean {
  const [few, many] = a.ids.length <= b.ids.length ? [a.ids, b.ids] : [b.ids, a.ids];
  const step = Math.ceil(few.length / SAMPLE);
  const sample = new Set(few.filter((id, i) => i % step === 0 && id !== null && !isDate(id)).map(String));
  const areEnds = areEndNames(a.name, b.name) || areEndNames(b.name, a.name);
  // With a k, they are the indices of a tensor.
  const areLetters = ["i j", "u v"].includes(`${a.name} ${b.name}`) && !columns.includes("k");
  const isText = few.some((id) => typeof id === "string") && [...sample].some((id) => /[^\d.-]/.test(id));
  if (!areEnds && !areLetters && !isText) return false;
  let shared = 0;
  for (const id of many) if (sample.has(String(id))) shared++;
  return areEnds ? shared > 0 : shared > 2 && shared >= sample.size / 2;
}

/** Such as `from` and `to`, or `gene1` and `gene2`. */
function areEndNames(a: string, b: string): boolean {
  const stem = (name: string): string => name.replace(/[\W_]*(\d|[AB]|_[ab])$/, "");
  return END_NAMES.some(([from, to]) => from.test(a) && to.test(b)) || (stem(a) === stem(b) && !NO_NAME.test(a));
}
