import {isRough, type Tally} from "../properties/tallies/tally.js";
import type {KeptLinks} from "./kept-links.js";
import type {KeptNodes} from "./kept-nodes.js";
import {LiveTally} from "./live-tally.js";
import {MinTree} from "./min-tree.js";

/** One condition at work: it keeps its nodes' values up to date, and removes the nodes that fall below `min`. */
export class Threshold {
  readonly values: Float64Array;
  readonly #tally: LiveTally;
  #tree: MinTree | null = null;

  constructor(
    tally: Tally,
    /** The node that each link counts for, in one column or several. */
    private readonly owners: readonly Int32Array[],
    readonly nodes: KeptNodes,
    readonly links: KeptLinks,
    public min: number
  ) {
    this.#tally = new LiveTally(tally, links);
    this.values = this.#tally.values;
  }

  /** Takes the links that the last round cut out of the values. */
  recompute(mayLag: boolean): void {
    this.#tally.update(mayLag);
  }

  /** Brings the lagging values of stars up to some size up to date, and removes the nodes that fail. */
  catchUp(most: number): void {
    const {values, nodes, min} = this;
    const updated = this.#tally.tally.catchUp?.(most);
    if (!updated) return;
    for (const node of updated) if (values[node] < min) nodes.remove(node);
    this.#tree?.lower(updated, 0, updated.length, null);
  }

  /** Removes the failing nodes, looking only at those that the last round touched unless told to look at all. */
  removeFailing(all: boolean): void {
    const {cut, from, count} = this.links;
    const {values, nodes, min} = this;
    const {kept, left, size} = nodes;
    if (all || count - from > size / (this.#tree ? 2 : 16)) {
      nodes.count = removeBelow(values, min, kept, left, nodes.count);
      this.#tree?.forget();
      return;
    }
    for (const owner of this.owners) {
      if (min > 0) nodes.count = removeAmong(cut, from, count, owner, values, min, kept, left, nodes.count);
      this.#tree?.lower(cut, from, count, owner);
    }
  }

  /** The smallest value of a kept node, or Infinity. */
  least(): number {
    return (this.#tree ??= new MinTree(this.values, this.nodes)).least();
  }

  /** The least value of a kept node, and a way to get them all. Both are exact, even if the peeling's own were rough. */
  result(): {least: number; values: () => Float64Array} {
    const {tally} = this.#tally;
    if (isRough(tally)) return {least: tally.exactLeast(), values: tally.exactValues.bind(tally)};
    return {least: this.least(), values: constant(this.values)};
  }

  /** Raises the threshold, if it is lower. The peeling must then settle. */
  raise(min: number): void {
    if (min <= this.min) return;
    this.min = min;
    (this.#tree ??= new MinTree(this.values, this.nodes)).removeBelow(min);
  }

  /** Goes back to an earlier threshold, after its nodes and links have. `lost` nodes had left before that. */
  restore(min: number, lost: number): void {
    this.min = min;
    this.#tally.update();
    this.#tree?.lower(this.nodes.left, this.nodes.count, lost, null);
  }
}

function constant<T>(value: T): () => T {
  return () => value;
}

// Both loops do what `KeptNodes.remove` does, and return the new count of nodes that left. Their one branch is seldom taken.

function removeBelow(values: Float64Array, min: number, kept: Uint8Array, left: Int32Array, count: number): number {
  for (let node = 0; node < left.length; node++) {
    if (kept[node] & Number(values[node] < min)) kept[(left[count++] = node)] = 0;
  }
  return count;
}

function removeAmong(
  links: Int32Array,
  from: number,
  to: number,
  owner: Int32Array,
  values: Float64Array,
  min: number,
  kept: Uint8Array,
  left: Int32Array,
  count: number
): number {
  for (let i = from; i < to; i++) {
    const node = owner[links[i]];
    if (kept[node] & Number(values[node] < min)) kept[(left[count++] = node)] = 0;
  }
  return count;
}
