// A twin of the general peeling for the classic core numbers, five times as fast at a million links. Here a link need
// not be told from its parallels, so stars list neighbours in place of links, which saves most of the cache misses.

import {type Groups, range} from "../base/arrays.js";
import {type RunOptions, ticker} from "../base/progress.js";
import {formatNumber} from "../base/text.js";
import {peeledWays, type Problem} from "../peeling/problem.js";
import type {BoundCondition} from "../properties/bind.js";
import {isOpen, isPlain} from "../properties/condition.js";
import {adjacency, simplified} from "./adjacency.js";
import type {CoreValues} from "./core-values.js";

/** So many stars are touched before they are walked, so that their cache misses overlap. */
const BATCH = 64;

/** Takes what those loads read, so that they are not optimised away. */
const prefetched = new Int32Array(1);

/**
 * Core numbers by degree or distinct neighbours, open, on the two ends of one-mode or two-mode links. Returns null for
 * any other problem.
 */
export function graphCores(problem: Problem, options: RunOptions): CoreValues | null {
  const {net, conditions} = problem;
  const ways = peeledWays(problem);
  if (ways.length !== 2 || conditions.some((condition) => !isOpen(condition) || condition.within)) return null;
  const [first, second] = ways.map((way) => net.setOf[way]);
  if (first === second && conditions.some(({axis}) => axis.ways.length < 2)) return null;
  const countsNeighbours = (condition: BoundCondition): boolean => {
    const {definition} = condition.property;
    if (definition.name !== "diversity" || definition.each > 1 || !isPlain(condition, "diversity")) return false;
    const of = net.axis(definition.of);
    return of.set === first + second - condition.axis.set && (first !== second || of.isMode);
  };
  const isSimple = conditions.every(countsNeighbours);
  if (!isSimple && !conditions.every((condition) => isPlain(condition, "degree"))) return null;

  // Two node sets are numbered as one, the second after the first.
  const offset = first === second ? 0 : net.sets[first].size;
  const stars = adjacency(net.ends[ways[0]], net.ends[ways[1]], offset, offset + net.sets[second].size);
  const cores = peel(isSimple ? simplified(stars) : stars, options);
  return net.sets.map((_, set) =>
    set === second ? cores.subarray(offset) : set === first ? cores.subarray(0, offset) : null
  );
}

/** A node is looked at once for each level up to its core number, so the searches cost no more than the links. */
export function peel({starts, items}: Groups, options: RunOptions): Float64Array {
  const degrees = starts.slice(1);
  for (let node = 0; node < degrees.length; node++) degrees[node] -= starts[node];
  const cores = new Float64Array(degrees.length);
  const queue = new Int32Array(degrees.length + 1);
  let remaining = range(degrees.length);
  let level = -1;
  const tick = ticker(options, () => `level ${formatNumber(level)}`);
  while ((remaining = above(level, remaining, degrees)).length > 0) {
    level = 2 ** 31 - 1;
    for (let i = 0; i < remaining.length; i++) level = Math.min(level, degrees[remaining[i]]);
    tick(1 - remaining.length / degrees.length);
    const count = cascade(level, remaining, starts, items, degrees, queue);
    for (let i = 0; i < count; i++) cores[queue[i]] = level;
  }
  tick(1);
  return cores;
}

function above(level: number, nodes: Int32Array, degrees: Int32Array): Int32Array {
  let count = 0;
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    nodes[count] = node;
    count += Number(degrees[node] > level);
  }
  return nodes.subarray(0, count);
}

/**
 * Queues the nodes whose degree is or falls to `level`. A removed node's degree sinks on, and never meets a level
 * again.
 */
function cascade(
  level: number,
  nodes: Int32Array,
  starts: Int32Array,
  items: Int32Array,
  degrees: Int32Array,
  queue: Int32Array
): number {
  let count = 0;
  for (let i = 0; i < nodes.length; i++) count += Number(degrees[(queue[count] = nodes[i])] === level);
  for (let done = 0; done < count && level > 0;) {
    const batch = Math.min(count, done + BATCH);
    for (let i = done; i < batch; i++) prefetched[0] ^= items[starts[queue[i]]] ^ items[starts[queue[i] + 1] - 1];
    for (; done < batch; done++) {
      const node = queue[done];
      for (let i = starts[node], stop = starts[node + 1]; i < stop; i++) {
        const neighbour = items[i];
        if (--degrees[neighbour] === level) queue[count++] = neighbour;
      }
    }
  }
  return count;
}
