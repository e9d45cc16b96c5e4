// Whether a column that a selection's links have in common also explains its lift.
import {advice, currentHost} from "../base/advice.js";
import {flagged, range} from "../base/arrays.js";
import {nameText} from "../base/names.js";
import {literal} from "../base/spelling.js";
import {freeName, inAnyCase} from "../base/text.js";
import type {Core} from "../cores/core.js";
import {formatFigure, NOTABLE} from "../cores/lift.js";
import {type OutcomeOptions, outcomeOf} from "../hotspots/outcome.js";
import {marginsOf} from "../network/margins.js";
import type {Network} from "../network/network.js";
import {passingLinks} from "../network/passing.js";
import {strataNamed} from "../network/strata.js";
import {bin} from "../reshape/bin.js";
import {parseBin} from "../reshape/bin-text.js";
import {INTERVALS} from "../reshape/intervals.js";
import {Block} from "../search/block.js";
import {sumAt} from "../table/sums.js";
import type {Levels} from "./levels.js";
import {someOf} from "./sample.js";

/** What is expected within strata is estimated from at most so many links. */
const MOST_LINKS = 20_000;

/** An ordered column with more values than this is binned. Times get the longest interval that gives a few bins. */
const [MOST_VALUES, FEW_BINS] = [24, 3];

/** Strata with fewer links than this on average explain anything, since they leave nothing to compare. */
const LEAST_STRATUM = 30;

/** A sentence on the column that explains most of the lift, if one of these explains more than half of its logarithm. */
export function explanationOf(of: Core | Block, net: Network, candidates: readonly Levels[]): string | undefined {
  const {lift, ways, strata = []} = of.comparison;
  const isHotspot = "rule" in of;
  if (candidates.length === 0 || !(isHotspot ? lift > 0 : ways > 1 && lift >= NOTABLE)) return undefined;
  const sample = net.linkCount > MOST_LINKS ? net.restrict(someOf(range(net.linkCount), MOST_LINKS)) : net;
  const tried = candidates.flatMap((levels) => {
    const [column] = levels.net.ways;
    const text = binFor(net, levels);
    const {name = column, interval, quantiles} = text ? parseBin(text) : {};
    const own = text ? bin(sample, column, {interval, quantiles, name}) : sample;
    const names = [...strata, name];
    if (strataNamed(own, names).count * LEAST_STRATUM > own.linkCount) return [];
    return {column, text, name, names, left: (lift * expectedIn(of, own, strata)) / expectedIn(of, own, names)};
  });
  const size = (own: number): number => Math.log(own) / Math.log(lift);
  const [best] = tried.filter(({left}) => left > 0 && size(left) < 0.5).sort((a, b) => size(a.left) - size(b.left));
  if (!best) return undefined;
  const {column, text, name, names, left} = best;
  const search = isHotspot || of.call.name === "surprising" ? "use" : "try surprising with";
  const within = text ? (parseBin(text).interval ?? "tenth of its values") : "of its values";
  return (
    `${column} explains most of its lift of ${formatFigure(lift)}, which is about ${Number(left.toPrecision(2))} within each ${within}. ` +
    `To look past that, ${search} ${text ? `${binAdvice(text, name)} and ` : ""}${advice("strata", names)}.`
  );
}

/** The bin that makes strata of a column, if it needs one. */
function binFor(net: Network, {net: {ways, sets}, isOrdered, times}: Levels): string | undefined {
  if (!isOrdered || sets[0].attributes.has("to") || (!times && sets[0].size <= MOST_VALUES)) return undefined;
  const intervals = ["year", "month", "day", "hour", "minute"] as const;
  const cut = times ? (intervals.find((own) => times.span >= FEW_BINS * INTERVALS[own]) ?? "second") : "deciles";
  const text = `${nameText(ways[0])}: ${cut}`;
  const {name} = parseBin(text);
  const free = freeName(name, (own) => inAnyCase(own, [...net.columns.keys(), ...net.names]) !== undefined);
  return free === name ? text : `${text} as ${nameText(free)}`;
}

/** JavaScript has a function where the other hosts have an option. */
function binAdvice(text: string, name: string): string {
  if (currentHost() !== "js") return advice("bin", text);
  const {column, interval, quantiles} = parseBin(text);
  const options = {...(interval ? {interval} : {quantiles}), ...(name !== interval && {name})};
  return `bin(net, ${literal(column)}, ${literal(options)})`;
}

/** What is expected of the selection in some of the network's links, which have the same nodes. */
function expectedIn(of: Core | Block, net: Network, strata: readonly string[]): number {
  if ("rule" in of) {
    const {expected} = outcomeOf(net, {...(of.call.options as unknown as OutcomeOptions), strata});
    return sumAt(expected, flagged(passingLinks(net, of.rule as string[])));
  }
  return marginsOf(net, of.weightName).expected(searchedBy(of), of.flags, strataNamed(net, strata));
}

/** The node sets on which its lift is measured. */
export function searchedBy(of: Core | Block): readonly number[] {
  return of instanceof Block ? of.sets : [...new Set(of.problem.conditions.map(({axis}) => axis.set))];
}
