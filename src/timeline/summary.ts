import type {ColumnTable} from "arquero";
import {aligned, counted, formatNumber, listed, printable, separatorFor, shorten, tuple} from "../base/text.js";
import {captionOf, titleOf} from "../network/captions.js";
import {conditionText} from "../properties/condition.js";
import {tableOf} from "../table/table.js";
import type {Course} from "./course.js";
import type {Careers} from "./stays.js";

/** How many of the longest members are named. */
const NAMED = 5;

export function summarise(course: Course): string {
  const ways = wayRows(course).map(({way, members, nodes, conditions}) => [
    `  ${way}`,
    members,
    `of ${formatNumber(nodes)} ever in the core`,
    conditions.join("; ")
  ]);
  const warnings = course.warnings.map((warning) => `warning: ${warning}`);
  return [printable(headline(course)), aligned(null, ways), ...[...story(course), ...warnings].map(printable)].join(
    "\n"
  );
}

export function headline(course: Course): string {
  const {net, time, periods, windows} = course;
  if (windows.count === 0) return `Timeline of ${titleOf(net)}: no link has a value in ${time}`;
  const span = [...new Set([0, windows.count - 1])].map(periods.labelOf).join(" to ");
  return `Timeline of ${titleOf(net)}: ${counted(windows.count, unitOf(course))}, ${span}${windowsText(course)}`;
}

/** "year", or else "period". */
export function unitOf({interval}: Course): string {
  return interval ?? "period";
}

function windowsText({window, always}: Course): string {
  const length = window === Infinity ? ", cumulative" : window > 1 ? `, in windows of ${formatNumber(window)}` : "";
  if (!always) return length;
  return window === 1 ? ", with each tuple once" : `${length}, with the tuples that last throughout`;
}

/** The periods of a window: "2001", or "1999 to 2001". */
export function windowText({periods: {labelOf}, window}: Course, period: number): string {
  const first = Math.max(0, period + 1 - window);
  return first === period ? labelOf(period) : `${labelOf(first)} to ${labelOf(period)}`;
}

/** The table of the periods for people: "2001" in place of its first moment. */
export function withPeriodLabels({periods: {names, labelOf}}: Course, table: ColumnTable): ColumnTable {
  const [first, ...others] = table.columnNames();
  return tableOf([
    [first, [...names.keys()].map(labelOf)],
    ...others.map((name) => [name, table.array(name)] as const)
  ]);
}

/** For each node set but the time, how many are ever a member, and its conditions. */
export function wayRows(course: Course): {way: string; members: number; nodes: number; conditions: string[]}[] {
  const {net, history, conditions, time} = course;
  return net.sets.flatMap(({name, size}, set) => {
    const own = conditions.filter(({way}) => net.axis(way).set === set).map((one) => conditionText(one, name));
    if (name === time && own.length === 0) return [];
    return {
      way: captionOf(net, name),
      members: history.stays[set].careers().members.length,
      nodes: size,
      conditions: own
    };
  });
}

/** The node sets whose members are worth following: those with a condition, or else all; but not the time. */
export function followedSets({net, conditions, time}: Course): number[] {
  const sets = [...net.sets.keys()].filter((set) => net.sets[set].name !== time);
  const peeled = sets.filter((set) => conditions.some(({way}) => net.axis(way).set === set));
  return peeled.length > 0 ? peeled : sets;
}

/** Sentences on the cores' sizes, the turnover and the longest members. */
export function story(course: Course): string[] {
  const {windows, history, goal} = course;
  if (windows.count === 0) return [];
  const all = [...history.links.keys()];
  const filled = all.filter((period) => history.links[period] > 0);
  if (filled.length === 0)
    return [`No ${unitOf(course)} has a core${goal ? ` that keeps ${goal}` : ""}; ${remedy(course)}.`];
  const linksAt = (period: number): number => history.links[period];
  const [largest, smallest] = [1, -1].map((sign) => firstBest(filled, (period) => sign * linksAt(period)));
  const empty = all.filter((period) => linksAt(period) === 0);
  return [
    goal && `In each window, the thresholds are the tightest that keep ${goal}.`,
    `The ${filled.length > 1 ? "largest" : "only"} core is that of ${sizeText(course, largest)}.`,
    smallest !== largest && `The smallest is that of ${sizeText(course, smallest)}.`,
    empty.length > 0 &&
      `The core is empty in ${counted(empty.length, unitOf(course))}: ${listed(empty.map(course.periods.labelOf), 4)}.`,
    turnoverText(course),
    ...(filled.length > 1 ? followedSets(course).map((set) => longestText(course, set)) : []),
    isTooFine(course) &&
      `Each value of ${course.time} is a period of its own; to group them, give an interval or a step.`
  ].filter((line) => typeof line === "string");
}

/** Whether time stamps seem to have been taken for periods. */
function isTooFine({interval, window, windows}: Course): boolean {
  return !interval && window === 1 && windows.count > 1000 && windows.links.length < 5 * windows.count;
}

function remedy(course: Course): string {
  if (isTooFine(course)) return `each value of ${course.time} is a period of its own, so give an interval or a step`;
  const window = course.always ? "a shorter window" : course.window < course.windows.count && "a longer window";
  return `try ${course.goal ? "keeping less" : "lower thresholds"}${window ? `, or ${window}` : ""}`;
}

function sizeText(course: Course, period: number): string {
  const {net, windows, history, changes} = course;
  const members = followedSets(course).map(
    (set) => `${net.sets[set].name} ${formatNumber(changes.members[set][period])}`
  );
  const mins = history.mins[period];
  const links = `${formatNumber(history.links[period])} of ${counted(windows.sizeOf(period), "link")}`;
  return `${windowText(course, period)}: ${links}${mins ? ` at ${tuple(mins)}` : ""} (${members.join(", ")})`;
}

/** The first core is all new, which is no turnover. */
function turnoverText({history, periods, changes: {joined, left}}: Course): string | undefined {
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

function longestText(course: Course, set: number): string {
  const careers = course.history.stays[set].careers();
  const ranked = longestFirst(careers);
  const named = ranked.subarray(0, NAMED);
  const {periods} = careers;
  const nodes = course.net.sets[set];
  const names = Array.from(named, (node, i) => {
    const length = periods[node];
    return `${shorten(nodes.labelOf(node), 60)} (${i === 0 ? counted(length, unitOf(course)) : formatNumber(length)})`;
  });
  const ties = ranked.subarray(NAMED).filter((node) => periods[node] === periods[named[NAMED - 1]]).length;
  return `Longest in the core, of ${nodes.name}: ${names.join(separatorFor(names))}${ties > 0 ? ` and ${formatNumber(ties)} more as long` : ""}.`;
}

/** The members by their number of periods, then by their longest run, and then by who came first. */
function longestFirst({members, periods, run, first}: Careers): Int32Array {
  return members.toSorted((a, b) => periods[b] - periods[a] || run[b] - run[a] || first[a] - first[b] || a - b);
}
