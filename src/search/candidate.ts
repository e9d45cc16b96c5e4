import {justAbove, quotient} from "../base/decimals.js";
import type {Network} from "../network/network.js";
import {weightsOf} from "../network/weights.js";
import {type Checkpoint, Peeling, type Start, type Watchers} from "../peeling/peeling.js";
import type {Problem} from "../peeling/problem.js";
import type {Threshold} from "../peeling/threshold.js";
import {totalNodes, totalWeight} from "../peeling/totals.js";
import {type Condition, isOpen} from "../properties/condition.js";
import {type Summands, summandsOf, sumOf} from "../table/sums.js";
import {bundle, type Bundled} from "./bundles.js";
import type {Goal} from "./keep.js";

/** What a search for thresholds asks, in the form that is quickest to peel. */
export interface Question extends Bundled {
  readonly goal: Goal;
  /** What the goal's share is of, on each link; null for 1. */
  readonly weights: Summands | null;
  /** Their sum in the whole network. */
  readonly total: number;
  /** By open condition, whether its values are sure to be whole numbers that can be counted through. */
  readonly isWhole: readonly boolean[];
}

export function questionOf(problem: Problem, goal: Goal): Question {
  const counted = goal.counts.map(({set}) => set);
  const bundled = bundle(problem, counted);
  const {net} = problem;
  const isWhole = problem.conditions.filter(isOpen).map((condition) => hasWholeValues(net, condition));
  if (goal.share === 0) return {...bundled, goal, isWhole, weights: null, total: 0};
  const total = goal.weight === null ? net.linkCount : sumOf(weightsOf(net, goal.weight));
  const isCounted = goal.weight === null && !bundled.start;
  return {...bundled, goal, isWhole, weights: isCounted ? null : bundled.summed(goal.weight), total};
}

function hasWholeValues(net: Network, {property: {definition}}: Condition): boolean {
  if (definition.share) return false;
  if (!("weight" in definition)) return definition.name === "degree" || definition.name === "diversity";
  const summands = summandsOf(weightsOf(net, definition.weight));
  return "units" in summands && summands.decimals === 0;
}

/** The least threshold for an open condition that a value fails. */
export function above({isWhole}: Question, condition: number, value: number): number {
  return isWhole[condition] ? value + 1 : justAbove(value);
}

/** What the search for the largest product needs of a core whose thresholds can rise, and go back. */
export interface Probe {
  /** The highest thresholds that give the same core. */
  readonly order: readonly number[];
  /** How much the core could still lose and pass, as the logarithm of a ratio. */
  readonly margin: number;
  /** Raises the thresholds that are lower than these, and says whether they pass. If not, it must go back. */
  raise(mins: readonly number[]): boolean;
  /** Remembers this moment. The result is called once, to go back to it or to forget it. */
  mark(): (goesBack: boolean) => void;
  compacted(): Probe;
}

/** The core at some thresholds for the open conditions, and whether they pass. They can rise, and go back. */
export class Candidate implements Probe {
  readonly peeling: Peeling;
  readonly open: readonly Threshold[];
  /** What the core has of each thing that it must keep, and how much of that it must. */
  readonly #demands: readonly {readonly has: () => number; readonly needs: number}[];
  readonly #watchers: Watchers = {goesOn: () => this.passes};

  constructor(
    readonly question: Question,
    mins?: readonly number[],
    start: Start | undefined = question.start
  ) {
    const {problem, goal, weights, total} = question;
    const peeling = (this.peeling = new Peeling(problem, mins, start));
    const weight = totalWeight(peeling, weights);
    this.open = peeling.open;
    this.#demands = [
      {has: () => peeling.linkCount, needs: 1},
      ...(goal.share > 0 ? [{has: () => quotient(weight(), total), needs: goal.share}] : []),
      ...goal.counts.map(({set, count}) => ({has: totalNodes(peeling, set), needs: count}))
    ];
    peeling.settle(this.#watchers);
  }

  /** Whether the core has a link and keeps enough. If not, the peeling may have stopped short of it. */
  get passes(): boolean {
    for (const {has, needs} of this.#demands) if (has() < needs) return false;
    return true;
  }

  get margin(): number {
    const margins = this.#demands.map(({has, needs}) => (needs > 0 ? Math.log(has() / needs) : Infinity));
    // The links are one demand in any case, but say little where there is another.
    return Math.min(...margins.slice(margins.slice(1).some(Number.isFinite) ? 1 : 0));
  }

  get order(): number[] {
    return this.open.map((threshold) => threshold.least());
  }

  raise(mins: readonly number[]): boolean {
    for (let i = 0; i < mins.length; i++) this.open[i].raise(mins[i]);
    this.peeling.settle(this.#watchers);
    return this.passes;
  }

  /**
   * The core at higher thresholds, or null if they fail. Once little is left it goes on in a copy, without the cost of taking
   * all the rest out of the values. This candidate must then go back before it is used again.
   */
  raised(mins: readonly number[]): Candidate | null {
    const {peeling} = this;
    for (let i = 0; i < mins.length; i++) this.open[i].raise(mins[i]);
    peeling.settle({goesOn: () => !peeling.isSparse && this.passes});
    const found = peeling.linkCount > 0 ? this.compacted() : this;
    return found.passes ? found : null;
  }

  mark(): (goesBack: boolean) => void {
    const checkpoint = this.peeling.checkpoint();
    return (goesBack) => goesBack && this.undo(checkpoint);
  }

  undo(checkpoint: Checkpoint): void {
    this.peeling.undo(checkpoint);
    for (const {has} of this.#demands) has();
  }

  /** Itself; or if little is left, a copy of that alone, in which steps are cheaper. The copy cannot go back further. */
  compacted(): Candidate {
    const {peeling} = this;
    return peeling.isSparse ? new Candidate(this.question, peeling.checkpoint().mins, peeling.remainder()) : this;
  }
}
