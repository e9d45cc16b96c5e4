// Where bursts differ in size, a search can pick out a few large ones, and Poisson's law would call that a miracle. The
// unit allows for their variance, which is all that matters at a low lift. At a high lift, the largest bursts matter most.
// So the evidence is cut down to Chernoff's bound for a Poisson number of bursts like those in the thin cells.

import {firstWhere} from "../base/arrays.js";
import {MILD_LIFT, OWN_BURSTS} from "../scan/tuning.js";
import {excess, ln} from "../search/score.js";

/** By a selection's lift, the share of its evidence that holds. */
export type Discount = (lift: number) => number;

/** Bursts are measured in steps, of which so many make a mean one. The bound is then a polynomial. */
const STEPS = 8;

/** The bound is worked out up to this lift or this tilt, whichever comes first, and is level beyond. */
const [HIGHEST_LIFT, HIGHEST_TILT] = [1e7, 10];

export function discountOf(thin: Float64Array): Discount {
  const bursts = thin.toSorted().subarray(0, -OWN_BURSTS);
  const step = bursts.reduce((sum, own) => sum + own, 0) / bursts.length / STEPS;
  const counts: number[] = [];
  for (const own of bursts) counts[Math.round(own / step)] = (counts[Math.round(own / step)] ?? 0) + 1;
  /** The number and the size of the bursts, if each step makes a burst `tilt` times as likely. */
  const tilted = (tilt: number): {number: number; size: number} => {
    let [number, size] = [0, 0];
    for (let steps = 0, factor = 1; steps < counts.length; steps++, factor *= tilt)
      [number, size] = [number + (counts[steps] ?? 0) * factor, size + (counts[steps] ?? 0) * factor * steps];
    return {number, size};
  };
  const plain = tilted(1);
  const [lifts, shares]: number[][] = [[], []];
  for (let tilt = 1 + 1e-3; tilt < HIGHEST_TILT; tilt += Math.min(0.02, (tilt - 1) / 2)) {
    const {number, size} = tilted(tilt);
    lifts.push(size / plain.size);
    shares.push((size * ln(tilt) - (number - plain.number)) / excess(size, plain.size));
    if (size > HIGHEST_LIFT * plain.size) break;
  }
  const shareAt = (lift: number): number => {
    const i = firstWhere(1, lifts.length - 1, (own) => lifts[own] >= lift);
    const along = Math.min(1, Math.max(0, (lift - lifts[i - 1]) / (lifts[i] - lifts[i - 1])));
    return shares[i - 1] + along * (shares[i] - shares[i - 1]);
  };
  const whole = shareAt(MILD_LIFT);
  return (lift) => (lift > MILD_LIFT ? Math.min(1, shareAt(lift) / whole) : 1);
}
