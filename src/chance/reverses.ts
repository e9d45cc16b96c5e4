import {group, itemsOf} from "../base/arrays.js";
import {tuplesOf, unordered} from "../base/tuples.js";
import type {Strata} from "../network/strata.js";

/** Links, each with its reverse. */
export interface Pairs {
  readonly links: Int32Array;
  /** -1 for a loop, which is its own reverse. */
  readonly reverses: Int32Array;
}

/**
 * Pairs each link with one that has the ends on ways `a` and `b` swapped; null if some link has none. Of a pair, the
 * link in the lower stratum comes first.
 */
export function pairsOf(ends: readonly Int32Array[], [a, b]: readonly number[], strata: Strata): Pairs | null {
  const [from, to] = [ends[a], ends[b]];
  if (!mayBeSymmetric(from, to)) return null;
  const tuples = tuplesOf(from.length, unordered(ends, [[a, b]]));
  // Repeated links are sorted by stratum, so that they pair within a stratum where they can.
  const byTuple = group([tuples.of], tuples.firsts.length, group([strata.of], strata.count).items);
  const [links, reverses]: number[][] = [[], []];
  for (let tuple = 0; tuple < tuples.firsts.length; tuple++) {
    const own = itemsOf(byTuple, tuple);
    const [forth, back]: number[][] = [[], []];
    for (const link of own) (from[link] <= to[link] ? forth : back).push(link);
    if (from[own[0]] !== to[own[0]] && forth.length !== back.length) return null;
    forth.forEach((link, i) => {
      const isFirst = i >= back.length || strata.of[link] <= strata.of[back[i]];
      links.push(isFirst ? link : back[i]);
      reverses.push(isFirst ? (back[i] ?? -1) : link);
    });
  }
  return {links: Int32Array.from(links), reverses: Int32Array.from(reverses)};
}

/** A quick test that most tables fail. Loops alone are no sign of symmetry. */
function mayBeSymmetric(from: Int32Array, to: Int32Array): boolean {
  let balance = 0;
  for (let link = 0; link < from.length; link++) balance += from[link] - to[link];
  return balance === 0 && from.some((node, link) => node !== to[link]);
}
