import {range} from "../base/arrays.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";

/**
 * The network without the nodes that have no link.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"], w: [3, 1, 2]}, {ways: ["user", "item"]});
 * mw.dropIsolated(mw.filterLinks(net, "w >= 2")).nodes("item").array("id"); // → ["tea"]
 */
export function dropIsolated(of: NetworkOrCore): Network {
  const net = networkOf(of);
  return net.spannedBy(range(net.linkCount), {op: "dropIsolated"});
}
