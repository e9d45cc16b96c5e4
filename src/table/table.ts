import {ColumnTable} from "arquero";
import {freeName} from "../base/text.js";

/** What Arquero's `rollup` takes for one column. */
export type Aggregation = NonNullable<Exclude<Parameters<ColumnTable["rollup"]>[0], Map<unknown, unknown>>>[string];

let Table: typeof ColumnTable | undefined;

/**
 * The class of the Arquero tables that come from this library. Notebooks show them, and tables derived from them, as
 * HTML. It is made on first use, since the command loads Arquero only then.
 */
export function tableClass(): typeof ColumnTable {
  return (Table ??= class extends ColumnTable {});
}

/** A table of these columns. A name that is already taken gets a numbered suffix. */
export function tableOf(entries: Iterable<readonly [string, ArrayLike<unknown> | {length: number}]>): ColumnTable {
  const columns = new Map<string, unknown>();
  for (const [name, values] of entries) columns.set(freeName(name, columns), values);
  return new (tableClass())(Object.fromEntries(columns) as ConstructorParameters<typeof ColumnTable>[0], [
    ...columns.keys()
  ]);
}

/** Some of a table's rows, as arrays. */
export function rowsOf(table: ColumnTable, from = 0, to = Infinity): unknown[][] {
  const getters = table.columnNames().map((name) => table.getter(name));
  return Array.from({length: Math.min(to, table.numRows()) - from}, (_, row) => getters.map((get) => get(from + row)));
}
