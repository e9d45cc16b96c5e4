import {counted, formatNumber, formatRounded} from "../base/text.js";
import type {Margins} from "../network/margins.js";
import type {Strata} from "../network/strata.js";
import {LEAST_TOTAL, sumAt, sumOf} from "../table/sums.js";

/** A selection's weight beside what its members' sizes lead one to expect. */
export interface Lift {
  readonly observed: number;
  readonly expected: number;
  /** NaN without a link, or where the weights are too small to divide. */
  readonly lift: number;
  /** The weight's name; null where links are counted. */
  readonly weight: string | null;
  /** On how many ways it was measured. On one, it is always 1. */
  readonly ways: number;
  /** The columns within whose values the sizes were taken. */
  readonly strata?: readonly string[];
}

/** From this lift on, a selection holds notably more than its members' sizes explain. */
export const NOTABLE = 1.25;

export function liftOf(
  margins: Margins,
  sets: readonly number[],
  {flags, linkNumbers}: {readonly flags: readonly Uint8Array[]; readonly linkNumbers: Int32Array},
  strata?: Strata
): Lift {
  const {weight} = margins;
  const observed = weight === null ? linkNumbers.length : sumAt(margins.values, linkNumbers);
  const total = weight === null ? 0 : sumOf(margins.values);
  const expected = total > 0 && total < LEAST_TOTAL ? NaN : margins.expected(sets, flags, strata);
  const lift = linkNumbers.length > 0 ? observed / expected : NaN;
  return {observed, expected, lift, weight, ways: margins.waysOf(sets).length};
}

/** Three digits, or all that stand before the point. */
export function formatFigure(value: number): string {
  return formatNumber(value >= 1000 ? Math.round(value) : Number(value.toPrecision(3)));
}

/** " within each year", or nothing. */
export function withinText(strata: readonly string[]): string {
  return strata.length > 0 ? ` within each ${strata.join(" and ")}` : "";
}

/** A sentence on a lift, if there is one to speak of. */
export function liftText({observed, expected, lift, weight, ways, strata = []}: Lift): string[] {
  if (ways < 2 || Number.isNaN(lift)) return [];
  const held = weight === null ? `it has ${counted(observed, "link")}` : `${weight} sums to ${formatRounded(observed)}`;
  return [
    `Its lift is ${formatFigure(lift)}: ${held} where its members' sizes${withinText(strata)} predict ${formatFigure(expected)}.`
  ];
}

/** Points to `surprising` where a lift is near 1. */
export function explainedText({lift, ways}: Lift): string[] {
  return ways > 1 && lift < NOTABLE ? ["Its members' sizes explain it. To look beyond size, try surprising."] : [];
}
