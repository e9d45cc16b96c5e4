import {advice} from "../base/advice.js";
import {quote, spellsNumber, textOf} from "../base/text.js";
import {NodeSet} from "../network/nodes.js";
import {cell, cells, type Column, columnOf, encode, isCoded} from "../table/column.js";
import {Source} from "../table/source.js";
import type {Contents, Request} from "./contents.js";
import {ONE_MODE, TWO_MODE, type Way, withWays} from "./graphs/ways.js";
import {countWithoutTotals} from "./totals.js";

/** What to ask of a matrix's file: its first column has the rows' names, and those of its columns may be numbers. */
export function matrixRequest<T extends Request>(request: T): T {
  const header = request.header ?? (request.columns ? undefined : true);
  return {...request, header, hasRowNames: true, expected: [], idColumns: (names) => names.slice(0, 1)};
}

/** A link for each cell that is not 0 or empty. Two `ways` name the rows and the columns. */
export function fromMatrix(table: Source, request: Request): Contents {
  const {rowIds, columnIds, body} = sidesOf(table, request);
  const readers = body.map(valueReader);
  const totals: string[] = [];
  const warn = (message: string): void => void totals.push(message);
  rowIds.length = countWithoutTotals("row", rowIds, body.length, (row, column) => readers[column](row), warn);
  columnIds.length = countWithoutTotals(
    "column",
    columnIds,
    rowIds.length,
    (column, row) => readers[column](row),
    warn
  );
  readers.length = columnIds.length;
  const [rows, columns, values]: [number[], number[], unknown[]] = [[], [], []];
  for (let row = 0; row < rowIds.length; row++) {
    readers.forEach((read, column) => {
      const value = read(row);
      if (value === 0) return;
      rows.push(row);
      columns.push(column);
      values.push(value);
    });
  }
  const {place} = table;
  const where = (link: number): string => `${place(rows[link])}, under ${quote(columnIds[columns[link]])}`;
  const text = values.findIndex((value) => typeof value !== "number");
  const isTicked = text >= 0 && values.every((value) => /^[x*+y✓✔•]$|^yes$/i.test(String(value)));
  if (text >= 0 && !isTicked)
    request.warn(
      `${where(text)}: ${quote(values[text])} is no number, but gives a link; if it is none, empty the cell`
    );
  for (const message of totals) request.warn(message);

  const ways = waysFor(request.ways, areSameIds(rowIds, columnIds));
  const sets = [rowIds, columnIds].map((ids, i) => new NodeSet(ways[i], ids));
  const sides = [rows, columns].map((ends, i): Way => [ways[i], sets[i], Int32Array.from(ends)]);
  const weights = new Map([["w", columnOf(isTicked ? values.fill(1) : values)]]);
  const links = withWays(sides, new Source(weights, rows.length, table.warnings, where));
  return {...links, ways, modes: ways === ONE_MODE ? {node: [...ways]} : {}};
}

/** The usual names keep their sides, in whichever order they are asked for. */
function waysFor(asked: readonly string[] = [], isSquare: boolean): readonly string[] {
  const own: (readonly string[])[] = isSquare ? [ONE_MODE, TWO_MODE] : [TWO_MODE, ONE_MODE];
  const usual = own.find((ways) => asked.every((way) => way === "w" || ways.includes(way)));
  return usual ?? (asked.length === 2 && !asked.includes("w") ? asked : own[0]);
}

/** The names of the rows and of the columns, and the cells. Without a header, names are numbers from 1. */
function sidesOf(table: Source, {header, columns}: Request): {rowIds: string[]; columnIds: string[]; body: Column[]} {
  const [names, all] = [[...table.columns.keys()], [...table.columns.values()]];
  if (all.length < 2) throw new Error("a matrix needs a column of names, and one or more of cells");
  const numbered = (length: number): string[] => Array.from({length}, (_, i) => String(i + 1));
  const firsts = cells(all[0]).map(textOf);
  const isUnnamed = header === false && !columns;
  if (isUnnamed && firsts.every((text) => text === "" || spellsNumber(text)))
    return {
      rowIds: numbered(table.length),
      columnIds: numbered(all.length),
      body: all.with(0, columnOf(firsts.map(Number)))
    };
  const seen = new Set<string>();
  firsts.forEach((name, row) => {
    if (name === "" || seen.size === seen.add(name).size)
      throw new Error(
        `${table.place(row)} has ${name ? `the name ${quote(name)} again` : "no name"}; a matrix's first column must name its rows. For one without any names, use ${advice("header", false)}`
      );
  });
  return {rowIds: firsts, columnIds: isUnnamed ? numbered(all.length - 1) : names.slice(1), body: all.slice(1)};
}

/** A cell's number, with 0 for a missing one; or else the cell as it is. */
function valueReader(column: Column): (row: number) => unknown {
  if (!isCoded(column)) return (row) => column.values[row] || 0;
  const values = column.labels.map((label) => {
    const text = textOf(label);
    if (/^(|false|no|-)$/i.test(text)) return 0;
    if (/^true$/i.test(text)) return 1;
    const number = typeof label === "string" ? column.toNumber?.(text) : spellsNumber(text) ? Number(text) : text;
    return typeof number === "number" ? number || 0 : label;
  });
  return (row) => values[column.codes[row]] ?? 0;
}

function areSameIds(rows: readonly string[], columns: readonly string[]): boolean {
  const known = new Set(columns);
  return rows.length === known.size && rows.every((id) => known.has(id));
}

/**
 * A warning if a table looks like a matrix: a column of distinct names, and then only numbers. Tables of measures have
 * that too, so the columns must be named as the rows are, or many cells must be 0 or empty.
 */
export function matrixWarnings({columns, length}: Source): string[] {
  const [[corner, ...names], [first, ...body]] = [[...columns.keys()], [...columns.values()]];
  const isBlank = (column: Column): boolean => isCoded(column) && column.labels.length === 0;
  if (body.length < 3 || length < 2 || body.some((column) => isCoded(column) && !isBlank(column))) return [];
  const {labels} = encode(first);
  if (labels.length !== length) return [];
  let [zeros, ones] = [0, 0];
  for (const column of body) {
    for (let row = 0; row < length; row++) {
      const value = cell(column, row);
      zeros += Number(!value);
      ones += Number(value === 1);
    }
  }
  const size = length * body.length;
  const hasBareCorner = corner === "column1" && labels.some((label) => !spellsNumber(textOf(label)));
  const isSparse = zeros >= size / 3 && (hasBareCorner || body.length >= 8);
  if (!isSparse && zeros + ones < size && !areSameIds(labels.map(textOf), names)) return [];
  return [`it looks like a matrix; for a link from each cell that is not 0, use ${advice("format", "matrix")}`];
}
