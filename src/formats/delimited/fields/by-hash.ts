import {BATCH, type Batch, type Lookup, MASKS} from "./batch.js";
import type {DistinctFields} from "./distinct.js";

/** A field of up to this many bytes is its own key, in three words with its length. A longer one's key is its hash. */
const SHORT = 11;
const LONG = -1;

/** Words in a slot: the key, and the code + 1. */
const SLOT = 4;

/** The slots of so many fields stay in the cache. */
const CACHED = 2000;

/** The fields of a batch, as in the slots, but with the hash in place of the code. `findKnown` reads one ahead. */
const keys = new Int32Array((BATCH + 1) * SLOT);

/** Takes any field. The time goes to cache misses, so a short field is found with one, and those of a batch overlap. */
export class ByHash implements Lookup {
  /** Only there so that the loads which warm the cache are not optimised away. */
  prefetched = 0;
  #slots: Int32Array = new Int32Array(32 * SLOT);
  readonly #seed = (Math.random() * 2 ** 30) | 0;

  constructor(private readonly fields: DistinctFields) {
    while (this.#isCrowded) this.#slots = new Int32Array(2 * this.#slots.length);
    for (let first = 0; first < fields.count; first += BATCH) {
      const count = this.#makeKeys(fields.batch(first));
      for (let i = 0; i < count; i++) put(this.#slots, keys, SLOT * i, keys[SLOT * i + 3], first + i);
    }
  }

  find(batch: Batch, codes: Int32Array): number {
    const {text, bounds, at, stride} = batch;
    const count = this.#makeKeys(batch);
    for (let i = 0; (i = findKnown(this.#slots, i, count, codes)) < count; i++)
      codes[i] = this.#codeOf(SLOT * i, text, bounds[at + i * stride], bounds[at + i * stride + 1]);
    return count;
  }

  get #isCrowded(): boolean {
    return 1.5 * SLOT * this.fields.count > this.#slots.length;
  }

  #makeKeys({text, bounds, at, stride, count}: Batch): number {
    makeKeys(text, bounds, at, stride, count, this.#seed);
    if (this.fields.count > CACHED) this.prefetched = touch(this.#slots, count);
    return count;
  }

  #codeOf(key: number, text: DataView, start: number, stop: number): number {
    const {fields} = this;
    if (start === stop) return fields.add(text, start, stop);
    const slots = this.#slots;
    const mask = slots.length - SLOT;
    let slot = keys[key + 3] & mask;
    for (; slots[slot + 3] !== 0; slot = (slot + SLOT) & mask) {
      if (!hasKey(slots, slot, key)) continue;
      const code = slots[slot + 3] - 1;
      if (keys[key + 2] !== LONG || fields.holds(code, text, start, stop)) return code;
    }
    const code = fields.add(text, start, stop);
    put(slots, keys, key, slot, code);
    if (this.#isCrowded) this.#slots = doubled(slots, this.#seed);
    return code;
  }
}

function doubled(old: Int32Array, seed: number): Int32Array {
  const slots = new Int32Array(2 * old.length);
  for (let from = 0; from < old.length; from += SLOT)
    if (old[from + 3] !== 0)
      put(slots, old, from, hashOf(seed, old[from], old[from + 1], old[from + 2]), old[from + 3] - 1);
  return slots;
}

/** Puts the key at `words[from]` into the first free slot from that of its hash. */
function put(slots: Int32Array, words: Int32Array, from: number, hash: number, code: number): void {
  const mask = slots.length - SLOT;
  let slot = hash & mask;
  while (slots[slot + 3] !== 0) slot = (slot + SLOT) & mask;
  for (let i = 0; i < 3; i++) slots[slot + i] = words[from + i];
  slots[slot + 3] = code + 1;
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
  let prefetched = 0;
  for (let key = 0; key < SLOT * count; key += SLOT) prefetched ^= slots[keys[key + 3] & mask];
  return prefetched & 1;
}

/** Writes the codes of the keys from `i` on. Returns the first that is empty, long or new. */
function findKnown(slots: Int32Array, i: number, count: number, codes: Int32Array): number {
  const mask = slots.length - SLOT;
  for (let slot = keys[SLOT * i + 3]; i < count && keys[SLOT * i + 2] > 0;) {
    slot &= mask;
    if (hasKey(slots, slot, SLOT * i)) {
      codes[i++] = slots[slot + 3] - 1;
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
