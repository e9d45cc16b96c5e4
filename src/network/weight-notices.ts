import {advice} from "../base/advice.js";
import {nameText} from "../base/names.js";
import {counted} from "../base/text.js";
import {isCoded} from "../table/column.js";
import {guessWeight, isWeightName, profileOf} from "./guess.js";
import type {Network} from "./network.js";
import {usualWeight} from "./weights.js";

/**
 * A melted matrix has a row for each empty cell, and those count as links. `weighed` are the weights that the question
 * sums, where a 0 does no harm.
 */
export function zeroNotices(net: Network, weighed: readonly string[] = []): string[] {
  // A file with its own ways lists its links on purpose.
  if (!net.provenance.anyCase) return [];
  return [...net.columns].flatMap(([name, column]) => {
    if (isCoded(column) || !isWeightName(name) || weighed.some((own) => own.toLowerCase() === name.toLowerCase()))
      return [];
    const {values} = column;
    let zeros = 0;
    for (let link = 0; link < values.length; link++) {
      if (values[link] < 0) return [];
      if (values[link] === 0) zeros++;
    }
    if (zeros === 0 || zeros === values.length) return [];
    const test = `${nameText(name)} > 0`;
    return `${name} is 0 in ${counted(zeros, "row")}, and each still counts as a link; leave them out with ${advice("filter", test)}`;
  });
}

/** Where no weight is named, only `w` or `weight` is summed. A column such as `count` may have been meant. */
export function unusedWeightNotices(net: Network): string[] {
  if (usualWeight(net) !== undefined) return [];
  const profiles = [...net.columns].flatMap(([name, column]) => (isWeightName(name) ? profileOf(name, column) : []));
  const likely = guessWeight(profiles, net.ways);
  return likely === null
    ? []
    : [`counted the links, and left ${likely} unused; sum it with ${advice("weight", likely)}`];
}
