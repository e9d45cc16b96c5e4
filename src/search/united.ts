import {range} from "../base/arrays.js";
import {freeName} from "../base/text.js";
import {Network} from "../network/network.js";
import {afterColumns} from "../network/provenance.js";
import {type Block, isBlockList} from "./block.js";

/** At least one block, and all of one network. `verb` says what was to be done with them. */
export function checkBlocks(blocks: readonly unknown[], verb: string): readonly Block[] {
  if (blocks.length === 0) throw new Error(`there is no block to ${verb}`);
  if (!isBlockList(blocks)) throw new Error(`expected blocks to ${verb}, such as surprising and densest give`);
  if (blocks.some(({parent}) => parent !== blocks[0].parent))
    throw new Error(`the blocks to ${verb} must all be of one network`);
  return blocks;
}

/** The links of all the blocks, in the network's order, each with the number of its block. */
export function united(net: Network, blocks: readonly Block[]): Network {
  const numbers = new Int32Array(net.linkCount);
  for (const {linkNumbers, rank} of blocks) for (const link of linkNumbers) numbers[link] ||= rank;
  const columns = new Map(net.columns).set(freeName("block", net.columns), {values: numbers});
  const provenance = afterColumns(net.provenance, net.columns, columns.keys());
  const links = range(net.linkCount).filter((link) => numbers[link] > 0);
  const step = {op: "densest", ...(blocks[0]?.step as object), block: undefined, count: blocks.length};
  return new Network({...net, columns, provenance}).spannedBy(links, step);
}
