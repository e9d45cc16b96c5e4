import {gather, group, type Groups, itemsOf, type Numbers} from "../base/arrays.js";
import {type FixedPoint, inDoubles, powerOfTen} from "./fixed-point.js";
import {addAllLong, resumLong, roundedLong, SLOTS} from "./long-sums.js";
import {withResidues} from "./residues.js";

/**
 * Numbers, ready to be added without error. Each stands for the decimal that JavaScript prints for it, and a sum is
 * rounded once, when it is read: 0.1 and 0.7 make 0.8.
 */
export type Summands = FixedPoint | LongNumbers;

/** Numbers that are too long for a fixed point. */
export class LongNumbers {
  #pairs?: Float64Array;

  constructor(
    readonly values: Numbers,
    private readonly findPairs = (): Float64Array => withResidues(values)
  ) {}

  /** Each with its residue. */
  get pairs(): Float64Array {
    return (this.#pairs ??= this.findPairs());
  }
}

const known = new WeakMap<Numbers, Summands>();

export function summandsOf(values: Numbers): Summands {
  if (!known.has(values)) known.set(values, inDoubles(values) ?? new LongNumbers(values));
  return known.get(values)!;
}

export function gatherSummands(summands: Summands, indices: Int32Array | null): Summands {
  if (!indices) return summands;
  if ("units" in summands) return {...summands, units: gather(summands.units, indices)};
  return new LongNumbers(gather(summands.values, indices), () => gatherPairs(summands.pairs, indices));
}

function gatherPairs(pairs: Float64Array, indices: Int32Array): Float64Array {
  const out = new Float64Array(2 * indices.length);
  for (let i = 0; i < out.length; i++) out[i] = pairs[2 * indices[i >> 1] + (i & 1)];
  return out;
}

/** The exact sum of the values in each of `count` groups. */
export function sumsBy(keys: Int32Array, count: number, values: Numbers): Float64Array {
  return sumsOfSummands(keys, count, summandsOf(values));
}

function sumsOfSummands(keys: Int32Array, count: number, summands: Summands): Float64Array {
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

/** The exact sum of all the values. */
export function sumOf(values: Numbers): number {
  return sumsBy(new Int32Array(values.length), 1, values)[0];
}

export function addUp(keys: Int32Array, units: Numbers, sums: Float64Array): Float64Array {
  for (let i = 0; i < keys.length; i++) sums[keys[i]] += units[i];
  return sums;
}

/** The exact sum of some of the values. */
export function sumAt(values: Numbers, indices: Int32Array): number {
  return sumsOfSummands(new Int32Array(indices.length), 1, gatherSummands(summandsOf(values), indices))[0];
}
