import {withoutLeftOut} from "../network/leave-out.js";
import {Network} from "../network/network.js";
import {weightsOf} from "../network/weights.js";
import {conditionsOf, problemOf} from "../peeling/problem.js";
import {filterLinks} from "../reshape/filter-links.js";
import {withLift} from "../reshape/lift-text.js";
import {goalOf} from "../search/keep.js";
import type {Preset} from "./settings.js";

/** The rows that pass the filters of the command or of Python. A page gets nothing of the others. */
export function passingRows(net: Network, filters: readonly string[]): Network {
  const passing = withoutLeftOut(filterLinks(net, filters));
  if (passing.linkCount === 0) throw new Error(`no row passes ${filters.join(" and ")}`);
  return new Network({...passing, warnings: ["this page holds only the rows that passed a filter"]});
}

/**
 * What the command or Python asks a page to start with. Its faults are told now, and not on the screen. The page gets
 * `net`, and makes the bins itself, so that its code makes them too; `binned` is the network that it will then have.
 */
export function checkedPreset(
  net: Network,
  binned: Network,
  asked: Omit<Preset, "ways" | "modes" | "filters">
): Preset {
  const {conditions, weight, keep} = asked;
  const problem = problemOf(withLift(binned, asked.lift), conditions ?? []);
  goalOf(problem, keep);
  if (weight) weightsOf(net, weight);
  return {
    ...asked,
    ways: binned.ways,
    modes: binned.modes,
    conditions: conditions === undefined ? undefined : conditionsOf(problem).map(String)
  };
}
