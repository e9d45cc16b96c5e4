import {ByteWriter, ParquetWriter} from "hyparquet-writer";
import {quote, textOf} from "../../base/text.js";
import type {Step} from "../../network/provenance.js";
import {cell, type Column} from "../../table/column.js";
import type {Source} from "../../table/source.js";
import type {Warn} from "../../table/values.js";
import {toJson} from "../json-text.js";
import {type Kind, kindOf, valuesIn} from "../kinds.js";
import {TRACE_KEY} from "../steps.js";

type SchemaElement = ParquetWriter["schema"][number];

const ROWS_IN_A_GROUP = 100_000;

const TYPES: Record<Kind, Omit<SchemaElement, "name">> = {
  text: {type: "BYTE_ARRAY", converted_type: "UTF8"},
  int32: {type: "INT32"},
  int64: {type: "INT64"},
  // Without its logical type, which Hyparquet writes in a form that pyarrow refuses.
  uint64: {type: "INT64", converted_type: "UINT_64"},
  double: {type: "DOUBLE"},
  digits38: {type: "FIXED_LEN_BYTE_ARRAY", type_length: 16, converted_type: "DECIMAL", precision: 38, scale: 0},
  boolean: {type: "BOOLEAN"},
  day: {type: "INT32", converted_type: "DATE", logical_type: {type: "DATE"}},
  date: {
    type: "INT64",
    converted_type: "TIMESTAMP_MILLIS",
    logical_type: {type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MILLIS"}
  },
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
  const fields = [...columns].map(([name, column]) => ({name, column, kind: kindOf(column)}));
  for (const {name, column, kind} of fields) {
    const loss = lossIn(column, kind);
    if (loss) warn?.(`column ${quote(name)} ${loss}; .arrow and .json keep it as it is`);
  }
  const bytes = new ByteWriter();
  const writer = new ParquetWriter({
    writer: bytes,
    schema: [
      {name: "root", num_children: fields.length},
      ...fields.map(({name, kind}) => ({name, repetition_type: "OPTIONAL" as const, ...TYPES[kind]}))
    ],
    kvMetadata: trace.length > 0 ? [{key: TRACE_KEY, value: toJson(trace)}] : undefined
  });
  for (let start = 0; start < length; start += ROWS_IN_A_GROUP) {
    const rows = {length: Math.min(ROWS_IN_A_GROUP, length - start)};
    const columnData = fields.map(({name, column, kind}) => ({
      name,
      data: Array.from(rows, (_, row) => stored(cell(column, start + row), kind))
    }));
    void writer.write({columnData, rowGroupSize: ROWS_IN_A_GROUP});
  }
  void writer.finish();
  return [new Uint8Array(bytes.getBuffer())];
}

function stored(value: unknown, kind: Kind): unknown {
  if (value === null) return null;
  if (kind === "int64" || kind === "uint64" || kind === "digits38") return BigInt(value as number);
  return kind === "mixed" ? asJson(value) : value;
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
