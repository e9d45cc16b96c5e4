import {advice} from "../base/advice.js";
import {listed, quote, spellsNumber} from "../base/text.js";
import {type CodedColumn, isCoded} from "../table/column.js";
import type {Source} from "../table/source.js";
import {linkTestText} from "./link-test.js";

/** How databases, R, pandas, spreadsheets, Stata and Weka write a missing value. "None" is too often a category. */
const WORDS = ["\\N", "NULL", "null", "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", ".", "..", "?", "-", "--"];

/** The numbers that surveys and instruments put for one, which may as well be values. */
const NUMBERS = [77, 88, 97, 98, 99, 777, 888, 997, 998, 999, 9997, 9998, 9999, 99_999, 999_999]
  .flatMap((number) => [number, -number])
  .concat(-1, -7, -8, -9, -66);

const CODES = new Set<unknown>([...WORDS, ...NUMBERS, ...NUMBERS.flatMap((number) => [`${number}`, `${number}.0`])]);

/** Warnings of nodes that may stand for a missing value. */
export function missingCodeNotices(
  {columns, place}: Pick<Source, "columns" | "place">,
  ways: readonly string[]
): string[] {
  return ways.flatMap((way) => {
    const column = columns.get(way)!;
    if (!isCoded(column)) return [];
    const found = missingCodes(column).filter((code) => column.codes.includes(code));
    if (found.length === 0) return [];
    const labels = found.map((code) => column.labels[code]);
    const where = `column ${quote(way)}, ${place(column.codes.indexOf(found[0]))}`;
    const filter = advice("filter", linkTestText({column: way, sign: "!=", values: labels.map(String)}));
    return labels.length === 1
      ? `${where}: ${quote(labels[0])} is a node; if it means a missing value, leave it out with ${filter}`
      : `${where}: ${listed(labels.map(quote))} are nodes; if they mean missing values, leave them out with ${filter}`;
  });
}

/** The positions of the labels that are such codes. A number is one only if it stands apart from the column's others. */
function missingCodes({labels}: CodedColumn): number[] {
  const suspects: number[] = [];
  for (let code = 0; code < labels.length; code++) {
    const label = labels[code];
    if ((typeof label !== "string" || label.length < 9) && CODES.has(label)) suspects.push(code);
  }
  if (suspects.length === 0) return [];
  let [low, high, count] = [Infinity, -Infinity, 0];
  for (const label of labels) {
    if (label === null || CODES.has(label) || !(typeof label === "number" || spellsNumber(String(label)))) continue;
    [low, high, count] = [Math.min(low, Number(label)), Math.max(high, Number(label)), count + 1];
    // A long column of IDs shows soon enough that it has 99 among its own.
    if (count > 1000 && high > 1e6) break;
  }
  return suspects.filter((code) => {
    const label = labels[code];
    // Among codes of two letters, NA is Namibia or North America.
    if (label === "NA") return !labels.some((other) => other !== "NA" && /^[A-Z]{2}$/.test(other as string));
    const number = Number(label);
    if (Number.isNaN(number)) return true;
    // -1, 0 and 1 are a scale, and so are -1 and 1.
    if (number === -1) return low >= 0 && high > 2;
    if (number < 0) return count === 0 ? number < -9 : low >= 0 || number < 3 * low;
    return count > 1 && number > 3 * high;
  });
}
