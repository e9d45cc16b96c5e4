// A test against chance, taken apart so that a host can make the runs where and when it likes.
//
// Run i depends on the seed and on i alone, and is plain data. Runs are added in order, so every sum, and with it the
// result, is the same whether one thread made them or many.

import {checkOptions, checkPositiveInteger} from "../base/errors.js";
import {type Tick, ticker} from "../base/progress.js";
import {checkSeed} from "../base/random.js";
import {formatNumber} from "../base/text.js";
import type {Network} from "../network/network.js";
import {type Condition, waysNamedBy} from "../properties/condition.js";
import {type Plan, planOf} from "./plan.js";
import {answerOf, type Question, questionOf, type Testable} from "./question.js";
import {Chance} from "./result.js";
import {type Run, runOf} from "./run.js";
import {Samples} from "./samples.js";
import {SHUFFLE_OPTIONS, type ShuffleOptions} from "./shuffle.js";
import {stuckWarnings} from "./stuck.js";
import {figureName, keptText} from "./summary.js";
import {questionWarnings, repeatWarnings, strataWarnings, timeWarnings} from "./warnings.js";

/** Options of `chance`. `weight` defaults to the result's, and `directed` to whether a condition names one way of a mode. */
export interface ChanceOptions extends ShuffleOptions {
  /** The number of shuffles. The default is 99, with which p can go down to 0.01. */
  runs?: number;
}

export class Experiment {
  readonly plan: Plan;
  readonly question: Question;
  readonly seed: number;
  readonly runs: number;
  readonly #samples: readonly Samples[];
  readonly #warnings: string[];
  readonly #tick: Tick;
  #unmoved = 0;
  #unproven = 0;

  /** `results` are one result, or some blocks of one search, which then share their shuffles. */
  constructor(results: readonly Testable[], options: ChanceOptions) {
    checkOptions(options, ["runs", ...SHUFFLE_OPTIONS]);
    const {runs = 99, seed = 1} = options;
    checkPositiveInteger("runs", runs);
    const question = questionOf(results);
    const net = results[0].parent;
    const {weight = question.weight, directed = namesOneWay(net, question.conditions)} = options;
    this.question = question;
    this.seed = checkSeed(seed);
    this.runs = runs;
    this.plan = planOf(net, {...options, weight, directed});
    this.#samples = results.map((result) => new Samples(net, answerOf(result, question), runs));
    this.#warnings = questionWarnings(results[0], question, this.plan);
    this.#tick = ticker(
      options,
      () => `shuffle ${formatNumber(Math.min(runs, this.done + 1))} of ${formatNumber(runs)}`
    );
  }

  /** How many runs have been added. */
  get done(): number {
    return this.#samples[0].figures.length;
  }

  /** Makes the next run here, and adds it. */
  step(): void {
    const {plan, question, seed, done, runs} = this;
    this.add(runOf(plan, question, seed, done, (fraction = 0) => this.#tick((done + 0.99 * fraction) / runs)));
  }

  /** Adds the next run. */
  add({answers, unmoved, repeats}: Run): void {
    this.#samples.forEach((samples, i) => samples.add(answers[i]));
    this.#unmoved += unmoved;
    this.#unproven += Number(answers[0].isProven === false);
    if (repeats > 0) this.#warnings.push(...repeatWarnings(this.plan, repeats));
    this.#tick(this.done / this.runs);
  }

  /** For each result, the test by the runs so far, of which there must be one. */
  tests(): Chance[] {
    const {plan, question, seed} = this;
    const warnings = [
      ...stuckWarnings(plan, this.#unmoved / this.done),
      ...this.#warnings,
      ...strataWarnings(plan, question, this.#samples),
      ...timeWarnings(this.#samples[0].observed, this.#unproven)
    ];
    const levels = question.op === "decompose" ? question.levels : null;
    return this.#samples.map(
      (samples, i) =>
        new Chance(plan.net, samples, {
          name: figureName(question, plan.net, i),
          kept: keptText(plan),
          seed,
          warnings,
          levels
        })
    );
  }
}

function namesOneWay(net: Network, conditions: readonly Condition[]): boolean {
  const inModes = Object.values(net.modes).flatMap((ways) => (ways.length > 1 ? ways : []));
  return waysNamedBy(conditions).some((name) => inModes.includes(name));
}
