import {range} from "../../base/arrays.js";
import {nameText} from "../../base/names.js";
import {spellsNumber, textOf} from "../../base/text.js";
import {highlightIn} from "../../cores/highlight.js";
import {type LinkTest, linkTestText} from "../../network/link-test.js";
import type {Network} from "../../network/network.js";
import {timeRules} from "../../network/spelling.js";
import {busiestFirst, type MatrixModel, sumCells} from "../../plot/matrix-cells.js";
import {parseBin} from "../../reshape/bin-text.js";
import {type Cut, cutColumn} from "../../reshape/cut.js";
import {cell} from "../../table/column.js";
import type {TimelineData} from "../../timeline/compute.js";
import {followedSets, windowText} from "../../timeline/summary.js";
import type {Timeline} from "../../timeline/timeline.js";
import {bandsFor} from "./pictures.js";

/** One period of a timeline, as the time slider shows it. */
export interface PeriodModel {
  /** The periods of its window, in words. */
  readonly title: string;
  readonly links: number;
  readonly total: number;
  /** By node set, how many members it has, and a few who joined and left. */
  readonly sets: readonly {name: string; members: number; joined: string; left: string}[];
  readonly matrix: MatrixModel | null;
}

/** Up to so many times the members that fit, the longest of them stand for all. */
const FIXED = 4;

/**
 * The matrix has the same nodes in every period, so that it plays as a film: the longest members, as they first came.
 * Where those would seldom be the period's own, it has the busiest of its own.
 */
export function periodModel(
  timeline: Timeline,
  period: number,
  weight: string | null,
  pixels: readonly number[]
): PeriodModel {
  const {parent, data} = timeline;
  const core = timeline.coreAt(period);
  const before = period > 0 ? timeline.coreAt(period - 1) : core;
  const sets = followedSets(data).map((set) => {
    const [now, then, own] = [core.flags[set], before.flags[set], parent.sets[set]];
    const moved = (step: number): string =>
      own.listed(
        range(own.size).filter((node) => now[node] - then[node] === step),
        2
      );
    return {name: own.name, members: data.changes.members[set][period], joined: moved(1), left: moved(-1)};
  });

  const memberships = data.history.stays.map((stays) => stays.memberships());
  const membershipsOf = (way: string): (typeof memberships)[0] => memberships[parent.axis(way).set];
  const ways = parent.ways
    .filter((way) => way !== data.time)
    .sort((a, b) => membershipsOf(b).members.length - membershipsOf(a).members.length)
    .slice(0, 2);
  const longest = ways.map((way) => {
    const {members, periods} = membershipsOf(way);
    return members.toSorted((a, b) => periods[b] - periods[a] || a - b);
  });
  const highlight = highlightIn(core.parent, core);
  const hasMatrix = ways.length === 2 && longest.every(({length}) => length > 0);
  const axes = (hasMatrix ? bandsFor(parent, ways, longest, pixels) : []).map((count, i) => {
    const {first, last} = membershipsOf(ways[i]);
    const nodes =
      longest[i].length <= FIXED * count
        ? longest[i].slice(0, count).sort((a, b) => first[a] - first[b] || last[a] - last[b] || a - b)
        : busiestFirst(core.parent, ways[i], highlight).subarray(0, count);
    return {way: ways[i], nodes: parent.nodeSet(ways[i]).inReadingOrder(nodes), run: 1};
  });
  return {
    title: windowText(data, period),
    links: core.linkCount,
    total: core.parent.linkCount,
    sets,
    matrix: hasMatrix ? sumCells(core.parent, axes, weight, highlight) : null
  };
}

/** The row filters that leave just the links of a period's window, which must have some. */
export function windowFilters({net, time, interval, periods, windows}: TimelineData, period: number): string[] {
  const test = (sign: LinkTest["sign"], ...values: string[]): string => linkTestText({column: time, sign, values});
  const links = windows.linksOf(period);
  const column = net.columns.get(time)!;
  if (!interval) return [test("=", ...new Set(Array.from(links, (link) => textOf(cell(column, link)))))];
  const {numbers, codes, factor} = cutColumn(net, time, {interval} as Cut);
  const timeOf = (link: number): number => numbers[codes ? codes[link] : link] * factor;
  const last = links.reduce((a, b) => (timeOf(b) > timeOf(a) ? b : a));
  const first = links.reduce((a, b) => (timeOf(b) < timeOf(a) ? b : a));
  const [from, to] = [first, last].map((link) => textOf(cell(column, link)));
  // Years and Unix times are tested as the numbers that they are.
  const {zone, format} = timeRules(net, column);
  const isYear = /^\d{4}$/.test(from);
  if (spellsNumber(from) && spellsNumber(to) && !format && (isYear || !zone)) return [test(">=", from), test("<=", to)];
  const [start, end] = [periods.names[periods.ofLink[first]], periods.names[period + 1]];
  return [test(">=", textOf(start)), ...(end === undefined ? [] : [test("<", textOf(end))])];
}

/** The same bins with breaks in place of quantiles, which a filter would move. */
export function fixedBins(net: Network, texts: readonly string[]): string[] {
  return texts.map((text) => {
    const {column, name, quantiles} = parseBin(text);
    return quantiles ? `${nameText(column)}: ${net.nodeSet(name).ids.join(",")},inf as ${nameText(name)}` : text;
  });
}
