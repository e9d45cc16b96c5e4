// `core` stands here, and not with the class `Core`, because `keep` makes it a search.
import {advice} from "../base/advice.js";
import {justAbove} from "../base/decimals.js";
import {ticker} from "../base/progress.js";
import {type Declaration, invoke, perform, type Settled, type WithConditions} from "../calls/declaration.js";
import {keepOption} from "../calls/options.js";
import {checkClosed, type Core, coreOf} from "../cores/core.js";
import {largestComponent} from "../cores/largest.js";
import type {Network} from "../network/network.js";
import {weightsOf} from "../network/weights.js";
import {problemOf} from "../peeling/problem.js";
import {firstWeight, isOpen} from "../properties/condition.js";
import type {Conditions} from "../properties/conditions.js";
import {sumAt} from "../table/sums.js";
import {TIGHTEST, type TightestOptions} from "./tightest.js";

/**
 * The largest selection in which every node meets all the conditions on its way. With `keep`, the open conditions get
 * the thresholds of `tightest`.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob", "bob", "cy"], item: [1, 2, 1, 2, 2]}, {ways: ["user", "item"]});
 * mw.core(net, 2).ids("user"); // → ["ann", "bob"]
 * mw.core(net, ["user: degree >= 1", "item: diversity(user) >= 3"]).ids("item"); // → [2]
 */
export function core<Way extends string, Name extends string = never>(
  net: Network<Way>,
  conditions: Conditions<Way, Name> | undefined,
  options: TightestOptions = {}
): Core<Way> {
  return invoke(CORE, net, options, conditions);
}

/** @internal */
export const CORE: Declaration<WithConditions<Settled<TightestOptions>>, Core> = {
  name: "core",
  help: "find the core that meets some conditions",
  options: {
    ...TIGHTEST.options,
    conditions: {type: "conditions", isArgument: true, help: "a condition"},
    keep: keepOption("give the open conditions the highest thresholds that keep this much")
  },
  isLenient: true,
  run(net, options, context) {
    if (options.keep !== undefined) {
      if (!options.conditions.some(isOpen)) throw new Error("keep needs an open condition, one without min");
      return perform(TIGHTEST, net, options, context);
    }
    if (options.seconds !== undefined) throw new Error("seconds limits the search for thresholds, so it needs keep");
    const problem = problemOf(net, options.conditions);
    checkClosed(problem.conditions);
    const isFollowed = context.onProgress ?? context.signal;
    const onStep = isFollowed && ticker(context, () => ({fraction: null, message: "peeling"}));
    const found = coreOf({...problem, onStep}, [], [], context.call);
    return options.largest ? largestComponent(found) : found;
  },
  chance: {
    figure({conditions}, {options: {largest}}) {
      const weight = firstWeight(conditions);
      return `${weight === undefined ? "number of links" : `weight ${weight}`} in the core${largest ? "'s largest component" : ""}`;
    },
    measure: (found) => ({figure: sizeOf(found), nodes: found.flags}),
    warnings: cliffWarnings
  }
};

/** The number of its links, or their weight if a condition has one. */
function sizeOf({parent, conditions, linkCount, linkNumbers}: Core): number {
  const weight = firstWeight(conditions);
  return weight === undefined ? linkCount : sumAt(weightsOf(parent, weight), linkNumbers);
}

/** A core is at a cliff if thresholds higher by this factor, or by the least step, leave less than this share of it. */
const [HIGHER, LEFT] = [1.1, 0.1];

function cliffWarnings(found: Core): string[] {
  const raised = found.conditions.map((own) =>
    own.min! > 0 ? {...own, min: Math.max(HIGHER * own.min!, justAbove(own.min!))} : own
  );
  if (!(sizeOf(core(found.parent, raised)) < LEFT * sizeOf(found))) return [];
  return [
    "the thresholds sit at a cliff: a little higher, and the core collapses. If they were tuned on this table, the " +
      `shuffles' cores can be empty though they are nearly as dense, and p is too low; test ${advice("analysis", "tightest")} or ${advice("analysis", "decompose")} instead`
  ];
}
