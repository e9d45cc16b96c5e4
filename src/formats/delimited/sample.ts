import type {Request, TextOptions} from "../contents.js";
import {lineAt, looksLikeComment} from "./comments.js";
import {decodeField, fromField, quotingsFor} from "./field.js";
import {type RowNames, rowNamesIn} from "./first-row.js";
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

export function sampleOf(delimiter: string, head: Head, options: Request): Sample {
  const scanner = new Scanner(delimiter);
  const rows: Row[] = [];
  const data: Row[] = [];
  let at: Position = head;
  while (at.start < head.bytes.length && data.length < SAMPLE_ROWS && rows.length < SAMPLE_ROWS + SAMPLE_COMMENTS) {
    const row = rowAt(scanner, delimiter, {...head, ...at}, options);
    if (!row) break;
    if (row.filled > 0 || row.isBroken) rows.push(row);
    if ((row.filled > 0 || row.isBroken) && !row.isComment) data.push(row);
    at = row.next;
  }
  const widths = data.flatMap(({cells, isBroken}) => (isBroken ? [] : cells.length));
  // R leaves out the corner of a matrix, whatever its rows are named.
  const lacksCorner = options.hasRowNames && widths[0] > 1 && widths[0] === widths[1] - 1;
  const rowNames = lacksCorner ? "certain" : options.header === false ? undefined : rowNamesIn(data, delimiter);
  if (rowNames) widths[0]++;
  const {value: width, count} = commonest(widths);
  return {delimiter, rows, data, rowNames, width, agreement: count / (data.length || 1)};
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

/** Ties go to the larger number. */
export function commonest(numbers: readonly number[]): {value: number; count: number} {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  const [value, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [0, 0];
  return {value, count};
}
