import {extentOf, type Numbers} from "../base/arrays.js";
import {unknown, withContext} from "../base/errors.js";
import {cell, isCoded} from "../table/column.js";
import {asksForDates, HOLDS, spansFor, unixSpans, verdicts} from "./comparison.js";
import {type LinkTest, linkTestText, parseLinkTest} from "./link-test.js";
import type {Network} from "./network.js";
import {numberReader} from "./spelling.js";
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
  const tests = [filter].flat().map(parseLinkTest);
  for (const test of tests) {
    const column = lookUp(net, net.columns, test.column);
    // A file without rows may lack its columns, and does not show which of them hold dates.
    if (net.linkCount === 0 && (!column || asksForDates(test))) continue;
    if (!column) throw unknown("column", test.column, net.columns.keys(), `in ${linkTestText(test)}`);
    withContext(`the link test ${linkTestText(test)}`, () => {
      if (isCoded(column))
        keepByCode(passes, column.codes, verdicts({...column, toNumber: numberReader(net, column)}, test, tests));
      else keepByNumber(passes, column.values, test);
    });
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

function keepByNumber(passes: Uint8Array, numbers: Numbers, test: LinkTest): void {
  const spans = asksForDates(test) ? unixSpans(extentOf(numbers), test) : spansFor("number", test);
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
