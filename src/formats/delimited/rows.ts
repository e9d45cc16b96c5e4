// The loop over a file's rows. `PlainRows` splits as many as it can, the `Scanner` takes the row that stopped it, and
// the fields' bounds go in batches to an `Interner` for each column.
//
// Every column gets one field from each row. A batch points into the buffer, so it is interned before the buffer moves.
// Fields are interned with their quotes, so a row that does not fit one quoting can be tried with the next without
// reading the earlier ones again: the quoting that is left at the end decodes them all. The last bytes that have come are
// always held back, since they may turn out to be notes under the table.
import {advice} from "../../base/advice.js";
import {counted, quote} from "../../base/text.js";
import type {Request} from "../contents.js";
import {checkFilled, checkLimit, LIMITS} from "../limits.js";
import {Comments, isMarked} from "./comments.js";
import {decodeField, type Quoting} from "./field.js";
import {BATCH, MARGIN} from "./fields/batch.js";
import {Interner} from "./fields/interner.js";
import {asLists} from "./first-row.js";
import {startOfNotes} from "./footer.js";
import type {Layout} from "./layout.js";
import {afterLine, endOfLine, linesText} from "./lines.js";
import {PlainRows, MOST_FIELDS} from "./plain-rows.js";
import {rowsOf} from "./sample.js";
import {BadRow, noQuote, Scanner, tooLong} from "./scanner.js";

/** After so many bytes, the number of rows in the whole file is estimated. */
const SAMPLE = 2e6;

/** Notes under a table are looked for in so many bytes at the end of the file. */
const TAIL = 1 << 15;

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
  readonly #delimiter: string;
  /** The rows that lack their last fields: how many, the lines of the first few, and the position of the last. */
  readonly #short = {count: 0, lines: [] as number[], last: -1};
  #onNotes?: string;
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
    private readonly options: Pick<Request, "size" | "comment" | "columns" | "header" | "quote">,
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
    this.#delimiter = delimiter;
  }

  get quoting(): Quoting {
    return this.#scanner.quoting;
  }

  /** What was assumed of the lines that are not full rows. */
  get warnings(): string[] {
    const {count, lines, last} = this.#short;
    const doubt = this.#isRagged ? `; ${asLists()}` : last === this.length - 1 ? "; the file may be truncated" : "";
    const onShort = `${linesText(lines, count)} ${count === 1 ? "has" : "have"} too few fields, so the last cells were taken to be empty${doubt}`;
    return [...this.comments.warnings, ...(count > 0 ? [onShort] : []), ...(this.#onNotes ? [this.#onNotes] : [])];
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
    if (length >= TAIL + this.#retryAt) this.#take(length - TAIL, false);
  }

  end(): void {
    if (this.#pending > TAIL) this.#take(this.#pending - TAIL, false);
    this.#take(this.#endOfTable(), true);
  }

  /** Where the notes start in the bytes that are left, or else where those end. */
  #endOfTable(): number {
    const bytes = this.#buffer.subarray(0, this.#pending);
    const head = {bytes, isAll: true, start: 0, line: this.#scanner.line};
    const rows = [...rowsOf(this.#delimiter, head, this.options)];
    const notes = this.fields.length > 1 ? rows.slice(startOfNotes(rows, this.#delimiter)) : [];
    if (notes.length === 0) return bytes.length;
    const [first, last] = [notes[0], notes.at(-1)!];
    const lines = first === last ? `line ${first.line}` : `lines ${first.line} to ${last.line}`;
    const doubt = first === last && last.next.start > bytes.length ? "; if it is a row, the file is truncated" : "";
    this.#onNotes = `took ${lines} for notes under the table: ${quote(first.cells.filter(Boolean).join(" "))}${doubt}`;
    return first.start;
  }

  /** Takes the rows that end within the first `length` bytes of the buffer. */
  #take(length: number, isLast: boolean): void {
    const bytes = this.#buffer.subarray(0, length);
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
    this.#buffer.copyWithin(0, at, this.#pending);
    this.#pending = Math.max(0, this.#pending - at);
    this.#retryAt = Math.min(2 * (length - at), LIMITS.rowBytes + 1);
    if (length - at > LIMITS.rowBytes) throw tooLong(this.#scanner.line);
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
    const isShort = count < this.#needed;
    if (filled > width || (isShort && !this.#mayBeShort(bytes, line, isUnended)))
      throw this.#wrongWidth(bytes, line, isUnended);
    if (isShort) {
      if (this.#short.count++ < 5) this.#short.lines.push(line);
      this.#short.last = this.length;
    }
    const {bounds} = this.#plain;
    for (let i = 0, at = 2 * width * this.#waiting; i < width; i++) {
      bounds[at++] = i < count ? starts[i] : 0;
      bounds[at++] = i < count ? stops[i] : 0;
    }
    if (this.#scanner.line > line + 1) this.spansLines = true;
    this.#count(1, line, count);
  }

  /** Whether a row with too few fields only lacks its last cells, as when an editor trims the tabs at the ends of lines. */
  #mayBeShort(bytes: Uint8Array, line: number, isUnended: boolean): boolean {
    const {starts, stops, count} = this.#scanner;
    const text = decodeField(bytes, starts[0], stops[count - 1]);
    const isCutOff = isUnended && this.#short.count === 0;
    const isMisquoted =
      this.#scanner.line > line + 1 ||
      (this.#quotings.includes("none") && text.split(this.#delimiter).length >= this.#needed);
    const isMisnamed = this.length === 0 && this.options.columns;
    const mayBeList = this.#isRagged && this.options.header === false;
    // Between spaces, nothing shows which of the cells is empty.
    return !(this.#delimiter === " " || isMarked(text) || isCutOff || isMisquoted || isMisnamed || mayBeList);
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
