import * as arrow from "apache-arrow";
import type {Network} from "../../network/network.js";
import {
  cells,
  type CodedColumn,
  type Column,
  type Columns,
  encodeValues,
  isCoded,
  withUsedLabels
} from "../../table/column.js";
import {arrowTypeOf, toVector} from "../../table/to-arrow.js";
import {type ColumnType, declaredBy, listType} from "../../table/types.js";
import {toJson} from "../json-text.js";
import {declaredType, kindOf, stored, typeOf, valuesIn} from "../kinds.js";
import {writeMwnets} from "../mwnets/write.js";
import {arrowType} from "./schema.js";

/** The key in the schema's metadata of the network's MWnets JSON, without its links. */
export const NETWORK_KEY = "multiway-cores:network";

/** The key in a field's metadata which says that its text is JSON: `[value]`, or `[text, "date" | "bigint"]`. */
export const JSON_KEY = "multiway-cores:json";

/** An Arrow IPC file. Other tools see a plain table of the links; the rest of a network goes into the metadata. */
export function writeArrow(columns: Columns, net?: Network): Uint8Array {
  const entries = [...columns].map(([name, given]) => {
    // A subnetwork's column keeps the labels of the rows that left, which must not get into the file.
    const column = isCoded(given) && valuesIn(given).length < given.labels.length ? withUsedLabels(given) : given;
    const type = plainType(column, net?.ways.includes(name));
    if (type) {
      const values = cells(column).map((value) => stored(value, type));
      const vector = arrow.vectorFromArray(values, arrowType(type, true));
      return {vector, field: new arrow.Field(name, arrowType(type), true)};
    }
    const typed = typedVector(column);
    const vector = typed ?? dictionaryVector(tagged(column as CodedColumn));
    return {vector, field: new arrow.Field(name, vector.type, true, new Map(typed ? [] : [[JSON_KEY, "true"]]))};
  });
  const metadata = new Map(net ? [[NETWORK_KEY, [...writeMwnets(net, false)].join("")]] : []);
  const schema = new arrow.Schema(
    entries.map(({field}) => field),
    metadata
  );
  const children = entries.map(({vector}) => vector.data[0]);
  const batch = new arrow.RecordBatch(
    schema,
    arrow.makeData({type: new arrow.Struct(schema.fields), length: children[0]?.length ?? 0, children})
  );
  return arrow.tableToIPC(new arrow.Table(schema, batch), "file");
}

/** The type of a column that is written value by value, since a dictionary or its own buffer would give it another type. */
function plainType(column: Column, isWay = false): ColumnType | undefined {
  const declared = declaredType(column);
  if (!isCoded(column)) return declared?.kind === "int32" && column.values instanceof Int32Array ? undefined : declared;
  const type = declared ?? typeOf(column);
  // pandas would make categories of a dictionary of timestamps, and drop their zone.
  if (type.kind === "date") return declared ?? {...type, zone: undefined};
  if (type.kind === "day" || type.kind === "bytes") return type;
  if (type.kind === "list") return declared ?? listType(declaredBy(arrowTypeOf(valuesIn(column).flat())));
  return isWay || type.kind === "text" ? undefined : declared;
}

/** The column in a type that every reader knows, and from which its values return as they are; or null. */
function typedVector(column: Column): arrow.Vector | null {
  if (!isCoded(column)) return toVector(column);
  if (arrowTypeOf(column.labels)) return dictionaryVector(column);
  const labels = column.labels.filter((label) => label != null);
  // A decimal returns as a number if it is small, and as a bigint if not, as an integer in JSON does.
  const returns = (label: unknown): boolean => (typeof label === "number") === Number.isSafeInteger(Number(label));
  if (!["int64", "uint64", "digits38"].includes(kindOf(column)) || !labels.every(returns)) return null;
  return arrow.vectorFromArray(cells(column).map(toWords), new arrow.Decimal(0, 38, 128));
}

function toWords(integer: unknown): Uint32Array | null {
  if (integer === null) return null;
  const digits = BigInt(integer as number);
  return new Uint32Array(BigInt64Array.of(digits, digits >> 64n).buffer);
}

function dictionaryVector(column: CodedColumn): arrow.Vector {
  // pandas takes no dictionary with a null or a repeat in it.
  const {codes: distinct, labels} = encodeValues(column.labels);
  const codes = column.codes.map((code) => distinct[code] ?? -1);
  const vector = toVector({codes, labels});
  // The vector has noted which rows are missing. Polars checks their indices nonetheless.
  for (let row = 0; row < codes.length; row++) if (codes[row] < 0) codes[row] = 0;
  return vector;
}

function tagged({codes, labels}: CodedColumn): CodedColumn {
  const tag = (label: unknown): string =>
    toJson(label instanceof Date ? [label, "date"] : typeof label === "bigint" ? [String(label), "bigint"] : [label]);
  return {codes, labels: labels.map((label) => (label == null ? null : tag(label)))};
}
