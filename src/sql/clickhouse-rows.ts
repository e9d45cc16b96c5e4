import {hexOf} from "../base/text.js";
import {concat, fromStream} from "../formats/input/chunks.js";
import {type Column, columnOf, concatColumns} from "../table/column.js";

/** Starts the key of a string that is not UTF-8, before its bytes in hex. No UTF-8 decodes to a lone surrogate. */
export const BINARY = "\uDC00";

const ESCAPES: Record<string, string> = {b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", 0: "\0"};
const NEWLINE = 10;

// Fatal, since a lenient decoder would merge IDs that are not UTF-8.
const decoder = new TextDecoder("utf-8", {fatal: true, ignoreBOM: true});

/** Reads the format TabSeparatedWithNamesAndTypes. */
export async function readRows(body: ReadableStream<Uint8Array>): Promise<Column[]> {
  const header: string[][] = [];
  let pieces: Column[][] = [];
  for await (const bytes of wholeLines(body)) {
    const text = asUtf8(bytes);
    const lines = (text ?? Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")).split("\n");
    const rows = lines.map((line) => line.split("\t"));
    header.push(...rows.splice(0, 2 - header.length));
    if (header.length < 2) continue;
    const stray = rows.find((row) => row.length !== header[1].length);
    if (stray) throw brokenOff(stray.join(" "));
    pieces = header[1].map((type, i) => {
      const parse = numberParser(type) ?? (text === null ? (cell: string) => fromBytes(unescaped(cell)) : unescaped);
      const column = pieces[i] ?? [];
      column.push(columnOf(rows.map((row) => (row[i] === "\\N" ? null : parse(row[i])))));
      return column;
    });
  }
  return pieces.map((own) => concatColumns(own));
}

/** Pieces that end where a line does, without that last newline. */
async function* wholeLines(body: ReadableStream<Uint8Array>): AsyncIterable<Uint8Array> {
  let rest: Uint8Array[] = [];
  for await (const chunk of fromStream(body)) {
    const end = chunk.lastIndexOf(NEWLINE);
    if (end >= 0) {
      yield concat([...rest, chunk.subarray(0, end)]);
      rest = [];
    }
    if (end + 1 < chunk.length) rest.push(chunk.subarray(end + 1));
  }
  if (rest.length > 0) throw brokenOff(new TextDecoder().decode(concat(rest)));
}

function brokenOff(line: string): Error {
  return new Error(`the answer broke off: ${line.slice(0, 300)}`);
}

function numberParser(type: string): ((text: string) => number | bigint) | null {
  if (/\bU?Int\d/.test(type))
    return (text) => (text.length > 15 && !Number.isSafeInteger(Number(text)) ? BigInt(text) : Number(text));
  return /\bFloat\d/.test(type) ? (text) => Number(text.replace("inf", "Infinity")) : null;
}

function unescaped(text: string): string {
  return text.replace(/\\(.)/gs, (_, character: string) => ESCAPES[character] ?? character);
}

/** The key of a cell that has a character for each byte. */
export function fromBytes(cell: string): string {
  const bytes = Uint8Array.from(cell, (character) => character.charCodeAt(0));
  return asUtf8(bytes) ?? BINARY + hexOf(bytes);
}

function asUtf8(bytes: Uint8Array): string | null {
  try {
    return decoder.decode(bytes);
  } catch {
    return null;
  }
}
