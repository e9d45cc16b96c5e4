// Lines that were read as rows, but may be something else. Each warning names the option that settles it.
import {advice} from "../../base/advice.js";
import {quote, textOf} from "../../base/text.js";
import {cell, type Column, isCoded} from "../../table/column.js";
import type {Source} from "../../table/source.js";
import type {TextOptions} from "../contents.js";
import {looksLikeComment} from "./comments.js";
import type {Interner} from "./fields/interner.js";
import {isUsualName} from "./first-row.js";
import {parseNumber} from "../../base/numerals.js";

/** Warnings of a comment, a header or a line of counts among the rows. `fields` are those of the first column. */
export function strayLines(table: Source, fields: Interner, {columns, header, skip, comment}: TextOptions): string[] {
  if (table.length === 0 || table.columns.size === 0) return [];
  const warnings = comment === undefined ? strayComment(table, fields.reader()) : [];
  const first = [...table.columns.values()].map((column) => textOf(cell(column, 0)));
  const where = `${table.place(0)} (${quote(first.join(" "))}) was read as data`;
  if (warnings.length > 0 || skip !== undefined) return warnings;
  if (columns && header === undefined && isHeader(table, first))
    return [`${where}, but looks like a header; use ${advice("header", true)} or ${advice("header", false)}`];
  if ((header === undefined ? columns : !header) && isCounts(table, first))
    return [
      `${where}, but looks like counts of what follows; pass over it with ${advice("skip")}, or keep it with ${advice("skip", 0)}`
    ];
  return [];
}

/** A hashtag is an ID. It is in doubt only among numbers, or as the only one of its kind and in the first row. */
function strayComment({columns, place, length}: Source, rawField: (code: number) => string): string[] {
  const [column] = columns.values();
  if (!isCoded(column)) return [];
  const {codes} = column;
  const labels = column.labels as (string | null)[];
  const marked: number[] = [];
  for (let code = 0; code < labels.length; code++) {
    const first = labels[code]?.[0];
    // What is in quotes is no comment.
    if (
      (first === "#" || first === "%" || (first === "/" && labels[code]![1] === "/")) &&
      labels[code] !== "#N/A" &&
      rawField(code)[0] !== '"'
    )
      marked.push(code);
  }
  if (marked.length === 0) return [];
  const amongNumbers =
    marked.length < labels.length && labels.filter((label) => !isNumber(label)).length === marked.length;
  const isAlone = marked.length === 1 && length > 2 && codes.lastIndexOf(marked[0]) === 0;
  const code = marked.find((one) => amongNumbers || isAlone || looksLikeComment(labels[one]!));
  if (code === undefined) return [];
  return [
    `${place(codes.indexOf(code))} starts with ${quote(labels[code])}, and was read as data; if it is a comment, use ${advice("comment")}`
  ];
}

/** Words above a column of numbers, one of the given names, or nothing but the usual names. */
function isHeader({columns, length}: Source, first: readonly string[]): boolean {
  const topsNumbers = (column: Column, i: number): boolean =>
    isCoded(column) &&
    !isNumber(first[i]) &&
    column.labels.some((label) => label !== first[i] && /\d/.test(label as string)) &&
    column.codes.lastIndexOf(column.codes[0]) === 0 &&
    column.labels.every((label) => label === first[i] || isNumber(label));
  const isNamed = [...columns.keys()].some(
    (name, i) => name.length > 1 && name.toLowerCase() === first[i].toLowerCase()
  );
  return length > 1 && (isNamed || first.every(isUsualName) || [...columns.values()].some(topsNumbers));
}

/** Whole numbers, each of which is the number of rows below it, or a bound on its column. */
function isCounts({columns, length}: Source, first: readonly string[]): boolean {
  if (length < 4 || !first.every((text) => /^\d+$/.test(text)) || first.filter((text) => Number(text) > 1).length < 2)
    return false;
  return [...columns.values()].every((column, i) => {
    const count = Number(first[i]);
    const isBounded = (value: unknown): boolean => Number(value) <= count;
    return count === length - 1 || (isCoded(column) ? column.labels.every(isBounded) : column.values.every(isBounded));
  });
}

function isNumber(label: unknown): boolean {
  return label === null || (parseNumber(label as string, ".") ?? parseNumber(label as string, ",")) !== null;
}
