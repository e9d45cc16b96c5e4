import {flagged, gather} from "../base/arrays.js";
import {memberWords, phraseOf} from "../network/member-words.js";
import type {Core} from "./core.js";

/** The members' values under a condition. */
export function memberValues({outcome, flags, problem}: Core, condition: number): Float64Array {
  return gather(outcome.values[condition], flagged(flags[problem.conditions[condition].axis.set]));
}

/** The labels of a node set's first members: by falling value under its first condition, but dates and bins as ranges. */
export function firstMembers({outcome, flags, problem, parent}: Core, set: number, limit: number): string {
  const values = outcome.values[problem.conditions.findIndex(({axis}) => axis.set === set)];
  const members = flagged(flags[set]);
  if (values) members.sort((a, b) => values[b] - values[a] || a - b);
  const own = parent.sets[set];
  return own.isScale ? phraseOf(memberWords(own, members, flagged(flags[set], 0), limit)) : own.listed(members, limit);
}
