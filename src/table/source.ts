import type {Vector} from "apache-arrow";
import type {ColumnTable} from "arquero";
import {isRecord} from "../base/errors.js";
import {counted, quote} from "../base/text.js";
import {type Column, columnOf, type Columns, isCoded, lengthOf, take} from "./column.js";
import {fromIndexed, fromVector, type Indexed, withExtension} from "./from-arrow.js";
import {type ColumnType, declaredBy, declaredFor} from "./types.js";
import {extensionOf, type Field} from "./values.js";

/** An Arrow table, from apache-arrow or Flechette. */
export interface ArrowTable {
  readonly schema: {readonly fields: readonly {readonly name: string; readonly type: unknown}[]};
  getChildAt(index: number): unknown;
}

/** An Arquero table, an Arrow table, an array of objects or an object of columns. */
export type TableLike =
  ColumnTable | ArrowTable | Iterable<object> | {readonly [name: string]: ArrayLike<unknown> | Vector};

/** A table in the one shape that networks are built from. */
export class Source {
  constructor(
    readonly columns: Columns,
    readonly length: number,
    readonly warnings: readonly string[] = [],
    /** Where a user finds a row: "row 3", or "line 5". */
    readonly place: (row: number) => string = (row) => `row ${row + 1}`
  ) {
    if (columns.has("__proto__")) throw new Error('a column cannot be named "__proto__"; rename it');
  }

  /** The same rows with other columns. */
  with(columns: Iterable<readonly [string, Column]>): Source {
    return new Source(new Map(columns), this.length, this.warnings, this.place);
  }
}

/** By vector, since the tables that Arquero's verbs return share their columns. */
const spelt = new WeakMap<object, Column>();

/** Notes how a file spelt the numbers in a table's columns, which `toSource` then gives back with them. */
export function withSpellings(table: ColumnTable, columns: Columns): ColumnTable {
  for (const [name, column] of columns) if (!isCoded(column) && column.spelling) spelt.set(table.column(name)!, column);
  return table;
}

export function toSource(table: TableLike | Source, what: string): Source {
  if (table instanceof Source) return table;
  if (typeof table !== "object" || table === null || table instanceof Promise) {
    const found = table instanceof Promise ? "a promise; await it" : quote(table);
    throw new Error(`${what} must be an Arquero table, an Arrow table, rows or columns, not ${found}`);
  }
  if (isArquero(table)) {
    const rows = table.isFiltered() || table.isOrdered() ? table.indices() : null;
    return fromColumns(
      table.columnNames().map((name) => [name, table.column(name)]),
      what,
      rows
    );
  }
  if (isArrow(table))
    return fromColumns(
      table.schema.fields.map((field, i) => [
        field.name,
        withExtension(table.getChildAt(i), field as Field),
        extensionOf(field as Field) ? undefined : declaredBy(field.type)
      ]),
      what
    );
  return Symbol.iterator in table
    ? fromRows([...(table as Iterable<object>)], what)
    : fromColumns(Object.entries(table), what);
}

export function isArquero(table: object): table is ColumnTable {
  return typeof (table as ColumnTable).columnNames === "function";
}

function isArrow(table: object): table is ArrowTable {
  return typeof (table as ArrowTable).getChildAt === "function";
}

export function fromRows(
  rows: readonly unknown[],
  what: string,
  isWanted: (name: string) => boolean = () => true
): Source {
  const names = new Set<string>();
  rows.forEach((row, i) => {
    if (!isRecord(row)) throw new Error(`row ${i + 1} of ${what} is ${quote(row)}, not an object`);
    for (const name in row) names.add(name);
  });
  // A row that lacks a key such as "constructor" must not inherit a value for it.
  const read = (row: Record<string, unknown>, name: string): unknown =>
    name in Object.prototype && !Object.hasOwn(row, name) ? null : row[name];
  const records = rows as Record<string, unknown>[];
  return new Source(
    new Map([...names].filter(isWanted).map((name) => [name, columnOf(records.map((row) => read(row, name)))])),
    rows.length
  );
}

function fromColumns(
  entries: [string, unknown, ColumnType?][],
  what: string,
  rows: ArrayLike<number> | null = null
): Source {
  const columns = new Map<string, Column>();
  const warnings = new Set<string>();
  let length: number | undefined;
  for (const [name, values, declared = declaredFor.get(values as object)] of entries) {
    if (columns.has(name)) throw new Error(`two columns of ${what} are named ${quote(name)}`);
    const whole = readColumn(values, (message) => warnings.add(`column ${quote(name)}: ${message}`));
    if (!whole) throw new Error(`column ${quote(name)} of ${what} must be an array, not ${quote(values)}`);
    const column = rows ? take(whole, rows) : whole;
    length ??= lengthOf(column);
    if (lengthOf(column) !== length) {
      const sizes = `${counted(lengthOf(column), "value")}, but ${quote(entries[0][0])} has ${length}`;
      throw new Error(`column ${quote(name)} of ${what} has ${sizes}`);
    }
    columns.set(name, declared ? {...column, declared} : column);
  }
  return new Source(columns, length ?? 0, [...warnings]);
}

function readColumn(values: unknown, warn: (message: string) => void): Column | null {
  if (Array.isArray(values) || ArrayBuffer.isView(values)) return columnOf(values as ArrayLike<unknown>);
  if (!isRecord(values) || typeof values.length !== "number") return null;
  if (typeof values.isValid === "function") return spelt.get(values) ?? fromVector(values as unknown as Vector, warn);
  return typeof values.at === "function" ? fromIndexed(values as unknown as Indexed, warn) : null;
}
