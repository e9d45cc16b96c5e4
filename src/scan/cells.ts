// The search's own copy of a table: one cell for all links that have the same ends and stratum, and for each node the
// list of its cells. Nodes and cells are put in an order that follows from the table's content. So neither the order
// of its rows, nor whether equal rows were summed beforehand, can change a result.

import {gather, group, range} from "../base/arrays.js";
import {unordered} from "../base/tuples.js";
import {ln, namingCosts} from "../search/score.js";

/** A node set that is searched. The nodes of all sides are numbered as one, each side after the last. */
export interface Side {
  /** The number of its first node. */
  readonly first: number;
  /** The numbers of all its nodes: those that have a cell. */
  readonly all: Int32Array;
  /** The numbers that they have in the table from which the cells were made. */
  readonly nodes: Int32Array;
  /** How many ways share it, and the position of the first among a cell's ends. */
  readonly ways: number;
  readonly column: number;
  /** If its members must be a range, the nodes that have a place in the order. A missing value has none. */
  readonly order: Int32Array | null;
  /** By number of members, the cost of naming them. */
  readonly costs: Float64Array;
}

/** The members of each side. The lists never change, so selections can share them. */
export type Members = readonly Int32Array[];

export interface Cells {
  readonly sides: readonly Side[];
  /** The number of cells, of their ends, and of the nodes of all sides. */
  readonly count: number;
  readonly width: number;
  readonly size: number;
  /** The ends of each cell in turn, in the order of the sides. */
  readonly ends: Int32Array;
  /** Each cell's stratum, and the number of strata. */
  readonly strata: Int32Array;
  readonly strataCount: number;
  /** The cells of node u are `stars[starts[u]]` up to `stars[starts[u + 1]]`. */
  readonly starts: Int32Array;
  readonly stars: Int32Array;
}

/** The links' ends on one node set. */
export interface SideColumns {
  /** A column for each way, of numbers below `size`. */
  readonly columns: readonly Int32Array[];
  readonly size: number;
  /** If its members must be a range, each node's place in the order, from 0; or -1 for a missing value. */
  readonly places?: Int32Array;
}

/**
 * Makes the cells of some links. It also gives each link's cell, and each cell's total of `values`, which must not be
 * negative. The ends of a mode have no order, so (a, b) and (b, a) are one cell.
 */
export function cellsOf(
  given: readonly SideColumns[],
  strata: {readonly of: Int32Array; readonly count: number},
  values: Float64Array,
  onStep: () => void
): {cells: Cells; cellOf: Int32Array; totals: Float64Array} {
  const sides = [...given, {columns: [strata.of], size: strata.count}];
  const merged = sortedRows(sides, onStep);
  const sums = new Float64Array(merged.count);
  for (let link = 0; link < values.length; link++) sums[merged.rowOf[link]] += values[link];
  const orders = canonicalOrders(merged.sides, sums);
  const sorted = sortedRows(
    merged.sides.map((side, i) => renumbered(side, orders[i])),
    onStep
  );
  const totals = new Float64Array(sorted.count);
  for (let cell = 0; cell < sums.length; cell++) totals[sorted.rowOf[cell]] = sums[cell];
  const cells = indexed(sorted.sides.slice(0, -1), orders, sorted.sides.at(-1)!.columns[0], orders.at(-1)!.length);
  return {cells, cellOf: gather(sorted.rowOf, merged.rowOf), totals};
}

/** Some cells as a table of their own, on some of the sides. Its `nodes` are the numbers that they had. */
export function cellsAmong(cells: Cells, kept: Int32Array, sides: readonly number[]): Cells {
  const {ends, width, size} = cells;
  const numbers = new Int32Array(size).fill(-1);
  const orders: Int32Array[] = [];
  const own = sides.map((side): SideColumns => {
    const {all, ways, column, order} = cells.sides[side];
    const columns = Array.from({length: ways}, (_, way) => kept.map((cell) => ends[cell * width + column + way]));
    for (const nodes of columns) for (let i = 0; i < nodes.length; i++) numbers[nodes[i]] = 0;
    const nodes = all.filter((node) => numbers[node] === 0);
    nodes.forEach((node, i) => (numbers[node] = i));
    orders.push(nodes);
    const places = order ? nodes.map((node) => (node <= order.at(-1)! ? node : -1)) : undefined;
    return {columns: columns.map((column) => gather(numbers, column)), size: nodes.length, places};
  });
  return indexed(own, orders, gather(cells.strata, kept), cells.strataCount);
}

/** The distinct rows in rising order, and for each given row its position among them. */
function sortedRows(
  sides: readonly SideColumns[],
  onStep: () => void
): {sides: SideColumns[]; count: number; rowOf: Int32Array} {
  const sorted = sides.map((side) => ({...side, columns: unordered(side.columns, [[...side.columns.keys()]])}));
  const keys = sorted.flatMap(({columns, size}) => (size > 1 ? columns.map((column) => ({column, size})) : []));
  let order = range(sides[0].columns[0].length);
  for (const {column, size} of keys.toReversed()) order = group([column], size, order, onStep).items;
  const [rowOf, firsts] = [new Int32Array(order.length), new Int32Array(order.length)];
  let count = 0;
  for (let i = 0; i < order.length; i++) {
    let isNew = i === 0;
    for (let k = 0; k < keys.length && !isNew; k++) isNew = keys[k].column[order[i]] !== keys[k].column[order[i - 1]];
    if (isNew) firsts[count++] = order[i];
    rowOf[order[i]] = count - 1;
  }
  const rows = firsts.subarray(0, count);
  return {
    sides: sorted.map((side) => ({...side, columns: side.columns.map((own) => gather(own, rows))})),
    count,
    rowOf
  };
}

/**
 * For each side, the nodes that have a cell: by their places if they have any, and else by a hash of the totals and the
 * neighbours around them. Only nodes that look alike two steps away keep the order that they had.
 */
function canonicalOrders(sides: readonly SideColumns[], totals: Float64Array): Int32Array[] {
  const sum = totals.reduce((all, own) => all + own, 0);
  // In single precision, a cell's share is the same in euros as in cents.
  const bits = new Int32Array(new Float32Array(totals.map((own) => own / sum)).buffer);
  let hashes = sides.map(({size}, side) => new Int32Array(size).fill(side + 1));
  for (let step = 0; step < 3; step++) {
    const ofCells = bits.slice();
    sides.forEach(({columns}, side) => columns.forEach((ends) => addHashesOfEnds(ofCells, ends, hashes[side])));
    hashes = sides.map(({columns, size}, side) => {
      const own = new Int32Array(size).fill(side + 1);
      for (const ends of columns) addHashesOfCells(own, ends, ofCells);
      return own;
    });
  }
  return sides.map(({columns, size, places}, side) => {
    const isUsed = new Uint8Array(size);
    for (const ends of columns) for (let cell = 0; cell < ends.length; cell++) isUsed[ends[cell]] = 1;
    const nodes = range(size).filter((node) => isUsed[node]);
    if (places) return nodes.sort((a, b) => (places[a] >>> 0) - (places[b] >>> 0));
    // Each node is sorted as the low half of a 64-bit number, whose high half is its hash.
    const keys = new BigUint64Array(nodes.length);
    const words = new Int32Array(keys.buffer);
    nodes.forEach((node, i) => ([words[2 * i], words[2 * i + 1]] = [node, hashes[side][node]]));
    keys.sort();
    return nodes.map((_, i) => words[2 * i]);
  });
}

function addHashesOfEnds(ofCells: Int32Array, ends: Int32Array, ofNodes: Int32Array): void {
  for (let cell = 0; cell < ends.length; cell++) ofCells[cell] += scrambled(ofNodes[ends[cell]]);
}

function addHashesOfCells(ofNodes: Int32Array, ends: Int32Array, ofCells: Int32Array): void {
  for (let cell = 0; cell < ends.length; cell++) ofNodes[ends[cell]] += scrambled(ofCells[cell]);
}

export function scrambled(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 16), 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}

function renumbered({columns, size, places}: SideColumns, order: Int32Array): SideColumns {
  const numbers = new Int32Array(size);
  order.forEach((node, i) => (numbers[node] = i));
  return {
    columns: columns.map((own) => gather(numbers, own)),
    size: order.length,
    places: places && gather(places, order)
  };
}

/** Puts each cell's ends side by side, and lists the cells of each node. A loop is listed once. */
function indexed(
  given: readonly SideColumns[],
  nodes: readonly Int32Array[],
  strata: Int32Array,
  strataCount: number
): Cells {
  let [size, width] = [0, 0];
  const sides = given.map(({columns, size: own, places}, side): Side => {
    const [first, column] = [size, width];
    size += own;
    width += columns.length;
    const all = range(own).map((node) => first + node);
    const order = places ? all.filter((node) => places[node - first] >= 0) : null;
    // There are n (n + 1) / 2 ranges. A side that is left whole needs no naming.
    const costs = order ? new Float64Array(own + 1).fill(ln((own * (own + 1)) / 2 || 1)) : namingCosts(own);
    costs[own] = 0;
    return {first, all, nodes: nodes[side], ways: columns.length, column, order, costs};
  });
  const count = strata.length;
  const ends = new Int32Array(count * width);
  const starts = new Int32Array(size + 2);
  sides.forEach(({first, column}, side) =>
    given[side].columns.forEach((own, way) => {
      for (let cell = 0; cell < count; cell++) ends[cell * width + column + way] = first + own[cell];
    })
  );
  // The ends of a cell rise, so those of a loop are neighbours.
  for (let at = 0; at < ends.length; at++) if (at % width === 0 || ends[at] !== ends[at - 1]) starts[ends[at] + 2]++;
  for (let node = 2; node < starts.length; node++) starts[node] += starts[node - 1];
  const stars = new Int32Array(starts[size + 1]);
  for (let cell = 0, at = 0; cell < count; cell++)
    for (let k = 0; k < width; k++, at++)
      if (k === 0 || ends[at] !== ends[at - 1]) stars[starts[ends[at] + 1]++] = cell;
  return {sides, count, width, size, ends, strata, strataCount, starts, stars};
}

export function isWhole(members: Int32Array, {all}: Side): boolean {
  return members.length === all.length;
}
