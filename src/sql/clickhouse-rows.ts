import {concat} from "../base/arrays.js";
import {hexOf} from "../base/text.js";
import {fromStream} from "../formats/input/chunks.js";
import {asUtf8} from "../formats/input/utf8.js";
import {type Column, columnOf, concatColumns} from "../table/column.js";

/** Starts the key of a string that is not UTF-8, before its bytes in hex. No UTF-8 decodes to a lone surrogate. */
export const BINARY = "\uDC00";

const ESCAPES: Record<string, string> = {b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", 0: "\0"};
const [NEWLINE, RETURN] = [10, 13];

/**
 * Reads the format TabSeparatedWithNamesAndTypes. An error that arises once status 200 is sent comes in the body: as a
 * last line, or since version 25.11 in a block that starts with CR, LF and `__exception__`. No cell has a bare CR.
 */
export async function readRows({body}: Response): Promise<Column[]> {
  const header: string[][] = [];
  let pieces: Column[][] = [];
  const chunks = wholeLines(body!);
  for await (const bytes of chunks) {
    if (bytes.includes(RETURN)) throw brokenOff(await restOf(bytes.subarray(bytes.indexOf(RETURN)), chunks));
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
  if (header.length === 1) throw brokenOff(header[0].join(" "));
  return pieces.map((own) => concatColumns(own));
}

/** Reads the answer to a statement that gives no rows, in which any text is an error. */
export async function readNothing(response: Response): Promise<Column[]> {
  const text = await response.text();
  if (text.trim()) throw brokenOff(text);
  return [];
}

async function restOf(first: Uint8Array, others: AsyncIterable<Uint8Array>): Promise<string> {
  const pieces = [first];
  try {
    for await (const piece of others) pieces.push(piece);
  } catch {
    // The server cuts the connection after its message.
  }
  return pieces.map((piece) => new TextDecoder().decode(piece)).join("\n");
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

function brokenOff(text: string): Error {
  return new Error(`the answer broke off: ${(/Code: \d+.*/.exec(text)?.[0] ?? text.trim()).slice(0, 1000)}`);
}

function numberParser(type: string): ((text: string) => number | bigint) | null {
  if (!/\b(U?Int|Float)\d/.test(type)) return null;
  const isWhole = !type.includes("Float");
  return (text) => {
    const number = Number(isWhole ? text : text.replace("inf", "Infinity"));
    if (Number.isNaN(number) && !/^-?nan$/.test(text)) throw brokenOff(text);
    return isWhole && !Number.isSafeInteger(number) ? BigInt(text) : number;
  };
}

function unescaped(text: string): string {
  return text.replace(/\\(.)/gs, (_, character: string) => ESCAPES[character] ?? character);
}

/** The key of a cell that has a character for each byte. */
export function fromBytes(cell: string): string {
  const bytes = Uint8Array.from(cell, (character) => character.charCodeAt(0));
  return asUtf8(bytes) ?? BINARY + hexOf(bytes);
}
