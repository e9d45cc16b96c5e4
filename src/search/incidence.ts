import type {Part} from "../network/part.js";
import type {BoundCondition} from "../properties/bind.js";
import {distinctEnds} from "../properties/property.js";

/** Links of `arity` ends each. End k of link e is the arc `e * arity + k`. */
export interface Incidence {
  readonly nodes: number;
  readonly arity: number;
  /** The node of each arc. One that is equal to `nodes` stands for nobody. */
  readonly ends: Int32Array;
  /** Where each condition's nodes start, and where the last end. */
  readonly offsets: readonly number[];
}

/** A part's links on the node sets of some conditions, which are numbered as one, each after the last. */
export function incidenceOf(conditions: readonly BoundCondition[], part: Part): Incidence {
  const sizes = conditions.map(({axis}) => part.nodes[axis.set].length);
  const offsets = [0, ...sizes].map((_, i) => sizes.slice(0, i).reduce((sum, size) => sum + size, 0));
  const nodes = offsets.at(-1)!;
  const columns = conditions.flatMap(({axis}, i) => distinctEnds(part, axis).map((own) => ({own, i})));
  const ends = new Int32Array(part.size * columns.length);
  columns.forEach(({own, i}, k) => interleave(own, sizes[i], offsets[i], nodes, ends.subarray(k), columns.length));
  return {nodes, arity: columns.length, ends, offsets};
}

function interleave(
  own: Int32Array,
  size: number,
  offset: number,
  nobody: number,
  ends: Int32Array,
  arity: number
): void {
  for (let link = 0; link < own.length; link++) ends[link * arity] = own[link] < size ? offset + own[link] : nobody;
}
