import type {Numbers} from "../base/arrays.js";
import type {Tuples} from "../base/tuples.js";
import type {NetworkOrCore} from "../network/network.js";
import type {Labels} from "../network/labels.js";
import type {TableLike} from "../table/source.js";

/** What gives the links their colours. */
export interface Coloring {
  /** A way, or any other column of the links. The default is the way on z. */
  by?: string;
  /** Colours the way's nodes by this attribute. */
  attribute?: string;
  /** Colours them by their clusters: so many of Ward's, or a table of `id` and `cluster`, as `cut` gives. */
  clusters?: number | TableLike;
  /** Your own CSS colours, by ID, value or cluster. All others are grey. */
  colors?: {readonly [value: string]: string} | ReadonlyMap<unknown, string>;
}

/** Sums a weight over the links that make up each shape. */
export type SumByShape = (weight: string) => readonly number[];

/** What is to be painted. */
export interface Shapes {
  readonly of: NetworkOrCore;
  readonly ways: readonly string[];
  /** The nodes along each axis. */
  readonly orders: readonly Int32Array[];
  /** Which links make up each shape. */
  readonly triples: Tuples;
  readonly weights: Numbers;
  readonly labels?: Labels;
  readonly sum: SumByShape;
  readonly title: (name: string) => string;
}
