// Seeded networks for benchmarks and tests. Each function returns the columns of the links.

type Columns<Name extends string> = Record<Name, Int32Array>;

export function random(seed: number): () => number {
  return () => {
    seed = (seed + 0x9e3779b9) | 0;
    let x = Math.imul(seed ^ (seed >>> 16), 0x21f0aaad);
    x = Math.imul(x ^ (x >>> 15), 0x735a2d97);
    return ((x ^ (x >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** m draws from n nodes with heavy-tailed popularity. Node numbers are shuffled, so they say nothing of rank. */
function skewed(m: number, n: number, next: () => number): Int32Array {
  const label = Int32Array.from({length: n}, (_, i) => i);
  for (let i = n - 1; i > 0; i--) {
    const j = Math.floor(next() * (i + 1));
    [label[i], label[j]] = [label[j], label[i]];
  }
  const column = new Int32Array(m);
  for (let i = 0; i < m; i++) column[i] = label[Math.floor(n * next() ** 3)];
  return column;
}

/** Who tagged what with which tag, and a weight from 1 to 9. */
export function tagging(m: number, seed = 1): Columns<"user" | "item" | "tag" | "w"> {
  const next = random(seed);
  const [user, item, tag] = [10, 20, 200].map((ratio) => skewed(m, Math.ceil(m / ratio), next));
  return {user, item, tag, w: new Int32Array(m).map(() => 1 + Math.floor(9 * next()))};
}

/** A one-mode edge list of mean degree 20, with loops and parallel links. */
export function graph(m: number, seed = 1): Columns<"from" | "to"> {
  const next = random(seed);
  const ends = skewed(2 * m, Math.ceil(m / 10), next);
  return {from: ends.slice(0, m), to: ends.slice(m)};
}

/** A two-mode path. Its (2, 2)-core is empty, and each round of filtering removes only its two ends. */
export function chain(m: number): Columns<"a" | "b"> {
  return {a: new Int32Array(m).map((_, i) => i >> 1), b: new Int32Array(m).map((_, i) => (i + 1) >> 1)};
}

/** Guests who each stay seven days in a row, and arrive one day apart. */
export function band(m: number): Columns<"a" | "b"> {
  const a = new Int32Array(m).map((_, i) => i / 7);
  return {a, b: a.map((guest, i) => guest + (i % 7))};
}
