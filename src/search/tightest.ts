import {countOf} from "../base/arrays.js";
import type {RunOptions} from "../base/progress.js";
import {counted, formatShare, quote} from "../base/text.js";
import {
  type Declaration,
  invoke,
  perform,
  type RunContext,
  type Settled,
  type WithConditions
} from "../calls/declaration.js";
import {keepOption, LARGEST, OPEN_CONDITIONS} from "../calls/options.js";
import {NOTHING} from "../calls/trial.js";
import {Core, coreOf} from "../cores/core.js";
import {largestComponent} from "../cores/largest.js";
import type {Network} from "../network/network.js";
import {type Outcome, Peeling} from "../peeling/peeling.js";
import {type Problem, problemOf, withMins} from "../peeling/problem.js";
import {type Condition, frozen, isOpen} from "../properties/condition.js";
import type {Conditions} from "../properties/conditions.js";
import {Best} from "./best.js";
import {ProductSearch} from "./branch-and-bound.js";
import {Candidate, questionOf} from "./candidate.js";
import {ceilingsOf} from "./ceilings.js";
import {climb} from "./climb.js";
import {compareThresholds} from "./corners.js";
import {type Goal, goalOf, goalText, type Keep} from "./keep.js";
import {tightestOf} from "./product.js";
import {sumProbe} from "./sum-probe.js";

/** Options of `tightest` and `stairs`. */
export interface KeepOptions extends RunOptions {
  /**
   * A share from 0 to 1, or node counts by way or mode. The share is of the weight of the first open `weightedDegree`,
   * and otherwise of the links. For `tightest` the default is 0.5, and for `stairs` a link is enough.
   */
  keep?: Keep;
}

/** Options of `tightest` and `core`. */
export interface TightestOptions extends KeepOptions {
  /** Stops the search after this time, with the best passing thresholds so far. See `core.isProven`. */
  seconds?: number;
  /** Keeps only the largest connected component, through the ways that have a condition. */
  largest?: boolean;
}

/** @internal The share that open conditions keep, unless told otherwise. */
export const USUAL_KEEP = 0.5;

/** No thresholds pass. */
export class KeepsTooLittle extends Error {}

/**
 * The core with the highest thresholds that still keeps enough: the open conditions get those of the largest product.
 * In full: fewest zeros, then the largest product of the rest, then the most links, then the lowest t1, t2 and so on.
 * Good thresholds come early, and most of the time goes to the proof, which `seconds` cuts short.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * mw.tightest(net, ["an: degree", "pl: degree"], {keep: 0.5, seconds: 5}).order; // → [13, 2]
 */
export function tightest<Way extends string, Name extends string = never>(
  net: Network<Way>,
  conditions?: Conditions<Way, Name>,
  options: TightestOptions = {}
): Core<Way> {
  return invoke(TIGHTEST, net, options, conditions);
}

type Options = WithConditions<Settled<TightestOptions, "keep">>;

/** @internal */
export const TIGHTEST: Declaration<Options, Core> = {
  name: "tightest",
  help: "find the core with the highest thresholds that still keeps enough",
  options: {
    conditions: OPEN_CONDITIONS,
    keep: {...keepOption("what the core must keep"), default: USUAL_KEEP},
    seconds: {
      type: "number",
      help: "stop the search for thresholds after this time, with the best so far",
      check(name, value) {
        if (typeof value !== "number" || !(value >= 0))
          throw new Error(`${name} must be a number of 0 or more, not ${quote(value)}`);
      }
    },
    largest: LARGEST
  },
  run: tightestCore,
  chance: {
    figure({parent}, {options: {conditions, keep}}) {
      const isMean = conditions.filter(isOpen).length > 1;
      const goal = goalOf(problemOf(parent, conditions), keep);
      return `${isMean ? "geometric mean of the tightest thresholds" : "tightest threshold"} for ${goalText(goal)}`;
    },
    measure({conditions, flags, isProven}, {options}) {
      const mins = conditions.filter((_, i) => isOpen(options.conditions[i])).map(({min}) => min!);
      const mean = mins.reduce((product, min) => product * min ** (1 / mins.length), 1);
      // It is rounded, so that equal products tie, and do so in every host.
      return {figure: Number(mean.toPrecision(12)), nodes: flags, isProven};
    },
    sample(ask, question) {
      try {
        return [this.measure(ask(), question)];
      } catch (error) {
        if (error instanceof KeepsTooLittle) return [NOTHING];
        throw error;
      }
    }
  }
};

function tightestCore(net: Network, options: Options, context: RunContext): Core {
  const {conditions, keep, seconds = Infinity} = options;
  const problem = problemOf(net, conditions);
  if (!problem.conditions.some(isOpen)) throw new Error("tightest needs an open condition, one without min");
  const goal = goalOf(problem, keep);
  const best = new Best(problem, seconds, context);
  const root = new Candidate(questionOf({...problem, onStep: best.onStep}, goal));
  if (!root.passes) throw new KeepsTooLittle(`no thresholds keep ${goalText(goal)}: ${leftText(problem, goal)}`);
  best.offer(root.order);
  const isProven = best.inTime(() => {
    const probe = (root.open.length > 1 && sumProbe(root)) || root;
    climb(root.question, probe, best);
    new ProductSearch(root.question, best).run(probe, ceilingsOf(root));
  });
  const corners = (isProven ? best.all.sort(compareThresholds) : [best.mins]).map((mins) => {
    const peeling = new Peeling({...withMins(problem, mins), onStep: best.tick}, undefined, undefined, true).settle();
    return {mins, links: peeling.linkCount, peeling};
  });
  const {mins, peeling} = tightestOf(corners);
  const found = resultOf(problem, options, {mins, isProven}, context, peeling.outcome());
  best.tick(1);
  return found;
}

/** @internal What a search has found: the thresholds of the open conditions, and whether it had the time to prove them. */
export interface Thresholds {
  readonly mins: readonly number[];
  readonly isProven: boolean;
}

/** @internal An earlier result of `tightest` again. A new search with a time limit might end at other thresholds. */
export function tightestAgain(net: Network, given: object, found: Thresholds): Core {
  const run: typeof tightestCore = (_, options, context) => {
    const problem = problemOf(net, options.conditions);
    return resultOf(problem, options, found, context, coreOf(problem, found.mins).outcome);
  };
  return perform({...TIGHTEST, run}, net, given, {});
}

function resultOf(
  problem: Problem,
  {keep, seconds = Infinity, largest}: Options,
  {mins, isProven}: Thresholds,
  {call}: RunContext,
  outcome: Outcome
): Core {
  const kept = goalText(goalOf(problem, keep));
  const origin = isProven
    ? `It is the tightest core that keeps ${kept}.`
    : `It keeps ${kept}, and is the tightest that was found in ${counted(seconds, "second")}. It is not proven: there may be a tighter one.`;
  const found = new Core(withMins(problem, mins), outcome, origin, {isProven, call});
  return largest ? largestComponent(found) : found;
}

/** How much there is before any open threshold rises. */
function leftText(problem: Problem, {share, weight, counts}: Goal): string {
  const core = coreOf(problem, new Array<number>(problem.conditions.length).fill(0));
  const shares = core.shares(weight ?? undefined);
  const left = [
    counted(core.linkCount, "link"),
    ...(share > 0
      ? [weight === null ? `${formatShare(shares.links)} of all` : `${formatShare(shares.weight!)} of weight ${weight}`]
      : []),
    ...counts.map(({way, set}) => `${counted(countOf(core.flags[set]), "node")} of ${way}`)
  ];
  return `${problem.conditions.every(isOpen) ? "the network has" : "the fixed conditions leave"} ${left.join(", ")}`;
}

/** Conditions to start exploring from: those of the tightest core. Unless `keep` is a must, open ones are 0 if nothing passes. */
export function firstThresholds(
  net: Network,
  conditions: readonly Condition[],
  {isMust, ...options}: TightestOptions & {isMust: boolean}
): {conditions: readonly Condition[]; isProven: boolean} {
  if (!conditions.some(isOpen)) return {conditions, isProven: true};
  try {
    return tightest(net, conditions, options);
  } catch (error) {
    if (isMust || !(error instanceof KeepsTooLittle)) throw error;
    return {conditions: conditions.map((condition) => frozen({min: 0, ...condition})), isProven: true};
  }
}
