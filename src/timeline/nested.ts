// Cumulative windows only gain links, so where the conditions do not depend on the window, each core holds the one
// before. One peeling finds them all, from the last: the periods are the nodes of one more way, and leave one by one.

import {gather, range} from "../base/arrays.js";
import {freeName} from "../base/text.js";
import {Network} from "../network/network.js";
import {NodeSet} from "../network/nodes.js";
import type {Part} from "../network/part.js";
import {Peeling} from "../peeling/peeling.js";
import type {Problem} from "../peeling/problem.js";
import {bindAll} from "../properties/bind.js";
import {degree} from "../properties/degree.js";
import {emptyHistory, type History, type Tick} from "./history.js";
import type {Windows} from "./windows.js";

export function nestedHistory(problem: Problem, windows: Windows, ofLink: Int32Array, tick: Tick): History {
  const {net} = problem;
  const {count} = windows;
  const history = emptyHistory(net, count);
  const peeling = peelingWithPeriods(problem, windows, ofLink).settle();
  const periods = peeling.nodes.at(-1)!;
  // By period, how many nodes of each set and how many links its core lacks.
  const lostNodes = net.sets.map(() => new Int32Array(count));
  const lostLinks = new Int32Array(count);
  for (let period = count - 1; period >= 0; period--) {
    history.links[period] = peeling.linkCount;
    lostLinks[period] = peeling.links.count;
    lostNodes.forEach((own, set) => (own[period] = peeling.nodes[set]?.count ?? 0));
    tick(count - period);
    periods.remove(period);
    peeling.settle();
  }

  // What left last came first.
  history.stays.forEach((stays, set) => {
    const nodes = peeling.nodes[set];
    const isMember = new Uint8Array(stays.size);
    const ends = nodes ? [] : net.axis(net.sets[set].name).ways.map((way) => peeling.part.ends(way));
    if (nodes && count > 0)
      stays.add(
        range(stays.size).filter((node) => nodes.kept[node]),
        0,
        count - 1
      );
    for (let period = 0; period < count; period++) {
      if (nodes)
        stays.add(
          nodes.left.subarray(lostNodes[set][period], lostNodes[set][period - 1] ?? nodes.count),
          period,
          count - 1
        );
      const links = peeling.links.cut.subarray(lostLinks[period], lostLinks[period - 1] ?? peeling.links.count);
      for (const own of ends) stays.add(newEnds(own, links, isMember), period, count - 1);
    }
  });
  return history;
}

/** A peeling of the links that have a time, in whose every star a link's period must be selected too. */
function peelingWithPeriods({net, conditions}: Problem, windows: Windows, ofLink: Int32Array): Peeling {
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
  return new Peeling({net: timed, conditions: all}, undefined, {part, flags: []});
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
