import {gather, group, type Groups} from "../base/arrays.js";
import {tuplesOf} from "../base/tuples.js";
import type {Network} from "../network/network.js";
import {narrow, whole} from "../network/part.js";
import {weightsOf} from "../network/weights.js";
import type {Start} from "../peeling/peeling.js";
import type {Problem} from "../peeling/problem.js";
import type {BoundCondition} from "../properties/bind.js";
import {type Condition, firstWeight, isPlain} from "../properties/condition.js";
import {sumTally} from "../properties/tallies/sum.js";
import {narrowed} from "../table/column.js";
import type {FixedPoint} from "../table/fixed-point.js";
import {addUp, gatherSummands, type Summands, summandsOf} from "../table/sums.js";

/** A problem in which one link stands for all that have the same ends on the ways with a condition. */
export interface Bundled {
  readonly problem: Problem;
  readonly start?: Start;
  /** A weight of the links, summed for each that stands for several. Null counts the links. */
  summed(weight: string | null): Summands | null;
  /** All the links that these stand for. */
  unbundle(links: Int32Array): Int32Array;
}

/**
 * Such links stay or go together, so sums can be taken in advance. That pays where the links outnumber the possible
 * tuples. Any other problem is returned as it is, and so is one in which the nodes of other sets are `counted`.
 */
export function bundle(problem: Problem, counted: readonly number[] = []): Bundled {
  const {net, conditions} = problem;
  const isPeeled = (set: number): boolean => conditions.some(({axis}) => axis.set === set);
  const ways = [...net.ways.keys()].filter((way) => isPeeled(net.setOf[way]));
  const space = ways.reduce((product, way) => product * net.sets[net.setOf[way]].size, 1);
  const weighed = (weight: string): Summands => summandsOf(weightsOf(net, weight));
  if (space >= net.linkCount || !conditions.every((own) => isPlainSum(net, own)) || !counted.every(isPeeled))
    return {problem, summed: (weight) => (weight === null ? null : weighed(weight)), unbundle: (links) => links};

  const {of, firsts} = tuplesOf(
    net.linkCount,
    ways.map((way) => net.ends[way])
  );
  const leaders = gather(firsts, of);
  const summed = (weight: string | null): FixedPoint => {
    const {units, decimals} = weight === null ? ones(net) : (weighed(weight) as FixedPoint);
    return {units: narrowed(addUp(leaders, units, new Float64Array(net.linkCount))), decimals};
  };
  const onBundles = (condition: BoundCondition): BoundCondition => {
    const sums = summed(firstWeight([condition]) ?? null);
    return {...condition, measure: (stars) => sumTally(stars, gatherSummands(sums, stars.part.links))};
  };
  const bundles = group([leaders], net.linkCount);
  return {
    problem: {...problem, conditions: conditions.map(onBundles)},
    start: narrow(net, whole(net), firsts, []),
    summed,
    unbundle: (links) => membersOf(bundles, links)
  };
}

/** Whether a condition counts a whole star's links, or sums a weight that has a fixed point. */
export function isPlainSum(net: Network, condition: Condition): boolean {
  if (!isPlain(condition, "weightedDegree")) return isPlain(condition, "degree");
  return "units" in summandsOf(weightsOf(net, firstWeight([condition])!));
}

/** The weight by which a sum counts the links. */
export function ones({linkCount}: Network): FixedPoint {
  return {units: new Int32Array(linkCount).fill(1), decimals: 0};
}

function membersOf({starts, items}: Groups, links: Int32Array): Int32Array {
  const members = new Int32Array(links.reduce((count, link) => count + starts[link + 1] - starts[link], 0));
  let count = 0;
  for (const link of links) for (let i = starts[link]; i < starts[link + 1]; i++) members[count++] = items[i];
  return members;
}
