import {advice} from "../../base/advice.js";
import {quote, spellsMissing} from "../../base/text.js";
import {type CodedColumn, type Column, spread, withoutNulls} from "../../table/column.js";
import {hasOneCurrency, withoutCurrency} from "./currency.js";
import {fromField, type Quoting, toField} from "./field.js";
import type {Interner} from "./fields/interner.js";
import {findMark, isCode, type Mark, numberUnder, parseNumber, settle} from "../../base/numerals.js";

export interface Conventions {
  readonly delimiter: string;
  readonly quoting: Quoting;
  readonly decimal?: Mark;
  readonly warn: (message: string) => void;
}

/** A column of text, exactly as the file has it. */
export function textColumn(fields: Interner, quoting: Quoting): CodedColumn {
  const bare = fields.bareFields();
  if (bare) return {codes: fields.codes, labels: bare, isTidy: true};
  const raw = rawFields(fields.count, fields.reader());
  const labels = labelsOf(raw, quoting);
  const {codes} = fields;
  if (labels.includes(null)) return withoutNulls({codes, labels});
  return {codes, labels, isTidy: labels.every((label, code) => label === raw[code])};
}

function rawFields(length: number, read: (code: number) => string): string[] {
  const raw = new Array<string>(length);
  for (let code = 0; code < length; code++) raw[code] = read(code);
  return raw;
}

function labelsOf(raw: readonly string[], quoting: Quoting): (string | null)[] {
  // As in PostgreSQL, "" is the empty text and nothing at all is a missing value; unless all is in quotes, needed or not.
  const quotesAll =
    quoting !== "none" &&
    raw.every((field) => field[0] === '"' || field === "NA") &&
    (raw.every((field) => field === '""') || raw.some((field) => !isAsWritten(field, fromField(field, quoting))));
  // R quotes all text, so its bare NA is not Namibia.
  return raw.map((field) =>
    field === '""' || field === "NA"
      ? quotesAll
        ? null
        : fromField(field, quoting)
      : fromField(field, quoting) || null
  );
}

function isAsWritten(field: string, text: string): boolean {
  return toField(text) === field || toField(text, false) === field;
}

/**
 * Numbers if every cell is one or is missing; else text, which can say what keeps a cell from being a weight.
 * Whole numbers may overwrite the codes of `fields`.
 */
export function typedColumn(fields: Interner, conventions: Conventions): Column {
  const {quoting, delimiter} = conventions;
  const read = fields.reader();
  const whole = textReader(read, quoting, false);
  const isMoney = hasOneCurrency(fields.count, whole);
  const text = textReader(read, quoting, isMoney);
  const mark = chooseMark(fields.count, text, conventions);
  const asText = (): Column => ({...textColumn(fields, quoting), toNumber: converter(mark, isMoney)});
  if (mark === "either") return asText();
  const list = mark === "," && !conventions.decimal && delimiter !== ";" && listAmong(fields.count, whole);
  if (list) {
    conventions.warn(
      `kept ${quote(list)} as text, since it may be a list; if its comma is a decimal mark, use ${advice("decimal", ",")}`
    );
    return asText();
  }

  const numbers = new Float64Array(fields.count);
  let isRespelt = isMoney;
  for (let code = 0; code < numbers.length; code++) {
    const label = text(code);
    const value = parseNumber(label, mark);
    if (value === null || isCode(label, value)) return asText();
    numbers[code] = value;
    isRespelt ||= String(value) !== label || Number.isNaN(value);
  }
  if (numbers.length > 0 && numbers.every(Number.isNaN)) return asText();
  const {codes} = fields;
  if (!isRespelt) return {values: spread(numbers, codes, codes)};
  const spell = isMoney ? amounts(whole, mark) : spellings(text, mark, delimiter);
  return {values: spread(numbers, codes), spelling: {codes, text: spell, ids: idReader(fields.count, read, quoting)}};
}

/**
 * A cell such as "1,3", if the column may hold the answers to a question that allows several. Those are small whole
 * numbers that differ within a cell. What follows a comma also comes first elsewhere, or ends in a 0 that a decimal would lack.
 */
function listAmong(count: number, text: (code: number) => string): string | undefined {
  const [firsts, pairs] = [new Set<string>(), [] as string[][]];
  for (let code = 0; code < count; code++) {
    if (spellsMissing(text(code))) continue;
    const [, first, second] = /^(-?[1-9]\d?|0(?!,))(?:,([1-9]\d?))?$/.exec(text(code)) ?? [];
    if (!first || first === second) return undefined;
    firsts.add(first);
    if (second) pairs.push([first, second]);
  }
  const seconds = pairs.map(([, second]) => second);
  const hasSign = (second: string): boolean =>
    firsts.has(second) || (second.endsWith("0") && seconds.some(({length}) => length === 1));
  const areRising = pairs.every(([first, second]) => Number(first) < Number(second));
  return (areRising ? seconds.some(hasSign) : seconds.every(hasSign)) ? pairs[0]?.join(",") : undefined;
}

// These are functions of their own, so that what they return does not keep a whole Interner alive.

function textReader(read: (code: number) => string, quoting: Quoting, isMoney: boolean): (code: number) => string {
  return isMoney ? (code) => withoutCurrency(fromField(read(code), quoting)) : (code) => fromField(read(code), quoting);
}

function idReader(count: number, read: (code: number) => string, quoting: Quoting): () => (string | null)[] {
  return () => labelsOf(rawFields(count, read), quoting);
}

/** An amount is written back with its sign, but without points between thousands, which would pass for decimal. */
function amounts(text: (code: number) => string, mark: Mark): (code: number) => string {
  return mark === "." ? text : (code) => text(code).replaceAll(".", "");
}

/**
 * What to write back in place of a number, or "". Thousands separators would be in doubt again. A decimal comma is kept,
 * since "1,2" may as well be a list, unless the file has semicolons.
 */
function spellings(text: (code: number) => string, mark: Mark, delimiter: string): (code: number) => string {
  const pattern = mark === "." ? /^[\w.\\/+-]+$/ : delimiter !== ";" ? /^[\w,\\/+-]+$/ : /^[a-z\\/]+$/i;
  return (code) => (pattern.test(text(code)) ? text(code) : "");
}

function converter(mark: Mark | "either", isMoney: boolean): (label: string) => number | string {
  return (whole) => {
    const label = withoutCurrency(whole);
    if (label !== whole && !isMoney) return "has a currency sign that not all of its column has";
    return numberUnder(mark, label);
  };
}

function chooseMark(
  count: number,
  text: (code: number) => string,
  {delimiter, decimal, warn}: Conventions
): Mark | "either" {
  if (decimal) return decimal;
  function* texts(): Iterable<string> {
    for (let code = 0; code < count; code++) yield text(code);
  }
  const {mark, example} = findMark(texts());
  // Semicolons are the sign of a country that writes 1.234 for a thousand. Elsewhere a point is a decimal point.
  if (mark !== "either" || example.includes(",")) return mark;
  if (delimiter === ";") {
    // Saved with commas, that text would pass for a decimal.
    if ([...texts()].every((label) => parseNumber(label, ".") !== null))
      warn(`kept ${quote(example)} as text, since its point may separate thousands; to read a number, ${settle()}`);
    return mark;
  }
  if (delimiter !== ",") warn(`read ${quote(example)} as a decimal; if its point separates thousands, ${settle()}`);
  return ".";
}
