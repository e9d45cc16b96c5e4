import {decodeIPC} from "@uwdata/flechette/src/decode/decode-ipc.js";
import type {FileMetaData, SchemaTree} from "hyparquet";
import {type ColumnType, declaredBy, integerType, listType} from "../../table/types.js";

/** The key in a file's metadata of its schema in Arrow's terms. Only that names a timestamp's zone. */
export const ARROW_SCHEMA = "ARROW:schema";

export const UNITS = ["MILLIS", "MICROS", "NANOS"] as const;

const PLAIN_KINDS = {
  BOOLEAN: "boolean",
  INT32: "int32",
  INT64: "int64",
  FLOAT: "double",
  DOUBLE: "double",
  BYTE_ARRAY: "bytes",
  FIXED_LEN_BYTE_ARRAY: "bytes"
} as const;

/** The type of each column, where we can write it. */
export function declaredTypes(columns: readonly SchemaTree[], metadata: FileMetaData): (ColumnType | undefined)[] {
  const fields = arrowFields(metadata);
  return columns.map((column) =>
    typeOf(column, declaredBy(fields.find(({name}) => name === column.element.name)?.type))
  );
}

function arrowFields({key_value_metadata: entries}: FileMetaData): readonly {name: string; type: unknown}[] {
  const text = entries?.find(({key}) => key === ARROW_SCHEMA)?.value;
  try {
    return text ? decodeIPC(Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))).schema!.fields : [];
  } catch {
    // The values do not depend on it.
    return [];
  }
}

function typeOf({element, children}: SchemaTree, inArrow?: ColumnType): ColumnType | undefined {
  const {type, logical_type: logical, converted_type: converted = logical?.type} = element;
  if (converted === "LIST")
    return children[0]?.children.length === 1 ? listType(typeOf(children[0].children[0], inArrow?.item)) : undefined;
  const zone = inArrow?.zone ?? "UTC";
  if (logical?.type === "TIMESTAMP")
    return {kind: "date", unit: 1 + UNITS.indexOf(logical.unit), zone: logical.isAdjustedToUTC ? zone : undefined};
  if (logical?.type === "INTEGER") return integerType(logical.bitWidth, logical.isSigned);
  if (type === "INT96") return {kind: "date", unit: 3, zone: inArrow?.zone};
  if (!converted) return type && {kind: PLAIN_KINDS[type]};
  if (/^U?INT_/.test(converted)) return integerType(Number(converted.split("_")[1]), converted[0] === "I");
  if (/^TIMESTAMP_/.test(converted)) return {kind: "date", unit: converted.endsWith("MILLIS") ? 1 : 2, zone};
  if (converted === "DATE") return {kind: "day"};
  return ["UTF8", "STRING", "ENUM"].includes(converted) ? {kind: "text"} : undefined;
}
