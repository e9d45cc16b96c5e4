// A twin of the general peeling for the commonest search, which it makes nine times as fast on three ways and a million
// links. A removed node reads its neighbours in a row, where the general loop has a cache miss for each column of each
// link; and going back is one copy.

import {countOf, firstWhere, gather, group, leastFlagged} from "../base/arrays.js";
import {quotient} from "../base/decimals.js";
import type {Flags} from "../network/selection.js";
import {peeledWays} from "../peeling/problem.js";
import {isOpen} from "../properties/condition.js";
import {narrowed} from "../table/column.js";
import {type FixedPoint, powerOfTen} from "../table/fixed-point.js";
import {summedWeight} from "./bundles.js";
import type {Candidate, Probe, Question} from "./candidate.js";
import {type Incidence, incidenceOf} from "./incidence.js";

/** Beyond this many ends of a link, the lists of neighbours would take too much memory. */
const MOST_ENDS = 4;

/** By node, an entry of `arity` numbers for each of its links: the weight, and the other ends. */
interface Neighbours {
  readonly arity: number;
  readonly starts: Int32Array;
  readonly entries: Int32Array;
}

interface State {
  /** By node, how far its sum lies above its threshold. */
  readonly slack: Float64Array;
  readonly kept: Uint8Array;
  /** The weight and the number of the kept links. */
  readonly totals: Float64Array;
  /** By condition, in units. */
  readonly mins: Float64Array;
  order?: number[];
}

/** Null unless the question is about one sum, and its numbers fit in 32 bits. */
export function sumProbe({peeling, question}: Candidate): Probe | null {
  const {net, conditions} = question.problem;
  if (!isOneSum(question)) return null;
  const summands = question.summed(summedWeight(net, conditions[0])!) as FixedPoint;
  const {part, flags} = peeling.remainder();
  const units = narrowed(Float64Array.from(gather(summands.units, part.links!)));
  if (!(units instanceof Int32Array) || part.size * MOST_ENDS ** 2 >= 2 ** 31) return null;
  return new SumProbe(question, incidenceOf(conditions, part), {...summands, units}, flags, peeling.checkpoint().mins);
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
  readonly #offsets: readonly number[];
  readonly #neighbours: Neighbours;
  readonly #queue: Int32Array;
  readonly #state: State;
  readonly #spare: State[] = [];
  readonly #scale: number;
  /** In units: all the weight, and what must be kept of it. */
  readonly #most: number;
  readonly #needed: number;
  /** The positions of the open conditions. */
  readonly #open: readonly number[];
  /** The members that must be kept, by a condition's position. */
  readonly #counts: readonly {i: number; count: number}[];

  constructor(
    {problem: {conditions}, goal, total}: Question,
    graph: Incidence,
    {units, decimals}: FixedPoint<Int32Array>,
    flags: Flags,
    mins: readonly number[]
  ) {
    const sets = conditions.map(({axis}) => axis.set);
    this.#offsets = graph.offsets;
    this.#neighbours = neighboursOf(graph, units);
    this.#queue = new Int32Array(graph.nodes);
    const kept = sets.map((set) => flags[set]!);
    this.#state = firstState(graph, units, kept);
    this.#scale = powerOfTen(decimals);
    this.#most = this.#state.totals[0];
    this.#needed = goal.share > 0 ? this.#leastUnits((value) => quotient(value, total) >= goal.share) : 0;
    this.#open = [...conditions.keys()].filter((i) => isOpen(conditions[i]));
    this.#counts = goal.counts.map(({set, count}) => ({i: sets.indexOf(set), count}));
    this.raise(mins, [...conditions.keys()]);
  }

  get order(): readonly number[] {
    const {slack, kept, mins} = this.#state;
    const offsets = this.#offsets;
    return (this.#state.order ??= this.#open.map(
      (i) => (mins[i] + leastFlagged(slack, kept, offsets[i], offsets[i + 1])) / this.#scale
    ));
  }

  raise(thresholds: readonly number[], which: readonly number[] = this.#open): boolean {
    const {slack, kept, totals, mins} = this.#state;
    const offsets = this.#offsets;
    let queued = 0;
    which.forEach((i, k) => {
      const rise = this.#leastUnits((value) => value >= thresholds[k]) - mins[i];
      if (rise <= 0) return;
      mins[i] += rise;
      queued = lower(slack, kept, offsets[i], offsets[i + 1], rise, this.#queue, queued);
    });
    if (queued > 0) this.#state.order = undefined;
    cascade(this.#neighbours, slack, kept, totals, this.#needed, this.#queue, queued);
    return (
      totals[1] > 0 &&
      totals[0] >= this.#needed &&
      this.#counts.every(({i, count}) => countOf(kept.subarray(offsets[i], offsets[i + 1])) >= count)
    );
  }

  mark(): (goesBack: boolean) => void {
    const saved = copy(this.#state, this.#spare.pop() ?? structuredClone(this.#state));
    return (goesBack) => {
      if (goesBack) copy(saved, this.#state);
      this.#spare.push(saved);
    };
  }

  compacted(): Probe {
    return this;
  }

  #leastUnits(isEnough: (value: number) => boolean): number {
    return firstWhere(0, this.#most + 1, (units) => isEnough(units / this.#scale));
  }
}

/** With every threshold at 0. `flags` has each condition's kept nodes. */
function firstState({nodes, arity, ends, offsets}: Incidence, units: Int32Array, flags: readonly Uint8Array[]): State {
  const slack = new Float64Array(nodes + 1);
  ends.forEach((node, arc) => (slack[node] += units[Math.floor(arc / arity)]));
  slack[nodes] = Infinity;
  const kept = new Uint8Array(nodes + 1).fill(1);
  flags.forEach((own, i) => kept.set(own, offsets[i]));
  const weight = units.reduce((sum, unit) => sum + unit, 0);
  return {slack, kept, totals: Float64Array.of(weight, units.length), mins: new Float64Array(flags.length)};
}

function copy(from: State, to: State): State {
  for (const name of ["slack", "kept", "totals", "mins"] as const) to[name].set(from[name]);
  to.order = from.order;
  return to;
}

function neighboursOf({nodes, arity, ends}: Incidence, units: Int32Array): Neighbours {
  const {starts, items} = group([ends], nodes + 1);
  const entries = new Int32Array(arity * ends.length);
  for (let i = 0, at = 0; i < items.length; i++) {
    const link = Math.floor(items[i] / arity);
    entries[at++] = units[link];
    for (let arc = link * arity; arc < (link + 1) * arity; arc++) if (arc !== items[i]) entries[at++] = ends[arc];
  }
  return {arity, starts: starts.map((start) => arity * start), entries};
}

/** Lowers the slack of a range of nodes, and queues those that now fail. */
function lower(
  slack: Float64Array,
  kept: Uint8Array,
  from: number,
  to: number,
  by: number,
  queue: Int32Array,
  count: number
): number {
  for (let node = from; node < to; node++) if (kept[node] & Number((slack[node] -= by) < 0)) queue[count++] = node;
  return count;
}

/** Removes the queued nodes, and those that then fail; but stops once too little weight is left. */
function cascade(
  {arity, starts, entries}: Neighbours,
  slack: Float64Array,
  kept: Uint8Array,
  totals: Float64Array,
  needed: number,
  queue: Int32Array,
  count: number
): void {
  let [weight, links] = totals;
  for (let done = 0; done < count && weight >= needed; done++) {
    const node = queue[done];
    kept[node] = 0;
    for (let at = starts[node], stop = starts[node + 1]; at < stop; at += arity) {
      let isKept = 1;
      for (let k = 1; k < arity; k++) isKept &= kept[entries[at + k]];
      if (isKept === 0) continue;
      const units = entries[at];
      weight -= units;
      links--;
      for (let k = 1; k < arity; k++) {
        const other = entries[at + k];
        const before = slack[other];
        slack[other] = before - units;
        if (Number(before >= 0) & Number(before < units)) queue[count++] = other;
      }
    }
  }
  totals[0] = weight;
  totals[1] = links;
}
