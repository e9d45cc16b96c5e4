import {flagged, gather, positions, range} from "../base/arrays.js";
import type {Network} from "../network/network.js";
import type {Axis} from "../network/nodes.js";
import {onPart, whole} from "../network/part.js";
import {objectReader, passingLinks} from "../network/passing.js";
import type {Condition} from "./condition.js";
import {type Context, type Measure, type Stars, starsOf} from "./property.js";
import {onlyTally} from "./tallies/only.js";

/** A condition on a certain network, whose ways and columns it has found. */
export interface BoundCondition extends Condition {
  readonly axis: Axis;
  /** The ways on which a link's end must be selected for the link to be in a star. */
  readonly obeyed: readonly number[];
  readonly measure: Measure;
}

export function bindAll(net: Network, conditions: readonly Condition[], monotonic = true): BoundCondition[] {
  let objects: object[] | undefined;
  const linkObjects = (): object[] => (objects ??= Array.from(range(net.linkCount), objectReader(net)));
  return conditions.map((condition) => bind({net, monotonic, linkObjects}, condition));
}

function bind(shared: Omit<Context, "axis" | "wholeStars">, condition: Condition): BoundCondition {
  const {net} = shared;
  const axis = net.axis(condition.way);
  const passes = condition.only === undefined ? null : passingLinks(net, condition.only);
  const wholeStars = (all = starsOf(whole(net), axis)): Stars => (passes ? withOnly(all, passes).own : all);
  const measure = condition.property.bind({...shared, axis, wholeStars});
  return {
    ...condition,
    axis,
    obeyed: obeyedWays(net, condition),
    measure(stars, fixedMin) {
      if (!passes) return measure(stars, fixedMin);
      const {own, chosen} = withOnly(stars, passes);
      return onlyTally(measure(own, fixedMin), own, positions(chosen, stars.size));
    }
  };
}

export function obeyedWays(net: Network, {way, within = net.ways}: Condition): number[] {
  const obeyed = new Set(within.flatMap((name) => net.axis(name, "in within").ways));
  const {ways} = net.axis(way);
  // The star of a kept node has that node at this end anyway.
  if (ways.length === 1) obeyed.add(ways[0]);
  return [...net.ways.keys()].filter((at) => obeyed.has(at));
}

/** The stars with only the links that pass, and the position of each of those among the part's links. */
function withOnly(stars: Stars, passes: Uint8Array): {own: Stars; chosen: Int32Array} {
  const {part, owners} = stars;
  const chosen = flagged(onPart(passes, part));
  const {length: size} = chosen;
  const links = part.links ? gather(part.links, chosen) : chosen;
  const passing = {...part, size, links, ends: (way: number) => gather(part.ends(way), chosen)};
  const own = {
    ...stars,
    part: passing,
    size,
    owners: owners.map((all) => gather(all, chosen)),
    gone: new Uint8Array(size)
  };
  return {own, chosen};
}
