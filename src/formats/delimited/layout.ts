import type {Request} from "../contents.js";
import {EmptyFile} from "../input/chunks.js";
import {decodeField, type Quoting, quotingsFor} from "./field.js";
import {isRagged} from "./first-row.js";
import {withHeader, withoutNames} from "./header.js";
import {endOfLine, type Position} from "./lines.js";
import {type Head, type Sample, sampleOf} from "./sample.js";

/** How a delimited file is laid out, and where its data starts. */
export interface Layout extends Position {
  readonly delimiter: string;
  /** The quotings that it may have, in the order in which to try them. */
  readonly quotings: readonly Quoting[];
  /** The header's cells, or the names that stand in for them. */
  readonly names: readonly string[];
  /** The header's cells as the file has them, if it has a header. */
  readonly header?: readonly string[];
  readonly lineEnd: string;
  /** The comment lines above the data. */
  readonly comments: readonly string[];
  /** Whether the first rows differ in length as lists do. */
  readonly isRagged: boolean;
}

/** In order of preference: a comma is the likeliest to be part of the data. */
const DELIMITERS = ["\t", ";", "|", ",", "::", " "];

/** Finds the delimiter and the header in the first bytes of a file, passing over title and comment lines. */
export function findLayout(whole: Head, request: Request): Layout {
  const hint = /^"?sep=([\t -!#-~])"?[ ,;\t]*(\r\n?|\n)/i.exec(
    decodeField(whole.bytes, 0, Math.min(whole.bytes.length, 200))
  );
  const head = hint ? {...whole, start: hint[0].length, line: whole.line + 1} : whole;
  // In Matrix Market, any line that starts with % is a comment, and a line of sizes takes the place of a header.
  const isMarket = /^%+MatrixMarket\s/i.test(decodeField(whole.bytes, 0, Math.min(whole.bytes.length, 20)));
  const options = isMarket ? {...request, comment: request.comment ?? "%", header: true} : request;
  const given = request.delimiter ?? (isMarket ? " " : hint?.[1]);
  const samples = (given === undefined ? DELIMITERS : [given])
    .map((delimiter) => sampleOf(delimiter, head, options))
    .sort((a, b) => score(b) - score(a));
  const hasNames = request.columns === undefined && request.header !== false;
  if (!request.columns && samples.every(({rows}) => rows.length === 0))
    throw head.isAll ? new EmptyFile() : new Error("it has no complete row in its first megabyte");
  const {sample, names, header, data} = hasNames
    ? withHeader(samples, request)
    : withoutNames(samples, head, options, isMarket);
  const {delimiter, rows} = sample;
  return {
    delimiter,
    quotings: quotingsFor(delimiter, request.quote ?? (header?.hasQuotes || undefined)),
    names,
    header: header && !isMarket ? (header.cells.length === names.length ? header.cells : names) : undefined,
    lineEnd: lineEndAt(head.bytes, header?.start ?? data.start),
    comments: rows.flatMap(({isComment, start, text}) => (isComment && start < data.start ? text : [])),
    isRagged: isRagged(sample.data),
    start: data.start,
    line: data.line
  };
}

function lineEndAt(bytes: Uint8Array, start: number): string {
  const end = endOfLine(bytes, start);
  return /^\r\n?/.exec(String.fromCharCode(bytes[end], bytes[end + 1]))?.[0] ?? "\n";
}

function score({delimiter, width, agreement}: Sample): number {
  if (width < 2) return delimiter === "," ? 0.3 : 0;
  // Names such as std::map have one pair of colons anyway.
  if (delimiter === "::") return (width > 2 ? 0.8 : 0.35) * agreement;
  // Text has spaces anyway, so they separate fields only if nothing else does.
  return delimiter === " " ? 0.4 * agreement ** 4 : agreement + Math.min(width, 100) / 1e4;
}
