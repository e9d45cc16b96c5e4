// The loops of the peeling by sums. A node's slack is how far its sum lies above its threshold. One whose slack falls
// below 0 is queued. When its turn comes its slack is set to `gone`, and each link that has no such end yet is cut.

import type {Numbers} from "../base/arrays.js";
import {PIECE} from "../base/progress.js";
import type {Neighbours} from "./neighbours.js";

/** So many lists are touched before they are read, so that their cache misses overlap. */
const BATCH = 32;

/** Takes what those loads read, so that they are not optimised away. */
const prefetched = new Int32Array(1);

/** The places of a run's counters: how many nodes it has queued, and the weight that it has cut. */
const [QUEUED, LOST] = [0, 1];

/**
 * Raises each condition's threshold by so much, removes the nodes that fail, and returns the weight that is lost. It
 * stops short once that is above `spare`. `queue` has room for all nodes, and `gone` is below every other slack.
 */
export function cascade(
  {arity, offsets, starts, entries}: Neighbours,
  slack: Numbers,
  rises: readonly number[],
  {spare, queue, gone, onStep}: {spare: number; queue: Int32Array; gone: number; onStep?: () => void}
): number {
  const run = new Float64Array(2);
  for (const [i, by] of rises.entries())
    if (by > 0) run[QUEUED] = lower(slack, offsets[i], offsets[i + 1], by, queue, run[QUEUED] | 0);
  onStep?.();
  for (let from = 0, work = 0; from < run[QUEUED] && run[LOST] <= spare;) {
    const to = Math.min(run[QUEUED], from + BATCH) | 0;
    work += prefetch(from, to, starts, entries, queue);
    if (arity === 3 && slack instanceof Int32Array)
      removeOfThree(from, to, starts, entries, slack, gone | 0, queue, run);
    else remove(from, to, arity, starts, entries, slack, gone, queue, run);
    from = to;
    if (work < PIECE) continue;
    work = 0;
    onStep?.();
  }
  return run[LOST];
}

/** Lowers the slack of a range of nodes, and queues those that now fail. */
function lower(slack: Numbers, from: number, to: number, by: number, queue: Int32Array, count: number): number {
  for (let node = from; node < to; node++) {
    const before = slack[node];
    slack[node] = before - by;
    if (Number(before >= 0) & Number(before < by)) queue[count++] = node;
  }
  return count;
}

/** Touches the lists of some queued nodes, and returns their length. */
function prefetch(from: number, to: number, starts: Int32Array, entries: Int32Array, queue: Int32Array): number {
  let length = 0;
  for (let i = from; i < to; i++) {
    const start = starts[queue[i]];
    const stop = starts[queue[i] + 1];
    for (let at = start; at < stop; at += 16) prefetched[0] ^= entries[at];
    length += stop - start;
  }
  return length;
}

function remove(
  from: number,
  to: number,
  arity: number,
  starts: Int32Array,
  entries: Int32Array,
  slack: Numbers,
  gone: number,
  queue: Int32Array,
  run: Float64Array
): void {
  for (let i = from; i < to; i++) {
    slack[queue[i]] = gone;
    for (let at = starts[queue[i]], stop = starts[queue[i] + 1]; at < stop; at += arity) {
      let isKept = 1;
      for (let k = 1; k < arity; k++) isKept &= Number(slack[entries[at + k]] > gone);
      if (isKept === 0) continue;
      const units = entries[at];
      run[LOST] += units;
      for (let k = 1; k < arity; k++) {
        const before = slack[entries[at + k]];
        slack[entries[at + k]] = before - units;
        if (Number(before >= 0) & Number(before < units)) queue[run[QUEUED]++] = entries[at + k];
      }
    }
  }
}

/** The same for three ends and small sums, with sign bits in place of branches. A search takes a third less time. */
function removeOfThree(
  from: number,
  to: number,
  starts: Int32Array,
  entries: Int32Array,
  slack: Int32Array,
  gone: number,
  queue: Int32Array,
  run: Float64Array
): void {
  let lost = 0;
  for (let i = from; i < to; i++) {
    slack[queue[i]] = gone;
    for (let at = starts[queue[i]], stop = starts[queue[i] + 1]; at < stop; at += 3) {
      const a = entries[at + 1];
      const b = entries[at + 2];
      const ofA = slack[a];
      const ofB = slack[b];
      const units = entries[at] & (((gone - ofA) & (gone - ofB)) >> 31);
      lost += units;
      if (((slack[a] = ofA - units) & ~ofA) < 0) queue[run[QUEUED]++] = a;
      if (((slack[b] = ofB - units) & ~ofB) < 0) queue[run[QUEUED]++] = b;
    }
  }
  run[LOST] += lost;
}
