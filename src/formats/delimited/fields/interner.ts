import {grown} from "../../../base/arrays.js";
import {asFull} from "../../../table/column.js";
import {LIMITS} from "../../limits.js";
import {decodeField} from "../field.js";
import {BATCH, type Batch, type Lookup} from "./batch.js";
import {ByHash} from "./by-hash.js";
import {ByNumber} from "./by-number.js";
import {DistinctFields} from "./distinct.js";

/** All that is needed of a column once it has been read. */
export interface Interned {
  readonly codes: Int32Array;
  readonly fields: Pick<DistinctFields, "count" | "isFull" | "arena" | "offsets">;
}

/**
 * One column's fields, as codes. Equal bytes get equal codes, and no string is made until a distinct field is asked
 * for. All of it lives in typed arrays, outside the JavaScript heap.
 */
export class Interner {
  readonly #fields = new DistinctFields();
  #lookup: Lookup = new ByHash(this.#fields);
  #codes: Int32Array = new Int32Array(BATCH);
  #length = 0;
  /** At which length to see again whether the fields can be found by their numbers. */
  #nextTry = 4096;

  /** The number of distinct fields. */
  get count(): number {
    return this.#fields.count;
  }

  /** Appends some fields. An empty one gets the code -1. */
  add(batch: Batch): void {
    const {at, stride, count} = batch;
    if (this.#length + count > this.#codes.length) this.#codes = grown(this.#codes, this.#length + count);
    const taken = this.#lookup.find(batch, this.#codes.subarray(this.#length));
    this.#length += taken;
    if (taken < count) {
      this.#lookup = new ByHash(this.#fields);
      this.add({...batch, at: at + taken * stride, count: count - taken});
    } else if (this.#length >= this.#nextTry && this.#lookup instanceof ByHash) {
      this.#lookup = ByNumber.of(this.#fields) ?? this.#lookup;
      this.#nextTry = 2 * this.#length;
    }
  }

  /** Makes room for so many fields at once, since growing in steps would touch three times the memory. */
  reserve(length: number): void {
    if (length > 2 * this.#codes.length) this.#codes = grown(this.#codes, length);
  }

  get interned(): Interned {
    return {codes: this.codes, fields: this.#fields};
  }

  /** Takes what another thread has read. Nothing may be added after that. */
  adopt({codes, fields}: Interned): void {
    [this.#codes, this.#length] = [codes, codes.length];
    Object.assign(this.#fields, fields);
  }

  get codes(): Int32Array {
    const codes = this.#codes.subarray(0, this.#length);
    return this.#fields.isFull ? asFull(codes) : codes;
  }

  /** The distinct fields, if all are printable ASCII without quotes or apostrophes, and so stand for themselves. */
  bareFields(): string[] | null {
    const {arena, offsets, count} = this.#fields;
    if (offsets[count] > LIMITS.textBytes) return null;
    const text = decodeField(new Uint8Array(arena.buffer), 0, offsets[count]);
    if (/[^ !#-&(-~]/.test(text)) return null;
    const fields = new Array<string>(count);
    for (let code = 0; code < count; code++) fields[code] = text.slice(offsets[code], offsets[code + 1]);
    return fields;
  }

  /** Reads distinct fields, and holds on to no more than it needs for that. */
  reader(): (code: number) => string {
    const [arena, {offsets}] = [new Uint8Array(this.#fields.arena.buffer), this.#fields];
    return (code) => decodeField(arena, offsets[code], offsets[code + 1]);
  }
}
