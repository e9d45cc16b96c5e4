import type {ColumnTable} from "arquero";
import {gather, pick, range} from "../base/arrays.js";
import {checkOptions, isRecord} from "../base/errors.js";
import {quote} from "../base/text.js";
import {tuplesOf} from "../base/tuples.js";
import {readNodes} from "../network/build-nodes.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {attributeColumn, chosenWeights} from "../network/weights.js";
import {cell, type CodedColumn, encodeValues} from "../table/column.js";
import type {TableLike} from "../table/source.js";
import {sumsBy} from "../table/sums.js";
import {tableOf} from "../table/table.js";

/** Options of `blocks`. */
export interface BlocksOptions {
  /** The default is `w` or `weight`; null counts the links. */
  weight?: string | null;
}

/**
 * The blocks that have a link, densest first. A partition of a way or mode is the name of an attribute, or a table of
 * `id` and `cluster`, as `cut` gives. The result has each partitioned way's cluster, `links`, `weight`, `cells` (the
 * possible tuples, over all ways) and `density` (weight per cell).
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * mw.blocks(net, {an: mw.cluster(net, "an").cut(3), pl: mw.cluster(net, "pl").cut(3)}).objects();
 */
export function blocks(
  of: NetworkOrCore,
  partitions: {readonly [way: string]: string | TableLike},
  options: BlocksOptions = {}
): ColumnTable {
  checkOptions(options, ["weight"]);
  const net = networkOf(of);
  if (!isRecord(partitions)) throw new Error(`blocks needs an object of partitions by way, not ${quote(partitions)}`);
  const clusters = new Map(
    Object.entries(partitions).flatMap(([name, partition]) => {
      const column = clustersOf(net, name, partition);
      return net.axis(name).ways.map((way) => [way, column] as const);
    })
  );
  const keys = [...clusters].map(([way, {codes, labels}]) => {
    const sizes = new Float64Array(labels.length);
    for (const code of codes) sizes[code]++;
    return {way, labels, sizes, ofLink: gather(codes, net.ends[way])};
  });
  const {of: block, firsts} = tuplesOf(
    net.linkCount,
    keys.map(({ofLink}) => ofLink)
  );
  const [links, weight] = [null, options.weight].map((name) =>
    sumsBy(block, firsts.length, chosenWeights(net, name).values)
  );
  const others = net.setOf.reduce((product, set, way) => product * (clusters.has(way) ? 1 : net.sets[set].size), 1);
  const cells = Array.from(firsts, (link) =>
    keys.reduce((product, {sizes, ofLink}) => product * sizes[ofLink[link]], others)
  );
  const density = weight.map((sum, i) => sum / cells[i]);
  const ranked = range(firsts.length).sort((a, b) => density[b] - density[a] || a - b);
  return tableOf([
    ...keys.map(
      ({way, labels, ofLink}) => [net.ways[way], pick(labels, gather(ofLink, gather(firsts, ranked)))] as const
    ),
    ...Object.entries({links, weight, cells, density}).map(([name, values]) => [name, pick(values, ranked)] as const)
  ]);
}

/** Each node's cluster, by an attribute or by a table of `id` and `cluster`. */
export function clustersOf(net: Network, way: string, partition: string | TableLike): CodedColumn {
  const set = net.nodeSet(way);
  const table = typeof partition === "string" ? set : readNodes(way, [way], partition);
  const column = attributeColumn(net, table, typeof partition === "string" ? partition : "cluster");
  const clusters = encodeValues(set.ids.map((id) => cell(column, table.numberOf(id))));
  const stray = clusters.codes.indexOf(-1);
  if (stray >= 0) throw new Error(`${way} ${quote(set.ids[stray])} is in no cluster`);
  return clusters;
}
