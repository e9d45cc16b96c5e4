// A test against chance, taken apart so that a host can make the runs where and when it likes.
//
// Run i depends on the seed and on i alone, and is plain data. Runs are added in order, so every sum, and with it the
// result, is the same whether one thread made them or many.

import {checkOptions} from "../base/errors.js";
import {RUN_OPTIONS, type Tick, ticker} from "../base/progress.js";
import {formatNumber} from "../base/text.js";
import {conditionsIn} from "../calls/call.js";
import {type Declaration, optionsFor} from "../calls/declaration.js";
import {settle, type Values} from "../calls/options.js";
import type {Prepared, Question} from "../calls/trial.js";
import type {Core} from "../cores/core.js";
import type {Decomposition} from "../cores/decompose.js";
import type {Network} from "../network/network.js";
import {firstWeight, waysNamedBy} from "../properties/condition.js";
import {Block} from "../search/block.js";
import {CHANCE_OPTIONS, type ChanceOptions} from "./options.js";
import type {ShuffleRules} from "./plan.js";
import {Chance} from "./result.js";
import {type Run, Sampler} from "./sampler.js";
import {Samples} from "./samples.js";
import {burstWarnings, timeWarnings} from "./warnings.js";

/** What `chance` can test. */
export type Testable<Way extends string = string> = Core<Way> | Decomposition<Way> | Block<Way>;

export class Experiment {
  readonly sampler: Sampler;
  readonly runs: number;
  readonly threads?: number;
  readonly #parent: Network;
  readonly #question: Question;
  readonly #dealt?: string;
  readonly #names: readonly string[];
  readonly #samples: readonly Samples[];
  readonly #warnings: readonly string[];
  readonly #notes: unknown[] = [];
  readonly #tick: Tick;
  #unproven = 0;

  /** `results` are one result of the declared analysis, or some blocks of one search, which then share their shuffles. */
  constructor(declared: Declaration, results: readonly Testable[], given: ChanceOptions) {
    checkOptions(given, [...Object.keys(CHANCE_OPTIONS), ...RUN_OPTIONS]);
    const {runs, seed, threads, ...chosen} = settle(CHANCE_OPTIONS, given);
    const [trial, [first]] = [declared.chance!, results];
    if (results.length > 1 && !results.every((own) => own instanceof Block && own.isFoundWith(first)))
      throw new Error("chance takes several results only if they are the blocks of one search");
    const net = first.parent;
    const options = optionsFor(declared, net, first.call.options);
    const rules = {...usualRules(net, options), ...chosen} as Question["rules"];
    const question = {
      options: "strata" in declared.options ? {...options, strata: rules.strata} : options,
      rules,
      ranks: results.map((own) => (own instanceof Block ? own.rank : 1)),
      levels: trial.levels?.(first)
    };
    const prepared: Prepared = trial.prepare?.(net, question) ?? {net, question};
    this.sampler = new Sampler(declared, prepared.net, prepared.question, seed);
    this.runs = runs;
    this.threads = threads;
    this.#parent = net;
    this.#dealt = prepared.dealt;
    this.#question = question;
    this.#names = results.map((result) => trial.figure(result, question));
    this.#samples = results.map((result) => new Samples(net, trial.measure(result, question), runs));
    // An analysis with a unit has its own rule for links that come in bursts.
    const bursts = "unit" in declared.options ? [] : burstWarnings(net, rules.strata);
    this.#warnings = [...(trial.warnings?.(first, question) ?? []), ...bursts];
    this.#tick = ticker(given, () => `shuffle ${formatNumber(Math.min(runs, this.done + 1))} of ${formatNumber(runs)}`);
  }

  /** How many runs have been added. */
  get done(): number {
    return this.#notes.length;
  }

  /** Makes a run in this thread. */
  make(index: number): Run {
    const {done, runs} = this;
    return this.sampler.run(index, (fraction = 0) => this.#tick((done + 0.99 * fraction) / runs));
  }

  /** Adds the next run. */
  add({measurements, note}: Run): void {
    this.#samples.forEach((samples, i) => samples.add(measurements[i]));
    this.#notes.push(note);
    this.#unproven += Number(measurements[0].isProven === false);
    this.#tick(this.done / this.runs);
  }

  /** For each result, the test by the runs so far, of which there must be one. */
  tests(): Chance[] {
    const {dealer, seed} = this.sampler;
    const warnings = [
      ...this.#warnings,
      ...(dealer.warnings?.(this.#notes) ?? []),
      ...timeWarnings(this.#samples[0].observed, this.#unproven)
    ];
    const kept = this.#dealt ? `dealt out ${this.#dealt}, ${dealer.kept}` : dealer.kept;
    const setting = {kept, held: dealer.held, seed, warnings, levels: this.#question.levels ?? null};
    return this.#samples.map((samples, i) => new Chance(this.#parent, samples, {name: this.#names[i], ...setting}));
  }
}

/** Unless told otherwise, the samples keep the strata, the weight and the directions that the result went by. */
function usualRules(net: Network, options: Values): ShuffleRules {
  const {strata = [], weight} = options as ShuffleRules;
  const conditions = conditionsIn(options);
  if (!conditions) return {strata, weight, directed: false};
  const inModes = Object.values(net.modes).flatMap((ways) => (ways.length > 1 ? ways : []));
  const directed = waysNamedBy(conditions).some((name) => inModes.includes(name));
  return {strata, weight: firstWeight(conditions) ?? null, directed};
}
