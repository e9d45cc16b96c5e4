import {checkNames, checkOptions} from "../base/errors.js";
import {quote, textOf} from "../base/text.js";
import {tuplesOf} from "../base/tuples.js";
import {modesAmong, type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {NodeSet} from "../network/nodes.js";
import {cell, cells, type Column, columnOf, take} from "../table/column.js";
import {Dictionary, type Id} from "../table/ids.js";
import {checkFree, rebuild} from "./rebuild.js";

/** Options of `joinWays`. */
export interface JoinOptions {
  /** The new way's name. The default joins the ways' names. */
  name?: string;
  /** What stands between the parts of a new ID. The default is "-". */
  separator?: string;
}

/**
 * Joins ways into one, whose nodes are the combinations that occur. The parts become its attributes.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"], w: [3, 1, 2]}, {ways: ["user", "item"]});
 * mw.joinWays(net, ["user", "item"]).nodes("user-item").array("id"); // → ["ann-tea", "ann-jam", "bob-tea"]
 */
export function joinWays(of: NetworkOrCore, ways: readonly string[], options: JoinOptions = {}): Network {
  checkOptions(options, ["name", "separator"]);
  const net = networkOf(of);
  if (checkNames("ways", ways).length < 2) throw new Error("joinWays needs at least two ways");
  const {separator = "-", name = ways.join(separator)} = options;
  checkFree(net, name, ways);
  const {of: codes, firsts} = tuplesOf(net.linkCount, net.endsOn(ways));
  const parts = ways.map((way) => take(net.columns.get(way)!, firsts));
  const ids = new Dictionary<Id>();
  firsts.forEach((_, node) => {
    const id = parts.map((part) => textOf(cell(part, node))).join(separator);
    if (ids.add(id) < node)
      throw new Error(`two combinations would both be named ${quote(id)}; choose another separator`);
  });

  const replace = (column: string): string[] => (column === ways[0] ? [name] : ways.includes(column) ? [] : [column]);
  const columns = [...net.columns.keys()]
    .flatMap(replace)
    .map((column): [string, Column] => [
      column,
      column === name ? {codes, labels: ids.labels} : net.columns.get(column)!
    ]);
  const set = new NodeSet(
    name,
    ids.labels,
    new Map(ways.map((way, i) => [way, columnOf(cells(parts[i]))])),
    joinedLabels(net, ways, firsts, separator)
  );
  const others = net.ways.filter((way) => !ways.includes(way));
  return rebuild(net, new Map(columns), {
    ways: net.ways.flatMap(replace),
    modes: modesAmong(others, net.modes),
    nodes: new Map([[name, set]]),
    step: {op: "joinWays", ways, ...options}
  });
}

/** Never the default, since a way named "title" becomes an attribute, and would pass for the label. */
function joinedLabels(net: Network, ways: readonly string[], links: Int32Array, separator: string): Column | string {
  const sets = ways.map((way) => net.nodeSet(way));
  if (!sets.some((set) => set.labelColumn ?? set.attributes.has("to"))) return "id";
  const ends = net.endsOn(ways);
  return columnOf(Array.from(links, (link) => sets.map((set, i) => set.labelOf(ends[i][link])).join(separator)));
}
