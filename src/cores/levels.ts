import {group, type Groups, itemsOf} from "../base/arrays.js";
import type {Network} from "../network/network.js";
import {weightsOf} from "../network/weights.js";
import {sumTally} from "../properties/tallies/sum.js";
import {asOneStar} from "../properties/tallies/tally.js";
import {summandsOf} from "../table/sums.js";
import type {CoreValues} from "./core-values.js";

/** The size of the core at each level, all worked out from the core values: a link lasts as long as its ends do. */
export class Levels {
  /** The distinct core values, rising. */
  readonly levels: readonly number[];
  /** The number of links at each level. */
  readonly links: readonly number[];
  /** The last level with a link. */
  readonly mainLevel: number | undefined;
  /** The links by the number of levels that they are in. */
  readonly #byLife: Groups;
  readonly #cores: (Float64Array | null)[];

  constructor(
    private readonly net: Network,
    cores: CoreValues
  ) {
    const distinct = new Set<number>();
    for (const values of cores) for (const value of values ?? []) if (Number.isFinite(value)) distinct.add(value);
    const levels = (this.levels = [...Float64Array.from(distinct).sort()]);
    const lifeOf = new Map([[NaN, 0], [Infinity, levels.length], ...levels.map((level, i) => [level, i + 1] as const)]);
    const lives = new Int32Array(net.linkCount).fill(levels.length);
    net.ends.forEach((ends, way) => {
      const values = cores[net.setOf[way]];
      if (!values) return;
      const life = Int32Array.from(values, (value) => lifeOf.get(value)!);
      for (let link = 0; link < ends.length; link++) lives[link] = Math.min(lives[link], life[ends[link]]);
    });
    this.#byLife = group([lives], levels.length + 1);
    this.#cores = [...cores];
    this.links = levels.map((_, i) => net.linkCount - this.#byLife.starts[i + 1]);
    this.mainLevel = levels.findLast((_, i) => this.links[i] > 0);
  }

  /** Each node's core value, or NaN. A node of a set without a condition stays as long as one of its links does. */
  coresOf(set: number): Float64Array {
    if (this.#cores[set]) return this.#cores[set];
    const {net} = this;
    const {starts, items} = this.#byLife;
    const cores = new Float64Array(net.sets[set].size).fill(NaN);
    const columns = net.ends.filter((_, way) => net.setOf[way] === set);
    this.levels.forEach((level, i) => {
      for (const ends of columns) for (let at = starts[i + 1]; at < starts[i + 2]; at++) cores[ends[items[at]]] = level;
    });
    return (this.#cores[set] = cores);
  }

  /** The number of a set's nodes at each level. */
  nodes(set: number): number[] {
    const values = this.coresOf(set)
      .filter((value) => value >= 0)
      .sort();
    let below = 0;
    return this.levels.map((level) => {
      while (values[below] < level) below++;
      return values.length - below;
    });
  }

  /** The sum of a weight at each level, and in the whole network. */
  weights(weight: string): {sums: number[]; total: number} {
    const {starts, items} = this.#byLife;
    const gone = new Uint8Array(items.length);
    const tally = sumTally(asOneStar(gone), summandsOf(weightsOf(this.net, weight)));
    const [total] = tally.values;
    const sums = this.levels.map((_, i) => {
      for (const link of itemsOf(this.#byLife, i)) gone[link] = 1;
      tally.drop(items, starts[i], starts[i + 1]);
      return tally.values[0];
    });
    return {sums, total};
  }
}
