import {advice} from "../base/advice.js";
import {total} from "../base/arrays.js";
import {quote, spellsNumber, textOf} from "../base/text.js";
import {hasNodeWord} from "../network/guess.js";
import {NodeSet} from "../network/nodes.js";
import {isTotalName} from "../network/subtotals.js";
import {truthOf} from "../network/yes-no.js";
import {cells, type Column, columnOf, encode, isCoded} from "../table/column.js";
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
  if (text >= 0)
    request.warn(
      `${where(text)}: ${quote(values[text])} is no number, but gives a link; if it is none, empty the cell`
    );
  for (const message of totals) request.warn(message);

  const ways = waysFor(request.ways, areSameIds(rowIds, columnIds));
  const sets = [rowIds, columnIds].map((ids, i) => new NodeSet(ways[i], ids));
  const sides = [rows, columns].map((ends, i): Way => [ways[i], sets[i], Int32Array.from(ends)]);
  const weights = new Map([["w", columnOf(values)]]);
  const links = withWays(sides, new Source(weights, rows.length, table.warnings, where));
  return {...links, ways, modes: ways === ONE_MODE ? {node: [...ways]} : {}};
}

/** The usual names keep their sides, in whichever order they are asked for. */
function waysFor(asked: readonly string[] = [], isSquare: boolean): readonly string[] {
  const own: (readonly string[])[] = isSquare ? [ONE_MODE, TWO_MODE] : [TWO_MODE, ONE_MODE];
  const usual = own.find((ways) => asked.every((way) => way === "w" || ways.includes(way)));
  return usual ?? (asked.length === 2 && !asked.includes("w") ? asked : own[0]);
}

/** The names of the rows and of the columns, and the cells. Rows and columns that have no names are numbered from 1. */
function sidesOf(table: Source, request: Request): {rowIds: string[]; columnIds: string[]; body: Column[]} {
  const [names, all] = [[...table.columns.keys()], [...table.columns.values()]];
  if (all.length < 2) throw new Error("a matrix needs a column of names, and one or more of cells");
  const numbered = (length: number): string[] => Array.from({length}, (_, i) => String(i + 1));
  const firsts = cells(all[0]).map(textOf);
  const seen = new Set<string>();
  const stray = firsts.findIndex((name) => name === "" || seen.size === seen.add(name).size);
  const isHeadless = request.header === false && !request.columns;
  const areCells = firsts.every((text) => spellsNumber(text) || markOf(text) !== undefined);
  if (isHeadless && areCells) return {rowIds: numbered(table.length), columnIds: numbered(all.length), body: all};
  if (stray < 0)
    return {rowIds: firsts, columnIds: isHeadless ? numbered(all.length - 1) : names.slice(1), body: all.slice(1)};

  const fault = `${table.place(stray)} has ${firsts[stray] ? `the name ${quote(firsts[stray])} again` : "no name"}`;
  if (!areCells || hasNodeWord(names[0]))
    throw new Error(`${fault}; a matrix's first column must name its rows, each in its own way`);
  // A header that is really the first row of cells gives such names as 1, 0, 1_2 and column4.
  if (names.every((name) => /^(column)?[\d.]+$/.test(name.split("_")[0]) || markOf(name.split("_")[0]) !== undefined))
    throw new Error(`${fault}; for a matrix without any names, use ${advice("header", false)}`);
  request.warn(`numbered the rows, and took the first column, ${quote(names[0])}, for cells, since its values repeat`);
  return {rowIds: numbered(table.length), columnIds: names, body: all};
}

/** The 1 or 0 that a tick, a dash, an empty cell or a word such as "yes" stands for. */
function markOf(text: string): number | undefined {
  if (/^([x*+y✓✔•]|-?)$/i.test(text)) return Number(text !== "" && text !== "-");
  const truth = truthOf(text);
  return truth === undefined ? undefined : Number(truth);
}

/** A cell's number, with 0 for a missing one; or else the cell as it is. */
function valueReader(column: Column): (row: number) => unknown {
  if (!isCoded(column)) return (row) => column.values[row] || 0;
  const values = column.labels.map((label) => {
    const text = textOf(label);
    const number = markOf(text) ?? column.toNumber?.(text) ?? (spellsNumber(text) ? Number(text) : text);
    return typeof number === "number" ? number || 0 : label;
  });
  return (row) => values[column.codes[row]] ?? 0;
}

function areSameIds(rows: readonly string[], columns: readonly string[]): boolean {
  const known = new Set(columns);
  return rows.length === known.size && rows.every((id) => known.has(id));
}

/** So many rows are enough to tell what a table's cells are like. */
const SAMPLE = 2000;

/**
 * A warning if a table looks like a matrix: only marks or 0 and 1, or a column of distinct names and then only numbers.
 * Tables of measures have that too, so the columns must be named as the rows are, or many cells must be 0 or empty.
 * Where the ways were guessed, which does no good for either kind, it is enough that the columns are of like size.
 */
export function matrixWarnings({columns, length}: Source, isGuess = false): string[] {
  const [[corner, ...names], [first, ...body]] = [[...columns.keys()], [...columns.values()]];
  const holdsCells = (column: Column): boolean =>
    !isCoded(column) || column.labels.every((label) => markOf(textOf(label)) !== undefined);
  if (body.length < (isGuess ? 2 : 3) || length < 2 || !body.every(holdsCells)) return [];
  const sampleOf = (column: Column): number[] => {
    const read = valueReader(column);
    return Array.from({length: Math.min(length, SAMPLE)}, (_, row) => read(row) as number);
  };
  const samples = body.map(sampleOf);
  const values = samples.flat();
  const isFlag = (value: number): boolean => value === 0 || value === 1;
  const areFlags = values.every(isFlag) && !names.some(hasNodeWord);
  const isSparse = total(values, (value) => Number(value === 0)) >= values.length / 3;

  const looksLikeOne = (): boolean => {
    if (holdsCells(first) && (areFlags ? sampleOf(first).every(isFlag) : isSparse && body.length >= 8)) return true;
    const {labels} = encode(first);
    if (labels.length !== length) return false;
    const hasWords = labels.some((label) => !spellsNumber(textOf(label)));
    const hasBareCorner = corner === "column1" && hasWords;
    if (areFlags || (isSparse && (hasBareCorner || body.length >= 8))) return true;
    if (areSameIds(labels.map(textOf), names)) return true;
    const sums = samples.map((sample) => total(sample));
    const spread = Math.max(...sums) / Math.min(...sums);
    const areAlike = values.every((value) => value >= 0) && spread <= (body.length > 2 ? 10 : 3);
    const areCounts = hasBareCorner || values.every(Number.isInteger) || names.every(spellsNumber);
    return isGuess && hasWords && areCounts && (areAlike || names.some(isTotalName)) && !names.some(hasNodeWord);
  };
  return looksLikeOne()
    ? [`it looks like a matrix; for a link from each cell that is not 0, use ${advice("format", "matrix")}`]
    : [];
}
