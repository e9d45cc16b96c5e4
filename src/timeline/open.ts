// Finds a window's tightest core. A search costs its network's nodes at every step, and most have no link in a short
// window. Those are all alike, and stay or leave together, so a few stand in for them: as many as `keep` could ask for.

import {flagged, gather} from "../base/arrays.js";
import {touchedBy} from "../network/selection.js";
import {conditionsOf, type Problem} from "../peeling/problem.js";
import {isOpen} from "../properties/condition.js";
import {goalOf} from "../search/keep.js";
import {type KeepOptions, KeepsTooLittle, tightest} from "../search/tightest.js";
import type {Found} from "./separate.js";

/** Null if no thresholds pass. */
export function tightestAmong(problem: Problem, links: Int32Array, options: KeepOptions): Found | null {
  if (links.length === 0) return null;
  const {net, conditions} = problem;
  const standIns = Math.max(1, ...goalOf(problem, options.keep).counts.map(({count}) => count));
  const touched = net.sets.map(({name}) => touchedBy(net, net.axis(name), links));
  const taken = touched.map((flags) => withMore(flags, standIns));
  try {
    const core = tightest(net.restrict(links, taken), conditionsOf(problem), options);
    const members = core.flags.map((flags, set) => {
      const nodes = gather(flagged(taken[set]), flagged(flags));
      if (nodes.every((node) => touched[set][node])) return nodes;
      const all = touched[set].map((flag) => 1 - flag);
      for (const node of nodes) all[node] = 1;
      return flagged(all);
    });
    const mins = core.conditions.filter((_, i) => isOpen(conditions[i])).map(({min}) => min!);
    return {links: core.linkCount, members, mins};
  } catch (error) {
    if (error instanceof KeepsTooLittle) return null;
    throw error;
  }
}

/** A copy of some flags in which the first `count` of the others are 1 too. */
function withMore(flags: Uint8Array, count: number): Uint8Array {
  const more = flags.slice();
  for (let at = more.indexOf(0); at >= 0 && count-- > 0; at = more.indexOf(0, at)) more[at] = 1;
  return more;
}
