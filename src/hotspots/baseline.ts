// What `hotspots` expects of a selection: the sum of the baseline over its cells.

import type {Cells} from "../scan/cells.js";
import type {Expectation, Figures, Prefixes} from "../scan/expectation.js";
import {NodeSums} from "../scan/sums.js";
import {LARGEST_SHARE, MEMBER_PENALTY, TEST_PENALTY} from "../scan/tuning.js";
import {ln} from "../search/score.js";

/** The log of the likelihood ratio of two rates, inside and outside, against one. All three are in observations. */
export function rateEvidence(observed: number, expected: number, total: number): number {
  const term = (held: number, due: number): number => (held > 0 && due > 0 ? held * ln(held / due) : 0);
  return Math.max(0, term(observed, expected) + term(total - observed, total - expected));
}

/** A selection's lift, over that of all other links. */
export function ratioOf(observed: number, expected: number, total: number): number {
  return observed / expected / (Math.max(0, total - observed) / (total - expected));
}

export class Baseline implements Expectation {
  readonly leastWays = 1;
  work = 0;
  readonly #total: number;
  readonly #sums: NodeSums;

  /** `expected` has the same total as `weights`. `least` is the ratio that a selection needs, or its inverse. */
  constructor(
    readonly cells: Cells,
    readonly weights: Float64Array,
    readonly expected: Float64Array,
    readonly direction: 1 | -1,
    private readonly least: number
  ) {
    this.#total = weights.reduce((sum, own) => sum + own, 0);
    this.#sums = new NodeSums(cells.size);
  }

  select(): void {}

  focus(side: number, near: Int32Array): NodeSums {
    this.#sums.clear();
    this.#sums.addCells(this.cells, near, this.cells.sides[side].column, this.expected);
    this.work += near.length;
    return this.#sums;
  }

  figures(observed: number, isIn?: Uint8Array): Figures {
    return {observed, expected: this.#sums.total(isIn), share: 0};
  }

  expectedAt(node: number): number {
    return this.#sums.values[node];
  }

  accumulate(nodes: Int32Array, {expected}: Prefixes): void {
    for (let i = 0; i < nodes.length; i++) expected[i + 1] = expected[i] + this.#sums.values[nodes[i]];
  }

  evidence({observed, expected}: Figures): number {
    return this.direction * (observed - expected) > 1e-9 * expected ? rateEvidence(observed, expected, this.#total) : 0;
  }

  /** The logarithmic mean of the lifts inside and outside. Half an observation more keeps each above 0. */
  breakEven(figures: Figures): number {
    if (this.evidence(figures) === 0) return 1;
    const {observed, expected} = figures;
    const inside = (observed + 0.5) / (expected + 0.5);
    const outside = (Math.max(0, this.#total - observed) + 0.5) / (Math.max(0, this.#total - expected) + 0.5);
    return inside === outside ? 1 : (inside - outside) / ln(inside / outside);
  }

  isNotable({observed, expected}: Figures): boolean {
    if (!(expected > 0 && expected <= LARGEST_SHARE * this.#total)) return false;
    const ratio = ratioOf(observed, expected, this.#total);
    return this.direction > 0 ? ratio >= this.least : ratio * this.least <= 1;
  }

  /** In a large table any trimming is significant, so the best score would be an unreadable list. */
  brevity(side: number, nodes: Int32Array, count: number): number {
    const {order} = this.cells.sides[side];
    if (!order) return inverseExp(TEST_PENALTY + (MEMBER_PENALTY * ln(count)) / Math.LN2);
    const isInner = (node: number): boolean => node !== order[0] && node !== order[order.length - 1];
    return inverseExp(TEST_PENALTY * (count > 1 && isInner(nodes[0]) && isInner(nodes[count - 1]) ? 2 : 1));
  }
}

/** Nearly exp(−x), from the operations that all engines round alike. */
function inverseExp(x: number): number {
  let power = 1 - x / 65536;
  for (let squaring = 0; squaring < 16; squaring++) power *= power;
  return power;
}
