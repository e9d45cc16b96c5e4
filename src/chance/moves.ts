// The two moves of the Markov chain that shuffles rows which must not repeat, or must have no loops.
//
// Each is as likely as the move that undoes it, and one that would break a rule is refused but counts as a step. So in
// the long run all tables that the chain reaches are equally likely.

import type {Random} from "../base/random.js";
import {hash, isShared, isTaken, keyOf, moveTwo, slotOf, type Slots, toggle, wordOf} from "./slots.js";

/** The rows as they trade. */
export interface Table {
  /** Row after row: its ends, and then its key. */
  readonly cells: Int32Array;
  readonly width: number;
  /** Null where rows may repeat. */
  readonly slots: Slots | null;
  /** By way, what its hash starts from. */
  readonly salts: Int32Array;
  readonly random: Random;
  /** Called after each batch of steps. */
  readonly onBatch: () => void;
}

/** Ways whose ends change places. */
export interface Pool {
  readonly ways: Int32Array;
  /** The ways on which it matters if a row has a node twice. */
  readonly mode: Int32Array;
  /**
   * Whether loops are forbidden. Where they are allowed, they need Metropolis's rule: an edge can be written in two
   * orders and a loop in only one, so loops would otherwise be too rare.
   */
  readonly isLoopless: boolean;
}

export interface Stratum {
  readonly start: number;
  readonly stop: number;
  readonly pools: readonly Pool[];
  /** The swaps so far that would have changed something, and those of them that were made. */
  tried: number;
  made: number;
}

/** So many steps are drawn, and their rows and slots loaded, before any is taken, so that their cache misses overlap. */
const BATCH = 64;

/** A table of fewer cells stays in the cache. */
const CACHED = 50_000;

/** For each step of a batch, where its two rows start, and where its two ends are. */
const steps = new Int32Array(4 * BATCH);

/** Only there so that those loads are not optimised away. */
const loaded = new Int32Array(1);

/** A Fisher–Yates shuffle of a pool's ends, without the steps of its first `skipped` ways. */
export function sweep(table: Table, stratum: Stratum, pool: Pool, skipped: number): void {
  const {cells, width, slots, salts, random} = table;
  const {ways} = pool;
  const rows = Math.floor(BATCH / (ways.length - skipped));
  for (let row = stratum.start; row < stratum.stop && skipped < ways.length; row += rows) {
    const count = drawSteps(width, ways, skipped, row, Math.min(stratum.stop, row + rows), stratum.stop, random);
    if (cells.length > CACHED) loaded[0] ^= preload(cells, width, slots, salts[ways[0]], count);
    takeSteps(table, stratum, pool, count);
    table.onBatch();
  }
}

/** Gives each end of the rows from `from` to `to` itself or a later end, up to row `stop`, to swap with. */
function drawSteps(
  width: number,
  ways: Int32Array,
  skipped: number,
  from: number,
  to: number,
  stop: number,
  random: Random
): number {
  const size = ways.length;
  let count = 0;
  for (let row = from; row < to; row++) {
    for (let i = skipped; i < size; i++, count += 4) {
      const ahead = (i + random() * (size * (stop - row) - i)) | 0;
      const rowsAhead = (ahead / size) | 0;
      steps[count] = width * row;
      steps[count + 1] = width * (row + rowsAhead);
      steps[count + 2] = steps[count] + ways[i];
      steps[count + 3] = steps[count + 1] + ways[ahead - size * rowsAhead];
    }
  }
  return count;
}

function preload(cells: Int32Array, width: number, slots: Slots | null, salt: number, count: number): number {
  let bits = 0;
  for (let i = 0; i < count; i += 4) bits ^= cells[steps[i + 3]];
  for (let i = 0; slots !== null && i < count; i += 4) {
    const change = hash(cells[steps[i + 3]], salt) - hash(cells[steps[i + 2]], salt);
    const a = cells[steps[i] + width - 1];
    const b = cells[steps[i + 1] + width - 1];
    bits ^= wordOf(slots, a) ^ wordOf(slots, b) ^ wordOf(slots, (a + change) | 0) ^ wordOf(slots, (b - change) | 0);
  }
  return bits;
}

function takeSteps(table: Table, stratum: Stratum, pool: Pool, count: number): void {
  const {cells, width, slots, salts} = table;
  const salt = salts[pool.ways[0]];
  const key = width - 1;
  const mindsLoops = pool.mode.length > 0;
  let tried = 0;
  let made = 0;
  for (let i = 0; i < count; i += 4) {
    const a = steps[i];
    const b = steps[i + 1];
    const x = cells[steps[i + 2]];
    const y = cells[steps[i + 3]];
    if (x === y || a === b) continue;
    tried++;
    if (mindsLoops && !loopsAllow(table, pool, a, x, b, y)) continue;
    if (slots !== null) {
      const change = hash(y, salt) - hash(x, salt);
      const keyA = (cells[a + key] + change) | 0;
      const keyB = (cells[b + key] - change) | 0;
      const fromA = slotOf(slots, cells[a + key]);
      const fromB = slotOf(slots, cells[b + key]);
      if (!moveTwo(slots, fromA, fromB, slotOf(slots, keyA), slotOf(slots, keyB))) continue;
      cells[a + key] = keyA;
      cells[b + key] = keyB;
    }
    cells[steps[i + 2]] = y;
    cells[steps[i + 3]] = x;
    made++;
  }
  stratum.tried += tried;
  stratum.made += made;
}

/** Whether the row at `a` may give x for the y of the row at `b`. */
function loopsAllow(
  {cells, random}: Table,
  {mode, isLoopless}: Pool,
  a: number,
  x: number,
  b: number,
  y: number
): boolean {
  const after = (countIn(cells, a, mode, y) + 1) * (countIn(cells, b, mode, x) + 1);
  if (isLoopless) return after === 1;
  const before = countIn(cells, a, mode, x) * countIn(cells, b, mode, y);
  return after >= before || random() * before < after;
}

/** How often the row at `at` has a node on the first `count` of some ways. */
function countIn(cells: Int32Array, at: number, ways: Int32Array, node: number, count = ways.length): number {
  let times = 0;
  for (let i = 0; i < count; i++) times += Number(cells[at + ways[i]] === node);
  return times;
}

/**
 * Two or more swaps at once, of which only the outcome must keep the rules. Single swaps cannot turn a directed triangle
 * round, or make three loops of a triangle, and they miss some tables of three ways or of several strata.
 */
export function leap(table: Table, strata: readonly Stratum[]): void {
  const {cells, width, slots, salts, random} = table;
  const any = (count: number): number => (random() * count) | 0;
  const places: number[] = [];
  const rows: number[] = [];
  const rowPools: (readonly Pool[])[] = [];
  while (places.length < 4 || random() < 1 / 3) {
    const {start, stop, pools} = strata[any(strata.length)];
    const {ways} = pools[any(pools.length)];
    const first = any(stop - start);
    for (let i = 0; i < 2; i++) {
      const at = width * (start + (i === 0 ? first : (first + 1 + any(stop - start - 1)) % (stop - start)));
      places.push(at + ways[any(ways.length)]);
      if (!rows.includes(at)) rowPools[rows.push(at) - 1] = pools;
    }
  }
  const weigh = (): number => rows.reduce((product, at, i) => product * weightOf(cells, at, rowPools[i]), 1);
  const before = weigh();
  for (let i = 0; i < places.length; i += 2) swap(cells, places[i], places[i + 1]);
  if (random() * before < weigh() && (!slots || moveAll(table, slots, rows))) {
    for (const at of rows) cells[at + width - 1] = keyOf(cells, at, salts);
  } else {
    for (let i = places.length - 2; i >= 0; i -= 2) swap(cells, places[i], places[i + 1]);
  }
}

function swap(cells: Int32Array, here: number, there: number): void {
  const node = cells[here];
  cells[here] = cells[there];
  cells[there] = node;
}

/** In how many ways a row's pooled ends can change places and leave it as it is; 0 if it is a forbidden loop. */
function weightOf(cells: Int32Array, at: number, pools: readonly Pool[]): number {
  let weight = 1;
  for (const {mode, isLoopless} of pools) {
    for (let i = 1; i < mode.length; i++) {
      const earlier = countIn(cells, at, mode, cells[at + mode[i]], i);
      if (earlier > 0) weight *= isLoopless ? 0 : earlier + 1;
    }
  }
  return weight;
}

/** Moves rows from the slots of their keys to those of their ends, if all may. */
function moveAll({cells, width, salts}: Table, slots: Slots, rows: readonly number[]): boolean {
  const from = rows.map((at) => slotOf(slots, cells[at + width - 1]));
  const to = rows.map((at) => slotOf(slots, keyOf(cells, at, salts)));
  const isBlocked = (slot: number, i: number): boolean =>
    to.indexOf(slot) < i || (isTaken(slots, slot) && !from.includes(slot));
  if (to.some(isBlocked) || from.some((slot) => isShared(slots, slot))) return false;
  for (const slot of from) toggle(slots, slot);
  for (const slot of to) toggle(slots, slot);
  return true;
}
