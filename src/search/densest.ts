import {flagged} from "../base/arrays.js";
import {type RunOptions, ticker} from "../base/progress.js";
import {counted} from "../base/text.js";
import {type Declaration, invoke, type RunContext, type Settled} from "../calls/declaration.js";
import {NOTHING} from "../calls/trial.js";
import type {Known} from "../network/known.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {narrow, whole} from "../network/part.js";
import {chosenWeights} from "../network/weights.js";
import {Peeling} from "../peeling/peeling.js";
import {problemOf} from "../peeling/problem.js";
import {degree} from "../properties/degree.js";
import {weightedDegree} from "../properties/weighted-degree.js";
import {Block} from "./block.js";
import {BLOCK_OPTIONS, type Blocks, blocksOf} from "./blocks.js";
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
): Blocks<Way> {
  return invoke(DENSEST, networkOf(of), options);
}

type Options = Settled<DensestOptions, "count">;

/** @internal */
export const DENSEST: Declaration<Options, Blocks> = {
  name: "densest",
  help: "find the densest blocks, with no thresholds",
  options: {...BLOCK_OPTIONS, count: {...BLOCK_OPTIONS.count, default: 1}},
  run: densestBlocks,
  chance: {
    figure: ({rank}) => `density of block ${rank}`,
    measure: ({density, flags}) => ({figure: density, nodes: flags}),
    // Each block is compared with the sample's block of the same number.
    sample(ask, question) {
      const blocks = ask({count: Math.max(...question.ranks)});
      return question.ranks.map((rank) => (rank > blocks.length ? NOTHING : this.measure(blocks[rank - 1], question)));
    }
  }
};

function densestBlocks(net: Network, {count, ...options}: Options, context: RunContext): Blocks {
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
  const tick = ticker(context, () => `block ${Math.min(count, blocks.length + 1)}`);
  while (blocks.length < count && values.some((value, link) => value > 0 && !isTaken[link])) {
    const start = blocks.length > 0 ? narrow(net, whole(net), flagged(isTaken, 0), []) : undefined;
    const {keptLinks: links} = densestSelection(
      new Peeling({...problem, onStep: tick}, undefined, start),
      values,
      (fraction) => tick((blocks.length + fraction) / count)
    );
    for (const link of links) isTaken[link] = 1;
    blocks.push(new Block(net, links, {sets, weight, earlier: [...blocks], call: context.call}));
  }
  tick(1);
  const isShort = blocks.length === 0 || (blocks.length < count && count < Infinity);
  const why = `The search found ${counted(blocks.length, "block")}; no link of any weight is left.`;
  return blocksOf(net, blocks, isShort ? [why] : []);
}

/** The node sets of the ways or modes to select on. */
export function searchedSets(net: Network, ways: readonly string[] | undefined): number[] {
  return [...new Set((ways ?? net.ways).map((way) => net.axis(way).set))];
}
