// Seeded tables in which nothing belongs together, each with the options under which it is noise.
import {random} from "./workloads.js";

type Next = () => number;

export interface Noise {
  readonly rows: Record<string, number>[];
  readonly ways: string[];
  readonly modes?: Record<string, string[]>;
  readonly strata?: string[];
}

/** One of `count` nodes, of which the first are the most popular. */
export const skewed = (next: Next, count: number): number => Math.floor(count * next() ** 2);

export const normal = (next: Next): number => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next());

function independent(next: Next, length: number, sizes: Record<string, number>): Noise {
  const rowOf = (): Noise["rows"][0] =>
    Object.fromEntries(Object.entries(sizes).map(([way, size]) => [way, skewed(next, size)]));
  return {rows: Array.from({length}, rowOf), ways: Object.keys(sizes)};
}

function repeated(next: Next, times: () => number): Noise {
  const {rows, ways} = independent(next, 300, {a: 60, b: 40});
  return {rows: rows.flatMap((row) => Array<typeof row>(times()).fill(row)), ways};
}

const KINDS: Record<string, (next: Next) => Noise> = {
  "independent links": (next) => independent(next, 600, {a: 60, b: 40}),
  "one mode": (next) => ({...independent(next, 400, {a: 80, b: 80}), modes: {node: ["a", "b"]}}),
  "five ways": (next) => independent(next, 600, {a: 8, b: 6, c: 5, d: 4, e: 3}),
  "twenty ways": (next) =>
    independent(next, 400, Object.fromEntries([..."abcdefghijklmnopqrst"].map((way, i) => [way, 2 + (i % 3)]))),
  "uneven weights": (next) => {
    const {rows, ways} = independent(next, 600, {a: 60, b: 40});
    return {rows: rows.map((row) => ({...row, w: Math.exp(1.5 * normal(next))})), ways};
  },
  "strata with blocks of their own": (next) => {
    const {rows, ways} = independent(next, 900, {a: 30, b: 20});
    return {rows: rows.map(({a, b}, i) => ({a: a + 20 * (i % 3), b: b + 15 * (i % 3), s: i % 3})), ways, strata: ["s"]};
  },
  "rows repeated a random number of times": (next) => repeated(next, () => 1 + Math.floor(-3 * Math.log(1 - next()))),
  "rows of which a few are repeated very often": (next) => repeated(next, () => Math.min(500, Math.floor(1 / next())))
};

export const NOISES = Object.keys(KINDS);

export function noise(kind: string, seed: number): Noise {
  return KINDS[kind](random(seed));
}

/** 70 links on 8 × 6 random nodes, added to 600 on 60 × 40 whose popularity falls with this power. */
export function faintBlock(seed: number, power: number): {rows: Noise["rows"]; members: Record<string, number[]>} {
  const next = random(seed);
  const some = (count: number, size: number): number[] =>
    Array.from({length: size}, (_, node) => ({node, key: next()}))
      .sort((one, other) => one.key - other.key)
      .slice(0, count)
      .map(({node}) => node);
  const [a, b] = [some(8, 60), some(6, 40)];
  const rows = Array.from({length: 670}, (_, i) =>
    i < 600
      ? {a: Math.floor(60 * next() ** power), b: Math.floor(40 * next() ** power)}
      : {a: a[Math.floor(8 * next())], b: b[Math.floor(6 * next())]}
  );
  return {rows, members: {a, b}};
}
