import {advice} from "../base/advice.js";
import {type RunOptions, ticker} from "../base/progress.js";
import {formatNumber, listed} from "../base/text.js";
import type {Call} from "../calls/call.js";
import type {RunContext, Settled, WithConditions} from "../calls/declaration.js";
import type {Network} from "../network/network.js";
import type {NodeSet} from "../network/nodes.js";
import type {Step} from "../network/provenance.js";
import {columnNamed} from "../network/weights.js";
import {conditionsOf, type Problem, problemOf} from "../peeling/problem.js";
import {type Condition, isOpen} from "../properties/condition.js";
import type {Cut} from "../reshape/cut.js";
import {goalOf, goalText, type Keep} from "../search/keep.js";
import {type KeepOptions, USUAL_KEEP} from "../search/tightest.js";
import type {History} from "./history.js";
import {nestedHistory} from "./nested.js";
import {tightestAmong} from "./open.js";
import {datedColumns, type Periods, periodsOf, warningsOn} from "./periods.js";
import {oneByOne, windowPeeler} from "./separate.js";
import {type Changes, changesOf} from "./stays.js";
import {lastingLinks, linksByPeriod, tupleNumbers, Windows} from "./windows.js";

/** Options of `timeline`. Without `interval`, `step` or `breaks`, each value of the time is a period. */
export interface TimelineOptions extends Cut, KeepOptions {
  /** The column or way that says when a link happened. */
  time: string;
  /** How many periods make a window: 1 by default, and all so far for `Infinity`. */
  window?: number;
  /** Keeps only the tuples that occur in every period of the window, once each. */
  always?: boolean;
}

/** @internal What a timeline was asked, and what it found. */
export interface TimelineData {
  readonly net: Network;
  readonly conditions: readonly Condition[];
  readonly time: string;
  readonly interval?: string;
  readonly window: number;
  readonly always: boolean;
  /** What the open conditions must keep, in words. */
  readonly goal?: string;
  readonly periods: Periods;
  readonly windows: Windows;
  readonly history: History;
  readonly changes: Changes;
  readonly warnings: readonly string[];
  /** For the trace. */
  readonly step: Step;
  readonly call: Call;
}

/** @internal */
export type SettledTimelineOptions = WithConditions<Settled<TimelineOptions, "window">>;

/** @internal */
export function computeTimeline(
  net: Network,
  {conditions, ...options}: SettledTimelineOptions,
  context: RunContext
): TimelineData {
  const {window, always = false, keep = USUAL_KEEP} = options;
  const time = timeNamed(net, options.time);
  const problem = problemOf(net, conditions);
  const hasOpen = problem.conditions.some(isOpen);
  if (!hasOpen && options.keep !== undefined) throw new Error("keep needs an open condition, one without min");
  const goal = hasOpen ? goalText(goalOf(problem, keep)) : undefined;

  const periods = periodsOf(net, time, options);
  const count = periods.names.length;
  const byPeriod = linksByPeriod(periods);
  const windows = always
    ? new Windows(
        lastingLinks(byPeriod, count, window, tupleNumbers(net, net.ways.indexOf(time), problem.conditions)),
        count,
        1
      )
    : new Windows(byPeriod, count, window);
  const history = historyOf(problem, periods, windows, keep, context);
  const warnings = warningsOn(net, time, periods, byPeriod.items.length, options.interval);
  const changes = changesOf(history.stays, count);
  const asked = {net, conditions: conditionsOf(problem), time, interval: options.interval, window, always, goal};
  const step = {op: "timeline", ...options, window: window < Infinity ? window : "all so far"};
  return {...asked, periods, windows, history, changes, warnings, step, call: context.call};
}

/** The time's name as the network spells it. */
function timeNamed(net: Network, name: unknown): string {
  if (typeof name !== "string") {
    const dated = datedColumns(net).map(({column, interval}) => `${column}, with the interval ${interval}`);
    const help = dated.length > 0 ? `such as ${dated[0]}` : `one of ${listed([...net.columns.keys()])}`;
    throw new Error(`timeline needs ${advice("time")}, a column that says when a link happened: ${help}`);
  }
  const column = columnNamed(net, name);
  return net.columns.has(name) ? name : [...net.columns].find(([, own]) => own === column)![0];
}

/** @internal The node sets on which conditions that are given as a number, or left out, fall. */
export function besidesTime(net: Network, time?: string): NodeSet[] {
  const others = net.sets.filter(({name}) => name !== timeNamed(net, time));
  if (others.length === 0) throw new Error(`timeline needs a way besides the time, ${time}`);
  return others;
}

function historyOf(asked: Problem, periods: Periods, windows: Windows, keep: Keep, run: RunOptions): History {
  let done = 0;
  const tick = ticker(run, () => `${formatNumber(done)} of ${formatNumber(windows.count)} periods`);
  const onDone = (count: number): void => tick((done = count) / windows.count);
  const problem = {...asked, onStep: () => tick()};
  const {net, conditions} = problem;
  tick();
  if (conditions.some(isOpen)) {
    const search = {keep, signal: run.signal, onProgress: problem.onStep};
    return oneByOne(net, windows, onDone, (period) => tightestAmong(problem, windows.linksOf(period), search));
  }
  // A share is of the window's own totals, so its cores need not be nested.
  const isNested = windows.length >= windows.count && !conditions.some(({property}) => property.definition.share);
  return isNested
    ? nestedHistory(problem, windows, periods.ofLink, onDone)
    : oneByOne(net, windows, onDone, windowPeeler(problem, windows));
}
