// A test against chance as the hosts make it: between runs they can be told to stop.
import type {RunOptions} from "../../base/progress.js";
import type {Declaration, Settled} from "../../calls/declaration.js";
import type {Experiment, Testable} from "../../chance/experiment.js";
import type {ChanceOptions} from "../../chance/options.js";
import type {Chance} from "../../chance/result.js";
import {ANALYSES} from "../all.js";
import {columnsOf} from "../tables.js";
import type {Threads} from "./threads.js";

export type ChanceChoices = Settled<ChanceOptions>;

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

/** What a host gives to a test. */
interface Hosted extends RunOptions {
  /** The default is those of `#threads`. */
  readonly threads?: Threads;
}

/** A test for a result, or one for each of some blocks. `onRun` is called as runs are added, to show the tests so far. */
export async function testsOf(
  result: Testable | readonly Testable[],
  choices: ChanceChoices,
  {onProgress, signal, threads}: Hosted,
  onRun?: (experiment: Experiment) => void
): Promise<Chance[]> {
  const results = [result].flat();
  if (results.length === 0) return [];
  const [{Experiment}, {Crew}] = await Promise.all([import("../../chance/experiment.js"), import("./crew.js")]);
  const experiment = new Experiment(declarationOf(results[0]), results, {...choices, onProgress, signal});
  const crew = new Crew(experiment, threads ?? (await import("#threads")).threads);
  try {
    for (let paused = performance.now(); experiment.done < experiment.runs;) {
      crew.step();
      onRun?.(experiment);
      if (performance.now() < paused + PAUSE_EVERY) continue;
      await new Promise((resolve) => setTimeout(resolve));
      paused = performance.now();
      crew.collect();
    }
  } finally {
    crew.close();
  }
  return experiment.tests();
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
