import {checkChoice, checkOptions} from "../base/errors.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {chosenWeights, weightNames} from "../network/weights.js";
import {checkDivisible, sumsBy} from "../table/sums.js";
import {checkFree, rebuild} from "./rebuild.js";

/** Options of `normalize`. */
export interface NormalizeOptions {
  /** The default is `w` or `weight`; null takes 1 for each link. */
  weight?: string | null;
  /** What to divide by: the "sum" of the star's weights (the default), or their "max". */
  by?: "sum" | "max";
  /** The column for the result. The default replaces the weight, or is `w` if there is none. */
  name?: string;
}

/**
 * Divides each link's weight by the sum over its node's star on a way. Where that is 0, the weight stays 0. Shares are
 * rounded, so three thirds fall just short of 1.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"], w: [3, 1, 2]}, {ways: ["user", "item"]});
 * mw.normalize(net, "user").links.objects().map(({w}) => w); // → [0.75, 0.25, 1]
 */
export function normalize(of: NetworkOrCore, way: string, options: NormalizeOptions = {}): Network {
  checkOptions(options, ["weight", "by", "name"]);
  const net = networkOf(of);
  const ends = net.ends[net.wayAt(way)];
  const {name: weight, values} = chosenWeights(net, options.weight);
  const {by = "sum", name = weight ?? "w"} = options;
  checkFree(net, name, weightNames(net));
  if (by === "sum") checkDivisible(values);
  const {size} = net.nodeSet(way);
  const totals =
    checkChoice("divisor", by, ["sum", "max"]) === "sum" ? sumsBy(ends, size, values) : new Float64Array(size);
  if (by === "max") ends.forEach((node, link) => values[link] > totals[node] && (totals[node] = values[link]));
  const shares = Float64Array.from(values, (value, link) => value / (totals[ends[link]] || 1));
  return rebuild(net, new Map(net.columns).set(name, {values: shares}), {
    step: {op: "normalize", way, weight, by, name}
  });
}
