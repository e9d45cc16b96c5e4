import {gather, type Numbers, total} from "../base/arrays.js";
import {Dictionary, isMissing} from "./ids.js";
import type {ColumnType} from "./types.js";

/** Numbers, with NaN for a missing one. */
export interface NumberColumn {
  readonly values: Numbers;
  /** How a text file spelt the numbers, if not as JavaScript does, so that "1.10" can be written back as it came. */
  readonly spelling?: Spelling;
  /** The type that Parquet or Arrow gave it, which writers give back. */
  readonly declared?: ColumnType;
}

export interface Spelling {
  readonly codes: Int32Array;
  /** What to write in place of a number, or "". */
  readonly text: (code: number) => string;
  /** The labels that the codes would have, had the column been read as a way. */
  readonly ids: () => readonly unknown[];
}

/** Anything else, as codes into `labels`, with -1 for a missing value. */
export interface CodedColumn {
  readonly codes: Int32Array;
  readonly labels: readonly unknown[];
  /** Whether the labels are known to be distinct, and numbered as they first appear. */
  readonly isTidy?: boolean;
  /** For text from a file: the number that a label spells, NaN if it means "missing", or why it is no number. */
  readonly toNumber?: (label: string) => number | string;
  /** The type that Parquet or Arrow gave it, which writers give back. */
  readonly declared?: ColumnType;
}

export {NOT_A_NUMBER} from "../base/numerals.js";

export type Column = NumberColumn | CodedColumn;
export type Columns = ReadonlyMap<string, Column>;

export function isCoded(column: Column): column is CodedColumn {
  return "codes" in column;
}

const full = new WeakSet<Int32Array>();

/** Whether no code stands for a missing value. Several steps ask, so a yes is remembered. */
export function isFull(codes: Int32Array): boolean {
  if (!full.has(codes) && !codes.includes(-1)) full.add(codes);
  return full.has(codes);
}

/** Notes that no code is missing, for a reader that knows it and can spare `isFull` the scan. */
export function asFull(codes: Int32Array): Int32Array {
  full.add(codes);
  return codes;
}

export function lengthOf(column: Column): number {
  return (isCoded(column) ? column.codes : column.values).length;
}

/** A value, or null if it is missing. */
export function cell(column: Column, row: number): unknown {
  if (isCoded(column)) return column.labels[column.codes[row]] ?? null;
  const value = column.values[row];
  return Number.isNaN(value) ? null : value;
}

export function cells(column: Column): unknown[] {
  return Array.from({length: lengthOf(column)}, (_, row) => cell(column, row));
}

export function take(column: Column, rows: ArrayLike<number>): Column {
  if (isCoded(column)) return {...column, codes: gather(column.codes, rows), isTidy: false};
  const {values, spelling} = column;
  const spelt = spelling && {...spelling, codes: gather(spelling.codes, rows)};
  return {...column, values: gather(values, rows), spelling: spelt};
}

export function takeAll(columns: Columns, rows: ArrayLike<number>): Map<string, Column> {
  return new Map([...columns].map(([name, column]) => [name, take(column, rows)]));
}

/** The same column, in which the rows whose label is null have the code of a missing value. */
export function withoutNulls({codes, labels}: CodedColumn): CodedColumn {
  return {codes: labels.includes(null) ? codes.map((code) => (labels[code] === null ? -1 : code)) : codes, labels};
}

/** The same column, without the labels that none of its rows has. */
export function withUsedLabels(column: Column): Column {
  if (!isCoded(column)) return column;
  const {codes, labels} = encodeValues(Array.from(column.codes, (code) => (code < 0 ? null : code)));
  return {...column, codes, labels: labels.map((code) => column.labels[code as number])};
}

/** A column that holds a copy of some values. */
export function columnOf(values: ArrayLike<unknown>): Column {
  if (values instanceof Float64Array) return {values: new Float64Array(values)};
  if (values instanceof Float32Array) return {values: Float64Array.from(values, fromFloat32)};
  if (values instanceof Int32Array) return {values: new Int32Array(values)};
  if (values instanceof BigInt64Array) return encodeInt64(values);
  const numbers = new Float64Array(values.length);
  for (let row = 0; row < numbers.length; row++) {
    const value = values[row];
    if (typeof value === "number") numbers[row] = value;
    else if (value == null) numbers[row] = NaN;
    else return encodeValues(values);
  }
  return {values: narrowed(numbers)};
}

/** The same numbers in half the space, if all are 32-bit integers. */
export function narrowed(numbers: Float64Array): Numbers {
  for (let i = 0; i < numbers.length; i++) if (numbers[i] !== (numbers[i] | 0)) return numbers;
  return new Int32Array(numbers);
}

/** The decimal that a 32-bit float was typed as: 0.1, not 0.10000000149. */
export function fromFloat32(value: number): number {
  if (Number.isInteger(value)) return value;
  for (let digits = 6; digits < 10; digits++) {
    const decimal = Number(value.toPrecision(digits));
    if (Math.fround(decimal) === value) return decimal;
  }
  return value;
}

export function encode(column: Column): CodedColumn {
  if (isCoded(column)) return column;
  return (column.values instanceof Int32Array && encodeDense(column.values)) || encodeValues(column.values);
}

export function encodeValues(values: ArrayLike<unknown>): CodedColumn {
  const dictionary = new Dictionary();
  const codes = new Int32Array(values.length);
  for (let row = 0; row < codes.length; row++) {
    const value = values[row];
    // Sorted tables repeat the value above, which saves a look-up.
    if (row > 0 && value === values[row - 1]) codes[row] = codes[row - 1];
    else codes[row] = isMissing(value) ? -1 : dictionary.add(value);
  }
  return {codes, labels: dictionary.labels, isTidy: true};
}

/** Integers that lie close together need no hashing: a table over their range finds their codes. */
function encodeDense(values: Int32Array): CodedColumn | null {
  let low = values[0] ?? 0;
  let high = low;
  for (let row = 0; row < values.length; row++) {
    if (values[row] < low) low = values[row];
    if (values[row] > high) high = values[row];
  }
  if (high - low > 4 * values.length) return null;
  const known = new Int32Array(high - low + 1).fill(-1);
  const codes = new Int32Array(values.length);
  const labels: number[] = [];
  for (let row = 0; row < values.length; row++) {
    const slot = values[row] - low;
    if (known[slot] < 0) known[slot] = labels.push(values[row]) - 1;
    codes[row] = known[slot];
  }
  return {codes: asFull(codes), labels, isTidy: true};
}

/** Most 64-bit integers fit in 32 bits, and can be encoded without making a bigint of each. */
function encodeInt64(values: BigInt64Array): CodedColumn {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const lows = new Int32Array(values.length);
  for (let row = 0; row < lows.length; row++) {
    lows[row] = words[2 * row];
    if (words[2 * row + 1] !== lows[row] >> 31) return encodeValues(values);
  }
  const {codes, labels} = encode({values: lows});
  return {codes, labels: labels.map((label) => BigInt(label as number)), isTidy: true};
}

/** A column of bigints as plain numbers, if they are small enough. Bigints do not mix with other numbers in formulas. */
export function withoutBigints(column: Column): Column {
  if (!isCoded(column)) return column;
  const isSmall = (label: unknown): boolean => typeof label === "bigint" && Number.isSafeInteger(Number(label));
  if (!column.labels.some(isSmall) || !column.labels.every((label) => label == null || isSmall(label))) return column;
  return {...asNumbers(column), declared: column.declared};
}

/** A column whose labels are numbers, or spell them, as those numbers. For `room`, see `spread`. */
export function asNumbers({codes, labels}: CodedColumn, room?: Int32Array): NumberColumn {
  const numbers = Float64Array.from(labels, (label) => Number(label ?? NaN));
  return {values: spread(numbers, codes, room)};
}

/** The number for each code, and NaN for the code of a missing value. Whole numbers go into `room`, which may be the codes. */
export function spread(numbers: Float64Array, codes: Int32Array, room?: Int32Array): Numbers {
  const table = narrowed(numbers);
  if (isFull(codes))
    return table instanceof Int32Array
      ? translate(codes, table, room ?? new Int32Array(codes.length))
      : gather(table, codes);
  const values = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) values[row] = codes[row] < 0 ? NaN : table[codes[row]];
  return values;
}

/** Columns one after the other. Whole numbers or codes go into `room`, in which a piece may lie at its own rows. */
export function concatColumns(pieces: readonly Column[], room?: Int32Array): Column {
  if (pieces.length === 1) return pieces[0];
  if (pieces.some(isCoded)) return uniteCodes(pieces, room);
  const numbers = (pieces as NumberColumn[]).map(({values}) => values);
  const isWhole = numbers.every((piece) => piece instanceof Int32Array);
  const values = isWhole
    ? (room ?? new Int32Array(total(pieces, lengthOf)))
    : new Float64Array(total(pieces, lengthOf));
  let row = 0;
  for (const piece of numbers) values.set(piece, (row += piece.length) - piece.length);
  return {values};
}

/** Columns one after the other, as codes into distinct labels. */
export function uniteCodes(
  pieces: readonly Column[],
  codes: Int32Array = new Int32Array(total(pieces, lengthOf))
): CodedColumn {
  const dictionary = new Dictionary();
  let row = 0;
  for (const piece of pieces.map(encode)) {
    const known = new Int32Array(piece.labels.map((label) => (isMissing(label) ? -1 : dictionary.adopt(label))));
    translate(piece.codes, known, codes.subarray(row, (row += piece.codes.length)));
  }
  return {codes, labels: dictionary.labels};
}

function translate(codes: Int32Array, table: Int32Array, out: Int32Array): Int32Array {
  for (let row = 0; row < codes.length; row++) out[row] = codes[row] < 0 ? -1 : table[codes[row]];
  return out;
}
