import {buildNetwork} from "../network/build.js";
import {type Modes, modesAmong, Network} from "../network/network.js";
import type {NodeSet} from "../network/nodes.js";
import {afterColumns, type Step, withStep} from "../network/provenance.js";
import type {Columns} from "../table/column.js";
import {Source} from "../table/source.js";

export interface Changes {
  readonly ways?: readonly string[];
  readonly modes?: Modes;
  /** Node tables that replace the network's own, by way. */
  readonly nodes?: ReadonlyMap<string, NodeSet>;
  /** For the trace. */
  readonly step?: Step;
}

/**
 * A network of other links, or of the same with other columns. It keeps all else: the modes and node tables of the ways
 * that remain, and the credit.
 */
export function rebuild(
  net: Network,
  given: Source | Columns,
  {ways = net.ways, modes = modesAmong(ways, net.modes), nodes = new Map(), step}: Changes = {}
): Network {
  const links = given instanceof Source ? given : withColumns(net, given);
  const tables = ways
    .filter((way) => nodes.has(way) || net.ways.includes(way))
    .map((way) => [way, nodes.get(way) ?? net.nodeSet(way)] as const);
  const {missing} = net.provenance;
  const provenance = withStep(afterColumns(net.provenance, net.columns, links.columns.keys()), step);
  const built = buildNetwork(links, {ways, modes, nodes: tables, missing, info: net.info, provenance});
  return new Network({...built, warnings: [...net.warnings, ...built.warnings]});
}

/** The network's own links, with other columns. */
export function withColumns(net: Network, columns: Columns): Source {
  return new Source(columns, net.linkCount, [], net.place);
}

export function checkFree(net: Network, name: unknown, replaced: readonly string[] = []): void {
  if (typeof name !== "string") throw new Error("name must be text");
  const isTaken = (net.columns.has(name) || net.names.includes(name)) && !replaced.includes(name);
  if (isTaken)
    throw new Error(
      `the network already has a column or mode named ${JSON.stringify(name)}; choose another with the name option`
    );
}

export function withWarnings(net: Network, more: readonly string[]): Network {
  return more.length > 0 ? new Network({...net, warnings: [...net.warnings, ...more]}) : net;
}
