import type {Numbers} from "../base/arrays.js";
import {tuplesOf} from "../base/tuples.js";
import {type Column, encode} from "../table/column.js";
import type {Network} from "./network.js";
import {columnNamed} from "./weights.js";

/** The stratum of each link. Strata are numbered from 0, and none is empty. */
export interface Strata {
  readonly of: Int32Array;
  readonly count: number;
}

/** Links share a stratum if they agree on some columns, and on the band of their weight. A missing value is a value. */
export function strataOf(length: number, columns: readonly Column[], weights: Numbers | null): Strata {
  const keys = columns.map((column) => encode(column).codes.map((code) => code + 1));
  const bands = weights ? bandsOf(weights) : {of: new Int32Array(length), count: Math.min(1, length)};
  if (keys.length === 0) return bands;
  const {of, firsts} = tuplesOf(length, [bands.of, ...keys]);
  return {of, count: firsts.length};
}

/** The columns that a `strata` option names. A mode stands for its ways. */
export function strataColumns({modes}: Network, names: readonly string[]): string[] {
  return [...new Set(names.flatMap((name) => (Object.hasOwn(modes, name) ? modes[name] : name)))];
}

/** The strata that an option names. */
export function strataNamed(net: Network, names: readonly string[] = [], weights: Numbers | null = null): Strata {
  const columns = strataColumns(net, names).map((name) => columnNamed(net, name, "in strata"));
  return strataOf(net.linkCount, columns, weights);
}

/** Four for each exponent that a double can have. */
const BANDS = 4 * 2048;

function bandsOf(weights: Numbers): Strata {
  const numbers = new Int32Array(2 * BANDS + 1).fill(-1);
  const of = new Int32Array(weights.length);
  let count = 0;
  for (let link = 0; link < of.length; link++) {
    const band = BANDS + bandOf(weights[link]);
    if (numbers[band] < 0) numbers[band] = count++;
    of[link] = numbers[band];
  }
  return {of, count};
}

const bits = new DataView(new ArrayBuffer(8));

/**
 * floor(4 log₂ |w|) plus a constant, with the sign of w; 0 and NaN have bands of their own. It is read from the bits,
 * since hosts may round a logarithm differently.
 */
function bandOf(weight: number): number {
  if (weight === 0) return 0;
  if (Number.isNaN(weight)) return BANDS;
  bits.setFloat64(0, Math.abs(weight));
  const high = bits.getInt32(0);
  const fraction = 1 + (high & 0xfffff) / 2 ** 20 + bits.getUint32(4) / 2 ** 52;
  const quarter =
    Number(fraction >= 1.189207115002721) + Number(fraction >= Math.SQRT2) + Number(fraction >= 1.681792830507429);
  const band = 4 * (high >> 20) + quarter + 1;
  return weight < 0 ? -band : band;
}
