// The peeling by sums: a twin of the general peeling for conditions that all sum one weight or count links. A decomposition
// is two to three times as fast on it, because a removed node reads its neighbours in a row, where the general loop has a cache
// miss for each column of each link.
//
// A node whose sum falls below the floor is queued. When its turn comes, its sum is set to `gone`, which is below every
// other, and each of its links that has no such end yet is taken out of the sums of its other ends.

import type {Numbers} from "../base/arrays.js";
import {PIECE} from "../base/progress.js";
import type {Neighbours} from "./neighbours.js";

/** So many lists are touched before they are read, so that their cache misses overlap. */
const BATCH = 32;

/** Takes what those loads read, so that they are not optimised away. */
const prefetched = new Int32Array(1);

/** The loops add to it the weight of the links that they cut. */
const cut = new Float64Array(1);

export class Cascade {
  /** How many numbers of the lists it has read in all. */
  work = 0;
  #reported = 0;

  constructor(
    private readonly lists: Neighbours,
    /** It has room for all nodes. */
    private readonly queue: Int32Array,
    private readonly onStep?: () => void
  ) {}

  /**
   * Removes the queued nodes from `done` up to `count`, and all whose sum then falls below `floor`. It stops short once more
   * weight than `spare` is lost. Gives the lost weight, and the new end of the queue.
   */
  run(sums: Numbers, floor: number, done: number, count: number, spare = Infinity): {lost: number; count: number} {
    const {queue} = this;
    const {others, width, starts, entries, highest} = this.lists;
    const loop = sums instanceof Int32Array ? (LOOPS[others] ?? remove) : remove;
    let lost = 0;
    while (done < count && lost <= spare) {
      const to = Math.min(count, done + BATCH);
      this.work += prefetch(done, to, starts, entries, queue);
      cut[0] = 0;
      count = loop(done, to, count, queue, starts, entries, others, width, sums, floor, -highest - 1);
      lost += cut[0];
      done = to;
      if (this.work < this.#reported + PIECE) continue;
      this.#reported = this.work;
      this.onStep?.();
    }
    return {lost, count};
  }
}

/** Touches the lists of some queued nodes, and returns their length. */
function prefetch(from: number, to: number, starts: Int32Array, entries: Int32Array, queue: Int32Array): number {
  let length = 0;
  let bits = 0;
  for (let i = from; i < to; i++) {
    const start = starts[queue[i]];
    const stop = starts[queue[i] + 1];
    for (let at = start; at < stop; at += 16) bits ^= entries[at];
    length += stop - start;
  }
  prefetched[0] = bits;
  return length;
}

/** Removes the queued nodes from `from` up to `to`, and returns the new `count` of the queue. */
function remove(
  from: number,
  to: number,
  count: number,
  queue: Int32Array,
  starts: Int32Array,
  entries: Int32Array,
  others: number,
  width: number,
  sums: Numbers,
  floor: number,
  gone: number
): number {
  for (let i = from; i < to; i++) {
    sums[queue[i]] = gone;
    for (let at = starts[queue[i]], stop = starts[queue[i] + 1]; at < stop; at += width) {
      let isKept = 1;
      for (let k = 0; k < others; k++) isKept &= Number(sums[entries[at + k]] > gone);
      if (isKept === 0) continue;
      const units = width > others ? entries[at + others] : 1;
      cut[0] += units;
      for (let k = 0; k < others; k++) {
        const before = sums[entries[at + k]];
        sums[entries[at + k]] = before - units;
        if (Number(before >= floor) & Number(before - units < floor)) queue[count++] = entries[at + k];
      }
    }
  }
  return count;
}

// The same for two and for three ends, where the sums are small. Sign bits stand in for the branches that would often be
// mispredicted: x >> 31 has all bits set if x is negative, and none otherwise.

const removeOfTwo: typeof remove = (from, to, count, queue, starts, entries, _, width, sums, floor, gone) => {
  // It tells the compiler that they are integers, which it would otherwise check in each turn.
  floor |= 0;
  gone |= 0;
  width |= 0;
  for (let i = from; i < to; i++) {
    let lost = 0;
    sums[queue[i]] = gone;
    for (let at = starts[queue[i]], stop = starts[queue[i] + 1]; at < stop; at += width) {
      const a = entries[at];
      const ofA = sums[a];
      const units = (width > 1 ? entries[at + 1] : 1) & ((gone - ofA) >> 31);
      lost = (lost + units) | 0;
      if ((((sums[a] = (ofA - units) | 0) - floor) & ~(ofA - floor)) < 0) queue[count++] = a;
    }
    cut[0] += lost;
  }
  return count;
};

const removeOfThree: typeof remove = (from, to, count, queue, starts, entries, _, width, sums, floor, gone) => {
  // It tells the compiler that they are integers, which it would otherwise check in each turn.
  floor |= 0;
  gone |= 0;
  width |= 0;
  for (let i = from; i < to; i++) {
    let lost = 0;
    sums[queue[i]] = gone;
    for (let at = starts[queue[i]], stop = starts[queue[i] + 1]; at < stop; at += width) {
      const a = entries[at];
      const b = entries[at + 1];
      const ofA = sums[a];
      const ofB = sums[b];
      const units = (width > 2 ? entries[at + 2] : 1) & (((gone - ofA) & (gone - ofB)) >> 31);
      lost = (lost + units) | 0;
      if ((((sums[a] = (ofA - units) | 0) - floor) & ~(ofA - floor)) < 0) queue[count++] = a;
      if ((((sums[b] = (ofB - units) | 0) - floor) & ~(ofB - floor)) < 0) queue[count++] = b;
    }
    cut[0] += lost;
  }
  return count;
};

/** By the number of a link's other ends. */
const LOOPS = [remove, removeOfTwo, removeOfThree];
