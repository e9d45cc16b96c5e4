import {quote} from "../base/text.js";
import type {Network} from "../network/network.js";
import type {Axis} from "../network/nodes.js";
import {onPart, type Part} from "../network/part.js";
import {isCoded} from "../table/column.js";
import type {Items, Tally} from "./tallies/tally.js";

/** The links of a part, as the stars of one way or mode. */
export interface Stars extends Items {
  readonly part: Part;
}

/** Where a property is measured. */
export interface Context {
  readonly net: Network;
  readonly axis: Axis;
  /** Whether to refuse input that would break monotonicity. */
  readonly monotonic: boolean;
  /** The condition's stars in the whole network. */
  wholeStars(): Stars;
  /** The links as objects. They are made once for all the conditions. */
  linkObjects(): readonly object[];
}

/** A property in a context, whose columns it has checked. Given a threshold that will not change, it may give a RoughTally. */
export type Measure = (stars: Stars, fixedMin?: number) => Tally;

/** What a property computes, for those that translate it: to SQL, or to code. */
export type Definition = {readonly share?: true} & (
  | {readonly name: "degree"}
  | {readonly name: "weightedDegree" | "maxWeight"; readonly weight: string}
  | {readonly name: "diversity"; readonly of: string; readonly each: number}
  | {readonly name: "contribution"; readonly of: string; readonly attribute: string; readonly aggregate: "sum" | "max"}
  | {readonly name: "user"}
);

/** Maps a node's star to a number. An empty star has value 0. */
export class Property {
  /** @internal */
  constructor(
    /** How charts and messages name it, such as `weightedDegree(w)`. */
    readonly label: string,
    /** @internal */ readonly definition: Definition,
    /** @internal */ readonly bind: (context: Context) => Measure
  ) {
    Object.freeze(this);
  }

  /** The label. */
  toString(): string {
    return this.label;
  }
}

export function checkName(property: string, what: string, name: unknown): void {
  if (typeof name !== "string") throw new Error(`${property} needs the name of ${what}, not ${quote(name)}`);
}

export function checkProperty(who: string, property: unknown): void {
  if (property instanceof Property) return;
  const found =
    typeof property === "function" ? "a function; call a built-in one, or wrap your own in custom()" : quote(property);
  throw new Error(`${who} needs a property such as degree() or weightedDegree("w"), not ${found}`);
}

/** The stars of an axis. By default no link is gone, and every node is kept. */
export function starsOf(
  part: Part,
  axis: Axis,
  gone: Uint8Array = new Uint8Array(part.size),
  kept: Uint8Array = new Uint8Array(part.nodes[axis.set].length).fill(1)
): Stars {
  return {part, size: part.size, nodes: part.nodes[axis.set].length, owners: distinctEnds(part, axis), gone, kept};
}

/** The links' ends on an axis. Where a link has a node again, it has the node that stands for nobody. */
export function distinctEnds(part: Part, axis: Axis): Int32Array[] {
  const nobody = part.nodes[axis.set].length;
  const columns = axis.ways.map((way) => part.ends(way));
  return columns.map((column, i) =>
    columns.slice(0, i).reduce((ends, earlier) => withoutRepeats(ends, earlier, nobody), column)
  );
}

/** The ends are copied only if one of them repeats an earlier end of its link. */
function withoutRepeats(ends: Int32Array, earlier: Int32Array, nobody: number): Int32Array {
  let link = 0;
  while (link < ends.length && ends[link] !== earlier[link]) link++;
  if (link === ends.length) return ends;
  const copy = ends.slice();
  for (; link < ends.length; link++) if (ends[link] === earlier[link]) copy[link] = nobody;
  return copy;
}

/** Names a node's value in messages. */
export function describer(label: string, {net, axis}: Context, {part}: Stars): (node: number) => string {
  return (node) => `${label} of ${axis.name} ${quote(net.sets[axis.set].ids[part.nodes[axis.set][node]])}`;
}

/**
 * Orders a star's links by their fractional weights, if there are any. Floating-point sums in a user's code then come
 * out the same in whatever order the links were given.
 */
export function byWeights({net}: Context, {part}: Stars): ((a: number, b: number) => number) | undefined {
  const columns = [...net.columns.values()].flatMap((column) =>
    isCoded(column) || column.values instanceof Int32Array ? [] : [onPart(column.values, part)]
  );
  if (columns.length === 0) return undefined;
  return (a, b) => {
    for (const values of columns) if ((values[a] || 0) !== (values[b] || 0)) return (values[a] || 0) - (values[b] || 0);
    return a - b;
  };
}
