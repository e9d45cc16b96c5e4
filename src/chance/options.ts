import {checkPositiveInteger} from "../base/errors.js";
import type {Settled} from "../calls/declaration.js";
import type {Described} from "../calls/options.js";
import {SHUFFLE, type ShuffleOptions} from "./shuffle.js";

/**
 * Options of `chance`. `weight` and `strata` default to the result's, and `directed` to whether a condition names one
 * way of a mode.
 */
export interface ChanceOptions extends ShuffleOptions {
  /** The number of shuffles. The default is 99, with which p can go down to 0.01. */
  runs?: number;
  /** At most so many threads make the shuffles, which does not change the result. By default a long test uses every core. */
  threads?: number;
}

/** @internal */
export const CHANCE_OPTIONS: Described<Settled<ChanceOptions, "runs" | "seed">> = {
  runs: {type: "whole", help: "the number of shuffles", default: 99, check: checkPositiveInteger},
  ...SHUFFLE.options,
  weight: {type: "weight", help: "let links trade ends only if this weight is about the same (default: the result's)"},
  threads: {
    type: "whole",
    help: "how many threads make the shuffles, which does not change the result (default: by the work and the cores)",
    check: checkPositiveInteger
  }
};
