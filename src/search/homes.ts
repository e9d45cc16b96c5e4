import type {ColumnTable} from "arquero";
import type {Numbers} from "../base/arrays.js";
import type {Network} from "../network/network.js";
import type {Block} from "./block.js";
import {ln} from "./score.js";

/**
 * Every node of a way with the block that it fits best. A member stays with one of the blocks that chose it. Any other node
 * goes to the block in which its links are likeliest, among those where it holds more than expected.
 */
export function homesOf(net: Network, blocks: readonly Block[], way: string): ColumnTable {
  const {set} = net.axis(way);
  const {size} = net.sets[set];
  const homes = Array<Block | null>(size).fill(null);
  const [fits, isChosen] = [new Float64Array(size).fill(-Infinity), new Uint8Array(size)];
  for (const block of blocks) {
    const [weight, expected] = [sumsBeside(block, set, block.values), block.expectedByNode(set)];
    const [{lift, flags}, narrows] = [block, block.narrows(set) || block.call.name === "densest"];
    for (let node = 0; node < size; node++) {
      const chosen = Number(narrows) & flags[set][node];
      if (chosen < isChosen[node] || !(chosen || (weight[node] - expected[node]) * (lift - 1) > 1e-9 * expected[node]))
        continue;
      const fit = (weight[node] && weight[node] * ln(lift || Number.MIN_VALUE)) - expected[node] * (lift - 1);
      if (chosen > isChosen[node] || fit > fits[node]) [homes[node], fits[node], isChosen[node]] = [block, fit, chosen];
    }
  }
  return net.sets[set].table({
    block: homes.map((block) => block?.rank ?? null),
    member: homes.map((block, node) => block?.flags[set][node] === 1)
  });
}

/** For each node of a set, the sum over its links whose other ends are members. */
export function sumsBeside({parent, sets, flags, margins}: Block, set: number, values: Numbers): Float64Array {
  const strangers = new Uint16Array(parent.linkCount);
  for (const way of margins.waysOf(sets)) {
    const [ends, own] = [parent.ends[way], flags[parent.setOf[way]]];
    for (let link = 0; link < ends.length; link++) strangers[link] += 1 - own[ends[link]];
  }
  const sums = new Float64Array(parent.sets[set].size);
  for (const ends of margins.waysOf([set]).map((way) => parent.ends[way])) {
    for (let link = 0; link < ends.length; link++)
      if (strangers[link] === (sets.includes(set) ? 1 - flags[set][ends[link]] : 0))
        sums[ends[link]] += values[link] || 0;
  }
  return sums;
}
