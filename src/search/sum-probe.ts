import {countOf, gather} from "../base/arrays.js";
import {quotient} from "../base/decimals.js";
import type {Flags} from "../network/selection.js";
import {firstWeight, isOpen} from "../properties/condition.js";
import {narrowed} from "../table/column.js";
import {type FixedPoint, powerOfTen} from "../table/fixed-point.js";
import {isPlainSum, ones} from "./bundles.js";
import type {Candidate, Probe, Question} from "./candidate.js";
import {type Hypergraph, hypergraphOf} from "./hypergraph.js";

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

/**
 * The commonest search, which needs a thousand deep peelings on three ways: each node set has one condition, and all sum
 * the same weight or count links. Here a removed node reads its neighbours in a row, where the general loop has a cache
 * miss for each column of each link; and going back is one copy. Null for any other problem.
 */
export function sumProbe({peeling, question}: Candidate): Probe | null {
  const {net, conditions} = question.problem;
  const weight = firstWeight(conditions) ?? null;
  const sets = conditions.map(({axis}) => axis.set);
  const ends = net.setOf.filter((set) => sets.includes(set)).length;
  const isSum = conditions.every(
    (own) => isPlainSum(net, own) && (firstWeight([own]) ?? null) === weight && !own.within
  );
  const hasEachEndOnce =
    new Set(sets).size === sets.length && conditions.reduce((count, {axis}) => count + axis.ways.length, 0) === ends;
  if (!isSum || !hasEachEndOnce || ends > MOST_ENDS || !question.goal.counts.every(({set}) => sets.includes(set)))
    return null;
  const summands = (question.summed(weight) ?? ones(net)) as FixedPoint;
  const {part, flags} = peeling.remainder();
  const units = narrowed(Float64Array.from(gather(summands.units, part.links!)));
  if (!(units instanceof Int32Array) || part.size * ends * ends >= 2 ** 31) return null;
  const weights = {units, decimals: summands.decimals};
  return new SumProbe(question, hypergraphOf(conditions, part), weights, flags, peeling.checkpoint().mins);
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
    graph: Hypergraph,
    {units, decimals}: FixedPoint<Int32Array>,
    flags: Flags,
    mins: readonly number[]
  ) {
    const sets = conditions.map(({axis}) => axis.set);
    this.#offsets = graph.offsets;
    this.#neighbours = neighboursOf(graph, units);
    this.#queue = new Int32Array(graph.nodes);
    this.#state = firstState(
      graph,
      units,
      sets.map((set) => flags[set]!)
    );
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
      (i) => (mins[i] + leastOf(slack, kept, offsets[i], offsets[i + 1])) / this.#scale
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
    let [low, high] = [0, this.#most + 1];
    while (low < high) {
      const middle = low + Math.floor((high - low) / 2);
      if (isEnough(middle / this.#scale)) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

/** With every threshold at 0. `flags` has each condition's kept nodes. */
function firstState({nodes, arity, ends, offsets}: Hypergraph, units: Int32Array, flags: readonly Uint8Array[]): State {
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

function neighboursOf({nodes, arity, ends}: Hypergraph, units: Int32Array): Neighbours {
  const starts = new Int32Array(nodes + 3);
  for (let arc = 0; arc < ends.length; arc++) starts[ends[arc] + 2] += arity;
  for (let node = 2; node < starts.length; node++) starts[node] += starts[node - 1];
  const entries = new Int32Array(arity * ends.length);
  for (let link = 0; link < units.length; link++) {
    for (let arc = link * arity, stop = arc + arity; arc < stop; arc++) {
      let at = starts[ends[arc] + 1];
      entries[at++] = units[link];
      for (let other = stop - arity; other < stop; other++) if (other !== arc) entries[at++] = ends[other];
      starts[ends[arc] + 1] = at;
    }
  }
  return {arity, starts, entries};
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

function leastOf(slack: Float64Array, kept: Uint8Array, from: number, to: number): number {
  let least = Infinity;
  for (let node = from; node < to; node++) if (Number(slack[node] < least) & kept[node]) least = slack[node];
  return least;
}
