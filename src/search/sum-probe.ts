// A twin of the general peeling for the commonest search, which it makes about twenty times as fast on three ways and a million
// links. A removed node reads its neighbours in a row, where the general loop has a cache miss for each column of each
// link; and going back is one copy.

import {firstWhere, type Numbers} from "../base/arrays.js";
import {quotient} from "../base/decimals.js";
import {PIECE} from "../base/progress.js";
import {onPart} from "../network/part.js";
import {peeledWays} from "../peeling/problem.js";
import {isOpen} from "../properties/condition.js";
import {narrowed} from "../table/column.js";
import {type FixedPoint, powerOfTen} from "../table/fixed-point.js";
import {summedWeight} from "./bundles.js";
import type {Candidate, Probe, Question} from "./candidate.js";
import {incidenceOf} from "./incidence.js";
import {type Neighbours, neighboursOf} from "./neighbours.js";

/** Beyond this many ends of a link, the lists of neighbours would take too much memory. */
const MOST_ENDS = 4;

/** So many lists are touched before they are read, so that their cache misses overlap. */
const BATCH = 32;

/** Takes what those loads read, so that they are not optimised away. */
const prefetched = new Int32Array(1);

/** Sums are in whole units. */
interface State {
  /** By node, how far its sum lies above its threshold. Once its links are cut, it is below any kept node's. */
  readonly slack: Numbers;
  /** By condition. */
  readonly mins: number[];
  /** That of the kept links. */
  weight: number;
}

/** Null unless the question is about one sum, and its numbers fit in 32 bits. The candidate passes, and is not changed. */
export function sumProbe({peeling, question}: Candidate): Probe | null {
  const {net, conditions, onStep} = question.problem;
  if (!isOneSum(question) || peeling.part.size * MOST_ENDS ** 2 >= 2 ** 31) return null;
  const summands = question.summed(summedWeight(net, conditions[0])!) as FixedPoint;
  const own = onPart(summands.units, peeling.part);
  const units = own instanceof Int32Array ? own : narrowed(own);
  if (!(units instanceof Int32Array) || !units.some((unit) => unit > 0)) return null;
  const lists = neighboursOf(incidenceOf(conditions, peeling.part), units, onStep);
  return new SumProbe(question, lists, powerOfTen(summands.decimals), peeling.checkpoint().mins);
}

/** Whether each peeled or counted node set has one condition, on all its ways, and all sum the same weight or count links. */
function isOneSum({problem, goal}: Question): boolean {
  const {net, conditions} = problem;
  const [weight, ...others] = new Set(conditions.map((own) => (own.within ? undefined : summedWeight(net, own))));
  const sets = new Set(conditions.map(({axis}) => axis.set));
  const ends = conditions.flatMap(({axis}) => axis.ways).length;
  const hasEachEndOnce = sets.size === conditions.length && ends === peeledWays(problem).length && ends <= MOST_ENDS;
  return weight !== undefined && others.length === 0 && hasEachEndOnce && goal.counts.every(({set}) => sets.has(set));
}

class SumProbe implements Probe {
  #state: State;
  /** Copies of the slack that are free to be used again. */
  readonly #spare: Numbers[] = [];
  readonly #queue: Int32Array;
  /** No threshold is above this, so no kept node's slack is below its opposite. */
  readonly #highest: number;
  /** The weight that must be kept. */
  readonly #needed: number;
  /** The positions of the open conditions. */
  readonly #open: readonly number[];
  /** The members that must be kept, by a condition's position. */
  readonly #counts: readonly {i: number; count: number}[];

  constructor(
    private readonly question: Question,
    private readonly lists: Neighbours,
    private readonly scale: number,
    mins: readonly number[]
  ) {
    const {problem, goal, total} = question;
    const {sums, weight} = lists;
    const sets = problem.conditions.map(({axis}) => axis.set);
    this.#highest = sums.reduce((most, sum) => Math.max(most, sum), 0) + 1;
    // Half the size is much less to copy, and to miss the cache in.
    const slack = this.#highest < 2 ** 29 ? new Int32Array(sums) : sums;
    this.#state = {slack, mins: mins.map(() => 0), weight};
    this.#queue = new Int32Array(lists.nodes);
    // Any weight shows that a link is left: either no threshold is above 0, or some members all have weight.
    this.#needed = firstWhere(1, weight + 1, (kept) => quotient(kept / scale, total) >= goal.share);
    this.#open = [...sets.keys()].filter((i) => isOpen(problem.conditions[i]));
    this.#counts = goal.counts.flatMap(({set, count}) => (count > 0 ? {i: sets.indexOf(set), count} : []));
    this.raise(mins, [...sets.keys()]);
  }

  get order(): readonly number[] {
    return this.#open.map((i) => (this.#state.mins[i] + leastKept(this.#slackOf(i))) / this.scale);
  }

  get margin(): number {
    const ratios = this.#counts.map(({i, count}) => countKept(this.#slackOf(i)) / count);
    return Math.log(Math.min(this.#state.weight / this.#needed, ...ratios));
  }

  raise(thresholds: readonly number[], which: readonly number[] = this.#open): boolean {
    const {lists, scale} = this;
    const {slack, mins, weight} = this.#state;
    const run = Float64Array.of(0, 0, weight);
    which.forEach((i, k) => {
      const rise = firstWhere(mins[i], this.#highest, (units) => units / scale >= thresholds[k]) - mins[i];
      if (rise > 0) run[1] = lower(slack, lists.offsets[i], lists.offsets[i + 1], rise, this.#queue, run[1]);
      mins[i] += rise;
    });
    do this.question.problem.onStep?.();
    while (cascade(lists, slack, -this.#highest - 1, this.#needed, this.#queue, run));
    this.#state.weight = run[2];
    return run[2] >= this.#needed && this.#counts.every(({i, count}) => countKept(this.#slackOf(i)) >= count);
  }

  mark(): (goesBack: boolean) => void {
    const {slack, mins, weight} = this.#state;
    const saved = {slack: this.#spare.pop() ?? slack.slice(), mins: [...mins], weight};
    saved.slack.set(slack);
    return (goesBack) => {
      this.#spare.push((goesBack ? this.#state : saved).slack);
      if (goesBack) this.#state = saved;
    };
  }

  compacted(): Probe {
    return this;
  }

  #slackOf(condition: number): Numbers {
    return this.#state.slack.subarray(this.lists.offsets[condition], this.lists.offsets[condition + 1]);
  }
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

/**
 * Removes the queued nodes, and those that then fail, until too little weight is left. `run` has how many are removed,
 * how many are queued, and that weight. Says whether it only paused, after a piece of the work.
 */
function cascade(
  {arity, starts, entries}: Neighbours,
  slack: Numbers,
  gone: number,
  needed: number,
  queue: Int32Array,
  run: Float64Array
): boolean {
  for (let work = 0; run[0] < run[1] && run[2] >= needed;) {
    if (work > PIECE) return true;
    const [from, to] = [run[0] | 0, Math.min(run[1], run[0] + BATCH) | 0];
    for (let i = from; i < to; i++)
      for (let at = starts[queue[i]]; at < starts[queue[i] + 1]; at += 16, work += 16) prefetched[0] ^= entries[at];
    if (arity === 3 && slack instanceof Int32Array)
      removeOfThree(from, to, starts, entries, slack, gone | 0, queue, run);
    else remove(from, to, arity, starts, entries, slack, gone, queue, run);
    run[0] = to;
  }
  return false;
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
      run[2] -= units;
      for (let k = 1; k < arity; k++) {
        const before = slack[entries[at + k]];
        slack[entries[at + k]] = before - units;
        if (Number(before >= 0) & Number(before < units)) queue[run[1]++] = entries[at + k];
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
      if (((slack[a] = ofA - units) & ~ofA) < 0) queue[run[1]++] = a;
      if (((slack[b] = ofB - units) & ~ofB) < 0) queue[run[1]++] = b;
    }
  }
  run[2] -= lost;
}

function leastKept(slack: Numbers): number {
  let least = Infinity;
  for (let node = 0; node < slack.length && least > 0; node++)
    if (Number(slack[node] < least) & Number(slack[node] >= 0)) least = slack[node];
  return least;
}

function countKept(slack: Numbers): number {
  let count = 0;
  for (let node = 0; node < slack.length; node++) count += Number(slack[node] >= 0);
  return count;
}
