import {group, positions} from "../base/arrays.js";
import {inPieces} from "../base/progress.js";
import type {Incidence} from "./incidence.js";

/** Each node's links, with all that removing it must read in a row. */
export interface Neighbours extends Omit<Incidence, "ends"> {
  readonly starts: Int32Array;
  /** By node, `arity` numbers for each of its links: the weight, and the other ends. */
  readonly entries: Int32Array;
}

/** Sums are sorted into so many classes, of which 16 make a doubling. */
const RANKS = 1024;

/** It renumbers the nodes, in place. */
export function neighboursOf({ends, ...shape}: Incidence, units: Int32Array, onStep?: () => void): Neighbours {
  const {nodes, arity} = shape;
  bySum({ends, ...shape}, units, onStep);
  const {starts, items} = group([ends], nodes + 1, null, onStep);
  const entries = new Int32Array(arity * ends.length);
  inPieces(items.length, onStep, (from, to) =>
    fileEntries(items.subarray(from, to), arity, ends, units, entries.subarray(arity * from))
  );
  return {...shape, starts: starts.map((start) => arity * start), entries};
}

/** Renumbers each condition's nodes by rising sum, roughly. Those near a threshold then lie together, and so do the hubs. */
function bySum({nodes, arity, ends, offsets}: Incidence, units: Int32Array, onStep?: () => void): void {
  const sums = new Float64Array(nodes + 1);
  inPieces(ends.length, onStep, (from, to) => {
    for (let arc = from; arc < to; arc++) sums[ends[arc]] += units[(arc / arity) | 0];
  });
  const keys = new Int32Array(nodes + 1).fill(RANKS * (offsets.length - 1));
  for (let i = 0; i < offsets.length - 1; i++)
    for (let node = offsets[i]; node < offsets[i + 1]; node++)
      keys[node] = RANKS * i + (RANKS / 64) * Math.log2(1 + sums[node]);
  const numbers = positions(group([keys], RANKS * offsets.length).items, nodes + 1);
  inPieces(ends.length, onStep, (from, to) => {
    for (let arc = from; arc < to; arc++) ends[arc] = numbers[ends[arc]];
  });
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
