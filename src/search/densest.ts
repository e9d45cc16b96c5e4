import {flagged} from "../base/arrays.js";
import {checkNames, checkOptions} from "../base/errors.js";
import {RUN_OPTIONS, type RunOptions, ticker} from "../base/progress.js";
import {quote} from "../base/text.js";
import type {Known} from "../network/known.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {narrow, whole} from "../network/part.js";
import {chosenWeights} from "../network/weights.js";
import {Peeling} from "../peeling/peeling.js";
import {problemOf} from "../peeling/problem.js";
import {degree} from "../properties/degree.js";
import {weightedDegree} from "../properties/weighted-degree.js";
import {Block} from "./block.js";
import {densestSelection} from "./densest-selection.js";

/** Options of `densest`. */
export interface DensestOptions<Way extends string = string> extends RunOptions {
  /** The ways or modes to select on. The default is all; leave out a way with few nodes, such as Sex. */
  ways?: readonly Way[];
  /** The default is `w` or `weight`; null counts the links. */
  weight?: string | null;
  /** How many blocks to find. The default is 1. There are fewer if the weight runs out. */
  count?: number;
}

/**
 * The densest blocks, exactly. A block's density is the weight of its links, divided by its number of nodes. The first
 * is the largest selection of the highest density, and each later one is that among the links that no earlier holds.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob", "bob", "cy"], item: [1, 2, 1, 2, 3]}, {ways: ["user", "item"]});
 * const [block] = mw.densest(net);
 * block.ids("user"); // → ["ann", "bob"]
 */
export function densest<Way extends string, Name extends string = never>(
  of: NetworkOrCore<Way>,
  options: DensestOptions<Known<Way, Name>> = {}
): Block<Way>[] {
  checkOptions(options, ["ways", "weight", "count", ...RUN_OPTIONS]);
  const net = networkOf(of);
  const count = checkCount(options.count === undefined ? 1 : options.count);
  const sets = searchedSets(net, options.ways);
  if (sets.length === 0) throw new Error("densest needs at least one way");
  const {name: weight, values} = chosenWeights(net, options.weight);
  const property = weight === null ? degree() : weightedDegree(weight);
  const problem = problemOf(
    net,
    sets.map((set) => ({way: net.sets[set].name, property}))
  );

  const blocks: Block[] = [];
  const isTaken = new Uint8Array(net.linkCount);
  const tick = ticker(options, () => `block ${Math.min(count, blocks.length + 1)}`);
  while (blocks.length < count && values.some((value, link) => value > 0 && !isTaken[link])) {
    const start = blocks.length > 0 ? narrow(net, whole(net), flagged(isTaken, 0), []) : undefined;
    const {keptLinks: links} = densestSelection(
      new Peeling({...problem, onStep: tick}, undefined, start),
      values,
      (fraction) => tick((blocks.length + fraction) / count)
    );
    for (const link of links) isTaken[link] = 1;
    blocks.push(new Block(net, links, {sets, weight, earlier: [...blocks]}));
  }
  tick(1);
  return blocks;
}

export function checkCount(count: number): number {
  if (count >= 1 && (Number.isInteger(count) || count === Infinity)) return count;
  throw new Error(`count must be a whole number from 1, not ${quote(count)}`);
}

/** The node sets of the ways or modes to select on. */
export function searchedSets(net: Network, ways: readonly string[] | undefined): number[] {
  return [...new Set(checkNames("ways", ways ?? net.ways).map((way) => net.axis(way).set))];
}
