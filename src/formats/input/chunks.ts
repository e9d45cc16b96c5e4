import {concat} from "../../base/arrays.js";
import type {Chunks} from "../host.js";
import {LIMITS, megabytes} from "../limits.js";

const PIECE = 1 << 20;

/** A text file with nothing in it. Among the pieces of a table, that is no fault. */
export class EmptyFile extends Error {
  constructor() {
    super("it is empty");
  }
}

export async function* chunksOf(bytes: Uint8Array, size = PIECE): Chunks {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Safari cannot iterate over a stream. */
export async function* fromStream(stream: ReadableStream<Uint8Array>): Chunks {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

/** The first `length` bytes or more, whether those are all, and the chunks again from the start. */
export async function peek(
  chunks: Chunks,
  length: number
): Promise<{head: Uint8Array; isAll: boolean; chunks: Chunks}> {
  const iterator = chunks[Symbol.asyncIterator]();
  const pieces: Uint8Array[] = [];
  let isAll = false;
  for (let size = 0; size < length && !isAll;) {
    const next = await iterator.next();
    if (next.done) isAll = true;
    else size += pieces[pieces.push(next.value) - 1].length;
  }
  const head = concat(pieces);
  async function* again(): Chunks {
    try {
      yield head;
      if (!isAll) yield* {[Symbol.asyncIterator]: () => iterator};
    } finally {
      await iterator.return?.();
    }
  }
  return {head, isAll, chunks: again()};
}

export async function readAll(chunks: Chunks, limit: number): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    checkSize((size += chunk.length), limit);
    pieces.push(chunk);
  }
  return concat(pieces);
}

export function checkSize(size: number, limit: number): void {
  if (size > limit)
    throw new Error(
      `it is larger than ${megabytes(limit)}, the limit for its format; CSV is streamed and may be larger`
    );
}

export function startsWith(bytes: Uint8Array, magic: string): boolean {
  return [...magic].every((character, i) => bytes[i] === character.charCodeAt(0));
}

export async function readText(chunks: Chunks): Promise<string> {
  const text = new TextDecoder().decode(await readAll(chunks, LIMITS.textBytes));
  if (!/\S/.test(text)) throw new EmptyFile();
  return text;
}
