// Exact sums. A number stands for the decimal that JavaScript prints for it, and a sum is the double nearest to the sum
// of those decimals. So 0.1 and 0.7 make 0.8, and no order of adding or taking away can change a result.
//
// There are three ways to get there, each tried only where the one before will not do:
// 1. Scaled by a power of ten, the numbers are whole and their total is below 2⁵³, so doubles add them exactly.
// 2. Pairs of doubles carry about 28 digits and a bound on their error, which nearly always settles the rounding.
// 3. Bigints settle the rest.

import {gather, group, type Groups, itemsOf, type Numbers} from "../base/arrays.js";
import {type FixedPoint, inDoubles, powerOfTen} from "./fixed-point.js";
import {addAllLong, resumLong, roundedLong, SLOTS} from "./long-sums.js";
import {withResidues} from "./residues.js";

/** Numbers, ready to be added without error. */
export type Summands = FixedPoint | LongNumbers;

/** Numbers that are too long for a fixed point. */
export class LongNumbers {
  #pairs?: Float64Array;

  constructor(readonly values: Numbers) {}

  /** Each with its residue. */
  get pairs(): Float64Array {
    return (this.#pairs ??= withResidues(this.values));
  }

  /** Those at some indices, at the cost of only those. */
  at(indices: Int32Array): LongNumbers {
    const chosen = new LongNumbers(gather(this.values, indices));
    if (this.#pairs || indices.length > this.values.length) chosen.#pairs = gatherPairs(this.pairs, indices);
    return chosen;
  }
}

const known = new WeakMap<Numbers, Summands>();

/** Every sum starts here, so this is where numbers are refused if a sum of them could overflow. */
export function summandsOf(values: Numbers): Summands {
  if (!known.has(values)) known.set(values, inDoubles(values) ?? new LongNumbers(checkTotal(values)));
  return known.get(values)!;
}

const names = new WeakMap<Numbers, string>();

/** Notes what a refusal is to call some numbers, such as `weight "w"`. */
export function withName(values: Numbers, name: string): Numbers {
  names.set(values, name);
  return values;
}

/** The largest double is 1.8e308. The rest is room for a search to step beyond a sum. */
const MOST_TOTAL = 1e308;

function checkTotal(values: Numbers): Numbers {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += Math.abs(values[i]) || 0;
  if (total <= MOST_TOTAL) return values;
  throw new Error(
    `the values of ${names.get(values) ?? "a column"} are too large to add: their total exceeds 1e308; divide them by a constant`
  );
}

/** Not far below this, doubles lose digits, so that a ratio of two sums is visibly wrong. */
export const LEAST_TOTAL = 1e-300;

/** The total of some numbers, which are refused if their sums cannot be divided by each other. */
export function checkDivisible(values: Numbers): number {
  const total = sumOf(values);
  if (total === 0 || total >= LEAST_TOTAL) return total;
  throw new Error(
    `the values of ${names.get(values) ?? "a column"} are too small to divide: their total is below 1e-300; multiply them by a constant`
  );
}

export function gatherSummands(summands: Summands, indices: Int32Array | null): Summands {
  if (!indices) return summands;
  return "units" in summands ? {...summands, units: gather(summands.units, indices)} : summands.at(indices);
}

function gatherPairs(pairs: Float64Array, indices: Int32Array): Float64Array {
  const out = new Float64Array(2 * indices.length);
  for (let i = 0; i < out.length; i++) out[i] = pairs[2 * indices[i >> 1] + (i & 1)];
  return out;
}

/** The exact sum of the values in each of `count` groups. */
export function sumsBy(keys: Int32Array, count: number, values: Numbers | Summands): Float64Array {
  const summands = ArrayBuffer.isView(values) ? summandsOf(values) : values;
  if ("units" in summands) {
    const scale = powerOfTen(summands.decimals);
    return addUp(keys, summands.units, new Float64Array(count)).map((sum) => sum / scale);
  }
  const sums = new Float64Array(SLOTS * count);
  addAllLong(sums, keys, summands.pairs);
  let groups: Groups | undefined;
  return new Float64Array(count).map((_, key) => {
    const rounded = roundedLong(sums, key);
    return Number.isNaN(rounded)
      ? resumLong(sums, key, summands.pairs, itemsOf((groups ??= group([keys], count)), key))
      : rounded;
  });
}

const totals = new WeakMap<Numbers, number>();

/** The exact sum of all the values. */
export function sumOf(values: Numbers): number {
  if (!totals.has(values)) totals.set(values, sumsBy(new Int32Array(values.length), 1, values)[0]);
  return totals.get(values)!;
}

/** The exact sum of some of the values. It reads no others. */
export function sumAt(values: Numbers, indices: Int32Array): number {
  const chosen = known.has(values)
    ? gatherSummands(summandsOf(values), indices)
    : withName(gather(values, indices), names.get(values) ?? "a column");
  return sumsBy(new Int32Array(indices.length), 1, chosen)[0];
}

/** Adds each number to its key's sum, in plain doubles. A missing one is 0. */
export function addUp(keys: Int32Array, units: Numbers, sums: Float64Array): Float64Array {
  for (let i = 0; i < keys.length; i++) sums[keys[i]] += units[i] || 0;
  return sums;
}
