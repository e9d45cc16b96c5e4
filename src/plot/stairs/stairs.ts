import type * as Plot from "@observablehq/plot";
import {live} from "#live";
import {announce} from "../../dom/element.js";
import {JUPYTER_DISPLAY} from "../../dom/markup.js";
import type {Keep} from "../../search/keep.js";
import {Stairs, stairs as findStairs} from "../../search/stairs.js";
import type {Chart} from "../chart.js";
import {stairsModel, type Step} from "./model.js";
import {picker, viewOf} from "./picker.js";

/** A row of `stairs.corners`. With more thresholds, it has `t3` and so on. */
export interface CornerRow {
  readonly t1: number;
  readonly t2: number;
  readonly links: number;
  readonly notable: boolean;
  readonly [way: string]: number | boolean;
}

/** Options of `plotStairs`, beside Plot's. */
export interface StairsOptions {
  /** Draws the staircase for each of these in place of the stairs' own, such as `[0.25, 0.5, 0.75]`. */
  keep?: readonly Keep[];
}

/**
 * The corners of some stairs, or of several together. It is an Observable input: its value is the selected row of
 * `corners`, at first the one with the largest product. A click or an arrow key selects another.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * const stairs = mw.stairs(net, ["an: degree", "pl: weightedDegree(w)"]);
 * const {t1, t2} = mw.plotStairs(stairs).value;
 * stairs.at(t1, t2);
 */
export function plotStairs(
  stairs: Stairs | readonly Stairs[],
  options: StairsOptions & Plot.PlotOptions = {}
): Chart & {value: CornerRow | null} {
  const {keep, ...rest} = options;
  const all = seriesOf(stairs, keep);
  const model = stairsModel(all);
  const picked = picker(model, rest, () => announce(picked.plot));
  const rows = new Map<Step, CornerRow>();
  const get = (): CornerRow | null => {
    const step = picked.selected;
    if (step && !rows.has(step)) rows.set(step, all[step.series].corners.object(step.row) as CornerRow);
    return step ? rows.get(step)! : null;
  };
  const set = (corner: CornerRow | null): void =>
    picked.select(model.steps.find(({mins}) => mins.every((min, i) => min === corner?.[`t${i + 1}`])));
  const display = (): Promise<object> => live.stairs(all, picked.plot, rest);
  return Object.defineProperties(picked.plot as Chart & {value: CornerRow | null}, {
    value: {get, set},
    [JUPYTER_DISPLAY]: {value: display}
  });
}

/**
 * The marks of `plotStairs`, for a plot of your own.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * const stairs = mw.stairs(net, ["an: degree", "pl: weightedDegree(w)"]);
 * Plot.plot({grid: true, marks: [mw.stairsMarks(stairs)]});
 */
export function stairsMarks(stairs: Stairs | readonly Stairs[], options: StairsOptions = {}): Plot.Markish {
  return viewOf(stairsModel(seriesOf(stairs, options.keep))).spec.marks;
}

function seriesOf(given: Stairs | readonly Stairs[], keeps?: readonly Keep[]): Stairs[] {
  const all = [given].flat();
  if (keeps === undefined || !(all[0] instanceof Stairs)) return all;
  return [keeps].flat().map((keep) => findStairs(all[0].parent, all[0].conditions, {keep}));
}
