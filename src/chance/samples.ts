import {checkPositiveInteger} from "../base/errors.js";
import {counted, formatNumber} from "../base/text.js";
import type {Measurement} from "../calls/trial.js";
import type {Network} from "../network/network.js";
import {LEAST_TOTAL} from "../table/sums.js";

/** The figure of every run is kept, and takes memory. */
const MOST_RUNS = 10_000_000;

/** For each level of a decomposition, a twentieth of the runs are kept too. This many take 200 MB. */
const MOST_RUNS_BY_LEVELS = 1e9;

export function checkRuns(runs: number, levels = 0): void {
  checkPositiveInteger("runs", runs);
  const most = Math.min(MOST_RUNS, Math.floor(MOST_RUNS_BY_LEVELS / levels));
  if (runs <= most) return;
  const test = most < MOST_RUNS ? `a test of ${counted(levels, "level")}` : "a test";
  throw new Error(`${test} takes at most ${formatNumber(most)} shuffles, not ${formatNumber(runs)}`);
}

/** The shuffles' figures are summed, and may be some times as high as the result's own. */
function checkFigure(figure: number, runs: number): void {
  const fault = `the result's figure, ${figure}, is too`;
  if (figure > 0 && figure < LEAST_TOTAL)
    throw new Error(`${fault} small to compare; multiply the weights by a constant`);
  if (figure < Infinity && figure * runs > 1e306)
    throw new Error(`${fault} large to average; divide the weights by a constant`);
}

/** How many of some samples lie beyond their central 95% at each end. */
export function tailOf(count: number): number {
  return Math.floor(count / 40);
}

/** The links at a level, in the network and in its shuffles. */
export interface LevelRow {
  readonly level: number;
  readonly links: number;
  readonly expected: number;
  readonly low: number;
  readonly high: number;
}

/** The shuffles' answers for one result. Of nodes and levels it keeps only sums and extremes, so it hardly grows. */
export class Samples {
  readonly figures: number[] = [];
  readonly #nodes: Float64Array[];
  readonly #links: Float64Array;
  /** For each level, its `#kept` least numbers of links, rising; and likewise the least of their negatives. */
  readonly #extremes: Int32Array[];
  readonly #kept: number;

  constructor(
    net: Network,
    readonly observed: Measurement,
    runs: number
  ) {
    const levels = observed.links?.length ?? 0;
    checkRuns(runs, levels);
    checkFigure(observed.figure, runs);
    this.#nodes = net.sets.map(({size}) => new Float64Array(size));
    this.#links = new Float64Array(levels);
    this.#kept = tailOf(runs) + 1;
    this.#extremes = [0, 1].map(() => new Int32Array(levels * this.#kept).fill(2 ** 31 - 1));
  }

  add({figure, nodes, links}: Measurement): void {
    this.figures.push(figure);
    nodes.forEach((values, set) => {
      const sums = this.#nodes[set];
      for (let node = 0; node < sums.length; node++) sums[node] += values[node] || 0;
    });
    links?.forEach((count, level) => {
      this.#links[level] += count;
      insert(this.#extremes[0], level * this.#kept, this.#kept, count);
      insert(this.#extremes[1], level * this.#kept, this.#kept, -count);
    });
  }

  /** By node set, each node's mean value. */
  nodeMeans(): Float64Array[] {
    return this.#nodes.map((sums) => sums.map((sum) => sum / this.figures.length));
  }

  levelRows(levels: readonly number[]): LevelRow[] {
    const count = this.figures.length;
    return levels.map((level, i) => {
      const [low, high] = this.#extremes.map((least) => Math.abs(least[i * this.#kept + tailOf(count)]));
      return {level, links: this.observed.links![i], expected: this.#links[i] / count, low, high};
    });
  }
}

/** Puts a value among the `length` rising ones from `start`, of which the greatest drops out. */
function insert(least: Int32Array, start: number, length: number, value: number): void {
  let at = start + length - 1;
  if (value >= least[at]) return;
  for (; at > start && least[at - 1] > value; at--) least[at] = least[at - 1];
  least[at] = value;
}
