import {type RunOptions, ticker} from "../base/progress.js";
import {listed} from "../base/text.js";
import {type Declaration, invoke, type RunContext, type Settled} from "../calls/declaration.js";
import {seedOption} from "../calls/options.js";
import type {Known} from "../network/known.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {linksWithin} from "../network/selection.js";
import {strataColumns} from "../network/strata.js";
import {lookUp} from "../network/weights.js";
import {flagsOf} from "../scan/sides.js";
import {Block} from "../search/block.js";
import {BLOCK_OPTIONS, type Blocks, blocksOf, orderedOption, STRATA, unitOption} from "../search/blocks.js";
import {searchedSets} from "../search/densest.js";
import {find, observe, scoresOf} from "./find.js";
import {SURPRISING_TRIAL} from "./trial.js";
import {emptyWarnings, unitWarnings} from "./warnings.js";

/** Options of `surprising`. */
export interface SurprisingOptions<Way extends string = string> extends RunOptions {
  /** The ways or modes to select on. The default is all. */
  ways?: readonly Way[];
  /** The default is `w` or `weight`; null counts the links. */
  weight?: string | null;
  /** Columns, ways or modes whose effect you know already. A block must then stand out within their values. */
  strata?: string | readonly string[];
  /** The ways whose members must be a range of numbers, dates or bins. The default is none. */
  ordered?: readonly Way[];
  /** The weight of one observation; 1 if rows or weights are independent events. The default is read from the table. */
  unit?: number;
  /** The most blocks to give. The default is 10. */
  count?: number;
  /** The same seed gives the same blocks. The default is 1. */
  seed?: number;
}

/**
 * The groups of nodes that hold more weight together than their sizes explain, the best first. A block needs a score
 * above 3 and a lift of 1.25, so the list may be empty; its `warnings` then say why. A later block holds only links that
 * no earlier one holds. This is a search, and may miss a better block, but the figures of each block are exact.
 *
 * @example
 * const olympics = await mw.dataset("Olympics16S");
 * const blocks = mw.surprising(olympics, {ways: ["NOC", "Sport"], strata: ["Games"]});
 * console.log(blocks[0].lift, blocks.nodes("Sport").objects());
 */
export function surprising<Way extends string, Name extends string = never>(
  of: NetworkOrCore<Way>,
  options: SurprisingOptions<Known<Way, Name>> = {}
): Blocks<Way> {
  return invoke(SURPRISING, networkOf(of), options);
}

type Options = Settled<Omit<SurprisingOptions, "strata">, "count" | "seed"> & {strata?: readonly string[]};

/** @internal */
export const SURPRISING: Declaration<Options, Blocks> = {
  name: "surprising",
  help: "find the groups that hold more than their members' sizes explain",
  options: {
    ...BLOCK_OPTIONS,
    count: {...BLOCK_OPTIONS.count, default: 10},
    unit: unitOption("the weight of one observation; 1 if rows or weights are independent events"),
    seed: seedOption("blocks"),
    strata: STRATA,
    ordered: orderedOption("none")
  },
  run: surprisingBlocks,
  chance: SURPRISING_TRIAL as Declaration<Options, Blocks>["chance"]
};

function surprisingBlocks(net: Network, options: Options, context: RunContext): Blocks {
  checkWays(net, options);
  const tick = ticker(context, () => "looking for blocks");
  tick(0);
  const table = observe(net, options, tick);
  const {sets, cells, margins} = table;
  const found = find(table, options.count, options.seed, tick).blocks;
  const scores = found.length > 0 ? scoresOf(table, found) : [];
  const blocks: Block[] = [];
  const isTaken = new Uint8Array(net.linkCount);
  found.forEach((members, i) => {
    const flags = flagsOf(net, sets, cells, members);
    const links = linksWithin(net, flags, margins.waysOf(sets)).filter((link) => !isTaken[link]);
    for (const link of links) isTaken[link] = 1;
    const origin = {sets, weight: margins.weight, earlier: [...blocks], flags, score: scores[i], call: context.call};
    blocks.push(new Block(net, links, origin));
    tick();
  });
  tick(1);
  return blocksOf(net, blocks, blocks.length > 0 ? unitWarnings(table) : emptyWarnings(table, options));
}

/** Within its own strata, a way has nothing to go together with. */
function checkWays(net: Network, {ways, strata = []}: Options): void {
  const searched = searchedSets(net, ways).flatMap((set) =>
    net.axis(net.sets[set].name).ways.map((way) => net.ways[way])
  );
  const fixed = strataColumns(net, strata).map((name) => lookUp(net, net.columns, name));
  if (searched.length < 2)
    throw new Error(`surprising needs at least two ways, to see what goes together; the ways are ${listed(net.ways)}`);
  if (searched.filter((way) => !fixed.includes(net.columns.get(way))).length < 2)
    throw new Error(`surprising needs at least two ways that are not strata; the ways are ${listed(searched)}`);
}
