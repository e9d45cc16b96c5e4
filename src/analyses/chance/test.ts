// A test against chance as the hosts make it: between runs they can be told to stop, and they may have threads.
import {checkPositiveInteger} from "../../base/errors.js";
import type {Experiment} from "../../chance/experiment.js";
import type {Testable} from "../../chance/question.js";
import type {Chance} from "../../chance/result.js";
import type {Context} from "../analysis.js";
import type {Described} from "../options.js";
import {SHUFFLE_CHOICES, type ShuffleChoices} from "../shuffle/analysis.js";
import {columnsOf} from "../tables.js";

export interface ChanceChoices extends ShuffleChoices {
  runs?: number;
  threads?: number;
}

export const CHANCE_CHOICES: Described<ChanceChoices> = {
  runs: {type: "whole", help: "the number of shuffles", default: 99},
  ...SHUFFLE_CHOICES,
  weight: {type: "weight", help: "let links trade ends only if this weight is about the same (default: the result's)"},
  threads: {
    type: "whole",
    help: "how many threads make the shuffles, which does not change the result (default: by the work and the cores)"
  }
};

/** Milliseconds between the moments at which a host can hear its user. */
const PAUSE_EVERY = 50;

/** A test for a result, or one for each of some blocks. `onRun` is called after each run made here, to show the tests so far. */
export async function testsOf(
  result: Testable | readonly Testable[],
  {threads, ...options}: ChanceChoices,
  {onProgress, signal, spread}: Pick<Context, "onProgress" | "signal" | "spread">,
  onRun?: (experiment: Experiment) => void
): Promise<Chance[]> {
  if (threads !== undefined) checkPositiveInteger("threads", threads);
  const results = [result].flat();
  if (results.length === 0) return [];
  const {Experiment} = await import("../../chance/experiment.js");
  const experiment = new Experiment(results, {...options, onProgress, signal});
  const start = performance.now();
  let [paused, maySpread] = [start, threads !== 1];
  while (experiment.done < experiment.runs) {
    if (spread && maySpread && (threads !== undefined || isWorthThreads(experiment, performance.now() - start))) {
      maySpread = false;
      await spread(experiment, {threads, signal});
      continue;
    }
    experiment.step();
    onRun?.(experiment);
    if (performance.now() < paused + PAUSE_EVERY) continue;
    await new Promise((resolve) => setTimeout(resolve));
    paused = performance.now();
  }
  return experiment.tests();
}

/** Threads take some tenths of a second to start and to get fast. */
function isWorthThreads({done, runs}: Experiment, elapsed: number): boolean {
  return elapsed > 200 && runs - done > 1 && (elapsed / done) * (runs - done) > 1500;
}

/** A test's figures, under the names that every host gives them. */
export function figuresOf({model, observed, expected, range, ratio, p, samples, warnings}: Chance): object {
  const {name: figure, seed, summary} = model;
  return {
    figure,
    observed,
    expected,
    range,
    ratio,
    p,
    runs: samples.length,
    seed,
    samples,
    summary: summary.join("\n"),
    warnings
  };
}

/** Plain data for Python. `values` and `means` are by node set, and a value is NaN for a node in no core. */
export function chanceData(test: Chance): object {
  const {levels, values, means} = test;
  return {
    ...figuresOf(test),
    levels: levels && columnsOf(levels),
    values: values.map((own) => Float64Array.from(own)),
    means
  };
}
