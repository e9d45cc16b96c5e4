import {advice} from "../../base/advice.js";
import {inAnyCase, listed, quote} from "../../base/text.js";
import type {Contents, Request} from "../contents.js";
import {checkTextOptions} from "../delimited/options.js";
import {findPart} from "../parts/choice.js";
import type {Entry} from "../zip/entries.js";
import {type Book, openBook, type Sheet} from "./book.js";
import {type Grid, readGrid} from "./sheet.js";
import {tableOfGrid} from "./table.js";

/** As far down as a header is looked for. */
const TOP_ROWS = 300;

/** Reads one sheet of an Excel workbook. */
export async function readWorkbook(entries: readonly Entry[], request: Request): Promise<Contents> {
  const {part, warn} = request;
  checkTextOptions(request);
  const stray = (["delimiter", "encoding", "quote"] as const).find((option) => request[option] !== undefined);
  if (stray) warn(`${advice(stray)} does not apply to a workbook`);
  const book = await openBook(entries);
  const all = book.sheets.map(({name}) => name);
  request.onParts?.(all);
  const asked = typeof part === "string" ? (inAnyCase(part, all) ?? part) : part;
  const sheets = asked === undefined ? book.sheets : [book.sheets[findPart("sheet", all, asked)]];
  const {sheet, grid, empty} = await likeliest(sheets, book, request);
  const others = book.sheets.filter((other) => other !== sheet && !empty.includes(other));
  if (part === undefined && others.length > 0) {
    const names = others.map(({name, isHidden}) => (isHidden ? `${name} (hidden)` : name));
    warn(`read the sheet ${quote(sheet.name)}; choose another with ${advice("part")}: ${listed(names, 40)}`);
  }
  grid.warnings.forEach((warning) => warn(warning));
  return {table: await tableOfGrid(grid, request), hasTextIds: true, sums: grid.sums};
}

/** The first sheet that names the ways, or else the first with a table, or with anything. Hidden ones are a last resort. */
async function likeliest(
  sheets: readonly Sheet[],
  book: Book,
  {expected, columns, decimal}: Request
): Promise<{sheet: Sheet; grid: Grid; empty: Sheet[]}> {
  const wanted = columns ? [] : expected;
  const empty: Sheet[] = [];
  let best: {sheet: Sheet; grid: Grid; merit: number} | undefined;
  for (const sheet of sheets.toSorted((a, b) => Number(a.isHidden) - Number(b.isHidden))) {
    if (best && (best.merit === 2 || sheet.isHidden)) break;
    const grid = await readGrid(sheet, book, decimal);
    const top = [...grid.rows.values()].slice(0, TOP_ROWS).map((cells) => cells.filter(Boolean));
    const isTable = top.filter((cells) => cells.length > 1).length > 1;
    const hasWays = top.some((cells) => wanted.every((name) => inAnyCase(name, cells)));
    const merit = wanted.length > 0 && hasWays ? 2 : Number(isTable) * (hasWays ? 2 : 1);
    if (top.length === 0) empty.push(sheet);
    else if (!best || merit > best.merit) best = {sheet, grid, merit};
  }
  if (best) return {...best, empty};
  throw new Error(sheets.length === 1 ? `the sheet ${quote(sheets[0].name)} is empty` : "all its sheets are empty");
}
