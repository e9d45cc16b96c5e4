import {gather} from "../base/arrays.js";
import {modesAmong, type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {NodeSet} from "../network/nodes.js";
import {attributeColumn} from "../network/weights.js";
import {cells, type Column, encodeValues} from "../table/column.js";
import type {Id} from "../table/ids.js";
import {rebuild} from "./rebuild.js";

/**
 * Replaces the nodes of a way or mode by an attribute of theirs, such as airports by countries. Links are not merged.
 * A node that lacks the attribute makes a missing end.
 *
 * @example
 * const nodes = {item: {id: ["tea", "jam"], kind: ["drink", "food"]}};
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"]}, {ways: ["user", "item"], nodes});
 * mw.recode(net, "item", "kind").links.array("item"); // → ["drink", "food", "drink"]
 */
export function recode(of: NetworkOrCore, way: string, attribute: string): Network {
  const net = networkOf(of);
  const axis = net.axis(way);

  const {codes, labels} = encodeValues(cells(attributeColumn(net, net.sets[axis.set], attribute)));
  const names = axis.ways.map((at) => net.ways[at]);
  const recoded = axis.ways.map((at, i) => [names[i], {codes: gather(codes, net.ends[at]), labels}] as const);
  return rebuild(net, new Map<string, Column>([...net.columns, ...recoded]), {
    // One way of a mode has other nodes now, so it leaves the mode.
    modes: modesAmong(
      net.ways.filter((other) => other !== way),
      net.modes
    ),
    nodes: new Map(names.map((name) => [name, new NodeSet(name, labels as Id[])])),
    step: {op: "recode", way, attribute}
  });
}
