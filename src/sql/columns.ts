import {asNumbers, type CodedColumn, type Column, encode, withoutBigints} from "../table/column.js";
import type {ColumnType} from "../table/types.js";
import {digitsOf, type Field} from "./engine.js";

/** A column that is not a way. */
export function plainColumn(field: Field, column: Column): Column {
  if (field.kind === "decimal") return fromDecimals(field, encode(column));
  const isPlain = field.kind === "integer" && "values" in column;
  return isPlain ? {...column, declared: declaredAs(field)} : withoutBigints(revived(field, column));
}

/** Decimals come as text. Whole ones stay so if a number would lose some of their digits, since they may be codes. */
function fromDecimals({type}: Field, column: CodedColumn): Column {
  const isCode = digitsOf(type).scale === 0 && !column.labels.every((label) => Number.isSafeInteger(Number(label)));
  return isCode ? {...column, toNumber: Number} : asNumbers(column);
}

export function revived(field: Field, column: Column): Column {
  const [{revive}, declared] = [field, declaredAs(field)];
  if (!revive) return {...column, declared};
  const {codes, labels} = encode(column);
  return {codes, labels: labels.map((key) => revive(key as never)), declared};
}

/** By the name of a type in DuckDB, the type that its Parquet file would declare in memory. */
const DECLARED: Record<string, ColumnType> = {
  INTEGER: {kind: "int32"},
  UINTEGER: {kind: "int64"},
  BIGINT: {kind: "int64"},
  UBIGINT: {kind: "uint64"},
  FLOAT: {kind: "double"},
  DOUBLE: {kind: "double"},
  BOOLEAN: {kind: "boolean"},
  VARCHAR: {kind: "text"},
  DATE: {kind: "day"},
  TIMESTAMP_MS: {kind: "date", unit: 1},
  TIMESTAMP: {kind: "date", unit: 2},
  TIMESTAMP_NS: {kind: "date", unit: 3},
  "TIMESTAMP WITH TIME ZONE": {kind: "date", unit: 2, zone: "UTC"}
};

const declaredAs = ({type}: Field): ColumnType | undefined => DECLARED[type];
