// Where to start. A small ring in a million links is out of the reach of random starts, but its members give it away:
// they meet the same neighbours again and again, or share rare neighbours with each other. So every node gets a short
// look, at its own star and at the smallest stars among its neighbours'.

import type {Side} from "../scan/cells.js";
import {Ranking} from "../scan/ranking.js";
import {NodeSums} from "../scan/sums.js";
import {LEAD_PRICE, ONE_CELL} from "../scan/tuning.js";
import {excess} from "../search/score.js";
import type {Independence, Sizes} from "./independence.js";

export interface Leads {
  /** The nodes that have some sign of a block. Those whose best sign is strongest for their size come first. */
  readonly nodes: Int32Array;
  /** By node, the one of its side with which it shares the most beyond what is expected; or itself. */
  readonly partners: Int32Array;
}

/** Reads every star once, and about `work` cells besides. */
export function leadsOf({cells, weights, sizes}: Independence, work: number, onStep: () => void): Leads {
  const {sides, starts, size} = cells;
  const {shares} = sizes;
  const [met, leads, smallest] = [new NodeSums(size), new Ranking(size), new Ranking(size)];
  const partners = new Int32Array(size);
  const degrees = partners.map((_, node) => starts[node + 1] - starts[node]);
  let waiting = degrees.reduce((count, degree) => count + Number(degree > 1), 0);
  const meet = (node: number, {column, ways}: Side): void => {
    for (let way = 0; way < ways; way++) met.addStar(cells, node, column + way, weights);
  };

  for (const side of sides) {
    for (const node of side.all) {
      if (node % 1024 === 0) onStep();
      const allowed = degrees[node] > 1 ? work / waiting-- : 0;
      const scale = scaleOf(sizes, node);
      let strength = 0;
      for (const other of sides) {
        if (pairsOf(side, other) === 0) continue;
        meet(node, other);
        const rate = scale * shares[node] * pairsOf(side, other);
        strength = Math.max(strength, strongest(met, node, shares, rate, LEAD_PRICE * other.costs[0]).sign);
        for (let i = 0; i < met.length && degrees[node] <= allowed; i++) {
          const neighbour = met.nodes[i];
          if (neighbour !== node && degrees[neighbour] > 1 && degrees[neighbour] <= allowed)
            smallest.add(neighbour, met.values[neighbour] / shares[neighbour]);
        }
        met.clear();
      }

      let [read, rate] = [0, 0];
      for (const neighbour of smallest.drain(smallest.length > 1 ? Infinity : 0)) {
        if (read + degrees[neighbour] > allowed) break;
        read += degrees[neighbour];
        rate +=
          scale *
          shares[neighbour] *
          pairsOf(
            side,
            sides.findLast(({first}) => first <= neighbour)!
          );
        meet(neighbour, side);
      }
      work -= read;
      const {sign, partner} = strongest(met, node, shares, rate, LEAD_PRICE * side.costs[0]);
      met.clear();
      partners[node] = partner;
      if (Math.max(strength, sign) > 0) leads.add(node, Math.max(strength, sign) / degrees[node]);
    }
  }
  return {nodes: leads.drain(), partners};
}

/** Of the others that a node has met, the one that it met most beyond `rate` times their share, and the evidence of that. */
function strongest(
  {nodes, values, length}: NodeSums,
  node: number,
  shares: Float64Array,
  rate: number,
  price: number
): {sign: number; partner: number} {
  let [sign, partner] = [0, node];
  for (let i = 0; i < length; i++) {
    if (values[nodes[i]] <= ONE_CELL || nodes[i] === node) continue;
    const own = excess(values[nodes[i]], rate * shares[nodes[i]]) - price;
    if (own > sign) [sign, partner] = [own, nodes[i]];
  }
  return {sign, partner};
}

/** The table's weight as a node sees it. One that keeps to a few strata meets the others there more often. */
function scaleOf({starts, within, strata, totals, shares}: Sizes, node: number): number {
  let sum = 0;
  for (let at = starts[node]; at < starts[node + 1]; at++) sum += within[at] * within[at] * totals[strata[at]];
  return sum / (shares[node] * shares[node]);
}

/** In how many ways a link can join a node of one side to a node of the other. */
function pairsOf(side: Side, other: Side): number {
  return side.ways * (other.ways - Number(side === other));
}
