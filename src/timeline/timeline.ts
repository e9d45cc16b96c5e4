import type {ColumnTable} from "arquero";
import {gather, pick} from "../base/arrays.js";
import {Summarised} from "../base/summarised.js";
import {freeName, listed, quote} from "../base/text.js";
import type {Call} from "../calls/call.js";
import {type Declaration, invoke} from "../calls/declaration.js";
import {keepOption, OPEN_CONDITIONS} from "../calls/options.js";
import {Core, coreOf} from "../cores/core.js";
import type {Known} from "../network/known.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {type Problem, problemOf} from "../peeling/problem.js";
import {type Condition, isOpen} from "../properties/condition.js";
import type {Conditions} from "../properties/conditions.js";
import {INTERVALS} from "../reshape/intervals.js";
import type {Id} from "../table/ids.js";
import {tableOf} from "../table/table.js";
import {
  besidesTime,
  computeTimeline,
  type SettledTimelineOptions,
  type TimelineData,
  type TimelineOptions
} from "./compute.js";
import {summarise, windowText} from "./summary.js";

/**
 * The core of each period: who entered it, who left, and when. Open conditions get the thresholds of `tightest` in each
 * window.
 *
 * @example
 * const links = [2001, 2001, 2002, 2002].map((year, i) => ({user: "ann", item: i % 3, year}));
 * const years = mw.timeline(mw.network(links, {ways: ["user", "item"]}), {user: 2}, {time: "year"});
 * years.at(2002).ids("item"); // → [0, 2]
 */
export function timeline<Way extends string, Name extends string = never>(
  of: NetworkOrCore<Way>,
  conditions: Conditions<Way, Name> | undefined,
  options: TimelineOptions
): Timeline<Way> {
  return invoke(TIMELINE, networkOf(of), options, conditions);
}

/** @internal */
export const TIMELINE: Declaration<SettledTimelineOptions, Timeline> = {
  name: "timeline",
  help: "find the core of each period, and who joined and left",
  options: {
    conditions: {
      ...OPEN_CONDITIONS,
      help: "an open or a fixed condition (default: an open degree on every way but the time)"
    },
    time: {type: "column", help: "the column or way that says when a link happened"},
    interval: {
      type: "text",
      value: "length",
      help: `cut dates into periods: ${listed(Object.keys(INTERVALS))}, or a multiple such as "2 weeks" (default: each value is a period)`,
      conflicts: ["step", "breaks"]
    },
    step: {type: "number", help: "cut numbers into periods of this length", conflicts: ["breaks"]},
    breaks: {type: "numbers", help: "cut numbers into periods at these bounds"},
    unit: {
      type: "text",
      value: "unit",
      help: "what Unix times count: seconds, milliseconds, microseconds or nanoseconds (default: tell by their size)"
    },
    window: {
      type: "number",
      value: "periods",
      help: "how many periods make a window; Infinity takes all so far",
      default: 1,
      check(name, value) {
        if (!(value === Infinity || (Number.isInteger(value) && (value as number) >= 1)))
          throw new Error(`${name} must be a whole number of periods from 1, or Infinity, not ${quote(value)}`);
      }
    },
    always: {type: "switch", help: "keep only the tuples that occur in every period of the window, once each"},
    keep: keepOption("what open conditions must keep in each window, by default half")
  },
  setsOf: (net, {time}) => besidesTime(net, time),
  run: (net, options, context) => new Timeline(computeTimeline(net, options, context))
};

/** A network's cores, period by period. It never changes. */
export class Timeline<Way extends string = string> extends Summarised {
  /** The network that it was found in. */
  readonly parent: Network<Way>;
  /** The conditions, open ones as they were given. */
  readonly conditions: readonly Condition[];
  /** What reading the time left out or had to assume. */
  readonly warnings: readonly string[];
  /** @internal */ readonly data: TimelineData;
  /** @internal */ readonly call: Call;
  #periods?: ColumnTable;

  /** @internal */
  constructor(data: TimelineData) {
    super();
    this.parent = data.net;
    this.conditions = data.conditions;
    this.warnings = Object.freeze([...data.warnings]);
    this.data = data;
    this.call = data.call;
    Object.freeze(this);
  }

  /**
   * A row for each period: `period`, the `total` of its window's links, the `links` of its core, the members of each node
   * set, how many `joined` and `left`, and the thresholds `t1`, `t2` and so on of open conditions.
   */
  get periods(): ColumnTable {
    return (this.#periods ??= tableOf(this.periodColumns));
  }

  /** The core of a period, given by its name or by any time within it. Its parent has only the window's links. */
  at(period: Id): Core<Way> {
    return this.coreAt(this.periodAt(period));
  }

  /**
   * The nodes that are ever a member: `id`, their `first` and `last` period, the number of their `periods`, their longest
   * `run` of periods in a row, and then the attributes.
   */
  nodes<Name extends string>(way: Known<Way, Name>): ColumnTable {
    const {set} = this.parent.axis(way);
    const {members, first, last, periods, run} = this.data.history.stays[set].memberships();
    const {names} = this.data.periods;
    return this.parent.sets[set].table({first: pick(names, first), last: pick(names, last), periods, run}, members);
  }

  /** The largest and the smallest core, the greatest turnover, and the longest members. */
  override toString(): string {
    return summarise(this.data);
  }

  /** @internal The columns of `periods`. */
  get periodColumns(): [string, unknown[]][] {
    const {periods, windows, history} = this.data;
    const {members, joined, left} = this.data.changes;
    const mins = this.conditions
      .filter(isOpen)
      .map((_, i): [string, unknown[]] => [`t${i + 1}`, history.mins.map((own) => own?.[i] ?? null)]);
    const fixed = ["period", "total", "links", "joined", "left", ...mins.map(([name]) => name)];
    return [
      ["period", pick(periods.names, [...periods.names.keys()])],
      ["total", periods.names.map((_, period) => windows.sizeOf(period))],
      ["links", [...history.links]],
      ...this.parent.sets.map(({name}, set): [string, unknown[]] => [
        freeName(name, (taken) => fixed.includes(taken)),
        [...members[set]]
      ]),
      ["joined", [...joined]],
      ["left", [...left]],
      ...mins
    ];
  }

  /** @internal The position of the period that holds a time. */
  periodAt(time: Id): number {
    const {names, labelOf, find} = this.data.periods;
    const period = find(time);
    if (period >= 0) return period;
    const span = names.length > 0 ? `they run from ${labelOf(0)} to ${labelOf(names.length - 1)}` : "there are none";
    throw new Error(`${quote(time)} is in no period; ${span}`);
  }

  /** @internal The parent's numbers of the links in a period's core. */
  linksAt(period: number): Int32Array {
    return gather(this.data.windows.linksOf(period), this.coreAt(period).linkNumbers);
  }

  /** @internal The core of a period, by its position. */
  coreAt(period: number): Core<Way> {
    const {goal, periods, windows, history} = this.data;
    const step = {...this.data.step, period: periods.labelOf(period)};
    const problem = problemOf(this.parent.restrict(windows.linksOf(period), [], step), this.conditions);
    const mins = history.mins[period];
    const {problem: closed, outcome} = goal && !mins ? emptyCore(problem) : coreOf(problem, mins ?? []);
    const span = windowText(this.data, period);
    return new Core(
      closed,
      outcome,
      goal ? `It is the tightest core of ${span} that keeps ${goal}.` : `It is the core of ${span}.`
    );
  }
}

/** Where no thresholds pass, there are no members, whatever the fixed conditions would keep. */
function emptyCore(problem: Problem): Core {
  const nobody = problem.net.sets.map(({size}) => new Uint8Array(size));
  return coreOf(
    problem,
    problem.conditions.map(() => Infinity),
    nobody
  );
}
