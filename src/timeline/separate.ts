// Finds each window's core by itself. A window's nodes are numbered afresh, so that it costs its own links, however many
// nodes the network has. A node without a link there has the value 0: it is a member only if no threshold is above 0.

import {flagged, gather, range} from "../base/arrays.js";
import type {Network} from "../network/network.js";
import type {Part} from "../network/part.js";
import {Peeling} from "../peeling/peeling.js";
import type {Problem} from "../peeling/problem.js";
import {emptyHistory, type History, type OnDone} from "./history.js";
import type {Windows} from "./windows.js";

/** A window's core. */
export interface Found {
  readonly links: number;
  /** By node set, the network's numbers of the members. */
  readonly members: readonly Int32Array[];
  readonly mins?: readonly number[];
}

/** Calls `find` for each window that differs from the one before. It gives null where no thresholds pass. */
export function oneByOne(
  net: Network,
  windows: Windows,
  onDone: OnDone,
  find: (period: number) => Found | null
): History {
  const history = emptyHistory(net, windows.count);
  const isSame = (a: number, b: number): boolean =>
    windows.to(a) === windows.to(b) && windows.from(a) === windows.from(b);
  for (let first = 0, last = 0; first < windows.count; first = ++last) {
    while (last + 1 < windows.count && isSame(first, last + 1)) last++;
    const found = find(first);
    history.links.fill(found?.links ?? 0, first, last + 1);
    found?.members.forEach((members, set) => history.stays[set].add(members, first, last));
    for (let period = first; period <= last; period++) history.mins.push(found?.mins ?? null);
    onDone(last + 1);
  }
  return history;
}

/** Returns a function that peels a period's window. All conditions have their thresholds. */
export function windowPeeler(problem: Problem, windows: Windows): (period: number) => Found {
  const {net, conditions} = problem;
  const ends = net.ends.map((own) => gather(own, windows.links));
  const waysOf = net.sets.map(({name}) => net.axis(name).ways);
  const everyone = net.sets.map(({size}, set) => {
    const own = conditions.filter(({axis}) => axis.set === set);
    return own.length > 0 && own.every(({min}) => min! <= 0) ? range(size) : null;
  });
  const numberings = net.sets.map(({size}) => new Numbering(size));

  return (period) => {
    const [from, to] = [windows.from(period), windows.to(period)];
    const local: Int32Array[] = [];
    const nodes = numberings.map((numbering, set) => {
      for (const way of waysOf[set]) local[way] = numbering.number(ends[way].subarray(from, to));
      return numbering.finish();
    });
    const links = windows.links.subarray(from, to);
    const part: Part = {size: to - from, links, nodes, ends: (way) => local[way], standsAlone: true};
    const peeling = new Peeling(problem, undefined, {part, flags: []}, true).settle();
    const members = nodes.map((own, set) => {
      const flags = peeling.nodes[set]?.flags ?? new Uint8Array(own.length);
      if (!peeling.nodes[set]) for (const way of waysOf[set]) flagKept(local[way], peeling.links.gone, flags);
      return everyone[set] ?? gather(own, flagged(flags));
    });
    return {links: peeling.linkCount, members};
  };
}

function flagKept(ends: Int32Array, gone: Uint8Array, flags: Uint8Array): void {
  for (let link = 0; link < ends.length; link++) flags[ends[link]] |= 1 - gone[link];
}

/** Numbers some nodes of a set from 0, as they come, again and again. */
class Numbering {
  /** By node, its number or -1. */
  readonly #numbers: Int32Array;
  readonly #nodes: Int32Array;
  #count = 0;

  constructor(size: number) {
    this.#numbers = new Int32Array(size).fill(-1);
    this.#nodes = new Int32Array(size + 1);
  }

  number(ends: Int32Array): Int32Array {
    const out = new Int32Array(ends.length);
    this.#count = renumber(ends, out, this.#numbers, this.#nodes, this.#count);
    return out;
  }

  /** The nodes that were numbered, which it then forgets. */
  finish(): Int32Array {
    const nodes = this.#nodes.slice(0, this.#count);
    forget(nodes, this.#numbers);
    this.#count = 0;
    return nodes;
  }
}

/** It has no branch, which would be mispredicted for about every other link. */
function renumber(ends: Int32Array, out: Int32Array, numbers: Int32Array, nodes: Int32Array, count: number): number {
  for (let link = 0; link < ends.length; link++) {
    const node = ends[link];
    const known = numbers[node];
    const isNew = known >> 31;
    out[link] = numbers[node] = known + (isNew & (count + 1));
    nodes[count] = node;
    count -= isNew;
  }
  return count;
}

function forget(nodes: Int32Array, numbers: Int32Array): void {
  for (let i = 0; i < nodes.length; i++) numbers[nodes[i]] = -1;
}
