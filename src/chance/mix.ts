// Runs the Markov chain for long enough.
//
// A round has a new hash, a sweep of each stratum, and a few leaps. Without refusals one round would mix perfectly, as
// Fisher and Yates's shuffle does, so the share of swaps that the first round makes says how many are needed.

import type {Tick} from "../base/progress.js";
import type {Random} from "../base/random.js";
import {leap, type Pool, type Stratum, sweep, type Table} from "./moves.js";
import type {Plan} from "./plan.js";
import {enter, isTaken, keyOf, slotOf, slotsFor} from "./slots.js";

/** Rounds go on until about this share of the start would be left. docs/chance.md has the measurements. */
const LEFT = 0.001;
const MOST_ROUNDS = 200;
/**
 * A small table gets enough rounds for this many steps, up to `SMALL_ROUNDS`. They cost little, and its first round has
 * too few swaps to say how many it needs.
 */
const [SMALL_STEPS, SMALL_ROUNDS] = [50_000, 50];
/** Leaps matter only in a small table. Elsewhere they seldom meet the few rows that would need one. */
const [MOST_LEAPS, LEAP_ROWS] = [32, 12];

/** A star refuses every swap, and so would get the most rounds. From this many rows it is looked for, and left as it is. */
const GREAT_STAR = 1000;

export interface Mixed {
  /** By way, the end of each row. The order of a stratum's rows, and that of a row's pooled ends, is not yet random. */
  readonly ends: Int32Array[];
  readonly rounds: number;
  /** About what share of the plan's rows it still has; 0 where rows may repeat. */
  readonly unmoved: number;
}

export function mix(plan: Plan, random: Random, tick: Tick): Mixed {
  const table = tableOf(plan, random, tick);
  const strata = movingStrata(plan);
  const rows = plan.links.length;
  const leaps = strata.length === 0 ? 0 : Math.min(rows ** 2 / 2, MOST_LEAPS * Math.min(1, (LEAP_ROWS / rows) ** 2));
  let [rounds, sweeps] = [1, strata.map(() => 1)];
  for (let round = 0; round < rounds; round++) {
    rehash(table, plan);
    strata.forEach((stratum, s) => {
      const {pools} = stratum;
      // One way need not move, since the others are dealt to its ends. They take turns.
      for (let turn = round; turn < round + sweeps[s]; turn++)
        for (let p = 0; p < pools.length; p++) sweep(table, stratum, pools[p], Number(p === turn % pools.length));
    });
    for (let i = 0; i < leaps; i++) leap(table, strata);
    if (round === 0) ({rounds, sweeps} = scheduleOf(strata, rows));
    tick((0.95 * (round + 1)) / rounds);
  }
  return {ends: plan.ends.map((_, way) => columnOf(table, way)), rounds, unmoved: unmovedIn(table, plan)};
}

function tableOf({ends, links: {length}, isSimple}: Plan, random: Random, tick: Tick): Table {
  const width = ends.length + 1;
  const cells = new Int32Array(width * length);
  ends.forEach((own, way) => {
    for (let row = 0; row < length; row++) cells[width * row + way] = own[row];
  });
  let batches = 0;
  const onBatch = (): void => {
    if (++batches % 4096 === 0) tick();
  };
  return {onBatch, cells, width, slots: isSimple ? slotsFor(length) : null, salts: new Int32Array(ends.length), random};
}

function columnOf({cells, width}: Table, way: number): Int32Array {
  const column = new Int32Array(cells.length / width);
  for (let row = 0; row < column.length; row++) column[row] = cells[width * row + way];
  return column;
}

function movingStrata({ends, starts, poolsOf, loopless, isSimple}: Plan): Stratum[] {
  const poolOf = (ways: readonly number[]): Pool => {
    const mode = loopless.find((own) => own.includes(ways[0]));
    const minded = mode ?? (isSimple && ways.length > 1 ? ways : []);
    return {ways: Int32Array.from(ways), mode: Int32Array.from(minded), isLoopless: mode !== undefined};
  };
  const known = new Map<object, Pool[]>();
  const strata: Stratum[] = [];
  for (let s = 0; s + 1 < starts.length; s++) {
    const lists = poolsOf(s);
    if (starts[s + 1] - starts[s] < 2 || lists.length === 0) continue;
    if (!known.has(lists)) known.set(lists, lists.map(poolOf));
    const stratum = {start: starts[s], stop: starts[s + 1], pools: known.get(lists)!, tried: 0, made: 0};
    if (stratum.stop - stratum.start < GREAT_STAR || !isStar(ends, stratum)) strata.push(stratum);
  }
  return strata;
}

/** Whether the rows share all their ends but one, and must go on doing so. Swaps can then only change their order. */
function isStar(ends: readonly Int32Array[], {start, stop, pools}: Stratum): boolean {
  let free = 0;
  for (const {ways, isLoopless} of pools) {
    const columns = Array.from(ways, (way) => ends[way].subarray(start, stop));
    const isInAll = ([node]: Int32Array): boolean =>
      columns[0].every((_, row) => columns.some((column) => column[row] === node));
    // Where loops are allowed, a node that is in every row could move to be twice in one.
    free += ways.length - (ways.length === 1 || isLoopless ? columns.filter(isInAll).length : 0);
  }
  return free <= 1;
}

function rehash({cells, width, slots, salts, random}: Table, {alike}: Plan): void {
  if (!slots) return;
  for (const ways of alike) {
    const salt = random() * 2 ** 32;
    for (const way of ways) salts[way] = salt;
  }
  slots.fill(0);
  for (let at = 0; at < cells.length; at += width) cells[at + width - 1] = keyOf(cells, at, salts);
  for (let at = width - 1; at < cells.length; at += width) enter(slots, slotOf(slots, cells[at]));
}

/** How many rounds to make, and how often to sweep each stratum in a round, which is more often in a crowded one. */
function scheduleOf(strata: readonly Stratum[], rows: number): {rounds: number; sweeps: number[]} {
  const total = (count: "tried" | "made"): number => strata.reduce((sum, stratum) => sum + stratum[count], 1);
  const share = total("made") / total("tried");
  const rounds = Math.max(roundsFor(share), Math.min(SMALL_ROUNDS, Math.ceil(SMALL_STEPS / rows)));
  // A small stratum's own share says little, so it is drawn towards that of all.
  const needed = strata.map(({tried, made}) => roundsFor((made + 50 * share) / (tried + 50)));
  return {rounds, sweeps: needed.map((own) => Math.max(1, Math.round(own / rounds)))};
}

/**
 * What a round leaves of the start is about the share of swaps that it refuses. In a nearly full table it is less: a
 * swap needs two empty cells, so the share of the empty cells that move is about the root of that of the swaps.
 */
function roundsFor(share: number): number {
  const stuck = (1 - Math.sqrt(share)) * (1 + share);
  let rounds = 2;
  for (let left = stuck * stuck; left > LEFT && rounds < MOST_ROUNDS; left *= stuck) rounds++;
  return rounds;
}

/** About what share of the plan's rows the table still has, judged by a sample of them. */
function unmovedIn({slots, salts}: Table, {ends, links: {length}}: Plan): number {
  const count = Math.min(length, 10_000);
  const row = new Int32Array(ends.length);
  let found = 0;
  for (let i = 0; slots && i < count; i++) {
    for (let way = 0; way < row.length; way++) row[way] = ends[way][Math.floor((i * length) / count)];
    found += Number(isTaken(slots, slotOf(slots, keyOf(row, 0, salts))));
  }
  return found / Math.max(1, count);
}
