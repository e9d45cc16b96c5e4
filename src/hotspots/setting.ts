// The network and the ways on which a search for hotspots works.

import {unknown} from "../base/errors.js";
import {inAnyCase} from "../base/text.js";
import {isIdName} from "../network/guess.js";
import {Network} from "../network/network.js";
import {strataColumns} from "../network/strata.js";
import {lookUp} from "../network/weights.js";
import {rebuild} from "../reshape/rebuild.js";
import {orderedSets, scaleOf} from "../scan/sides.js";
import {outcomeColumn, type OutcomeOptions} from "./outcome.js";

export interface WayOptions extends OutcomeOptions {
  readonly ways?: readonly string[];
  readonly ordered?: readonly string[];
}

/**
 * A rule speaks of single columns. So if a way to search is in a mode, or is only a column so far, the search works on the
 * same links with that as a way of its own.
 */
export function settingOf(given: Network, options: WayOptions): {net: Network; sets: number[]; ordered: number[]} {
  const ways = waysOf(given, options);
  const modes = Object.entries(given.modes).filter(([, own]) => !own.some((way) => ways.includes(way)));
  const isReady = ways.every((way) => given.ways.includes(way)) && modes.length === Object.keys(given.modes).length;
  const keeping = new Network({...given, provenance: {...given.provenance, missing: "keep"}});
  const net = isReady
    ? given
    : rebuild(keeping, given.columns, {ways: [...new Set([...given.ways, ...ways])], modes: Object.fromEntries(modes)});
  const sets = ways.map((way) => net.axis(way).set).sort((a, b) => a - b);
  const ordered = options.ordered
    ? orderedSets(net, sets, strataColumns(given, options.ordered))
    : sets.filter((set) => net.sets[set].isScale || (!isIdName(net.sets[set].name) && scaleOf(net, set)));
  return {net, sets, ordered};
}

function waysOf(net: Network, {ways, outcome, baseline}: WayOptions): string[] {
  const read = [outcomeColumn(net, outcome), baseline !== undefined && lookUp(net, net.columns, baseline)];
  const names = [...net.columns.keys()];
  const chosen = ways ? strataColumns(net, ways) : net.ways.filter((way) => !read.includes(net.columns.get(way)));
  if (chosen.length === 0) throw new Error("hotspots needs at least one way, besides the outcome and the baseline");
  return chosen.map((way) => {
    if (!lookUp(net, net.columns, way)) throw unknown("way", way, names);
    return inAnyCase(way, names)!;
  });
}
