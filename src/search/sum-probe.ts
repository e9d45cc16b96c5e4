// A twin of the general peeling for the commonest search, which it makes at least nine times as fast on three ways and a million
// links. A removed node reads its neighbours in a row, where the general loop has a cache miss for each column of each
// link; and going back is one copy.

import {firstWhere, type Numbers} from "../base/arrays.js";
import {quotient} from "../base/decimals.js";
import {onPart} from "../network/part.js";
import {peeledWays} from "../peeling/problem.js";
import {isOpen} from "../properties/condition.js";
import {narrowed} from "../table/column.js";
import {type FixedPoint, powerOfTen} from "../table/fixed-point.js";
import {sumOf} from "../table/sums.js";
import {summedWeight} from "./bundles.js";
import type {Candidate, Probe, Question} from "./candidate.js";
import {cascade} from "./cascade.js";
import {incidenceOf} from "./incidence.js";
import {type Neighbours, neighboursOf, sumsIn} from "./neighbours.js";

/** Beyond this many ends of a link, the lists of neighbours would take too much memory. */
const MOST_ENDS = 4;

/** What stays the same during a search. Sums are in whole units. */
interface Search {
  readonly lists: Neighbours;
  /** The positions of the open conditions. */
  readonly open: readonly number[];
  /** The units in 1. */
  readonly scale: number;
  /** Above every sum. No threshold is higher. */
  readonly highest: number;
  /** The weight that must be kept, and by condition, the members. */
  readonly needed: number;
  readonly counts: readonly number[];
  readonly onStep?: () => void;
}

interface State {
  /** By node, how far its sum lies above its threshold. It is kept if that is 0 or more. */
  readonly slack: Numbers;
  /** By condition. */
  readonly mins: readonly number[];
  /** That of the kept links. */
  readonly weight: number;
}

/** Null unless the question is about one sum, and its numbers fit in 32 bits. The candidate passes, and is not changed. */
export function sumProbe({peeling, question}: Candidate): Probe | null {
  const {problem, goal, total} = question;
  const {net, conditions, onStep} = problem;
  if (!isOneSum(question) || peeling.part.size * MOST_ENDS ** 2 >= 2 ** 31) return null;
  const summands = question.summed(summedWeight(net, conditions[0])!) as FixedPoint;
  const own = onPart(summands.units, peeling.part);
  const units = own instanceof Int32Array ? own : narrowed(own);
  const weight = sumOf(units);
  if (!(units instanceof Int32Array) || weight === 0) return null;

  const lists = neighboursOf(incidenceOf(conditions, peeling.part), units, onStep);
  const sums = sumsIn(lists);
  const highest = sums.reduce((most, sum) => Math.max(most, sum), 0) + 1;
  const scale = powerOfTen(summands.decimals);
  // Any weight shows that a link is left: either no threshold is above 0, or some members all have weight.
  const needed = firstWhere(1, weight + 1, (kept) => quotient(kept / scale, total) >= goal.share);
  const open = [...conditions.keys()].filter((i) => isOpen(conditions[i]));
  const countOf = (set: number): number => Math.max(0, ...goal.counts.map((own) => (own.set === set ? own.count : 0)));
  const counts = conditions.map(({axis}) => countOf(axis.set));
  // Half the size is much less to copy, and to miss the cache in.
  const slack = highest < 2 ** 29 ? new Int32Array(sums) : sums;
  const probe = new SumProbe(
    {lists, open, scale, highest, needed, counts, onStep},
    {slack, mins: conditions.map(() => 0), weight}
  );
  probe.raise(peeling.checkpoint().mins, [...conditions.keys()]);
  return probe;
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
  /** Copies of the slack that are free to be used again. */
  readonly #spare: Numbers[] = [];
  readonly #queue: Int32Array;

  constructor(
    private readonly search: Search,
    private state: State
  ) {
    this.#queue = new Int32Array(search.lists.nodes);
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
    const {lists, scale, highest, needed, onStep} = this.search;
    const {slack, mins: before, weight} = this.state;
    const mins = before.map((min, i) => {
      const threshold = thresholds[which.indexOf(i)] ?? 0;
      return firstWhere(min, highest, (units) => units / scale >= threshold);
    });
    const rises = mins.map((min, i) => min - before[i]);
    const lost = cascade(lists, slack, rises, {spare: weight - needed, queue: this.#queue, gone: -highest - 1, onStep});
    this.state = {slack, mins, weight: weight - lost};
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
    return this.state.slack.subarray(offsets[condition], offsets[condition + 1]);
  }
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
