// The set of nodes for which the weight of its links, less a price for each node, is highest. This is a minimum cut.
// Each link shares out its weight among its ends, and nodes that hold more than the price push the excess along their
// links towards nodes with room (Goldberg and Tarjan's push-relabel). The set is the nodes that can reach none.
//
// Three things keep it near linear on long, thin networks:
// - The farthest excess moves first, so that one sweep gathers all that lies on its way.
// - A node that needs a long detour waits until the distances are measured again, rather than find it step by step.
// - A large excess would fill many small rooms one by one. So a phase with long paths is followed by one in the
//   mirror, where the rooms move towards the excess, and are gathered likewise. With short paths that does not pay.
//
// What always holds:
// - The parts of a link that its ends hold add up to its weight. All amounts are whole, so nothing is rounded.
// - The total excess never rises, and falls in each phase that starts with some that can reach a room.

import {group, type Groups} from "../base/arrays.js";
import type {Incidence} from "./incidence.js";

/** Whole numbers: doubles where those are exact, and else bigints. The same code adds and compares either. */
export type Amounts = Float64Array | bigint[];

const CUT_OFF = 2 ** 30;

/** In one phase, a node's distance may grow by this many links. */
const DETOUR = 8;

/** So many nodes are visited between two calls of `onStep`. */
const VISITS = 1 << 12;

/** The groups are each node's arcs. */
interface Flow extends Incidence, Groups {
  /** By arc, the part of its link's weight that its node holds. */
  readonly held: Float64Array;
  /** By node, what it holds beyond the price. Below 0, it has room. In the mirror, the sign is the opposite. */
  readonly excess: Float64Array;
  /** By node, about how many links its excess must cross to find room. */
  readonly distances: Int32Array;
  readonly onStep: (() => void) | undefined;
}

/** Flags the largest set of nodes for which the weight of its links, less `price` for each node, is highest. */
export function mostProfitable(
  graph: Incidence,
  weights: Amounts,
  price: number | bigint,
  onStep?: () => void
): Uint8Array {
  const zeros = (length: number): Float64Array =>
    Array.isArray(weights) ? (new Array(length).fill(0n) as unknown as Float64Array) : new Float64Array(length);
  const flow: Flow = {
    ...graph,
    ...group([graph.ends], graph.nodes + 1, null, onStep),
    held: zeros(graph.ends.length),
    excess: zeros(graph.nodes).fill(-price as number),
    distances: new Int32Array(graph.nodes + 1),
    onStep
  };
  shareOut(flow, weights as Float64Array);
  for (let active; (active = measureDistances(flow, false)).length > 0;) {
    const hasLongPaths = flow.distances[active.at(-1)!] > Math.sqrt(graph.nodes);
    pushExcess(flow, active, false);
    if (!hasLongPaths) continue;
    mirror(flow);
    pushExcess(flow, measureDistances(flow, true), true);
    mirror(flow);
  }
  return new Uint8Array(graph.nodes).map((_, node) => Number(flow.distances[node] === CUT_OFF));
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

function mirror({excess}: Flow): void {
  for (let node = 0; node < excess.length; node++) excess[node] = -excess[node];
}

/** Makes the distances exact, and returns the nodes with an excess that can go somewhere, farthest last. */
function measureDistances(flow: Flow, isMirrored: boolean): Int32Array {
  const {nodes, arity, ends, starts, items, held, excess, distances, onStep} = flow;
  const queue = new Int32Array(nodes);
  const isSeen = new Uint8Array(ends.length / arity);
  let count = 0;
  distances.fill(CUT_OFF);
  for (let node = 0; node < nodes; node++) if (excess[node] < 0) distances[(queue[count++] = node)] = 0;
  for (let done = 0; done < count; done++) {
    if (done % VISITS === 0) onStep?.();
    const node = queue[done];
    for (let i = starts[node]; i < starts[node + 1]; i++) {
      const link = (items[i] / arity) | 0;
      if (isSeen[link] || (isMirrored && !(held[items[i]] > 0))) continue;
      isSeen[link] = 1;
      for (let arc = link * arity; arc < (link + 1) * arity; arc++)
        if ((isMirrored ? ends[arc] < nodes : held[arc] > 0) && distances[ends[arc]] === CUT_OFF)
          distances[(queue[count++] = ends[arc])] = distances[node] + 1;
    }
  }
  return queue.subarray(0, count).filter((node) => excess[node] > 0);
}

/** Pushes the farthest excess on, until none can move without a long detour. */
function pushExcess(flow: Flow, active: Int32Array, isMirrored: boolean): void {
  const {nodes, arity, ends, starts, items, held, excess, distances, onStep} = flow;
  const measured = distances.slice();
  // The nodes with an excess, as a linked list for each distance.
  const first = new Int32Array(nodes + DETOUR).fill(-1);
  const next = new Int32Array(nodes);
  let farthest = -1;
  const activate = (node: number): void => {
    next[node] = first[distances[node]];
    first[distances[node]] = node;
    farthest = Math.max(farthest, distances[node]);
  };
  // A node that was stuck waits for the next sweep, or else each trickle would make a hub read its whole star again.
  const waiting = Array.from(active);
  // No sweep starts once the work would have paid for measuring the distances again.
  for (let visits = 1, work = 0; farthest >= 0 || (waiting.length > 0 && work < ends.length); visits++) {
    if (visits % VISITS === 0) onStep?.();
    if (farthest < 0) waiting.splice(0).forEach(activate);
    const node = first[farthest];
    if (node < 0) {
      farthest--;
      continue;
    }
    first[farthest] = next[node];
    let nearest = CUT_OFF;
    for (let i = starts[node]; i < starts[node + 1] && excess[node] > 0; i++) {
      const own = items[i];
      work++;
      if (!isMirrored && !(held[own] > 0)) continue;
      for (let arc = own - (own % arity), stop = arc + arity; arc < stop && excess[node] > 0; arc++) {
        const other = ends[arc];
        const from = isMirrored ? arc : own;
        if (arc === own || !(held[from] > 0)) continue;
        if (distances[other] >= distances[node]) {
          nearest = Math.min(nearest, distances[other]);
          continue;
        }
        const amount = held[from] < excess[node] ? held[from] : excess[node];
        const wasActive = excess[other] > 0;
        held[from] -= amount;
        held[isMirrored ? own : arc] += amount;
        excess[node] -= amount;
        excess[other] += amount;
        if (!wasActive && excess[other] > 0) activate(other);
      }
    }
    if (!(excess[node] > 0)) continue;
    distances[node] = nearest + 1;
    if (nearest < measured[node] + DETOUR) waiting.push(node);
  }
}
