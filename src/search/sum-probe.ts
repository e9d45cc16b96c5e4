// The commonest search runs on the peeling by sums. It keeps each node's slack, which is how far its sum lies above its
// threshold, so that all nodes fail below 0. Going back is one copy of the slack.

import {firstWhere, gather, group, type Numbers, positions} from "../base/arrays.js";
import {quotient} from "../base/decimals.js";
import {Cascade} from "../peeling/cascade.js";
import {type Neighbours, neighboursOf} from "../peeling/neighbours.js";
import {commonWeight, type SummedLinks, summedLinks} from "../peeling/summed-links.js";
import {isOpen} from "../properties/condition.js";
import {type FixedPoint, powerOfTen} from "../table/fixed-point.js";
import {addUp, sumOf} from "../table/sums.js";
import type {Candidate, Probe} from "./candidate.js";

/** What stays the same during a search. Sums are in whole units. */
interface Search {
  readonly lists: Neighbours;
  /** The positions of the open conditions. */
  readonly open: readonly number[];
  /** The units in 1. */
  readonly scale: number;
  /** The weight that must be kept, and by condition, the members. */
  readonly needed: number;
  readonly counts: readonly number[];
  readonly onStep?: () => void;
}

interface State {
  readonly slack: Numbers;
  /** By condition. */
  readonly mins: readonly number[];
  /** That of the kept links. */
  readonly weight: number;
  /** By condition, its first node that is kept. Nodes are numbered by rising sum, so this skips most of those that are gone. */
  readonly firsts: readonly number[];
}

/** Null unless the question is about one sum, and counts only peeled nodes. The candidate passes, and is not changed. */
export function sumProbe({peeling, question}: Candidate): Probe | null {
  const {problem, goal, total} = question;
  const {conditions, onStep} = problem;
  const name = commonWeight(problem);
  if (name === undefined || goal.counts.some(({set}) => !peeling.nodes[set])) return null;
  const summands = name === null && !question.start ? null : (question.summed(name) as FixedPoint);
  const links = summedLinks(problem, peeling.part, summands?.units ?? null);
  const weight = links?.units ? sumOf(links.units) : peeling.part.size;
  if (!links || weight === 0) return null;

  const lists = neighboursOf(bySum(links, onStep), onStep);
  const scale = powerOfTen(summands?.decimals ?? 0);
  // Any weight shows that a link is left: either no threshold is above 0, or some members all have weight.
  const needed = firstWhere(1, weight + 1, (kept) => quotient(kept / scale, total) >= goal.share);
  const open = [...conditions.keys()].filter((i) => isOpen(conditions[i]));
  const countOf = (set: number): number => Math.max(0, ...goal.counts.map((own) => (own.set === set ? own.count : 0)));
  const counts = conditions.map(({axis}) => countOf(axis.set));
  const probe = new SumProbe(
    {lists, open, scale, needed, counts, onStep},
    {slack: lists.sums, mins: conditions.map(() => 0), weight, firsts: lists.offsets.slice(0, -1)}
  );
  probe.raise(peeling.checkpoint().mins, [...conditions.keys()]);
  return probe;
}

/** Sums are sorted into classes, of which so many make a doubling. */
const CLASSES = 16;

/** Renumbers each condition's nodes by rising sum, roughly. Those near a threshold then lie together, and so do the hubs. */
function bySum({sizes, columns, units}: SummedLinks, onStep?: () => void): SummedLinks {
  const weights = units ?? new Int32Array(columns[0].ends.length).fill(1);
  const sums = sizes.map((size) => new Float64Array(size + 1));
  for (const {ends, condition} of columns) addUp(ends, weights, sums[condition]);
  const numbers = sums.map((own) => {
    // The node that stands for nobody stays last.
    const keys = new Int32Array(own.fill(2 ** 54, -1).map((sum) => CLASSES * Math.log2(1 + sum)));
    return positions(group([keys], 55 * CLASSES, null, onStep).items, own.length);
  });
  const renumbered = columns.map(
    ({ends, condition}) => (onStep?.(), {ends: gather(numbers[condition], ends), condition})
  );
  return {sizes, columns: renumbered, units};
}

class SumProbe implements Probe {
  /** Copies of the slack that are free to be used again. */
  readonly #spare: Numbers[] = [];
  readonly #queue: Int32Array;
  readonly #cascade: Cascade;

  constructor(
    private readonly search: Search,
    private state: State
  ) {
    this.#queue = new Int32Array(state.slack.length);
    this.#cascade = new Cascade(search.lists, this.#queue, search.onStep);
  }

  get order(): readonly number[] {
    const {open, scale} = this.search;
    return open.map((i) => (this.state.mins[i] + leastKept(this.#slackOf(i))) / scale);
  }

  get margin(): number {
    const {counts, needed} = this.search;
    const ratios = counts.map((count, i) => (count > 0 ? countKept(this.#slackOf(i)) / count : Infinity));
    return Math.log(Math.min(this.state.weight / needed, ...ratios));
  }

  raise(thresholds: readonly number[], which: readonly number[] = this.search.open): boolean {
    const {lists, scale, needed, onStep} = this.search;
    const {slack, mins: before, weight, firsts} = this.state;
    const mins = before.map((min, i) => {
      const threshold = thresholds[which.indexOf(i)] ?? 0;
      return firstWhere(min, lists.highest, (units) => units / scale >= threshold);
    });
    let count = 0;
    for (const [i, min] of mins.entries())
      if (min > before[i])
        count = lower(slack, firsts[i], lists.offsets[i + 1] - 1, min - before[i], this.#queue, count);
    onStep?.();
    const {lost} = this.#cascade.run(slack, 0, 0, count, weight - needed);
    this.state = {slack, mins, weight: weight - lost, firsts: firsts.map((first) => firstKept(slack, first))};
    return weight - lost >= needed && this.margin >= 0;
  }

  mark(): (goesBack: boolean) => void {
    const saved = {...this.state, slack: this.#spare.pop() ?? this.state.slack.slice()};
    saved.slack.set(this.state.slack);
    return (goesBack) => {
      this.#spare.push((goesBack ? this.state : saved).slack);
      if (goesBack) this.state = saved;
    };
  }

  compacted(): Probe {
    return this;
  }

  #slackOf(condition: number): Numbers {
    const {offsets} = this.search.lists;
    return this.state.slack.subarray(this.state.firsts[condition], offsets[condition + 1] - 1);
  }
}

/** Lowers the slack of a range of nodes, and queues those that now fail. Returns the new `count` of the queue. */
function lower(slack: Numbers, from: number, to: number, by: number, queue: Int32Array, count: number): number {
  for (let node = from; node < to; node++) {
    const before = slack[node];
    slack[node] = before - by;
    if (Number(before >= 0) & Number(before < by)) queue[count++] = node;
  }
  return count;
}

/** The search ends at the latest with the node that stands for nobody, which never fails. */
function firstKept(slack: Numbers, from: number): number {
  while (slack[from] < 0) from++;
  return from;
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
