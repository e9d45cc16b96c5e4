import type {RunOptions, Tick} from "../base/progress.js";
import {randomOf} from "../base/random.js";
import type {Network} from "../network/network.js";
import {repeatsIn} from "../network/repeats.js";
import type {Plan} from "./plan.js";
import {type Answer, ask, type Question} from "./question.js";
import {shuffled} from "./shuffle.js";

/** What one shuffle gave, as plain data. */
export interface Run {
  /** One for each result that is tested. */
  readonly answers: readonly Answer[];
  /** About what share of the network's links the shuffle still has; 0 where links may repeat. */
  readonly unmoved: number;
  /** Its repeated links. Only the first run counts them, and only if the network's own repeats allow them. */
  readonly repeats: number;
}

/** Run `index` of a seed is the same wherever and whenever it is made. Run 0 asks the shuffle that `shuffle` gives. */
export function runOf(plan: Plan, question: Question, seed: number, index: number, tick: Tick): Run {
  // The shuffle and the analysis count as half of the run each.
  const {net, unmoved} = shuffled(plan, randomOf(seed, index), (fraction = 0) => tick(fraction / 2));
  const options: RunOptions = {onProgress: ({fraction}) => tick((1 + (fraction ?? 0)) / 2)};
  const countsRepeats = index === 0 && !plan.isSimple && !plan.rules.repeats;
  return {answers: ask(net, question, options), unmoved, repeats: countsRepeats ? repeatsUnder(plan, net) : 0};
}

/** The links that repeat another, by the rules of a plan. */
export function repeatsUnder({rules, symmetry}: Plan, net: Network): number {
  const {repeated, reversed} = repeatsIn(net);
  return rules.directed || symmetry ? repeated : repeated + reversed;
}
