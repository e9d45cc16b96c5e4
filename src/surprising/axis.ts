// The main axis of a table, as in correspondence analysis: a number for each node, such that the ends of links agree as
// closely as they can beyond what the strata explain. On two ways, it is the leading singular vector of the residuals.

import type {Random} from "../base/random.js";
import {LANCZOS_STEPS} from "../scan/tuning.js";
import type {Independence} from "./independence.js";

/** By Lanczos' method, which needs far fewer readings of the cells than repeated averaging does. */
export function mainAxis(table: Independence, random: Random, onStep: () => void): Float64Array {
  const {cells, sizes} = table;
  const scales = new Float64Array(cells.size);
  // Each node is given an average node's weight besides its own, or the axis would single out a few loose ends.
  for (const {all, ways} of cells.sides)
    for (const node of all) scales[node] = 1 / Math.sqrt(ways * sizes.total * (sizes.shares[node] + 1 / all.length));
  const basis: Float64Array[] = [];
  const [diagonal, beside]: number[][] = [[], []];
  let next: Float64Array = scales.map(() => random() - 0.5);
  for (let step = 0; step < LANCZOS_STEPS; step++) {
    const length = Math.sqrt(dot(next, next));
    if (!(length > 1e-9)) break;
    const own = next;
    for (let node = 0; node < own.length; node++) own[node] /= length;
    next = agreement(table, own, scales);
    const [along, last] = [dot(next, own), basis.at(-1) ?? own];
    for (let node = 0; node < next.length; node++)
      next[node] -= along * own[node] + (step > 0 ? length * last[node] : 0);
    basis.push(own);
    diagonal.push(along);
    beside.push(step > 0 ? length : 0);
    onStep();
  }
  const mix = leadingVector(diagonal, beside, cells.width);
  const axis = new Float64Array(cells.size);
  basis.forEach((own, i) => {
    for (let node = 0; node < axis.length; node++) axis[node] += mix[i] * own[node] * scales[node];
  });
  return axis;
}

/** For each node, the weighted sum of the other ends' values over its cells, each measured from its stratum's mean. */
function agreement({cells, sizes, weights}: Independence, scaled: Float64Array, scales: Float64Array): Float64Array {
  const {ends, width, sides} = cells;
  const {starts, strata, within, totals} = sizes;
  const [values, sums] = [new Float64Array(scaled.length), new Float64Array(scaled.length)];
  for (let node = 0; node < values.length; node++) values[node] = scaled[node] * scales[node];
  (width === 2 ? addAcrossPairs : addAcross)(ends, weights, values, sums);
  const ofAll = new Float64Array(totals.length);
  const means = sides.map(({first, all, ways}) => {
    const own = new Float64Array(totals.length);
    for (let node = first; node < first + all.length; node++)
      for (let at = starts[node]; at < starts[node + 1]; at++) own[strata[at]] += within[at] * values[node];
    own.forEach((mean, stratum) => (ofAll[stratum] += ways * mean));
    return own;
  });
  sides.forEach(({first, all, ways}, side) => {
    for (let node = first; node < first + all.length; node++) {
      for (let at = starts[node]; at < starts[node + 1]; at++)
        sums[node] -= ways * within[at] * totals[strata[at]] * (ofAll[strata[at]] - means[side][strata[at]]);
      sums[node] *= scales[node];
    }
  });
  return sums;
}

function addAcross(ends: Int32Array, weights: Float64Array, values: Float64Array, sums: Float64Array): void {
  const width = ends.length / weights.length;
  for (let cell = 0, from = 0; cell < weights.length; cell++, from += width) {
    let all = 0;
    for (let at = from; at < from + width; at++) all += values[ends[at]];
    for (let at = from; at < from + width; at++) sums[ends[at]] += weights[cell] * (all - values[ends[at]]);
  }
}

/** The same on two ways, at twice the speed. */
function addAcrossPairs(ends: Int32Array, weights: Float64Array, values: Float64Array, sums: Float64Array): void {
  for (let cell = 0; cell < weights.length; cell++) {
    sums[ends[2 * cell]] += weights[cell] * values[ends[2 * cell + 1]];
    sums[ends[2 * cell + 1]] += weights[cell] * values[ends[2 * cell]];
  }
}

/** Of a small tridiagonal matrix whose eigenvalues lie above -`bound`, by squaring it again and again. */
function leadingVector(diagonal: readonly number[], beside: readonly number[], bound: number): Float64Array {
  const entry = (i: number, j: number): number =>
    i === j ? diagonal[i] + bound : Math.abs(i - j) === 1 ? beside[Math.max(i, j)] : 0;
  let rows = diagonal.map((_, i) => Float64Array.from(diagonal, (_, j) => entry(i, j)));
  for (let step = 0; step < 12; step++) {
    const [before, scale] = [rows, rows.reduce((sum, row) => sum + dot(row, row), 0)];
    rows = before.map((row) => new Float64Array(row.length));
    for (let i = 0; i < rows.length; i++)
      for (let j = 0; j <= i; j++) rows[i][j] = rows[j][i] = dot(before[i], before[j]) / scale;
  }
  return rows.reduce((best, row) => (dot(row, row) > dot(best, best) ? row : best), new Float64Array());
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
