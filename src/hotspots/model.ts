// What the hotspots so far lead one to expect of each link, and how widely the outcome scatters around that.

import {FEW_LINKS, FEWEST_LINKS, OUTLIER} from "../scan/tuning.js";
import {excess, ln} from "../search/score.js";
import {addUp} from "../table/sums.js";
import {rateEvidence} from "./baseline.js";
import type {Outcome} from "./outcome.js";

/** The lifts of overlapping hotspots depend on each other, and have settled after this many rounds of fitting. */
const FITTING_ROUNDS = 3;

/** What speaks for a hotspot, before the scatter is known. */
export interface Sign {
  /** Its evidence, if the whole table were one observation. */
  readonly evidence: number;
  /** What is expected of a typical one of the links that decide it, which are the large ones inside and outside. */
  readonly size: number;
}

export class Model {
  /** By link, the outcome as it counts for evidence, and what is expected. Both are shares of the total. */
  readonly values: Float64Array;
  readonly expected: Float64Array;
  /** The weight of one observation, as such a share, unless it must be read from the scatter. */
  readonly knownUnit?: number;
  /** The number of links that count. */
  readonly count: number;
  readonly #totals: Float64Array;
  readonly #folded: Int32Array[] = [];
  readonly #isLower: boolean;
  readonly #leastUnit?: number;

  constructor(
    readonly outcome: Outcome,
    {unit, lower}: {readonly unit?: number; readonly lower?: boolean}
  ) {
    const {baseline, baselineName, strata, total} = outcome;
    const isAlike = baselineName === undefined;
    const isYesOrNo = isAlike && outcome.values.every((value) => value === 0 || value === 1);
    this.#isLower = lower === true;
    this.count = baseline.reduce((count, own) => count + Number(own > 0), 0);
    const values = isAlike && !isYesOrNo && unit === undefined ? capped(outcome, this.count) : outcome.values;
    const sum = values.reduce((all, value) => all + value, 0);
    this.values = values.map((value) => value / sum);
    this.#totals = addUp(strata.of, this.values, new Float64Array(strata.count));
    this.expected = baseline.slice();
    this.#scale();
    if (unit !== undefined) this.knownUnit = unit / total;
    // The variance of a yes or no is 1 − p times its mean. Below the mean, that would overstate the evidence.
    else if (isYesOrNo)
      this.knownUnit =
        (lower ? total / this.count / -ln(1 - total / this.count || 1e-300) : 1 - total / this.count) / total;
    // Counts of events scatter at least as Poisson's law has it, however neatly a few rows fit.
    this.#leastUnit = !isAlike && values.every(Number.isInteger) ? 1 / total : 1e-3 * this.#scatter()();
  }

  /** What some links hold, and what is expected of them. */
  sumsAt(links: Int32Array): [number, number] {
    let [observed, expected] = [0, 0];
    for (let i = 0; i < links.length; i++)
      [observed, expected] = [observed + this.values[links[i]], expected + this.expected[links[i]]];
    return [observed, expected];
  }

  signAt(links: Int32Array): Sign {
    const [observed, expected] = this.sumsAt(links);
    let [squares, cases] = [0, 0];
    for (const link of links)
      [squares, cases] = [squares + this.expected[link] * this.expected[link], cases + Number(this.expected[link] > 0)];
    const others = this.expected.reduce((sum, own) => sum + own * own, -squares);
    const size = ((1 - expected) * squares) / expected + (expected * others) / (1 - expected);
    // Among alike links, one or two that stand out are just large values.
    const isEnough = this.knownUnit !== undefined || this.outcome.baselineName !== undefined || cases >= FEWEST_LINKS;
    const departs = isEnough && observed < expected === this.#isLower;
    return {evidence: departs ? rateEvidence(observed, expected, 1) : 0, size};
  }

  /** From now on, these links are expected to hold what they do. */
  fold(links: Int32Array): void {
    this.#folded.push(links);
    for (let round = 0; round < FITTING_ROUNDS; round++) {
      for (const own of this.#folded.toReversed()) {
        const [observed, expected] = this.sumsAt(own);
        // Even a selection that holds all of the outcome, or none, leaves a trace to expect on the other side.
        const ratio =
          Math.min(1e9, Math.max(1e-9, (observed * (1 - expected)) / (expected * Math.max(0, 1 - observed)))) || 1;
        for (let i = 0; i < own.length; i++) this.expected[own[i]] *= ratio;
        this.#scale();
      }
    }
  }

  /** The scatter around what is expected, as the weight of one observation. */
  get unit(): number {
    return this.knownUnit ?? this.#scatter()();
  }

  /** Whether a hotspot may hide itself, by swelling the scatter of a table that has few links. */
  get mayHide(): boolean {
    return this.knownUnit === undefined && this.count < FEW_LINKS;
  }

  /**
   * Evidence in observations, by the scatter that the hotspots so far leave. That is itself uncertain in a small table,
   * and the logarithm allows for it, as Student's t does.
   */
  weigher(): (sign: Sign) => number {
    if (this.knownUnit !== undefined) return ({evidence}) => evidence / this.knownUnit!;
    const [unitFor, freedom] = [this.#scatter(), this.#freedom];
    return ({evidence, size}) => (freedom / 2) * ln(1 + (2 * evidence) / (unitFor(size) * freedom));
  }

  get #freedom(): number {
    return Math.max(1, this.count - this.#totals.length - this.#folded.length);
  }

  #scale(): void {
    const {of, count} = this.outcome.strata;
    const factors = addUp(of, this.expected, new Float64Array(count)).map(
      (sum, stratum) => this.#totals[stratum] / sum || 0
    );
    for (let link = 0; link < of.length; link++) this.expected[link] *= factors[of[link]];
  }

  /**
   * The variance of the outcome over its mean, for links of a size. Against a baseline, large links often scatter in
   * proportion to their size, and a tail may be heavy. So it is the greatest of what each of those would give.
   */
  #scatter(): (size?: number) => number {
    const {values, expected, count} = this;
    let [pearson, squares, furthest] = [0, 0, 0];
    for (let link = 0; link < values.length; link++) {
      if (!(expected[link] > 0)) continue;
      const gap = values[link] - expected[link];
      [pearson, squares] = [pearson + (gap * gap) / expected[link], squares + gap * gap];
      if (gap * gap > furthest * expected[link]) furthest = Math.max(furthest, excess(values[link], expected[link]));
    }
    const even = Math.max(this.#leastUnit ?? 0, pearson / this.#freedom);
    if (this.outcome.baselineName === undefined) return () => Math.max(even, (squares * count) / this.#freedom);
    const relative = (even - (this.#leastUnit ?? 0)) * count;
    return (size = 0) => Math.max(even, furthest / (1 + ln(count)), size * relative);
  }
}

/** A few huge values must make no hotspot. So the largest are cut down to what the others make plausible. */
function capped({values, baseline}: Outcome, count: number): Float64Array {
  const sorted = values.filter((value) => value > 0).sort();
  const edge = sorted.at(-1 - Math.floor(Math.min(sorted.length / 10, 3 + sorted.length / 100)))!;
  const mean = values.reduce((sum, value) => sum + Math.min(value / edge, 1), 0) / count;
  const squares = values.reduce(
    (sum, value, link) =>
      sum + baseline[link] * (Math.min(value / edge, 1) - mean) * (Math.min(value / edge, 1) - mean),
    0
  );
  const cap = edge * Math.max(1, mean + OUTLIER * Math.sqrt(squares / count));
  return squares > 1e-12 * count ? values.map((value) => Math.min(value, cap)) : values;
}
