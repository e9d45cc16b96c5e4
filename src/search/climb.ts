// Good thresholds at the cost of a few cores, without a proof. At the largest product, each threshold pays the same in
// lost links for a further percent. So the next to rise is always the one that pays least, in steps that shrink as the
// core nears what it must keep. Where that ends, one threshold at a time gives way, in case the others gain more.

import type {Best} from "./best.js";
import {above, type Probe, type Question} from "./candidate.js";
import {compareProducts} from "./product.js";

/** A step may use up this share of the margin that is left, unless no step is smaller. */
const BOLDEST = 1 / 3;

/** The first and the smallest rise of a threshold, as logarithms. */
const [FIRST, FINEST] = [1 / 4, 1 / 128];

/** A step stands if it paid at most this many times what another is expected to. */
const TOLERANCE = 1.5;

/** A threshold that gives way falls to this share. */
const YIELD = 0.75;

/** Offers good thresholds. The probe passes with none raised, and is left so. */
export function climb(question: Question, root: Probe, best: Best): void {
  const climbFrom = (mins: readonly number[], held: number): void => {
    const release = root.mark();
    root.raise(mins);
    ascend(question, root, best, held);
    release(true);
  };
  const {length} = best.mins;
  climbFrom(new Array<number>(length).fill(0), -1);
  // With two thresholds, the proof finds the best as quickly.
  for (let i = 0, untried = length; length > 2 && untried > 0; i = (i + 1) % length) {
    const before = best.mins;
    const lower = question.isWhole[i] ? Math.floor(YIELD * before[i]) : YIELD * before[i];
    climbFrom(before.with(i, lower), i);
    untried = compareProducts(best.mins, before) > 0 ? length - 1 : untried - 1;
  }
}

/** Raises the thresholds until none can rise. `held` is the last to try. */
function ascend(question: Question, probe: Probe, best: Best, held: number): void {
  // By threshold: the logarithm of its next rise, and the margin that its last one cost for each unit of that.
  const steps = best.mins.map(() => FIRST);
  const prices = steps.map((_, i) => (i === held ? Number.MAX_VALUE : 0));
  for (let i; prices[(i = prices.indexOf(Math.min(...prices)))] < Infinity;) {
    const {order, margin} = (probe = probe.compacted());
    const [next, target] = [above(question, i, order[i]), order[i] * Math.exp(steps[i])];
    const isSmallest = steps[i] <= FINEST || target <= next;
    const release = probe.mark();
    if (!probe.raise(order.map((_, j) => (j === i ? Math.max(next, target) : 0)))) {
      steps[i] /= 4;
      if (isSmallest) prices[i] = Infinity;
      release(true);
      continue;
    }
    const reached = probe.order;
    best.offer(reached);
    const cost = margin - probe.margin;
    const rival = Math.min(...prices.with(i, Infinity));
    prices[i] = order[i] > 0 ? cost / Math.log(reached[i] / order[i]) : 0;
    const isTooBold = cost > BOLDEST * margin && !isSmallest;
    if (isTooBold) steps[i] /= 2;
    else if (cost <= (BOLDEST / 4) * margin) steps[i] *= 2;
    release(isTooBold || (rival > 0 && prices[i] > TOLERANCE * rival));
  }
}
