import {advice} from "../base/advice.js";
import {gather} from "../base/arrays.js";
import {nameText} from "../base/names.js";
import {shellWord} from "../base/spelling.js";
import {counted} from "../base/text.js";
import {tuplesOf, unordered} from "../base/tuples.js";
import type {Network} from "./network.js";

/** How many of some links `degree` counts although an earlier one joins the same nodes. */
export interface Repeats {
  /** Those with the same ends as an earlier link. */
  readonly repeated: number;
  /** Of the others, those that are the reverse of an earlier link in `mode`, the first mode of two ways. */
  readonly reversed: number;
  readonly mode?: string;
  /** Whether the ways are categories, as a survey's answers are. Rows with the same ends are then separate cases. */
  readonly isOfCases: boolean;
}

/** A way counts as a category if it has few nodes for so many links. A table of fewer links than this cannot show that. */
const FEWEST_CASES = 50;

export function repeatsIn(net: Network, links?: Int32Array): Repeats {
  const columns = net.ends.map((ends) => (links ? gather(ends, links) : ends));
  const distinct = (ends: readonly Int32Array[]): number => tuplesOf(ends[0].length, ends).firsts.length;
  const count = distinct(columns);
  const repeated = columns[0].length - count;
  const mode = Object.keys(net.modes).find((name) => net.modes[name].length === 2);
  const isOfCases =
    mode === undefined && net.linkCount >= FEWEST_CASES && net.sets.every(({size}) => size ** 2 <= 4 * net.linkCount);
  if (mode === undefined) return {repeated, reversed: 0, isOfCases};
  return {repeated, reversed: count - distinct(unordered(columns, [net.axis(mode).ways])), mode, isOfCases};
}

/** Sentences that say so, and name the way to count each once. */
export function repeatsText({repeated, reversed, mode = "", isOfCases}: Repeats): string[] {
  return [
    repeated > 0 &&
      !isOfCases &&
      `Degree counts ${counted(repeated, "repeated link")}; to count each once, use ${advice("distinct", true)}.`,
    reversed > 0 &&
      `Degree counts both directions of ${counted(reversed, "edge")}; to count each neighbour once, use diversity(${nameText(mode)}), as in ${shellWord(`${nameText(mode)}: diversity(${nameText(mode)}) >= 2`)}.`
  ].filter((line) => line !== false);
}

/** What counting repeats once does to a network of one way. */
export function aloneText({ways: [way]}: Network): string {
  return `${way} is the only way, so counting repeats once leaves one row for each of its nodes`;
}
