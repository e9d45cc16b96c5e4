import {type Column, isCoded} from "../table/column.js";
import {isDay} from "../table/values.js";

const isWhole = (value: unknown): boolean => typeof value === "bigint" || Number.isSafeInteger(value);

/** The test of each type. Narrower types come first, since a column gets the first that fits. */
const KINDS = {
  text: (value: unknown) => typeof value === "string",
  int32: (value: unknown) => typeof value === "number" && value === (value | 0),
  int64: (value: unknown) => isWhole(value) && BigInt.asIntN(64, BigInt(value as number)) === BigInt(value as number),
  uint64: (value: unknown) => isWhole(value) && BigInt.asUintN(64, BigInt(value as number)) === BigInt(value as number),
  double: (value: unknown) => typeof value === "number",
  digits38: (value: unknown) => isWhole(value) && String(value).replace("-", "").length <= 38,
  boolean: (value: unknown) => typeof value === "boolean",
  day: isDay,
  date: (value: unknown) => value instanceof Date,
  bytes: (value: unknown) => value instanceof Uint8Array,
  mixed: () => true
};

export type Kind = keyof typeof KINDS;

/** The type that holds all of a column's values exactly, for a format whose columns have one. */
export function kindOf(column: Column): Kind {
  const values = valuesIn(column);
  if (values.length === 0) return isCoded(column) ? "text" : "double";
  return (Object.keys(KINDS) as Kind[]).find((kind) => values.every(KINDS[kind]))!;
}

/** The values that some row has. A subnetwork's column keeps the labels of the rows that left. */
export function valuesIn(column: Column): readonly unknown[] {
  if (!isCoded(column)) return column.values.filter((value) => !Number.isNaN(value)) as ArrayLike<unknown> as unknown[];
  const isUsed = new Uint8Array(column.labels.length);
  for (const code of column.codes) if (code >= 0) isUsed[code] = 1;
  return column.labels.filter((label, code) => isUsed[code] && label != null);
}
