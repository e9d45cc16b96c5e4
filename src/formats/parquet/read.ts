import {
  type ColumnMetaData,
  type FileMetaData,
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type RowGroup,
  type SchemaTree
} from "hyparquet";
import {isFlatColumn} from "hyparquet/src/schema.js";
import {total} from "../../base/arrays.js";
import {inContext, withContext} from "../../base/errors.js";
import {counted, quote} from "../../base/text.js";
import {asNumbers, type Column, columnOf, concatColumns, isCoded, uniteCodes} from "../../table/column.js";
import {Source} from "../../table/source.js";
import {ROUNDED, type Warn} from "../../table/values.js";
import type {Contents, Request} from "../contents.js";
import type {Chunks} from "../host.js";
import {readAll, startsWith} from "../input/chunks.js";
import {withOneForm} from "../kinds.js";
import {checkLimit, checkUnpackedTable, LIMITS} from "../limits.js";
import {readSteps, TRACE_KEY} from "../steps.js";
import {declaredTypes} from "./declared.js";
import {compressors, flatPages, type Page} from "./pages.js";
import {type Convert, parsersFor, takeOverTypes, widenDeltas} from "./types.js";

/** Reads a Parquet file column by column, one row group at a time. */
export async function readParquet(chunks: Chunks, {idColumns, warn}: Request): Promise<Contents> {
  const bytes = await readAll(chunks, LIMITS.binaryBytes);
  if (!startsWith(bytes, "PAR1")) throw new Error("it is not in the Parquet format");
  if (bytes.length < 12 || !startsWith(bytes.subarray(-4), "PAR1"))
    throw new Error(`it is truncated: the Parquet footer is missing at byte ${bytes.length}`);
  const file = (bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer;
  const metadata = readMetadata(file);
  widenDeltas(metadata);
  const root = parquetSchema(metadata);
  const {children} = root;
  const ids = idColumns(children.map(({element}) => element.name));

  const columns = new Map<string, Column>();
  const types = declaredTypes(children, metadata);
  for (const [i, schema] of children.entries()) {
    const {name} = schema.element;
    if (columns.has(name)) throw new Error(`two columns are named ${quote(name)}`);
    const doubts = new Set<string>();
    const column = await readColumn(file, metadata, [root, schema], (doubt) => void doubts.add(doubt));
    columns.set(name, withOneForm({...column, declared: types[i]}));
    if (ids.includes(name) && doubts.has(ROUNDED)) throw new Error(`column ${quote(name)}: ${ROUNDED}`);
    for (const doubt of doubts) warn(`column ${quote(name)}: ${doubt}`);
  }
  const trace = readSteps(metadata.key_value_metadata?.find(({key}) => key === TRACE_KEY)?.value);
  return {table: new Source(columns, Number(metadata.num_rows)), trace};
}

function readMetadata(file: ArrayBuffer): FileMetaData {
  const metadata = withContext("its Parquet footer is damaged", () => parquetMetadata(file));
  const rows = Number(metadata.num_rows);
  checkLimit("columns", metadata.schema.length - 1);
  checkLimit("rows", rows);
  if (total(metadata.row_groups, (group) => Number(group.num_rows)) !== rows)
    throw new Error(`its Parquet footer is damaged: the row groups do not add up to its ${counted(rows, "row")}`);
  const chunks = metadata.row_groups.flatMap(({columns}) => columns);
  const unpacked = total(chunks, ({meta_data}) => Number(meta_data?.total_uncompressed_size ?? 0));
  checkUnpackedTable(file.byteLength, unpacked, rows * (metadata.schema.length - 1));
  return metadata;
}

async function readColumn(
  file: ArrayBuffer,
  metadata: FileMetaData,
  schemaPath: SchemaTree[],
  warn: Warn
): Promise<Column> {
  const {name} = schemaPath[1].element;
  const convert = takeOverTypes(schemaPath[1], warn);
  const parsers = parsersFor(warn);
  const options = {file, metadata, compressors, parsers, columns: [name]};
  const pieces: Column[] = [];
  // Each row's code or whole number stays in one place from its page to the column, since fresh memory is slow to touch.
  const room = new Int32Array(Number(metadata.num_rows));
  let rowStart = 0;
  for (const [i, group] of metadata.row_groups.entries()) {
    const rows = Number(group.num_rows);
    const rowEnd = rowStart + rows;
    try {
      let pages: Page[] = [];
      if (isFlatColumn(schemaPath))
        pages = rows
          ? flatPages(file, chunkOf(group, name), room.subarray(rowStart, rowEnd), {schemaPath, parsers})
          : [];
      else
        await parquetRead({
          ...options,
          rowStart,
          rowEnd,
          onChunk: ({columnData}) => void pages.push({values: columnData})
        });
      if (total(pages, ({values, codes}) => (codes ?? values).length) !== rows)
        throw new Error("it has the wrong number of values");
      for (const page of pages) pieces.push(columnOfPage(page, convert));
    } catch (error) {
      throw inContext(`cannot read column ${quote(name)} in row group ${i + 1}`, error);
    }
    rowStart = rowEnd;
  }
  // Every piece has its labels in the order of its rows, so their union is tidy.
  return pieces.some(isCoded) ? {...uniteCodes(pieces, room), isTidy: true} : concatColumns(pieces, room);
}

function chunkOf({columns}: RowGroup, name: string): ColumnMetaData {
  const chunk = columns.find(({meta_data}) => meta_data?.path_in_schema[0] === name);
  if (!chunk) throw new Error("the footer does not say where it is");
  if (chunk.file_path) throw new Error(`it is in another file, ${quote(chunk.file_path)}`);
  return chunk.meta_data!;
}

/** A dictionary may have entries that no row uses, as a category of pandas does. Those are neither nodes nor warned of. */
function columnOfPage({values, codes}: Page, convert: Convert | null): Column {
  if (!codes) return columnOf(convert ? Array.from(values as ArrayLike<never>, convert) : values);
  const labels = renumber(codes, values.length).map((code) =>
    convert ? convert(values[code] as never) : values[code]
  );
  const areNumbers = labels.every((label) => label == null || typeof label === "number");
  return areNumbers ? asNumbers({codes, labels}, codes) : {codes, labels};
}

/** Numbers the codes as they first appear, in place. Returns what each was before. */
function renumber(codes: Int32Array, size: number): number[] {
  const known = new Int32Array(size).fill(-1);
  const before: number[] = [];
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (code < 0) continue;
    if (known[code] < 0) known[code] = before.push(code) - 1;
    codes[row] = known[code];
  }
  return before;
}
