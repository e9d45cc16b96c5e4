import {concat, group} from "../../base/arrays.js";
import {type Items, ReversibleTally, type Tally} from "./tally.js";

/** Makes the tally of the pairs. It gets the neighbour in each too. */
type PairTally = (pairs: Items, neighbours: Int32Array) => Tally;

/** The neighbours that links join nodes to. */
export interface Neighbours {
  /** Each link's neighbours. They are numbered below `count`, which stands for nobody. */
  readonly ends: readonly Int32Array[];
  readonly count: number;
  readonly excludeSelf: boolean;
  /** How many links it takes to make a pair. */
  readonly each: number;
}

/** One way in which links join nodes to neighbours. The item of a link in a lane is `offset + link`. */
interface Lane {
  readonly owner: Int32Array;
  readonly end: Int32Array;
  readonly offset: number;
}

/** Marks an item that joins no pair. */
const NONE = -(2 ** 31);

/**
 * Aggregates over distinct neighbours instead of links. The first link that joins a node to a neighbour stands for
 * that pair in an inner tally, and is dropped from it when too few links join the two.
 */
export class DistinctTally extends ReversibleTally {
  readonly values: Float64Array;
  readonly #inner: Tally;
  readonly #lanes: readonly Lane[];
  readonly #each: number;
  /** For the first item of a pair, how many of its links are left. For another, the complement of the first. */
  readonly #pairs: Int32Array;
  readonly #gone: Uint8Array;
  /** The pairs that have ended, in order. */
  readonly #lost: Int32Array;
  #count = 0;

  constructor(links: Items, {ends, count, excludeSelf, each}: Neighbours, tally: PairTally) {
    super();
    // The end that a node owns holds only that node.
    const isOwn = (i: number, j: number): boolean =>
      excludeSelf && (ends.length === links.owners.length ? i === j : links.owners[i] === ends[j]);
    const lanes = (this.#lanes = links.owners
      .flatMap((owner, i) => ends.filter((_, j) => !isOwn(i, j)).map((end) => ({owner, end})))
      .map((lane, i) => ({...lane, offset: i * links.size})));
    const size = lanes.length * links.size;
    const {starts, items} = group([concat(lanes.map(({owner}) => owner))], links.nodes + 1, null, links.onStep);
    const neighbours = concat(lanes.map(({end}) => end));
    const pairs = (this.#pairs = pairUp(starts, items, neighbours, links.nodes, count, excludeSelf));

    // The sorted items have served, and their buffer is taken over for the pairs' owners.
    for (const {owner, offset} of lanes)
      keepFirsts(owner, pairs.subarray(offset), each, links.nodes, items.subarray(offset));
    this.#each = each;
    this.#gone = new Uint8Array(size);
    this.#lost = new Int32Array(size);
    this.#inner = tally({...links, size, owners: [items], gone: this.#gone}, neighbours);
    this.values = this.#inner.values;
  }

  protected shift(sign: number, links: Int32Array, from: number, to: number): void {
    const before = this.#count;
    for (const {offset} of this.#lanes)
      this.#count = shift(sign, links, from, to, offset, this.#each, this.#pairs, this.#gone, this.#lost, this.#count);
    if (sign < 0) this.#inner.drop(this.#lost, before, this.#count);
    else this.#inner.restore(this.#lost, this.#count, before);
  }
}

/** Takes links of one lane out of their pairs, or with a `sign` of 1 puts them back. Returns the new length of `lost`. */
function shift(
  sign: number,
  links: Int32Array,
  from: number,
  to: number,
  offset: number,
  each: number,
  pairs: Int32Array,
  gone: Uint8Array,
  lost: Int32Array,
  count: number
): number {
  for (let i = from; i < to; i++) {
    const item = offset + links[i];
    if (pairs[item] === NONE) continue;
    const first = pairs[item] < 0 ? ~pairs[item] : item;
    if (sign < 0) {
      if (pairs[first]-- === each) gone[(lost[count++] = first)] = 1;
    } else if (++pairs[first] === each) {
      gone[first] = 0;
      count--;
    }
  }
  return count;
}

function pairUp(
  starts: Int32Array,
  items: Int32Array,
  neighbours: Int32Array,
  nodes: number,
  count: number,
  excludeSelf: boolean
): Int32Array {
  const pairs = new Int32Array(items.length);
  // Where each neighbour first stood in the latest star that has it.
  const seen = new Int32Array(count).fill(-1);
  for (let node = 0; node < nodes; node++) {
    const start = starts[node];
    const self = excludeSelf ? node : -1;
    for (let i = start, stop = starts[node + 1]; i < stop; i++) {
      const item = items[i];
      const neighbour = neighbours[item];
      if (neighbour === self || neighbour === count) {
        pairs[item] = NONE;
      } else if (seen[neighbour] < start) {
        seen[neighbour] = i;
        pairs[item] = 1;
      } else {
        const first = items[seen[neighbour]];
        pairs[item] = ~first;
        pairs[first]++;
      }
    }
  }
  for (let i = starts[nodes]; i < items.length; i++) pairs[items[i]] = NONE;
  return pairs;
}

function keepFirsts(owner: Int32Array, pairs: Int32Array, each: number, nobody: number, out: Int32Array): void {
  for (let link = 0; link < owner.length; link++) out[link] = pairs[link] < each ? nobody : owner[link];
}
