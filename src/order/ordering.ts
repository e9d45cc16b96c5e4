import {pick, range} from "../base/arrays.js";
import {checkChoice, checkOptions} from "../base/errors.js";
import {quote, spellsNumber, textOf} from "../base/text.js";
import {Decomposition} from "../cores/decompose.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import type {NodeSet} from "../network/nodes.js";
import {attributeColumn} from "../network/weights.js";
import {Property} from "../properties/property.js";
import {valuesOf} from "../properties/values.js";
import {cells} from "../table/column.js";
import {type Id, isMissing} from "../table/ids.js";
import {cluster, Clustering} from "./cluster.js";
import {byCrosses} from "./crosses.js";

/**
 * How to order a way's nodes: as read, by ID, by clustering, by an attribute (rising), by a property or by core value
 * (falling), by crosses with another way, or by a list, after which the nodes that it leaves out follow.
 */
export type Ordering =
  | "input"
  | "id"
  | "cluster"
  | {readonly attribute: string; readonly descending?: boolean}
  | Property
  | Decomposition
  | Clustering
  | {readonly crosses: string}
  | readonly Id[];

/**
 * A way's IDs in some order.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"], w: [3, 1, 2]}, {ways: ["user", "item"]});
 * mw.ordering(net, "item", "id"); // → ["jam", "tea"]
 * mw.ordering(net, "item", mw.degree()); // → ["tea", "jam"]
 */
export function ordering(of: NetworkOrCore, way: string, by: Ordering): Id[] {
  const net = networkOf(of);
  return pick(net.nodeSet(way).ids, nodesInOrder(net, way, by));
}

export function nodesInOrder(net: Network, way: string, by: Ordering): Int32Array {
  const set = net.nodeSet(way);
  if (typeof by === "string") {
    checkChoice("ordering", by, ["input", "id", "cluster"]);
    if (by === "cluster") return Int32Array.from(cluster(net, net.ways[net.axis(way).ways[0]]).leafNumbers);
    return by === "id" ? sortedBy(set.ids, false) : range(set.size);
  }
  const numberOf = (id: Id): number => set.numberOf(id);
  if (Array.isArray(by)) return leading(set, by.map(numberOf));
  if (by instanceof Clustering) return following(set, by.leaves);
  if (by instanceof Property) return sortedBy(valuesOf(net, {way, property: by}), true);
  if (by instanceof Decomposition) return sortedBy(by.coreValuesIn(net, way), true);
  checkOptions(by, ["attribute", "descending", "crosses"], `in the order of ${way}`);
  if ("crosses" in by) return byCrosses(net, way, by.crosses);
  if ("attribute" in by) return sortedBy(cells(attributeColumn(net, set, by.attribute)), by.descending ?? false);
  throw new Error(`the order of ${way} needs an attribute or crosses, not ${quote(by)}`);
}

/** The nodes in the order of some IDs, which may hold others too. */
export function following(set: NodeSet, ids: readonly Id[]): Int32Array {
  const nodes = ids.map((id) => set.find(id)).filter((node) => node >= 0);
  if (nodes.length === 0 && ids.length > 0 && set.size > 0)
    throw new Error(`${set.name} has none of the nodes whose order it should follow`);
  return leading(set, nodes);
}

function leading(set: NodeSet, nodes: readonly number[]): Int32Array {
  return Int32Array.from(new Set([...nodes, ...range(set.size)]));
}

/** Missing values go last, and ties keep their order. If all text spells numbers, it is sorted as those. */
function sortedBy(values: readonly unknown[] | Float64Array, descending: boolean): Int32Array {
  const lacks = (node: number): number => Number(isMissing(values[node]));
  const areNumbers = values.every((value: unknown) => typeof value !== "string" || spellsNumber(value));
  const collator = new Intl.Collator("en", {numeric: true});
  const compare = (a: unknown, b: unknown): number =>
    typeof a === "string" || typeof b === "string"
      ? (areNumbers && Number(a) - Number(b)) || collator.compare(textOf(a), textOf(b))
      : Number(a) - Number(b);
  return range(values.length).sort(
    (u, t) => lacks(u) - lacks(t) || (descending ? -1 : 1) * compare(values[u], values[t]) || u - t
  );
}
