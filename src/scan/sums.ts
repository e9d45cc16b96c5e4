// The loops that read cells. `isIn` flags the selected nodes, and `columns` are the ends on which a cell must have one.

import type {Cells, Side} from "./cells.js";

/** A sum for each node, and a list of those that are above 0, so that clearing costs no more than adding did. */
export class NodeSums {
  readonly values: Float64Array;
  readonly nodes: Int32Array;
  length = 0;

  constructor(size: number) {
    this.values = new Float64Array(size);
    this.nodes = new Int32Array(size + 1);
  }

  get touched(): Int32Array {
    return this.nodes.subarray(0, this.length);
  }

  add(node: number, weight: number): void {
    this.nodes[this.length] = node;
    this.length += Number(this.values[node] === 0) & Number(weight > 0);
    this.values[node] += weight;
  }

  /** Adds the weight of each of some cells to its end in a column. */
  addCells({ends, width}: Cells, list: Int32Array, column: number, weights: Float64Array): void {
    this.length = addEnds(list, 0, list.length, ends, width, column, weights, this.values, this.nodes, this.length);
  }

  /** The same for the cells of a node. */
  addStar({starts, stars, ends, width}: Cells, node: number, column: number, weights: Float64Array): void {
    const [from, to] = [starts[node], starts[node + 1]];
    this.length = addEnds(stars, from, to, ends, width, column, weights, this.values, this.nodes, this.length);
  }

  /** The sum over the nodes that are flagged, or over all. */
  total(isIn?: Uint8Array): number {
    let sum = 0;
    for (let i = 0; i < this.length; i++) sum += (isIn ? isIn[this.nodes[i]] : 1) * this.values[this.nodes[i]];
    return sum;
  }

  clear(): void {
    for (let i = 0; i < this.length; i++) this.values[this.nodes[i]] = 0;
    this.length = 0;
  }
}

/** The hottest loop of the search. It takes only typed arrays and numbers, so that it is compiled whole. */
function addEnds(
  list: Int32Array,
  from: number,
  to: number,
  ends: Int32Array,
  width: number,
  column: number,
  weights: Float64Array,
  values: Float64Array,
  nodes: Int32Array,
  length: number
): number {
  for (let i = from; i < to; i++) {
    const node = ends[list[i] * width + column];
    const weight = weights[list[i]];
    nodes[length] = node;
    length += Number(values[node] === 0) & Number(weight > 0);
    values[node] += weight;
  }
  return length;
}

/** Writes the cells of a side's members into a list. In a mode, a cell is written for the first of its ends that is one. */
export function listStars(
  cells: Cells,
  side: Side,
  members: Int32Array,
  isIn: Uint8Array,
  list: Int32Array
): Int32Array {
  const {starts, stars, ends, width} = cells;
  let count = 0;
  for (let i = 0; i < members.length; i++) {
    const [from, to] = [starts[members[i]], starts[members[i] + 1]];
    if (side.ways === 1) for (let at = from; at < to; at++) list[count++] = stars[at];
    else {
      for (let at = from; at < to; at++) {
        let end = stars[at] * width + side.column;
        while (!isIn[ends[end]]) end++;
        list[count] = stars[at];
        count += Number(ends[end] === members[i]);
      }
    }
  }
  return list.subarray(0, count);
}

/** Keeps, in place, those cells of a list whose end in a column is selected. */
export function keepInside({ends, width}: Cells, list: Int32Array, column: number, isIn: Uint8Array): Int32Array {
  let count = 0;
  for (let i = 0; i < list.length; i++) {
    const cell = list[i];
    list[count] = cell;
    count += isIn[ends[cell * width + column]];
  }
  return list.subarray(0, count);
}

/**
 * For a mode, sums from some cells the weight that each member would take away, and that each other node would bring.
 * Returns the weight of the cells whose ends on the mode are all members.
 */
export function sumInMode(
  {ends, width}: Cells,
  {column, ways}: Side,
  list: Int32Array,
  weights: Float64Array,
  isIn: Uint8Array,
  sums: NodeSums
): number {
  let inside = 0;
  for (let i = 0; i < list.length; i++) {
    const [from, weight] = [list[i] * width + column, weights[list[i]]];
    let [missing, stranger] = [0, 0];
    for (let at = from; at < from + ways; at++) {
      if (isIn[ends[at]]) continue;
      missing++;
      stranger = ends[at];
    }
    if (missing === 1) sums.add(stranger, weight);
    if (missing > 0) continue;
    inside += weight;
    for (let at = from; at < from + ways; at++) sums.add(ends[at], weight);
  }
  return inside;
}

/** The weight of a node's cells whose ends are all selected. */
export function weightAt(cells: Cells, node: number, weights: Float64Array, isIn: Uint8Array): number {
  const {starts, stars, ends, width} = cells;
  let sum = 0;
  for (let i = starts[node]; i < starts[node + 1]; i++) {
    let isInside = 1;
    for (let at = stars[i] * width, stop = at + width; at < stop; at++) isInside &= isIn[ends[at]];
    sum += isInside * weights[stars[i]];
  }
  return sum;
}
