import {checkNames} from "../base/errors.js";
import {quote} from "../base/text.js";
import {tuplesOf, unordered} from "../base/tuples.js";
import {decompose, Decomposition} from "../cores/decompose.js";
import type {Network} from "../network/network.js";
import {attributeOf} from "../network/weights.js";
import {diversity} from "../properties/diversity.js";
import type {Point} from "./graph-layout.js";

export interface GraphNode {
  readonly set: number;
  readonly node: number;
  /** NaN for a node in no core. */
  readonly value: number;
}

const MOST_NODES = 600;
const MOST_LINKS = 4000;

/** What a node-link drawing shows of a network with `total` nodes. A link is a pair of positions among the nodes. */
export interface Drawing {
  readonly nodes: readonly GraphNode[];
  readonly links: readonly (readonly number[])[];
  readonly total: number;
}

/** The nodes by falling core value and degree, as many as can be drawn, and the distinct links among them. */
export function drawingOf(net: Network, asked?: readonly string[], levels?: Decomposition): Drawing {
  const ways = checkNames("ways", asked ?? net.ways.slice(0, 2)).map((way) => net.wayAt(way));
  if (ways.length !== 2) throw new Error("a node-link drawing needs two ways");
  const sets = [...new Set(ways.map((way) => net.setOf[way]))];
  const names = sets.map((set) => net.sets[set].name);
  const shading =
    levels ??
    decompose(
      net,
      names.map((way, i) => ({way, property: diversity(names.at(-1 - i)!)}))
    );
  if (!(shading instanceof Decomposition)) throw new Error("the levels option needs what decompose() returns");
  const degrees = net.sets.map(({size}) => new Int32Array(size));
  for (const way of ways) for (const node of net.ends[way]) degrees[net.setOf[way]][node]++;
  const all = sets.flatMap((set, i) =>
    Array.from(shading.coreValuesIn(net, names[i]), (value, node) => ({set, node, value}))
  );
  const inmost = all
    .sort(
      (a, b) =>
        (b.value >= 0 ? b.value : -1) - (a.value >= 0 ? a.value : -1) || degrees[b.set][b.node] - degrees[a.set][a.node]
    )
    .slice(0, MOST_NODES);

  const ranks = net.sets.map(({size}) => new Int32Array(size).fill(-1));
  inmost.forEach(({set, node}, rank) => (ranks[set][node] = rank));
  const ranked = ways.map((way) => net.ends[way].map((node) => ranks[net.setOf[way]][node] + 1));
  const [inner, outer] = unordered(ranked, [[0, 1]]);
  const links = Array.from(tuplesOf(net.linkCount, [inner, outer]).firsts, (link) => [inner[link] - 1, outer[link] - 1])
    .filter(([a, b]) => a >= 0 && a !== b)
    .sort((a, b) => a[1] - b[1]);
  const count = links[MOST_LINKS]?.[1] ?? inmost.length;
  return {nodes: inmost.slice(0, count), links: links.filter(([, last]) => last < count), total: all.length};
}

export function givenPoints(net: Network, nodes: readonly GraphNode[], coordinates: readonly string[]): Point[] {
  if (checkNames("coordinates", coordinates).length !== 2)
    throw new Error("coordinates must name two attributes, for x and y");
  const columns = new Map(
    [...new Set(nodes.map(({set}) => set))].map((set) => [
      set,
      coordinates.map((name) => attributeOf(net, net.sets[set], name, true))
    ])
  );
  return nodes.map(({set, node}) => {
    const [x, y] = columns.get(set)!.map((values) => values[node]);
    if (Number.isNaN(x + y))
      throw new Error(`${net.sets[set].name} ${quote(net.sets[set].ids[node])} has no coordinates`);
    return {x, y};
  });
}
