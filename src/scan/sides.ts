// Between a network and the search's cells: which links and ways go in, and which nodes a selection stands for.

import {gather} from "../base/arrays.js";
import {spellsNumber} from "../base/text.js";
import {isNoTime, timeReader} from "../base/times.js";
import type {Network} from "../network/network.js";
import {numberReader, timeRules} from "../network/spelling.js";
import type {CodedColumn} from "../table/column.js";
import type {Cells, Members, SideColumns} from "./cells.js";

/** The ends of some links on some node sets. The members of the sets in `ordered` must be ranges. */
export function sidesOf(
  net: Network,
  sets: readonly number[],
  ordered: readonly number[],
  links: Int32Array
): SideColumns[] {
  return sets.map((set) => ({
    columns: net.axis(net.sets[set].name).ways.map((way) => gather(net.ends[way], links)),
    size: net.sets[set].size,
    places: ordered.includes(set) ? placesOf(net, set) : undefined
  }));
}

/** The node sets that an `ordered` option names, which must be among those searched. */
export function orderedSets(net: Network, sets: readonly number[], names: readonly string[]): number[] {
  return names.map((name) => {
    const {set} = net.axis(name, "in ordered");
    if (!sets.includes(set)) throw new Error(`${name} is ordered, but is not among the ways that are searched`);
    return set;
  });
}

/** Each node as a number, or a time in milliseconds, and NaN if it is missing; or null if some node is neither. */
export function scaleOf(net: Network, set: number): number[] | null {
  const {ids, name} = net.sets[set];
  const column = net.columns.get(net.ways[net.axis(name).ways[0]]) as CodedColumn;
  const toNumber = numberReader(net, column);
  const numberOf = (id: unknown): unknown => {
    if (typeof id !== "string") return typeof id === "boolean" ? id : Number(id ?? NaN);
    return toNumber ? toNumber(id) : spellsNumber(id) && Number(id);
  };
  const numbers = ids.map(numberOf);
  if (numbers.every((own) => typeof own === "number")) return numbers;
  const times = ids.every((id) => typeof id === "string" || isNoTime(id))
    ? ids.map(timeReader(ids, timeRules(net, column)))
    : [""];
  return times.every((own) => typeof own === "number") ? times : null;
}

/** Each node's place among the others, from 0, and -1 for a missing value. Other text goes by its characters. */
function placesOf(net: Network, set: number): Int32Array {
  const {ids} = net.sets[set];
  const keys: readonly (number | string)[] = scaleOf(net, set) ?? ids.map((id) => (id === null ? NaN : String(id)));
  const places = new Int32Array(ids.length).fill(-1);
  [...keys.keys()]
    .filter((node) => !Number.isNaN(keys[node]))
    .sort((a, b) => Number(keys[a] > keys[b]) - Number(keys[a] < keys[b]))
    .forEach((node, place) => (places[node] = place));
  return places;
}

/** By node set, 1 for each member of a selection. */
export function flagsOf(net: Network, sets: readonly number[], {sides}: Cells, members: Members): Uint8Array[] {
  const flags: Uint8Array[] = [];
  sides.forEach(({first, nodes}, side) => {
    const own = (flags[sets[side]] = new Uint8Array(net.sets[sets[side]].size));
    for (const member of members[side]) own[nodes[member - first]] = 1;
  });
  return flags;
}

/** The other way round. */
export function membersOf(sets: readonly number[], {sides}: Cells, flags: readonly Uint8Array[]): Members {
  return sides.map(({first, all, nodes}, side) => all.filter((node) => flags[sets[side]][nodes[node - first]]));
}
