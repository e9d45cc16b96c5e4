import {flagged, gather, type Numbers, positions, range} from "../base/arrays.js";
import type {Network} from "./network.js";
import type {Flags} from "./selection.js";

/** Some of a network's links and nodes, renumbered from 0, so that work on it costs only its own size. */
export interface Part {
  readonly size: number;
  /** The network's number for each link; null when the part has all of them. */
  readonly links: Int32Array | null;
  /** For each node set, the network's number for each node. */
  readonly nodes: readonly Int32Array[];
  /** Whether it counts as a network of its own, so that shares are of its totals. */
  readonly standsAlone?: boolean;
  /** The part's number for each link's end on a way. */
  ends(way: number): Int32Array;
}

export function whole(net: Network): Part {
  return {
    size: net.linkCount,
    links: null,
    nodes: net.sets.map((set) => range(set.size)),
    ends: (way) => net.ends[way]
  };
}

/**
 * The part of a part that holds these links, their ends and the flagged nodes, with the flags renumbered. A node set
 * without flags keeps the network's numbers, and its ways are not copied until they are asked for.
 */
export function narrow(net: Network, part: Part, chosen: Int32Array, flags: Flags): {part: Part; flags: Flags} {
  const links = part.links ? gather(part.links, chosen) : chosen;
  const ends: Int32Array[] = [];
  const nodes = [...part.nodes];
  const narrowed = net.sets.map(({name}, set) => {
    const selected = flags[set];
    if (!selected) return null;
    const {ways} = net.axis(name);
    const needed = selected.slice();
    for (const way of ways) flag(needed, (ends[way] = gather(part.ends(way), chosen)));
    const kept = flagged(needed);
    if (kept.length === needed.length) return selected;
    const numbers = positions(kept, needed.length);
    for (const way of ways) renumber(ends[way], numbers);
    nodes[set] = gather(nodes[set], kept);
    return gather(selected, kept);
  });
  return {part: {size: links.length, links, nodes, ends: lazily(net, links, ends)}, flags: narrowed};
}

/** A function of its own, so that what it returns does not keep the larger part alive. */
function lazily(net: Network, links: Int32Array, ends: Int32Array[]): Part["ends"] {
  return (way) => (ends[way] ??= gather(net.ends[way], links));
}

function flag(flags: Uint8Array, indices: Int32Array): void {
  for (let i = 0; i < indices.length; i++) flags[indices[i]] = 1;
}

function renumber(ends: Int32Array, numbers: Int32Array): void {
  for (let i = 0; i < ends.length; i++) ends[i] = numbers[ends[i]];
}

/** A column of the network's links, cut down to a part's. */
export function onPart<T extends Numbers | Uint8Array>(values: T, {links}: Part): T {
  return links ? gather(values, links) : values;
}
