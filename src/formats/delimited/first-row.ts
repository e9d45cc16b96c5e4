// What the rows below it tell of the first row: that it is a header which leaves out R's row names, that it is data, or
// that the file is no table. These are guesses from a sample, so whoever acts on one in doubt gives a warning.

import {advice} from "../../base/advice.js";
import type {Row} from "./lines.js";

export const asLists = (): string =>
  `if each line lists a basket's items, use ${advice("format", "baskets")}, and if an ID and its neighbours, ${advice("format", "adjacency")}`;

export function isNumber(text = ""): boolean {
  return /^[+-]?\d[\d.,]*(e[+-]?\d+)?$/i.test(text);
}

/** Whether a name is one that many tables of links have. */
export function isUsualName(text: string): boolean {
  return /^(source|target|src|dst|from|to|node|user|item|weight|rating|layer|time)[\s_]?(id|\d)?$/i.test(text);
}

/** Years name columns often enough. */
export function hasNumbers({cells}: Row): boolean {
  return cells.some((cell) => /^-?[\d.]+$/.test(cell) && !/^(19|20)\d\d$/.test(cell));
}

/** Whether a word stands above a column of numbers, as only a header's does. */
export function topsNumbers({cells}: Row, below: readonly Row[]): boolean {
  const isWord = (cell: string): boolean => !isNumber(cell) && !/^(|NA|N\/A|NaN|NULL|None|\\N)$/i.test(cell);
  return below.length > 0 && cells.some((cell, at) => isWord(cell) && below.every((row) => isNumber(row.cells[at])));
}

/**
 * How sure it is that each row starts with a name for which the header has no field, as R's `write.table` has it.
 * Where the last field is always empty, the rows may as well end with a delimiter.
 */
export type RowNames = "certain" | "likely" | "possible";

export function rowNamesIn([header, ...below]: readonly Row[], delimiter: string): RowNames | undefined {
  if (below.length === 0 || header.isBroken || header.cells.every(isNumber)) return undefined;
  const width = header.cells.length + 1;
  if (below.some(({cells}) => cells.length !== width)) return undefined;
  const names = new Set(below.map(({cells}) => cells[0]));
  if (names.size < below.length || names.has("")) return undefined;
  const areQuoted = [header, ...below].every(({text}) => text[0] === '"');
  const areNumbers = [...names].every((name) => /^\d+$/.test(name));
  const isFull = below.some(({cells}) => cells[width - 1] !== "");
  if (topsNumbers(below[0], below.slice(1))) return undefined;
  if (isFull && areQuoted) return "certain";
  const namesIds = /id$|^(index|key|n[or]\.?|num(ber)?|row|rank|#)$/i.test(header.cells[0]);
  if (namesIds || width < 3 || below.length < 2) return undefined;
  if (isFull) return areNumbers || delimiter === "\t" ? "likely" : undefined;
  if (areQuoted && areNumbers) return "likely";
  return below.length > 2 && below.every(({cells}, i) => cells[0] === String(i + 1)) ? "possible" : undefined;
}

/** Whether the first row is like those below: it has only numbers, or IDs that recur or are built as theirs are. */
export function looksLikeData(first: Row, rows: readonly Row[]): boolean {
  const {cells} = first;
  // Files that were joined repeat their header.
  const below = rows.filter(({text}) => text !== first.text);
  if (below.length === 0 || topsNumbers(first, below)) return false;
  const words = [...cells.keys()].filter((at) => cells[at] !== "" && !isNumber(cells[at]));
  if (words.length === 0) {
    // pandas numbers the columns that have no names, after an empty name for its index. Between spaces, they are a link.
    const numbers = cells[0] === "" ? cells.slice(1) : cells;
    return hasNumbers(first) && (first.text.includes(" ") || numbers.some((cell, at) => cell !== String(at)));
  }
  const alike = words.filter((at) => {
    const [cell, column] = [cells[at], below.map((row) => row.cells[at] ?? "")];
    const stem = stemOf(cell);
    return !isUsualName(cell) && (column.includes(cell) || (stem && column.every((other) => stemOf(other) === stem)));
  });
  return alike.length >= Math.max(hasNumbers(first) ? 1 : 2, words.length / 2);
}

/** How an ID such as /m/027rn, http://example.org/a or Q42 starts. */
function stemOf(text: string): string | undefined {
  return /^(\/|<?https?:|\D{1,8}(?=\d+$))/.exec(text)?.[0];
}

/** Whether the rows differ in length by more than a faulty row or two would explain. */
export function isRagged(rows: readonly Row[]): boolean {
  const lengths = rows.map(({filled}) => filled);
  const share = (length: number): number => lengths.filter((other) => other === length).length / rows.length;
  const distinct = [...new Set(lengths)];
  return (
    distinct.length > 2 &&
    distinct.every((length) => share(length) < 0.8) &&
    rows.every(({cells, filled}) => !cells.slice(0, filled).includes(""))
  );
}

/** Whether the rows are ragged, and the first is no header: it has only numbers, or most of it recurs anywhere below. */
export function looksLikeLists(rows: readonly Row[]): boolean {
  if (!isRagged(rows)) return false;
  const first = rows[0].cells.filter(Boolean);
  const below = new Set(rows.slice(1).flatMap(({cells}) => cells));
  return first.every(isNumber) || first.filter((cell) => below.has(cell)).length > first.length / 2;
}
