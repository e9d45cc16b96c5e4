import {gather} from "../base/arrays.js";
import {checkNames, checkOptions} from "../base/errors.js";
import {tuplesOf} from "../base/tuples.js";
import {marginsOf} from "../network/margins.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {strataNamed} from "../network/strata.js";
import {weightNames} from "../network/weights.js";
import {sumsBy} from "../table/sums.js";
import {checkFree, rebuild} from "./rebuild.js";

/** Options of `addLift`. */
export interface LiftOptions {
  /** The ways that make a cell. The default is all, and a mode stands for its ways. */
  ways?: readonly string[];
  /** The default is `w` or `weight`; null counts the links. */
  weight?: string | null;
  /** Columns, ways or modes. A cell is then compared only with the links that agree with it on all of them. */
  strata?: string | readonly string[];
  /** The column for the result. The default is `lift`. */
  name?: string;
}

/**
 * Gives each link the lift of its cell: the weight of the links with the same ends, divided by what they would weigh if
 * ends were drawn independently. On two ways, that is Balassa's index of revealed advantage. It is missing where an
 * end has no weight at all.
 *
 * @example
 * const net = mw.addLift(await mw.dataset("marmello77"), {ways: ["an", "pl"]});
 * mw.core(net, ["an: diversity(pl) >= 2 only(lift >= 1)", "pl: diversity(an) >= 2 only(lift >= 1)"]);
 */
export function addLift(of: NetworkOrCore, options: LiftOptions = {}): Network {
  checkOptions(options, ["ways", "weight", "strata", "name"]);
  const net = networkOf(of);
  const {name = "lift"} = options;
  const names = checkNames("ways", options.ways ?? net.ways);
  const ways = [...new Set(names.flatMap((way) => net.axis(way).ways))].sort((a, b) => a - b);
  if (ways.length < 2) throw new Error(`addLift needs at least two ways; the ways are ${net.ways.join(", ")}`);
  checkFree(net, name, weightNames(net));
  const {weight, values, total} = marginsOf(net, options.weight);
  const strata = options.strata === undefined ? undefined : checkNames("strata", [options.strata].flat());
  const {of: stratumOf} = strataNamed(net, strata);
  /** For each link, the weight of those that agree with it on its stratum and on some ways. */
  const weightsOn = (own: readonly number[]): Float64Array => {
    if (own.length === 0 && !strata) return new Float64Array(net.linkCount).fill(total);
    const {of: cellOf, firsts} = tuplesOf(net.linkCount, [
      ...own.map((way) => net.ends[way]),
      ...(strata ? [stratumOf] : [])
    ]);
    return gather(sumsBy(cellOf, firsts.length, values), cellOf);
  };
  const [totals, sizes] = [weightsOn([]), ways.map((way) => weightsOn([way]))];
  const lifts = weightsOn(ways).map((own, link) =>
    liftOfCell(
      own,
      sizes.map((size) => size[link]),
      totals[link]
    )
  );
  return rebuild(net, new Map(net.columns).set(name, {values: lifts}), {
    step: {op: "addLift", ways: names, weight, ...(strata && {strata}), name}
  });
}

/** Rounding must not carry a cell across `lift >= 1`, so one that is within its error of 1 gets exactly that. */
function liftOfCell(weight: number, sizes: readonly number[], total: number): number {
  const lift = sizes.reduce((ratio, size) => ratio * (total / size), weight / total);
  return Math.abs(lift - 1) <= 2 * (sizes.length + 1) * Number.EPSILON ? 1 : lift;
}
