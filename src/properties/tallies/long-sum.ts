import {group, type Groups, itemsOf} from "../../base/arrays.js";
import {addAllLong, addLong, resumLong, roundedLong, SLOTS} from "../../table/long-sums.js";
import {type Items, ReversibleTally} from "./tally.js";

/** Sums of numbers of many digits. A node whose rounded value is in doubt is summed anew from its star. */
export class LongSumTally extends ReversibleTally {
  readonly #sums: Float64Array;
  #stars?: Groups;

  constructor(
    private readonly items: Items,
    private readonly pairs: Float64Array,
    readonly values: Float64Array = new Float64Array(items.nodes + 1)
  ) {
    super();
    this.#sums = new Float64Array(SLOTS * (items.nodes + 1));
    for (const owner of items.owners) addAllLong(this.#sums, owner, pairs);
    // Items that are gone already have yet to be dropped.
    this.#resum(roundAll(this.#sums, items.kept, values), null);
  }

  protected shift(sign: number, items: Int32Array, from: number, to: number): void {
    const {owners, kept, nodes} = this.items;
    for (const owner of owners) addSome(sign, items, from, to, owner, this.pairs, this.#sums);
    const doubtful =
      to - from > nodes / 2
        ? roundAll(this.#sums, kept, this.values)
        : owners.flatMap((owner) => roundSome(items, from, to, owner, this.#sums, kept, this.values));
    this.#resum(doubtful, this.items.gone);
  }

  #resum(doubtful: readonly number[], gone: Uint8Array | null): void {
    for (const node of doubtful) {
      if (!Number.isNaN(this.values[node])) continue;
      const star = itemsOf((this.#stars ??= group(this.items.owners, this.items.nodes + 1)), node);
      this.values[node] = resumLong(this.#sums, node, this.pairs, gone ? star.filter((item) => !gone[item]) : star);
    }
  }
}

function addSome(
  sign: number,
  items: Int32Array,
  from: number,
  to: number,
  owner: Int32Array,
  pairs: Float64Array,
  sums: Float64Array
): void {
  for (let i = from; i < to; i++) addLong(sums, owner[items[i]], pairs, items[i], sign);
}

// Both loops return the nodes whose value is in doubt.

function roundAll(sums: Float64Array, kept: Uint8Array, values: Float64Array): number[] {
  const doubtful: number[] = [];
  for (let node = 0; node < values.length - 1; node++)
    if (kept[node] && Number.isNaN((values[node] = roundedLong(sums, node)))) doubtful.push(node);
  return doubtful;
}

function roundSome(
  items: Int32Array,
  from: number,
  to: number,
  owner: Int32Array,
  sums: Float64Array,
  kept: Uint8Array,
  values: Float64Array
): number[] {
  const doubtful: number[] = [];
  for (let i = from; i < to; i++) {
    const node = owner[items[i]];
    if (kept[node] && Number.isNaN((values[node] = roundedLong(sums, node)))) doubtful.push(node);
  }
  return doubtful;
}
