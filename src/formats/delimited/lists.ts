// Files with a list on each line: an ID and its neighbours, or the items of a basket. Each entry gives a link.
import {advice} from "../../base/advice.js";
import {concat, grown} from "../../base/arrays.js";
import {quote} from "../../base/text.js";
import {missingCodeNotices} from "../../network/missing-codes.js";
import {NodeSet} from "../../network/nodes.js";
import {type CodedColumn, encodeValues} from "../../table/column.js";
import type {Id} from "../../table/ids.js";
import {Source} from "../../table/source.js";
import type {Contents, Reader, Request} from "../contents.js";
import {TWO_MODE} from "../graphs/ways.js";
import type {Chunks} from "../host.js";
import {EmptyFile, peek} from "../input/chunks.js";
import {checkLimit, LIMITS} from "../limits.js";
import {listWarnings} from "../split.js";
import {textColumn} from "./columns.js";
import {Comments, isMarked, looksLikeComment} from "./comments.js";
import {decodeField, fromField} from "./field.js";
import {BATCH, MARGIN} from "./fields/batch.js";
import {Interner} from "./fields/interner.js";
import {isUsualName} from "./first-row.js";
import {afterLine, endOfLine, withoutLines} from "./lines.js";
import {checkTextOptions} from "./options.js";
import {Scanner, tooLong} from "./scanner.js";

/** The bytes with which a comment may start. */
const SIGNS = new TextEncoder().encode("#%/");

export const readAdjacency: Reader = (input, request) => readLists("adjacency", input, request);
export const readBaskets: Reader = (input, request) => readLists("baskets", input, request);

/** Reads the ways `row` and `column`. A row is the first field of an adjacency list, or the number of a basket's line. */
async function readLists(kind: "adjacency" | "baskets", input: Chunks, request: Request): Promise<Contents> {
  checkTextOptions(request);
  const {skip = 0, split, warn} = request;
  const ways = waysOf(request);
  const {head, chunks} = await peek(skip > 0 ? withoutLines(input, skip) : input, 1 << 16);
  const lists = new Lists(kind === "adjacency", decodeField(head, 0, Math.min(head.length, 1 << 16)), request);
  await lists.read(chunks);
  const {lines, heads, entries, scanner, comments} = lists;
  if (lines.length === 0) throw new EmptyFile();

  const owners = lists.owners.subarray(0, entries.codes.length);
  const rows: CodedColumn =
    kind === "adjacency"
      ? textColumn(heads, scanner.quoting)
      : {codes: Int32Array.from(lines.keys()), labels: lines.map(String)};
  const columns = new Map<string, CodedColumn>([
    [ways[0], {codes: owners.map((list) => rows.codes[list]), labels: rows.labels}],
    [ways[1], textColumn(entries, scanner.quoting)]
  ]);
  const table = new Source(columns, owners.length, [], (link) => `line ${lines[owners[link]]}`);
  const unsplit = split ? [] : listWarnings(ways[1], ways[1], columns.get(ways[1])!.labels);
  for (const doubt of [...comments.warnings, ...missingCodeNotices(table, ways), ...unsplit]) warn(doubt);
  // An ID without neighbours is a node all the same.
  const nodes = [...columns].map(
    ([way, {labels}]) => [way, new NodeSet(way, encodeValues(labels).labels as Id[])] as const
  );
  return {table, ways, modes: {}, nodes, hasLineIds: kind === "baskets"};
}

/** Two other names, in `columns` or else in `ways`, stand for the rows and the columns. */
function waysOf({columns, ways = []}: Request): readonly string[] {
  if (columns && columns.length !== 2)
    throw new Error(`columns must have two names, for the lines and their entries, not ${quote(columns)}`);
  return columns ?? (ways.length === 2 && !TWO_MODE.some((way) => ways.includes(way)) ? ways : TWO_MODE);
}

/** The mark that most lines have, with a tab before all. Text has spaces anyway, so they separate only if nothing else does. */
function delimiterOf(lines: readonly string[]): string {
  const bare = lines.map((line) => line.replace(/"[^"]*"/g, "q").trim());
  // Among numbers, spaces and tabs may mix.
  if (bare.every((line) => /^[\d\s]*$/.test(line))) return " ";
  const count = (mark: string): number => bare.filter((line) => line.includes(mark)).length;
  const [best] = [";", "|", ","].sort((a, b) => count(b) - count(a));
  return count("\t") > 0 ? "\t" : count(best) > count(" ") / 4 ? best : " ";
}

/** Interns the fields of each line. An empty one is padding, as spreadsheets add it. */
class Lists {
  /** By list, its line and its first field. */
  readonly lines: number[] = [];
  readonly heads = new Interner();
  /** By link, its entry and its list. */
  readonly entries = new Interner();
  owners: Int32Array = new Int32Array(BATCH);
  readonly scanner: Scanner;
  readonly comments: Comments;
  #links = 0;
  #isFirst = true;
  /** The starts and stops of the fields that wait to be interned. */
  readonly #bounds = {heads: [] as number[], entries: [] as number[]};

  constructor(
    private readonly hasHeads: boolean,
    start: string,
    private readonly request: Request
  ) {
    const {comment, delimiter, skip = 0} = request;
    const lines = start.split(/[\r\n]+/, 1000);
    // NetworkX's first comment has no space after its sign, but those below it have.
    const firstRow = lines.findIndex((line) => line !== "" && !isMarked(line));
    const marked = firstRow < 0 ? [] : lines.slice(0, firstRow);
    const top = marked.slice(0, marked.findLastIndex(looksLikeComment) + 1).filter(Boolean);
    const isData = (line: string): boolean => (comment ? !line.startsWith(comment) : !looksLikeComment(line));
    this.comments = new Comments(comment, top);
    this.scanner = new Scanner(
      delimiter ?? delimiterOf(lines.filter((line) => isData(line) && !top.includes(line))),
      true
    );
    Object.assign(this.scanner, {line: skip + 1, quoting: request.quote === false ? "none" : "doubled"});
  }

  async read(chunks: Chunks): Promise<void> {
    let pending: Uint8Array[] = [];
    let [size, retryAt] = [0, 0];
    for await (const chunk of chunks) {
      pending.push(chunk.slice());
      // An incomplete line is scanned again only once the bytes have doubled.
      if ((size += chunk.length) < retryAt) continue;
      pending = [this.#take(pending, false)];
      size = pending[0].length;
      retryAt = 2 * size;
      if (size > LIMITS.rowBytes) throw tooLong(this.scanner.line);
    }
    this.#take(pending, true);
  }

  /** Returns the bytes of the line that is not complete. */
  #take(pieces: readonly Uint8Array[], isLast: boolean): Uint8Array {
    const {scanner, comments} = this;
    const buffer = concat([...pieces, new Uint8Array(MARGIN)]);
    const bytes = buffer.subarray(0, -MARGIN);
    let at = 0;
    while (at < bytes.length) {
      const {line} = scanner;
      const mayBeComment = comments.firstBytes[bytes[at]] === 1 || SIGNS.includes(bytes[at]);
      let next = mayBeComment ? afterLine(bytes, endOfLine(bytes, at), isLast) : at;
      if (next < 0) break;
      if (mayBeComment && (comments.has(bytes, at) || comments.guess(bytes, at, line))) scanner.line++;
      else if ((next = scanner.scan(bytes, at, isLast)) >= 0) this.#add(bytes, line);
      else break;
      at = next;
    }
    for (const column of ["heads", "entries"] as const) {
      const [text, bounds] = [new DataView(buffer.buffer), Int32Array.from(this.#bounds[column].splice(0))];
      for (let first = 0; first < bounds.length; first += 2 * BATCH)
        this[column].add({text, bounds, at: first, stride: 2, count: Math.min(BATCH, (bounds.length - first) / 2)});
    }
    checkLimit("rows", this.#links);
    return bytes.subarray(at);
  }

  #add(bytes: Uint8Array, line: number): void {
    const {scanner} = this;
    const {starts, stops} = scanner;
    const count = scanner.filled(bytes);
    if (count === 0 || (this.#isFirst && this.#isHeader(bytes, count, line))) return;
    if (this.hasHeads) this.#bounds.heads.push(starts[0], stops[0]);
    if (this.#links + count > this.owners.length) this.owners = grown(this.owners, this.#links + count);
    for (let i = Number(this.hasHeads); i < count; i++) {
      if (stops[i] - starts[i] <= (scanner.isQuoted(bytes, i) ? 2 : 0)) continue;
      this.#bounds.entries.push(starts[i], stops[i]);
      this.owners[this.#links++] = this.lines.length;
    }
    this.lines.push(line);
  }

  /** Only the option makes a header of the first line. */
  #isHeader(bytes: Uint8Array, count: number, line: number): boolean {
    const [{starts, stops}, {header, warn}] = [this.scanner, this.request];
    this.#isFirst = false;
    const first = fromField(decodeField(bytes, starts[0], stops[0]));
    const text = decodeField(bytes, starts[0], stops[count - 1]);
    if (header === undefined && (/^(id|items|item\(s\))$/i.test(first) || (isUsualName(first) && /\D$|\s/.test(first))))
      warn(
        `line ${line} (${quote(text)}) was read as data, but looks like a header; use ${advice("header", true)} or ${advice("header", false)}`
      );
    return header === true;
  }
}
