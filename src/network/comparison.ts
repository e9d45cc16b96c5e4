// What a link test means, in memory and in SQL alike. A test's values are read as the type of the cells that they meet.
// Text has no types, so a column of it is first taken for the booleans, dates or numbers that it spells. Text that
// would be ordered wrongly by its characters is either read or refused, and never compared as it stands.

import {looksLikeDate, NO_DATE, WRITE_ISO} from "../base/dates.js";
import {nameText} from "../base/names.js";
import {quote, spellsNumber} from "../base/text.js";
import {isCompact, isNoTime, offsetIn, spanOf, timeReader, type TimeRules, UNITS, unixUnit} from "../base/times.js";
import type {CodedColumn} from "../table/column.js";
import {isMissing} from "../table/ids.js";
import {isEquality, type LinkTest} from "./link-test.js";

type Comparable = string | number | bigint;

/** The least and the greatest cell that equal a test's value. They differ only for a month or a year. */
export type Span<T = Comparable> = readonly [T, T];

/** Whether a sign holds for a cell that lies below, at and above the value. */
export const HOLDS = {
  "=": [0, 1, 0],
  "!=": [1, 0, 1],
  "<": [1, 0, 0],
  "<=": [1, 1, 0],
  ">": [0, 0, 1],
  ">=": [0, 1, 1]
};

const NAMES = {
  text: "text",
  number: "numbers",
  date: "dates such as 2024-02-01",
  boolean: "true or false",
  nested: "nested values"
};
type Type = keyof typeof NAMES;

const NONE = "is none";

/** By a cell's type, what a test's value means, or why it is no such thing. */
const READERS: Record<Type, (text: string, rules?: TimeRules) => Span | string> = {
  text: (text) => [text, text],
  number: (text) => (spellsNumber(text) ? [exactNumber(text), exactNumber(text)] : NONE),
  date(text, rules) {
    const span = spanOf(text, rules);
    return typeof span !== "string" || looksLikeDate(text) ? span : NONE;
  },
  boolean: (text) => (spellsBoolean(text) ? [Number(/^t/i.test(text)), Number(/^t/i.test(text))] : NONE),
  nested: () => NONE
};

/** A test's values, for a column of one type that is not text. Dates are in milliseconds. */
export function spansFor(type: "number" | "date" | "boolean", test: LinkTest): Span<number | bigint>[] {
  return readValues([type], test).get(type) as Span<number | bigint>[];
}

/** Whether a test may ask a column of numbers for dates. A year does so only if the numbers are like 20240105. */
export function asksForDates({values}: LinkTest, extremes: readonly unknown[] = []): boolean {
  const areCompact = extremes.length > 0 && extremes.every(isCompact);
  return values.every((value) => looksLikeDate(value) || (areCompact && isYear(value)));
}

export function isYear(text: string): boolean {
  return /^(19|20)\d\d$/.test(text);
}

/** The dates of a test in the unit of a column's Unix times, which its least and greatest number show; or null. */
export function unixSpans(extremes: readonly number[], test: LinkTest): Span<number | bigint>[] | null {
  const unit = unixUnit(extremes);
  if (!unit) return null;
  const spans = spansFor("date", test).map((span) => span.map(Number));
  if (UNITS[unit] <= 1e3) return spans.map(([from, to]) => [from / (1e3 / UNITS[unit]), to / (1e3 / UNITS[unit])]);
  // Finer times are cut to milliseconds, so each millisecond stands for all of its ticks.
  const ticks = (time: number): bigint => BigInt(Math.floor(time)) * BigInt(UNITS[unit] / 1e3);
  return spans.map(([from, to]) => [ticks(from), ticks(to + 1) - 1n]);
}

/** 1 for each label that passes. Texts that one of the `others` rules out with != are not read. */
export function verdicts(
  column: Omit<CodedColumn, "codes">,
  test: LinkTest,
  others: readonly LinkTest[],
  given: TimeRules = {}
): Uint8Array {
  // A value with an offset names one instant, whatever the clocks showed.
  const rules = {...given, asInstants: test.values.some((value) => offsetIn(value) !== undefined)};
  const rest = withoutRuledOut(column.labels, test, others);
  const labels =
    !rules.format && isPlainText(rest, test, [])
      ? rest
      : (asBooleans(rest, test) ?? asDates(rest, test, rules) ?? asNumbers(rest, test, column.toNumber) ?? rest);
  const wanted = readValues([...new Set(labels.filter((label) => !isMissing(label)).map(typeOf))], test, rules);
  const holds = HOLDS[test.sign];
  return Uint8Array.from(labels, (label) => {
    if (isMissing(label)) return 0;
    const own = typeof label === "object" || typeof label === "boolean" ? Number(label) : (label as Comparable);
    const sides = wanted.get(typeOf(label))!.map((span) => (typeof span === "string" ? NaN : sideOf(own, span)));
    return (isEquality(test.sign) ? holds[Number(sides.includes(0))] : holds[sides[0] + 1]) ?? 0;
  });
}

/** Whether a test takes text as it stands. If that holds for some of a column's labels, it holds for the column. */
export function isPlainText(labels: readonly unknown[], test: LinkTest, others: readonly LinkTest[]): boolean {
  const {sign, values} = test;
  if (values.some(looksLikeDate) || (!isEquality(sign) && spellsNumber(values[0]))) return false;
  const [isBoolean, areYears] = [values.every(spellsBoolean), values.every(isYear)];
  return withoutRuledOut(labels, test, others).some(
    (label) =>
      !isNoTime(label) && !isDated(label) && !(areYears && isCompact(label)) && !(isBoolean && spellsBoolean(label))
  );
}

function withoutRuledOut(labels: readonly unknown[], test: LinkTest, others: readonly LinkTest[]): readonly unknown[] {
  const ruledOut = others.flatMap(({column, sign, values}) => (sign === "!=" && column === test.column ? values : []));
  if (isEquality(test.sign) || ruledOut.length === 0) return labels;
  return labels.map((label) => (ruledOut.includes(label as string) ? null : label));
}

/** Each value must be of at least one of the types. */
function readValues(
  types: readonly Type[],
  {column, values}: LinkTest,
  rules?: TimeRules
): Map<Type, (Span | string)[]> {
  const read = types.map((type) => values.map((value) => READERS[type](value, rules)));
  const stray = values.findIndex((_, i) => read.every((spans) => typeof spans[i] === "string"));
  if (stray >= 0 && types.length > 0) {
    const held = types.map((type) => NAMES[type]).join(" and ");
    throw new Error(`${column} holds ${held}, and ${quote(values[stray])} ${String(read[0][stray])}`);
  }
  return new Map(types.map((type, i) => [type, read[i]]));
}

function typeOf(label: unknown): Type {
  if (typeof label === "string") return "text";
  if (typeof label === "boolean") return "boolean";
  if (label instanceof Date) return "date";
  return typeof label === "object" ? "nested" : "number";
}

function sideOf(cell: Comparable, [from, to]: Span): number {
  if (typeof cell !== "string" || typeof from !== "string") return Number(cell > to) - Number(cell < from);
  // Text goes by code point, as in a database.
  let at = 0;
  while (at < cell.length && cell[at] === from[at]) at++;
  return Math.sign((cell.codePointAt(at) ?? -1) - (from.codePointAt(at) ?? -1));
}

function asBooleans(labels: readonly unknown[], {values}: LinkTest): unknown[] | null {
  if (!values.every(spellsBoolean) || !labels.every((label) => isMissing(label) || spellsBoolean(label))) return null;
  return labels.map((label) => label && /^t/i.test(label as string));
}

function asDates(labels: readonly unknown[], test: LinkTest, rules: TimeRules): unknown[] | null {
  const {column, sign, values} = test;
  const cells = labels.filter((label) => !isNoTime(label));
  const isAsked = values.some(looksLikeDate) || (values.every(isYear) && asksForDates(test, cells));
  if (!rules.format && !isAsked && !(cells.length > 0 && cells.every(isDated))) return null;
  const times = labels.map(timeReader(labels, rules));
  // Text such as TBD equals no date, but is neither before nor after one.
  const stray = times.findIndex(
    (time, i) => typeof time === "string" && (!isEquality(sign) || isDated(labels[i]) || typeOf(labels[i]) === "number")
  );
  const isRead = stray < 0 && values.every((value) => typeof READERS.date(value, rules) !== "string");
  if (isEquality(sign) && !rules.format && !cells.every((cell) => typeOf(cell) === "number")) {
    if (!cells.some(isDated) && !times.some(Number.isFinite)) return null;
    const forms = new Set(isRead ? [] : cells.map(formOf));
    if (!isRead && values.every((value) => !looksLikeDate(value) || forms.has(formOf(value)))) return null;
  } else if (!rules.format && !isRead && cells.every(startsAsIso) && startsAsIso(values[0])) {
    // The seasons 2011-12 and 2012-13, or 2024-02-01_a, are no dates, but their characters put them in order.
    return labels.map((label) => (isNoTime(label) ? null : label));
  }
  if (stray < 0) return times.map((time, i) => (typeof time === "string" ? labels[i] : new Date(time)));
  const label = labels[stray];
  const areNumbers = cells.every((cell) => typeOf(cell) === "number" || spellsNumber(String(cell)));
  if (areNumbers && String(times[stray]).startsWith(NO_DATE)) spansFor("number", test);
  const isAmongDates = typeof label === "string" && !isDated(label) && times.some(Number.isFinite);
  if (isDated(label) || (!isAmongDates && times[stray] !== NO_DATE))
    throw new Error(`in ${column}, ${quote(label)} ${times[stray]}`);
  const remedy =
    isAmongDates || (typeof label === "string" && cells.some(isDated))
      ? `to leave it out, add the test ${nameText(column)} != ${nameText(label)}`
      : WRITE_ISO;
  throw new Error(`in ${column}, ${quote(label)} is not a date; ${remedy}`);
}

function isDated(label: unknown): boolean {
  return label instanceof Date || (typeof label === "string" && looksLikeDate(label));
}

function startsAsIso(label: unknown): boolean {
  return typeof label === "string" && /^\d{4}-\d\d(?!-\d\b)/.test(label);
}

/** The same for 01/02/2024 and 1/3/2023, but not for 2024/01/02. */
function formOf(label: unknown): string | null {
  return typeof label === "string" ? label.replace(/\d{4}|(\w)\w*/g, (_, short) => (short ? "x" : "year")) : null;
}

/** A file's IDs stay text, but "10" must not pass for less than 9. */
function asNumbers(labels: readonly unknown[], test: LinkTest, toNumber: CodedColumn["toNumber"]): unknown[] | null {
  const isNumeral = (text: unknown): boolean =>
    typeof text === "string" && /^\D?-?[\d.,' ]*\d(e[+-]?\d+)? ?\D?$/i.test(text);
  if (isEquality(test.sign) || !spellsNumber(test.values[0])) return null;
  // Among other text, 12/31/2023 would pass for less than 2000.
  if (!labels.some((label) => isNumeral(label) || (isDated(label) && formOf(label)?.startsWith("x")))) return null;
  return labels.map((label) => {
    if (typeof label !== "string") return label;
    if (/^-?\d+$/.test(label) || (!toNumber && spellsNumber(label))) return exactNumber(label);
    const number = toNumber?.(label) ?? "is not a number";
    if (typeof number === "number") return number;
    const where = spellsNumber(label) ? `in ${test.column},` : `${test.column} mixes numbers with text:`;
    throw new Error(`${where} ${quote(label)} ${number}`);
  });
}

function exactNumber(text: string): number | bigint {
  return /^-?\d{16,}$/.test(text) ? BigInt(text) : Number(text);
}

function spellsBoolean(label: unknown): boolean {
  return typeof label === "string" && /^(true|false)$/i.test(label);
}
