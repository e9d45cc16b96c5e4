import {threads} from "#threads";
import {Experiment, type Testable} from "../../chance/experiment.js";
import type {ChanceOptions} from "../../chance/options.js";
import type {Chance} from "../../chance/result.js";
import type {Block} from "../../search/block.js";
import {Crew} from "./crew.js";
import {declarationOf} from "./test.js";

/**
 * Whether a result is more than its network's degrees explain. Each shuffle is asked the question that gave the result,
 * and one figure is compared: a core's size, the tightest core's thresholds, a decomposition's main level, a densest
 * block's density, or a surprising block's score.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * const test = mw.chance(mw.decompose(net, {an: null, pl: null}), {runs: 99});
 * console.log(String(test), test.p);
 */
export function chance<Way extends string>(result: Testable<Way>, options?: ChanceOptions): Chance<Way>;
/** A test for each of the blocks of one search, all on the same shuffles. */
export function chance<Way extends string>(blocks: readonly Block<Way>[], options?: ChanceOptions): Chance<Way>[];
export function chance(given: Testable | readonly Block[], options: ChanceOptions = {}): Chance | Chance[] {
  const results = [given].flat();
  if (results.length === 0) return [];
  const experiment = new Experiment(declarationOf(results[0]), results, options);
  const crew = new Crew(experiment, threads);
  try {
    while (experiment.done < experiment.runs) crew.step();
  } finally {
    crew.close();
  }
  return Array.isArray(given) ? experiment.tests() : experiment.tests()[0];
}
