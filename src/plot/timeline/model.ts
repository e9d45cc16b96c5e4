import {gather, group, itemsOf, positions} from "../../base/arrays.js";
import {counted, formatRounded, tuple} from "../../base/text.js";
import type {TimelineData} from "../../timeline/compute.js";
import type {Stays} from "../../timeline/stays.js";
import {followedSets, unitOf, windowText} from "../../timeline/summary.js";

/** All that a timeline's chart shows, as plain data. Its size is bounded, however many periods and members there are. */
export interface TimelineModel {
  readonly time: string;
  /** What a period is called, such as "year". */
  readonly unit: string;
  readonly periods: number;
  readonly columns: readonly TimelineColumn[];
  readonly panels: readonly MembersPanel[];
}

/** A period; or where there are too many, the means of a few. */
export interface TimelineColumn {
  /** Its first period, and the one after its last. */
  readonly from: number;
  readonly to: number;
  readonly label: string;
  /** When it starts, if the periods are intervals of time. */
  readonly start?: number;
  readonly total: number;
  readonly links: number;
  readonly joined: number;
  readonly left: number;
  /** Its figures in words, with the first few who joined and left. */
  readonly tip: string;
}

/** The members of a node set by period. Rows go by when their members first came. */
export interface MembersPanel {
  readonly name: string;
  readonly members: number;
  readonly rows: number;
  /** Each row's member, if each has its own. */
  readonly labels?: readonly string[];
  /** In fours: a row, a first period, the one after the last, and a shade from 1 to `SHADES`. */
  readonly bars: Int32Array;
  /** Whether a bar stands for several members or periods, so that its shade says how many of them are in the core. */
  readonly isShaded: boolean;
}

export const SHADES = 6;

const MOST_COLUMNS = 1000;
const MOST_NAMED = 100;
const MOST_ROWS = 150;
const MOST_CELLS = 30_000;

/** `sets` are the node sets whose members it shows. */
export function timelineModel({data}: {readonly data: TimelineData}, sets = followedSets(data)): TimelineModel {
  return {
    time: data.time,
    unit: unitOf(data),
    periods: data.windows.count,
    columns: columnsOf(data, sets),
    panels: sets.map((set) => panelOf(data, set))
  };
}

function columnsOf(data: TimelineData, sets: readonly number[]): TimelineColumn[] {
  const {net, periods, windows, history, changes} = data;
  const run = Math.ceil(windows.count / MOST_COLUMNS) || 1;
  const movers = run === 1 ? sets.map((set) => moversIn(data, set)) : [];
  return Array.from({length: Math.ceil(windows.count / run)}, (_, column) => {
    const [from, to] = [column * run, Math.min(windows.count, (column + 1) * run)];
    const mean = (of: (period: number) => number): number =>
      Array.from({length: to - from}, (_, i) => of(from + i)).reduce((sum, own) => sum + own) / (to - from);
    const total = mean((period) => windows.sizeOf(period));
    const [links, joined, left] = [history.links, changes.joined, changes.left].map((own) =>
      mean((period) => own[period])
    );
    const members = sets.map(
      (set) => `${net.sets[set].name}: ${formatRounded(mean((period) => changes.members[set][period]))}`
    );
    const mins = run === 1 && history.mins[from];
    const tip = [
      run === 1 ? windowText(data, from) : `${periods.labelOf(from)} to ${periods.labelOf(to - 1)}, on average`,
      `${formatRounded(links)} of ${formatRounded(total)} links${mins ? `, at ${tuple(mins)}` : ""}`,
      members.join(", "),
      `${formatRounded(joined)} joined, ${formatRounded(left)} left`,
      ...movers.flatMap((own) => own(from))
    ];
    const start = data.interval ? Number(periods.names[from]) : undefined;
    return {
      from,
      to,
      label: periods.labelOf(from),
      start,
      total,
      links,
      joined,
      left,
      tip: tip.filter(Boolean).join("\n")
    };
  });
}

/** Returns a function that names a few of a set's nodes that joined in a period, and a few that left. */
function moversIn({net, history, windows}: TimelineData, set: number): (period: number) => string[] {
  const {count, nodes, firsts, lasts} = history.stays[set];
  const [starting, ending] = [firsts, lasts].map((own) => group([own.subarray(0, count)], windows.count));
  const line = (sign: string, stays: Int32Array): string =>
    stays.length > 0 ? `${sign} ${net.sets[set].listed(gather(nodes, stays), 3)}` : "";
  return (period) => [line("+", itemsOf(starting, period)), period > 0 ? line("−", itemsOf(ending, period - 1)) : ""];
}

function panelOf({net, history, windows}: TimelineData, set: number): MembersPanel {
  const stays = history.stays[set];
  const {members, first, last, periods} = stays.memberships();
  members.sort((a, b) => first[a] - first[b] || last[b] - last[a] || periods[b] - periods[a] || a - b);
  const isNamed = members.length <= MOST_NAMED;
  const rows = isNamed ? members.length : Math.min(members.length, MOST_ROWS);
  const rowOf = positions(members, stays.size).map((at) => Math.floor((at * rows) / members.length));
  const run = Math.ceil(windows.count / Math.min(MOST_COLUMNS / 2, Math.floor(MOST_CELLS / rows))) || 1;
  const shares = sharesOf(stays, rowOf, rows, windows.count, run);
  return {
    name: net.sets[set].name,
    members: members.length,
    rows,
    labels: isNamed ? Array.from(members, (node) => net.sets[set].labelOf(node)) : undefined,
    bars: barsOf(shares, windows.count, run),
    isShaded: run > 1 || rows < members.length
  };
}

/** For each row and each `run` of periods, how much of the time its members are in the core. */
function sharesOf(stays: Stays, rowOf: Int32Array, rows: number, periods: number, run: number): Float64Array[] {
  const columns = Math.ceil(periods / run);
  // A stay adds whole columns by a step up and a step down, and the parts at its two ends directly.
  const [steps, parts] = [0, 1].map(() => Array.from({length: rows}, () => new Float64Array(columns + 1)));
  const addFrom = (row: number, period: number, sign: number): void => {
    steps[row][Math.floor(period / run)] += sign;
    parts[row][Math.floor(period / run)] -= sign * (period % run);
  };
  for (let stay = 0; stay < stays.count; stay++) {
    addFrom(rowOf[stays.nodes[stay]], stays.firsts[stay], 1);
    addFrom(rowOf[stays.nodes[stay]], stays.lasts[stay] + 1, -1);
  }
  const sizes = new Int32Array(rows);
  for (const row of rowOf) if (row >= 0) sizes[row]++;
  return parts.map((own, row) => {
    let level = 0;
    return own
      .subarray(0, columns)
      .map(
        (part, column) =>
          ((level += steps[row][column]) * run + part) / sizes[row] / Math.min(run, periods - column * run)
      );
  });
}

/** Neighbours of one shade make one bar. Any member at all shows. */
function barsOf(shares: readonly Float64Array[], periods: number, run: number): Int32Array {
  const bars: number[] = [];
  shares.forEach((own, row) => {
    const shades = own.map((share) => Math.ceil(SHADES * share));
    for (let from = 0, to = 1; from < shades.length; from = to++) {
      while (shades[to] === shades[from]) to++;
      if (shades[from] > 0) bars.push(row, from * run, Math.min(periods, to * run), shades[from]);
    }
  });
  return Int32Array.from(bars);
}

/** A panel's heading. */
export function panelText({name, members, isShaded}: MembersPanel): string {
  return `${name}: ${counted(members, "member")}, as they came${isShaded ? "; the stronger the blue, the more are in" : ""}`;
}
