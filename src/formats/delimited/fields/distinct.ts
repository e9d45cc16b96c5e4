import {grown} from "../../../base/arrays.js";
import {type Batch, BATCH, MARGIN} from "./batch.js";

/** A column's distinct fields, one after the other as they first appear. A field's position is its code. */
export class DistinctFields {
  count = 0;
  /** Whether no field was empty. */
  isFull = true;
  arena: DataView = new DataView(new ArrayBuffer(256));
  /** Where each field starts in the arena. */
  offsets: Int32Array = new Int32Array(64);

  /** Stores a new field, and returns its code. An empty one is not stored, and gets -1. */
  add(text: DataView, start: number, stop: number): number {
    if (start === stop) {
      this.isFull = false;
      return -1;
    }
    const code = this.count++;
    const shift = this.offsets[code] - start;
    const end = stop + shift;
    if (end >= 2 ** 31) throw new Error("a column holds more than 2 GB of distinct text, which is the limit");
    if (end + MARGIN > this.arena.byteLength)
      this.arena = new DataView(grown(new Uint8Array(this.arena.buffer), end + MARGIN).buffer);
    if (code + 2 > this.offsets.length) this.offsets = grown(this.offsets, code + 2);
    for (let at = start; at < stop; at += 4) this.arena.setInt32(at + shift, text.getInt32(at, true), true);
    this.offsets[code + 1] = end;
    return code;
  }

  /** Compares a stored field with one of the same length, which is 4 at least. */
  holds(code: number, text: DataView, start: number, stop: number): boolean {
    const {arena} = this;
    const shift = this.offsets[code] - start;
    for (let at = start; at < stop - 4; at += 4)
      if (text.getInt32(at, true) !== arena.getInt32(at + shift, true)) return false;
    return text.getInt32(stop - 4, true) === arena.getInt32(stop - 4 + shift, true);
  }

  /** A batch of the stored fields, from the code `at`. */
  batch(at: number): Batch {
    return {text: this.arena, bounds: this.offsets, at, stride: 1, count: Math.min(BATCH, this.count - at)};
  }
}
