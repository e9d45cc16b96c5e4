// Cells of very uneven size may hold one burst each, or be tallies of many events in a table with a strong pattern. No
// single cell tells which. But the size of a burst is a matter of chance, while a tally goes with the other cells of its ends.

import {range} from "../base/arrays.js";
import type {Cells} from "../scan/cells.js";
import {FEWEST_SINGLES, TALLY_ROUNDS, TALLY_SIGN} from "../scan/tuning.js";
import {ln} from "../search/score.js";
import {expectedInCells, givenOne} from "./cell-expectations.js";

/** Whether totals look like counts of events, and depend on their cells' ends too much to be those of random bursts. */
export function areTallies(cells: Cells, totals: Float64Array, onStep: () => void): boolean {
  const least = totals.reduce((a, b) => Math.min(a, b));
  const singles = totals.reduce((count, total) => count + Number(total < least * (1 + 1e-6)), 0);
  if (singles < Math.max(2, FEWEST_SINGLES * cells.count)) return false;
  // Several bursts fall into the cells of busy nodes. The empty cells show how many, but only where there are few.
  let bursts: Float64Array = totals.map(() => 1);
  for (let round = 0; round < TALLY_ROUNDS; round++, onStep())
    bursts = expectedInCells(cells, bursts, false).map(givenOne);
  const telling = range(cells.count).filter((cell) => bursts[cell] < 2);
  const sizes = Float64Array.from(telling, (cell) => ln(totals[cell] / bursts[cell]));
  return Math.abs(likenessAtNodes(cells, telling, sizes)) > TALLY_SIGN;
}

/** How much alike the values of some cells are where they have a common end, in standard deviations of what chance gives. */
function likenessAtNodes({size, width, ends}: Cells, cells: Int32Array, values: Float64Array): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const [degrees, sums, products] = [0, 1, 2].map(() => new Float64Array(size));
  let variance = 0;
  cells.forEach((cell, i) => {
    const own = values[i] - mean;
    variance += (own * own) / values.length;
    for (let at = cell * width; at < (cell + 1) * width; at++) {
      degrees[ends[at]]++;
      products[ends[at]] += own * sums[ends[at]];
      sums[ends[at]] += own;
    }
  });
  let [likeness, spread] = [0, 0];
  for (let node = 0; node < size; node++) {
    if (degrees[node] < 2) continue;
    likeness += products[node] / degrees[node];
    spread += (degrees[node] - 1) / (2 * degrees[node]);
  }
  return likeness / variance / Math.sqrt(spread);
}
