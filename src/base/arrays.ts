import {inPieces} from "./progress.js";

export type Numbers = Int32Array | Float64Array;

/** 0, 1, …, length − 1. */
export function range(length: number): Int32Array {
  const out = new Int32Array(length);
  for (let i = 0; i < length; i++) out[i] = i;
  return out;
}

/** `values[index]` for each of `indices`. */
export function gather<T extends Numbers | Uint8Array>(values: T, indices: ArrayLike<number>): T {
  if (values instanceof Int32Array && indices instanceof Int32Array) return gatherIntegers(values, indices) as T;
  const out = new (values.constructor as new (length: number) => T)(indices.length);
  for (let i = 0; i < out.length; i++) out[i] = values[indices[i]];
  return out;
}

/** The common case has its own loop, which V8 can compile for one kind of array. */
function gatherIntegers(values: Int32Array, indices: Int32Array): Int32Array {
  const out = new Int32Array(indices.length);
  for (let i = 0; i < out.length; i++) out[i] = values[indices[i]];
  return out;
}

/** As `gather`, into a plain array that is safe to hand out. */
export function pick<T>(values: ArrayLike<T>, indices: ArrayLike<number>): T[] {
  return Array.from(indices, (index) => detached(values[index]));
}

/** A date can be changed by whoever holds it, so one that comes in or goes out is copied. */
export function detached<T>(value: T): T {
  return value instanceof Date ? (new Date(value) as T) : value;
}

/** The positions of the flags that equal `flag`. */
export function flagged(flags: Uint8Array, flag: 0 | 1 = 1): Int32Array {
  const ones = countOf(flags);
  const out = new Int32Array(flag ? ones : flags.length - ones);
  for (let i = 0, count = 0; count < out.length; i++) {
    out[count] = i;
    count += 1 ^ flags[i] ^ flag;
  }
  return out;
}

/** The number of flags that are 1. */
export function countOf(flags: Uint8Array): number {
  let count = 0;
  for (let i = 0; i < flags.length; i++) count += flags[i];
  return count;
}

/** The least of the values whose flag is 1, or Infinity. */
export function leastFlagged(values: Numbers, flags: Uint8Array, from = 0, to: number = flags.length): number {
  let least = Infinity;
  for (let i = from; i < to; i++) if (Number(values[i] < least) & flags[i]) least = values[i];
  return least;
}

/** For each of `length` numbers its position in `indices`, or -1. */
export function positions(indices: ArrayLike<number>, length: number): Int32Array {
  const out = new Int32Array(length).fill(-1);
  for (let i = 0; i < indices.length; i++) out[indices[i]] = i;
  return out;
}

/** By bisection, the first whole number from `low` that passes a test which all later ones pass too; at most `high`. */
export function firstWhere(low: number, high: number, test: (number: number) => boolean): number {
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2);
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Items by key: those of key u are `items[starts[u]]` up to `items[starts[u + 1]]`. */
export interface Groups {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

export function itemsOf({starts, items}: Groups, key: number): Int32Array {
  return items.subarray(starts[key], starts[key + 1]);
}

/**
 * Counting sort of some items, or of all. An item is filed once under each column of `keys`, which run from 0 to
 * `count` − 1.
 */
export function group(
  keys: readonly Int32Array[],
  count: number,
  items: Int32Array | null = null,
  onStep?: () => void
): Groups {
  const length = (items ?? keys[0]).length;
  const starts = new Int32Array(count + 2);
  for (const key of keys) inPieces(length, onStep, (from, to) => countKeys(key, items, from, to, starts));
  for (let u = 2; u < starts.length; u++) starts[u] += starts[u - 1];
  const sorted = new Int32Array(keys.length * length);
  for (const key of keys) inPieces(length, onStep, (from, to) => fileItems(key, items, from, to, starts, sorted));
  return {starts, items: sorted};
}

function countKeys(key: Int32Array, items: Int32Array | null, from: number, to: number, starts: Int32Array): void {
  for (let i = from; i < to; i++) starts[key[items === null ? i : items[i]] + 2]++;
}

function fileItems(
  key: Int32Array,
  items: Int32Array | null,
  from: number,
  to: number,
  starts: Int32Array,
  sorted: Int32Array
): void {
  for (let i = from; i < to; i++) {
    const item = items === null ? i : items[i];
    sorted[starts[key[item] + 1]++] = item;
  }
}

/** Whether two lists hold the very same things. */
export function areSame(a: readonly unknown[] | undefined, b: readonly unknown[]): boolean {
  return a?.length === b.length && a.every((own, i) => own === b[i]);
}

/** A copy with room for `needed` items, and at least twice as long. */
export function grown<T extends Numbers | Uint8Array>(array: T, needed: number): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(needed, 2 * array.length));
  larger.set(array);
  return larger;
}

/** The least and the greatest number. Without any, the first is above the second. */
export function extentOf(numbers: Numbers): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < numbers.length; i++) {
    if (numbers[i] < low) low = numbers[i];
    if (numbers[i] > high) high = numbers[i];
  }
  return [low, high];
}

/** Arrays one after the other. A single one is not copied. */
export function concat<T extends Int32Array | Uint8Array = Uint8Array>(pieces: readonly T[]): T {
  if (pieces.length === 1) return pieces[0];
  const length = total(pieces, (piece) => piece.length);
  const whole = (pieces[0] instanceof Int32Array ? new Int32Array(length) : new Uint8Array(length)) as T;
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

/** The plain sum of some numbers, or of a number for each item. */
export function total<T>(items: readonly T[], numberOf: (item: T) => number = Number): number {
  return items.reduce((sum, item) => sum + numberOf(item), 0);
}

/** The number that occurs most often, and how often. Ties go to the larger number. */
export function commonest(numbers: Iterable<number>): {value: number; count: number} {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  const [value, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [0, 0];
  return {value, count};
}
