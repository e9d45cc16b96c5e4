import {advice} from "../base/advice.js";
import type {Contents, Request} from "./contents.js";
import type {Input} from "./host.js";
import {checkSize, peek, startsWith} from "./input/chunks.js";
import {gunzip} from "./input/gunzip.js";
import {toUtf8} from "./input/utf8.js";
import {LIMITS} from "./limits.js";
import {type FileFormat, FORMATS} from "./load-formats.js";
import {refuseBinary, refuseText} from "./refusals.js";

/** Enough for every magic number. */
const HEAD = 512;

/** Unpacks, decodes and parses one file. For an archive, the format that is `asked` is that of the file within. */
export async function parse(input: Input, request: Request, asked?: FileFormat): Promise<Contents> {
  const {name, size = 0, packedSize} = input;
  let {head, chunks} = await peek(input.chunks, HEAD);
  if (isZip(head)) {
    const {readZip} = await import("./zip/read.js");
    checkSize(size, LIMITS.binaryBytes);
    return readZip(chunks, input, request, (member, inner) => parse(member, inner, asked));
  }
  if (startsWith(head, "\x1f\x8b")) ({head, chunks} = await peek(gunzip(chunks, {packedSize}), HEAD));
  if (isZip(head)) throw new Error("it is a zip archive or a workbook within gzip; unpack it first");
  const extension = /\.(\w+?)(\.gz)?$/i.exec(name)?.[1].toLowerCase() ?? "";
  refuseBinary(head, extension);

  const formats = Object.values(FORMATS);
  let format =
    (asked && FORMATS[asked]) ??
    formats.find(({magic}) => magic?.some((bytes) => startsWith(head, bytes))) ??
    formats.find(({extensions}) => extensions.includes(extension));
  if (!format?.magic) {
    ({head, chunks} = await peek(toUtf8(chunks, request.encoding ?? declaredEncoding(head), request.warn), 1 << 16));
    const text = new TextDecoder().decode(head.subarray(0, 1 << 16));
    format ??= formats.find(({opening}) => opening?.test(text)) ?? FORMATS.csv;
    // Whoever lays the file out means it as a table.
    if (!asked && !request.columns && !request.delimiter) refuseText(text);
    if (!format.isXml && /^\s*<(!doctype|html|\?xml)/i.test(text))
      throw new Error("it is an HTML or XML page, not a table");
  }
  checkSize(size, format.limit ?? Infinity);
  if (request.part !== undefined && [FORMATS.csv, FORMATS.tsv, FORMATS.arrow, FORMATS.parquet].includes(format))
    request.warn(`it is one table, so ${advice("part")} does not apply`);
  const contents = await format.read(chunks, {...request, size});
  return contents.dialect ? {...contents, dialect: {...contents.dialect, extension}} : contents;
}

/** An empty archive has only its end. */
function isZip(head: Uint8Array): boolean {
  return startsWith(head, "PK\x03\x04") || startsWith(head, "PK\x05\x06");
}

/** What an XML file says of itself. UTF-8 and UTF-16 are detected, since files often declare one and are in the other. */
function declaredEncoding(head: Uint8Array): string | undefined {
  return /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(new TextDecoder().decode(head.subarray(0, HEAD)))?.[1];
}
