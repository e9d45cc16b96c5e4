import {countOf} from "../base/arrays.js";
import {quotient} from "../base/decimals.js";
import type {Network} from "../network/network.js";
import {usualWeight, weightsOf} from "../network/weights.js";
import {type Condition, firstWeight} from "../properties/condition.js";
import {sumAt, summandsOf, sumOf} from "../table/sums.js";
import type {Found} from "./found.js";

/** Parts of the whole network, from 0 to 1. */
export interface Shares {
  readonly links: number;
  /** Of the sum of a weight; null if there is no weight to go by. */
  readonly weight: number | null;
  /** Of all possible tuples: the product, over the ways, of the share of nodes kept. */
  readonly space: number;
}

export function sharesOf(core: Found, weight: string | null = core.weightName): Shares {
  const net = core.parent;
  const weights = weight === null ? null : weightsOf(net, weight);
  return {
    links: quotient(core.linkCount, net.linkCount),
    weight: weights && quotient(sumAt(weights, core.linkNumbers), sumOf(weights)),
    space: net.setOf.reduce((space, set) => space * quotient(countOf(core.flags[set]), net.sets[set].size), 1)
  };
}

/** The first weight that the conditions use, or else the usual one if it has shares to give. */
export function mainWeight(net: Network, conditions: readonly Condition[]): string | undefined {
  const named = firstWeight(conditions);
  if (named !== undefined) return named;
  const usual = usualWeight(net);
  try {
    return usual && summandsOf(weightsOf(net, usual)) && usual;
  } catch {
    // Nobody asked for this weight, so it is no error if its values are negative, or too large to add.
    return undefined;
  }
}
