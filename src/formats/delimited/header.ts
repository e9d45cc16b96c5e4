import {advice} from "../../base/advice.js";
import {commonest} from "../../base/arrays.js";
import {counted, quote, untyped} from "../../base/text.js";
import type {Request} from "../contents.js";
import {isMarked} from "./comments.js";
import {hasNumbers, isNumber, isUsualName, looksLikeData, looksLikeLists, asLists, topsNumbers} from "./first-row.js";
import {linesText, type Position, type Row} from "./lines.js";
import {type Head, type Sample} from "./sample.js";
import {noQuote} from "./scanner.js";
import {countSubheaders} from "./subheaders.js";

/** What stands above the data. */
export interface Top {
  readonly sample: Sample;
  readonly names: readonly string[];
  readonly header?: Row;
  readonly data: Position;
}

/** The header is the row that has the names that the user expects. */
export function withHeader(samples: readonly Sample[], request: Request): Top {
  const {expected, warn} = request;
  const wanted = expected.map((name) => name.toLowerCase());
  for (const sample of wanted.length > 0 ? samples : []) {
    const {delimiter, rows, width} = sample;
    const namesOf = (row: Row): string[] => namesIn(row, delimiter, wanted);
    const matches = rows.filter(
      (row) => !row.isBroken && wanted.every((name) => namesOf(row).some((cell) => isNamed(cell, name)))
    );
    // A title or a comment may mention the names too. The header is as wide and as full as the data, and right above it.
    const fit = (row: Row): number =>
      8 * Number(namesOf(row).length === width) +
      4 * Number(!row.isComment) +
      2 * Number(row.filled > width / 2 || row.filled === matches.at(-1)!.filled) +
      Number(rows[rows.indexOf(row) + 1]?.line === row.next.line);
    const header = matches.reduce<Row | null>((best, row) => (!best || fit(row) > fit(best) ? row : best), null);
    if (!header) continue;
    const above = rows.slice(0, rows.indexOf(header));
    // Ways such as "2" may be the numbers of columns, which a row of data has too.
    const areNumbers = wanted.every((name) => /^[1-9]\d*$/.test(name) && Number(name) <= width);
    const isData = (): boolean =>
      above.some((row) => !row.isComment && row.filled >= header.filled) ||
      looksLikeData(header, rows.slice(above.length + 1));
    if (areNumbers && !request.header && isData()) continue;
    if (above.some((row) => !row.isComment && (row.filled >= header.filled || matches.includes(row))))
      warnOfSkipped(above, warn);
    return underHeader(header, namesOf(header), sample, request);
  }
  checkForLists(samples, request);
  return guessHeader(samples[0], request);
}

function isNamed(cell: string, wanted: string): boolean {
  return cell.toLowerCase() === wanted || untyped(cell).toLowerCase() === wanted;
}

/** A header's cells, without the sign by which NumPy, Netzschleuder and others make a comment of it. */
function namesIn({cells}: Row, delimiter: string, wanted: readonly string[] = []): string[] {
  const [first = "", ...rest] = cells;
  if (delimiter === " " && /^([#%]|\/\/)$/.test(first)) return rest;
  if (wanted.includes(first.toLowerCase())) return cells;
  const bare = first.replace(/^([#%]|\/\/)/, "");
  return [wanted.includes(bare.toLowerCase()) || /^ +\S/.test(bare) ? bare.trimStart() : first, ...rest];
}

/** The data starts below a header, which gets a name more if the rows start with theirs. */
function underHeader(header: Row, names: readonly string[], sample: Sample, request: Request): Top {
  const {warn} = request;
  const rowNames = header === sample.data[0] ? sample.rowNames : undefined;
  const settle = `to settle it, name all the columns with ${advice("columns")} and ${advice("header", true)}`;
  if (rowNames === "likely")
    warn(`took the first field of each row for R's row names, since the header is a field short; ${settle}`);
  if (rowNames === "possible")
    warn(`the rows have an empty field more than the header, so they may start with R's row names; ${settle}`);
  const all = rowNames && rowNames !== "possible" ? ["", ...names] : names;
  const below = sample.data.filter(({line}) => line > header.line);
  const more = below.slice(0, request.header ? 0 : countSubheaders(all, below));
  if (more.length > 0)
    warn(
      `took ${linesText(more.map(({line}) => line))} for more of the header: ${quote(more[0].cells.join(" ").trim())}; if that is data, use ${advice("header", true)}`
    );
  return {sample, names: all, header, data: (more.at(-1) ?? header).next};
}

/** Lists on lines would pass for a table with titles, or for one column. Padded to one width, they may be a table. */
function checkForLists(samples: readonly Sample[], {header, delimiter, warn}: Request): void {
  const isOneColumn = samples[0].data.every(({cells}) => cells.length === 1);
  const lists = (isOneColumn && !delimiter ? samples : [samples[0]]).find(({data}) =>
    looksLikeLists(data.filter((row) => !isMarkedRow(row)))
  );
  if (header || !lists) return;
  const doubt = `its lines differ in length, and the first is no header; ${asLists()}`;
  if (lists.agreement === 1) warn(doubt);
  else throw new Error(`${doubt}. If it is a table, use ${advice("header", true)}`);
}

/** With no names to look for, the header is the first row that is about as full as the data. */
function guessHeader(sample: Sample, request: Request): Top {
  const {header: isCertain, delimiter: given, hasRowNames, warn} = request;
  const {delimiter, rows, width} = sample;
  const full = commonest(rows.map((row) => row.filled)).value;
  // One that is a name short is the header all the same, and the rows below it will be refused.
  const isHeader = ({isComment, isBroken, cells, filled}: Row): boolean =>
    !isComment &&
    !isBroken &&
    cells.length >= width - 1 &&
    filled + Number(hasRowNames === true && width === 2 && cells[0] === "") >= Math.min(full, Math.max(2, full - 1));
  const header = sample.rowNames ? sample.data[0] : (rows.find(isHeader) ?? rows[0]);
  if (!header) throw new Error("it has no header");
  if (header.isBroken) throw new Error(`line ${header.line}: a quote in the header is not closed; ${noQuote()}`);
  warnOfSkipped(rows.slice(0, rows.indexOf(header)), warn);
  if (delimiter === " " && !given) warn(`took spaces for the delimiter; if they are not, use ${advice("delimiter")}`);
  const rest = sample.data.slice(sample.data.indexOf(header) + 1);
  const commented = hasRowNames || topsNumbers(header, rest) ? undefined : commentAbove(header, rest, sample, warn);
  if (commented) return {sample, ...commented, data: header};
  if (!isCertain && !sample.rowNames && header.cells.length === width && looksLikeData(header, rest)) {
    warn(
      `took line ${header.line} for data, since it is like the rows below; if it is the header, use ${advice("header", true)}, and if it is data, name the columns with ${advice("columns")}`
    );
    return {sample, names: numberedNames(width), data: header};
  }
  if (!isCertain && hasNumbers(header)) {
    warn(
      `took line ${header.line} for the header, though it has numbers; if it is data, name the columns with ${advice("columns")}, or use ${advice("header", false)}`
    );
  }
  const lacksCorner = hasRowNames && !sample.rowNames && header.cells.length === width - 1;
  return underHeader(header, lacksCorner ? ["", ...header.cells] : header.cells, sample, request);
}

/** The comment right above the first row, if it has a name for each column, and that row is likelier to be data. */
function commentAbove(
  first: Row,
  rest: readonly Row[],
  {rows, delimiter, width}: Sample,
  warn: Request["warn"]
): Pick<Top, "header" | "names"> | undefined {
  const header = rows[rows.indexOf(first) - 1];
  if (!header?.isComment || header.next.line !== first.line) return undefined;
  const names = namesIn(header, delimiter);
  if (names.length !== width || !names.every((name) => /^[\p{L}_][^:=]*$/u.test(name))) return undefined;
  const isUsual = (names.some(isUsualName) || names[0] === "index") && !first.cells.some(isUsualName);
  const isData = hasNumbers(first) || looksLikeData(first, rest);
  if (!isData && !(isUsual && names.slice(0, 2).every(isUsualName))) return undefined;
  if (!isUsual)
    warn(`took the comment on line ${header.line} for the header; if it is none, use ${advice("header", false)}`);
  return {header, names};
}

function numberedNames(length: number): string[] {
  return Array.from({length}, (_, i) => `column${i + 1}`);
}

/** The names are given or made up. A header is passed over if the option says so, or if it has those very names. */
export function withoutNames(samples: readonly Sample[], head: Head, request: Request, hasSizeLine: boolean): Top {
  const {columns, header: hasHeader, skip, comment, warn} = request;
  const sample = samples.find(({width}) => width === columns?.length) ?? samples[0];
  const {rows} = sample;
  const names = columns ?? numberedNames(hasSizeLine ? (rows.at(-1)?.cells.length ?? 0) : sample.width);
  const numeric = numericColumns(rows, names.length);
  const mayBeComment = (row: Row): boolean => comment === undefined && !hasHeader && isMarkedRow(row);
  const isTitle = (row: Row): boolean =>
    row.isComment ||
    (mayBeComment(row) && numeric.includes(0)) ||
    (row.cells.length < names.length && ((row.filled === 1 && skip === undefined) || mayBeComment(row)));
  const first = rows.find((row) => !isTitle(row)) ?? rows.find((row) => !row.isComment);
  const above = first ? rows.slice(0, rows.indexOf(first)) : rows;
  warnOfSkipped(
    above.filter((row) => !mayBeComment(row)),
    warn
  );
  // A comment with as many fields as a row may be one, unless it has a bare sign or words where the rows have numbers.
  const mayBeRow = ({cells}: Row): boolean =>
    cells.length === names.length &&
    !(numeric.includes(0) && /^([#%]|\/\/)$/.test(cells[0])) &&
    numeric.every((at) => at === 0 || isNumber(cells[at]));
  const doubtful = above.find((row) => mayBeComment(row) && (mayBeRow(row) || !(row.isComment || numeric.includes(0))));
  if (doubtful)
    warn(`took line ${doubtful.line} for a comment: ${quote(doubtful.text)}; to settle it, use ${advice("comment")}`);
  if (!first) return {sample, names, data: rows.at(-1)?.next ?? head};

  const hasNames =
    first.cells.length === names.length && names.every((name, i) => isNamed(first.cells[i], name.toLowerCase()));
  // Where a comment is followed by numbers, the comment was the header.
  const isCommented = above.at(-1)?.isComment && numeric.length > 0 && numeric.every((at) => isNumber(first.cells[at]));
  const isHeader = hasSizeLine || (hasHeader === undefined ? hasNames : hasHeader && !isCommented);
  return isHeader ? {sample, names, header: first, data: first.next} : {sample, names, data: first};
}

function isMarkedRow({isComment, text}: Row): boolean {
  return isComment || isMarked(text);
}

/** The columns that hold only numbers, apart from comments and a first row, which may be a header. */
function numericColumns(rows: readonly Row[], width: number): number[] {
  const data = rows.filter((row) => !isMarkedRow(row) && row.cells.length === width);
  const below = data.length > 1 ? data.slice(1) : data;
  return below.length === 0
    ? []
    : [...below[0].cells.keys()].filter((at) => below.every(({cells}) => isNumber(cells[at])));
}

function warnOfSkipped(rows: readonly Row[], warn: Request["warn"]): void {
  const skipped = rows.filter((row) => !row.isComment);
  if (skipped.length > 0)
    warn(
      `took ${counted(skipped.length, "line")} at the top for a title, from line ${skipped[0].line}: ${quote(skipped[0].cells.join(" "))}; to settle it, use ${advice("skip")}`
    );
}
