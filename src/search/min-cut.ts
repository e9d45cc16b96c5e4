// The set of nodes for which the weight of its links, less a price for each node, is highest. This is a minimum cut.
// Each link shares out its weight among its ends, and nodes that hold more than the price push the excess along their
// links towards nodes with room (Goldberg and Tarjan's push-relabel). The set is the nodes that can reach none.
//
// What always holds:
// - The parts of a link that its ends hold add up to its weight. All amounts are whole, so nothing is rounded.
// - A node's distance is at most the number of links that its excess must cross to find room.

import {group, type Groups} from "../base/arrays.js";
import type {Incidence} from "./incidence.js";

/** Whole numbers: doubles where those are exact, and else bigints. The same code adds and compares either. */
export type Amounts = Float64Array | bigint[];

const CUT_OFF = 2 ** 30;

/** Flags the largest set of nodes for which the weight of its links, less `price` for each node, is highest. */
export function mostProfitable(
  graph: Incidence,
  weights: Amounts,
  price: number | bigint,
  onPhase: () => void
): Uint8Array {
  const zeros = (length: number): Float64Array =>
    Array.isArray(weights) ? (new Array(length).fill(0n) as unknown as Float64Array) : new Float64Array(length);
  const flow: Flow = {
    ...graph,
    ...group([graph.ends], graph.nodes + 1),
    held: zeros(graph.ends.length),
    excess: zeros(graph.nodes).fill(-price as number),
    distances: new Int32Array(graph.nodes + 1),
    queue: new Int32Array(graph.nodes + 1)
  };
  shareOut(flow, weights as Float64Array);
  for (let active; (active = measureDistances(flow)) > 0; onPhase()) pushExcess(flow, active);
  return Uint8Array.from(flow.distances.subarray(0, graph.nodes), (distance) => Number(distance === CUT_OFF));
}

/** The groups are each node's arcs. */
interface Flow extends Incidence, Groups {
  /** By arc, the part of its link's weight that its node holds. */
  readonly held: Float64Array;
  /** By node, what it holds beyond the price. Below 0, it has room. */
  readonly excess: Float64Array;
  /** By node, at most how many links its excess must cross to find room. */
  readonly distances: Int32Array;
  readonly queue: Int32Array;
}

/** Gives each link to the end that holds least so far. */
function shareOut({nodes, arity, ends, held, excess}: Flow, weights: Float64Array): void {
  for (let link = 0; link < weights.length; link++) {
    let best = link * arity;
    for (let arc = best + 1; arc < (link + 1) * arity; arc++)
      if (ends[arc] < nodes && excess[ends[arc]] < excess[ends[best]]) best = arc;
    held[best] = weights[link];
    excess[ends[best]] += weights[link];
  }
}

/** Makes the distances exact. Queues the nodes with an excess that can go somewhere, farthest first, and counts them. */
function measureDistances({nodes, arity, ends, starts, items, held, excess, distances, queue}: Flow): number {
  let count = 0;
  distances.fill(CUT_OFF);
  for (let node = 0; node < nodes; node++) if (excess[node] < 0) distances[(queue[count++] = node)] = 0;
  const isSeen = new Uint8Array(ends.length / arity);
  for (let done = 0; done < count; done++) {
    const node = queue[done];
    for (let i = starts[node]; i < starts[node + 1]; i++) {
      const link = (items[i] / arity) | 0;
      if (isSeen[link]) continue;
      isSeen[link] = 1;
      for (let arc = link * arity; arc < (link + 1) * arity; arc++)
        if (held[arc] > 0 && distances[ends[arc]] === CUT_OFF)
          distances[(queue[count++] = ends[arc])] = distances[node] + 1;
    }
  }
  const active = queue.subarray(0, count).filter((node) => excess[node] > 0);
  queue.set(active.reverse());
  return active.length;
}

/** Pushes until no excess can move, or until the work would have paid for measuring the distances again. */
function pushExcess({arity, ends, starts, items, held, excess, distances, queue}: Flow, active: number): void {
  for (
    let head = 0, tail = active, work = 0;
    head !== tail && work < 2 * ends.length;
    head = (head + 1) % queue.length
  ) {
    const node = queue[head];
    let nearest = CUT_OFF - 1;
    let i = starts[node];
    for (; i < starts[node + 1] && excess[node] > 0; i++) {
      const from = items[i];
      if (!(held[from] > 0)) continue;
      for (let to = from - (from % arity), stop = to + arity; to < stop; to++) {
        const other = ends[to];
        if (to === from) continue;
        if (distances[other] >= distances[node]) {
          nearest = Math.min(nearest, distances[other]);
          continue;
        }
        const amount = held[from] < excess[node] ? held[from] : excess[node];
        const wasActive = excess[other] > 0;
        held[from] -= amount;
        held[to] += amount;
        excess[node] -= amount;
        excess[other] += amount;
        if (!wasActive && excess[other] > 0) tail = enqueue(queue, tail, other);
        break;
      }
    }
    work += 1 + i - starts[node];
    if (excess[node] > 0 && (distances[node] = nearest + 1) < CUT_OFF) tail = enqueue(queue, tail, node);
  }
}

function enqueue(queue: Int32Array, tail: number, node: number): number {
  queue[tail] = node;
  return (tail + 1) % queue.length;
}
