import {range} from "../base/arrays.js";

/** Two clusters joined. A cluster below n is that node; cluster n + i is the result of merge i. */
export interface Merge {
  readonly left: number;
  readonly right: number;
  readonly height: number;
}

/**
 * Ward's clustering by the Lance–Williams update, which overwrites `distances`. Each cluster remembers its nearest
 * among the later ones. Ties go to the first pair, as they do in R.
 */
export function ward(distances: Float64Array, n: number, tick: (fraction: number) => void): Merge[] {
  let active = range(n);
  const clusters = range(n);
  const sizes = new Float64Array(n).fill(1);
  const nearest = new Int32Array(n);
  const gaps = new Float64Array(n);
  const findNearest = (position: number): void => {
    const u = active[position];
    let gap = Infinity;
    for (let i = position + 1; i < active.length; i++) {
      if (distances[u * n + active[i]] < gap) gap = distances[u * n + (nearest[u] = active[i])];
    }
    gaps[u] = gap;
  };
  active.forEach((_, position) => findNearest(position));

  const merges: Merge[] = [];
  while (active.length > 1) {
    tick(merges.length / n);
    const a = active.reduce((best, u) => (gaps[u] < gaps[best] ? u : best));
    const [b, height] = [nearest[a], gaps[a]];
    merges.push({left: Math.min(clusters[a], clusters[b]), right: Math.max(clusters[a], clusters[b]), height});
    active = active.copyWithin(active.indexOf(b), active.indexOf(b) + 1).subarray(0, -1);
    for (const u of active) {
      const joint =
        (sizes[a] + sizes[u]) * distances[a * n + u] + (sizes[b] + sizes[u]) * distances[b * n + u] - sizes[u] * height;
      distances[a * n + u] = distances[u * n + a] = joint / (sizes[a] + sizes[b] + sizes[u]);
    }
    sizes[a] += sizes[b];
    clusters[a] = n + merges.length - 1;
    active.forEach((u, position) => (u === a || nearest[u] === a || nearest[u] === b) && findNearest(position));
  }
  return merges;
}
