import * as Plot from "@observablehq/plot";
import {counted, formatNumber, tuple} from "../../base/text.js";
import {isOpen, measureText} from "../../properties/condition.js";
import type {Corner} from "../../search/corners.js";
import {goalText} from "../../search/keep.js";
import {Stairs} from "../../search/stairs.js";
import {type Chart, scaleFor, thinned} from "../chart.js";

/** What a chart of some stairs shows, as plain data. */
export interface StairsModel {
  /** The open conditions. */
  readonly axes: readonly {readonly way: string; readonly measure: string}[];
  /** The names of the node sets. */
  readonly sets: readonly string[];
  /** What each staircase keeps, in words; null if nothing was asked. */
  readonly keeps: readonly (string | null)[];
  readonly steps: readonly Step[];
}

/** A corner of one of the staircases. */
export interface Step extends Corner {
  readonly series: number;
  /** Its row in that staircase's `corners`. */
  readonly row: number;
  /** Its place among the notable corners, or -1. */
  readonly rank: number;
}

/** A way to draw corners. */
export interface StairsView {
  readonly spec: Plot.PlotOptions;
  /** The corners that are drawn. */
  readonly shown: readonly Step[];
  /** Where a corner is drawn, in pixels: at a point, or as a line through several. */
  place(plot: Chart, step: Step): (readonly [number, number])[];
}

/** How near a click must be to a corner, in pixels. Plot's tips reach as far. */
export const REACH = 40;

export function stairsModel(all: readonly Stairs[]): StairsModel {
  if (all.length === 0 || !all.every((stairs) => stairs instanceof Stairs))
    throw new Error("plotStairs needs what stairs() returns, or an array of that");
  const [{conditions, parent}] = all;
  const open = conditions.filter(isOpen);
  if (all.some((stairs) => stairs.conditions.filter(isOpen).join() !== open.join()))
    throw new Error("stairs that are drawn together need the same open conditions");
  const axes = open.map((condition) => ({way: condition.way, measure: measureText(condition)}));
  return together(
    all.map(({goal, steps, notable}) => ({
      axes,
      sets: parent.sets.map(({name}) => name),
      keeps: [goal && goalText(goal)],
      steps: steps.map((step, row) => ({...step, series: 0, row, rank: notable.indexOf(step)}))
    }))
  );
}

/** Staircases of the same conditions, as the series of one chart. */
export function together(models: readonly StairsModel[]): StairsModel {
  return {
    ...models[0],
    keeps: models.flatMap(({keeps}) => keeps),
    steps: models.flatMap(({steps}, series) => steps.map((step) => ({...step, series})))
  };
}

export function axisText({way, measure}: StairsModel["axes"][0], i: number): string {
  return `t${i + 1}: ${measure} of ${way}`;
}

/** A threshold's scale, and the least value on it. */
export function axisOf(
  {axes, steps}: StairsModel,
  i: number,
  fromZero = true
): {floor: number; scale: Plot.ScaleOptions} {
  const values = steps.map(({mins}) => mins[i]).sort((a, b) => a - b);
  const [low = 0, high = 1] = [values[0], values.at(-1)];
  const isLog = low > 0 && high > 10 * values[values.length >> 1];
  const floor = fromZero ? (isLog ? low / 1.5 : 0) : low;
  const label = axisText(axes[i], i);
  return {floor, scale: {...scaleFor([floor, high], isLog, values.every(Number.isInteger)), label, grid: true}};
}

/** About `most` of a staircase's corners, with the notable ones and those near its ends. */
export function someOf(steps: readonly Step[], most: number): Step[] {
  const kept = new Set(thinned(steps.length, most / 2).flatMap((i) => [i, steps.length - 1 - i]));
  return steps.filter(({rank}, i) => rank >= 0 || kept.has(i));
}

/** The tips of some corners, in a chart whose x and y are the first two thresholds. */
export function tipsOf({sets}: StairsModel, steps: readonly Step[]): Plot.Markish {
  const title = ({mins, links, nodes}: Step): string =>
    [tuple(mins), counted(links, "link"), ...nodes.map((count, set) => `${formatNumber(count)} ${sets[set]}`)].join(
      "\n"
    );
  return Plot.tip(steps, Plot.pointer({...POSITION, title, maxRadius: REACH}));
}

export function stepText({mins, links}: Step, separator = "\n"): string {
  return `${tuple(mins.map((t) => (Number.isInteger(t) ? t : Number(t.toPrecision(4)))))}${separator}${counted(links, "link")}`;
}

/** The first two thresholds as a chart's x and y. */
export const POSITION = {x: ({mins}: Step) => mins[0], y: ({mins}: Step) => mins[1]};

export function placeOnXY(plot: Chart, {mins}: Step): [[number, number]] {
  return [[plot.scale("x")!.apply(mins[0]), plot.scale("y")!.apply(mins[1])]];
}
