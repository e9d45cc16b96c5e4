import {asFull} from "../../table/column.js";
import {LIMITS} from "../limits.js";
import {decodeField} from "./field.js";

/** A field of up to this many bytes is its own key, in three words with its length. A longer one's key is its hash. */
const SHORT = 11;
const LONG = -1;

/** Words in a slot: the key, and the code + 1. */
const SLOT = 4;

/** The most fields that `add` takes at once. */
export const BATCH = 256;

/** How many bytes must follow a field's start, since keys are read in whole words. */
export const MARGIN = 12;

/** The fields of a batch, as in the slots, but with the hash in place of the code. `findKnown` reads one ahead. */
const keys = new Int32Array((BATCH + 1) * SLOT);

/** The slots of so many fields stay in the cache. */
const CACHED = 2000;

/** By a short field's length, which bytes of each of the words belong to it. */
const MASKS = new Int32Array(new Uint8Array((SHORT + 1) * 16).map((_, at) => (at % 16 < at >> 4 ? 0xff : 0)).buffer);

/** All that is needed of a column once it has been read. */
export interface Filed {
  readonly count: number;
  readonly isFull: boolean;
  readonly codes: Int32Array;
  readonly arena: DataView;
  readonly offsets: Uint32Array;
}

/**
 * One column's fields, as codes. Equal bytes get equal codes, and no string is made until a distinct field is asked
 * for. All of it lives in typed arrays, outside the JavaScript heap. The time goes to cache misses, so a short field is
 * found with one, and fields are looked up in batches, whose misses overlap.
 */
export class Interner {
  /** The number of distinct fields. */
  count = 0;
  /** Only there so that the loads which warm the cache are not optimised away. */
  warmth = 0;
  #isFull = true;
  #codes: Int32Array = new Int32Array(BATCH);
  #length = 0;
  #arena: DataView = new DataView(new ArrayBuffer(256));
  /** Where each distinct field starts in the arena. */
  #offsets: Uint32Array = new Uint32Array(64);
  #slots = new Int32Array(32 * SLOT);
  readonly #seed = (Math.random() * 2 ** 30) | 0;

  /** Appends `count` fields, whose starts and stops are `stride` apart from `bounds[at]`. An empty one gets the code -1. */
  add(text: DataView, bounds: Int32Array, at: number, stride: number, count: number): void {
    if (this.#length + count > this.#codes.length) this.#codes = grown(this.#codes, this.#length + count);
    makeKeys(text, bounds, at, stride, count, this.#seed);
    if (this.count > CACHED) this.warmth = touch(this.#slots, count);
    const codes = this.#codes;
    const length = this.#length;
    for (let i = 0; (i = findKnown(this.#slots, i, count, codes, length)) < count; i++)
      codes[length + i] = this.#codeOf(SLOT * i, text, bounds, at + i * stride);
    this.#length += count;
  }

  /** Makes room for so many fields at once, since growing in steps would touch three times the memory. */
  reserve(length: number): void {
    if (length > 2 * this.#codes.length) this.#codes = grown(this.#codes, length);
  }

  get filed(): Filed {
    return {count: this.count, isFull: this.#isFull, codes: this.codes, arena: this.#arena, offsets: this.#offsets};
  }

  /** Takes what another thread has read. */
  adopt({count, isFull, codes, arena, offsets}: Filed): void {
    [this.count, this.#isFull, this.#codes, this.#length] = [count, isFull, codes, codes.length];
    [this.#arena, this.#offsets] = [arena, offsets];
  }

  get codes(): Int32Array {
    const codes = this.#codes.subarray(0, this.#length);
    return this.#isFull ? asFull(codes) : codes;
  }

  /** The distinct fields, if all are printable ASCII without quotes or apostrophes, and so stand for themselves. */
  bareFields(): string[] | null {
    const offsets = this.#offsets;
    if (offsets[this.count] > LIMITS.textBytes) return null;
    const text = decodeField(new Uint8Array(this.#arena.buffer), 0, offsets[this.count]);
    if (/[^ !#-&(-~]/.test(text)) return null;
    const fields = new Array<string>(this.count);
    for (let code = 0; code < fields.length; code++) fields[code] = text.slice(offsets[code], offsets[code + 1]);
    return fields;
  }

  /** Reads distinct fields, and holds on to no more than it needs for that. */
  reader(): (code: number) => string {
    const [arena, offsets] = [new Uint8Array(this.#arena.buffer), this.#offsets];
    return (code) => decodeField(arena, offsets[code], offsets[code + 1]);
  }

  #codeOf(key: number, text: DataView, bounds: Int32Array, at: number): number {
    if (keys[key + 2] === 0) {
      this.#isFull = false;
      return -1;
    }
    const slots = this.#slots;
    const mask = slots.length - SLOT;
    let slot = keys[key + 3] & mask;
    for (; slots[slot + 3] !== 0; slot = (slot + SLOT) & mask) {
      if (!hasKey(slots, slot, key)) continue;
      const code = slots[slot + 3] - 1;
      if (keys[key + 2] !== LONG || this.#holds(code, text, bounds[at], bounds[at + 1])) return code;
    }
    for (let i = 0; i < 3; i++) slots[slot + i] = keys[key + i];
    slots[slot + 3] = this.count + 1;
    return this.#store(text, bounds[at], bounds[at + 1]);
  }

  /** Compares a long field with one of the same length. */
  #holds(code: number, text: DataView, start: number, stop: number): boolean {
    const arena = this.#arena;
    const shift = this.#offsets[code] - start;
    for (let at = start; at < stop - 4; at += 4)
      if (text.getInt32(at, true) !== arena.getInt32(at + shift, true)) return false;
    return text.getInt32(stop - 4, true) === arena.getInt32(stop - 4 + shift, true);
  }

  #store(text: DataView, start: number, stop: number): number {
    const code = this.count++;
    const shift = this.#offsets[code] - start;
    const end = stop + shift;
    if (end >= 2 ** 31) throw new Error("a column holds more than 2 GB of distinct text, which is the limit");
    if (end + 4 > this.#arena.byteLength)
      this.#arena = new DataView(grown(new Uint8Array(this.#arena.buffer), end + 4).buffer);
    if (code + 2 > this.#offsets.length) this.#offsets = grown(this.#offsets, code + 2);
    for (let at = start; at < stop; at += 4) this.#arena.setInt32(at + shift, text.getInt32(at, true), true);
    this.#offsets[code + 1] = end;
    if (1.5 * SLOT * this.count > this.#slots.length) this.#rehash();
    return code;
  }

  #rehash(): void {
    const old = this.#slots;
    const slots = (this.#slots = new Int32Array(2 * old.length));
    const mask = slots.length - SLOT;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 3] === 0) continue;
      let slot = hashOf(this.#seed, old[from], old[from + 1], old[from + 2]) & mask;
      while (slots[slot + 3] !== 0) slot = (slot + SLOT) & mask;
      for (let i = 0; i < SLOT; i++) slots[slot + i] = old[from + i];
    }
  }
}

function makeKeys(text: DataView, bounds: Int32Array, at: number, stride: number, count: number, seed: number): void {
  for (let key = 0; key < SLOT * count; key += SLOT, at += stride) {
    const start = bounds[at];
    const length = bounds[at + 1] - start;
    let a = seed;
    let b = length;
    let c = LONG;
    if (length <= SHORT) {
      a = text.getInt32(start, true) & MASKS[4 * length];
      b = text.getInt32(start + 4, true) & MASKS[4 * length + 1];
      c = (text.getInt32(start + 8, true) & MASKS[4 * length + 2]) | (length << 24);
    } else {
      for (let i = start + length - 4; i > start; i -= 4) a = mix(a, text.getInt32(i, true));
      a = mix(a, text.getInt32(start, true));
    }
    keys[key] = a;
    keys[key + 1] = b;
    keys[key + 2] = c;
    keys[key + 3] = hashOf(seed, a, b, c);
  }
}

function touch(slots: Int32Array, count: number): number {
  const mask = slots.length - SLOT;
  let warmth = 0;
  for (let key = 0; key < SLOT * count; key += SLOT) warmth ^= slots[keys[key + 3] & mask];
  return warmth & 1;
}

/** Writes the codes of the keys from `i` on, after `length` others. Returns the first that is empty, long or new. */
function findKnown(slots: Int32Array, i: number, count: number, codes: Int32Array, length: number): number {
  const mask = slots.length - SLOT;
  for (let slot = keys[SLOT * i + 3]; i < count && keys[SLOT * i + 2] > 0;) {
    slot &= mask;
    if (hasKey(slots, slot, SLOT * i)) {
      codes[length + i++] = slots[slot + 3] - 1;
      slot = keys[SLOT * i + 3];
    } else if (slots[slot + 3] === 0) break;
    else slot += SLOT;
  }
  return i;
}

function hasKey(slots: Int32Array, slot: number, key: number): boolean {
  return ((slots[slot] ^ keys[key]) | (slots[slot + 1] ^ keys[key + 1]) | (slots[slot + 2] ^ keys[key + 2])) === 0;
}

function hashOf(seed: number, a: number, b: number, c: number): number {
  return mix(mix(mix(seed, a), b), c);
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function grown<T extends Int32Array | Uint32Array | Uint8Array>(array: T, needed: number): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(needed, 2 * array.length));
  larger.set(array);
  return larger;
}
