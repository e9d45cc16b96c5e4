// The loops that read stars. `isIn` flags the selected nodes. All pass over the links that earlier blocks hold.

import type {Arcs} from "./stars.js";

/** A sum for each node, and a list of those that are above 0, so that clearing costs no more than adding did. */
export class NodeSums {
  readonly values: Float64Array;
  readonly nodes: Int32Array;
  length = 0;

  constructor(size: number) {
    this.values = new Float64Array(size);
    this.nodes = new Int32Array(size + 1);
  }

  add(node: number, weight: number): void {
    this.nodes[this.length] = node;
    this.length += Number(this.values[node] === 0);
    this.values[node] += weight;
  }

  clear(): void {
    for (let i = 0; i < this.length; i++) this.values[this.nodes[i]] = 0;
    this.length = 0;
  }
}

/** Adds each link of a node to its ends in `count` slots from `slot` on. */
export function sumEnds(arcs: Arcs, node: number, slot: number, count: number, sums: NodeSums): void {
  const {starts, width, others, weights} = arcs;
  for (let arc = starts[node], stop = starts[node + 1]; arc < stop; arc++) {
    if (weights[arc] > 0) for (let k = slot; k < slot + count; k++) sums.add(others[arc * width + k], weights[arc]);
  }
}

/** Adds each link of some nodes to its end in `slot`, if its other ends are selected. */
export function sumAcross(arcs: Arcs, nodes: Int32Array, slot: number, isIn: Uint8Array, sums: NodeSums): void {
  const {starts, width, others, weights} = arcs;
  for (let i = 0; i < nodes.length; i++) {
    for (let arc = starts[nodes[i]], stop = starts[nodes[i] + 1]; arc < stop; arc++) {
      let isInside = 1;
      for (let k = 0; k < width; k++) if (k !== slot) isInside &= isIn[others[arc * width + k]];
      if (isInside && weights[arc] > 0) sums.add(others[arc * width + slot], weights[arc]);
    }
  }
}

/**
 * For a mode of `ways` ways, whose other ends stand from `slot` on: what each member would take away, and what each
 * other node would bring.
 */
export function sumWithin(
  arcs: Arcs,
  members: Int32Array,
  slot: number,
  ways: number,
  isIn: Uint8Array,
  sums: NodeSums
): void {
  const {starts, width, others, weights} = arcs;
  for (let i = 0; i < members.length; i++) {
    for (let arc = starts[members[i]], stop = starts[members[i] + 1]; arc < stop; arc++) {
      let missing = 0;
      let at = 0;
      for (let k = 0; k < width; k++) {
        if (isIn[others[arc * width + k]]) continue;
        missing++;
        at = k;
      }
      if (missing > 1 || weights[arc] < 0) continue;
      if (missing === 0) sums.add(members[i], weights[arc]);
      else if (at >= slot && at < slot + ways - 1) sums.add(others[arc * width + at], weights[arc] / (ways - 1));
    }
  }
}

/** The weight of a node's links whose other ends are selected. A loop is filed twice, and counts once. */
export function weightAt({starts, width, others, weights}: Arcs, node: number, isIn: Uint8Array): number {
  let sum = 0;
  for (let arc = starts[node]; arc < starts[node + 1]; arc++) {
    let isInside = 1;
    let copies = 1;
    for (let at = arc * width; at < (arc + 1) * width; at++) {
      isInside &= isIn[others[at]];
      copies += Number(others[at] === node);
    }
    if (isInside && weights[arc] > 0) sum += weights[arc] / copies;
  }
  return sum;
}

/** Lists those of a node's arcs whose other ends are selected. */
export function listArcs({starts, width, others, weights}: Arcs, node: number, isIn: Uint8Array, list: number[]): void {
  for (let arc = starts[node]; arc < starts[node + 1]; arc++) {
    let isInside = 1;
    for (let at = arc * width; at < (arc + 1) * width; at++) isInside &= isIn[others[at]];
    if (isInside && weights[arc] > 0) list.push(arc);
  }
}
