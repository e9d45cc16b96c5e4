// Branch and bound for the passing thresholds of the largest product. Raising a threshold only shrinks the core, so all
// thresholds below passing ones pass, and all above failing ones fail. A box of thresholds is trimmed to where it could
// match the best product so far, and is halved until its lowest thresholds fail or give a core that covers it.
//
// What always holds:
// - Passing thresholds that match or beat the best lie in a box that is still to be searched, or are among the best.
// - A box's `low` is never moved up to its core's order: raising one threshold from there would lose other cores.

import {justBelow} from "../base/decimals.js";
import type {Best} from "./best.js";
import {above, type Probe, type Question} from "./candidate.js";
import {LOG_SLACK, logProduct, zerosIn} from "./product.js";

/** So many failed thresholds are remembered. The search goes depth first, so the latest are the nearest. */
const RECENT = 500;

/** The thresholds from `low` to `high`. */
interface Box {
  readonly low: readonly number[];
  readonly high: readonly number[];
}

/** Finds the passing thresholds of the largest product, without listing the corners. */
export class ProductSearch {
  readonly #failed: (readonly number[])[] = [];
  readonly #isWhole: readonly boolean[];
  #done = 0;

  constructor(
    private readonly question: Question,
    private readonly best: Best
  ) {
    this.#isWhole = question.isWhole;
  }

  /** `root` has no threshold raised, and passes. No passing threshold is above its ceiling. */
  run(root: Probe, ceilings: readonly number[]): void {
    this.#search(root, {low: ceilings.map(() => 0), high: ceilings}, 1);
  }

  /** Leaves the candidate at any thresholds above those that it came with. `share` is the box's part of the work. */
  #search(candidate: Probe, whole: Box, share: number): void {
    const end = this.#done + share;
    for (let box = this.#trimmed(whole); box;) {
      const {low, high} = box;
      this.best.onStep(Math.min(this.#done, 0.999));
      if (!candidate.raise(low)) {
        if (this.#failed.push(low) > RECENT) this.#failed.shift();
        break;
      }
      candidate = candidate.compacted();
      const {order} = candidate;
      this.best.offer(order);
      const ratios = high.map((most, i) => (most > order[i] ? most / order[i] : 0));
      const i = ratios.indexOf(Math.max(...ratios));
      if (ratios[i] === 0) break;

      const middle = this.#middle(i, low[i], order[i], high[i]);
      const release = candidate.mark();
      // The lower half comes first, since thresholds that fail there also trim the upper half.
      this.#search(candidate, {low, high: high.with(i, middle)}, (share /= 2));
      box = this.#trimmed({low: low.with(i, above(this.question, i, middle)), high});
      release(box !== null);
    }
    this.#done = end;
  }

  /** The part of a box that is not known to fail, and could match the best product; or null. */
  #trimmed(box: Box): Box | null {
    const high = [...box.high];
    let {low} = box;
    for (let isChanged = true; isChanged;) {
      const spare = zerosIn(this.best.mins) - zerosIn(high);
      const room = logProduct(high) - logProduct(this.best.mins) + 2 * LOG_SLACK;
      if (spare < 0 || (spare === 0 && room < 0)) return null;
      if (spare === 0) low = low.map((min, i) => Math.max(min, this.#atLeast(i, high[i] / Math.exp(room))));
      isChanged = false;
      for (const failed of this.#failed) {
        // All thresholds from a failed point on fail too. That cuts the box if it lies above `low` in only one.
        const i = failed.findIndex((min, j) => min > low[j]);
        if (i < 0) return null;
        if (failed[i] > high[i] || failed.some((min, j) => j > i && min > low[j])) continue;
        high[i] = this.#isWhole[i] ? failed[i] - 1 : justBelow(failed[i]);
        // Other values could creep towards each other in endless small steps.
        isChanged ||= this.#isWhole[i];
      }
    }
    return low.every((min, i) => min <= high[i]) ? {low, high} : null;
  }

  /** Where to halve a range. Up to `least` the core is the same, so a range that is mostly that is cut there. */
  #middle(i: number, low: number, least: number, high: number): number {
    const middle = Math.sqrt(least) * Math.sqrt(high);
    if (this.#isWhole[i]) return Math.max(least, Math.min(Math.floor(middle), high - 1));
    return high - least <= least - low || !(middle > least && middle < high) ? least : middle;
  }

  #atLeast(i: number, value: number): number {
    return this.#isWhole[i] ? Math.ceil(value) : value;
  }
}
