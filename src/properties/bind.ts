import {gather, range} from "../base/arrays.js";
import type {Network} from "../network/network.js";
import type {Axis} from "../network/nodes.js";
import {whole} from "../network/part.js";
import {objectReader, passingLinks} from "../network/passing.js";
import type {Condition} from "./condition.js";
import {type Context, type Measure, type Stars, starsOf} from "./property.js";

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
  const filtered = (stars: Stars): Stars => (passes ? withOnly(stars, passes) : stars);
  const wholeStars = (): Stars => filtered(starsOf(whole(net), axis));
  const measure = condition.property.bind({...shared, axis, wholeStars});
  return {
    ...condition,
    axis,
    obeyed: obeyedWays(net, condition),
    measure: (stars, fixedMin) => measure(filtered(stars), fixedMin)
  };
}

export function obeyedWays(net: Network, {way, within = net.ways}: Condition): number[] {
  const obeyed = new Set(within.flatMap((name) => net.axis(name, "in within").ways));
  const {ways} = net.axis(way);
  // The star of a kept node has that node at this end anyway.
  if (ways.length === 1) obeyed.add(ways[0]);
  return [...net.ways.keys()].filter((at) => obeyed.has(at));
}

/** The links that fail count for nobody. */
function withOnly(stars: Stars, passes: Uint8Array): Stars {
  const own = stars.part.links ? gather(passes, stars.part.links) : passes;
  return {...stars, owners: stars.owners.map((owner) => masked(owner, own, stars.nodes))};
}

function masked(owner: Int32Array, passes: Uint8Array, nobody: number): Int32Array {
  const out = new Int32Array(owner.length);
  for (let link = 0; link < out.length; link++) out[link] = nobody + passes[link] * (owner[link] - nobody);
  return out;
}
