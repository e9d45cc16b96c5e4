import type {Numbers} from "../../base/arrays.js";
import {powerOfTen} from "../../table/fixed-point.js";
import {addUp, type Summands} from "../../table/sums.js";
import {LongSumTally} from "./long-sum.js";
import {RoughSumTally} from "./rough-sum.js";
import {type Items, ReversibleTally, type Tally} from "./tally.js";

/** Exact sums: see Summands. Given a `fixedMin`, the tally may be rough. */
export function sumTally(items: Items, summands: Summands, fixedMin = 0): Tally {
  if ("units" in summands) return new SumTally(items, summands.units, powerOfTen(summands.decimals));
  return fixedMin > 0 ? new RoughSumTally(items, summands, fixedMin) : new LongSumTally(items, summands.pairs);
}

class SumTally extends ReversibleTally {
  readonly values: Float64Array;
  readonly #sums: Float64Array;

  constructor(
    private readonly items: Items,
    private readonly units: Numbers,
    private readonly scale: number
  ) {
    super();
    const sums = (this.#sums = new Float64Array(items.nodes + 1));
    for (const owner of items.owners) addUp(owner, units, sums);
    this.values = scale === 1 ? sums : sums.map((sum) => sum / scale);
  }

  protected shift(sign: number, items: Int32Array, from: number, to: number): void {
    const {units, scale, values} = this;
    const sums = this.#sums;
    for (const owner of this.items.owners) {
      add(sign, items, from, to, owner, units, sums);
      if (scale !== 1) rescale(items, from, to, owner, sums, scale, values);
    }
  }
}

function add(
  sign: number,
  items: Int32Array,
  from: number,
  to: number,
  owner: Int32Array,
  units: Numbers,
  sums: Float64Array
): void {
  for (let i = from; i < to; i++) {
    const item = items[i];
    sums[owner[item]] += sign * units[item];
  }
}

function rescale(
  items: Int32Array,
  from: number,
  to: number,
  owner: Int32Array,
  sums: Float64Array,
  scale: number,
  values: Float64Array
): void {
  for (let i = from; i < to; i++) {
    const node = owner[items[i]];
    values[node] = sums[node] / scale;
  }
}
