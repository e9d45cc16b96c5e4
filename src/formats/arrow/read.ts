import {CompressionType, Endianness, type Table} from "@uwdata/flechette";
import {getCompressionCodec, setCompressionCodec} from "@uwdata/flechette/src/compression.js";
import {decodeIPC} from "@uwdata/flechette/src/decode/decode-ipc.js";
import {createTable} from "@uwdata/flechette/src/decode/table-from-ipc.js";
import {decompressZstd} from "hyparquet-compressors";
import {inContext, withContext} from "../../base/errors.js";
import {quote} from "../../base/text.js";
import {type Column, encode} from "../../table/column.js";
import {Source} from "../../table/source.js";
import {declaredBy} from "../../table/types.js";
import {extensionOf, ROUNDED} from "../../table/values.js";
import type {Contents, Request} from "../contents.js";
import type {Chunks} from "../host.js";
import {readAll, startsWith} from "../input/chunks.js";
import {parseJson} from "../json-text.js";
import {withOneForm} from "../kinds.js";
import {checkLimit, checkUnpackedTable, LIMITS} from "../limits.js";
import {readMwnets} from "../mwnets/read.js";
import {fromArrowColumn} from "./columns.js";
import {unpackLz4} from "./lz4.js";
import {JSON_KEY, NETWORK_KEY} from "./write.js";

const CODECS = [
  [CompressionType.LZ4_FRAME, unpackLz4],
  [CompressionType.ZSTD, unpackZstd]
] as const;

/** Reads an Arrow IPC file or stream, which Feather files are too. Flechette knows more types than apache-arrow. */
export async function readArrow(chunks: Chunks, request: Request): Promise<Contents> {
  const bytes = await readAll(chunks, LIMITS.binaryBytes);
  checkEnds(bytes, request);
  const table = decode(bytes);
  if (table.schema.endianness === Endianness.Big)
    throw new Error("it is big-endian; read it with pyarrow and write it again on a little-endian machine");
  checkLimit("columns", table.numCols);
  checkLimit("rows", table.numRows);
  checkUnpackedTable(bytes.length, 0, table.numRows * table.numCols);
  const columns = columnsOf(table, request);
  const links = new Source(columns, table.numRows);

  const header = table.schema.metadata?.get(NETWORK_KEY);
  if (header === undefined) return {table: links};
  const network = readMwnets(parseJson(header) as Record<string, unknown>, request);
  // Other tools keep the metadata when they drop a column.
  return {...network, ways: network.ways!.filter((way) => columns.has(way)), table: links};
}

function checkEnds(bytes: Uint8Array, {warn}: Request): void {
  const isFile = startsWith(bytes, "ARROW1");
  if (!isFile && !startsWith(bytes, "\xff\xff\xff\xff")) throw new Error("it is not in the Arrow IPC format");
  if (isFile && (bytes.length < 12 || !startsWith(bytes.subarray(-6), "ARROW1")))
    throw new Error(`it is truncated: the Arrow footer is missing at byte ${bytes.length}`);
  if (!isFile && !startsWith(bytes.subarray(-8), "\xff\xff\xff\xff\0\0\0\0"))
    warn(`the Arrow stream has no end marker at byte ${bytes.length}, so it may be truncated`);
}

/** Feather files from pandas, Polars and R are compressed by default, and Flechette ships no codec. */
function decode(bytes: Uint8Array): Table {
  const before = CODECS.map(([type]) => getCompressionCodec(type));
  let unpacked = 0;
  for (const [type, unpack] of CODECS) {
    const decodeBuffer = (data: Uint8Array, length: number): Uint8Array => {
      checkUnpackedTable(bytes.length, (unpacked += length));
      // Arrow's JavaScript writer gives the packed length in place of the unpacked one.
      const buffer = unpack(data, length === data.length ? undefined : length);
      unpacked += buffer.length - length;
      return buffer;
    };
    setCompressionCodec(type, {decode: decodeBuffer} as never);
  }
  try {
    // Typed arrays need their buffers aligned.
    const aligned = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
    const messages = decodeIPC(aligned);
    // A dictionary that is never replaced holds for every batch, also if it comes after them, as in Polars' files.
    const ids = messages.dictionaries!.filter(({isDelta}) => !isDelta).map(({id}) => id);
    if (new Set(ids).size === ids.length) delete messages.dictsBeforeRecord;
    return createTable(messages, {useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true});
  } catch (error) {
    checkUnpackedTable(bytes.length, unpacked);
    throw inContext("its Arrow data is truncated or damaged", error);
  } finally {
    CODECS.forEach(([type], i) => setCompressionCodec(type, before[i]!));
  }
}

function unpackZstd(frame: Uint8Array, length?: number): Uint8Array {
  const bytes = decompressZstd(frame);
  if (bytes.length !== (length ?? bytes.length)) throw new Error("a zstd frame has the wrong length");
  // It may be a view at an offset that no typed array can start at.
  return bytes.byteOffset === 0 ? bytes : new Uint8Array(bytes);
}

function columnsOf(table: Table, {idColumns, warn}: Request): Map<string, Column> {
  const {fields} = table.schema;
  const ids = idColumns(fields.map(({name}) => name));
  const columns = new Map<string, Column>();
  fields.forEach(({name, type, metadata}, i) => {
    if (columns.has(name)) throw new Error(`two columns are named ${quote(name)}`);
    const doubts = new Set<string>();
    withContext(`column ${quote(name)}`, () => {
      const stored = table.getChildAt(i);
      if (stored.length !== table.numRows) throw new Error("it has the wrong number of values");
      const column = fromArrowColumn(stored, {metadata}, (doubt) => void doubts.add(doubt));
      if (ids.includes(name) && doubts.has(ROUNDED)) throw new Error(ROUNDED);
      const declared = extensionOf({metadata}) ? undefined : declaredBy(type);
      columns.set(name, metadata?.has(JSON_KEY) ? untagged(column) : withOneForm({...column, declared}));
    });
    for (const doubt of doubts) warn(`column ${quote(name)}: ${doubt}`);
  });
  return columns;
}

function untagged(column: Column): Column {
  const {codes, labels} = encode(column);
  const revived = labels.map((label) => {
    const [value, type] = parseJson(label as string) as [string, string?];
    return type === "date" ? new Date(value) : type === "bigint" ? BigInt(value) : value;
  });
  return {codes, labels: revived};
}
