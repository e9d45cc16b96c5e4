import type {NodeSet} from "../../network/nodes.js";
import type {Column} from "../../table/column.js";
import {Source} from "../../table/source.js";
import type {Contents} from "../contents.js";

export const ONE_MODE = ["from", "to"] as const;
export const TWO_MODE = ["row", "column"] as const;

/** A way's name, its nodes, and the links' ends as numbers of those. */
export type Way = readonly [name: string, nodes: NodeSet, ends: Int32Array];

/** The ways' modes, and what the file says of itself. */
export function described(ways: readonly string[], title?: unknown, directed?: boolean): Omit<Contents, "table"> {
  const isOneMode = ways[0] === ONE_MODE[0];
  const info = {
    ...(typeof title === "string" && title !== "" && {title}),
    ...(isOneMode && directed !== undefined && {directed})
  };
  return {ways, modes: isOneMode ? {node: [...ONE_MODE]} : {}, ...(Object.keys(info).length > 0 && {info})};
}

/** The links of some ways, whose ends stand before the columns of the `rest`, or take their place. */
export function withWays(ways: readonly Way[], rest: Source): Pick<Contents, "table" | "nodes"> {
  const columns = new Map<string, Column>(ways.map(([way, {ids}, codes]) => [way, {codes, labels: ids}]));
  for (const [name, column] of rest.columns) if (!columns.has(name)) columns.set(name, column);
  return {table: rest.with(columns), nodes: ways.map(([way, set]) => [way, set])};
}
