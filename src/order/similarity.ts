import {checkChoice, checkOptions} from "../base/errors.js";
import {RUN_OPTIONS, type RunOptions} from "../base/progress.js";
import {quote} from "../base/text.js";
import type {NetworkOrCore} from "../network/network.js";
import {Matrix} from "./matrix.js";
import {projection} from "./projection.js";

/** Options of `similarity`. */
export interface SimilarityOptions extends RunOptions {
  /** The default is `w` or `weight`; null counts the links. */
  weight?: string | null;
  /** "salton", the default, is p(u,t) / √(p(u,u) · p(t,t)); "jaccard" is p(u,t) / (p(u,u) + p(t,t) − p(u,t)). */
  measure?: "salton" | "jaccard";
}

/**
 * How alike the stars of a way's nodes are, from 0 to 1. A node without weight is like no other.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"], w: [3, 1, 2]}, {ways: ["user", "item"]});
 * mw.similarity(net, "user", {measure: "jaccard", weight: null}).get("ann", "bob"); // → 0.5
 */
export function similarity(of: NetworkOrCore, way: string, options: SimilarityOptions = {}): Matrix {
  checkOptions(options, ["weight", "measure", ...RUN_OPTIONS]);
  const {weight, measure = "salton", ...run} = options;
  const isSalton = checkChoice("measure", measure, ["salton", "jaccard"]) === "salton";
  if (Array.isArray(weight)) throw new Error(`a similarity takes one weight, not ${quote(weight)}`);
  const {set, cells} = projection(of, way, {weight, ...run});
  const {size} = set;
  const own = Float64Array.from({length: size}, (_, node) => cells[node * size + node]);
  for (let u = 0; u < size; u++) {
    for (let t = 0, cell = u * size; t < size; t++, cell++) {
      const shared = cells[cell];
      if (shared > 0)
        cells[cell] = Math.min(1, shared / (isSalton ? geometricMean(own[u], own[t]) : own[u] + own[t] - shared));
    }
    cells[u * size + u] = 1;
  }
  return new Matrix(set, cells, isSalton ? "Salton similarity" : "Jaccard similarity");
}

/** One root rounds less than two, but the product under it may leave the range of doubles. */
function geometricMean(a: number, b: number): number {
  return a * b > 1e-300 && a * b < Infinity ? Math.sqrt(a * b) : Math.sqrt(a) * Math.sqrt(b);
}
