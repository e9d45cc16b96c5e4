import {gather, group, type Groups} from "../base/arrays.js";
import {tuplesOf} from "../base/tuples.js";
import {narrow, whole} from "../network/part.js";
import {chosenWeights} from "../network/weights.js";
import type {Start} from "../peeling/peeling.js";
import {isPeeled, peeledWays, type Problem} from "../peeling/problem.js";
import {summedWeight} from "../peeling/summed-links.js";
import type {BoundCondition} from "../properties/bind.js";
import {sumTally} from "../properties/tallies/sum.js";
import {narrowed} from "../table/column.js";
import type {FixedPoint} from "../table/fixed-point.js";
import {addUp, gatherSummands, type Summands, summandsOf} from "../table/sums.js";

/** A problem in which one link stands for all that have the same ends on the ways with a condition. */
export interface Bundled {
  readonly problem: Problem;
  readonly start?: Start;
  /** A weight of the links, summed for each that stands for several. Null counts the links. */
  summed(weight: string | null): Summands;
  /** All the links that these stand for. */
  unbundle(links: Int32Array): Int32Array;
}

/**
 * Such links stay or go together, so sums can be taken in advance. That pays where the links outnumber the possible
 * tuples. Any other problem is returned as it is, and so is one in which the nodes of other sets are `counted`.
 */
export function bundle(problem: Problem, counted: readonly number[] = []): Bundled {
  const {net, conditions} = problem;
  const ways = peeledWays(problem);
  const space = ways.reduce((product, way) => product * net.sets[net.setOf[way]].size, 1);
  const weighed = (weight: string | null): Summands => summandsOf(chosenWeights(net, weight).values);
  const weights = conditions.map((own) => summedWeight(net, own));
  if (space >= net.linkCount || weights.includes(undefined) || !counted.every((set) => isPeeled(problem, set)))
    return {problem, summed: weighed, unbundle: (links) => links};

  const {of, firsts} = tuplesOf(
    net.linkCount,
    ways.map((way) => net.ends[way]),
    problem.onStep
  );
  const leaders = gather(firsts, of);
  const summed = (weight: string | null): FixedPoint => {
    const {units, decimals} = weighed(weight) as FixedPoint;
    return {units: narrowed(addUp(leaders, units, new Float64Array(net.linkCount))), decimals};
  };
  const onBundles = (condition: BoundCondition, i: number): BoundCondition => {
    const sums = summed(weights[i]!);
    return {...condition, measure: (stars) => sumTally(stars, gatherSummands(sums, stars.part.links))};
  };
  const bundles = group([leaders], net.linkCount, null, problem.onStep);
  return {
    problem: {...problem, conditions: conditions.map(onBundles)},
    start: narrow(net, whole(net), firsts, []),
    summed,
    unbundle: (links) => membersOf(bundles, links)
  };
}

function membersOf({starts, items}: Groups, links: Int32Array): Int32Array {
  const members = new Int32Array(links.reduce((count, link) => count + starts[link + 1] - starts[link], 0));
  let count = 0;
  for (const link of links) for (let i = starts[link]; i < starts[link + 1]; i++) members[count++] = items[i];
  return members;
}
