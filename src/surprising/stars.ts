// The search's own copy of a network. It reads stars all the time, so each star holds its links' other ends and weights
// side by side. Nodes are numbered as the links first name them, so the order of a node table cannot change a result.

import {gather, type Numbers, range} from "../base/arrays.js";
import {inPieces} from "../base/progress.js";
import {tuplesOf} from "../base/tuples.js";
import type {Margins} from "../network/margins.js";
import {addUp} from "../table/sums.js";
import {namingCosts} from "../search/score.js";

/** A node set that is searched. The nodes of all sides are numbered as one, each side after the last. */
export interface Side {
  /** The position of the node set in the network. */
  readonly set: number;
  /** The number of its first node. */
  readonly first: number;
  /** The numbers of all its nodes: those that have a link of positive weight. */
  readonly all: Int32Array;
  /** The network's numbers for them. */
  readonly nodes: Int32Array;
  /** How many ways share it, and the position of the first among a link's ends. */
  readonly ways: number;
  readonly column: number;
  /** By number of members, the cost of naming them. */
  readonly costs: Float64Array;
}

/** A link is filed once for each of its ends, as an arc. Those of node u are `starts[u]` up to `starts[u + 1]`. */
export interface Arcs {
  readonly starts: Int32Array;
  /** The number of a link's ends, less one. */
  readonly width: number;
  /** The other ends of each arc in turn, in the order of the sides. */
  readonly others: Int32Array;
  /** Each arc's share of all weight. It is negated while an earlier block holds the link. */
  readonly weights: Float32Array;
}

export interface Stars extends Arcs {
  readonly sides: readonly Side[];
  /** Each node's share of the weight, which for a mode is the mean over its ways. */
  readonly shares: Float64Array;
  /** The number of links of positive weight, before those with the same ends were merged. */
  readonly links: number;
  /** The weight of all links, in units. */
  readonly total: number;
}

/** The links of positive weight, on some node sets. Those with the same ends there become one. */
export function starsOf(
  {net, values, total}: Margins,
  sets: readonly number[],
  unit: number,
  onStep: () => void
): Stars {
  const links = positive(values);
  const sides: Side[] = [];
  const columns: Int32Array[] = [];
  let count = 0;
  for (const set of sets) {
    const {ways} = net.axis(net.sets[set].name);
    const ends = ways.map((way) => gather(net.ends[way], links));
    const nodes = renumber(ends, net.sets[set].size, count);
    const all = range(nodes.length).map((node) => count + node);
    const costs = namingCosts(nodes.length);
    sides.push({set, first: count, all, nodes, ways: ways.length, column: columns.length, costs});
    columns.push(...ends);
    count += nodes.length;
    onStep();
  }
  const {of, firsts} = tuplesOf(links.length, columns, onStep);
  const sums = addUp(of, gather(values, links), new Float64Array(firsts.length));
  // In single precision, a weight's share is the same in euros as in cents. The least keeps products of shares above 0.
  const weights = new Float32Array(sums.length);
  for (let link = 0; link < sums.length; link++) weights[link] = Math.max(sums[link] / total, 1e-30);
  const ends = columns.map((column) => gather(column, firsts));
  const shares = new Float64Array(count);
  for (const {column, ways} of sides)
    for (const own of ends.slice(column, column + ways)) addShares(own, weights, ways, shares);
  return {
    ...arcsOf(ends, weights, count, onStep),
    sides,
    shares,
    links: links.length,
    total: Math.fround(total / unit)
  };
}

function positive(values: Numbers): Int32Array {
  const links = new Int32Array(values.length);
  let count = 0;
  for (let link = 0; link < values.length; link++) if (values[link] > 0) links[count++] = link;
  return links.subarray(0, count);
}

/** Numbers the ends from `first`, in place, and returns the numbers that they had. */
function renumber(columns: readonly Int32Array[], size: number, first: number): Int32Array {
  const numbers = new Int32Array(size).fill(-1);
  const nodes = new Int32Array(size);
  let count = 0;
  for (const ends of columns) {
    for (let link = 0; link < ends.length; link++) {
      const node = ends[link];
      if (numbers[node] < 0) nodes[(numbers[node] = count++)] = node;
      ends[link] = first + numbers[node];
    }
  }
  return nodes.slice(0, count);
}

function addShares(ends: Int32Array, weights: Float32Array, ways: number, shares: Float64Array): void {
  for (let link = 0; link < ends.length; link++) shares[ends[link]] += weights[link] / ways;
}

function arcsOf(columns: readonly Int32Array[], linkWeights: Float32Array, nodes: number, onStep: () => void): Arcs {
  const starts = new Int32Array(nodes + 1);
  for (const ends of columns) for (let link = 0; link < ends.length; link++) starts[ends[link] + 1]++;
  for (let node = 0; node < nodes; node++) starts[node + 1] += starts[node];
  const width = columns.length - 1;
  const arcs = {starts, width, others: new Int32Array(starts[nodes] * width), weights: new Float32Array(starts[nodes])};
  const cursors = starts.slice();
  columns.forEach((own, column) => {
    const rest = columns.filter((_, other) => other !== column);
    inPieces(own.length, onStep, (from, to) => {
      const [ends, ...others] = [own, ...rest].map((all) => all.subarray(from, to));
      fileArcs(ends, others, linkWeights.subarray(from, to), cursors, arcs);
    });
  });
  return arcs;
}

function fileArcs(
  own: Int32Array,
  rest: readonly Int32Array[],
  linkWeights: Float32Array,
  cursors: Int32Array,
  {others, weights}: Arcs
): void {
  for (let link = 0; link < own.length; link++) {
    const arc = cursors[own[link]]++;
    weights[arc] = linkWeights[link];
    for (let k = 0; k < rest.length; k++) others[arc * rest.length + k] = rest[k][link];
  }
}

/** Where among the other ends of an arc of `from` the first end on another side stands. */
export function slotOf(side: Side, from: Side): number {
  return side.column - Number(from.column < side.column);
}
