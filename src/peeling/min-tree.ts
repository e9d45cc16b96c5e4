import {leastFlagged, type Numbers} from "../base/arrays.js";
import type {KeptNodes} from "./kept-nodes.js";

const BITS = 5;
const WIDTH = 1 << BITS;

/**
 * Finds the kept nodes of least value: a tree with a lower bound for each block of 32 nodes, for each 32 blocks, and so
 * on. A value that falls mostly costs one comparison. One that rises or leaves costs nothing until a search comes by.
 */
export class MinTree {
  readonly #tiers: Float64Array[] = [];

  constructor(
    private readonly values: Numbers,
    private readonly nodes: KeptNodes
  ) {
    let size = nodes.size;
    do {
      size = Math.max(1, Math.ceil(size / WIDTH));
      this.#tiers.push(new Float64Array(size));
    } while (size > 1);
    this.forget();
  }

  /** For when too many values have changed to note each. */
  forget(): void {
    for (const tier of this.#tiers) tier.fill(-Infinity);
  }

  /** Notes that the values of these links' owners may have fallen; without `owner`, those of these nodes. It reads every `step`-th item. */
  lower(items: Int32Array, from: number, to: number, owner: Int32Array | null, step = 1): void {
    const {values} = this;
    const {kept} = this.nodes;
    const [blocks] = this.#tiers;
    for (let i = from; i < to; i += step) {
      let node = owner === null ? items[i] : owner[items[i]];
      const value = values[node];
      if (!kept[node] || value >= blocks[node >> BITS]) continue;
      for (const tier of this.#tiers) if (value < tier[(node >>= BITS)]) tier[node] = value;
    }
  }

  /** The least value of a kept node, or Infinity. */
  least(): number {
    return this.#least(this.#tiers.length - 1, 0);
  }

  /** Removes the kept nodes whose value is below `min`. */
  removeBelow(min: number, tier: number = this.#tiers.length - 1, block = 0): void {
    if (this.#tiers[tier][block] >= min) return;
    const {values, nodes} = this;
    const children = tier > 0 ? this.#tiers[tier - 1] : values;
    let least = Infinity;
    for (let child = block * WIDTH, stop = this.#stop(tier, block); child < stop; child++) {
      if (tier > 0) this.removeBelow(min, tier - 1, child);
      else if (nodes.kept[child] & Number(values[child] < min)) nodes.remove(child);
      if (Number(children[child] < least) & (tier > 0 ? 1 : nodes.kept[child])) least = children[child];
    }
    this.#tiers[tier][block] = least;
  }

  /** Makes a block's bound exact, by doing so for its lowest child until that stays the lowest. */
  #least(tier: number, block: number): number {
    const [start, stop] = [block * WIDTH, this.#stop(tier, block)];
    if (tier === 0) return (this.#tiers[0][block] = leastFlagged(this.values, this.nodes.kept, start, stop));
    const children = this.#tiers[tier - 1];
    for (let exact = -1; ;) {
      let lowest = exact < 0 ? start : exact;
      for (let child = start; child < stop; child++) if (children[child] < children[lowest]) lowest = child;
      const bound = children[lowest];
      if (lowest === exact || this.#least(tier - 1, (exact = lowest)) === bound)
        return (this.#tiers[tier][block] = bound);
    }
  }

  #stop(tier: number, block: number): number {
    return Math.min((block + 1) * WIDTH, tier > 0 ? this.#tiers[tier - 1].length : this.nodes.size);
  }
}
