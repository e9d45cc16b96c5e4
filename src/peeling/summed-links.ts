import type {Numbers} from "../base/arrays.js";
import type {Network} from "../network/network.js";
import {onPart, type Part} from "../network/part.js";
import {weightsOf} from "../network/weights.js";
import {type Condition, firstWeight, isPlain} from "../properties/condition.js";
import {distinctEnds} from "../properties/property.js";
import {narrowed} from "../table/column.js";
import {summandsOf} from "../table/sums.js";
import {peeledWays, type Problem} from "./problem.js";

/** A link of n ends is listed n times with n numbers. Beyond this many ends, that would take too much memory. */
const MOST_ENDS = 4;

/** All that the peeling by sums needs of a problem. */
export interface SummedLinks {
  /** By condition, the number of its nodes. An end with that number stands for nobody. */
  readonly sizes: readonly number[];
  /** The links' ends on each way that has a condition, with the position of that condition. */
  readonly columns: readonly {readonly ends: Int32Array; readonly condition: number}[];
  /** The links' weights as whole numbers, or null if all weigh 1. */
  readonly units: Int32Array | null;
}

/** The weight that a condition sums over whole stars in a fixed point; null if it counts their links; else undefined. */
export function summedWeight(net: Network, condition: Condition): string | null | undefined {
  if (isPlain(condition, "degree")) return null;
  const weight = firstWeight([condition])!;
  return isPlain(condition, "weightedDegree") && "units" in summandsOf(weightsOf(net, weight)) ? weight : undefined;
}

/** The same for all of a problem's conditions, if they agree. */
export function commonWeight({net, conditions}: Problem): string | null | undefined {
  const [weight, ...others] = new Set(conditions.map((own) => summedWeight(net, own)));
  return others.length === 0 ? weight : undefined;
}

/**
 * A part's links, with `units` as the weights of the network's. It is null unless each peeled node set has one condition,
 * on all its ways and without `within`, and the weights and the lists fit in 32 bits.
 */
export function summedLinks(problem: Problem, part: Part, units: Numbers | null): SummedLinks | null {
  const {conditions} = problem;
  const {length} = peeledWays(problem);
  const hasEachEndOnce =
    new Set(conditions.map(({axis}) => axis.set)).size === conditions.length &&
    conditions.flatMap(({axis}) => axis.ways).length === length;
  const fits = length >= 2 && length <= MOST_ENDS && part.size * length ** 2 < 2 ** 31;
  if (!hasEachEndOnce || !fits || conditions.some(({within}) => within)) return null;
  let own = units && onPart(units, part);
  if (own instanceof Float64Array) own = narrowed(own);
  if (own instanceof Float64Array) return null;
  return {
    sizes: conditions.map(({axis}) => part.nodes[axis.set].length),
    columns: conditions.flatMap(({axis}, condition) => distinctEnds(part, axis).map((ends) => ({ends, condition}))),
    units: own
  };
}
