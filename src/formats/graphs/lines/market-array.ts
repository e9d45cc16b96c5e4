import {counted, formatNumber, quote} from "../../../base/text.js";
import {cell, type Column, isCoded, takeAll} from "../../../table/column.js";
import {Source} from "../../../table/source.js";
import {asTextIds} from "../../../table/text-ids.js";
import {numberOrText} from "../attributes.js";

/**
 * The links of Matrix Market's dense form: its values that are not 0. They come column by column, each of `width`
 * numbers. A symmetric matrix has only its lower triangle, and a skew-symmetric one not even the diagonal.
 */
export function denseLinks(
  values: Source,
  ways: readonly string[],
  [rows, columns]: readonly number[],
  width: number,
  symmetry: string | undefined
): Source {
  const below = Number(symmetry?.startsWith("skew") ?? 0);
  const needed = symmetry ? (rows * (rows + 1)) / 2 - below * rows : rows * columns;
  if (values.length > 0 && values.columns.size !== width)
    throw new Error(`${values.place(0)} has ${counted(values.columns.size, "number")}, but needs ${width}`);
  if (values.length !== needed)
    throw new Error(
      `it has ${counted(values.length, "value")}, but needs ${formatNumber(needed)}${values.length < needed ? "; the file may be truncated" : ""}`
    );
  const parts = [...values.columns.values()];
  const isLink = (part: Column, at: number): boolean => {
    const value = isCoded(part) ? numberOrText(String(cell(part, at))) : part.values[at];
    if (typeof value === "string") throw new Error(`${values.place(at)}: ${quote(value)} is not a number`);
    return value !== 0;
  };
  const kept: number[] = [];
  const ends: number[][] = [[], []];
  for (let at = 0, column = 0, row = below; at < needed; at++) {
    if (parts.some((part) => isLink(part, at))) {
      kept.push(at);
      ends[0].push(row + 1);
      ends[1].push(column + 1);
    }
    if (++row < rows) continue;
    column++;
    row = symmetry ? column + below : 0;
  }
  const links = ways.map((way, i) => [way, asTextIds({values: Int32Array.from(ends[i])}, [], way)] as const);
  return new Source(new Map([...links, ...takeAll(values.columns, kept)]), kept.length, [], (link) =>
    values.place(kept[link])
  );
}
