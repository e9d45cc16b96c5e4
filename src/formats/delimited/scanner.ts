// The scanner that defines what a row is. It finds only where each field starts and stops, and makes no strings.
//
// A row is scanned whole or not at all: if the bytes end within it, `scan` gives -1 and leaves `line` as it was, so the
// caller tries again from the row's start with more bytes. The result therefore never depends on where chunks break.
import {advice} from "../../base/advice.js";
import {grown} from "../../base/arrays.js";
import {checkLimit, LIMITS, megabytes} from "../limits.js";
import {decodeField, type Quoting} from "./field.js";
import {afterLine, hasAt} from "./lines.js";

// V8 folds a module's own constants into the loops, but not imported ones.
const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const BACKSLASH = 92;

export const noQuote = (): string => `if quotes are part of the text, use ${advice("quote", false)}`;

/** A row that might be read another way: with other quoting, or as a comment. */
export class BadRow extends Error {}

export function tooLong(line: number): Error {
  return new BadRow(
    `line ${line}: the row is longer than ${megabytes(LIMITS.rowBytes)}, which is the limit; is a quote not closed?`
  );
}

/** Splits UTF-8 bytes into rows and fields, as in RFC 4180, with any line end and with padding around fields. */
export class Scanner {
  /** The bounds of the last row's fields, without their padding but with their quotes. */
  starts = new Int32Array(64);
  stops = new Int32Array(64);
  count = 0;
  /** The line on which the next row starts. */
  line = 1;
  readonly #delimiter: Uint8Array;
  /** The byte that opens a quoted field, or -1. */
  #quote = QUOTE;
  #hasEscapes = false;
  /** The line ends within the quotes of the row that is being scanned. */
  #breaks = 0;

  /** A delimiter of a space stands for runs of spaces and tabs. A list may have more fields than a table has columns. */
  constructor(
    delimiter: string,
    private readonly isList = false
  ) {
    this.#delimiter = new TextEncoder().encode(delimiter);
  }

  get quoting(): Quoting {
    return this.#quote < 0 ? "none" : this.#hasEscapes ? "backslash" : "doubled";
  }

  set quoting(quoting: Quoting) {
    this.#quote = quoting === "none" ? -1 : QUOTE;
    this.#hasEscapes = quoting === "backslash";
  }

  /** Scans the row at `at`, and returns where the next one starts; or -1 if more bytes must come first. */
  scan(bytes: Uint8Array, at: number, isLast: boolean): number {
    const whole = this.#delimiter;
    const width = whole.length;
    const delimiter = whole[0];
    const isRuns = delimiter === SPACE && width === 1;
    const quote = this.#quote;
    const tab = delimiter === TAB && width === 1 ? SPACE : TAB;
    const other = isRuns ? TAB : LF;
    const end = bytes.length;
    let count = 0;
    this.#breaks = 0;
    for (;;) {
      while (
        at < end &&
        bytes[at] <= SPACE &&
        (bytes[at] === SPACE || bytes[at] === tab) &&
        (width === 1 || !hasAt(bytes, at, whole))
      )
        at++;
      const start = at;
      let stop: number;
      if (at < end && bytes[at] === quote) {
        stop = at = this.#afterQuotes(bytes, at);
        if (at > end || width > 1 || bytes[at] !== delimiter) at = this.#afterField(bytes, start, at, isLast);
        if (at < 0) return at;
      } else {
        at = nextBreak(bytes, at, delimiter, other);
        while (width > 1 && bytes[at] === delimiter && !hasAt(bytes, at, whole))
          at = nextBreak(bytes, at + 1, delimiter, other);
        stop = at;
        while (stop > start && bytes[stop - 1] <= SPACE && (bytes[stop - 1] === SPACE || bytes[stop - 1] === tab))
          stop--;
      }
      if (count === this.starts.length) this.#grow();
      this.starts[count] = start;
      this.stops[count] = stop;
      if (!isRuns || stop > start) count++;
      if (at >= end || bytes[at] === LF || bytes[at] === CR) break;
      at += width;
    }
    const next = bytes[at] === LF ? at + 1 : afterLine(bytes, at, isLast);
    if (next < 0) return next;
    this.count = count;
    this.line += this.#breaks + 1;
    return next;
  }

  /** The number of fields in the last row, without the empty ones at its end. */
  filled(bytes: Uint8Array): number {
    const {starts, stops} = this;
    let {count} = this;
    if (count > 0 && stops[count - 1] - starts[count - 1] > 2) return count;
    while (count > 0 && stops[count - 1] - starts[count - 1] <= (this.isQuoted(bytes, count - 1) ? 2 : 0)) count--;
    return count;
  }

  isQuoted(bytes: Uint8Array, field: number): boolean {
    return bytes[this.starts[field]] === this.#quote;
  }

  /** The position after the quote that closes the one at `at`. If there is none, it is past the end. */
  #afterQuotes(bytes: Uint8Array, at: number): number {
    const special = this.#hasEscapes ? BACKSLASH : QUOTE;
    for (at++; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte > special) continue;
      if (byte === QUOTE && bytes[at + 1] !== QUOTE) break;
      if (byte === QUOTE || (byte === special && (bytes[at + 1] === QUOTE || bytes[at + 1] === special))) at++;
      else if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) this.#breaks++;
    }
    return at + 1;
  }

  /** Passes the padding after a closing quote, which must end the field; or gives -1 if more bytes must come first. */
  #afterField(bytes: Uint8Array, start: number, at: number, isLast: boolean): number {
    if (bytes[at] === LF || bytes[at] === CR) return at;
    const whole = this.#delimiter;
    const isRuns = whole[0] === SPACE && whole.length === 1;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LF || byte === CR || (isRuns && byte === TAB) || hasAt(bytes, at, whole)) return at;
      if (byte !== SPACE && byte !== TAB) break;
    }
    if (!isLast && at + whole.length > bytes.length) return -1;
    if (at === bytes.length) return at;
    const breaks = decodeField(bytes, start, at).match(/\r\n?|\n/g)?.length ?? 0;
    const fault =
      at > bytes.length
        ? "is never closed; the file may be truncated"
        : "is not closed at the end of its field; double a quote within quotes";
    throw new BadRow(`line ${this.line + this.#breaks - breaks}: a quote ${fault}, or ${noQuote()}`);
  }

  #grow(): void {
    if (!this.isList) checkLimit("columns", this.starts.length);
    this.starts = grown(this.starts, 0);
    this.stops = grown(this.stops, 0);
  }
}

/** The position of the next line end, or of either byte. */
function nextBreak(bytes: Uint8Array, at: number, delimiter: number, other: number): number {
  for (const end = bytes.length; at < end; at++) {
    const byte = bytes[at];
    if (byte === delimiter || (byte <= CR && (byte === LF || byte === CR || byte === other))) break;
  }
  return at;
}
