// A test against chance as the hosts make it: between runs they can be told to stop, and they may have threads.
import {checkPositiveInteger} from "../../base/errors.js";
import type {Declaration, Settled} from "../../calls/declaration.js";
import type {Described} from "../../calls/options.js";
import type {Experiment, Testable} from "../../chance/experiment.js";
import {CHANCE_OPTIONS, type ChanceOptions} from "../../chance/options.js";
import type {Chance} from "../../chance/result.js";
import {ANALYSES} from "../all.js";
import type {Context} from "../analysis.js";
import {columnsOf} from "../tables.js";

export type ChanceChoices = Settled<ChanceOptions> & {threads?: number};

export const CHANCE_CHOICES: Described<ChanceChoices> = {
  ...CHANCE_OPTIONS,
  threads: {
    type: "whole",
    help: "how many threads make the shuffles, which does not change the result (default: by the work and the cores)"
  }
};

/** The analysis that gave a result, which must be one that can be tested. */
export function declarationOf(result: Testable): Declaration {
  const testable = ANALYSES.map(({declared}) => declared).filter(({chance}) => chance);
  const own = testable.find(({name}) => name === (Object(result) as Partial<Testable>).call?.name);
  if (own) return own;
  const names = testable.map(({name}) => name);
  const help = "fetchNetwork" in Object(result) ? "; a core in a database cannot be shuffled, so load its table" : "";
  throw new Error(`chance needs what ${names.slice(0, -1).join(", ")} or ${names.at(-1)} returns${help}`);
}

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
  const experiment = new Experiment(declarationOf(results[0]), results, {...options, onProgress, signal});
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
