import {extentOf, flagged, type Numbers} from "../base/arrays.js";
import {addUp, checkDivisible, sumAt, sumOf, sumsBy} from "../table/sums.js";
import type {Network} from "./network.js";
import type {Flags} from "./selection.js";
import type {Strata} from "./strata.js";
import {chosenWeights, usualWeight} from "./weights.js";

const known = new WeakMap<Network, Map<string | null, Margins>>();

/** The margins for a `weight` option. They are kept, since every core and block of a network is compared with them. */
export function marginsOf(net: Network, weight: string | null = usualWeight(net) ?? null): Margins {
  const own = known.get(net) ?? new Map<string | null, Margins>();
  if (!own.has(weight)) known.set(net, own.set(weight, new Margins(net, weight)));
  return own.get(weight)!;
}

/** How a weight is spread over each way, and so what to expect of a selection if the ends of links were independent. */
export class Margins {
  #values?: Numbers;
  #total?: number;
  #unit?: number;
  readonly #byWay: Float64Array[] = [];

  constructor(
    readonly net: Network,
    /** The weight's name; null where links are counted. */
    readonly weight: string | null
  ) {}

  /** Each link's weight. */
  get values(): Numbers {
    return (this.#values ??= chosenWeights(this.net, this.weight).values);
  }

  /** Every share is divided by this, so it refuses weights that are too small for that. */
  get total(): number {
    return (this.#total ??= this.weight === null ? this.net.linkCount : checkDivisible(this.values));
  }

  /** The weight of one observation, if each link is one. */
  get unit(): number {
    return (this.#unit ??= this.weight === null ? 1 : unitOf(this.values));
  }

  /** For each node, the weight of the links that end at it on a way. */
  onWay(way: number): Float64Array {
    const [ends, {size}] = [this.net.ends[way], this.net.sets[this.net.setOf[way]]];
    return (this.#byWay[way] ??=
      this.weight === null ? addUp(ends, this.values, new Float64Array(size)) : sumsBy(ends, size, this.values));
  }

  /** Each node's share of the weight. In a mode, that is the mean over its ways. */
  shares(set: number): Float64Array {
    const ways = this.waysOf([set]).map((way) => this.onWay(way));
    return ways[0].map((_, node) => this.#meanShare(ways.map((own) => own[node])));
  }

  /** The share of some nodes together. */
  shareOf(set: number, nodes: Int32Array): number {
    return this.#meanShare(this.waysOf([set]).map((way) => sumAt(this.onWay(way), nodes)));
  }

  #meanShare(weights: readonly number[]): number {
    const {length} = weights;
    const sum = weights.reduce((sum, weight) => sum + weight, 0);
    // A mode counts each link once for each of its ways, so this sum may overflow where the total does not.
    const mean = sum < Infinity ? sum / length : weights.reduce((mean, weight) => mean + weight / length, 0);
    return mean / this.total || 0;
  }

  /** The weight to expect of a selection on some node sets; with strata, the sum of what to expect in each. */
  expected(sets: readonly number[], flags: Flags, strata?: Strata): number {
    if (strata) return sumOf(this.#expectedByStratum(sets, flags, strata));
    return sets.reduce((expected, set) => {
      const share = this.shareOf(set, flagged(flags[set]!));
      return this.waysOf([set]).reduce((product) => product * share, expected);
    }, this.total);
  }

  /**
   * For each node of a set, the weight to expect at it among the links whose other ends are selected. In a mode, a link
   * counts at each of its ends.
   */
  expectedByNode(sets: readonly number[], flags: Flags, set: number, strata?: Strata): Float64Array {
    const ways = this.waysOf([set]);
    if (!strata) {
      const rate =
        (ways.length * this.expected(sets, flags)) / (sets.includes(set) ? this.shareOf(set, flagged(flags[set]!)) : 1);
      return this.shares(set).map((share) => rate * share);
    }
    const {values} = this;
    const totals = sumsBy(strata.of, strata.count, values);
    // The node stands for one of the set's ways, and the members for the others.
    const rates = this.#expectedByStratum(sets, flags, strata, ways[0]).map(
      (own, stratum) => own / totals[stratum] || 0
    );
    const due = Float64Array.from(values, (value, link) => value * rates[strata.of[link]] || 0);
    return ways.reduce<Float64Array>(
      (sums, way) => addUp(this.net.ends[way], due, sums),
      new Float64Array(this.net.sets[set].size)
    );
  }

  #expectedByStratum(sets: readonly number[], flags: Flags, {of, count}: Strata, except = -1): Float64Array {
    const {net, values} = this;
    const totals = sumsBy(of, count, values);
    return sets.reduce<Float64Array>((expected, set) => {
      const [ways, held] = [this.waysOf([set]), new Float64Array(count)];
      for (const ends of ways.map((way) => net.ends[way]))
        for (let link = 0; link < of.length; link++) held[of[link]] += flags[set]![ends[link]] * values[link] || 0;
      return ways.reduce(
        (own, way) => (way === except ? own : own.map((sum, s) => sum * (held[s] / ways.length / totals[s]) || 0)),
        expected
      );
    }, totals);
  }

  waysOf(sets: readonly number[]): number[] {
    return this.net.setOf.flatMap((set, way) => (sets.includes(set) ? [way] : []));
  }
}

/** Σw² / Σw: the mean weight of the link that a random bit of weight lies in. */
export function unitOf(values: Numbers): number {
  const [, top] = extentOf(values);
  let [sum, squares] = [0, 0];
  for (let link = 0; link < values.length; link++) {
    // Scaled, since the squares themselves might overflow.
    const value = values[link] / top || 0;
    [sum, squares] = [sum + value, squares + value * value];
  }
  return top > 0 ? top * (squares / sum) : 1;
}
