// How many observations a cell is worth. Rows that come in bursts are not independent evidence, and weights come in any
// currency. The thin cells tell both: where a link is not to be expected at all, a cell's total is mostly one burst.
//
// Their spread is the unit. Where some cells are far beyond the typical one, no unit suits all. Then each total is damped
// by a logarithm, whose knee rises with what is expected in the cell, since many links there are real evidence.

import {gather, group, itemsOf} from "../base/arrays.js";
import type {Cells} from "../scan/cells.js";
import {
  BUNCHED,
  BURST,
  CROWDED,
  CROWDING_ROUNDS,
  FEW_REPEATS,
  ENOUGH_CELLS,
  EXCEPTIONS,
  ORDINARY,
  OWN_SPREAD,
  SINGLES,
  FULLEST_FILL,
  LARGEST_BURST,
  THICK,
  THIN_FILL
} from "../scan/tuning.js";
import {ln} from "../search/score.js";
import {expectedInCells, givenOne} from "./cell-expectations.js";

export interface Bunching {
  /** What each cell counts for, and how much of that is one observation. */
  readonly values: Float64Array;
  readonly unit: number;
  /** The thin cells, most of which hold one burst. */
  readonly thin: Int32Array;
  /** Whether those differ in size by more than a few chance repeats explain. */
  readonly areUneven: boolean;
  /**
   * It is there if large cells were damped. Should those prove real, this is the unit of the totals as they are. They are
   * exceptions if they hold little, and most thin cells hold a single link.
   */
  readonly large?: {readonly unit: number; readonly areExceptions: boolean};
}

/** Null if the table has too few thin cells to tell. */
export function bunchingOf(cells: Cells, totals: Float64Array, onStep: () => void): Bunching | null {
  const expected = expectedInCells(cells, totals, true);
  const thin = thinCells(totals, expected);
  if (!thin) return null;
  const sorted = gather(totals, thin).sort();
  const typical = sorted[thin.length >> 1];
  const inBursts = totals.reduce(
    (sum, total, cell) => sum + (total > BURST * (typical + expected[cell]) ? total : 0),
    0
  );
  if (inBursts === 0) {
    const values = uncrowded(cells, totals, expected, sorted[0]);
    const unit = spreadOf(totals, expected, thin);
    return {values, unit, thin, areUneven: unit > BUNCHED * sorted[0]};
  }
  const isMostlySingle = sorted[Math.floor(SINGLES * thin.length)] < 1.5 * sorted[0];
  const capped = totals.map((total) => Math.min(total, ORDINARY * sorted[0]));
  const large = {
    unit: spreadOf(capped, expected, thin),
    areExceptions: isMostlySingle && inBursts < EXCEPTIONS * sumOf(totals)
  };

  const damp = (total: number, knee: number): number => knee * ln(1 + total / knee);
  const bursts = gather(totals, thin).map((total) => Math.min(total, LARGEST_BURST * typical));
  const kept = bursts.reduce((sum, total) => sum + damp(total, typical), 0) / sumOf(bursts);
  // A thick cell that holds what is expected must keep the same share as the thin ones, or busy nodes would seem to
  // avoid each other. This finds the knee, as a share of the total, at which it does.
  let knee = 1;
  for (let step = 0; step < 40; step++) knee = kept / ln(1 + 1 / knee);
  // What is expected comes from the damped totals, or a huge cell would explain itself. They settle in a few rounds.
  let values = totals.map((total) => damp(total, typical));
  for (let round = 0, before = 0, sum = 1; round < 12 && Math.abs(sum - before) > 0.01 * sum; round++) {
    const own = expectedInCells(cells, values, false);
    before = sumOf(values);
    values = totals.map((total, cell) => damp(total, typical + (knee / kept) * own[cell]));
    sum = sumOf(values);
    onStep();
  }
  return {values, unit: spreadOf(values, expectedInCells(cells, values, true), thin), thin, areUneven: true, large};
}

/**
 * Where links cannot repeat, a busy user cannot rate a popular film as often as their sizes predict, and all other users
 * seem to favour it. So a link there counts for as many as would have fallen into its cell, given that one did.
 */
function uncrowded(cells: Cells, totals: Float64Array, expected: Float64Array, one: number): Float64Array {
  const [repeats, collisions] = [sumOf(totals) - cells.count * one, sumOf(expected) / 2];
  if (repeats > FEW_REPEATS * collisions || collisions < CROWDED * sumOf(totals)) return totals;
  let values = totals;
  for (let round = 0; round < CROWDING_ROUNDS; round++)
    values = expectedInCells(cells, values, false).map((own, cell) => totals[cell] * givenOne(own / one));
  return values;
}

function sumOf(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** The variance of some cells over their mean, which for independent links is the weight of one. It is at least the least. */
function spreadOf(values: Float64Array, expected: Float64Array, cells: Int32Array): number {
  let [squares, sum, least] = [0, 0, Infinity];
  for (const cell of cells) {
    squares += values[cell] * (values[cell] - expected[cell]);
    sum += values[cell];
    least = Math.min(least, values[cell]);
  }
  return Math.max(least, squares / sum - OWN_SPREAD * least);
}

/**
 * The cells in which least is expected. They are taken in bands of like expectation, for as long as most cells of a band
 * are empty. That share is what is expected of the band's filled cells, over what they hold. To have
 * enough, fuller bands are taken too, but none that expects many times a small cell: what varies there is the pattern.
 */
function thinCells(totals: Float64Array, expected: Float64Array): Int32Array | null {
  const words = new Int32Array(new Float32Array(expected).buffer);
  const bands = group([words.map((bits) => bits >>> 22)], 512);
  let [count, held, due] = [0, 0, 0];
  let quartile = 0;
  const small = (): number => (quartile ||= totals.toSorted()[totals.length >> 2]);
  for (let band = 0; band < 512; band++) {
    let [own, ownDue] = [0, 0];
    for (const cell of itemsOf(bands, band)) [own, ownDue] = [own + totals[cell], ownDue + expected[cell]];
    if (count >= ENOUGH_CELLS && ownDue > THIN_FILL * own) break;
    if (count < ENOUGH_CELLS && own > 0 && ownDue > THICK * small() * itemsOf(bands, band).length) return null;
    [count, held, due] = [bands.starts[band + 1], held + own, due + ownDue];
  }
  return count >= ENOUGH_CELLS && due <= FULLEST_FILL * held ? bands.items.subarray(0, count) : null;
}
