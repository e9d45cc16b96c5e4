// Tells whether a row may move without repeating another, and never compares rows.
//
// A row's key is the sum of its ends' hashes, and picks a slot. A row may move only from a slot that it has to itself,
// and only to an empty one. Equal rows have one slot, so no repeat can arise. A few harmless moves are refused too, but
// in both directions alike, so they favour no table; and the next hash allows them.

/** Two bits for each slot. */
export type Slots = Int32Array;

/** About four in this many swaps are refused for no reason. */
const SLOTS_PER_ROW = 48;
const TAKEN = 1;
const SHARED = 2;

export function slotsFor(rows: number): Slots {
  return new Int32Array(Math.min(2 ** 27, 64 + Math.ceil((SLOTS_PER_ROW * rows) / 16)));
}

export function hash(node: number, salt: number): number {
  let bits = Math.imul(node ^ salt, 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** The key of the row whose ends start at `at`. Ways with the same salt may come in any order. */
export function keyOf(ends: Int32Array, at: number, salts: Int32Array): number {
  let key = 0;
  for (let way = 0; way < salts.length; way++) key = (key + hash(ends[at + way], salts[way])) | 0;
  return key;
}

export function slotOf(slots: Slots, key: number): number {
  return ((key >>> 0) * slots.length * 2 ** -28) | 0;
}

/** The bits around a key's slot. */
export function wordOf(slots: Slots, key: number): number {
  return slots[slotOf(slots, key) >> 4];
}

function stateOf(slots: Slots, slot: number): number {
  return (slots[slot >> 4] >>> (slot << 1)) & (TAKEN | SHARED);
}

export function isTaken(slots: Slots, slot: number): boolean {
  return stateOf(slots, slot) !== 0;
}

export function isShared(slots: Slots, slot: number): boolean {
  return stateOf(slots, slot) > TAKEN;
}

/** Puts a row into a slot, which others may have too. */
export function enter(slots: Slots, slot: number): void {
  slots[slot >> 4] |= (TAKEN | ((stateOf(slots, slot) & TAKEN) * SHARED)) << (slot << 1);
}

/** Takes an empty slot, or frees one that a row had to itself. */
export function toggle(slots: Slots, slot: number): void {
  slots[slot >> 4] ^= TAKEN << (slot << 1);
}

/** Moves two rows to other slots, if they may. */
export function moveTwo(slots: Slots, fromA: number, fromB: number, toA: number, toB: number): boolean {
  // One branch for all four, so that their cache misses overlap.
  const blocked =
    ((stateOf(slots, fromA) | stateOf(slots, fromB)) & SHARED) | stateOf(slots, toA) | stateOf(slots, toB);
  if (blocked !== 0 || toA === toB) return false;
  toggle(slots, fromA);
  toggle(slots, fromB);
  toggle(slots, toA);
  toggle(slots, toB);
  return true;
}
