import {busiestFirst} from "../../plot/matrix-cells.js";
import type {Block} from "../../search/block.js";

/** What the workbench shows of a block. */
export interface BlockModel {
  readonly density: number;
  readonly links: Int32Array;
  /** By node set, how many members it has, and the first of them. */
  readonly members: readonly {readonly name: string; readonly count: number; readonly first: string}[];
}

export function blockModel({network, density, linkNumbers}: Block): BlockModel {
  const members = network.sets.map((set) => ({
    name: set.name,
    count: set.size,
    first: set.listed(set.inReadingOrder(busiestFirst(network, set.name)), 5)
  }));
  return {density, links: linkNumbers, members};
}
