import {fromSerial, parseIso} from "../../base/dates.js";
import {counted, listed, quote, spellsNumber, textOf} from "../../base/text.js";
import type {Contents} from "../contents.js";
import {checkSize} from "../input/chunks.js";
import {checkFilled, LIMITS} from "../limits.js";
import type {Entry} from "../zip/entries.js";
import type {Book, Sheet} from "./book.js";
import {asCode, asTime, type NumberStyle} from "./styles.js";
import {type Attributes, isOn, runText, visit, withoutEscapes} from "./xml.js";

/** A sheet's cells as text. Rows and columns count from 0. */
export interface Grid {
  /** The rows that hold something, by their number. */
  readonly rows: Map<number, string[]>;
  readonly width: number;
  /** The date cells' texts, and their dates. */
  readonly dates: ReadonlyMap<string, Date>;
  /** The texts of number cells such as 1.234, which would be a thousand among text with decimal commas. */
  readonly decimals: ReadonlySet<string>;
  readonly merges: readonly {top: number; bottom: number; left: number}[];
  readonly warnings: readonly string[];
  readonly sums?: Contents["sums"];
}

interface Cell {
  readonly attributes: Attributes;
  value?: string;
  formula?: string;
}

/** By what is amiss, the warning for the cells that have it. */
const DOUBTS = {
  error: (cells: string) => `took an error such as #N/A for a missing value in ${cells}`,
  blank: (cells: string) => `took a formula without a result for a missing value in ${cells}; ${COMPUTE}`,
  zero: (cells: string) => `a formula gives 0, as if it was never computed, in ${cells}; ${COMPUTE}`,
  sum: (cells: string) => `a formula sums the cells above it in ${cells}; if its row is one of totals, remove it`,
  long: (cells: string) => `a whole number has over 15 digits, and a spreadsheet keeps no more, in ${cells}`,
  date: (cells: string) => `kept a number that is formatted as a date, but is none, in ${cells}`
};
const COMPUTE = "open the workbook in a spreadsheet, and save it";

/** A formula such as SUM(C2:C9) or SUBTOTAL(9,C2:C9), with the last cell's column and row. */
const SUM = /^(?:SUM\(|SUBTOTAL\(\d+, ?)\$?([A-Z]+)\$?\d+:\$?\1\$?(\d+)\)$/i;

/** In days. A larger number is a date, of which only the time is shown. */
const LONGEST_TIME = 10_000;

/** `decimal` is the mark to write numbers with, so that they agree with those that were typed as text. */
export async function readGrid({entry, tables}: Sheet, book: Book, decimal = "."): Promise<Grid> {
  const rows = new Map<number, string[]>();
  const dates = new Map<string, Date>();
  const decimals = new Set<string>();
  const merges: Grid["merges"][0][] = [];
  const doubts = new Map<keyof typeof DOUBTS, {first: string; count: number}>();
  const hidden: number[] = [];
  const summing = new Set<number>();
  let [row, column, width, values, size] = [-1, -1, 0, 0, 0];
  let cell: Cell = {attributes: {}};
  const totals = await totalsOf(tables);

  function doubt(kind: keyof typeof DOUBTS): "" {
    const known = doubts.get(kind) ?? {first: addressOf(row, column), count: 0};
    doubts.set(kind, {...known, count: known.count + 1});
    return "";
  }

  function dateText(date: Date): string {
    dates.set(textOf(date), date);
    return textOf(date);
  }

  function numberText(value: string, style: NumberStyle = "number"): string {
    if (!spellsNumber(value)) throw new Error(`cell ${addressOf(row, column)} has ${quote(value)} for a number`);
    const number = Number(value);
    if (style === "time" && number >= 0 && number < LONGEST_TIME) return asTime(number);
    if (style === "date" || style === "time") {
      const date = fromSerial(number, book.is1904);
      if (date) return dateText(date);
      doubt("date");
    }
    if (typeof style === "object" && Number.isSafeInteger(number) && number >= 0) return asCode(number, style.code);
    if (Math.abs(number) >= 1e15 && Math.abs(number) < 1e21 && Number.isInteger(number)) doubt("long");
    const text = /^-?[1-9]\d*$/.test(value) ? value : String(number).replace(".", decimal);
    if (text.at(-4) === ".") decimals.add(text);
    return text;
  }

  function checkFormula({attributes: {t: type}, value, formula}: Cell): void {
    // Only a spreadsheet's own empty text is a result. Other writers put that, or 0, in place of one.
    if (!value && (value === undefined || type !== "str" || book.isUncomputed)) doubt("blank");
    if (value === "0" && book.isUncomputed) doubt("zero");
    const [, letters, last] = SUM.exec(formula!) ?? [];
    if (letters && Number(last) <= row && letters.toUpperCase() + (row + 1) === addressOf(row, column)) {
      doubt("sum");
      summing.add(row);
    }
  }

  function cellText({attributes: {t: type = "n", s: style = "0"}, value = ""}: Cell): string {
    if (type === "inlineStr") return value;
    if (type === "str") return withoutEscapes(value);
    if (value === "") return "";
    if (type === "e") return doubt("error");
    if (type === "b") return isOn(value) ? "TRUE" : "FALSE";
    if (type === "d") return Number.isNaN(parseIso(value)) ? value : dateText(new Date(parseIso(value)));
    if (type !== "s") return numberText(value.trim(), book.styles[Number(style)]);
    const text = book.strings[Number(value)];
    if (text === undefined) throw new Error(`cell ${addressOf(row, column)} refers to a text that is missing`);
    return text;
  }

  function addCell(): void {
    if (totals.get(row)?.some(([left, right]) => column >= left && column <= right)) return;
    if (cell.formula !== undefined) checkFormula(cell);
    const text = cellText(cell).trim();
    if (text === "") return;
    if (!rows.has(row)) rows.set(row, []);
    checkFilled(rows.size, (width = Math.max(width, column + 1)), ++values);
    // Many cells may refer to one long text.
    checkSize((size += text.length), LIMITS.textBytes);
    rows.get(row)![column] = text;
  }

  await visit(entry, {
    open(name, attributes, parent) {
      if (name === "c" && parent === "row") {
        [row, column] = attributes.r ? positionOf(attributes.r) : [row, column + 1];
        cell = {attributes};
      } else if (name === "row" && parent === "sheetData") {
        [row, column] = [positionOf(`A${attributes.r ?? row + 2}`)[0], -1];
        if (isOn(attributes.hidden)) hidden.push(row);
      } else if (name === "mergeCell") {
        const [[top, left], last] = (attributes.ref ?? "").split(":").map(positionOf);
        if (last?.[0] > top) merges.push({top, bottom: last[0], left});
      }
    },
    close(name, text, parents) {
      if (name === "c" && parents.at(-1) === "row") addCell();
      else if (name === "f") cell.formula = text;
      else if (name === "v") cell.value = text;
      else if (name === "t") cell.value = (cell.value ?? "") + runText(name, text, parents);
    }
  });
  const warnings = [...doubts].map(([kind, {first, count}]) =>
    DOUBTS[kind](count > 1 ? `${counted(count, "cell")}, from ${first}` : `cell ${first}`)
  );
  const sums = doubts.has("sum")
    ? {places: [...summing].map((number) => `row ${number + 1}`), warning: warnings[[...doubts.keys()].indexOf("sum")]}
    : undefined;
  if (totals.size > 0)
    warnings.push(`left out a table's totals, in row ${listed([...totals.keys()].map((number) => number + 1))}`);
  const unseen = hidden.filter((number) => rows.has(number));
  if (unseen.length > 0) warnings.push(`read ${counted(unseen.length, "hidden row")} too, from row ${unseen[0] + 1}`);
  return {rows, width, dates, decimals, merges, warnings, sums};
}

/** By row, the first and last columns of the totals that tables have there. */
async function totalsOf(tables: readonly Entry[]): Promise<Map<number, [left: number, right: number][]>> {
  const totals = new Map<number, [number, number][]>();
  for (const table of tables) {
    await visit(table, {
      open(name, {ref = "", totalsRowCount}) {
        if (name !== "table" || !Number(totalsRowCount)) return;
        const [first, [row, right] = first] = ref.split(":").map(positionOf);
        totals.set(row, [...(totals.get(row) ?? []), [first[1], right]]);
      }
    });
  }
  return totals;
}

/** "B7" is row 6 and column 1. */
function positionOf(address: string): [row: number, column: number] {
  const [, letters, digits] = /^([A-Z]{1,3})([1-9]\d{0,6})$/.exec(address) ?? [];
  if (!letters) throw new Error(`${quote(address)} is not the address of a cell`);
  let column = 0;
  for (let i = 0; i < letters.length; i++) column = 26 * column + letters.charCodeAt(i) - 64;
  return [Number(digits) - 1, column - 1];
}

function addressOf(row: number, column: number): string {
  const letters = (n: number): string =>
    n < 0 ? "" : letters(Math.floor(n / 26) - 1) + String.fromCharCode(65 + (n % 26));
  return `${letters(column)}${row + 1}`;
}
