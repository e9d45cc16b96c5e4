import type {ColumnTable} from "arquero";
import {counted, formatNumber, listed, wrapped, separatorFor, shorten, tuple} from "../base/text.js";
import {type ConditionRow, conditionRows} from "../cores/summary.js";
import {titleOf, waysText} from "../network/captions.js";
import {tableOf} from "../table/table.js";
import {intervalIn} from "../reshape/intervals.js";
import type {TimelineData} from "./compute.js";
import type {Memberships} from "./stays.js";

/** How many of the longest members are named. */
const NAMED = 5;

export function summarise(data: TimelineData): string {
  const ways = waysText(wayRows(data), ({conditions}) => conditions.join("; "), " ever in the core");
  const warnings = data.warnings.map((warning) => `warning: ${warning}`);
  return [wrapped(headline(data)), ways, ...[...remarks(data), ...warnings].map((text) => wrapped(text))].join("\n");
}

export function headline(data: TimelineData): string {
  const {net, time, periods, windows} = data;
  if (windows.count === 0) return `Timeline of ${titleOf(net)}: no link has a value in ${time}`;
  const span = [...new Set([0, windows.count - 1])].map(periods.labelOf).join(" to ");
  return `Timeline of ${titleOf(net)}: ${counted(windows.count, unitOf(data))}, ${span}${windowsText(data)}`;
}

/** "year", or else "period". */
export function unitOf({interval}: TimelineData): string {
  const {count = 1, name = "period"} = intervalIn(interval) ?? {};
  return count > 1 ? "period" : name;
}

function windowsText({window, always}: TimelineData): string {
  const length = window === Infinity ? ", cumulative" : window > 1 ? `, in windows of ${formatNumber(window)}` : "";
  if (!always) return length;
  return window === 1 ? ", with each tuple once" : `${length}, with the tuples that last throughout`;
}

/** The periods of a window: "2001", or "1999 to 2001". */
export function windowText({periods: {labelOf}, window}: TimelineData, period: number): string {
  const first = Math.max(0, period + 1 - window);
  return first === period ? labelOf(period) : `${labelOf(first)} to ${labelOf(period)}`;
}

/** The table of the periods for people: "2001" in place of its first moment. */
export function withPeriodLabels({periods: {names, labelOf}}: TimelineData, table: ColumnTable): ColumnTable {
  const [first, ...others] = table.columnNames();
  return tableOf([
    [first, [...names.keys()].map(labelOf)],
    ...others.map((name) => [name, table.array(name)] as const)
  ]);
}

/** For each node set but the time, how many are ever a member, and its conditions. */
export function wayRows({net, history, conditions, time}: TimelineData): ConditionRow[] {
  const rows = conditionRows(net, conditions, (set) => history.stays[set].memberships().members.length);
  return rows.filter((row, set) => net.sets[set].name !== time || row.conditions.length > 0);
}

/** The node sets whose members are worth following: those with a condition, or else all; but not the time. */
export function followedSets({net, conditions, time}: TimelineData): number[] {
  const sets = [...net.sets.keys()].filter((set) => net.sets[set].name !== time);
  const peeled = sets.filter((set) => conditions.some(({way}) => net.axis(way).set === set));
  return peeled.length > 0 ? peeled : sets;
}

/** Sentences on the cores' sizes, the turnover and the longest members. */
export function remarks(data: TimelineData): string[] {
  const {windows, history, goal} = data;
  if (windows.count === 0) return [];
  const all = [...history.links.keys()];
  const filled = all.filter((period) => history.links[period] > 0);
  if (filled.length === 0)
    return [`No ${unitOf(data)} has a core${goal ? ` that keeps ${goal}` : ""}; ${remedy(data)}.`];
  const linksAt = (period: number): number => history.links[period];
  const [largest, smallest] = [1, -1].map((sign) => firstBest(filled, (period) => sign * linksAt(period)));
  const empty = all.filter((period) => linksAt(period) === 0);
  return [
    goal && `In each window, the thresholds are the tightest that keep ${goal}.`,
    `The ${filled.length > 1 ? "largest" : "only"} core is that of ${sizeText(data, largest)}.`,
    smallest !== largest && `The smallest is that of ${sizeText(data, smallest)}.`,
    empty.length > 0 &&
      `The core is empty in ${counted(empty.length, unitOf(data))}: ${listed(empty.map(data.periods.labelOf), 4)}.`,
    turnoverText(data),
    ...(filled.length > 1 ? followedSets(data).map((set) => longestText(data, set)) : []),
    isTooFine(data) && `Each value of ${data.time} is a period of its own; to group them, give an interval or a step.`
  ].filter((line) => typeof line === "string");
}

/** Whether time stamps seem to have been taken for periods. */
function isTooFine({interval, window, windows}: TimelineData): boolean {
  return !interval && window === 1 && windows.count > 1000 && windows.links.length < 5 * windows.count;
}

function remedy(data: TimelineData): string {
  if (isTooFine(data)) return `each value of ${data.time} is a period of its own, so give an interval or a step`;
  const window = data.always ? "a shorter window" : data.window < data.windows.count && "a longer window";
  return `try ${data.goal ? "keeping less" : "lower thresholds"}${window ? `, or ${window}` : ""}`;
}

function sizeText(data: TimelineData, period: number): string {
  const {net, windows, history, changes} = data;
  const members = followedSets(data).map(
    (set) => `${net.sets[set].name} ${formatNumber(changes.members[set][period])}`
  );
  const mins = history.mins[period];
  const links = `${formatNumber(history.links[period])} of ${counted(windows.sizeOf(period), "link")}`;
  return `${windowText(data, period)}: ${links}${mins ? ` at ${tuple(mins)}` : ""} (${members.join(", ")})`;
}

/** The first core is all new, which is no turnover. */
function turnoverText({history, periods, changes: {joined, left}}: TimelineData): string | undefined {
  const start = history.links.findIndex((links) => links > 0) + 1;
  const later = [...joined.keys()].slice(start);
  if (later.length === 0) return undefined;
  const period = firstBest(later, (own) => joined[own] + left[own]);
  return joined[period] + left[period] === 0
    ? "Nobody joins or leaves after the first core."
    : `The turnover is greatest in ${periods.labelOf(period)}: ${formatNumber(joined[period])} joined, and ${formatNumber(left[period])} left.`;
}

function firstBest(periods: readonly number[], scoreOf: (period: number) => number): number {
  return periods.reduce((best, period) => (scoreOf(period) > scoreOf(best) ? period : best));
}

function longestText(data: TimelineData, set: number): string {
  const memberships = data.history.stays[set].memberships();
  const ranked = longestFirst(memberships);
  const named = ranked.subarray(0, NAMED);
  const {periods} = memberships;
  const nodes = data.net.sets[set];
  const names = Array.from(named, (node, i) => {
    const length = periods[node];
    return `${shorten(nodes.labelOf(node), 60)} (${i === 0 ? counted(length, unitOf(data)) : formatNumber(length)})`;
  });
  const ties = ranked.subarray(NAMED).filter((node) => periods[node] === periods[named[NAMED - 1]]).length;
  return `Longest in the core, of ${nodes.name}: ${names.join(separatorFor(names))}${ties > 0 ? ` and ${formatNumber(ties)} more as long` : ""}.`;
}

/** The members by their number of periods, then by their longest run, and then by who came first. */
function longestFirst({members, periods, run, first}: Memberships): Int32Array {
  return members.toSorted((a, b) => periods[b] - periods[a] || run[b] - run[a] || first[a] - first[b] || a - b);
}
