import type {ColumnTable} from "arquero";
import {checkOptions} from "../base/errors.js";
import {uniteNodes} from "../network/build-nodes.js";
import {type Modes, modesAmong, type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {NodeSet} from "../network/nodes.js";
import {cells, type CodedColumn, isCoded} from "../table/column.js";
import {Dictionary, type Id} from "../table/ids.js";
import {Source, type TableLike, toSource} from "../table/source.js";
import {rebuild} from "./rebuild.js";

/** Options of `transform`. */
export interface TransformOptions {
  /** The default is those of the network's ways that are still columns. */
  ways?: readonly string[];
  /** The default is the network's own. */
  modes?: Modes;
}

/**
 * Applies Arquero's verbs to the links, and returns a network. A way keeps its node table, unless the verbs gave it
 * new IDs: then it has the nodes that the links name, with the attributes that were known.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"], w: [3, 1, 2]}, {ways: ["user", "item"]});
 * mw.transform(net, (links) => links.derive({w: "d.w * 10"})).links.objects().map(({w}) => w); // → [30, 10, 20]
 */
export function transform(
  of: NetworkOrCore,
  verbs: (links: ColumnTable) => TableLike,
  options: TransformOptions = {}
): Network {
  checkOptions(options, ["ways", "modes"]);
  const net = networkOf(of);
  const links = withNumbersOf(net, toSource(verbs(net.links), "the result of the verbs"));
  const {
    ways = net.ways.filter((way) => links.columns.has(way) || links.columns.size === 0),
    modes = modesAmong(ways, net.modes)
  } = options;
  const nodes = new Map<string, NodeSet>();
  for (const set of net.sets) {
    const own = ways.filter((way) => net.ways.includes(way) && links.columns.has(way) && net.nodeSet(way) === set);
    const table = nodesAfter(set, own, links);
    for (const way of own) nodes.set(way, table);
  }
  return rebuild(net, links, {ways, modes, nodes, step: {op: "transform", verbs, ...options}});
}

/** Text from a file can still serve as a weight after the verbs, and a column keeps its declared type. */
function withNumbersOf(net: Network, links: Source): Source {
  const kept = [...links.columns].map(([name, column]) => {
    const {toNumber, declared} = (net.columns.get(name) ?? {}) as Partial<CodedColumn>;
    return [name, isCoded(column) ? {...column, toNumber, declared} : {...column, declared}] as const;
  });
  return links.with(kept);
}

function nodesAfter(set: NodeSet, ways: readonly string[], links: Source): NodeSet {
  const named = new Dictionary<Id>();
  for (const way of ways) for (const id of cells(links.columns.get(way)!)) if (id !== null) named.add(id as Id);
  const known = named.labels.map((id) => set.find(id));
  return known.includes(-1)
    ? uniteNodes(set.name, [new NodeSet(set.name, named.labels), set.take(known.filter((node) => node >= 0))])
    : set;
}
