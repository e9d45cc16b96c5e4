import {quotient} from "../../base/decimals.js";
import {type Items, ReversibleTally, type Tally} from "./tally.js";

/** The values of another tally, divided by each node's total. */
export class ShareTally extends ReversibleTally {
  readonly values: Float64Array;

  constructor(
    private readonly items: Items,
    private readonly inner: Tally,
    private readonly totals: Float64Array
  ) {
    super();
    this.values = new Float64Array(items.nodes + 1);
    divideAll(inner.values, totals, this.values);
  }

  protected shift(sign: number, items: Int32Array, from: number, to: number): void {
    const {inner, totals, values} = this;
    inner[sign < 0 ? "drop" : "restore"](items, from, to);
    if (to - from > totals.length / 2) return divideAll(inner.values, totals, values);
    for (const owner of this.items.owners) {
      for (let i = from; i < to; i++) {
        const node = owner[items[i]];
        if (node < totals.length) values[node] = quotient(inner.values[node], totals[node]);
      }
    }
  }
}

function divideAll(parts: Float64Array, totals: Float64Array, shares: Float64Array): void {
  for (let node = 0; node < totals.length; node++) shares[node] = quotient(parts[node], totals[node]);
}
