import {advice} from "../../base/advice.js";
import {concat} from "../../base/arrays.js";
import {quote} from "../../base/text.js";
import type {Chunks} from "../host.js";
import {peek, startsWith} from "./chunks.js";

const encoder = new TextEncoder();
const lenient = new TextDecoder("utf-8", {ignoreBOM: true});
const strict = new TextDecoder("utf-8", {ignoreBOM: true, fatal: true});

/** Text in any encoding as UTF-8 without a byte-order mark. A mark overrules `encoding`. */
export async function* toUtf8(input: Chunks, encoding?: string, warn?: (message: string) => void): Chunks {
  const {head, chunks} = await peek(input, 1024);
  const hasMark = startsWith(head, "\xef\xbb\xbf");
  const known = hasMark ? "utf-8" : (wideEncoding(head) ?? encoding);
  if (known === undefined || decoderFor(known).encoding === "utf-8") {
    yield* checked(chunks, hasMark ? 3 : 0, known === undefined ? warn : undefined);
    return;
  }
  const decoder = decoderFor(known);
  let offset = 0;
  const decode = (chunk?: Uint8Array): Uint8Array => {
    try {
      return encoder.encode(decoder.decode(chunk, {stream: chunk !== undefined}));
    } catch {
      throw new Error(
        chunk
          ? `it is not valid ${known} after byte ${offset}; check ${advice("encoding")}`
          : `it is truncated within a ${known} character`
      );
    }
  };
  for await (const chunk of chunks) {
    yield decode(chunk);
    offset += chunk.length;
  }
  yield decode();
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, {fatal: true});
  } catch {
    throw new Error(
      `unknown encoding ${quote(encoding)}; use a name such as utf-8, utf-16le, windows-1250 or shift_jis`
    );
  }
}

/** UTF-16, by its mark or by the zero bytes of Latin text. */
function wideEncoding(head: Uint8Array): string | undefined {
  if (startsWith(head, "\xff\xfe\0\0") || startsWith(head, "\0\0\xfe\xff"))
    throw new Error("it is in UTF-32; save it as UTF-8");
  if (startsWith(head, "\xff\xfe")) return "utf-16le";
  if (startsWith(head, "\xfe\xff")) return "utf-16be";
  const sample = head.subarray(0, 1024);
  const [even, odd] = [0, 1].map(
    (side) => sample.filter((byte, i) => byte === 0 && i % 2 === side).length / sample.length
  );
  if (Math.max(even, odd) > 0.3 && Math.min(even, odd) < 0.05) return odd > even ? "utf-16le" : "utf-16be";
  if (sample.filter((byte) => byte < 9 || (byte > 13 && byte < 27)).length > 4 + sample.length / 20) {
    throw new Error("it is neither text nor a binary format that can be read (Arrow, Parquet, .xlsx, zip, gzip)");
  }
  return undefined;
}

/** Passes UTF-8 through. Given `warn`, it reads a file whose other letters are never valid UTF-8 as Windows-1252. */
async function* checked(chunks: Chunks, skip: number, warn?: (message: string) => void): Chunks {
  const legacy = new TextDecoder("windows-1252");
  let kind: "ascii" | "utf-8" | "legacy" = warn ? "ascii" : "utf-8";
  let offset = skip;
  for await (const piece of wholeCharacters(chunks, skip)) {
    offset += piece.length;
    if (isAscii(piece)) {
      yield piece;
      continue;
    }
    const text = asUtf8(piece);
    const hasUtf8 = text !== null || /[^\0-\x7f\ufffd]/.test(lenient.decode(piece));
    const isMixed = hasUtf8 ? text === null || kind === "legacy" : kind === "utf-8";
    // No Western word has four accented letters in a row, but text in another script has.
    if (isMixed || (text === null && /[\xc0-\xff]{4}/.test(legacy.decode(piece, {stream: true}))))
      throw mixedUp(piece, offset - piece.length);
    if (hasUtf8) kind = "utf-8";
    if (text === null && kind === "ascii") {
      kind = "legacy";
      warn!(`it is not UTF-8, so it was read as Windows-1252; if letters look wrong, use ${advice("encoding")}`);
    }
    // Without `stream`, some Node versions decode Windows-1252 as Latin-1, and lose € and the curly quotes.
    yield text === null ? encoder.encode(legacy.decode(piece, {stream: true})) : piece;
  }
}

/** Holds back the last character of each chunk, which the next may complete. */
async function* wholeCharacters(chunks: Chunks, skip: number): Chunks {
  let rest: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    const bytes = rest.length > 0 ? concat([rest, chunk]) : chunk.subarray(skip);
    skip = 0;
    let end = bytes.length;
    while (end > 0 && bytes.length - end < 4 && bytes[end - 1] >= 0x80) if (bytes[--end] >= 0xc0) break;
    rest = bytes.slice(end);
    yield bytes.subarray(0, end);
  }
  if (rest.length > 0) yield rest;
}

function isAscii(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const whole = bytes.length & ~15;
  let bits = 0;
  for (let at = 0; at < whole; at += 16)
    bits |=
      view.getInt32(at, true) |
      view.getInt32(at + 4, true) |
      view.getInt32(at + 8, true) |
      view.getInt32(at + 12, true);
  for (let at = whole; at < bytes.length; at++) bits |= bytes[at];
  return (bits & 0x80808080) === 0;
}

/** Bytes that are no text stay bytes, since decoding them would merge values. */
export function textOrBytes(bytes: Uint8Array): string | Uint8Array {
  return asUtf8(bytes) ?? new Uint8Array(bytes);
}

/** The text, or null if the bytes are not UTF-8. */
export function asUtf8(bytes: Uint8Array): string | null {
  try {
    return strict.decode(bytes);
  } catch {
    return null;
  }
}

function mixedUp(piece: Uint8Array, offset: number): Error {
  const text = lenient.decode(piece);
  const at = text.includes("\ufffd") ? text.indexOf("\ufffd") : text.search(/[^\0-\x7f]/);
  const byte = offset + encoder.encode(text.slice(0, at)).length + 1;
  const near = quote(text.slice(Math.max(0, at - 20), at + 20));
  return new Error(
    `it is not valid UTF-8 throughout (byte ${byte}, near ${near}); use ${advice("encoding")}, or mend the file if it is truncated or mixes encodings`
  );
}
