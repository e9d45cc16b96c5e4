import type {FileMetaData, parquetRead, SchemaElement, SchemaTree} from "hyparquet";
import {fromFloat32} from "../../table/column.js";
import {dayConverter, fromDecimal, interval, tickConverter, type Warn} from "../../table/values.js";
import {textOrBytes} from "../input/utf8.js";

export type Convert = (value: never) => unknown;

/** As hyparquet's own, but they notice lost digits. Old writers do not mark text as such, so it may be any bytes. */
export function parsersFor(warn: Warn): Parameters<typeof parquetRead>[0]["parsers"] {
  const dayOf = dayConverter(warn);
  return {
    stringFromBytes: (bytes) => bytes && textOrBytes(bytes),
    dateFromDays: (days) => dayOf(days * 864e5),
    timestampFromMilliseconds: tickConverter(1n, warn),
    timestampFromMicroseconds: tickConverter(1000n, warn),
    timestampFromNanoseconds: tickConverter(1_000_000n, warn)
  };
}

/**
 * DuckDB writes the deltas of UINT32 as if they had 64 bits, and Hyparquet then loses the first value's top bit. This has
 * such chunks read in 64 bits, of which `takeOverTypes` keeps the low half. That is right for every writer.
 */
export function widenDeltas({schema, row_groups: groups}: FileMetaData): void {
  const leaves = schema.slice(1).filter(({num_children}) => !num_children);
  for (const {columns} of groups) {
    columns.forEach(({meta_data: chunk}, i) => {
      const ofValues = chunk?.encodings?.filter((encoding) => encoding !== "RLE" && encoding !== "BIT_PACKED");
      if (leaves[i]?.converted_type === "UINT_32" && ofValues?.join() === "DELTA_BINARY_PACKED")
        chunk!.type = leaves[i].type = "INT64";
    });
  }
}

/**
 * Hyparquet rounds a decimal twice, and refuses intervals and BSON. This takes such types out of a column's schema, so that
 * it hands over the stored values, and returns what converts a cell of those; or null, if there is nothing to convert.
 */
export function takeOverTypes({element, children}: SchemaTree, warn: Warn): Convert | null {
  if (element.logical_type?.type === "VARIANT") return null;
  if (children.length === 0) return throughLists(takeOverLeaf(element, warn));
  const [inner] = children;
  if (element.converted_type === "LIST" && inner.children.length <= 1)
    return takeOverTypes(inner.children.length === 1 ? inner.children[0] : inner, warn);
  const isMap = element.converted_type === "MAP" && inner.children.length === 2;
  const converters = new Map(
    (isMap ? inner.children.slice(1) : children).map((child) => [child.element.name, takeOverTypes(child, warn)])
  );
  if (![...converters.values()].some(Boolean)) return null;
  const convert = (key: string, value: never): unknown =>
    converters.get(isMap ? inner.children[1].element.name : key)?.(value) ?? value;
  return throughLists((record: Record<string, never>) =>
    Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(key, value)]))
  );
}

function throughLists(convert: Convert | null): Convert | null {
  const each = (value: unknown): unknown =>
    value == null ? null : Array.isArray(value) ? value.map(each) : convert!(value as never);
  return convert && each;
}

function takeOverLeaf(element: SchemaElement, warn: Warn): Convert | null {
  const {logical_type: logical, converted_type: converted, type} = element;
  if (type === "FLOAT") return fromFloat32;
  const kind = logical?.type === "DECIMAL" ? "DECIMAL" : converted;
  const isWidened = kind === "UINT_32" && type === "INT64";
  if (kind !== "DECIMAL" && kind !== "INTERVAL" && kind !== "BSON" && !isWidened) return null;
  element.converted_type = element.logical_type = undefined;
  if (isWidened) return (stored: number | bigint) => Number(BigInt.asUintN(32, BigInt(stored)));
  if (kind !== "DECIMAL") return kind === "INTERVAL" ? fromInterval : null;
  const scale = (logical?.type === "DECIMAL" ? logical.scale : element.scale) ?? 0;
  return (stored: number | bigint | string | Uint8Array) => fromDecimal(digitsOf(stored), scale, warn);
}

/** Bytes are big-endian, in two's complement. Those that happen to be valid UTF-8 arrive as text. */
function digitsOf(stored: number | bigint | string | Uint8Array): bigint {
  if (typeof stored === "number" || typeof stored === "bigint") return BigInt(stored);
  const bytes = typeof stored === "string" ? new TextEncoder().encode(stored) : stored;
  return BigInt.asIntN(
    8 * bytes.length,
    bytes.reduce((digits, byte) => (digits << 8n) | BigInt(byte), 0n)
  );
}

function fromInterval(bytes: Uint8Array): object {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return interval(view.getUint32(0, true), view.getUint32(4, true), view.getUint32(8, true));
}
