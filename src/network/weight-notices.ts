import {advice} from "../base/advice.js";
import {guessWeight, isWeightName, profileOf} from "./guess.js";
import type {Network} from "./network.js";
import {usualWeight} from "./weights.js";

/** Where no weight is named, only `w` or `weight` is summed. A column such as `count` may have been meant. */
export function unusedWeightNotices(net: Network): string[] {
  if (usualWeight(net) !== undefined) return [];
  const profiles = [...net.columns].flatMap(([name, column]) => (isWeightName(name) ? profileOf(name, column) : []));
  const likely = guessWeight(profiles, net.ways);
  return likely === null
    ? []
    : [`counted the links, and left ${likely} unused; sum it with ${advice("weight", likely)}`];
}
