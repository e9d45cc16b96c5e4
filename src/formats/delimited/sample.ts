import {commonest, total} from "../../base/arrays.js";
import type {Request, TextOptions} from "../contents.js";
import {lineAt, looksLikeComment} from "./comments.js";
import {decodeField, fromField, quotingsFor} from "./field.js";
import {type RowNames, rowNamesIn} from "./first-row.js";
import {startOfNotes} from "./footer.js";
import {afterLine, endOfLine, type Position, type Row} from "./lines.js";
import {BadRow, Scanner} from "./scanner.js";

/** The first bytes of a file, and the byte and the line at which to start reading them. */
export interface Head extends Position {
  readonly bytes: Uint8Array;
  readonly isAll: boolean;
}

/** The first rows under one delimiter, their usual number of cells, and the share of rows that have it. */
export interface Sample {
  readonly delimiter: string;
  readonly rows: Row[];
  /** The rows that are no comments. */
  readonly data: Row[];
  readonly rowNames?: RowNames;
  readonly width: number;
  readonly agreement: number;
}

const SAMPLE_ROWS = 300;
const SAMPLE_COMMENTS = 3000;

/** Notes under the table count as this much agreement at most, since under a wrong delimiter any row may pass for one. */
const WITH_NOTES = 0.6;

export function sampleOf(delimiter: string, head: Head, options: Request): Sample {
  const all: Row[] = [];
  let count = 0;
  for (const row of rowsOf(delimiter, head, options)) {
    all.push(row);
    if ((count += Number(!row.isComment)) === SAMPLE_ROWS || all.length === SAMPLE_ROWS + SAMPLE_COMMENTS) break;
  }
  const rows = all.slice(0, Math.max(2, startOfNotes(all, delimiter)));
  const data = rows.filter((row) => !row.isComment);
  const widths = data.flatMap(({cells, isBroken}) => (isBroken ? [] : cells.length));
  // R leaves out the corner of a matrix, whatever its rows are named.
  const lacksCorner = options.hasRowNames && widths[0] > 1 && widths[0] === widths[1] - 1;
  const rowNames = lacksCorner ? "certain" : options.header === false ? undefined : rowNamesIn(data, delimiter);
  if (rowNames) widths[0]++;
  const width = commonest(widths).value;
  // A row may lack its last cells, so one that is narrower than the first agrees by half.
  const isShort = (own: number): boolean => delimiter !== " " && own > 1 && Math.max(own, width) <= widths[0];
  const agreeing = total(widths, (own) => (own === width ? 1 : isShort(own) ? 0.5 : 0));
  const agreement = Math.max(agreeing / (count || 1), (WITH_NOTES * agreeing) / (data.length || 1));
  return {delimiter, rows, data, rowNames, width, agreement};
}

/** The rows that are not empty, as far as they end within the bytes. */
export function* rowsOf(delimiter: string, head: Head, options: TextOptions): Iterable<Row> {
  const scanner = new Scanner(delimiter);
  for (let at: Position = head; at.start < head.bytes.length;) {
    const row = rowAt(scanner, delimiter, {...head, ...at}, options);
    if (!row) return;
    if (row.filled > 0 || row.isBroken) yield row;
    at = row.next;
  }
}

/** A row under the first quoting that fits it; or null if it does not end within the head. */
function rowAt(scanner: Scanner, delimiter: string, head: Head, {comment, quote}: TextOptions): Row | null {
  const quotings = quotingsFor(delimiter, quote);
  const {bytes, start, line, isAll} = head;
  const text = lineAt(bytes, start);
  const isComment = comment === undefined ? looksLikeComment(text) : comment !== false && text.startsWith(comment);
  const nextLine = afterLine(bytes, endOfLine(bytes, start), isAll);
  if (nextLine < 0) return null;
  for (const [i, quoting] of [...quotings, "none" as const].entries()) {
    Object.assign(scanner, {quoting, line});
    try {
      // A quote in a comment reaches no further than its line.
      const next = scanner.scan(isComment ? bytes.subarray(0, nextLine) : bytes, start, isAll || isComment);
      if (next < 0) continue;
      const fields = Array.from({length: scanner.count}, (_, i) =>
        decodeField(bytes, scanner.starts[i], scanner.stops[i])
      );
      const cells = fields.map((field) => fromField(field, quoting));
      const hasQuotes = fields.some((_, i) => scanner.isQuoted(bytes, i));
      const shape = {
        cells,
        filled: cells.filter(Boolean).length,
        isComment,
        isBroken: i === quotings.length,
        hasQuotes
      };
      return {start, line, text, ...shape, next: {start: next, line: scanner.line}};
    } catch (error) {
      // Reading proper will report the quotes that are amiss in the data. A long text may have too many spaces.
      if (!(error instanceof BadRow) && delimiter !== " ") throw error;
    }
  }
  return null;
}
