// Lists of neighbours, for the peeling by sums in cascade.ts. Each node lists the other ends and the weight of each of its
// links, so that removing it reads one stretch of memory.

import {extentOf, type Numbers} from "../base/arrays.js";
import {inPieces} from "../base/progress.js";
import type {SummedLinks} from "./summed-links.js";

/** The nodes of all conditions are numbered as one. After those of each condition comes its node that stands for nobody. */
export interface Neighbours {
  /** Where each condition's nodes start, and at last the number of all. */
  readonly offsets: readonly number[];
  /** An entry has so many other ends of a link, and then its weight unless all weigh 1. That makes `width` numbers. */
  readonly others: number;
  readonly width: number;
  /** Node u has the entries from `entries[starts[u]]` up to `entries[starts[u + 1]]`. */
  readonly starts: Int32Array;
  readonly entries: Int32Array;
  /** By node, the weight of its links. That of a node which stands for nobody is so high that it never fails. */
  readonly sums: Numbers;
  /** It is above the sum of every real node. */
  readonly highest: number;
}

/**
 * With this many nodes, writing to all lists at once misses the cache. Entries then go to blocks of nodes first, and each
 * block is sorted afterwards.
 */
const MANY = 1 << 18;

/** A block has 2¹¹ nodes, or fewer if a neighbour's number leaves fewer bits of a word free. */
const BLOCK_BITS = 11;

export function neighboursOf({sizes, columns, units}: SummedLinks, onStep?: () => void): Neighbours {
  const offsets = [0];
  for (const size of sizes) offsets.push(offsets.at(-1)! + size + 1);
  const [nodes, others] = [offsets.at(-1)!, columns.length - 1];
  const width = others + Number(units !== null);
  const placed = columns.map(({ends, condition}) => ({ends, offset: offsets[condition]}));
  const {length} = placed[0].ends;

  const [starts, sums] = [new Int32Array(nodes + 1), new Float64Array(nodes)];
  for (const {ends, offset} of placed)
    inPieces(length, onStep, (from, to) =>
      countEnds(ends, units, from, to, starts.subarray(offset + 1), sums.subarray(offset))
    );
  if (!units) sums.set(starts.subarray(1));
  accumulate(starts, width);

  const entries = new Int32Array(starts[nodes]);
  const bits = nodes < MANY ? 0 : Math.min(BLOCK_BITS, Math.clz32(nodes));
  const cursors = bits > 0 ? starts.slice(0, (nodes >> bits) + 1).map((_, i) => starts[i << bits]) : starts.slice();
  for (const own of placed) {
    const [a, b = a, c = a] = placed.filter((other) => other !== own);
    inPieces(length, onStep, (from, to) => fileEnds(own, a, b, c, others, units, from, to, bits, cursors, entries));
  }
  if (bits > 0) sortBlocks(starts, entries, width, bits, onStep);
  return {offsets, others, width, starts, entries, ...withNobodies(sums, offsets)};
}

/** Lists of single neighbours without their repeats and loops, so that a sum counts distinct neighbours. It works in place. */
export function simplified(lists: Neighbours): Neighbours {
  const {offsets, starts, entries} = lists;
  const sums = new Float64Array(offsets.at(-1)!);
  const seenBy = new Int32Array(sums.length).fill(-1);
  for (let node = 0, i = 0, count = 0; node < sums.length; node++) {
    // Only a network of one mode has loops, and their other end is its last node.
    seenBy[sums.length - 1] = node;
    for (const stop = starts[node + 1]; i < stop; i++) {
      const neighbour = (entries[count] = entries[i]);
      count += Number(seenBy[neighbour] !== node);
      seenBy[neighbour] = node;
    }
    sums[node] = (starts[node + 1] = count) - starts[node];
  }
  return {...lists, ...withNobodies(sums, offsets)};
}

function withNobodies(sums: Float64Array, offsets: readonly number[]): Pick<Neighbours, "sums" | "highest"> {
  const highest = extentOf(sums)[1] + 1;
  for (const next of offsets.slice(1)) sums[next - 1] += highest;
  // Half the size is much less to copy, and to miss the cache in. The loops go up to three times `highest` from 0.
  return {sums: highest < 2 ** 29 ? new Int32Array(sums) : sums, highest};
}

function countEnds(
  ends: Int32Array,
  units: Int32Array | null,
  from: number,
  to: number,
  degrees: Int32Array,
  sums: Float64Array
): void {
  for (let link = from; link < to; link++) {
    degrees[ends[link]]++;
    if (units !== null) sums[ends[link]] += units[link];
  }
}

function accumulate(starts: Int32Array, width: number): void {
  for (let node = 1; node < starts.length; node++) starts[node] = starts[node - 1] + width * starts[node];
}

/** A way's ends, and what to add to them to get the numbers of the lists. */
interface Placed {
  readonly ends: Int32Array;
  readonly offset: number;
}

/** Writes the entries of one way's nodes. The low `bits` of an entry's first number say which node of the block it is for. */
function fileEnds(
  {ends, offset}: Placed,
  {ends: endsA, offset: offsetA}: Placed,
  {ends: endsB, offset: offsetB}: Placed,
  {ends: endsC, offset: offsetC}: Placed,
  others: number,
  units: Int32Array | null,
  from: number,
  to: number,
  bits: number,
  cursors: Int32Array,
  entries: Int32Array
): void {
  const mask = (1 << bits) - 1;
  // Plain graphs have a loop of their own, since their index is half of the work.
  if (others === 1 && units === null) {
    for (let link = from; link < to; link++) {
      const node = ends[link] + offset;
      entries[cursors[node >> bits]++] = ((endsA[link] + offsetA) << bits) | (node & mask);
    }
    return;
  }
  for (let link = from; link < to; link++) {
    const node = ends[link] + offset;
    let at = cursors[node >> bits];
    entries[at++] = ((endsA[link] + offsetA) << bits) | (node & mask);
    if (others > 1) entries[at++] = endsB[link] + offsetB;
    if (others > 2) entries[at++] = endsC[link] + offsetC;
    if (units !== null) entries[at++] = units[link];
    cursors[node >> bits] = at;
  }
}

function sortBlocks(starts: Int32Array, entries: Int32Array, width: number, bits: number, onStep?: () => void): void {
  let copy = new Int32Array();
  for (let first = 0; first < starts.length; first += 1 << bits, onStep?.()) {
    const cursors = starts.slice(first, first + (1 << bits) + 1);
    const block = entries.subarray(cursors[0], cursors.at(-1));
    if (block.length > copy.length) copy = new Int32Array(Math.min(2 * block.length, entries.length));
    copy.set(block);
    fileBlock(copy.subarray(0, block.length), width, bits, cursors, entries);
  }
}

function fileBlock(block: Int32Array, width: number, bits: number, cursors: Int32Array, entries: Int32Array): void {
  const mask = (1 << bits) - 1;
  for (let i = 0; i < block.length; i += width) {
    const at = cursors[block[i] & mask];
    cursors[block[i] & mask] = at + width;
    entries[at] = block[i] >>> bits;
    for (let k = 1; k < width; k++) entries[at + k] = block[i + k];
  }
}
