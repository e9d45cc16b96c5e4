// The fast path: most rows are plain, and WebAssembly's vectors split those many times faster than the `Scanner`.
//
// A plain row has a field for each column, on one line. It has no padding, no stray quote and no escape, and starts with
// a value. Its delimiter is one byte. For such a row, the bounds are exactly those that the `Scanner` gives. At any other,
// this stops and reports nothing of it, so a file reads the same without WebAssembly.
import type {Quoting} from "./field.js";
import {afterLine} from "./lines.js";
import code from "./plain-rows.as.ts?wasm";

const [TAB, SPACE, QUOTE, BACKSLASH] = new TextEncoder().encode('\t "\\');

/** How many fields `bounds` can hold. */
export const MOST_FIELDS = 1 << 17;

/** So many bytes are copied to the module at once, which stay in the cache. */
const WINDOW = 1 << 17;

/** After so many rows in a run that are not plain, only one in so many is tried. */
const MISSES = 16;

// The module's memory: the flags of first bytes, the bounds, and the text, after which it may read one block.
const BOUNDS = 256;
const TEXT = BOUNDS + 8 * MOST_FIELDS;
const SIZE = TEXT + WINDOW + 64;

interface Module {
  readonly scan?: (...numbers: number[]) => number;
  readonly memory: Uint8Array;
  /** The start and the stop of each field, row by row. All readers share it, so none may leave rows in it over a pause. */
  readonly bounds: Int32Array;
}

let shared: Module | undefined;

/** A page's policy may forbid WebAssembly, and an old browser lacks its vectors. No row is plain then. */
function compile(): Module {
  const withBounds = (buffer: ArrayBuffer): Module => ({
    memory: new Uint8Array(buffer),
    bounds: new Int32Array(buffer, BOUNDS, 2 * MOST_FIELDS)
  });
  try {
    const memory = new WebAssembly.Memory({initial: Math.ceil(SIZE / 65_536)});
    const module = new WebAssembly.Module(Uint8Array.from(atob(code), (byte) => byte.charCodeAt(0)));
    const {scan} = new WebAssembly.Instance(module, {env: {memory}}).exports;
    return {...withBounds(memory.buffer), scan: scan as Module["scan"]};
  } catch {
    return withBounds(new ArrayBuffer(SIZE));
  }
}

/** Copies the bytes to the module, a window at a time, and has it split the plain rows. */
export class PlainRows {
  readonly #module = (shared ??= compile());
  readonly bounds = this.#module.bounds;
  /** Where the row after the last that was found starts. */
  next = 0;
  readonly #delimiter: number;
  readonly #firstBytes: Uint8Array;
  /** The window of the bytes that the module has. */
  #from = 0;
  #to = 0;
  #misses = 0;

  /** `comments` has a 1 for each byte with which a comment may start. */
  constructor(
    delimiter: string,
    private readonly width: number,
    comments: Uint8Array
  ) {
    this.#delimiter = /^[^\x80-\uffff]$/.test(delimiter) ? delimiter.charCodeAt(0) : -1;
    this.#firstBytes = comments.map(
      (flag, byte) => flag | Number(`${delimiter}\r\n`.includes(String.fromCharCode(byte)))
    );
  }

  /** Forgets the window, which must be done before `scan` gets other bytes. */
  reset(): void {
    this.#to = 0;
  }

  /** Puts the plain rows from `at` into `bounds`, as rows `row` up to `limit` at most, and returns how many there are. */
  scan(bytes: Uint8Array, at: number, quoting: Quoting, row: number, limit: number): number {
    const {scan, memory} = this.#module;
    const delimiter = this.#delimiter;
    if (!scan || delimiter < 0 || (++this.#misses > MISSES && this.#misses % MISSES !== 0)) return 0;
    if (at >= this.#to) {
      [this.#from, this.#to] = [at, Math.min(bytes.length, at + WINDOW)];
      memory.set(this.#firstBytes);
      memory.set(bytes.subarray(at, this.#to), TEXT);
    }
    const shift = this.#from - TEXT;
    const {width} = this;
    const count = scan(
      at - shift,
      this.#to - shift,
      shift,
      BOUNDS + 8 * width * row,
      limit - row,
      width,
      delimiter,
      delimiter === SPACE ? TAB : delimiter,
      delimiter === TAB ? SPACE : TAB,
      quoting === "none" ? -1 : QUOTE,
      quoting === "backslash" ? BACKSLASH : -1
    );
    if (count === 0) return 0;
    this.#misses = 0;
    this.next = afterLine(bytes, this.bounds[2 * width * (row + count) - 1], true);
    return count;
  }
}
