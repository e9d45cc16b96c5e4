import {quotient} from "../base/decimals.js";
import {weightsOf} from "../network/weights.js";
import {type Checkpoint, Peeling, type Start, type Watchers} from "../peeling/peeling.js";
import type {Problem} from "../peeling/problem.js";
import type {Threshold} from "../peeling/threshold.js";
import {totalNodes, totalWeight} from "../peeling/totals.js";
import {type Summands, sumOf} from "../table/sums.js";
import {bundle, type Bundled} from "./bundles.js";
import type {Goal} from "./keep.js";

/** What a search for thresholds asks, in the form that is quickest to peel. */
export interface Question extends Bundled {
  readonly goal: Goal;
  /** What the goal's share is of, on each link; null for 1. */
  readonly weights: Summands | null;
  /** Their sum in the whole network. */
  readonly total: number;
}

export function questionOf(problem: Problem, goal: Goal): Question {
  const counted = goal.counts.map(({set}) => set);
  const bundled = bundle(problem, counted);
  const {net} = problem;
  if (goal.share === 0) return {...bundled, goal, weights: null, total: 0};
  const total = goal.weight === null ? net.linkCount : sumOf(weightsOf(net, goal.weight));
  return {
    ...bundled,
    goal,
    weights: goal.weight === null && !bundled.start ? null : bundled.summed(goal.weight),
    total
  };
}

/** What the search for the largest product needs of a core whose thresholds can rise, and go back. */
export interface Probe {
  /** The highest thresholds that give the same core. */
  readonly order: readonly number[];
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
  readonly #tests: readonly (() => boolean)[];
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
    this.#tests = [
      () => peeling.linkCount > 0,
      ...(goal.share > 0 ? [() => quotient(weight(), total) >= goal.share] : []),
      ...goal.counts.map(({set, count}) => {
        const members = totalNodes(peeling, set);
        return () => members() >= count;
      })
    ];
    peeling.settle(this.#watchers);
  }

  /** Whether the core has a link and keeps enough. If not, the peeling may have stopped short of it. */
  get passes(): boolean {
    for (const test of this.#tests) if (!test()) return false;
    return true;
  }

  get order(): number[] {
    return this.open.map((threshold) => threshold.least());
  }

  raise(mins: readonly number[]): boolean {
    for (let i = 0; i < mins.length; i++) this.open[i].raise(mins[i]);
    this.peeling.settle(this.#watchers);
    return this.passes;
  }

  mark(): (goesBack: boolean) => void {
    const checkpoint = this.peeling.checkpoint();
    return (goesBack) => goesBack && this.undo(checkpoint);
  }

  undo(checkpoint: Checkpoint): void {
    this.peeling.undo(checkpoint);
    for (const test of this.#tests) test();
  }

  /** Itself; or if little is left, a copy of that alone, in which steps are cheaper. The copy cannot go back further. */
  compacted(): Candidate {
    const {peeling} = this;
    return peeling.isSparse ? new Candidate(this.question, peeling.checkpoint().mins, peeling.remainder()) : this;
  }
}
