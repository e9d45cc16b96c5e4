// What an analysis tells `chance`: which figure to compare, and, where the usual way will not do, how to make one sample
// and measure it. The usual way is to shuffle the result's network and repeat the result's call on the shuffle.
import type {Numbers} from "../base/arrays.js";
import type {RunOptions, Tick} from "../base/progress.js";
import type {Random} from "../base/random.js";
import type {Network} from "../network/network.js";
import type {Values} from "./options.js";

/** What each sample of a test is asked. All of it must survive the way to another thread. */
export interface Question<Options = Values> {
  /** Those of the result's call. If the analysis has `strata`, they are the test's, which default to the result's own. */
  readonly options: Options;
  /** What a sample keeps of the network. A weight that is left out is the usual one. */
  readonly rules: {strata: readonly string[]; weight?: string | null; directed: boolean; repeats?: boolean};
  /** For each result that is tested, its number among the blocks of its search; 1 for any other result. */
  readonly ranks: readonly number[];
  /** The levels at which the samples count their links. */
  readonly levels?: readonly number[];
}

/** What is compared of one result, as plain data. */
export interface Measurement {
  readonly figure: number;
  /** By node set, each node's core value or NaN; or else 1 for a member. It is empty if nothing was found. */
  readonly nodes: readonly (Numbers | Uint8Array)[];
  /** The links at each of the question's levels. */
  readonly links?: Int32Array;
  /** False where `tightest` ran out of time. */
  readonly isProven?: boolean;
}

/** The measurement of a sample in which nothing was found. */
export const NOTHING: Measurement = {figure: 0, nodes: []};

/** Makes the random networks of a test. `Note` is plain data on how well one deal went. */
export interface Dealer<Note = unknown> {
  /** What they keep, to follow "shuffles that": "kept each node's degree and made no repeats". */
  readonly kept: string;
  /** What would explain a figure that they reach too: "the degrees within each year". */
  readonly held: string;
  /** The network of run `index`, with the same nodes. It may depend on nothing but `random`. */
  deal(random: Random, tick: Tick, index: number): {net: Network; note?: Note};
  /** Why these networks may mislead, given the notes of the runs so far. */
  warnings?(notes: readonly Note[]): string[];
}

/** The network to deal from, with the same nodes, and the question for its samples. */
export interface Prepared<Options = Values> {
  readonly net: Network;
  readonly question: Question<Options>;
  /** What its links are, if not those of the result's network: "single events". */
  readonly dealt?: string;
}

/** Of a list of blocks, each block is tested. */
type Tested<Result> = Result extends readonly (infer One)[] ? One : Result;

export interface Trial<Options = Values, Result = unknown> {
  /** What the figure is called, such as "main level". */
  figure(result: Tested<Result>, question: Question<Options>): string;
  /** The figure and the nodes of a result. */
  measure(result: Tested<Result>, question: Question<Options>): Measurement;
  /**
   * Measures a random network, once for each of `question.ranks`. `ask` repeats the call on it, with any changes to its
   * options. The default measures what `ask()` gives.
   */
  sample?(
    ask: (changes?: Partial<Options>) => Result,
    question: Question<Options>,
    sample: {net: Network; run: RunOptions}
  ): Measurement[];
  /** The question's `levels`. */
  levels?(result: Tested<Result>): readonly number[];
  /** Puts the network into the form that is dealt. `measure` of a tested result still gets the first question. */
  prepare?(net: Network, question: Question<Options>): Prepared<Options>;
  /** Makes the random networks in place of the usual shuffle. It is called once in each thread. */
  dealer?(net: Network, question: Question<Options>): Dealer;
  /** Why a test of this result may mislead. */
  warnings?(result: Tested<Result>, question: Question<Options>): string[];
}
