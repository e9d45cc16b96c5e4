import {concat, gather, group} from "../base/arrays.js";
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

/**
 * The links of all the blocks, in the network's order, each with the number of its block. Hotspots may overlap, and a link
 * then comes once for each. Other blocks share a link only if they are of different searches, and the first one gets it.
 */
export function united(net: Network, blocks: readonly Block[]): Network {
  const all = concat<Int32Array>([new Int32Array(), ...blocks.map(({linkNumbers}) => linkNumbers)]);
  const ranks = concat<Int32Array>([
    new Int32Array(),
    ...blocks.map(({linkCount, rank}) => new Int32Array(linkCount).fill(rank))
  ]);
  const mayRepeat = blocks[0]?.call.name === "hotspots";
  const order = group([all], net.linkCount).items.filter(
    (at, i, sorted) => mayRepeat || i === 0 || all[at] !== all[sorted[i - 1]]
  );
  const step = {op: "densest", ...(blocks[0]?.step as object), block: undefined, count: blocks.length};
  const part = net.spannedBy(gather(all, order), step);
  const columns = new Map(part.columns).set(freeName("block", part.columns), {values: gather(ranks, order)});
  return new Network({...part, columns, provenance: afterColumns(part.provenance, part.columns, columns.keys())});
}
