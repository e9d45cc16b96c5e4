import {group, itemsOf} from "../base/arrays.js";
import type {Cells, Side} from "../scan/cells.js";

/** What the sizes of its ends predict for each cell; with `isLeftOut`, the sizes that they have from the other cells. */
export function expectedInCells(cells: Cells, weights: Float64Array, isLeftOut: boolean): Float64Array {
  const [expected, sums] = [new Float64Array(cells.count), new Float64Array(cells.size)];
  const slopes = isLeftOut ? new Float64Array(cells.count) : null;
  const byStratum = group([cells.strata], cells.strataCount);
  for (let stratum = 0; stratum < cells.strataCount; stratum++) {
    const list = itemsOf(byStratum, stratum);
    let total = 0;
    for (let i = 0; i < list.length; i++) total += weights[list[i]];
    for (let i = 0; i < list.length; i++) expected[list[i]] = total - Number(isLeftOut) * weights[list[i]];
    for (const side of cells.sides) multiplyByShares(cells, side, list, weights, total, sums, expected, slopes);
    // An ordinary cell would add to its own ends' sizes. That matters where it is most of a node, as "no damage" is.
    for (let i = 0; slopes && i < list.length; i++) {
      const cell = list[i];
      if (expected[cell] === 0) continue;
      const fedBack = (expected[cell] / (total - weights[cell])) * (slopes[cell] - cells.sides.length + 1);
      expected[cell] /= Math.max(0.01, 1 - fedBack);
    }
  }
  return expected;
}

/** The mean of a Poisson count, given that it is not 0: μ / (1 − exp(−μ)) to within 2%, from operations that all engines round alike. */
export function givenOne(mean: number): number {
  return mean + 1 / (1 + mean * (1 / 2 + mean * (1 / 6 + mean / 18)));
}

/** `sums` are all 0 before and after. With `slopes`, each cell is left out, and they sum the inverses of its shares. */
function multiplyByShares(
  {ends, width}: Cells,
  {column, ways}: Side,
  list: Int32Array,
  weights: Float64Array,
  total: number,
  sums: Float64Array,
  expected: Float64Array,
  slopes: Float64Array | null
): void {
  for (let k = 0; k < ways; k++)
    for (let i = 0; i < list.length; i++) sums[ends[list[i] * width + column + k]] += weights[list[i]];
  for (let i = 0; i < list.length; i++) {
    const own = slopes ? weights[list[i]] : 0;
    // The ends of a mode may come in any order. `copies` counts those that are the same node, and they stand together.
    for (let k = 0, at = list[i] * width + column, copies = 1; k < ways; k++, at++) {
      copies = k > 0 && ends[at] === ends[at - 1] ? copies + 1 : 1;
      const share = total > own ? Math.max(0, sums[ends[at]] - own) / (ways * (total - own)) : 0;
      expected[list[i]] *= (share * (k + 1)) / copies;
      if (slopes) slopes[list[i]] += 1 / (ways * share);
    }
  }
  for (let k = 0; k < ways; k++) for (let i = 0; i < list.length; i++) sums[ends[list[i] * width + column + k]] = 0;
}
