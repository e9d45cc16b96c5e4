import type {ColumnTable} from "arquero";
import {aligned} from "../base/text.js";
import {rowsOf} from "../table/table.js";
import type {Printable} from "./analysis.js";

export function tableText(table: ColumnTable): string {
  return aligned(table.columnNames(), rowsOf(table));
}

/** A table that is the whole result. */
export function printableTable(table: ColumnTable): Printable {
  return {text: () => [tableText(table)], table: () => table, json: () => table.objects()};
}

/** A table as plain data: each column's name and values. */
export function columnsOf(table: ColumnTable): [string, unknown][] {
  return table.columnNames().map((name) => [name, table.array(name)]);
}
