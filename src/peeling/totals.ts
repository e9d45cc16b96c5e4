import {CountTally} from "../properties/tallies/count.js";
import {DistinctTally} from "../properties/tallies/distinct.js";
import {sumTally} from "../properties/tallies/sum.js";
import {asOneStar, type Tally} from "../properties/tallies/tally.js";
import {gatherSummands, type Summands} from "../table/sums.js";
import {LiveTally} from "./live-tally.js";
import type {Peeling} from "./peeling.js";

/** A total over a peeling's selection. Like a tally, it must be read after each `undo`, and before the next cut. */
type Total = () => number;

function following(peeling: Peeling, tally: Tally): Total {
  const live = new LiveTally(tally, peeling.links);
  return () => (live.update(), live.values[0]);
}

/** The sum of a weight of the network's links over the kept ones; with null, their number. */
export function totalWeight(peeling: Peeling, weights: Summands | null): Total {
  if (!weights) return () => peeling.linkCount;
  return following(peeling, sumTally(asOneStar(peeling.links.gone), gatherSummands(weights, peeling.part.links)));
}

/** The number of members in a node set. In one without a condition, these are the nodes that the kept links touch. */
export function totalNodes(peeling: Peeling, set: number): Total {
  const {part, problem} = peeling;
  const nodes = peeling.nodes[set];
  if (nodes) return () => nodes.size - nodes.count;
  const ends = problem.net.axis(problem.net.sets[set].name).ways.map((way) => part.ends(way));
  const neighbours = {ends, count: part.nodes[set].length, excludeSelf: false, each: 1};
  return following(
    peeling,
    new DistinctTally(asOneStar(peeling.links.gone), neighbours, (pairs) => new CountTally(pairs))
  );
}
