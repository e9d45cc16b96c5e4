// A twin of the exact sums for a single core, which it makes 1.8 times as fast on weights of 17 digits.

import {gather, leastFlagged, type Numbers} from "../../base/arrays.js";
import {addUp, type LongNumbers, sumsBy} from "../../table/sums.js";
import {CountTally} from "./count.js";
import {LongSumTally} from "./long-sum.js";
import type {Items, RoughTally} from "./tally.js";

/** Up to this many links are summed apart to find the least value. */
const FEW = 1 << 16;

/**
 * Sums of long numbers of 0 or more, in plain doubles, for a peeling that only asks which reach `min`. Once a sum comes
 * within its error of that, exact sums take over.
 */
export class RoughSumTally implements RoughTally {
  readonly values: Float64Array;
  /** By node, a bound on the error that holds however many of its items go. */
  readonly #errors: Float64Array;
  readonly #weights: Numbers;
  #exact?: LongSumTally;
  #dropped: Int32Array = new Int32Array();

  constructor(
    private readonly items: Items,
    private readonly numbers: LongNumbers,
    private readonly min: number
  ) {
    this.#weights = numbers.values;
    this.values = new Float64Array(items.nodes + 1);
    for (const owner of items.owners) addUp(owner, this.#weights, this.values);
    this.#errors = new CountTally(items).values;
    if (boundErrors(this.#errors, this.values, min)) this.exactValues();
  }

  drop(items: Int32Array, from: number, to: number): void {
    this.#dropped = items.subarray(0, to);
    if (this.#exact) return this.#exact.drop(items, from, to);
    const isInDoubt = (owner: Int32Array): boolean =>
      subtract(items, from, to, owner, this.#weights, this.values, this.#errors, this.min);
    if (this.items.owners.some(isInDoubt)) this.exactValues();
  }

  restore(): never {
    throw new Error("a peeling with fixed thresholds cannot go back");
  }

  exactValues(): Float64Array {
    if (!this.#exact) {
      this.#exact = new LongSumTally(this.items, this.numbers.pairs, this.values);
      this.#exact.drop(this.#dropped, 0, this.#dropped.length);
    }
    return this.values;
  }

  exactLeast(): number {
    const {owners, gone, kept, nodes} = this.items;
    const mayBeLeast = candidates(this.values, this.#errors, kept);
    const [links, keys]: number[][] = [[], []];
    if (this.#exact || !owners.every((owner) => listLinks(owner, gone, mayBeLeast, links, keys)))
      return leastFlagged(this.exactValues(), kept);
    return leastFlagged(sumsBy(Int32Array.from(keys), nodes + 1, gather(this.#weights, links)), mayBeLeast);
  }
}

// An item is added once and taken out once, and each step loses at most 2^-53 of the whole sum. So do reading all the
// doubles as decimals, and rounding the exact sum. The bound is twice that. Both loops say whether a sum is in doubt.

/** Turns counts into errors. */
function boundErrors(errors: Float64Array, sums: Float64Array, min: number): boolean {
  for (let node = 0; node < sums.length; node++) {
    errors[node] = (errors[node] + 1) * (sums[node] * 2 ** -51 + 2 ** -1000);
    if (!(Math.abs(sums[node] - min) > errors[node])) return true;
  }
  return false;
}

function subtract(
  items: Int32Array,
  from: number,
  to: number,
  owner: Int32Array,
  weights: Numbers,
  sums: Float64Array,
  errors: Float64Array,
  min: number
): boolean {
  for (let i = from; i < to; i++) {
    const node = owner[items[i]];
    if (Math.abs((sums[node] -= weights[items[i]] || 0) - min) <= errors[node]) return true;
  }
  return false;
}

/** Flags the kept nodes whose exact sum may be the least. */
function candidates(sums: Float64Array, errors: Float64Array, kept: Uint8Array): Uint8Array {
  let most = Infinity;
  for (let node = 0; node < kept.length; node++) if (kept[node]) most = Math.min(most, sums[node] + errors[node]);
  const flags = new Uint8Array(sums.length);
  for (let node = 0; node < kept.length; node++) flags[node] = kept[node] & Number(sums[node] - errors[node] <= most);
  return flags;
}

/** Lists the links of the flagged nodes, and those nodes. Returns false if they are too many. */
function listLinks(owner: Int32Array, gone: Uint8Array, flags: Uint8Array, links: number[], nodes: number[]): boolean {
  for (let link = 0; link < owner.length; link++) {
    if (!flags[owner[link]] || gone[link]) continue;
    nodes.push(owner[link]);
    if (links.push(link) > FEW) return false;
  }
  return true;
}
