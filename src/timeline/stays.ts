import {grown} from "../base/arrays.js";

/** A node's figures over a whole timeline, by node. Those of one that is never a member are 0. */
export interface Memberships {
  /** The nodes that are ever a member, rising. */
  readonly members: Int32Array;
  readonly first: Int32Array;
  readonly last: Int32Array;
  readonly periods: Int32Array;
  /** The most periods in a row. */
  readonly run: Int32Array;
}

/**
 * Who of a node set is a member when. A stay is a node's stretch of periods in a row, so the memory follows the changes
 * of membership. A node's stays neither overlap nor touch, and the earlier comes first.
 */
export class Stays {
  count = 0;
  /** By stay, its node, and its first and its last period. */
  nodes: Int32Array = new Int32Array(64);
  firsts: Int32Array = new Int32Array(64);
  lasts: Int32Array = new Int32Array(64);
  /** By node, its latest stay and the period after that, side by side. */
  readonly #latest: Int32Array;

  constructor(readonly size: number) {
    this.#latest = new Int32Array(2 * size).fill(-1);
  }

  /** Notes that some nodes are members from one period to another. Each node's calls come in order of time. */
  add(members: Int32Array, first: number, last: number): void {
    if (this.count + members.length > this.nodes.length)
      for (const key of ["nodes", "firsts", "lasts"] as const)
        this[key] = grown(this[key], this.count + members.length);
    this.count = extend(members, first, last, this.#latest, this.nodes, this.firsts, this.lasts, this.count);
  }

  memberships(): Memberships {
    const [first, last, periods, run] = Array.from({length: 4}, () => new Int32Array(this.size));
    for (let stay = 0; stay < this.count; stay++) {
      const node = this.nodes[stay];
      const length = this.lasts[stay] - this.firsts[stay] + 1;
      if (periods[node] === 0) first[node] = this.firsts[stay];
      last[node] = this.lasts[stay];
      periods[node] += length;
      run[node] = Math.max(run[node], length);
    }
    const members = periods.map((own, node) => (own > 0 ? node : -1)).filter((node) => node >= 0);
    return {members, first, last, periods, run};
  }
}

/** How the membership goes, by period. `joined` and `left` are of all node sets, against the period before. */
export interface Changes {
  /** By node set. */
  readonly members: readonly Int32Array[];
  readonly joined: Int32Array;
  readonly left: Int32Array;
}

export function changesOf(all: readonly Stays[], periods: number): Changes {
  const [joined, left] = [new Int32Array(periods), new Int32Array(periods + 1)];
  const members = all.map(({count, firsts, lasts}) => {
    const gains = new Int32Array(periods + 1);
    for (let stay = 0; stay < count; stay++) {
      gains[firsts[stay]]++;
      gains[lasts[stay] + 1]--;
      joined[firsts[stay]]++;
      left[lasts[stay] + 1]++;
    }
    let sum = 0;
    return gains.subarray(0, periods).map((gain) => (sum += gain));
  });
  return {members, joined, left: left.subarray(0, periods)};
}

/** Lengthens each member's latest stay if that ends just before, and else starts one. Returns the count of stays. */
function extend(
  members: Int32Array,
  first: number,
  last: number,
  latest: Int32Array,
  nodes: Int32Array,
  firsts: Int32Array,
  lasts: Int32Array,
  count: number
): number {
  for (let i = 0; i < members.length; i++) {
    const node = members[i];
    if (latest[2 * node + 1] !== first) {
      nodes[count] = node;
      firsts[count] = first;
      latest[2 * node] = count++;
    }
    lasts[latest[2 * node]] = last;
    latest[2 * node + 1] = last + 1;
  }
  return count;
}
