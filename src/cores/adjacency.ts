// A twin of `group` for graphs, which files each link's other end in place of the link. With `group` and a look-up for
// each end, core numbers took 1.8 times as long at a million links; without the blocks, 1.6 times at ten million.

import type {Groups} from "../base/arrays.js";

/** From this many nodes, writing to all stars at once misses the cache. Ends then go to blocks of nodes first. */
const MANY = 1 << 18;

/** A block has 2¹¹ nodes, or fewer if a neighbour's number leaves fewer bits of a word. */
const BLOCK_BITS = 11;

/** Each node's neighbours, once for each link. `offset` is added to the numbers in `to`. */
export function adjacency(from: Int32Array, to: Int32Array, offset: number, nodes: number): Groups {
  const starts = new Int32Array(nodes + 1);
  countEnds(from, to, offset, starts.subarray(1));
  for (let node = 1; node <= nodes; node++) starts[node] += starts[node - 1];
  const items = new Int32Array(starts[nodes]);
  const bits = nodes < MANY ? 0 : Math.min(BLOCK_BITS, Math.clz32(nodes));
  const cursors = starts.slice(0, (nodes >> bits) + 1);
  for (let block = 0; block < cursors.length; block++) cursors[block] = starts[block << bits];
  fileEnds(from, to, offset, bits, cursors, items);
  if (bits > 0) sortBlocks({starts, items}, bits);
  return {starts, items};
}

/** The same without repeats and loops, in place. */
export function simplified({starts, items}: Groups): Groups {
  const seenBy = new Int32Array(starts.length).fill(-1);
  for (let node = 0, i = 0, count = 0; node < starts.length - 1; node++) {
    seenBy[node] = node;
    for (const stop = starts[node + 1]; i < stop; i++) {
      const neighbour = (items[count] = items[i]);
      count += Number(seenBy[neighbour] !== node);
      seenBy[neighbour] = node;
    }
    starts[node + 1] = count;
  }
  return {starts, items};
}

function countEnds(from: Int32Array, to: Int32Array, offset: number, degrees: Int32Array): void {
  for (let link = 0; link < from.length; link++) {
    const u = from[link];
    const v = to[link] + offset;
    degrees[u]++;
    if (u !== v) degrees[v]++;
  }
}

/** Below the neighbour, an item's low `bits` say which node of the block it belongs to. */
function fileEnds(
  from: Int32Array,
  to: Int32Array,
  offset: number,
  bits: number,
  cursors: Int32Array,
  items: Int32Array
): void {
  const mask = (1 << bits) - 1;
  for (let link = 0; link < from.length; link++) {
    const u = from[link];
    const v = to[link] + offset;
    items[cursors[u >> bits]++] = (v << bits) | (u & mask);
    if (u !== v) items[cursors[v >> bits]++] = (u << bits) | (v & mask);
  }
}

function sortBlocks({starts, items}: Groups, bits: number): void {
  let copy = new Int32Array();
  for (let first = 0; first < starts.length; first += 1 << bits) {
    const cursors = starts.slice(first, first + (1 << bits) + 1);
    const block = items.subarray(cursors[0], cursors.at(-1));
    if (block.length > copy.length) copy = new Int32Array(2 * block.length);
    copy.set(block);
    fileBlock(copy.subarray(0, block.length), bits, cursors, items);
  }
}

function fileBlock(block: Int32Array, bits: number, cursors: Int32Array, items: Int32Array): void {
  const mask = (1 << bits) - 1;
  for (let i = 0; i < block.length; i++) items[cursors[block[i] & mask]++] = block[i] >>> bits;
}
