// Blocks planted in seeded networks, and how well a search gives them back.
import {random, tagging} from "./workloads.js";

/** By way, the members of a block. */
export type Members = Record<string, number[]>;

type Selection = Record<string, readonly unknown[]>;

type Links = Record<string, Int32Array | readonly number[]>;

export interface Planted {
  readonly links: Record<string, Int32Array>;
  readonly blocks: Members[];
}

/** `count` different items. */
function sample(items: readonly number[], count: number, next: () => number): number[] {
  const chosen = new Set<number>();
  while (chosen.size < count) chosen.add(items[Math.floor(next() * items.length)]);
  return [...chosen];
}

const distinct = (...columns: Iterable<number>[]): number[] => [
  ...new Set(columns.flatMap((own) => [...new Set(own)]))
];

/** The links, and some rows more. A column that a row lacks, such as a weight, gets the value of a random link. */
function withRows(links: Links, rows: readonly Record<string, number>[], next: () => number): Planted["links"] {
  return Object.fromEntries(
    Object.entries(links).map(([name, column]) => {
      const longer = new Int32Array(column.length + rows.length);
      longer.set(column);
      rows.forEach((row, i) => (longer[column.length + i] = row[name] ?? column[Math.floor(next() * column.length)]));
      return [name, longer];
    })
  );
}

/** Blocks of random nodes, with so many on each way. A cell gets a link with the probability `fill`. */
export function withBlocks(links: Links, sizes: Record<string, number>, {count = 1, fill = 1, seed = 1} = {}): Planted {
  const next = random(seed + 1000);
  const ways = Object.keys(sizes);
  const chosen = ways.map((way) => sample(distinct(links[way]), count * sizes[way], next));
  const blocks = Array.from({length: count}, (_, i) =>
    Object.fromEntries(ways.map((way, w) => [way, chosen[w].slice(i * sizes[way], (i + 1) * sizes[way])]))
  );
  const cells = blocks.flatMap((block) =>
    ways.reduce<Record<string, number>[]>(
      (rows, way) => rows.flatMap((row) => block[way].map((id) => ({...row, [way]: id}))),
      [{}]
    )
  );
  return {
    links: withRows(
      links,
      cells.filter(() => next() < fill),
      next
    ),
    blocks
  };
}

/** The main workload with ten blocks of 12 × 12 × 3. */
export function tenBlocks(links: number): Planted {
  return withBlocks(tagging(links), {user: 12, item: 12, tag: 3}, {count: 10});
}

/** A clique of random nodes in an edge list. Its members are given for the mode `node`. */
export function withClique(links: Links, size: number, {fill = 1, seed = 1} = {}): Planted {
  const next = random(seed + 1000);
  const node = sample(distinct(links.from, links.to), size, next);
  const edges = node.flatMap((from, i) => node.slice(0, i).map((to) => ({from, to})));
  return {
    links: withRows(
      links,
      edges.filter(() => next() < fill),
      next
    ),
    blocks: [{node}]
  };
}

export interface Ring {
  readonly users: number;
  readonly items: number;
  /** The probability that an account rates an item of the ring. */
  readonly fill: number;
  /** How many other items an account rates, for each of the ring's. */
  readonly cover: number;
  /** Which those are: any of the 200 most rated (the default), any in proportion to its ratings, or any at all. */
  readonly coverBy?: "top" | "ratings" | "any";
  /** Whether the accounts are real users', and not new. */
  readonly isHijacked?: boolean;
  readonly seed?: number;
}

/** A ring of accounts that rate the same random items, in links of `user` and `item`. */
export function withRing(
  links: Links,
  {users, items, fill, cover, coverBy = "top", isHijacked, seed = 1}: Ring
): Planted {
  const next = random(seed + 1000);
  const [known, all, rated] = [distinct(links.user), distinct(links.item), Array.from(links.item)];
  const counts = new Map<number, number>();
  for (const item of rated) counts.set(item, (counts.get(item) ?? 0) + 1);
  const byCount = all.toSorted((a, b) => counts.get(b)! - counts.get(a)!);
  const covers = {top: byCount.slice(0, 200), ratings: rated, any: all}[coverBy];
  const last = known.reduce((most, id) => Math.max(most, id));
  const user = isHijacked ? sample(known, users, next) : Array.from({length: users}, (_, i) => last + 1 + i);
  const item = sample(byCount.slice(200), items, next);
  const rows = user.flatMap((account) => {
    const own = item.filter(() => next() < fill);
    return distinct(own, sample(covers, Math.round(cover * own.length), next)).map((id) => ({user: account, item: id}));
  });
  return {links: withRows(links, rows, next), blocks: [{user, item}]};
}

/** The harmonic mean of precision and recall, over the members of all ways. */
function fMeasure(planted: Members, selection: Selection): number {
  let [shared, total] = [0, 0];
  for (const [way, members] of Object.entries(planted)) {
    const found = new Set(selection[way]);
    shared += members.filter((id) => found.has(id)).length;
    total += members.length + found.size;
  }
  return (2 * shared) / total;
}

/** The F-measure of the selection that matches a planted block best. */
export function bestMatch(planted: Members, selections: readonly Selection[]): number {
  return Math.max(0, ...selections.map((selection) => fMeasure(planted, selection)));
}
