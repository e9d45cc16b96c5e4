// Where to start. A small ring in a million links is out of the reach of random starts, but its members give it away:
// they meet the same neighbours again and again, or share rare neighbours with each other. So every node gets a short
// look, at its own star and at the smallest stars among its neighbours'.

import {Ranking} from "./ranking.js";
import {excess} from "../search/score.js";
import {type Side, slotOf, type Stars} from "./stars.js";
import {NodeSums, sumEnds} from "./sums.js";

export interface Leads {
  /** The nodes that have some sign of a block, the strongest first. */
  readonly nodes: Int32Array;
  /** By node, the one of its side with which it shares the most beyond what is expected; or itself. */
  readonly partners: Int32Array;
}

/**
 * A sign counts only as far as it exceeds this part of the cost of naming one node. It is below 1, since a member of a
 * block costs less to name than a node alone.
 */
const PRICE = 0.6;

/** Reads every star once, and about `work` arcs besides. */
export function leadsOf(stars: Stars, work: number, onProgress: (fraction: number) => void): Leads {
  const {sides, shares, starts} = stars;
  const size = shares.length;
  const sideOf = new Uint16Array(size);
  sides.forEach(({first}, side) => sideOf.fill(side, first));
  const [neighbours, peers] = [new NodeSums(size), new NodeSums(size)];
  const [leads, smallest] = [new Ranking(size), new Ranking(size)];
  const partners = new Int32Array(size);
  // A sum within this may well be one ordinary link, which is no sign.
  const usual = (1.5 * stars.weights.reduce((sum, weight) => sum + weight * weight, 0)) / (stars.width + 1);
  let waiting = 0;
  for (let node = 0; node < size; node++) waiting += Number(starts[node + 1] - starts[node] > 1);

  for (let node = 0; node < size; node++) {
    if (node % 1024 === 0) onProgress(node / size);
    const side = sides[sideOf[node]];
    const degree = starts[node + 1] - starts[node];
    const allowed = degree > 1 ? work / waiting-- : 0;
    sumEnds(stars, node, 0, stars.width, neighbours);
    let strength = 0;
    for (let i = 0; i < neighbours.length; i++) {
      const other = neighbours.nodes[i];
      const own = sides[sideOf[other]];
      const arcs = starts[other + 1] - starts[other];
      if (degree <= allowed && arcs <= allowed && arcs > 1)
        smallest.add(other, neighbours.values[other] / shares[other]);
      if (neighbours.values[other] <= usual) continue;
      const expected = shares[node] * shares[other] * pairsOf(side, own);
      strength += Math.max(0, stars.total * excess(neighbours.values[other], expected) - PRICE * own.costs[0]);
    }

    let [read, rate] = [0, 0];
    for (const other of smallest.length > 1 ? smallest.drain() : smallest.drain(0)) {
      const own = sides[sideOf[other]];
      if (read + starts[other + 1] - starts[other] > allowed) break;
      read += starts[other + 1] - starts[other];
      rate += shares[other] * pairsOf(side, own);
      const slot = own === side ? side.column : slotOf(side, own);
      sumEnds(stars, other, slot, side.ways - Number(own === side), peers);
    }
    work -= read;
    partners[node] = node;
    for (let i = 0, best = 0; i < peers.length; i++) {
      const peer = peers.nodes[i];
      if (peers.values[peer] <= usual || peer === node) continue;
      const sign = stars.total * excess(peers.values[peer], shares[peer] * rate) - PRICE * side.costs[0];
      strength += Math.max(0, sign);
      if (sign > best) [best, partners[node]] = [sign, peer];
    }
    neighbours.clear();
    peers.clear();
    if (strength > 0) leads.add(node, strength);
  }
  return {nodes: leads.drain(), partners};
}

/** In how many ways a link can join a node of one side to a node of the other. */
function pairsOf(side: Side, other: Side): number {
  return side.ways * (other.ways - Number(side === other));
}
