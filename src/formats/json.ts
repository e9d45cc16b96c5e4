import {advice} from "../base/advice.js";
import {areSame} from "../base/arrays.js";
import {isRecord} from "../base/errors.js";
import {inAnyCase, listed, quote} from "../base/text.js";
import {Source, type TableLike, toSource} from "../table/source.js";
import type {Contents, Request} from "./contents.js";
import {fromCytoscape} from "./graphs/json/cytoscape.js";
import {isHif, readHif} from "./graphs/json/hif.js";
import {isNodeLink, readNodeLink} from "./graphs/json/node-link.js";
import type {Chunks} from "./host.js";
import {readText} from "./input/chunks.js";
import {parseJson, withNumericText} from "./json-text.js";
import {checkLimit, checkRecords} from "./limits.js";
import {isMwnets, readMwnets} from "./mwnets/read.js";
import {findPart} from "./parts/choice.js";

/** An MWnets file, a graph, an array of rows, or an object of columns. */
export async function readJson(chunks: Chunks, request: Request): Promise<Contents> {
  const text = await readText(chunks);
  // Warehouses call their JSON Lines .json. In one document, no line that ends an object is followed by a "{".
  if (/^\s*\{[^\n\r]*\}\s*[\n\r]\{/.test(text)) return fromLines(text);
  const document = parseJson(text);
  const value = request.part === undefined ? document : partOf(document, request.part);
  if (isMwnets(value)) return readMwnets(value, request);
  return (namesColumns(value, request) ? null : asGraph(value, request)) ?? {table: asTable(value, request)};
}

/** Parts are numbered among the keys that hold arrays or objects. */
function partOf(document: unknown, part: string | number): unknown {
  const entries = isRecord(document) ? Object.entries(document) : [];
  const parts = entries.filter(([, value]) => Array.isArray(value) || isRecord(value));
  const keys = parts.map(([key]) => key);
  return parts[findPart("part", keys, part)][1];
}

/** The arrays of objects under the keys of an object. */
function tablesIn(value: object): [string, unknown[]][] {
  return Object.entries(value).filter(([, rows]) => Array.isArray(rows) && isRecord(rows[0]));
}

/** Whether the user names columns of a file's only table, and so wants that rather than the graph that it may be. */
function namesColumns(value: unknown, {expected}: Request): boolean {
  const tables = isRecord(value) ? tablesIn(value).map(([, rows]) => rows) : Array.isArray(value) ? [value] : [];
  const isColumn = (name: string): boolean =>
    tables[0].some((row) => isRecord(row) && inAnyCase(name, Object.keys(row)));
  return tables.length === 1 && expected.length > 0 && expected.every(isColumn);
}

function asGraph(value: unknown, request: Request): Contents | null {
  if (isRecord(value) && isHif(value)) return readHif(value, request);
  const graph = isRecord(value) && isNodeLink(value) ? value : fromCytoscape(value);
  return graph && readNodeLink(graph, request);
}

function asTable(value: unknown, {warn}: Request): Source {
  if (Array.isArray(value)) return fromRecords(value);
  if (!isRecord(value)) throw new Error(`it holds ${quote(value)}, not a table`);
  const frame = fromPandas(value);
  if (frame) return fromRecords(frame);
  const values = Object.values(value);
  const tables = tablesIn(value);
  if (tables.length === 0 && values.every(Array.isArray)) {
    checkLimit("columns", values.length);
    return toSource(value as TableLike, "the file");
  }
  if (tables.length === 1) {
    warn(`took the rows under the key ${quote(tables[0][0])}`);
    return fromRecords(tables[0][1]);
  }
  if (!values.some((inner) => Array.isArray(inner) || isRecord(inner))) return fromRecords([value]);
  throw new Error(
    `it is not an MWnets file, a graph, an array of rows or an object of columns; its keys are ${listed(Object.keys(value))}. Name the one that holds the rows with ${advice("part")}; or from pandas, write it with orient="records"`
  );
}

/** The rows of a data frame that pandas wrote by columns (its default), by index, or split. */
function fromPandas(value: Record<string, unknown>): object[] | null {
  const {columns, data} = value;
  const entries = Object.entries(value);
  if (Array.isArray(columns) && Array.isArray(data) && entries.every(([key]) => /^(columns|index|data)$/.test(key))) {
    const fits = (row: unknown): boolean => Array.isArray(row) && row.length === columns.length;
    if (data.every(fits) && new Set(columns.map(String)).size === columns.length)
      return data.map((row: unknown[]) => Object.fromEntries(columns.map((name, i) => [name, row[i]])));
  }
  if (entries.length === 0 || !entries.every(([, inner]) => isRecord(inner))) return null;
  const inner = entries.map(([, own]) => own as Record<string, unknown>);
  const index = Object.keys(inner[0]);
  const [isOuter, isInner] = [Object.keys(value), index].map((keys) => keys.every((key) => /^\d+$/.test(key)));
  if (isOuter === isInner || inner.some((own) => !areSame(Object.keys(own), index))) return null;
  return isOuter ? inner : index.map((row) => Object.fromEntries(entries.map(([name], i) => [name, inner[i][row]])));
}

/** One object on each line. */
export async function readJsonLines(chunks: Chunks): Promise<Contents> {
  const text = await readText(chunks);
  return /^\s*\[\s*\{/.test(text) ? {table: fromRecords(parseJson(text) as unknown[])} : fromLines(text);
}

function fromLines(text: string): Contents {
  const lines: number[] = [];
  const rows = text.split(/\r\n?|\n/).flatMap((line, i) => {
    if (/^\s*($|\/\/|```)/.test(line)) return [];
    const row = parseJson(line, i + 1);
    if (!isRecord(row)) throw new Error(`line ${i + 1} is ${quote(row)}, not an object`);
    lines.push(i + 1);
    return [row];
  });
  const {columns, length} = fromRecords(rows);
  return {table: new Source(columns, length, [], (row) => `line ${lines[row]}`)};
}

function fromRecords(rows: unknown[]): Source {
  checkRecords(rows);
  const table = toSource(rows as TableLike, "the file");
  return table.with([...table.columns].map(([name, column]) => [name, withNumericText(column)]));
}
