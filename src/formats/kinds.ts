// A writer chooses one form for all the values of a column, since other programs read a column as one type.

import {textOf} from "../base/text.js";
import {type Column, isCoded} from "../table/column.js";
import type {ColumnType, Kind} from "../table/types.js";
import {isDay} from "../table/values.js";
import {toJson} from "./json-text.js";

const isWhole = (value: unknown): boolean => typeof value === "bigint" || Number.isSafeInteger(value);
const isMidnight = (value: unknown): boolean => value instanceof Date && value.getTime() % 864e5 === 0;

/** The test of each kind. Narrower kinds come first, since a column gets the first that fits. */
const KINDS: Record<Kind, (value: unknown) => boolean> = {
  text: (value) => typeof value === "string",
  int32: (value) => typeof value === "number" && value === (value | 0),
  int64: (value) => (typeof value === "bigint" ? BigInt.asIntN(64, value) === value : Number.isSafeInteger(value)),
  uint64: (value) => isWhole(value) && BigInt.asUintN(64, BigInt(value as number)) === BigInt(value as number),
  double: (value) => typeof value === "number",
  digits38: (value) => isWhole(value) && String(value).replace("-", "").length <= 38,
  boolean: (value) => typeof value === "boolean",
  day: isDay,
  date: (value) => value instanceof Date,
  bytes: (value) => value instanceof Uint8Array,
  list: Array.isArray,
  mixed: () => true
};

/** The narrowest kind that holds all of a column's values exactly. */
export function kindOf(column: Column): Kind {
  const values = valuesIn(column);
  return values.length === 0 && !isCoded(column) ? "double" : typeOfAll(values).kind;
}

/** The type to write a column in: the one that it was read with, if its values still fit, or else the narrowest. */
export function typeOf(column: Column): ColumnType {
  const values = valuesIn(column);
  return declaredType(column, values) ?? (values.length === 0 ? {kind: kindOf(column)} : typeOfAll(values));
}

export function declaredType(column: Column, values = column.declared && valuesIn(column)): ColumnType | undefined {
  const {declared} = column;
  return declared && values!.every((value) => fits(value, declared)) ? declared : undefined;
}

function typeOfAll(values: readonly unknown[]): ColumnType {
  const kind = (Object.keys(KINDS) as Kind[]).find((own) => values.every(KINDS[own]))!;
  if (kind !== "list") return kind === "date" ? {kind, unit: 1, zone: "UTC"} : {kind};
  const item = typeOfAll(values.flat().filter((value) => value != null));
  return item.kind === "mixed" ? item : {kind, item};
}

function fits(value: unknown, {kind, unit, item}: ColumnType): boolean {
  if (kind === "list") return Array.isArray(value) && value.every((own) => own == null || fits(own, item!));
  if (kind === "day") return isMidnight(value);
  if (kind === "bytes" && typeof value === "string") return true;
  if (kind !== "date" || !(value instanceof Date)) return KINDS[kind](value);
  // 64 bits of nanoseconds reach 292 years from 1970.
  return unit === 0 ? value.getTime() % 1000 === 0 : unit !== 3 || Math.abs(value.getTime()) < 2 ** 63 / 1e6;
}

/** A value as Parquet and Arrow store it in a column of some type. */
export function stored(value: unknown, {kind, unit, item}: ColumnType): unknown {
  if (value == null) return null;
  if (kind === "list") return (value as unknown[]).map((own) => stored(own, item!));
  if (kind === "int64" || kind === "uint64" || kind === "digits38") return BigInt(value as number);
  if (kind === "date") return (BigInt(Number(value)) * 1000n ** BigInt(unit!)) / 1000n;
  if (kind === "day") return Number(value) / 864e5;
  return kind === "bytes" ? asBytes(value) : value;
}

/** How to write a column's values as text. Times are bare days only if all are, and end in Z unless they had no zone. */
export function textWriter(column: Column): (value: unknown) => string {
  const dates = isCoded(column) && column.labels.some(KINDS.date) ? valuesIn(column).filter(KINDS.date) : [];
  const {kind, zone} = column.declared ?? {};
  const areDays = !zone && dates.every(isMidnight);
  return (value) => {
    if (value instanceof Date && !areDays)
      return value.toISOString().slice(0, kind === "date" && !zone ? -1 : undefined);
    const isNested = typeof value === "object" && value !== null && !KINDS.date(value) && !KINDS.bytes(value);
    return isNested ? toJson(value) : textOf(value);
  };
}

/** The values that some row has. A subnetwork's column keeps the labels of the rows that left. */
export function valuesIn(column: Column): readonly unknown[] {
  if (!isCoded(column)) return column.values.filter((value) => !Number.isNaN(value)) as ArrayLike<unknown> as unknown[];
  const isUsed = new Uint8Array(column.labels.length);
  for (const code of column.codes) if (code >= 0) isUsed[code] = 1;
  return column.labels.filter((label, code) => isUsed[code] && label != null);
}

/** Bytes are read as text where they are valid UTF-8. If only some in a column are, those go back to being bytes. */
export function withOneForm(column: Column): Column {
  const hasBytes = (value: unknown): boolean =>
    value instanceof Uint8Array || (Array.isArray(value) && value.some(hasBytes));
  if (!column.declared || !isCoded(column) || !column.labels.some(hasBytes)) return column;
  return {...column, labels: column.labels.map(asBytes)};
}

const encoder = new TextEncoder();

function asBytes(value: unknown): unknown {
  return typeof value === "string" ? encoder.encode(value) : Array.isArray(value) ? value.map(asBytes) : value;
}
