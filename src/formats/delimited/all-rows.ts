import {host} from "#host";
import type {Request} from "../contents.js";
import type {Chunks} from "../host.js";
import type {Interned} from "./fields/interner.js";
import type {Layout} from "./layout.js";
import {Rows} from "./rows.js";

/** From this many bytes, a second thread saves more than it takes to start. */
const LARGE = 16e6;

/** How many chunks that thread may lag behind. */
const LAG = 8;

/**
 * Interns every row. Most of the time goes to looking fields up, so in a large file a second thread takes every other
 * column. Both scan all the bytes, and so agree on the rows with nothing to merge. Pieces of the file would need their
 * dictionaries merged, and a guess at where a quoted field ends.
 */
export async function allRows(chunks: Chunks, layout: Layout, request: Request): Promise<Rows> {
  const {size = 0, comment, columns, header} = request;
  const all = [...layout.names.keys()];
  const thread =
    size >= LARGE && all.length > 1
      ? await host.thread(async () => (await import("./thread-script.js")).default)
      : null;
  const theirs = all.filter((i) => thread && i % 2 === 0);
  const options = {size, comment, columns, header, quote: request.quote};
  const rows = new Rows(
    layout,
    options,
    all.filter((i) => !theirs.includes(i))
  );
  // An answer that fails is met again by the last question, unless this thread has met the same fault first.
  const ask = (message: unknown): Promise<ArrayBuffer | void> | undefined =>
    thread?.ask<ArrayBuffer>(message).catch(() => undefined);
  try {
    const asked = [ask([layout, options, theirs])];
    for await (const chunk of chunks) {
      if (thread) asked.push(ask(copyOf(chunk, asked.length > LAG ? await asked.shift() : undefined)));
      rows.push(chunk);
    }
    rows.end();
    (await thread?.ask<Interned[]>(null))?.forEach((interned, i) => rows.fields[theirs[i]].adopt(interned));
    return rows;
  } finally {
    thread?.close();
  }
}

/** The thread gives each buffer back, since fresh memory is slow to touch. */
function copyOf(chunk: Uint8Array, spare: ArrayBuffer | void): Uint8Array {
  const copy = new Uint8Array(
    spare && spare.byteLength >= chunk.length ? spare : new ArrayBuffer(chunk.length),
    0,
    chunk.length
  );
  copy.set(chunk);
  return copy;
}
