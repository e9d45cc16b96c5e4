import {grown} from "../../../base/arrays.js";
import {BATCH, type Batch, type Lookup, MASKS} from "./batch.js";
import type {DistinctFields} from "./distinct.js";

/** The most bytes before the digits, and the most digits. */
const PREFIX = 8;
const DIGITS = 9;

/** The table may have so many places for each distinct field, and so many more. */
const SPREAD = 16;
const SPARE = 1024;

const ZERO = 48;

/** The places of a batch's fields. */
const places = new Int32Array(BATCH);

/**
 * Takes fields that are one prefix and then digits, such as 123 or tt0111161, as the IDs of large files mostly are. The
 * digits give a place in a table, which is several times smaller than one of hashes, and so stays in the cache.
 */
export class ByNumber implements Lookup {
  /** By place, the code + 1. Place 0 stays empty. */
  #table: Int32Array = new Int32Array(1);
  /** The prefix: its length, and its bytes in two words. */
  readonly #prefix: readonly [number, number, number];

  /** Null unless all the fields so far fit. */
  static of(fields: DistinctFields): ByNumber | null {
    const lookup = new ByNumber(fields);
    for (let first = 0; first < fields.count; first += BATCH) {
      const count = lookup.#makePlaces(fields.batch(first));
      for (let i = 0; i < count; i++) if (!lookup.#put(places[i], first + i)) return null;
    }
    return fields.count > 0 ? lookup : null;
  }

  private constructor(private readonly fields: DistinctFields) {
    const {arena, offsets} = fields;
    let length = offsets[1];
    while (length > 0 && (arena.getUint8(length - 1) - ZERO) >>> 0 < 10) length--;
    length = Math.min(length, PREFIX);
    const wordAt = (i: number): number => arena.getInt32(4 * i, true) & MASKS[4 * length + i];
    this.#prefix = [length, wordAt(0), wordAt(1)];
  }

  find(batch: Batch, codes: Int32Array): number {
    const {text, bounds, at, stride} = batch;
    const count = this.#makePlaces(batch);
    for (let i = 0; (i = findKnown(this.#table, i, count, codes)) < count; i++) {
      const start = bounds[at + i * stride];
      const stop = bounds[at + i * stride + 1];
      if (start < stop && !this.#put(places[i], this.fields.count)) return i;
      codes[i] = this.fields.add(text, start, stop);
    }
    return count;
  }

  #makePlaces({text, bounds, at, stride, count}: Batch): number {
    const [length, low, high] = this.#prefix;
    makePlaces(text, bounds, at, stride, count, length, low, high);
    return count;
  }

  /** Says whether the table can have that place. */
  #put(place: number, code: number): boolean {
    if (place === 0) return false;
    if (place >= this.#table.length) {
      if (place > SPREAD * this.fields.count + SPARE) return false;
      this.#table = grown(this.#table, place + 1);
    }
    this.#table[place] = code + 1;
    return true;
  }
}

/** The digits count from 1 to 10, so that 7 and 007 get different places. A field that does not fit gets 0. */
function makePlaces(
  text: DataView,
  bounds: Int32Array,
  at: number,
  stride: number,
  count: number,
  length: number,
  low: number,
  high: number
): void {
  const lowMask = MASKS[4 * length];
  const highMask = MASKS[4 * length + 1];
  for (let i = 0; i < count; i++, at += stride) {
    const start = bounds[at];
    const stop = bounds[at + 1];
    let mismatch =
      ((text.getInt32(start, true) & lowMask) ^ low) | ((text.getInt32(start + 4, true) & highMask) ^ high);
    let place = 0;
    if (stop - start <= length + DIGITS) {
      for (let byte = start + length; byte < stop; byte++) {
        const digit = text.getUint8(byte) - ZERO;
        mismatch |= (digit | (9 - digit)) >> 31;
        place = (Math.imul(place, 10) + digit + 1) | 0;
      }
    }
    places[i] = mismatch === 0 ? place : 0;
  }
}

/** Writes the codes of the places from `i` on. Returns the first that has none. */
function findKnown(table: Int32Array, i: number, count: number, codes: Int32Array): number {
  for (; i < count && places[i] < table.length && table[places[i]] !== 0; i++) codes[i] = table[places[i]] - 1;
  return i;
}
