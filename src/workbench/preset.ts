import type {Network} from "../network/network.js";
import {passingLinks} from "../network/passing.js";
import {weightsOf} from "../network/weights.js";
import {conditionsOf, problemOf} from "../peeling/problem.js";
import {goalOf} from "../search/keep.js";
import type {Preset} from "./settings.js";

/**
 * What the command or Python asks a page to start with. Its faults are told now, and not on the screen. The page gets
 * `net`, and makes the bins itself, so that its code makes them too; `binned` is the network that it will then have.
 */
export function checkedPreset(net: Network, binned: Network, asked: Omit<Preset, "ways" | "modes">): Preset {
  const {conditions, filters, weight, keep} = asked;
  const problem = problemOf(binned, conditions ?? []);
  goalOf(problem, keep);
  if (filters) passingLinks(net, filters);
  if (weight) weightsOf(net, weight);
  return {
    ...asked,
    ways: binned.ways,
    modes: binned.modes,
    conditions: conditions === undefined ? undefined : conditionsOf(problem).map(String)
  };
}
