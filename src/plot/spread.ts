import {bisectCenter, bisectLeft, ticks} from "d3";

/** The values of a property, rising, and the scale that suits them. */
export interface Spread {
  readonly sorted: Float64Array;
  readonly isLog: boolean;
  readonly isWhole: boolean;
  /** The least value that the scale shows. On a log scale, it is the least above 0. */
  readonly low: number;
  readonly high: number;
  /** How many values the scale cannot show. */
  readonly zeros: number;
}

/** A tail is heavy if its end is this many times the median. */
const HEAVY = 20;

const BINS = 30;

export function spreadOf(values: Float64Array, log?: boolean): Spread {
  const sorted = values.toSorted();
  const positive = sorted.subarray(bisectLeft(sorted, Number.MIN_VALUE));
  const high = sorted.at(-1) ?? 0;
  if (log && sorted[0] < 0) throw new Error("a log scale cannot show negative values");
  const isLog = positive.length > 0 && (log ?? (sorted[0] >= 0 && high >= HEAVY * positive[positive.length >> 1]));
  const [low, zeros] = isLog ? [positive[0], sorted.length - positive.length] : [Math.min(0, sorted[0] ?? 0), 0];
  return {sorted, isLog, isWhole: sorted.every(Number.isInteger), low, high, zeros};
}

/** How many of some rising values are at least `min`. */
export function atLeast(sorted: Float64Array, min: number): number {
  return sorted.length - bisectLeft(sorted, min);
}

/** The edges of about `BINS` bins. The nearest moves onto the threshold, so that no bar mixes nodes that pass and fail. */
export function binEdges(spread: Spread, min?: number): number[] {
  const edges = evenEdges(spread);
  const cut = spread.isWhole ? Math.ceil(min ?? NaN) : (min ?? NaN);
  if (!(cut > edges[0] && cut < edges.at(-1)!) || edges.length < 3) return edges;
  return edges.with(bisectCenter(edges, cut, 1, edges.length - 1), cut);
}

/** Bins that are equally wide on the scale. Whole values get whole edges. */
function evenEdges({isLog, isWhole, low, high}: Spread): number[] {
  if (isLog) {
    const top = isWhole ? high + 1 : high * 1.01;
    const rounded = (edge: number): number =>
      isWhole ? Math.round(edge) : Math.min(top, Math.max(low, Number(edge.toPrecision(3))));
    const inner = Array.from({length: BINS - 1}, (_, i) => rounded(low * (top / low) ** ((i + 1) / BINS)));
    return [...new Set([low, ...inner, top])];
  }
  const [first, second = first + 1] = ticks(low, high > low ? high : low + 1, BINS);
  const step = Math.max(isWhole ? 1 : 0, second - first);
  const from = Math.floor(low / step);
  return Array.from({length: Math.floor(high / step + 1e-9) - from + 2}, (_, i) =>
    Number(((from + i) * step).toPrecision(12))
  );
}

export interface Bin {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

export function binsOf(sorted: Float64Array, edges: readonly number[]): Bin[] {
  return edges.slice(1).map((to, i) => ({from: edges[i], to, count: atLeast(sorted, edges[i]) - atLeast(sorted, to)}));
}
