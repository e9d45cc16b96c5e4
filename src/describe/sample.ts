import {concat, flagged, gather} from "../base/arrays.js";
import {scatteredRows} from "../table/prediction.js";

/** So many links show any difference that is worth a row. More would only move the end of a range a little. */
const MOST = {inside: 2500, outside: 7500};

/** Some links of a selection, and then some of the rest. They are the same in every run. */
export interface Sample {
  readonly links: Int32Array;
  /** How many of them lie in the selection. */
  readonly inside: number;
}

export function sampleOf(linkCount: number, selected: Int32Array): Sample {
  const isIn = new Uint8Array(linkCount);
  for (let i = 0; i < selected.length; i++) isIn[selected[i]] = 1;
  const inside = someOf(selected, MOST.inside);
  return {links: concat([inside, someOf(flagged(isIn, 0), MOST.outside)]), inside: inside.length};
}

export function someOf(links: Int32Array, most: number): Int32Array {
  return links.length <= most ? links : gather(links, scatteredRows(links.length, most).sort());
}
