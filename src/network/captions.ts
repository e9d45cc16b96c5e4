import {range} from "../base/arrays.js";
import {aligned, formatNumber, shorten, textOf, wrapped} from "../base/text.js";
import type {NodeSet} from "./nodes.js";

/** What displays call a network. */
export function titleOf({info}: {readonly info: {readonly [key: string]: unknown}}): string {
  return textOf(info.title ?? info.network ?? "Network");
}

/** A way's name, or a mode's name with its ways. */
export function captionOf(
  {modes}: {readonly modes: {readonly [mode: string]: readonly string[]}},
  name: string
): string {
  return Object.hasOwn(modes, name) ? `${name} (${modes[name].join(", ")})` : name;
}

/** What the summary of a core, a block or a timeline says of each node set. */
export interface WayRow {
  readonly way: string;
  readonly members: number;
  /** The size of the set in the whole network. */
  readonly nodes: number;
}

/** Aligned lines such as `user  4  of 9  degree() >= 2`. `suffix` follows the two counts, and a row's detail comes last. */
export function waysText<Row extends WayRow>(
  rows: readonly Row[],
  detailOf: (row: Row) => string,
  suffix = ""
): string {
  const starts = aligned(
    null,
    rows.map((row) => [`  ${shorten(row.way, 36)}`, row.members, `of ${formatNumber(row.nodes)}${suffix}`])
  ).split("\n");
  const indent = " ".repeat(2 + Math.max(...starts.map(({length}) => length)));
  return rows.map((row, i) => wrapped(starts[i].padEnd(indent.length) + detailOf(row), indent)).join("\n");
}

/** The labels of a set's first few nodes, and a count of the rest. */
export function firstNodes(set: NodeSet, limit: number): string {
  return set.listed(set.inReadingOrder(range(set.size)), limit);
}
