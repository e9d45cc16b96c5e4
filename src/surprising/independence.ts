// What `surprising` expects of a selection: within each stratum, the stratum's weight times the members' share of each
// way. The ways of a mode each get the mean of their shares.

import {NOTABLE} from "../cores/lift.js";
import {type Cells, isWhole} from "../scan/cells.js";
import type {Expectation, Figures, Prefixes} from "../scan/expectation.js";
import {NodeSums} from "../scan/sums.js";
import {breakEvenOf, evidenceOf} from "../search/evidence.js";
import type {Discount} from "./discount.js";

/** Each node's share of the weight, in all and within the strata in which it has any. */
export interface Sizes {
  readonly total: number;
  readonly shares: Float64Array;
  /** The weight of each stratum. */
  readonly totals: Float64Array;
  /** The entries of node u are those from `starts[u]` up to `starts[u + 1]`. */
  readonly starts: Int32Array;
  readonly strata: Int32Array;
  readonly within: Float64Array;
}

export function sizesOf(cells: Cells, weights: Float64Array): Sizes {
  const {sides, size, count, width, ends, stars, strataCount} = cells;
  const [totals, shares] = [new Float64Array(strataCount), new Float64Array(size)];
  for (let cell = 0; cell < count; cell++) totals[cells.strata[cell]] += weights[cell];
  const total = totals.reduce((sum, own) => sum + own, 0);
  for (const {column, ways} of sides)
    for (let way = 0; way < ways; way++)
      for (let cell = 0; cell < count; cell++)
        shares[ends[cell * width + column + way]] += weights[cell] / (ways * total);
  const starts = new Int32Array(size + 1).map((_, node) => node);
  if (strataCount === 1) return {total, shares, totals, starts, strata: new Int32Array(size), within: shares};

  const most = Math.min(stars.length, size * strataCount);
  const [strata, within, sums] = [new Int32Array(most), new Float64Array(most), new NodeSums(strataCount)];
  for (const {all, column, ways} of sides) {
    for (const node of all) {
      for (let i = cells.starts[node]; i < cells.starts[node + 1]; i++) {
        for (let at = stars[i] * width + column, stop = at + ways; at < stop; at++)
          if (ends[at] === node) sums.add(cells.strata[stars[i]], weights[stars[i]] / ways);
      }
      let entry = starts[node];
      for (const stratum of sums.touched)
        [strata[entry], within[entry++]] = [stratum, sums.values[stratum] / totals[stratum]];
      starts[node + 1] = entry;
      sums.clear();
    }
  }
  return {total, shares, totals, starts, strata, within};
}

export class Independence implements Expectation {
  readonly direction = 1;
  readonly leastWays = 2;
  readonly sizes: Sizes;
  work = 0;
  /** By side, its members' share of all weight, and of each stratum's; or null if it is whole. */
  readonly #selected: ({share: number; within: NodeSums} | null)[];
  readonly #buffers: readonly NodeSums[];
  /** For the side in focus, what each stratum would be expected to hold if that side were whole. */
  readonly #rates: NodeSums;
  readonly #running: NodeSums;
  /** The share of each way that another side narrows. */
  #beside: number[] = [];
  #side = 0;

  /** The sizes are those of `weights` as they are now, though cells may be emptied later. `least` is the least lift, with room for rounding. */
  constructor(
    readonly cells: Cells,
    readonly weights: Float64Array,
    private readonly discount?: Discount,
    private readonly least = NOTABLE * (1 + 1e-6)
  ) {
    this.sizes = sizesOf(cells, weights);
    this.#selected = cells.sides.map(() => null);
    [this.#rates, this.#running, ...this.#buffers] = [0, 0, ...cells.sides].map(() => new NodeSums(cells.strataCount));
  }

  select(side: number, members: Int32Array): void {
    this.#selected[side] = null;
    if (isWhole(members, this.cells.sides[side])) return;
    const [{shares, starts, strata, within}, sums] = [this.sizes, this.#buffers[side]];
    let share = 0;
    sums.clear();
    for (let i = 0; i < members.length; i++) {
      share += shares[members[i]];
      for (let at = starts[members[i]]; at < starts[members[i] + 1]; at++) sums.add(strata[at], within[at]);
      this.work += starts[members[i] + 1] - starts[members[i]] - 1;
    }
    this.#selected[side] = {share, within: sums};
  }

  /** Each narrowed way's share, or for the rest of its nodes one less that, multiplied within each stratum and summed. */
  expectedOfRest(): number {
    return this.sizes.totals.reduce((sum, total, stratum) => {
      const rest = (own: number, selected: {within: NodeSums} | null, side: number): number =>
        selected ? own * power(1 - selected.within.values[stratum], this.cells.sides[side].ways) : own;
      return sum + this.#selected.reduce(rest, total);
    }, 0);
  }

  focus(side: number): null {
    const [{sides}, {totals}, rates] = [this.cells, this.sizes, this.#rates];
    const others = this.#selected.flatMap((own, other) =>
      own && other !== side ? {...own, ways: sides[other].ways} : []
    );
    this.#side = side;
    this.#beside = others.flatMap(({share, ways}) => Array<number>(ways).fill(share));
    rates.clear();
    for (const stratum of others[0]?.within.touched ?? totals.keys()) {
      let rate = totals[stratum];
      for (const {within, ways} of others) rate *= power(within.values[stratum], ways);
      rates.add(stratum, rate);
      this.work += sides.length;
    }
    return null;
  }

  figures(observed: number, isIn?: Uint8Array): Figures {
    const [own, rates] = [isIn && this.#selected[this.#side], this.#rates];
    if (!own) return {observed, expected: rates.total(), share: 1};
    const {ways} = this.cells.sides[this.#side];
    let expected = 0;
    for (const stratum of rates.touched) expected += rates.values[stratum] * power(own.within.values[stratum], ways);
    return {observed, expected, share: own.share};
  }

  expectedAt(node: number): number {
    const {starts, strata, within} = this.sizes;
    const {ways} = this.cells.sides[this.#side];
    const own = ways > 1 ? this.#selected[this.#side] : null;
    let sum = 0;
    for (let at = starts[node]; at < starts[node + 1]; at++)
      sum += within[at] * this.#rates.values[strata[at]] * (own ? power(own.within.values[strata[at]], ways - 1) : 1);
    this.work += starts[node + 1] - starts[node] - 1;
    return ways * sum;
  }

  accumulate(nodes: Int32Array, {expected, share}: Prefixes): void {
    const [{shares, starts, strata, within}, running, rates] = [this.sizes, this.#running, this.#rates.values];
    const {ways} = this.cells.sides[this.#side];
    running.clear();
    for (let i = 0; i < nodes.length; i++) {
      let added = 0;
      for (let at = starts[nodes[i]]; at < starts[nodes[i] + 1]; at++) {
        const before = running.values[strata[at]];
        if (ways > 1) running.add(strata[at], within[at]);
        added += rates[strata[at]] * (power(before + within[at], ways) - power(before, ways));
      }
      expected[i + 1] = expected[i] + added;
      share[i + 1] = share[i] + shares[nodes[i]];
    }
  }

  evidence({observed, expected, share}: Figures): number {
    const {total} = this.sizes;
    const evidence = total * evidenceOf(observed / total, expected / total, this.#sharesWith(share));
    return this.discount && evidence > 0 ? evidence * this.discount(observed / expected) : evidence;
  }

  breakEven({observed, expected, share}: Figures): number {
    const {total} = this.sizes;
    // Where all of a member's links lie inside, the slopes are infinite. Half an observation less keeps them finite.
    const held = observed - Math.min(0.5, (observed - expected) / 2);
    return breakEvenOf(held / total, expected / total, this.#sharesWith(share), share);
  }

  isNotable({observed, expected}: Figures): boolean {
    return observed > 0 && observed >= this.least * expected;
  }

  #sharesWith(share: number): number[] {
    const shares = this.#beside.slice();
    if (share < 1 - 1e-12) for (let way = 0; way < this.cells.sides[this.#side].ways; way++) shares.push(share);
    return shares;
  }
}

/** Engines round `**` differently. */
export function power(base: number, exponent: number): number {
  let product = 1;
  for (let i = 0; i < exponent; i++) product *= base;
  return product;
}
