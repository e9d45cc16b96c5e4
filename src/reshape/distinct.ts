import {tuplesOf} from "../base/tuples.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";

/**
 * The network without the links that repeat an earlier one's ends. The first keeps its own columns; `flatten` would sum
 * them.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "tea", "tea"], w: [3, 1, 2]}, {ways: ["user", "item"]});
 * mw.distinct(net).links.objects().map(({w}) => w); // → [3, 2]
 */
export function distinct(of: NetworkOrCore): Network {
  const net = networkOf(of);
  return net.restrict(tuplesOf(net.linkCount, net.ends).firsts, [], {op: "distinct"});
}
