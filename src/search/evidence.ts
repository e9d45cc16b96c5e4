// How strongly a selection speaks against independent ends. On two ways, this is the log-likelihood ratio of the 2 × 2
// table: inside or outside, on each way. On any number of ways, it compares two models that both fit each way's share.
// In both, a link lies in the selection outright with some probability, the surplus, and else has independent ends. One
// takes the surplus that gives the weight observed, and the other the surplus that gives the weight expected.
//
// Weights are shares of the table's total here. `shares` has the members' share for each way that is narrowed.

import {ln} from "./score.js";

/** The evidence for each observation in the table; 0 unless `observed` is above `expected`. */
export function evidenceOf(observed: number, expected: number, shares: readonly number[]): number {
  if (!isAbove(observed, expected, shares)) return 0;
  const [high, low] = [surplusOf(observed, shares), surplusOf(expected, shares)];
  const odds = low === 0 ? 0 : ln(expected / independentPart(low, shares));
  const gained = logLikelihood(observed, high, shares) - logLikelihood(expected, low, shares);
  return Math.max(0, gained - (observed - expected) * odds);
}

/** The lift at which one more member of a way with this share would leave the evidence as it is. */
export function breakEvenOf(observed: number, expected: number, shares: readonly number[], share: number): number {
  if (!isAbove(observed, expected, shares)) return 1;
  const [high, low] = [surplusOf(observed, shares), surplusOf(expected, shares)];
  // These are the slopes of the evidence in the weight observed, and in the weight expected.
  const reward = ln((observed * (expected - low)) / (expected * (observed - high)));
  const penalty = (share / expected) * ln((share - low) / (share - high));
  return reward > 0 && penalty > 0 ? penalty / reward : 1;
}

/** Rounding alone must not make a difference. */
function isAbove(observed: number, expected: number, shares: readonly number[]): boolean {
  return shares.length > 1 && expected > 0 && observed > expected * (1 + 1e-9);
}

/** The weight that links with independent ends put in the selection. */
function independentPart(surplus: number, shares: readonly number[]): number {
  let part = 1 - surplus;
  for (const share of shares) part *= Math.max(0, share - surplus) / (1 - surplus);
  return part;
}

/** The root of surplus + independentPart = weight. That sum is convex, so Newton's method comes down to it from above. */
function surplusOf(weight: number, shares: readonly number[]): number {
  let surplus = weight;
  let product = 1;
  for (const share of shares) [surplus, product] = [Math.min(surplus, share), product * share];
  if (Math.abs(weight - product) <= 1e-12 * weight) return 0;
  if (shares.length === 2)
    return Math.min(surplus, (weight - product) / Math.max(1e-15, 1 + weight - shares[0] - shares[1]));
  // Just below the limit, the slope is that of the inside.
  surplus *= 1 - 1e-12;
  for (let step = 0; step < 60; step++) {
    const part = independentPart(surplus, shares);
    let slope = (shares.length - 1) / (1 - surplus);
    for (const share of shares) slope -= 1 / (share - surplus);
    const fall = (surplus + part - weight) / (1 + part * slope);
    if (!(fall > 1e-13 * weight)) break;
    surplus -= fall;
  }
  return surplus;
}

/** Of the model with this surplus, on a table that has this weight in the selection; less a term of the shares alone. */
function logLikelihood(weight: number, surplus: number, shares: readonly number[]): number {
  let [sum, outside] = [weight * ln(weight), 1 - weight];
  for (const share of shares) {
    outside -= 1 - share;
    if (share > weight && share > surplus) sum += (share - weight) * ln((share - surplus) / (1 - surplus));
  }
  return surplus < 1 ? sum + outside * ln(1 - surplus) : sum;
}
