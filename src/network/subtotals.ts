// Published tables have rows that sum other rows. Those rows are marked in some column, by a word or by an empty cell. A
// mark is known by its name, or in any language by its sums: the rows that have it add up to as much as all the others.
import {advice} from "../base/advice.js";
import {countOf, extentOf, flagged, type Numbers, total} from "../base/arrays.js";
import {counted, quote, textOf} from "../base/text.js";
import {cell, type CodedColumn, type Column, encode, isCoded} from "../table/column.js";
import {linkTestText} from "./link-test.js";
import type {Network} from "./network.js";

const WORDS =
  "(grand |row |column |sub-? ?|sous-)?tota(l[es]?|ux|al|lt)|total g[eé]n[eé]rale?|(ins)?gesamt(ergebnis|summe)?|(zwischen)?summe|ogółem|razem|celkem|yhteensä|toplam|итого|всего|[合总總小][计計]|総[計数]|합계";

/** Names that mean little but a total, and names that may: "All ages", "North Total". */
const CERTAIN = new RegExp(`^(${WORDS}):?$`, "i");
const POSSIBLE = new RegExp(`^(${WORDS}|sums?|all|both|overall|world)(:?$|[ ,])|\\s(${WORDS}|ergebnis)$`, "i");

/** Sums are compared in tables of up to so many cells. Larger ones are records of events, and no published tables. */
const MOST_CELLS = 1e6;

/** A column with more values than this is a vocabulary, in which "total" is a word like any other. */
const MOST_CATEGORIES = 200;

/** Smaller sums are too often equal by chance. */
const LEAST_SUM = 100;

/** Whether this is a name for a row or a column of totals, as spreadsheets, pandas' `margins` and R's `addmargins` give. */
export function isTotalName(name: string): boolean {
  return CERTAIN.test(name) || /^((grand |row |column )?sums?|all):?$/i.test(name);
}

/** Rows that seem to be totals, by their marks in one column. */
interface Totals {
  readonly name: string;
  readonly marks: readonly unknown[];
  readonly flags: Uint8Array;
}

/** With the number of those rows, and a link test that leaves out just them. */
interface FoundTotals extends Totals {
  readonly count: number;
  readonly test?: string;
}

/** Warnings of rows that hold the totals of others, each with a filter that leaves out just those rows. */
export function subtotalNotices(net: Network): string[] {
  const {columns, linkCount, place} = net;
  const found = totalsIn(net);
  const told = new Uint8Array(found.length && linkCount);
  return found.flatMap(({name, flags, count, test}) => {
    if (flags.every((flag, row) => flag <= told[row])) return [];
    flags.forEach((flag, row) => (told[row] |= flag));
    const first = flags.indexOf(1);
    const mark = cell(columns.get(name)!, first);
    const them = count === 1 ? "it" : "them";
    const remedy = test ? `leave ${them} out with ${advice("filter", test)}` : `remove ${them}`;
    return `${counted(count, "row")} may hold the totals of others, which then count twice; ${remedy} (${place(first)} has ${mark === null ? "nothing" : quote(mark)} in ${name})`;
  });
}

/** Whether those warnings tell of all the rows at these places in the input. */
export function areToldAsTotals(net: Network, places: readonly string[]): boolean {
  const told = new Set(totalsIn(net).flatMap(({flags}) => Array.from(flagged(flags), (row) => net.place(row))));
  return places.every((place) => told.has(place));
}

/** Those that a test can leave out come first, and then those with the most rows. */
function totalsIn(net: Network): FoundTotals[] {
  const {columns, linkCount} = net;
  if (linkCount < 2) return [];
  const isSmall = linkCount * columns.size <= MOST_CELLS;
  // Tables have their figures last, and a few of them are enough.
  const measures = [...columns.values()]
    .flatMap((column) => (isSmall && !isCoded(column) ? [column.values] : []))
    .slice(-6);
  const found = [...columns].flatMap(([name, column]) => {
    const mayMark = isCoded(column)
      ? isSmall || column.labels.length <= MOST_CATEGORIES || CERTAIN.test(textOf(cell(column, linkCount - 1)))
      : isSmall && column.values.includes(NaN);
    if (!mayMark) return [];
    const coded = encode(column);
    const codes = marksIn(coded, isCoded(column), measures);
    if (codes.size === 0) return [];
    const flags = Uint8Array.from(coded.codes, (code) => Number(codes.has(code)));
    const totals = {name, marks: [...codes].map((code) => coded.labels[code] ?? null), flags};
    return flags.includes(1) ? {...totals, count: countOf(flags), test: testAgainst(totals, net)} : [];
  });
  const hasWord = ({marks}: Totals): number => Number(marks[0] !== null);
  return found.sort((a, b) => Number(!a.test) - Number(!b.test) || b.count - a.count || hasWord(b) - hasWord(a));
}

/** The codes that mark totals in a column, with -1 for an empty cell. In a column of numbers, only that can. */
function marksIn({codes, labels}: CodedColumn, isText: boolean, measures: readonly Numbers[]): Set<number> {
  const named = (pattern: RegExp): number[] =>
    labels.flatMap((label, code) => (typeof label === "string" && pattern.test(label) ? code : []));
  const [certain, possible] = [named(CERTAIN), named(POSSIBLE)];
  const isSure = certain.some((code) => labels.length <= MOST_CATEGORIES || code === codes.at(-1));
  const marks = new Set(isSure ? certain : []);
  if (measures.length === 0 || (labels.length > 10 * MOST_CATEGORIES && possible.length === 0)) return marks;

  // Both are by code, shifted by one to make room for the empty cell.
  const sumsOf = (values?: Numbers): Float64Array => {
    const sums = new Float64Array(labels.length + 1);
    for (let row = 0; row < codes.length; row++) sums[codes[row] + 1] += values ? values[row] || 0 : 1;
    return sums;
  };
  const counts = sumsOf();
  for (const sums of measures.map(sumsOf)) {
    const all = sums.reduce((sum, own) => sum + own, 0);
    /** How many times some marks' rows hold the sum of the others; or 0 if they are too many to be totals. */
    const timesRest = (own: readonly number[]): number => {
      const [sum, count] = [sums, counts].map((by) => total(own, (code) => by[code + 1]));
      return sum > 0 && sum < all && count < codes.length - count ? sum / (all - sum) : 0;
    };
    // With totals on several levels, each level holds the whole sum once more.
    const addsUp = (own: readonly number[], slack: number): boolean =>
      [1, 2, 3].some((levels) => Math.abs(timesRest(own) - levels) <= slack);
    // Named totals may be rounded, or include cells that were suppressed.
    const groups = [...possible.map((code) => [code]), possible];
    for (const code of groups.find((own) => addsUp(own, own.length > 1 ? 0.05 : 0.02)) ?? []) marks.add(code);
    for (let code = -1; code < (isText ? labels.length : 0); code++) {
      // Three rows or more hardly come this close by chance, so their figures may be rounded. Over many, that evens out.
      const slack = counts[code + 1] > 2 ? 3e-4 * Math.sqrt(3 / counts[code + 1]) : 1e-9;
      const isFew = counts[code + 1] <= codes.length / 3 || code < 0;
      if (sums[code + 1] >= LEAST_SUM && sums[code + 1] >= all / 2.1 && isFew && addsUp([code], slack)) marks.add(code);
    }
  }
  return marks;
}

/**
 * A link test that just the rows of totals fail. An empty cell fails every test, so a column of notes that is otherwise
 * empty does not serve, but one that only those rows leave empty does.
 */
function testAgainst({name, marks, flags}: Totals, {columns}: Network): string | undefined {
  const isEmpty = (column: Column, row: number): boolean => cell(column, row) === null;
  const words = marks.filter((mark) => mark !== null).map(textOf);
  const own = columns.get(name)!;
  const byWords =
    words.length > 0 && flags.every((flag, row) => flag || !isEmpty(own, row))
      ? linkTestText({column: name, sign: "!=", values: words})
      : undefined;
  if (byWords && words.length < 4) return byWords;
  for (const [other, column] of columns) {
    if (!flags.every((flag, row) => flag === Number(isEmpty(column, row)))) continue;
    if (!isCoded(column))
      return linkTestText({column: other, sign: ">=", values: [String(extentOf(column.values)[0])]});
    if (column.labels.every((label) => typeof label === "string" || label === null))
      return linkTestText({column: other, sign: "!=", values: [""]});
  }
  return byWords;
}
