// The tightest core of a large table takes a while to find. So the screen starts with thresholds that cost nothing, and
// takes up the search's best so far as it goes on.

import {sum} from "d3";
import type {Distribution} from "../plot/distribution-kinds.js";
import {isOpen} from "../properties/condition.js";
import {compareProducts} from "../search/product.js";
import type {Engine} from "./engine/engine.js";
import type {Data, Shape} from "./query.js";
import type {Lane} from "./runner.js";
import {activeSlots, queryOf, type Settings, withThresholds} from "./settings.js";

/** A table with so few links is first searched for so long, which is mostly enough. */
export const QUICK = {links: 50_000, seconds: 0.3};

/** With more open thresholds than these, a proof may never end, so the search gets only so long. */
const LONG = {thresholds: 3, seconds: 10};

/** Milliseconds for which a core stays on screen before a better one replaces it. */
const PACE = 700;

/** The parts of a guess that are tried in turn, until one keeps enough. Each try costs a core, so they are few. */
const PARTS = [1, 0.5, 0.2, 0];

/** The settings with the thresholds open that are to be found. */
function opened(settings: Settings): Settings {
  return settings.isKept ? withThresholds(settings, activeSlots(settings), []) : settings;
}

export function searchArguments(
  settings: Settings,
  shape: Shape | null,
  seconds: number
): Parameters<Engine["thresholds"]> {
  return [
    {...queryOf(opened(settings)), shape},
    {keep: settings.keep, isMust: settings.isKept, seconds}
  ];
}

/** What the engine needs to make a first guess keep enough. */
export function guessArguments(
  settings: Settings,
  distributions: ReadonlyMap<object, Distribution>
): Parameters<Engine["keeping"]> {
  const guess = guessedThresholds(settings, distributions);
  const isFixed = activeSlots(opened(settings)).map(({condition}) => !isOpen(condition));
  const lowered = (min: number, part: number): number =>
    Number.isInteger(min) ? Math.floor(min * part) : Number((min * part).toPrecision(2));
  const guesses = PARTS.map((part) => guess.map((min, i) => (isFixed[i] ? min : lowered(min, part))));
  return [queryOf(opened(settings)), guesses, settings.keep];
}

/**
 * For a count or a sum, a threshold that should cost the way its even share of what `keep` lets go. It is then halved,
 * since the nodes that leave pull others along.
 */
function guessedThresholds(settings: Settings, distributions: ReadonlyMap<object, Distribution>): number[] {
  const slots = activeSlots(opened(settings));
  return slots.map(({key, condition}) => {
    const {name, share} = condition.property.definition;
    if (!isOpen(condition) || share || (name !== "degree" && name !== "weightedDegree")) return condition.min ?? 0;
    const {sorted, isWhole} = distributions.get(key)!.spread;
    let spare = (sum(sorted) * (1 - settings.keep)) / slots.length;
    const half = (sorted.find((value) => (spare -= value) < 0) ?? 0) / 2;
    return isWhole ? Math.floor(half) : Number(half.toPrecision(2));
  });
}

/**
 * Searches until the end, or until the lane is stopped. `show` gets better thresholds than `first` now and then, and at
 * last the result. It answers false if they must be offered again.
 */
export async function tighten(
  lane: Lane,
  packed: Data,
  settings: Settings,
  first: readonly number[],
  show: (mins: readonly number[], standing: "rising" | "unproven" | "tightest", signal: AbortSignal) => Promise<boolean>
): Promise<void> {
  const open = activeSlots(opened(settings)).filter(({condition}) => isOpen(condition));
  const seconds = open.length > LONG.thresholds ? LONG.seconds : Infinity;
  let [shown, best] = [first, first];
  const search = lane.call(packed, "thresholds", searchArguments(settings, null, seconds), ({thresholds}) => {
    if (thresholds && compareProducts(thresholds, best) > 0) best = thresholds;
  });
  const {signal} = lane;
  const pause = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));
  try {
    let found;
    while (!(found = await Promise.race([search, pause(PACE)]))) {
      const mins = best;
      if (mins !== shown && (await show(mins, "rising", signal))) shown = mins;
    }
    while (!signal.aborted && !(await show(found.mins, found.isProven ? "tightest" : "unproven", signal)))
      await pause(50);
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}
