import {concat, gather, range} from "../base/arrays.js";
import {checkNames} from "../base/errors.js";
import {uniteNodes} from "../network/build-nodes.js";
import {labelColumnsOf} from "../network/label-columns.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {concatColumns, take, takeAll} from "../table/column.js";
import {Source} from "../table/source.js";
import {rebuild} from "./rebuild.js";

/**
 * Adds each link again with its ends on two ways swapped, after the others. A loop is its own reverse, and is not
 * repeated. Their columns of labels are swapped too. Both ways then have the nodes of either.
 *
 * @example
 * const net = mw.network({from: ["a", "b"], to: ["b", "c"]}, {ways: ["from", "to"]});
 * mw.addReverse(net, ["from", "to"]).links.array("from"); // → ["a", "b", "b", "c"]
 */
export function addReverse(of: NetworkOrCore, ways: readonly [string, string]): Network {
  const net = networkOf(of);
  if (checkNames("ways", ways).length !== 2) throw new Error("addReverse needs two ways");
  const set = uniteNodes(
    ways[0],
    ways.map((way) => net.nodeSet(way))
  );
  const [from, to] = net.endsOn(ways).map((ends, i) => gather(set.numbersOf(net.nodeSet(ways[i]).ids), ends));
  const reversed = range(net.linkCount).filter((link) => from[link] !== to[link]);

  const links = concat([range(net.linkCount), reversed]);
  const columns = takeAll(net.columns, links)
    .set(ways[0], {codes: concat([from, gather(to, reversed)]), labels: set.ids})
    .set(ways[1], {codes: concat([to, gather(from, reversed)]), labels: set.ids});
  const labelling = [...labelColumnsOf(net)];
  const names = ways.map((way) => labelling.find(([, at]) => net.ways[at] === way)?.[0]);
  names.forEach((name, i) => {
    if (name === undefined) return;
    // Without a column for the other end, a reversed link has no label.
    const other = net.columns.get(names[1 - i]!) ?? {values: new Float64Array(net.linkCount).fill(NaN)};
    columns.set(name, concatColumns([net.columns.get(name)!, take(other, reversed)]));
  });
  return rebuild(net, new Source(columns, links.length, [], (link) => net.place(links[link])), {
    nodes: new Map(ways.map((way) => [way, set])),
    step: {op: "addReverse", ways}
  });
}
