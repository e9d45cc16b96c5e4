import {spellsNumber} from "../../base/text.js";
import {asNumbers, type Column, isCoded, NOT_A_NUMBER} from "../../table/column.js";
import type {Contents, Request} from "../contents.js";
import {isCode} from "../../base/numerals.js";

const MISSING = "__HIVE_DEFAULT_PARTITION__";

/** A piece of a table, with a column of text for each of its folders such as year=2024, unless it has that column. */
export function withHiveColumns(contents: Contents, path: string): Contents {
  const {columns, length} = contents.table;
  const added = keysIn(path)
    .filter(([name]) => !columns.has(name))
    .map(([name, value]): [string, Column] => {
      // DuckDB has written NULL.
      const labels = [MISSING, "NULL"].includes(value) ? [] : [value];
      return [name, {codes: new Int32Array(length).fill(labels.length - 1), labels, toNumber: fromFolder}];
    });
  if (added.length === 0) return contents;
  const hasTextIds = contents.hasTextIds || contents.dialect !== undefined;
  return {...contents, dialect: undefined, hasTextIds, table: contents.table.with([...columns, ...added])};
}

/** As in delimited text, such a column holds numbers if all its values are, unless it is a way or has codes like 007. */
export function withHiveNumbers(contents: Contents, path: string, {idColumns}: Request): Contents {
  const columns = new Map(contents.table.columns);
  const ids = idColumns([...columns.keys()]);
  for (const [name] of keysIn(path)) {
    const column = columns.get(name)!;
    if (ids.includes(name) || !isCoded(column) || !column.toNumber) continue;
    if (column.labels.every((label) => spellsNumber(String(label)) && !isCode(String(label), Number(label))))
      columns.set(name, asNumbers(column));
  }
  return {...contents, table: contents.table.with(columns)};
}

function fromFolder(label: string): number | string {
  return spellsNumber(label) ? Number(label) : NOT_A_NUMBER;
}

function keysIn(path: string): [name: string, value: string][] {
  return [...path.matchAll(/(?<=^|\/)([^/=]+)=([^/]*)\//g)].map(([, name, value]) => [
    unescaped(name),
    unescaped(value)
  ]);
}

/** A % that starts no escape is text. */
function unescaped(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}
