import {countOf} from "../base/arrays.js";
import {checkOptions} from "../base/errors.js";
import {RUN_OPTIONS, type RunOptions} from "../base/progress.js";
import {counted, formatShare} from "../base/text.js";
import {Core, coreOf} from "../cores/core.js";
import type {Network} from "../network/network.js";
import {Peeling} from "../peeling/peeling.js";
import {type Problem, problemOf, withMins} from "../peeling/problem.js";
import {type Condition, frozen, isOpen} from "../properties/condition.js";
import type {Conditions} from "../properties/conditions.js";
import {ProductSearch} from "./branch-and-bound.js";
import {Candidate, questionOf} from "./candidate.js";
import {inSorting} from "./corners.js";
import {type Goal, goalOf, goalText, type Keep} from "./keep.js";
import {tightestOf} from "./product.js";

/** Options of `tightest` and `stairs`. */
export interface KeepOptions extends RunOptions {
  /**
   * A share from 0 to 1, or node counts by way or mode. The share is of the weight of the first open `weightedDegree`,
   * and otherwise of the links. For `tightest` the default is 0.5, and for `stairs` a link is enough.
   */
  keep?: Keep;
}

/** No thresholds pass. */
export class KeepsTooLittle extends Error {}

/**
 * The core with the highest thresholds that still keeps enough: the open conditions get those of the largest product.
 * In full: fewest zeros, then the largest product of the rest, then the most links, then the lowest t1, t2 and so on.
 */
export function tightest<Way extends string, Name extends string = never>(
  net: Network<Way>,
  conditions?: Conditions<Way, Name>,
  options: KeepOptions = {}
): Core<Way> {
  checkOptions(options, ["keep", ...RUN_OPTIONS]);
  const problem = problemOf(net, conditions);
  if (!problem.conditions.some(isOpen)) throw new Error("tightest needs an open condition, one without min");
  const goal = goalOf(problem, options.keep ?? 0.5);
  const root = new Candidate(questionOf(problem, goal));
  if (!root.passes) throw new KeepsTooLittle(`no thresholds keep ${goalText(goal)}: ${leftText(problem, goal)}`);
  const corners = new ProductSearch(root, options)
    .run()
    .sort(inSorting)
    .map((mins) => {
      const peeling = new Peeling(withMins(problem, mins)).settle();
      return {mins, links: peeling.linkCount, peeling};
    });
  const {peeling} = tightestOf(corners);
  return new Core(peeling.problem, peeling.outcome(), `It is the tightest core that keeps ${goalText(goal)}.`);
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
  {isMust, ...options}: KeepOptions & {isMust: boolean}
): readonly Condition[] {
  if (!conditions.some(isOpen)) return conditions;
  try {
    return tightest(net, conditions, options).conditions;
  } catch (error) {
    if (isMust || !(error instanceof KeepsTooLittle)) throw error;
    return conditions.map((condition) => frozen({min: 0, ...condition}));
  }
}
