import {firstWhere, flagged, gather} from "../base/arrays.js";
import {isOpen} from "../properties/condition.js";
import {starsOf} from "../properties/property.js";
import {CountTally} from "../properties/tallies/count.js";
import {sumTally} from "../properties/tallies/sum.js";
import {gatherSummands} from "../table/sums.js";
import type {Candidate} from "./candidate.js";

/**
 * For each open condition, a number that no passing threshold exceeds. Values only fall, so the nodes that reach a
 * threshold now must hold the share of the weight that is to be kept.
 */
export function ceilingsOf({peeling, open, question}: Candidate): number[] {
  const {part, links, problem} = peeling;
  const {weights, total, goal} = question;
  const summands = weights && gatherSummands(weights, part.links);
  return problem.conditions.filter(isOpen).map(({axis}, i) => {
    const {values, nodes} = open[i];
    const stars = starsOf(part, {...axis, ways: [axis.ways[0]]}, links.gone, nodes.kept);
    const held = summands ? sumTally(stars, summands) : new CountTally(stars);
    held.drop(links.cut, 0, links.count);
    const kept = flagged(nodes.flags);
    return highestHolding(gather(values, kept), gather(held.values, kept), goal.share * total * (1 - 1e-9));
  });
}

/** The highest value such that the nodes which reach it hold `needed`. */
function highestHolding(values: Float64Array, held: Float64Array, needed: number): number {
  const sorted = values.toSorted();
  const isTooHigh = (rank: number): boolean => {
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum += held[i] * Number(values[i] >= sorted[rank]);
    return sum < needed;
  };
  return sorted[firstWhere(0, sorted.length, isTooHigh) - 1] ?? 0;
}
