// Good thresholds at the cost of a few cores, without a proof. At the largest product, each threshold pays the same in
// lost links for a further percent. So the next to rise is always the one that pays least, in steps that shrink as the
// core nears what it must keep. Where that ends, one threshold at a time is traded against all the others, in case
// that passes with a larger product.

import type {Best} from "./best.js";
import {above, type Probe, type Question} from "./candidate.js";

/** A step may use up this share of the margin that is left, unless no step is smaller. */
const BOLDEST = 1 / 3;

/** The first and the smallest rise of a threshold, as logarithms. */
const [FIRST, FINEST] = [1 / 4, 1 / 128];

/** A step stands if it paid at most this many times what another is expected to. */
const TOLERANCE = 1.5;

/** The factors by which a threshold is traded. */
const TRADES = [2, 1.4, 1.15];

/** Offers good thresholds. The probe passes with none raised, and is left so. */
export function climb(question: Question, root: Probe, best: Best): void {
  const release = root.mark();
  ascend(question, root, best, FIRST);
  release(true);
  // With one or two thresholds, the proof finds the best as quickly as trades would.
  if (best.mins.length <= 2 || best.mins.includes(0)) return;
  for (const factor of TRADES) while (tradeOnce(question, root, best, factor));
}

/** Tries each threshold higher and lower by a factor, until that passes. Says whether it raised the best product. */
function tradeOnce(question: Question, root: Probe, best: Best, factor: number): boolean {
  const {mins} = best;
  const trials = [1 / factor, factor].flatMap((by) => mins.map((_, i) => traded(question, mins, i, by)));
  const toRoot = root.mark();
  root.raise(mins.map((min, i) => Math.min(min, ...trials.map((trial) => trial[i]))));
  const probe = root.compacted();
  for (const trial of trials) {
    const release = probe.mark();
    if (probe.raise(trial)) ascend(question, probe, best, FIRST / 4);
    release(true);
    if (best.mins !== mins) break;
  }
  toRoot(true);
  return best.mins !== mins;
}

/** Thresholds of a slightly larger product, in which one is multiplied `by` a factor, and the others make up for it. */
function traded({isWhole}: Question, mins: readonly number[], which: number, by: number): number[] {
  const trial = [...mins];
  // The largest comes last, since it can best make up for the rounding of the others.
  const others = [...mins.keys()].filter((i) => i !== which).sort((a, b) => mins[a] - mins[b]);
  trial[which] = isWhole[which] ? Math.max(1, Math[by > 1 ? "ceil" : "floor"](mins[which] * by)) : mins[which] * by;
  let due = (Math.exp(FINEST) * mins[which]) / trial[which];
  others.forEach((i, done) => {
    const left = others.length - done;
    const min = mins[i] * due ** (1 / left);
    trial[i] = isWhole[i] ? Math.max(1, Math[left > 1 ? "round" : "ceil"](min)) : min;
    due *= mins[i] / trial[i];
  });
  return trial;
}

/** Raises the thresholds until none can rise. `step` is the logarithm of the first rise. */
function ascend(question: Question, probe: Probe, best: Best, step: number): void {
  best.offer(probe.order);
  // By threshold: the logarithm of its next rise, and the margin that its last one cost for each unit of that.
  const steps = best.mins.map(() => step);
  const prices = steps.map(() => 0);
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
