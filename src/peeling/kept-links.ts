import type {KeptNodes} from "./kept-nodes.js";

/** How to find the links of removed nodes. Results do not depend on it; tests force each strategy. */
export type Strategy = "auto" | "scan" | "index";

/** Scans give way to an index once a round cuts at most this share of the links, and come back when it removes more of the nodes. */
const THIN = 1 / 8;

/** From this many links, their columns outgrow the cache, and it pays to read a round's links in rising order. */
const LARGE = 1 << 16;

/** A way whose selection the links must obey. */
interface Filter {
  readonly ends: Int32Array;
  readonly nodes: KeptNodes;
}

/**
 * Stars as linked lists that end in -1: a node's first link, and each link's next. They take one pass to build. With the
 * sorted stars of `group`, a core took 1.1 times as long at a million links, and 1.3 times at four million.
 */
interface Chains {
  readonly first: Int32Array;
  readonly next: Int32Array;
  /** Room for a place in each chain. */
  readonly cursors: Int32Array;
}

/** Filters links by their ends, round after round: by scanning while rounds are thick, and then through an index. */
export class KeptLinks {
  readonly gone: Uint8Array;
  /** The links that were cut, in order. Those of the last round run from `from` to `count`. */
  readonly cut: Int32Array;
  from = 0;
  count = 0;
  #isThin = false;
  #stars: Chains[] | null = null;
  /** How many links were gone when the stars were indexed, and so are in none. */
  #unindexed = 0;
  #fewestCut = 0;
  #bits?: Int32Array;

  constructor(
    readonly size: number,
    private readonly filters: readonly Filter[],
    private readonly strategy: Strategy
  ) {
    this.gone = new Uint8Array(size);
    this.cut = new Int32Array(size + 1);
  }

  /** Cuts the links of the nodes that have left since the last round. */
  filter(): void {
    this.from = this.count;
    if (this.strategy === "index" || (this.#isThin && !this.filters.some(hasLostMany))) this.#follow();
    else this.#scan();
  }

  /** Takes back all but the first `count` of the links that were cut. */
  restore(count: number): void {
    clear(this.gone, this.cut, count, this.count);
    this.from = this.count = count;
    this.#fewestCut = Math.min(this.#fewestCut, count);
    if (count < this.#unindexed) this.#stars = null;
  }

  /** The least `count` since this was last called. So many of the links in `cut` are as they were then. */
  takeFewestCut(): number {
    const fewest = this.#fewestCut;
    this.#fewestCut = this.count;
    return fewest;
  }

  #scan(): void {
    const due = this.filters.flatMap(({ends, nodes}) =>
      nodes.done < nodes.count ? {ends, lost: lostBits(nodes)} : []
    );
    for (let i = 0; i < due.length; i += 3) {
      const [a, b = a, c = a] = due.slice(i);
      this.count = cutByScan(this.gone, this.cut, this.count, a.ends, a.lost, b.ends, b.lost, c.ends, c.lost);
    }
    this.#isThin ||= this.strategy === "auto" && this.count - this.from <= THIN * this.size;
  }

  #follow(): void {
    const {filters, gone, cut} = this;
    const stars = this.#stars ?? this.#index();
    for (let i = 0; i < filters.length; i++) {
      const {left, done, count} = filters[i].nodes;
      const {first, next, cursors} = stars[i];
      let open = 0;
      for (let n = done; n < count; n++) open += isLink((cursors[open] = first[left[n]]));
      this.count = cutChains(gone, cut, this.count, next, cursors, open);
    }
    if (this.size >= LARGE && this.count - this.from > this.size / 1024)
      sortByBits(cut, this.from, this.count, (this.#bits ??= new Int32Array((this.size >> 5) + 1)));
  }

  /** Leaves out the links that are gone, unless some have been taken back before. */
  #index(): Chains[] {
    const isWhole = this.#unindexed > 0;
    this.#unindexed = isWhole ? 0 : this.count;
    const gone = isWhole ? new Uint8Array(this.size) : this.gone;
    return (this.#stars = this.filters.map(({ends, nodes: {size}}) => {
      const first = new Int32Array(size + 1).fill(-1);
      return {first, next: chain(ends, gone, first), cursors: new Int32Array(size)};
    }));
  }
}

function hasLostMany({nodes: {count, done, size}}: Filter): boolean {
  return count - done > THIN * size;
}

/** A bit for each node that has left since the last round. Unlike the nodes' flags, they stay in the cache. */
function lostBits({left, done, count, size}: KeptNodes): Int32Array {
  return withBits(new Int32Array((size >> 5) + 1), left, done, count);
}

function withBits(bits: Int32Array, items: Int32Array, from: number, to: number): Int32Array {
  for (let i = from; i < to; i++) bits[items[i] >> 5] |= 1 << items[i];
  return bits;
}

/** It is the result's lowest bit. */
function bitOf(bits: Int32Array, item: number): number {
  return bits[item >> 5] >> item;
}

function clear(flags: Uint8Array, items: Int32Array, from: number, to: number): void {
  for (let i = from; i < to; i++) flags[items[i]] = 0;
}

/** The links that are gone go to the last node, which stands for nobody. */
function chain(ends: Int32Array, gone: Uint8Array, first: Int32Array): Int32Array {
  const next = new Int32Array(ends.length);
  const nobody = first.length - 1;
  for (let link = 0; link < ends.length; link++) {
    const node = ends[link] + gone[link] * (nobody - ends[link]);
    next[link] = first[node];
    first[node] = link;
  }
  return next;
}

// Both loops write a link and then decide whether to step past it: a branch here would be mispredicted half the time.
// Both return the new count of cut links.

/** Takes three ways in one pass. */
function cutByScan(
  gone: Uint8Array,
  cut: Int32Array,
  count: number,
  endsA: Int32Array,
  lostA: Int32Array,
  endsB: Int32Array,
  lostB: Int32Array,
  endsC: Int32Array,
  lostC: Int32Array
): number {
  for (let link = 0; link < gone.length; link++) {
    const was = gone[link];
    const goes = 1 & ~was & (bitOf(lostA, endsA[link]) | bitOf(lostB, endsB[link]) | bitOf(lostC, endsC[link]));
    cut[count] = link;
    count += goes;
    gone[link] = was | goes;
  }
  return count;
}

/** Walks the `open` chains at the cursors in step, so that their cache misses overlap. */
function cutChains(
  gone: Uint8Array,
  cut: Int32Array,
  count: number,
  next: Int32Array,
  cursors: Int32Array,
  open: number
): number {
  while (open > 0) {
    const walking = open;
    open = 0;
    for (let i = 0; i < walking; i++) {
      const link = cursors[i];
      cut[count] = link;
      count += 1 - gone[link];
      gone[link] = 1;
      open += isLink((cursors[open] = next[link]));
    }
  }
  return count;
}

/** Sorts distinct links by setting a bit for each, and leaves the bits clear. */
function sortByBits(links: Int32Array, from: number, to: number, bits: Int32Array): void {
  withBits(bits, links, from, to);
  for (let at = 0; from < to; at++) {
    for (let word = bits[at]; word !== 0; word &= word - 1) links[from++] = (at << 5) | (31 - Math.clz32(word & -word));
    bits[at] = 0;
  }
}

/** 1, or 0 for the end of a chain. */
function isLink(link: number): number {
  return ~link >>> 31;
}
