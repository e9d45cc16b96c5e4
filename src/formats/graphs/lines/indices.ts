import {gather} from "../../../base/arrays.js";
import {formatNumber, quote} from "../../../base/text.js";
import {NodeSet} from "../../../network/nodes.js";
import {cell, encode, isFull} from "../../../table/column.js";
import type {Source} from "../../../table/source.js";
import type {Contents, Request} from "../../contents.js";
import {LIMITS} from "../../limits.js";
import {ONE_MODE, type Way, withWays} from "../ways.js";

/** The largest index in each way, and whether any is 0. It is an error if a cell is no index. */
export function rangeOf(table: Source, ways: readonly string[]): {largest: number[]; hasZero: boolean} {
  let hasZero = false;
  const largest = ways.map((way) => {
    const column = encode(table.columns.get(way)!);
    const stray = column.labels.findIndex((label) => !/^\d{1,15}$/.test(label as string));
    if (stray >= 0) {
      const row = column.codes.findIndex((code) => code === stray || code < 0);
      throw new Error(`${table.place(row)}: ${quote(cell(column, row) ?? "")} is not an index`);
    }
    hasZero ||= column.labels.some((label) => Number(label) === 0);
    return column.labels.reduce<number>((most, label) => Math.max(most, Number(label)), 0);
  });
  return {largest, hasZero};
}

/** Gives each way as many nodes as the file declares, numbered from `first`, unless that is out of all proportion. */
export function withDeclaredNodes(
  table: Source,
  ways: readonly string[],
  sizes: readonly number[],
  first: number,
  warn: Request["warn"]
): Pick<Contents, "table" | "nodes"> {
  const isOneMode = ways[0] === ONE_MODE[0];
  const total = isOneMode ? sizes[0] : sizes[0] + sizes[1];
  if (total > Math.max(LIMITS.freeNodes, Math.min(LIMITS.nodes, 4 * table.length))) {
    warn(`left out the nodes without links, since it declares ${formatNumber(total)}, far more than it has links`);
    return {table};
  }
  const idsOf = (length: number): string[] => Array.from({length}, (_, node) => String(first + node));
  const shared = isOneMode ? new NodeSet("node", idsOf(total)) : null;
  const numbered = ways.map((way, i): Way => {
    const {codes, labels} = encode(table.columns.get(way)!);
    const nodes = Int32Array.from(labels, (label) => Number(label) - first);
    const ends = isFull(codes) ? gather(nodes, codes) : codes.map((code) => nodes[code] ?? -1);
    return [way, shared ?? new NodeSet(way, idsOf(sizes[i])), ends];
  });
  return withWays(numbered, table);
}
