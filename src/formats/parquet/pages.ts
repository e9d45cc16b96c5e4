import type {ColumnMetaData, Compressors, SchemaTree} from "hyparquet";
import {compressors as codecs} from "hyparquet-compressors";
import {parquetHeader, readPage} from "hyparquet/src/column.js";
import {convert, DEFAULT_PARSERS} from "hyparquet/src/convert.js";
import {decompressPage} from "hyparquet/src/datapage.js";
import {unpackRuns} from "./runs.js";
import type {parsersFor} from "./types.js";

type Header = ReturnType<typeof parquetHeader>;
type Decoder = Parameters<typeof readPage>[2];

/** A column without a value has an empty dictionary, on which the codec for LZ4 fails. */
export const compressors: Compressors = Object.fromEntries(
  Object.entries(codecs).map(([name, unpack]) => [
    name,
    (bytes: Uint8Array, length: number) => (length === 0 ? new Uint8Array() : unpack(bytes, length))
  ])
);

/** Some rows of a column: their values; or codes into the values, with -1 for a missing one. */
export interface Page {
  readonly values: ArrayLike<unknown>;
  readonly codes?: Int32Array;
}

/** What a column's pages are read by. `schemaPath` is the root of the schema, and then the column. */
export interface Layout {
  readonly schemaPath: SchemaTree[];
  readonly parsers: ReturnType<typeof parsersFor>;
}

/**
 * A row group of a column that is not nested. `codes` has a place for each of its rows. Pages that use the dictionary stay
 * there, and neighbours are joined.
 */
export function flatPages(file: ArrayBuffer, chunk: ColumnMetaData, codes: Int32Array, layout: Layout): Page[] {
  const rows = codes.length;
  const decoder: Decoder = {
    ...chunk,
    pathInSchema: chunk.path_in_schema,
    schemaPath: layout.schemaPath,
    element: layout.schemaPath[1].element,
    parsers: {...DEFAULT_PARSERS, ...layout.parsers},
    compressors
  };
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const reader = {view: new DataView(file.slice(start, start + Number(chunk.total_compressed_size))), offset: 0};
  const pages: Page[] = [];
  let dictionary: ArrayLike<unknown> = [];
  for (let row = 0; row < rows && reader.offset < reader.view.byteLength - 1;) {
    const header = parquetHeader(reader);
    const data = header.type === "DATA_PAGE" ? header.data_page_header : header.data_page_header_v2;
    const end = data ? row + data.num_values : row;
    if (!(end >= row && end <= rows)) throw new Error("it has the wrong number of values");
    if (data && !data.encoding) throw new Error("a page has no known encoding");
    if (data?.encoding.endsWith("_DICTIONARY")) {
      const bytes = new Uint8Array(reader.view.buffer, reader.offset, header.compressed_page_size);
      reader.offset += bytes.length;
      readCodes(bytes, header, decoder, dictionary.length, codes.subarray(row, end));
      const joined = pages.at(-1)?.values === dictionary ? pages.pop()!.codes!.length : 0;
      pages.push({values: dictionary, codes: codes.subarray(row - joined, end)});
    } else {
      const values = readPage(reader, header, decoder, undefined, undefined, 0).data!;
      if (header.type === "DICTIONARY_PAGE") dictionary = convert(values, decoder);
      else pages.push({values});
    }
    row = end;
  }
  return pages;
}

/** Fills `codes` from a page whose dictionary has `size` entries. */
function readCodes(page: Uint8Array, header: Header, decoder: Decoder, size: number, codes: Int32Array): void {
  const {levels, body} = sectionsOf(page, header, decoder);
  const count = levels ? countOnes(unpackRuns(levels, 1, codes)) : codes.length;
  const isPresent = count < codes.length && codes.slice();
  if (count > 0) checkCodes(unpackRuns(body.subarray(1), body[0], codes.subarray(0, count)), size);
  if (isPresent) leaveGaps(codes, count, isPresent);
}

/** A page says which rows have a value, unless all must; and then has the values. Version 2 compresses only those. */
function sectionsOf(
  page: Uint8Array,
  {type, uncompressed_page_size: size, data_page_header_v2: v2}: Header,
  {codec, element}: Decoder
): {levels: Uint8Array | null; body: Uint8Array} {
  const hasLevels = element.repetition_type !== "REQUIRED";
  if (type === "DATA_PAGE") {
    const bytes = decompressPage(page, size, codec, compressors);
    if (!hasLevels) return {levels: null, body: bytes};
    const end = 4 + new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(0, true);
    return {levels: bytes.subarray(4, end), body: bytes.subarray(end)};
  }
  const start = v2!.repetition_levels_byte_length;
  const end = start + v2!.definition_levels_byte_length;
  const body = page.subarray(end);
  return {
    levels: hasLevels ? page.subarray(start, end) : null,
    body: v2!.is_compressed && size > end ? decompressPage(body, size - end, codec, compressors) : body
  };
}

function countOnes(levels: Int32Array): number {
  let count = 0;
  for (let row = 0; row < levels.length; row++) count += Number(levels[row] === 1);
  return count;
}

function checkCodes(codes: Int32Array, size: number): void {
  for (let i = 0; i < codes.length; i++)
    if (codes[i] >>> 0 >= size) throw new Error("a value points outside its dictionary");
}

/** Moves the first `count` codes to the rows that have a value. */
function leaveGaps(codes: Int32Array, count: number, isPresent: Int32Array): void {
  for (let row = codes.length - 1; row >= 0; row--) codes[row] = isPresent[row] === 1 ? codes[--count] : -1;
}
