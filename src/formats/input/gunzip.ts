import {messageOf} from "../../base/errors.js";
import type {Chunks} from "../host.js";
import {unpackingTooFar} from "../limits.js";
import {chunksOf, fromStream} from "./chunks.js";

/** The bytes fed in at once. They are few, so that what has been fed is close to what has been unpacked from it. */
const FEED = 1 << 14;

/** `packedSize` is what the data took before an archive was unpacked, so that packing twice gains nothing. */
export async function* gunzip(chunks: Chunks, {kind = "gzip", packedSize = Infinity} = {}): Chunks {
  const {readable, writable} = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  let packed = 0;
  let unpacked = 0;
  let failure: unknown;

  async function* pieces(): Chunks {
    try {
      for await (const chunk of chunks) yield* chunksOf(chunk, FEED);
    } catch (error) {
      throw (failure = error);
    }
  }
  async function feed(): Promise<void> {
    for await (const piece of pieces()) {
      packed += piece.length;
      await writer.write(piece as BufferSource);
    }
    await writer.close();
  }
  feed().catch((error: unknown) => writer.abort(error).catch(() => undefined));

  try {
    for await (const chunk of fromStream(readable)) {
      unpacked += chunk.length;
      failure = unpackingTooFar(Math.min(packed, packedSize), unpacked);
      if (failure) throw failure;
      yield chunk;
    }
  } catch (error) {
    const reason = messageOf((error as Error).cause ?? error);
    throw (
      failure ??
      new Error(`its ${kind} data is truncated or damaged, after ${unpacked} unpacked bytes (${reason})`, {
        cause: error
      })
    );
  }
}
