import {group} from "../base/arrays.js";
import {inPieces} from "../base/progress.js";
import type {Incidence} from "./incidence.js";

/** Each node's links, with all that removing it must read in a row. */
export interface Neighbours extends Omit<Incidence, "ends"> {
  readonly starts: Int32Array;
  /** By node, `arity` numbers for each of its links: the weight, and the other ends. */
  readonly entries: Int32Array;
}

export function neighboursOf({ends, ...shape}: Incidence, units: Int32Array, onStep?: () => void): Neighbours {
  const {nodes, arity} = shape;
  const {starts, items} = group([ends], nodes + 1, null, onStep);
  const entries = new Int32Array(arity * ends.length);
  inPieces(items.length, onStep, (from, to) =>
    fileEntries(items.subarray(from, to), arity, ends, units, entries.subarray(arity * from))
  );
  return {...shape, starts: starts.map((start) => arity * start), entries};
}

function fileEntries(arcs: Int32Array, arity: number, ends: Int32Array, units: Int32Array, entries: Int32Array): void {
  for (let i = 0, at = 0; i < arcs.length; i++) {
    const link = (arcs[i] / arity) | 0;
    const first = link * arity;
    entries[at++] = units[link];
    for (let arc = first; arc < first + arity - 1; arc++) entries[at++] = ends[arc + Number(arc >= arcs[i])];
  }
}

/** By node, the weight of the links in its list. The node that stands for nobody has its sum too, and so never fails. */
export function sumsIn({nodes, arity, starts, entries}: Neighbours): Float64Array {
  const sums = new Float64Array(nodes + 1);
  for (let node = 0; node <= nodes; node++)
    for (let at = starts[node]; at < starts[node + 1]; at += arity) sums[node] += entries[at];
  return sums;
}
