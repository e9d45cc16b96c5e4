import {checkNumber} from "../base/errors.js";
import {type RunOptions, ticker} from "../base/progress.js";
import {listed} from "../base/text.js";
import {type Declaration, invoke, type RunContext, type Settled} from "../calls/declaration.js";
import {seedOption} from "../calls/options.js";
import {NOTHING} from "../calls/trial.js";
import type {Known} from "../network/known.js";
import {marginsOf} from "../network/margins.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {type Flags, linksWithin} from "../network/selection.js";
import {Block} from "../search/block.js";
import {BLOCK_OPTIONS, type Blocks, blocksOf} from "../search/blocks.js";
import {searchedSets} from "../search/densest.js";
import {LEAST_SCORE} from "../search/score.js";
import type {Members} from "./climber.js";
import {search} from "./search.js";
import {type Stars, starsOf} from "./stars.js";
import {emptyWarnings, unitWarnings} from "./warnings.js";

/** Options of `surprising`. */
export interface SurprisingOptions<Way extends string = string> extends RunOptions {
  /** The ways or modes to select on. The default is all. */
  ways?: readonly Way[];
  /** The default is `w` or `weight`; null counts the links. */
  weight?: string | null;
  /** The weight of one observation. The default is Σw² / Σw; pass 1 for weights that count independent events. */
  unit?: number;
  /** The most blocks to give. The default is 10. */
  count?: number;
  /** The same seed gives the same blocks. The default is 1. */
  seed?: number;
}

/** At least this many are sought, since a later round may improve on an earlier block. */
const COUNT = 10;

/**
 * The groups of nodes that hold more weight together than their sizes explain, the best first. Only blocks that score
 * above 3 are given, so the list may be empty; its `warnings` then say why. A later block holds only links that no
 * earlier one holds. This is a search, and may miss a better block, but the figures of each block are exact.
 *
 * @example
 * const olympics = await mw.dataset("Olympics16S");
 * const [block] = mw.surprising(olympics, {ways: ["NOC", "Sport"], weight: null});
 * console.log(block.lift, block.nodes("Sport").objects());
 */
export function surprising<Way extends string, Name extends string = never>(
  of: NetworkOrCore<Way>,
  options: SurprisingOptions<Known<Way, Name>> = {}
): Blocks<Way> {
  return invoke(SURPRISING, networkOf(of), options);
}

type Options = Settled<SurprisingOptions, "count" | "seed">;

/** @internal */
export const SURPRISING: Declaration<Options, Blocks> = {
  name: "surprising",
  help: "find the groups that hold more than their members' sizes explain",
  options: {
    ...BLOCK_OPTIONS,
    count: {...BLOCK_OPTIONS.count, default: COUNT},
    unit: {
      type: "number",
      help: "the weight of one observation; 1 if weights count independent events (default: Σw²/Σw)",
      check(name, unit) {
        if (!(checkNumber(name, unit) > 0 && unit !== Infinity))
          throw new Error(`${name} must be a finite number above 0, not ${unit}`);
      }
    },
    seed: seedOption("blocks")
  },
  run: surprisingBlocks,
  chance: {
    figure: ({rank}) => `score of block ${rank}`,
    measure: ({score, flags}) => ({figure: score, nodes: flags}),
    // Every block is compared with the sample's best.
    sample(ask, question) {
      const [best] = ask({count: 1});
      return question.ranks.map(() => (best ? this.measure(best, question) : NOTHING));
    },
    review(tests, {rules: {strata}}) {
      const isOutdone = tests.some(
        ({observed, figures}) => figures.filter((figure) => figure >= observed.figure).length > figures.length / 2
      );
      if (strata.length === 0 || !isOutdone) return [];
      return [
        `the strata of ${listed(strata)} make blocks of their own, and a block is compared with the best of those; so a high p does not show that they explain this block`
      ];
    }
  }
};

function surprisingBlocks(net: Network, options: Options, context: RunContext): Blocks {
  const {unit, count, seed} = options;
  const sets = searchedSets(net, options.ways).sort((a, b) => a - b);
  const margins = marginsOf(net, options.weight);
  const ways = margins.waysOf(sets);
  if (ways.length < 2)
    throw new Error(`surprising needs at least two ways, to see what goes together; the ways are ${listed(net.ways)}`);

  let message = "looking for starts";
  const tick = ticker(context, () => message);
  tick(0);
  const stars = starsOf(margins, sets, unit ?? margins.unit, tick);
  const found = search(stars, Math.max(count, COUNT), seed, (fraction, round) => {
    if (round > 0) message = `block ${Math.min(count, round)}`;
    tick(0.99 * fraction);
  });

  const warnings = unit === undefined ? unitWarnings(margins, stars) : [];
  const blocks: Block[] = [];
  const isTaken = new Uint8Array(net.linkCount);
  for (const members of found.slice(0, count)) {
    const flags = flagsOf(net, stars, members);
    const links = linksWithin(net, flags, ways).filter((link) => !isTaken[link]);
    const block = new Block(net, links, {
      sets,
      weight: margins.weight,
      earlier: [...blocks],
      flags,
      call: context.call,
      warnings
    });
    // The search's own score is in single precision.
    if (!(block.score > LEAST_SCORE)) break;
    for (const link of links) isTaken[link] = 1;
    blocks.push(block);
    tick();
  }
  tick(1);
  return blocksOf(blocks, blocks.length > 0 ? warnings : [...emptyWarnings(margins, stars), ...warnings]);
}

function flagsOf(net: Network, {sides}: Stars, members: Members): Flags {
  const flags: Uint8Array[] = [];
  sides.forEach(({set, first, nodes}, side) => {
    flags[set] = new Uint8Array(net.sets[set].size);
    for (const member of members[side]) flags[set][nodes[member - first]] = 1;
  });
  return flags;
}
