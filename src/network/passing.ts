import {extentOf, type Numbers} from "../base/arrays.js";
import {nearest, unknown, withContext} from "../base/errors.js";
import {quote} from "../base/text.js";
import type {TimeRules} from "../base/times.js";
import {cell, encode, isCoded, type NumberColumn} from "../table/column.js";
import {withAttributes} from "./attributes.js";
import {asksForDates, HOLDS, isYear, type Span, spansFor, unixSpans, verdicts} from "./comparison.js";
import {type LinkTest, linkTestText, MISSING, parseLinkTests} from "./link-test.js";
import type {Network} from "./network.js";
import {hasOtherZone, numberReader, timeRules, zoneWarnings} from "./spelling.js";
import {lookUp} from "./weights.js";

/** A link test, several that must all hold, or a function of the link as an object. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a caller's function may name its own type of link
export type LinkFilter = string | readonly string[] | ((link: any) => unknown);

/** 1 for each link that passes. */
export function passingLinks(given: Network, filter: LinkFilter, zone = given.provenance.zone): Uint8Array {
  const passes = new Uint8Array(given.linkCount).fill(1);
  if (typeof filter === "function") {
    const objectOf = objectReader(given);
    return passes.map((_, link) => (filter(objectOf(link)) ? 1 : 0));
  }
  const tests = parseLinkTests(filter);
  const net = withAttributes(
    given,
    tests.map(({column}) => column)
  );
  for (const test of tests) {
    const column = lookUp(net, net.columns, test.column);
    // A file without rows may lack its columns, and does not show which of them hold dates.
    if (net.linkCount === 0 && (!column || asksForDates(test))) continue;
    if (!column) throw unknown("column", test.column, net.columns.keys(), `in ${linkTestText(test)}`);
    withContext(`the link test ${linkTestText(test)}`, () => {
      const keep = (own: Uint8Array, plain: LinkTest): void => {
        const rules = {...timeRules(net, column), zone};
        const spans = isCoded(column) ? null : numberSpans(column.values, plain, rules);
        if (spans) return keepByNumber(own, (column as NumberColumn).values, plain, spans);
        const coded = encode(column);
        keepByCode(own, coded.codes, verdicts({...coded, toNumber: numberReader(net, coded)}, plain, tests, rules));
      };
      if (!test.listsMissing) return keep(passes, test);
      const isListed = new Uint8Array(passes.length).fill(Number(test.values.length > 0));
      if (test.values.length > 0) keep(isListed, {...test, sign: "="});
      isListed.forEach((listed, link) => {
        const isIn = listed === 1 || (cell(column, link) ?? MISSING) === MISSING;
        passes[link] &= Number(isIn === (test.sign === "="));
      });
    });
  }
  return passes;
}

/** Warnings that some valid link tests may not select what was meant. */
export function warningsOnTests(net: Network, filter: string | readonly string[]): string[] {
  return [...unmatchedWarnings(net, [filter].flat()), ...utcWarnings(net, [filter].flat())];
}

/** The value that was meant is sought among so many. */
const MOST_COMPARED = 5000;

/**
 * Warnings of a value in a test on text that no link has. After != or in a list, such a slip would not show in the result.
 */
function unmatchedWarnings(net: Network, filter: readonly string[]): string[] {
  return parseLinkTests(filter).flatMap((test) => {
    const column = lookUp(net, net.columns, test.column);
    if (!column || !isCoded(column) || (test.sign !== "!=" && test.values.length === 1)) return [];
    const texts = column.labels.filter((label) => typeof label === "string");
    const known = new Set(["", ...texts]);
    // A value may also match as a date or a number that is spelt otherwise.
    const matches = (value: string): boolean =>
      known.has(value) ||
      passingLinks(net, linkTestText({...test, sign: "=", values: [value], listsMissing: undefined})).includes(1);
    const stray = texts.length > 0 ? test.values.find((value) => !matches(value)) : undefined;
    const isOnlyMarks = test.sign === "!=" && texts.length > 0 && texts.every((text) => test.values.includes(text));
    if (isOnlyMarks && column.codes.includes(-1))
      return `the other cells of ${test.column} are empty, and an empty cell fails every test; test another column`;
    if (stray === undefined) return [];
    const meant = nearest(stray, texts.slice(0, MOST_COMPARED));
    return `no link has ${quote(stray)} in ${test.column}${meant ? `; did you mean ${quote(meant)}?` : ""}`;
  });
}

/** A warning if links pass or fail only because their times were taken to UTC. */
function utcWarnings(net: Network, filter: readonly string[]): string[] {
  const zoned = parseLinkTests(filter).find(({column: name, values}) => {
    const column = lookUp(net, net.columns, name);
    return column && values.some((value) => /\d/.test(value)) && hasOtherZone(column, timeRules(net, column));
  });
  if (!zoned) return [];
  const [inUtc, byOwn] = [passingLinks(net, filter), passingLinks(net, filter, "own")];
  const moved = inUtc.reduce((count, passes, link) => count + (passes ^ byOwn[link]), 0);
  return zoneWarnings(zoned.column, moved, `across the test ${filter.join(" and ")}`);
}

/** The test's values as bounds on the numbers; or null, if each number must first be read as a date. */
function numberSpans(numbers: Numbers, test: LinkTest, {format, zone}: TimeRules): Span<number | bigint>[] | null {
  if (format) return null;
  const extremes = asksForDates(test) || test.values.every(isYear) ? extentOf(numbers) : [];
  if (!asksForDates(test, extremes)) return spansFor("number", test);
  return zone ? null : unixSpans(extremes, test);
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

function keepByNumber(passes: Uint8Array, numbers: Numbers, test: LinkTest, spans: Span<number | bigint>[]): void {
  const ranges = spans.map((span) => span.map(Number));
  if (ranges.length === 1) return keepByRange(passes, numbers, ranges[0], HOLDS[test.sign]);
  const [other, listed] = HOLDS[test.sign];
  const starts = new Set(ranges.map(([from]) => from));
  const wide = ranges.filter(([from, to]) => from < to);
  numbers.forEach((number, link) => {
    const isListed = starts.has(number) || wide.some(([from, to]) => number >= from && number <= to);
    passes[link] &= Number.isNaN(number) ? 0 : isListed ? listed : other;
  });
}

function keepByRange(passes: Uint8Array, numbers: Numbers, [from, to]: number[], [below, at, above]: number[]): void {
  for (let link = 0; link < passes.length; link++) {
    const number = numbers[link];
    passes[link] &=
      (below & Number(number < from)) |
      (at & Number(number >= from) & Number(number <= to)) |
      (above & Number(number > to));
  }
}

function keepByCode(passes: Uint8Array, codes: Int32Array, byLabel: Uint8Array): void {
  // Shifted by one, so that the code of a missing cell has a slot too.
  const byCode = new Uint8Array(byLabel.length + 1);
  byCode.set(byLabel, 1);
  for (let link = 0; link < passes.length; link++) passes[link] &= byCode[codes[link] + 1];
}
