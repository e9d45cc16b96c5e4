import {advice} from "../../base/advice.js";
import {flagged, pick, range} from "../../base/arrays.js";
import {messageOf} from "../../base/errors.js";
import {counted, inAnyCase, quote, textOf} from "../../base/text.js";
import {type Column, isCoded} from "../../table/column.js";
import {Source} from "../../table/source.js";
import type {Request} from "../contents.js";
import {toField} from "../delimited/field.js";
import {findMark} from "../../base/numerals.js";
import {readDelimited} from "../delimited/read.js";
import type {Chunks} from "../host.js";
import {checkSize} from "../input/chunks.js";
import {LIMITS} from "../limits.js";
import type {Grid} from "./sheet.js";

/** Stands in for a line end within a cell, so that each row is the line of its own number. XML cannot hold it. */
const BREAK = "\uffff";

/** Reads the cells as delimited text is read, with the same rules for titles, headers, codes and missing values. */
export async function tableOfGrid(grid: Grid, request: Request): Promise<Source> {
  const {skip, idColumns, warn} = request;
  const numbers = [...grid.rows.keys()].filter((row) => row >= (skip ?? 0)).sort((a, b) => a - b);
  fillMerges(grid, numbers, request);
  const nameOf = (name: string): string => name.replaceAll(BREAK, " ");
  const {table} = await readDelimited(linesOf(grid, numbers, request), {
    ...request,
    delimiter: ",",
    quote: true,
    comment: false,
    part: undefined,
    skip: skip === undefined ? skip : 0,
    idColumns(names) {
      const ids = idColumns(names.map(nameOf));
      return names.filter((name) => ids.includes(nameOf(name)));
    },
    warn: (message) => warn(inRows(message))
  }).catch((error: unknown) => Promise.reject(new Error(inRows(messageOf(error)), {cause: error})));
  for (const [name, column] of table.columns) checkDecimals(nameOf(name), column, grid.decimals);
  const columns = [...table.columns].map(([name, column]) => [nameOf(name), restored(column, grid.dates)] as const);
  const {length, place} = table;
  return new Source(new Map(columns), length, [], (row) => inRows(place(row)));
}

/** A message about lines, as one about rows. */
function inRows(message: string): string {
  return message.replace(/"(?:[^"\\]|\\.)*"|\bline(?=s?\b)/g, (found) => (found === "line" ? "row" : found));
}

/** A cell that spans rows holds for each of them. In a header of several rows, it belongs to the last. */
function fillMerges({rows, merges}: Grid, numbers: readonly number[], {columns, header, expected}: Request): void {
  const headerRow = (header ?? !columns) ? numbers.find((row) => isWide(rows.get(row))) : undefined;
  let [filled, size] = [0, 0];
  for (const {top, bottom, left} of merges) {
    const text = rows.get(top)?.[left];
    if (text === undefined) continue;
    if ((filled += bottom - top) > LIMITS.freeCells)
      throw new Error(`it has more than ${counted(LIMITS.freeCells, "merged cell")}, which is the limit`);
    const below = Array.from(range(bottom - top), (i) => rows.get(top + 1 + i)).filter((cells) => cells !== undefined);
    checkSize((size += below.length * text.length), LIMITS.textBytes);
    const isName = top === headerRow || expected.some((name) => inAnyCase(name, [text]));
    for (const cells of isName ? below.slice(-1) : below) cells[left] = text;
    if (isName && below.length > 0) rows.get(top)![left] = "";
  }
}

function isWide(cells: readonly string[] = []): boolean {
  return cells.filter(Boolean).length > 1;
}

async function* linesOf({rows, width}: Grid, numbers: readonly number[], {comment, skip}: Request): Chunks {
  const encoder = new TextEncoder();
  const firstOf = (row: number): string => rows.get(row)!.find(Boolean) ?? "";
  const kept = numbers.filter((row) => !comment || !firstOf(row).startsWith(comment));
  const wide = kept.filter((row) => isWide(rows.get(row)));
  // A lone cell above the table is a title, in whichever column it stands.
  const top = skip === undefined && wide.length > kept.length / 2 ? wide[0] : 0;
  // Empty columns would take the names in the columns option. One with a name in a skipped header is not empty.
  const used = new Uint8Array(width);
  const above = skip && isWide(rows.get(skip - 1)) ? [skip - 1] : [];
  for (const row of [...above, ...kept.filter((row) => row >= top)])
    rows.get(row)!.forEach((text, column) => (used[column] |= Number(text !== "")));
  const columns = [...flagged(used)];
  let [text, line] = ["", 0];
  for (const row of kept) {
    const cells = row < top ? [firstOf(row)] : pick(rows.get(row)!, columns);
    const fields = cells.map((cell) => (cell ? toField(cell.replace(/\r\n?|\n/g, BREAK)) : ""));
    text += `${"\n".repeat(row - line)}${fields.join(",")}\n`;
    line = row + 1;
    if (text.length < 1 << 16) continue;
    yield encoder.encode(text);
    text = "";
  }
  yield encoder.encode(text);
}

function checkDecimals(name: string, column: Column, decimals: Grid["decimals"]): void {
  const texts = (isCoded(column) ? column.labels : (column.spelling?.ids() ?? [])).map(textOf);
  const isNumbers = !isCoded(column) || column.toNumber;
  const number = isNumbers && texts.find((text) => decimals.has(text));
  if (number && findMark(texts).mark === ",")
    throw new Error(
      `column ${quote(name)} has the number ${number} among text with decimal commas; use ${advice("decimal", ",")}`
    );
}

/** With its line ends, and as dates if it has nothing else. */
function restored(column: Column, dates: Grid["dates"]): Column {
  if (!isCoded(column)) return column;
  const {codes} = column;
  const labels = column.labels as (string | null)[];
  if (labels.length > 0 && labels.every((label) => dates.has(label!)))
    return {codes, labels: labels.map((label) => dates.get(label!)), declared: {kind: "date", unit: 1}};
  return {...column, labels: labels.map((label) => label && label.replaceAll(BREAK, "\n"))};
}
