import {fromUnits, totalUnits} from "./fixed-point.js";

// Sums of numbers with their residues, for many groups at once. A group has four doubles: the sum as `high + low`, a
// bound on its error in units of 2^-52, and how many of its numbers are not 0. That nearly always settles which double
// is nearest to the exact sum.

export const SLOTS = 4;

/** A residue's own error, relative to its number, in those units. */
const RESIDUE_ERROR = 2 ** -37;

/** Adds number `item` of some pairs to a group; with a `sign` of -1, takes it out. */
export function addLong(sums: Float64Array, group: number, pairs: Float64Array, item: number, sign: number): void {
  const at = SLOTS * group;
  const value = sign * pairs[2 * item];
  const before = sums[at];
  const high = before + value;
  const added = high - before;
  const low = sums[at + 1] + (before - (high - added) + (value - added) + sign * pairs[2 * item + 1]);
  sums[at] = high;
  sums[at + 1] = low;
  sums[at + 2] += Math.abs(low) + RESIDUE_ERROR * (Math.abs(value) + 2 ** -14 * Math.abs(high));
  sums[at + 3] += sign * Number(value !== 0);
}

export function addAllLong(sums: Float64Array, keys: Int32Array, pairs: Float64Array): void {
  for (let item = 0; item < keys.length; item++) addLong(sums, keys[item], pairs, item, 1);
}

/** The double that is nearest to a group's sum, or NaN if the error leaves that in doubt. */
export function roundedLong(sums: Float64Array, group: number): number {
  const at = SLOTS * group;
  if (sums[at + 3] === 0) return 0;
  const high = sums[at];
  const low = sums[at + 1];
  // Near the smallest doubles, a residue is no longer right to its last place.
  const error = 2 ** -52 * (sums[at + 2] + Math.abs(low)) + 2 ** -1000;
  const below = high + (low - error);
  return below === high + (low + error) ? below : NaN;
}

/** Sums a group anew from its items, which clears the error of those that came and went; and if need be, in bigints. */
export function resumLong(sums: Float64Array, group: number, pairs: Float64Array, items: Int32Array): number {
  sums.fill(0, SLOTS * group, SLOTS * (group + 1));
  for (const item of items) addLong(sums, group, pairs, item, 1);
  const rounded = roundedLong(sums, group);
  if (!Number.isNaN(rounded)) return rounded;
  const {units, decimals} = totalUnits(Float64Array.from(items, (item) => pairs[2 * item]));
  return fromUnits(units, decimals);
}
