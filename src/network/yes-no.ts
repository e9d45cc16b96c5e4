// A matrix that was stacked has a row for each cell, and a column that says whether the cell is a link.
import {type Column, isCoded} from "../table/column.js";

const YES = /^(true|yes|wahr|ja|vrai|oui|verdadero|s[íì]|si|sim|vero|waar|tak|да|是|はい)$/i;
const NO = /^(false|no|falsch|nein|faux|non|falso|não|onwaar|nee|nej|nie|нет|否|いいえ)$/i;

/** What a boolean, or a word for yes or no, says. */
export function truthOf(label: unknown): boolean | undefined {
  if (typeof label === "boolean") return label;
  return typeof label === "string" && (YES.test(label) || NO.test(label)) ? YES.test(label) : undefined;
}

/** Whether a column says only yes and no, in words or by their initials. */
export function isYesNo(column: Column): boolean {
  return isCoded(column) && column.labels.length > 1 && column.labels.every((label) => saysYes(label) !== undefined);
}

/** As `truthOf`, for a label of a column that holds nothing else, where an initial is enough. */
export function saysYes(label: unknown): boolean | undefined {
  return typeof label === "string" && /^[ytnf]$/i.test(label) ? /[yt]/i.test(label) : truthOf(label);
}

/** Whether a table has a row for nearly every combination of the nodes of several ways with these sizes, and no more. */
export function isStacked(length: number, sizes: readonly number[]): boolean {
  const cells = sizes.reduce((product, size) => product * size, 1);
  return sizes.length > 1 && length <= cells && length >= 0.9 * cells;
}
