import type {ColumnTable} from "arquero";
import {aligned, shorten, textOf} from "../base/text.js";
import type {Network} from "../network/network.js";
import type {NodeSet} from "../network/nodes.js";
import {rowsOf} from "../table/table.js";
import type {Printable} from "./analysis.js";

export function tableText(table: ColumnTable): string {
  return aligned(table.columnNames(), rowsOf(table));
}

/** A table of nodes that starts with `way` and `id`. People see the labels too. */
export function printableNodes(table: ColumnTable, net: Network): Printable {
  const text = (): string[] => {
    const rows = rowsOf(table).map(([way, id, ...rest]) => {
      const set = net.nodeSet(way as string);
      return [way, ...namesFor(set, set.numberOf(id)), ...rest];
    });
    const hasLabels = rows.some((row) => row[2] !== "");
    const header = table.columnNames();
    const shown = hasLabels ? rows : rows.map((row) => row.toSpliced(2, 1));
    return [aligned(hasLabels ? header.toSpliced(2, 0, "label") : header, shown)];
  };
  return {text, table: () => table, json: () => table.objects()};
}

/** A node's two cells in a table for people: its ID or a bin's range, and then its label or "". */
export function namesFor(set: NodeSet, node: number): [string, string] {
  const [id, label] = [textOf(set.ids[node]), set.nameOf(node)];
  return set.labelColumn ? [id, label === id ? "" : shorten(label, 60)] : [label, ""];
}

/** A table as plain data: each column's name and values. */
export function columnsOf(table: ColumnTable): [string, unknown][] {
  return table.columnNames().map((name) => [name, table.array(name)]);
}
