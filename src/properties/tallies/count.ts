import {type Items, ReversibleTally} from "./tally.js";

export class CountTally extends ReversibleTally {
  readonly values: Float64Array;
  readonly #owners: readonly Int32Array[];

  constructor({nodes, owners}: Items) {
    super();
    const values = (this.values = new Float64Array(nodes + 1));
    this.#owners = owners;
    for (const owner of owners) countUp(owner, values);
  }

  protected shift(sign: number, items: Int32Array, from: number, to: number): void {
    for (const owner of this.#owners) countBy(sign, items, from, to, owner, this.values);
  }
}

function countUp(owner: Int32Array, counts: Float64Array): void {
  for (let item = 0; item < owner.length; item++) counts[owner[item]]++;
}

function countBy(
  sign: number,
  items: Int32Array,
  from: number,
  to: number,
  owner: Int32Array,
  counts: Float64Array
): void {
  for (let i = from; i < to; i++) counts[owner[items[i]]] += sign;
}
