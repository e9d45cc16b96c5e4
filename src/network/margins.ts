import {extentOf, flagged, type Numbers} from "../base/arrays.js";
import {addUp, checkDivisible, sumAt, sumsBy} from "../table/sums.js";
import type {Network} from "./network.js";
import type {Flags} from "./selection.js";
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
    return chosenWeights(this.net, this.weight).values;
  }

  /** Every share is divided by this, so it refuses weights that are too small for that. */
  get total(): number {
    return (this.#total ??= this.weight === null ? this.net.linkCount : checkDivisible(this.values));
  }

  /** The weight of one observation, Σw² / Σw: the mean weight of the link that a random bit of weight lies in. */
  get unit(): number {
    if (this.weight === null) return 1;
    if (this.#unit !== undefined) return this.#unit;
    const {values, total} = this;
    const [, top] = extentOf(values);
    let squares = 0;
    // Scaled, since the squares themselves might overflow.
    for (let link = 0; link < values.length; link++) squares += (values[link] / top) * (values[link] / top) || 0;
    return (this.#unit = top > 0 ? top * (squares / (total / top)) : 1);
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

  /** The weight to expect of a selection on some node sets. */
  expected(sets: readonly number[], flags: Flags): number {
    return sets.reduce((expected, set) => {
      const share = this.shareOf(set, flagged(flags[set]!));
      return this.waysOf([set]).reduce((product) => product * share, expected);
    }, this.total);
  }

  waysOf(sets: readonly number[]): number[] {
    return this.net.setOf.flatMap((set, way) => (sets.includes(set) ? [way] : []));
  }
}
