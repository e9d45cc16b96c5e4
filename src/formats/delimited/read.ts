import {advice} from "../../base/advice.js";
import {freeName, quote} from "../../base/text.js";
import {type Column, isCoded} from "../../table/column.js";
import {Source} from "../../table/source.js";
import type {Contents, Request} from "../contents.js";
import type {Chunks} from "../host.js";
import {peek} from "../input/chunks.js";
import {checkLimit} from "../limits.js";
import {allRows} from "./all-rows.js";
import {textColumn, typedColumn} from "./columns.js";
import {doubtsAboutRows, mergedRows, quotedCell} from "./doubts.js";
import type {Interner} from "./fields/interner.js";
import {findLayout} from "./layout.js";
import {withoutLines} from "./lines.js";
import {checkTextOptions} from "./options.js";
import type {Rows} from "./rows.js";
import {strayLines} from "./strays.js";

/** Reads delimited UTF-8 text chunk by chunk. */
export async function readDelimited(input: Chunks, request: Request): Promise<Contents> {
  checkTextOptions(request);
  const {decimal, skip = 0, warn} = request;
  const {head, isAll, chunks} = await peek(skip > 0 ? withoutLines(input, skip) : input, 1 << 20);
  const layout = findLayout({bytes: head, isAll, start: 0, line: skip + 1}, request);
  checkLimit("columns", layout.names.length);
  const rows = await allRows(chunks, layout, request);

  const {delimiter} = layout;
  const {quoting} = rows;
  const named = nameColumns(layout.names, rows, warn);
  const ids = request.idColumns([...named.keys()]);
  const columns = new Map<string, Column>();
  for (const [name, fields] of named) {
    const conventions = {
      delimiter,
      quoting,
      decimal,
      warn: (message: string) => warn(`column ${quote(name)}: ${message}`)
    };
    columns.set(name, ids.includes(name) ? textColumn(fields, quoting) : typedColumn(fields, conventions));
  }
  const table = new Source(columns, rows.length, [], placer(rows.jumps));
  if (quoting === "none" && rows.badRow) checkUnquoted(table, delimiter, rows.badRow, warn);
  for (const doubt of [
    ...rows.warnings,
    ...strayLines(
      table,
      [...named.values()][0],
      layout.header || request.columns ? request : {...request, header: false}
    ),
    ...doubtsAboutRows(table, request),
    ...(rows.spansLines ? mergedRows(table, ids, delimiter) : [])
  ])
    warn(doubt);
  const cells = [...named].map(([name, fields]) => [name, layout.header?.[rows.fields.indexOf(fields)] ?? name]);
  const header = layout.header ? Object.fromEntries(cells) : null;
  // The extension is for the caller to fill in, who knows the file's name.
  const dialect = {extension: "", delimiter, header, quote: quoting !== "none", lineEnd: layout.lineEnd};
  return {table, dialect, decimal: decimal ?? (delimiter === ";" ? "either" : undefined)};
}

/** Quotes were read as text from some row on. That holds for the rows above too, unless they needed their quotes. */
function checkUnquoted(
  table: Source,
  delimiter: string,
  {line, error}: NonNullable<Rows["badRow"]>,
  warn: Request["warn"]
): void {
  const neededQuotes = (label: unknown): boolean => /[\r\n]/.test(label as string) || String(label).includes(delimiter);
  if ([...table.columns.values()].some((column) => isCoded(column) && column.labels.some(neededQuotes))) throw error;
  const kept = quotedCell(table);
  if (kept)
    warn(
      `${kept} keeps its quotes, since line ${line} has a stray one; to settle it, use ${advice("quote", true)} or ${advice("quote", false)}`
    );
}

function placer(jumps: readonly [number, number][]): (row: number) => string {
  return (row) => {
    const [from, line] = jumps.findLast(([first]) => first <= row)!;
    return `line ${line + row - from}`;
  };
}

/** A column with neither a name nor a value is dropped. One with only values, or with a taken name, gets a name. */
function nameColumns(names: readonly string[], {fields, quoting}: Rows, warn: Request["warn"]): Map<string, Interner> {
  const named = new Map<string, Interner>();
  const given = new Set(names);
  names.forEach((name, i) => {
    if (name === "" && fields[i].count <= 1 && textColumn(fields[i], quoting).labels.every((label) => !label)) return;
    const free = freeName(
      name || `column${i + 1}`,
      (taken) => named.has(taken) || (taken !== name && given.has(taken))
    );
    if (name !== "" && free !== name)
      warn(`two columns are named ${quote(name)}; column ${i + 1} is now ${quote(free)}`);
    named.set(free, fields[i]);
  });
  return named;
}
