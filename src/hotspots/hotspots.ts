import {checkNumber} from "../base/errors.js";
import {type RunOptions, ticker} from "../base/progress.js";
import {type Declaration, invoke, type RunContext, type Settled} from "../calls/declaration.js";
import {seedOption} from "../calls/options.js";
import {NOTABLE} from "../cores/lift.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {BLOCK_OPTIONS, type Blocks, blocksOf, orderedOption, STRATA, unitOption} from "../search/blocks.js";
import {Finder} from "./find.js";
import {Hotspot} from "./hotspot.js";
import {checkVaries, outcomeOf} from "./outcome.js";
import {settingOf} from "./setting.js";
import {HOTSPOTS_TRIAL} from "./trial.js";
import {emptyWarnings, frequencyWarnings, giveawayWarnings} from "./warnings.js";

/** Options of `hotspots`. */
export interface HotspotsOptions extends RunOptions {
  /** The ways or other columns that rules may speak of. The default is all ways but those of the outcome and the baseline. */
  ways?: readonly string[];
  /** A column that says how much each link should have, such as requests or a forecast. Without it, each counts 1. */
  baseline?: string;
  /** Columns whose effect you know already. A hotspot must then stand out within their values. */
  strata?: string | readonly string[];
  /** The ways that give ranges. The default is those of numbers, dates or bins that are not named like an ID. */
  ordered?: readonly string[];
  /** Whether to find where the outcome is rare. */
  lower?: boolean;
  /** How many times the rest's rate a hotspot must have; or with `lower`, how many times less. The default is 1.25. */
  minRatio?: number;
  /** The outcome of one observation; 1 if it counts independent events. The default is its spread in the table. */
  unit?: number;
  /** The most hotspots to give. The default is 5. */
  count?: number;
  /** The same seed gives the same hotspots. The default is 1. */
  seed?: number;
}

/** An array of hotspots, in the order in which they were found. */
export type Hotspots<Way extends string = string> = Blocks<Way, Hotspot<Way>> & {
  /** The outcome's total, divided by that of the baseline or by the number of links. */
  readonly rate: number;
};

/**
 * The short rules under which an outcome gathers. The outcome is a link test, or a column of numbers that are 0 or more.
 * Hotspots may overlap: each is what the earlier ones leave unexplained. The list may be empty, and its `warnings` then
 * say why. This is a search, and may miss a better rule, but the figures of each hotspot are exact.
 *
 * @example
 * const net = mw.network({version: ["a", "b", "c"], errors: [9, 11, 60], requests: [1000, 1000, 200]}, {ways: ["version"]});
 * mw.hotspots(net, "errors", {baseline: "requests", unit: 1})[0].rule; // → ["version = c"]
 */
export function hotspots(of: NetworkOrCore, outcome: string, options: HotspotsOptions = {}): Hotspots {
  return invoke(HOTSPOTS, networkOf(of), options, outcome);
}

type Options = Settled<Omit<HotspotsOptions, "strata">, "minRatio" | "count" | "seed"> & {
  outcome: string;
  strata?: readonly string[];
};

/** @internal */
export const HOTSPOTS: Declaration<Options, Hotspots> = {
  name: "hotspots",
  help: "find the short rules under which an outcome gathers",
  options: {
    outcome: {
      type: "text",
      value: "test",
      isArgument: true,
      help: "a link test such as 'delay > 60', or a column of numbers"
    },
    ways: {type: "columns", help: "the columns that rules may speak of", isLibraryOnly: true},
    baseline: {
      type: "column",
      help: "a column that says how much each link should have, such as requests (default: 1 each)"
    },
    strata: STRATA,
    ordered: orderedOption("those of numbers, dates or bins"),
    lower: {type: "switch", help: "find where the outcome is rare"},
    minRatio: {
      type: "number",
      help: "how many times the rest's rate a hotspot must have, or how many times less",
      default: NOTABLE,
      check(name, ratio) {
        if (!(checkNumber(name, ratio) >= 1 && ratio !== Infinity))
          throw new Error(`${name} must be a finite number from 1, not ${ratio}`);
      }
    },
    unit: unitOption("the outcome of one observation; 1 if it counts independent events"),
    count: {...BLOCK_OPTIONS.count, help: "the most hotspots to give", default: 5},
    seed: seedOption("hotspots")
  },
  run: findHotspots,
  chance: HOTSPOTS_TRIAL as Declaration<Options, Hotspots>["chance"]
};

function findHotspots(given: Network, options: Options, context: RunContext): Hotspots {
  const tick = ticker(context, () => "looking for hotspots");
  tick(0);
  const {net, sets, ordered} = settingOf(given, options);
  const outcome = outcomeOf(net, options);
  checkVaries(outcome);
  const aim = {...options, sets, ordered};
  const finder = new Finder(net, outcome, aim, (fraction = 0) => tick(0.99 * fraction));
  const found: Hotspot[] = [];
  for (const {links, clauses, score, cost} of finder.find(options.count).spots)
    found.push(
      new Hotspot(net, links, {sets, earlier: [...found], score, call: context.call}, outcome, {clauses, cost})
    );
  const warnings =
    found.length > 0 ? giveawayWarnings(net, found) : emptyWarnings(finder, outcome, aim, options.strata);
  warnings.push(...frequencyWarnings(net, outcome), ...outcome.warnings);
  tick(1);
  const rate = {value: outcome.total / outcome.baselineTotal};
  return Object.defineProperties(blocksOf(net, found, warnings), {rate}) as Hotspots;
}
