import {pack, unpack} from "../base/pack.js";

/** A message is these 8 bytes, its length as a 64-bit float, and then packed data. */
const MARK = "multiway";

/** Messages on standard input and output. */
export class Channel {
  readonly #chunks: AsyncIterator<Buffer> = process.stdin[Symbol.asyncIterator]();
  #rest: Uint8Array = new Uint8Array();

  async receive<T>(): Promise<T> {
    const head = Buffer.from(await this.#read(16));
    if (head.toString("latin1", 0, 8) !== MARK) throw new Error("only the Python package can talk to this command");
    return unpack<T>(await this.#read(head.readDoubleLE(8)));
  }

  send(message: unknown): Promise<void> {
    const packed = pack(message);
    const head = Buffer.alloc(16, MARK);
    head.writeDoubleLE(packed.length, 8);
    process.stdout.write(head);
    return new Promise((resolve) => process.stdout.write(packed, () => resolve()));
  }

  async close(): Promise<void> {
    await this.#chunks.return?.();
  }

  async #read(length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(length);
    for (let at = 0; at < length;) {
      if (this.#rest.length === 0) {
        const {done, value} = await this.#chunks.next();
        if (done) throw new Error("the input ended within a message");
        this.#rest = value;
      }
      const piece = this.#rest.subarray(0, length - at);
      bytes.set(piece, at);
      at += piece.length;
      this.#rest = this.#rest.subarray(piece.length);
    }
    return bytes;
  }
}
