// A header may go on below its names: with the questions of a survey, with codes for them, or with units.
import {spellsMissing} from "../../base/text.js";
import type {Row} from "./lines.js";

const MOST_SUBHEADERS = 3;

/** Fewer rows of data do not show what a column is like. */
const LEAST_DATA = 3;

/** How many of the rows below the names belong to the header. */
export function countSubheaders(names: readonly string[], rows: readonly Row[]): number {
  for (let count = Math.min(MOST_SUBHEADERS, rows.length - LEAST_DATA); count > 0; count--) {
    const data = rows.slice(count);
    const columnAt = (at: number): string[] => data.map(({cells}) => cells[at] ?? "");
    if (rows.slice(0, count).every((row) => isSubheader(row, names, columnAt))) return count;
  }
  return 0;
}

/**
 * Nothing in such a row is like the data below it. As that holds for an odd row of data too, it also needs two signs, of
 * which one is that it repeats a name, or that its first cell could not start a row.
 */
function isSubheader({cells}: Row, names: readonly string[], columnAt: (at: number) => string[]): boolean {
  let [echoes, words, novelties, startsOddly] = [0, 0, 0, false];
  for (const [at, name] of names.entries()) {
    const [cell = "", column] = [cells[at], columnAt(at)];
    const values = column.filter((text) => !spellsMissing(text));
    const hasFigures = values.length >= LEAST_DATA && values.every(isFigure);
    const isFull = values.length === column.length;
    if (at === 0) startsOddly = isFull && (hasFigures || cell === "");
    else novelties += Number(cell === "" && isFull && hasFigures && cells[0] === "");
    // The column of one choice among several holds the name of that choice, or nothing.
    if (spellsMissing(cell) || (!isFull && values.length > 0 && values.every((value) => value === cell))) continue;
    if (values.includes(cell) || (isFigure(cell) && values.some(isFigure))) return false;
    const echoesName = (text: string): boolean => plain(name).length > 1 && plain(text).includes(plain(name));
    echoes += Number(echoesName(cell) && !values.some(echoesName));
    words += Number(hasFigures);
    novelties += Number(values.length > 0 && new Set(values).size <= values.length / 2 && !hasFigures);
  }
  return (echoes > 0 && echoes + words > 1) || (startsOddly && words + novelties > 1);
}

/** Whether text is a number, a date or a time. */
function isFigure(text: string): boolean {
  return /^[-+$€£]?\d[\d\s.,:/+TZe%-]*([AP]M)?( [A-Z]{2,4}([+-]\d+)?)?$/.test(text);
}

function plain(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}
