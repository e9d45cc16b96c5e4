import type {Chunks} from "../host.js";
import {gunzip} from "../input/gunzip.js";
import {textOrBytes} from "../input/utf8.js";
import {checkLimit, unpackingTooFar} from "../limits.js";

/** A file in a zip archive. */
export interface Entry {
  readonly path: string;
  readonly size: number;
  readonly packedSize: number;
  chunks(): Chunks;
}

/** What the central directory says of an entry. */
interface Listing {
  readonly flags: number;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
}

const END = 0x06054b50;
const LOCATOR_64 = 0x07064b50;
const CENTRAL = 0x02014b50;
const LOCAL = 0x04034b50;
/** In place of a number that is in the Zip64 field. */
const ELSEWHERE = 0xffffffff;

const EXTRA = {zip64: 1, unicodePath: 0x7075};

/** The upper half of code page 437, which is zip's own. TextDecoder lacks it. */
const CP437 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

const STORED = 0;
const DEFLATED = 8;
const METHODS: Record<number, string> = {9: "Deflate64", 12: "bzip2", 14: "LZMA", 93: "zstd", 95: "xz"};
const BLOCK = 0xffff;

/** The files that an archive's central directory lists, as PKWARE's APPNOTE lays it out. Nothing is unpacked yet. */
export function entriesOf(bytes: Uint8Array, signal?: AbortSignal): Entry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const number = (at: number, width: 2 | 4 | 8): number => {
    if (at < 0 || at + width > bytes.length) throw damaged();
    return width === 8 ? Number(view.getBigUint64(at, true)) : view[`getUint${width === 2 ? 16 : 32}`](at, true);
  };
  let end = bytes.length - 22;
  while (number(end, 4) !== END) if (--end < bytes.length - 22 - BLOCK) throw damaged();
  const end64 = end >= 20 && number(end - 20, 4) === LOCATOR_64 ? number(end - 12, 8) : -1;
  const count = end64 < 0 ? number(end + 10, 2) : number(end64 + 32, 8);
  checkLimit("files", count);

  const entries: Entry[] = [];
  let at = end64 < 0 ? number(end + 16, 4) : number(end64 + 48, 8);
  while (entries.length < count) {
    if (number(at, 4) !== CENTRAL) throw damaged();
    const extras = at + 46 + number(at + 28, 2);
    const comment = extras + number(at + 30, 2);
    const find = (id: number): number => {
      let field = extras;
      while (field < comment && number(field, 2) !== id) field += 4 + number(field + 2, 2);
      return field;
    };
    const unicode = find(EXTRA.unicodePath);
    const unicodeName = unicode < comment ? bytes.subarray(unicode + 9, unicode + 4 + number(unicode + 2, 2)) : null;
    let extra = find(EXTRA.zip64);
    const [size, packedSize, offset] = [24, 20, 42].map((field) =>
      number(at + field, 4) === ELSEWHERE ? number((extra += 8) - 4, 8) : number(at + field, 4)
    );
    const [flags, method, crc] = [number(at + 8, 2), number(at + 10, 2), number(at + 16, 4)];
    const chunks = (): Chunks => {
      const start = offset + 30 + number(offset + 26, 2) + number(offset + 28, 2);
      if (number(offset, 4) !== LOCAL || start + packedSize > bytes.length) throw damaged();
      return unpack(bytes.subarray(start, start + packedSize), {flags, method, crc, size}, signal);
    };
    entries.push({path: pathOf(bytes.subarray(at + 46, extras), unicodeName), size, packedSize, chunks});
    at = comment + number(at + 32, 2);
  }
  return entries.filter(({path}) => !path.endsWith("/"));
}

function damaged(): Error {
  return new Error("it is a zip archive or a workbook that is truncated or damaged");
}

/**
 * Many programs write UTF-8 without the flag for it, and some add it beside a name in a code page. Windows has written
 * backslashes, and macOS writes separate accents.
 */
function pathOf(name: Uint8Array, unicodeName: Uint8Array | null): string {
  const text =
    [name, unicodeName].map((bytes) => bytes && textOrBytes(bytes)).find((read) => typeof read === "string") ??
    Array.from(name, (byte) => (byte < 128 ? String.fromCharCode(byte) : CP437[byte - 128])).join("");
  return text
    .replaceAll("\\", "/")
    .replace(/^\.?\//, "")
    .normalize();
}

async function* unpack(data: Uint8Array, listing: Listing, signal?: AbortSignal): Chunks {
  const {flags, method, size} = listing;
  if (flags & 1) throw new Error("it needs a password; unpack it first");
  if (method !== STORED && method !== DEFLATED)
    throw new Error(`it is packed with ${METHODS[method] ?? `zip's method ${method}`}; unpack it first`);
  const excess = unpackingTooFar(data.length, size);
  if (excess) throw excess;
  let unpacked = 0;
  for await (const chunk of gunzip(asGzip(data, listing), {kind: "zip"})) {
    signal?.throwIfAborted();
    if ((unpacked += chunk.length) > size) throw new Error("it is damaged: it unpacks to more than it declares");
    yield chunk;
  }
}

/** In gzip's wrapping, the platform unpacks an entry as a stream, and checks its length and its checksum. */
async function* asGzip(data: Uint8Array, {method, crc, size}: Listing): Chunks {
  yield Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
  if (method === DEFLATED) yield data;
  for (let at = 0; method === STORED && at <= data.length; at += BLOCK) {
    const block = data.subarray(at, at + BLOCK);
    const {length} = block;
    yield Uint8Array.of(Number(length < BLOCK), length, length >> 8, ~length, ~length >> 8);
    yield block;
  }
  yield Uint8Array.from([crc, size].flatMap((word) => [word, word >>> 8, word >>> 16, word >>> 24]));
}
