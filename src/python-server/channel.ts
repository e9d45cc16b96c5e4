// Messages on standard input and output. They are synchronous, so that a search can ask in its midst whether to go on.
import {readSync, writeSync} from "node:fs";
import {pack, unpack} from "../base/pack.js";

/** A message is these 8 bytes, its length as a 64-bit float, and then packed data. */
const MARK = "multiway";

export function receive<T>(): T {
  const head = Buffer.from(read(16));
  if (head.toString("latin1", 0, 8) !== MARK) throw new Error("only the Python package can talk to this command");
  return unpack<T>(read(head.readDoubleLE(8)));
}

export function send(message: unknown): void {
  const packed = pack(message);
  const head = Buffer.alloc(16, MARK);
  head.writeDoubleLE(packed.length, 8);
  for (const bytes of [head, packed]) transfer(bytes, (at) => writeSync(1, bytes, at, bytes.length - at));
}

/** Sends a message in the middle of a request, and returns Python's reply. That may end the request. */
export function exchange<T>(message: object): T {
  send(message);
  const reply = receive<T & {isCancelled?: true}>();
  if (reply.isCancelled) throw new Error("cancelled");
  return reply;
}

function read(length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  transfer(bytes, (at) => readSync(0, bytes, at, length - at, null));
  return bytes;
}

const pause = new Int32Array(new SharedArrayBuffer(4));

/** Moves all the bytes. If a pipe has closed, Python is gone, and nobody is left to tell. */
function transfer(bytes: Uint8Array, move: (at: number) => number): void {
  for (let at = 0; at < bytes.length;) {
    try {
      at += move(at) || process.exit();
    } catch (error) {
      const {code} = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "EOF") process.exit();
      // Node makes a pipe non-blocking once anything has looked at its stream.
      if (code !== "EAGAIN" && code !== "EINTR") throw error;
      Atomics.wait(pause, 0, 0, 0.1);
    }
  }
}
