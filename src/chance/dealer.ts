import type {Dealer, Question} from "../calls/trial.js";
import {withinText} from "../cores/lift.js";
import type {Network} from "../network/network.js";
import {planOf} from "./plan.js";
import {shuffled} from "./shuffle.js";
import {stuckWarnings} from "./stuck.js";
import {keptText} from "./summary.js";
import {columnWarnings, modeWarnings, repeatsUnder, repeatWarnings} from "./warnings.js";

interface ShuffleNote {
  /** About what share of the network's links the shuffle still has; 0 where links may repeat. */
  readonly unmoved: number;
  /** Its repeated links. Only the first run counts them, and only if the network's own repeats allow them. */
  readonly repeats: number;
}

/** The usual dealer: links trade ends. Run 0 of a seed gets the network that `shuffle` gives. */
export function shuffler(original: Network, {options, rules}: Question): Dealer<ShuffleNote> {
  const plan = planOf(original, rules);
  let lasting: string[] | undefined;
  return {
    kept: keptText(plan),
    held: `the degrees${withinText(plan.rules.strata)}`,
    deal(random, tick, index) {
      const {net, unmoved} = shuffled(plan, random, tick);
      const countsRepeats = index === 0 && !plan.isSimple && !plan.rules.repeats;
      return {net, note: {unmoved, repeats: countsRepeats ? repeatsUnder(plan, net) : 0}};
    },
    warnings(notes) {
      const [{repeats}] = notes;
      lasting ??= [
        ...columnWarnings(options, plan),
        ...modeWarnings(original),
        ...(repeats > 0 ? repeatWarnings(plan, repeats) : [])
      ];
      return [...stuckWarnings(plan, notes.reduce((sum, {unmoved}) => sum + unmoved, 0) / notes.length), ...lasting];
    }
  };
}
