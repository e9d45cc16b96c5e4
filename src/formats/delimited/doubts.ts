import {advice} from "../../base/advice.js";
import {quote} from "../../base/text.js";
import {cell, type CodedColumn, isCoded} from "../../table/column.js";
import type {Source} from "../../table/source.js";
import type {Request} from "../contents.js";
import {isUsualName} from "./first-row.js";
import {noQuote} from "./scanner.js";

/** Warnings of cells whose quotes may be strays, with whole rows between them. */
export function mergedRows(table: Source, ids: readonly string[], delimiter: string): string[] {
  const cells = firstCells(table, (column, name, at) => {
    // Elsewhere, prose may well have commas and line ends.
    const isOdd = ids.includes(name) || delimiter === "\t";
    const isSuspect = (text: string): boolean =>
      isOdd ? text.includes(delimiter) : holdsRows(text, delimiter, at, table.columns.size);
    return firstRow(column, (text) => /[\r\n]/.test(text) && isSuspect(text));
  });
  return cells.map((where) => `${where} spans lines, so perhaps rows were merged; ${noQuote()}`);
}

/** In a file whose quotes were read as text, the first cell that they might as well enclose. */
export function quotedCell(table: Source): string | undefined {
  return firstCells(table, (column) => firstRow(column, (text) => /^".*"$/s.test(text)))[0];
}

/** The place and the text of the row that `find` picks in each column of text, unless it gives -1. */
function firstCells(
  {columns, place}: Source,
  find: (column: CodedColumn, name: string, at: number) => number
): string[] {
  return [...columns].flatMap(([name, column], at) => {
    const row = isCoded(column) ? find(column, name, at) : -1;
    return row < 0 ? [] : `column ${quote(name)}, ${place(row)}: ${quote(cell(column, row))}`;
  });
}

/** Warnings of a repeated header, and of a header that was only guessed and whose names recur as values. */
export function doubtsAboutRows({columns, length, place}: Source, request: Request): string[] {
  if (columns.size === 0 || length === 0) return [];
  const repeats = [...columns].map(([name, column]) =>
    isCoded(column)
      ? firstRow(column, (text) => text.length === name.length && text.toLowerCase() === name.toLowerCase())
      : -1
  );
  const isRepeated = repeats.every((row) => row >= 0 && row === repeats[0]);
  const isGuessed = request.header === undefined && !request.columns && request.expected.length === 0;
  const recurring = [...columns.keys()].filter((name, at) => repeats[at] >= 0 && !isUsualName(name));
  const mayBeData = isGuessed && !isRepeated && recurring.length > Math.max(1, columns.size / 2);
  return [
    ...(mayBeData
      ? [`the header's ${quote(recurring[0])} is a value too; if that line is data, use ${advice("header", false)}`]
      : []),
    ...(isRepeated ? [`${place(repeats[0])} repeats the header, and was read as data`] : [])
  ];
}

/** Whether each line of a cell in column `at` would make a full row, if its quotes were text. */
function holdsRows(text: string, delimiter: string, at: number, width: number): boolean {
  const lines = `${delimiter.repeat(at)}${text}${delimiter.repeat(width - 1 - at)}`.split(/[\r\n]+/);
  return width > 1 && lines.every((line) => line.split(delimiter).length === width);
}

function firstRow({codes, labels}: CodedColumn, test: (text: string) => boolean): number {
  const code = labels.findIndex((label) => label !== null && test(label as string));
  return code < 0 ? -1 : codes.indexOf(code);
}
