// The loop over a file's rows. `PlainRows` splits as many as it can, the `Scanner` takes the row that stopped it, and
// the fields' bounds go in batches to an `Interner` for each column.
//
// Every column gets one field from each row. A batch points into the buffer, so it is interned before the buffer moves.
// Fields are interned with their quotes, so a row that does not fit one quoting can be tried with the next without
// reading the earlier ones again: the quoting that is left at the end decodes them all.
import {advice} from "../../base/advice.js";
import {counted, quote} from "../../base/text.js";
import type {Request} from "../contents.js";
import {checkFilled, checkLimit, LIMITS} from "../limits.js";
import {Comments, isMarked} from "./comments.js";
import {decodeField, type Quoting} from "./field.js";
import {BATCH, MARGIN} from "./fields/batch.js";
import {Interner} from "./fields/interner.js";
import {asLists} from "./first-row.js";
import type {Layout} from "./layout.js";
import {afterLine, endOfLine} from "./lines.js";
import {PlainRows, MOST_FIELDS} from "./plain-rows.js";
import {BadRow, noQuote, Scanner, tooLong} from "./scanner.js";

/** After so many bytes, the number of rows in the whole file is estimated. */
const SAMPLE = 2e6;

/** Takes in chunks, and gathers the fields of each complete row by column. */
export class Rows {
  readonly fields: Interner[];
  readonly comments: Comments;
  length = 0;
  /** Whether any row has a line end within quotes. */
  spansLines = false;
  /** Pairs of a row and its line, wherever a row is not on the line after the previous row's first. */
  readonly jumps: [number, number][] = [];
  /** Why the first quoting was given up, and on which line. */
  badRow?: {line: number; error: unknown};
  readonly #scanner: Scanner;
  readonly #plain: PlainRows;
  readonly #quotings: Quoting[];
  /** Trailing columns without a name need not be in every row. */
  readonly #needed: number;
  readonly #isRagged: boolean;
  #values = 0;
  /** The bytes that have been scanned, counted only until they reach `SAMPLE`. */
  #scanned = 0;
  #skip: number;
  #nextLine = 0;
  /** It starts with the bytes that are not yet interned. */
  #buffer = new Uint8Array(MARGIN);
  #pending = 0;
  /** The rows whose fields' bounds wait to be interned together, and how many may. */
  #waiting = 0;
  readonly #batch: number;
  /** An incomplete row is scanned again only once the bytes have doubled, which keeps a very long row linear. */
  #retryAt = 0;

  constructor(
    {delimiter, quotings, names, comments, start, line, isRagged}: Layout,
    private readonly options: Pick<Request, "size" | "comment" | "columns" | "header">,
    /** The columns to intern. The others are only scanned. */
    readonly own: readonly number[]
  ) {
    this.fields = names.map(() => new Interner());
    this.comments = new Comments(options.comment, comments);
    this.#quotings = quotings.slice(1);
    this.#scanner = Object.assign(new Scanner(delimiter), {line, quoting: quotings[0]});
    this.#plain = new PlainRows(delimiter, names.length, this.comments.firstBytes);
    this.#batch = Math.min(BATCH, Math.floor(MOST_FIELDS / names.length));
    this.#needed = names.findLastIndex(Boolean) + 1;
    this.#skip = start;
    this.#isRagged = isRagged;
  }

  get quoting(): Quoting {
    return this.#scanner.quoting;
  }

  push(chunk: Uint8Array): void {
    const bytes = chunk.subarray(this.#skip);
    const before = this.#buffer;
    const length = this.#pending + bytes.length;
    if (length + MARGIN > before.length)
      (this.#buffer = new Uint8Array(length + this.#pending + MARGIN)).set(before.subarray(0, this.#pending));
    this.#buffer.set(bytes, this.#pending);
    this.#pending = length;
    this.#skip = 0;
    if (length >= this.#retryAt) this.#take(false);
  }

  end(): void {
    this.#take(true);
  }

  #take(isLast: boolean): void {
    const bytes = this.#buffer.subarray(0, this.#pending);
    this.#plain.reset();
    let at = 0;
    while (at < bytes.length) {
      const count = this.#plain.scan(bytes, at, this.quoting, this.#waiting, this.#batch);
      const next = count > 0 ? this.#addPlain(count) : this.#takeRow(bytes, at, isLast);
      if (next < 0) break;
      at = next;
      if (this.#waiting === this.#batch) this.#flush();
    }
    this.#flush();
    if (this.#scanned < SAMPLE && (this.#scanned += at) >= SAMPLE) this.#reserve();
    bytes.copyWithin(0, at);
    this.#pending = Math.max(0, bytes.length - at);
    this.#retryAt = Math.min(2 * this.#pending, LIMITS.rowBytes + 1);
    if (this.#pending > LIMITS.rowBytes) throw tooLong(this.#scanner.line);
  }

  /** Returns where the next row starts, or -1 if more bytes must come first. */
  #takeRow(bytes: Uint8Array, at: number, isLast: boolean): number {
    const scanner = this.#scanner;
    const {line} = scanner;
    try {
      let next: number;
      if (this.comments.firstBytes[bytes[at]] === 1 && this.comments.has(bytes, at))
        next = this.#passLine(bytes, at, isLast);
      else if ((next = scanner.scan(bytes, at, isLast)) >= 0) this.#add(bytes, line, next > bytes.length);
      if (next < 0 && bytes.length - at > LIMITS.rowBytes) throw tooLong(line);
      return next;
    } catch (error) {
      scanner.line = line;
      return this.#recover(error, bytes, at, isLast);
    }
  }

  #addPlain(count: number): number {
    this.#count(count, this.#scanner.line, count * this.fields.length);
    this.#scanner.line += count;
    return this.#plain.next;
  }

  #add(bytes: Uint8Array, line: number, isUnended: boolean): void {
    const {starts, stops, count} = this.#scanner;
    const width = this.fields.length;
    const filled = this.#scanner.filled(bytes);
    // A row of nothing is passed over, but "" is a value.
    if (filled === 0 && (count < this.#needed || count === 0 || !this.#scanner.isQuoted(bytes, 0))) return;
    if (count < this.#needed || filled > width) throw this.#wrongWidth(bytes, line, isUnended);
    const {bounds} = this.#plain;
    for (let i = 0, at = 2 * width * this.#waiting; i < width; i++) {
      bounds[at++] = i < count ? starts[i] : 0;
      bounds[at++] = i < count ? stops[i] : 0;
    }
    if (this.#scanner.line > line + 1) this.spansLines = true;
    this.#count(1, line, count);
  }

  /** Notes some rows on the lines from `line`. */
  #count(rows: number, line: number, values: number): void {
    if (line !== this.#nextLine) this.jumps.push([this.length, line]);
    this.#nextLine = line + rows;
    this.#values += values;
    this.#waiting += rows;
    this.length += rows;
  }

  #flush(): void {
    const text = new DataView(this.#buffer.buffer);
    const [{bounds}, stride, count] = [this.#plain, 2 * this.fields.length, this.#waiting];
    for (const column of this.own) this.fields[column].add({text, bounds, at: 2 * column, stride, count});
    this.#waiting = 0;
    checkLimit("rows", this.length);
    checkFilled(this.length, this.fields.length, this.#values);
  }

  /** Guesses the number of rows from those so far. Every field takes a byte, unless rows are ragged. */
  #reserve(): void {
    const {size = 0} = this.options;
    const rows = Math.min((1.1 * this.length * size) / this.#scanned, size / this.fields.length, LIMITS.rows);
    for (const column of this.own) this.fields[column].reserve(Math.ceil(rows));
  }

  #passLine(bytes: Uint8Array, at: number, isLast: boolean): number {
    const next = afterLine(bytes, endOfLine(bytes, at), isLast);
    if (next >= 0) this.#scanner.line++;
    return next;
  }

  /** Where to go on after a row that does not fit: past it if it is a comment, or else at it with the next quoting. */
  #recover(error: unknown, bytes: Uint8Array, at: number, isLast: boolean): number {
    if (!(error instanceof BadRow)) throw error;
    const {line} = this.#scanner;
    if (afterLine(bytes, endOfLine(bytes, at), isLast) < 0) return -1;
    if (this.comments.guess(bytes, at, line)) return this.#passLine(bytes, at, isLast);
    if (this.badRow?.line !== line) this.badRow = {line, error};
    const quoting = this.#quotings.shift();
    if (!quoting) throw this.badRow.error;
    this.#scanner.quoting = quoting;
    return at;
  }

  #wrongWidth(bytes: Uint8Array, line: number, isUnended: boolean): Error {
    const {starts, stops, count} = this.#scanner;
    const text = decodeField(bytes, starts[0], Math.min(stops[count - 1], starts[0] + 200));
    const {columns, header} = this.options;
    const authority = columns ? "columns names" : header === false ? "most rows have" : "the header has";
    return new BadRow(
      `line ${line} has ${counted(count, "field")}, but ${authority} ${this.fields.length}${this.#advice(text, isUnended)}: ${quote(text)}`
    );
  }

  #advice(text: string, isUnended: boolean): string {
    const excess = this.#scanner.count - this.fields.length;
    if (isMarked(text)) return `; if it is a comment, use ${advice("comment")}`;
    if (/[\r\n]/.test(text)) return `; ${noQuote()}`;
    if (this.#isRagged) return `; ${asLists()}`;
    if (this.length === 0 && this.options.columns) return `; if it is not data, use ${advice("skip")}`;
    if (this.length === 0 && excess === 1)
      return "; if rows start with their names, as R writes them, give that column a name too";
    if (excess > 0) return "; a field that holds the delimiter needs quotes";
    return isUnended ? "; the file may be truncated" : "";
  }
}
