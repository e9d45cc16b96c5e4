import {ByteWriter, ParquetWriter} from "hyparquet-writer";
import {quote, textOf} from "../../base/text.js";
import type {Step} from "../../network/provenance.js";
import {cell, type Column} from "../../table/column.js";
import type {Source} from "../../table/source.js";
import type {ColumnType, Kind} from "../../table/types.js";
import type {Warn} from "../../table/values.js";
import {schemaText} from "../arrow/schema.js";
import {toJson} from "../json-text.js";
import {stored, typeOf, valuesIn} from "../kinds.js";
import {TRACE_KEY} from "../steps.js";
import {ARROW_SCHEMA, UNITS} from "./declared.js";

type SchemaElement = ParquetWriter["schema"][number];

const ROWS_IN_A_GROUP = 100_000;

const TYPES: Record<Exclude<Kind, "date" | "list">, Omit<SchemaElement, "name">> = {
  text: {type: "BYTE_ARRAY", converted_type: "UTF8"},
  int32: {type: "INT32"},
  int64: {type: "INT64"},
  // Without its logical type, which Hyparquet writes in a form that pyarrow refuses.
  uint64: {type: "INT64", converted_type: "UINT_64"},
  double: {type: "DOUBLE"},
  digits38: {type: "FIXED_LEN_BYTE_ARRAY", type_length: 16, converted_type: "DECIMAL", precision: 38, scale: 0},
  boolean: {type: "BOOLEAN"},
  day: {type: "INT32", converted_type: "DATE", logical_type: {type: "DATE"}},
  bytes: {type: "BYTE_ARRAY"},
  mixed: {type: "BYTE_ARRAY", converted_type: "JSON"}
};

/** A table, packed with snappy. Only one row group at a time is held as values. */
export function writeParquet(
  {columns, length}: Pick<Source, "columns" | "length">,
  trace: readonly Step[],
  warn?: Warn
): Uint8Array[] {
  if (columns.size === 0) throw new Error("a Parquet file needs a column, and the table has none");
  const fields = [...columns].map(([name, column]) => ({name, column, type: inParquet(typeOf(column))}));
  for (const {name, column, type} of fields) {
    const loss = lossIn(column, type.kind);
    if (loss) warn?.(`column ${quote(name)} ${loss}; .arrow and .json keep it as it is`);
  }
  const metadata = [
    ...(trace.length > 0 ? [{key: TRACE_KEY, value: toJson(trace)}] : []),
    ...(fields.some(({type}) => namesZone(type)) ? [{key: ARROW_SCHEMA, value: schemaText(fields)}] : [])
  ];
  const bytes = new ByteWriter();
  const writer = new ParquetWriter({
    writer: bytes,
    schema: [{name: "root", num_children: fields.length}, ...fields.flatMap(({name, type}) => elementsOf(name, type))],
    kvMetadata: metadata.length > 0 ? metadata : undefined
  });
  for (let start = 0; start < length; start += ROWS_IN_A_GROUP) {
    const rows = {length: Math.min(ROWS_IN_A_GROUP, length - start)};
    const columnData = fields.map(({name, column, type}) => ({
      name,
      data: Array.from(rows, (_, row) => (type.kind === "mixed" ? asJson : stored)(cell(column, start + row), type))
    }));
    void writer.write({columnData, rowGroupSize: ROWS_IN_A_GROUP});
  }
  void writer.finish();
  return [new Uint8Array(bytes.getBuffer())];
}

/** Parquet has no timestamps in seconds. */
function inParquet(type: ColumnType): ColumnType {
  return type.item ? {...type, item: inParquet(type.item)} : type.unit === 0 ? {...type, unit: 1} : type;
}

function namesZone({zone = "UTC", item}: ColumnType): boolean {
  return item ? namesZone(item) : zone !== "UTC";
}

function elementsOf(name: string, {kind, unit, zone, item}: ColumnType): SchemaElement[] {
  const field = {name, repetition_type: "OPTIONAL"} as const;
  if (kind === "list")
    return [
      {...field, converted_type: "LIST", num_children: 1},
      {name: "list", repetition_type: "REPEATED", num_children: 1},
      ...elementsOf("element", item!)
    ];
  if (kind !== "date") return [{...field, ...TYPES[kind]}];
  const logical_type = {type: "TIMESTAMP", isAdjustedToUTC: Boolean(zone), unit: UNITS[unit! - 1]} as const;
  // The older annotation always means UTC.
  return [{...field, type: "INT64", logical_type, ...(zone && unit === 1 && {converted_type: "TIMESTAMP_MILLIS"})}];
}

/** What a reader of JSON would round or lose becomes text. */
function asJson(value: unknown): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Date) return value.toJSON();
  if (value instanceof Uint8Array) return textOf(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value as unknown[], asJson);
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, asJson(inner)]));
}

function lossIn(column: Column, kind: Kind): string | undefined {
  if (kind === "text" && valuesIn(column).some((text) => /\p{Cs}/u.test(text as string)))
    return "has half of a surrogate pair, which UTF-8 cannot hold, so it became U+FFFD";
  if (kind !== "mixed") return undefined;
  const changed = valuesIn(column).find((value) => typeof value !== "string" && typeof asJson(value) === "string");
  return changed === undefined ? undefined : `has no one type, so it is JSON, in which ${quote(changed)} became text`;
}
