import {quote} from "../base/text.js";
import {readNodes} from "../network/build-nodes.js";
import type {NodeSet} from "../network/nodes.js";
import type {Id} from "../table/ids.js";
import {Matrix} from "./matrix.js";

/** A distance for each pair of nodes, row by row, which the clustering may overwrite. */
interface Distances {
  readonly set: NodeSet;
  readonly cells: Float64Array;
}

/** Rounding errors up to this share of a number are no fault. */
const SLACK = 1e-9;

const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= SLACK * Math.max(1, Math.abs(a));

/** Turns similarities into 1 − similarity, in place. */
export function complemented({set, cells}: Distances): Distances {
  for (let i = 0; i < cells.length; i++) cells[i] = Math.max(0, 1 - cells[i]);
  return {set, cells};
}

/** A checked copy of a user's matrix. Its diagonal tells distances from similarities. */
export function distancesIn(matrix: Matrix | readonly ArrayLike<number>[], ids?: readonly Id[]): Distances {
  const size = matrix instanceof Matrix ? matrix.set.size : matrix.length;
  if (ids !== undefined && (!Array.isArray(ids) || ids.length !== size))
    throw new Error(`ids must be an array of ${size} IDs, one for each row, not ${quote(ids)}`);
  const set = matrix instanceof Matrix && !ids ? matrix.set : readNodes("node", [], ids ?? [...Array(size).keys()]);
  const cells = matrix instanceof Matrix ? matrix.cells.slice() : cellsOf(matrix, set);
  const isSimilarity = size > 0 && isNear(cells[0], 1);
  const cite = (u: number, t: number): string => `${placeOf(set, u, t)} is ${cells[u * size + t]}`;
  for (let u = 0; u < size; u++) {
    if (!isNear(cells[u * size + u], Number(isSimilarity)))
      throw new Error(`the diagonal must be all 0, for distances, or all 1, for similarities, but ${cite(u, u)}`);
    for (let t = 0; t < u; t++) {
      const value = cells[t * size + u];
      if (!isNear(value, cells[u * size + t]))
        throw new Error(`the matrix must be symmetric, but ${cite(t, u)} and ${cite(u, t)}`);
      if (isSimilarity ? value > 1 + SLACK : value < 0)
        throw new Error(
          `${isSimilarity ? "a similarity is at most 1" : "a distance is at least 0"}, but ${cite(t, u)}`
        );
      cells[u * size + t] = value;
    }
  }
  return isSimilarity ? complemented({set, cells}) : {set, cells};
}

function cellsOf(rows: readonly ArrayLike<number>[], set: NodeSet): Float64Array {
  const {size} = set;
  const stray = rows.findIndex((row) => row?.length !== size);
  if (stray >= 0)
    throw new Error(`the matrix must be square, but row ${quote(set.ids[stray])} is not an array of ${size} numbers`);
  const cells = new Float64Array(size * size);
  rows.forEach((row, u) => {
    for (let t = 0; t < size; t++) {
      if (!Number.isFinite(row[t]))
        throw new Error(`${placeOf(set, u, t)} must be a finite number, not ${quote(row[t])}`);
      cells[u * size + t] = row[t];
    }
  });
  return cells;
}

function placeOf({ids}: NodeSet, row: number, column: number): string {
  return `row ${quote(ids[row])}, column ${quote(ids[column])}`;
}
