// Cumulative windows only gain links, so where the conditions do not depend on the window, each core holds the one
// before. One peeling finds them all, from the last: the periods are the nodes of one more way, and leave one by one.

import {flagged, gather, range} from "../base/arrays.js";
import {freeName} from "../base/text.js";
import {Network} from "../network/network.js";
import {NodeSet} from "../network/nodes.js";
import type {Part} from "../network/part.js";
import {Peeling} from "../peeling/peeling.js";
import type {Problem} from "../peeling/problem.js";
import {bindAll} from "../properties/bind.js";
import {degree} from "../properties/degree.js";
import {emptyHistory, type History, type OnDone} from "./history.js";
import type {Windows} from "./windows.js";

export function nestedHistory(problem: Problem, windows: Windows, ofLink: Int32Array, onDone: OnDone): History {
  const {net} = problem;
  const {count} = windows;
  const history = emptyHistory(net, count);
  const peeling = peelingWithPeriods(problem, windows, ofLink).settle();
  const periods = peeling.nodes.at(-1)!;
  // How many nodes of each set, and how many links, are gone while so many periods are left.
  const lostNodes = net.sets.map(() => new Int32Array(count + 1));
  const lostLinks = new Int32Array(count + 1);
  for (let left = count; ; peeling.settle()) {
    lostLinks[left] = peeling.links.count;
    lostNodes.forEach((own, set) => (own[left] = peeling.nodes[set]?.count ?? 0));
    if (left === 0) break;
    history.links[--left] = peeling.linkCount;
    periods.remove(left);
    onDone(count - left);
  }

  // A node that the peeling lost with a period joined the core in that period, and stays to the end.
  for (const [set, stays] of count > 0 ? history.stays.entries() : []) {
    const nodes = peeling.nodes[set];
    const ends = net.axis(net.sets[set].name).ways.map((way) => peeling.part.ends(way));
    const isTouched = new Uint8Array(stays.size);
    if (nodes) stays.add(flagged(nodes.flags), 0, count - 1);
    for (let period = 0; period < count; period++) {
      const links = peeling.links.cut.subarray(lostLinks[period + 1], lostLinks[period]);
      const joined = nodes
        ? [nodes.left.subarray(lostNodes[set][period + 1], lostNodes[set][period])]
        : ends.map((own) => newEnds(own, links, isTouched));
      for (const own of joined) stays.add(own, period, count - 1);
    }
  }
  return history;
}

/** A peeling of the links that have a time, in whose every star a link's period must be selected too. */
function peelingWithPeriods({net, conditions, onStep}: Problem, windows: Windows, ofLink: Int32Array): Peeling {
  const way = freeName("period", (name) => net.columns.has(name) || net.names.includes(name));
  const set = new NodeSet(way, Array.from(range(windows.count)));
  const timed = new Network({
    ...net,
    ways: [...net.ways, way],
    sets: [...net.sets, set],
    columns: new Map(net.columns).set(way, {codes: ofLink, labels: set.ids})
  });
  const all = [
    ...conditions.map((own) => ({...own, obeyed: [...own.obeyed, net.ways.length]})),
    ...bindAll(timed, [{way, property: degree(), min: 0}])
  ];
  // In order of period, the links that leave together lie together.
  const {links} = windows;
  const ends: Int32Array[] = [];
  const part: Part = {
    size: links.length,
    links,
    nodes: timed.sets.map(({size}) => range(size)),
    ends: (at) => (ends[at] ??= gather(timed.ends[at], links))
  };
  return new Peeling({net: timed, conditions: all, onStep}, undefined, {part, flags: []});
}

/** The ends of some links that are not yet flagged, which it flags. */
function newEnds(ends: Int32Array, links: Int32Array, flags: Uint8Array): Int32Array {
  const nodes = new Int32Array(links.length);
  let count = 0;
  for (let i = 0; i < links.length; i++) {
    const node = (nodes[count] = ends[links[i]]);
    count += 1 - flags[node];
    flags[node] = 1;
  }
  return nodes.subarray(0, count);
}
