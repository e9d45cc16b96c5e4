// Core values by the peeling by sums, for the commonest decompositions. The level rises to the least sum that is left, and
// the nodes that have it start a cascade.

import {flagged, type Numbers} from "../base/arrays.js";
import {type RunOptions, ticker} from "../base/progress.js";
import {formatNumber} from "../base/text.js";
import {whole} from "../network/part.js";
import {weightsOf} from "../network/weights.js";
import {Cascade} from "../peeling/cascade.js";
import {KeptNodes} from "../peeling/kept-nodes.js";
import {MinTree} from "../peeling/min-tree.js";
import {type Neighbours, neighboursOf, simplified} from "../peeling/neighbours.js";
import {peeledWays, type Problem} from "../peeling/problem.js";
import {commonWeight, summedLinks} from "../peeling/summed-links.js";
import {isOpen, isPlain} from "../properties/condition.js";
import {type FixedPoint, powerOfTen} from "../table/fixed-point.js";
import {summandsOf} from "../table/sums.js";
import type {CoreValues} from "./core-values.js";

/**
 * A scan of the remaining nodes finds the next level. Where most levels remove only a node or two, as with prices, a tree takes
 * over: once the scans have read this many times as much as there are nodes, and as the cascades have read.
 */
const MOST_SCANS = 32;

/** Null unless all conditions are open, and sum one weight, count links, or count the neighbours in a graph. */
export function sumCores(problem: Problem, options: RunOptions): CoreValues | null {
  const {net, conditions} = problem;
  const isSimple = countsNeighbours(problem);
  const weight = isSimple ? null : commonWeight(problem);
  if (weight === undefined || !conditions.every(isOpen)) return null;
  const summands = weight === null ? null : (summandsOf(weightsOf(net, weight)) as FixedPoint);
  const links = summedLinks(problem, whole(net), summands?.units ?? null);
  if (!links) return null;

  const scale = powerOfTen(summands?.decimals ?? 0);
  let level = 0;
  const tick = ticker(options, () => `level ${formatNumber(level)}`);
  const lists = neighboursOf(links, tick);
  const cores = new Float64Array(lists.sums.length);
  peel(isSimple ? simplified(lists) : lists, tick, (sum, {left, done, count}) => {
    fillAt(cores, left, done, count, (level = sum / scale));
    tick(done / cores.length);
  });
  tick(1);
  return net.sets.map(({size}, set) => {
    const offset = lists.offsets[conditions.findIndex(({axis}) => axis.set === set)];
    return offset === undefined ? null : cores.subarray(offset, offset + size);
  });
}

/** Whether links have two peeled ends, and each condition counts the distinct nodes at the other one. */
function countsNeighbours(problem: Problem): boolean {
  const {net, conditions} = problem;
  const [first, second, third] = peeledWays(problem).map((way) => net.setOf[way]);
  return conditions.every((condition) => {
    const {definition} = condition.property;
    if (definition.name !== "diversity" || definition.each > 1 || !isPlain(condition, "diversity")) return false;
    const of = net.axis(definition.of);
    return third === undefined && of.set === first + second - condition.axis.set && (first !== second || of.isMode);
  });
}

/** Removes all nodes. `onLevel` is told each level, and the nodes that left at it are those from `done` up to `count`. */
function peel(lists: Neighbours, onStep: () => void, onLevel: (level: number, nodes: KeptNodes) => void): void {
  const {offsets, others, width, starts, entries, sums} = lists;
  const nodes = new KeptNodes(sums.length);
  const {kept, left} = nodes;
  for (const next of offsets.slice(1)) nodes.remove(next - 1);
  const cascade = new Cascade(lists, left, onStep);
  const rest = flagged(kept);
  let [remaining, scanned] = [rest.length, 0];
  let tree: MinTree | undefined;
  while ((nodes.done = nodes.count) < nodes.size) {
    let level;
    if (tree) tree.removeBelow((level = tree.least()) + 1);
    else {
      scanned += remaining;
      remaining = withoutGone(rest, remaining, sums);
      nodes.count = queueLeast(rest, remaining, sums, left, nodes.done);
      level = sums[left[nodes.done]];
    }
    nodes.count = cascade.run(sums, level + 1, nodes.done, nodes.count).count;
    onLevel(level, nodes);
    for (let i = nodes.done; i < nodes.count; i++) kept[left[i]] = 0;
    for (let i = nodes.done; tree && i < nodes.count; i++)
      for (let k = 0; k < others; k++) tree.lower(entries, starts[left[i]] + k, starts[left[i] + 1], null, width);
    if (scanned > MOST_SCANS * (nodes.size + cascade.work)) tree ??= new MinTree(sums, nodes);
  }
}

/** Packs together those of the first `count` nodes that have not been removed, and returns their number. */
function withoutGone(nodes: Int32Array, count: number, sums: Numbers): number {
  let kept = 0;
  for (let i = 0; i < count; i++) kept += Number(sums[(nodes[kept] = nodes[i])] >= 0);
  return kept;
}

/** Queues those of the first `count` nodes that have the least sum, from `start` on. Returns the end of the queue. */
function queueLeast(nodes: Int32Array, count: number, sums: Numbers, queue: Int32Array, start: number): number {
  let least = sums[nodes[0]];
  let end = start;
  for (let i = 0; i < count; i++) {
    const sum = sums[nodes[i]];
    if (sum > least) continue;
    if (sum < least) end = start;
    least = sum;
    queue[end++] = nodes[i];
  }
  return end;
}

function fillAt(values: Float64Array, nodes: Int32Array, from: number, to: number, value: number): void {
  for (let i = from; i < to; i++) values[nodes[i]] = value;
}
