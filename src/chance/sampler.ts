import type {Tick} from "../base/progress.js";
import {randomOf} from "../base/random.js";
import {type Declaration, perform} from "../calls/declaration.js";
import type {Values} from "../calls/options.js";
import type {Dealer, Measurement, Question} from "../calls/trial.js";
import type {Network} from "../network/network.js";
import type {PlainNetwork} from "../network/plain.js";
import {shuffler} from "./dealer.js";

/** What one random network gave, as plain data. */
export interface Run {
  /** One for each result that is tested. */
  readonly measurements: readonly Measurement[];
  /** The dealer's own. */
  readonly note: unknown;
}

/** A sampler as plain data, for another thread. */
export interface Job {
  readonly name: string;
  readonly net: PlainNetwork;
  /** Its options are as in a call. */
  readonly question: Question;
  readonly seed: number;
}

/** Makes the runs of a test, in any thread. */
export class Sampler {
  readonly dealer: Dealer;

  constructor(
    readonly declared: Declaration,
    readonly net: Network,
    readonly question: Question,
    readonly seed: number
  ) {
    this.dealer = (declared.chance!.dealer ?? shuffler)(net, question);
  }

  /** Run `index` of a seed is the same wherever and whenever it is made. */
  run(index: number, tick: Tick): Run {
    const {declared, question} = this;
    // The deal and the analysis count as half of the run each.
    const {net, note} = this.dealer.deal(randomOf(this.seed, index), (fraction = 0) => tick(fraction / 2), index);
    const run = {onProgress: ({fraction}: {fraction: number | null}) => tick((1 + (fraction ?? 0)) / 2)};
    const ask = (changes?: Values): unknown => perform(declared, net, {...question.options, ...changes}, run);
    const trial = declared.chance!;
    return {measurements: trial.sample?.(ask, question, {net, run}) ?? [trial.measure(ask(), question)], note};
  }
}
