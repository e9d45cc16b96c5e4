import {counted, formatNumber} from "../../../base/text.js";
import {Source} from "../../../table/source.js";
import type {Contents, Request} from "../../contents.js";
import {checkTextOptions} from "../../delimited/options.js";
import {readDelimited} from "../../delimited/read.js";
import type {Chunks} from "../../host.js";
import {EmptyFile, peek} from "../../input/chunks.js";
import {checkLimit} from "../../limits.js";
import {numberOrText} from "../attributes.js";
import {delimiterOf, wordsOf} from "./delimiter.js";

export interface Line {
  readonly number: number;
  readonly text: string;
  readonly words: readonly string[];
}

/** The start of a file that has a link on each line, and the whole file again. */
export interface Top {
  /** The comments above the first row, without their signs. */
  readonly comments: readonly Line[];
  /** The first few rows. */
  readonly rows: readonly Line[];
  /** What a comment starts with. */
  readonly sign: string;
  readonly delimiter: string;
  readonly chunks: Chunks;
}

const HEAD = 1 << 20;
const ROWS = 20;

export async function topOf(input: Chunks, request: Request, usualSign: string): Promise<Top> {
  checkTextOptions(request);
  const {head, isAll, chunks} = await peek(input, HEAD);
  const texts = new TextDecoder().decode(head.subarray(0, HEAD)).split(/\r\n?|\n/);
  const isCut = !isAll || head.length > HEAD;
  if (isCut) texts.pop();
  const sign = request.comment || (/^\/\/+(\s|$)/.test(texts[0] ?? "") ? "//" : usualSign);
  const comments: Line[] = [];
  const rows: Omit<Line, "words">[] = [];
  for (let i = 0; i < texts.length && rows.length < ROWS; i++) {
    const line = texts[i].trim();
    const isComment = request.comment !== false && line.startsWith(sign);
    const text = isComment ? line.slice(sign.length).replace(/^[#%\s]+/, "") : line;
    if (text === "") continue;
    if (!isComment) rows.push({number: i + 1, text});
    else if (rows.length === 0) comments.push({number: i + 1, text, words: wordsOf(text, " ")});
  }
  if (rows.length === 0 && isCut) throw new Error("it has no complete row in its first megabyte");
  if (rows.length + comments.length === 0) throw new EmptyFile();
  const delimiter = request.delimiter ?? delimiterOf(rows.map(({text}) => text));
  return {comments, rows: rows.map((row) => ({...row, words: wordsOf(row.text, delimiter)})), sign, delimiter, chunks};
}

/** Whether the user lays the file out, or names columns as its own header does; so that it is a table like any other. */
export function isPlainTable({comments, rows, delimiter}: Top, {columns, header, skip, expected}: Request): boolean {
  if (columns !== undefined || header !== undefined || skip !== undefined) return true;
  const hasHeader = (between: string): boolean => {
    // A comment that is longer than the rows only mentions the names.
    const width = Math.max(...rows.map(({text}) => wordsOf(text, between).length));
    return [...comments, ...rows].some(({text}) => {
      const names = wordsOf(text, between).map((name) => name.replaceAll('"', "").toLowerCase());
      return (
        (names.length <= width || rows.length === 0) && expected.every((name) => names.includes(name.toLowerCase()))
      );
    });
  };
  return expected.length > 0 && [delimiter, ..." \t,;|", "::"].some(hasHeader);
}

/** Whether the first row has names where only numbers can be. */
export function startsWithNames({rows: [first]}: Top): boolean {
  return (
    first !== undefined &&
    first.words.length > 1 &&
    first.words.some((word) => /^"?\p{L}/u.test(word) && typeof numberOrText(word) === "string")
  );
}

/**
 * The rows from `first` on. The columns are the `ways`, which stay text, and then the `others`, as far as there are
 * any. Columns beyond those keep their numbers for names.
 */
export async function readRows(
  {chunks, sign, delimiter}: Top,
  request: Request,
  first: Line | undefined,
  ways: readonly string[],
  others: readonly string[]
): Promise<Contents> {
  if (!first) return {table: new Source(new Map(ways.map((way) => [way, {codes: new Int32Array(), labels: []}])), 0)};
  checkLimit("columns", first.words.length);
  const {table, dialect} = await readDelimited(chunks, {
    ...request,
    header: false,
    skip: first.number - 1,
    comment: request.comment ?? sign,
    quote: request.quote ?? first.text[0] === '"',
    delimiter,
    decimal: request.decimal ?? ".",
    expected: [],
    idColumns: (names) => names.slice(0, ways.length)
  });
  if (table.columns.size < ways.length)
    throw new Error(
      `line ${first.number} has ${counted(table.columns.size, "field")}, but a link needs ${ways.length}`
    );
  const names = [...ways, ...others];
  return {table: table.with([...table.columns].map(([name, column], i) => [names[i] ?? name, column])), dialect};
}

/** A line's whole numbers, if it has nothing else. */
export function countsIn(line: Line | undefined): number[] {
  return line?.words.every((word) => /^\d{1,15}$/.test(word)) ? line.words.map(Number) : [];
}

export function checkCount({length}: Source, declared: number | undefined, warn: Request["warn"]): void {
  if (declared !== undefined && declared !== length)
    warn(
      `it declares ${counted(declared, "link")}, but has ${formatNumber(length)}${length < declared ? ", so it may be truncated" : ""}`
    );
}
