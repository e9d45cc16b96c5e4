import {checkOptions, checkSwitch} from "../base/errors.js";
import {RUN_OPTIONS, ticker} from "../base/progress.js";
import {formatNumber, quote} from "../base/text.js";
import {checkNetwork, type Network} from "../network/network.js";
import type {NodeSet} from "../network/nodes.js";
import type {Step} from "../network/provenance.js";
import {columnNamed} from "../network/weights.js";
import {conditionsOf, type Problem, problemOf} from "../peeling/problem.js";
import {type Condition, isOpen} from "../properties/condition.js";
import {type Conditions, readConditions} from "../properties/conditions.js";
import {type Cut, CUT_OPTIONS} from "../reshape/cut.js";
import {goalOf, goalText} from "../search/keep.js";
import type {KeepOptions} from "../search/tightest.js";
import type {History} from "./history.js";
import {nestedHistory} from "./nested.js";
import {tightestAmong} from "./open.js";
import {type Periods, periodsOf, warningsOn} from "./periods.js";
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
}

/** @internal */
export function computeTimeline(
  net: Network,
  conditions: Conditions | undefined,
  options: TimelineOptions
): TimelineData {
  checkNetwork(net);
  checkOptions(options, ["time", ...CUT_OPTIONS, "window", "always", "keep", ...RUN_OPTIONS]);
  const {window = 1, always = false} = options;
  if (typeof options.time !== "string")
    throw new Error(`timeline needs time, the name of a column or way, not ${quote(options.time)}`);
  if (!(window === Infinity || (Number.isInteger(window) && window >= 1)))
    throw new Error(`window must be a whole number of periods from 1, or Infinity, not ${quote(window)}`);
  checkSwitch("always", always);

  const time = timeNamed(net, options.time);
  const problem = problemOf(net, readConditions(conditions, besidesTime(net, time)));
  const hasOpen = problem.conditions.some(isOpen);
  if (!hasOpen && options.keep !== undefined) throw new Error("keep needs an open condition, one without min");
  const goal = hasOpen ? goalText(goalOf(problem, options.keep ?? 0.5)) : undefined;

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
  const history = historyOf(problem, periods, windows, options);
  const warnings = warningsOn(net, time, periods, byPeriod.items.length);
  const changes = changesOf(history.stays, count);
  const asked = {net, conditions: conditionsOf(problem), time, interval: options.interval, window, always, goal};
  const given = Object.entries(options).filter(([name]) => !(RUN_OPTIONS as readonly string[]).includes(name));
  const step = {op: "timeline", ...Object.fromEntries(given), window: window < Infinity ? window : "all so far"};
  return {...asked, periods, windows, history, changes, warnings, step};
}

/** The time's name as the network spells it. */
function timeNamed(net: Network, name: string): string {
  const column = columnNamed(net, name);
  return net.columns.has(name) ? name : [...net.columns].find(([, own]) => own === column)![0];
}

/** @internal The node sets on which conditions that are given as a number, or left out, fall. */
export function besidesTime(net: Network, time: string): NodeSet[] {
  const others = net.sets.filter(({name}) => name !== timeNamed(net, time));
  if (others.length === 0) throw new Error(`timeline needs a way besides the time, ${time}`);
  return others;
}

function historyOf(asked: Problem, periods: Periods, windows: Windows, options: TimelineOptions): History {
  let done = 0;
  const tick = ticker(options, () => `${formatNumber(done)} of ${formatNumber(windows.count)} periods`);
  const onDone = (count: number): void => tick((done = count) / windows.count);
  const problem = {...asked, onStep: () => tick()};
  const {net, conditions} = problem;
  tick();
  if (conditions.some(isOpen)) {
    const search = {keep: options.keep, signal: options.signal, onProgress: problem.onStep};
    return oneByOne(net, windows, onDone, (period) => tightestAmong(problem, windows.linksOf(period), search));
  }
  // A share is of the window's own totals, so its cores need not be nested.
  const isNested = windows.length >= windows.count && !conditions.some(({property}) => property.definition.share);
  return isNested
    ? nestedHistory(problem, windows, periods.ofLink, onDone)
    : oneByOne(net, windows, onDone, windowPeeler(problem, windows));
}
