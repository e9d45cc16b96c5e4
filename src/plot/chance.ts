import * as Plot from "@observablehq/plot";
import {extent, max, ticks} from "d3";
import {checkChoice} from "../base/errors.js";
import {counted, formatNumber, formatRounded} from "../base/text.js";
import {Chance, type ChanceModel} from "../chance/result.js";
import type {LevelRow} from "../chance/samples.js";
import {pText, ratioText} from "../chance/summary.js";
import {BLUE, chart, type Chart, ORANGE, scaleFor, thinned, ticksFor, tickText} from "./chart.js";
import {type Bin, binsOf, spreadOf} from "./spread.js";

/** Options of `plotChance`, besides those of `Plot.plot`. */
export interface PlotChanceOptions extends Plot.PlotOptions {
  /**
   * "samples" draws the shuffles' figures alone. "levels", the default for a decomposition, draws the links of each level
   * above them.
   */
  kind?: "samples" | "levels";
}

/**
 * The observed figure on the distribution of the shuffles' figures. For a decomposition, the links of each level are
 * drawn above that, over the band of the shuffles.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * mw.plotChance(mw.chance(mw.decompose(net, {an: null, pl: null})));
 */
export function plotChance(test: Chance, options: PlotChanceOptions = {}): Chart {
  if (!(test instanceof Chance)) throw new Error("plotChance needs one test that chance() returns");
  return chanceChart(test.model, options);
}

/** @internal The same from plain data, which a worker can send after each run. */
export function chanceChart(model: ChanceModel, {kind, ...options}: PlotChanceOptions = {}): Chart {
  if (kind !== undefined && checkChoice("kind", kind, ["samples", "levels"]) === "levels" && !model.levels)
    throw new Error("only the test of a decomposition has levels");
  const {levels} = model;
  const color = {domain: ["observed", counted(model.samples.length, "shuffle")], range: [ORANGE, BLUE], legend: true};
  const common = {
    ariaLabel: `the ${model.name}, beside that of shuffles`,
    marginTop: 40,
    marginBottom: 40,
    marginLeft: 52,
    marginRight: 24,
    color
  };
  return chart(
    (width) => ({
      ...common,
      width,
      ...(levels?.length && kind !== "samples" ? levelsSpec(model, levels, width) : samplesSpec(model, width))
    }),
    options
  );
}

const BAR = {x1: "from", x2: "to", fill: BLUE, insetLeft: 0.5, insetRight: 0.5};

function samplesSpec(model: ChanceModel, width: number): Plot.PlotOptions {
  const {name, observed, samples} = model;
  const [least, most] = extent([observed, ...samples]) as [number, number];
  const isWhole = [observed, ...samples].every(Number.isInteger);
  const room = Math.max(isWhole ? 2 : 0, (most - least || Math.abs(most) || 1) / 12);
  const domain = [least < 0 ? least - room : Math.max(least - room, isWhole ? -0.5 : 0), most + room];
  const bars = barsOf(samples, domain[1] - domain[0], isWhole);
  const tallest = max(bars, ({count}) => count)!;
  [domain[0], domain[1]] = [Math.min(domain[0], bars[0].from), Math.max(domain[1], bars.at(-1)!.to)];
  const xTicks = ticks(domain[0], domain[1], 0.7 * ticksFor(width)).filter(
    (tick) => !isWhole || Number.isInteger(tick)
  );
  return {
    height: Math.round(Math.min(300, 180 + width / 8)),
    x: {domain, ticks: xTicks, tickFormat: formatNumber, label: name},
    y: {...scaleFor([0, tallest], false, true, 5), grid: true, label: "shuffles"},
    marks: [
      Plot.rectY(bars, {...BAR, y: "count", fillOpacity: 0.65, title: (bar: Bin) => barTitle(bar, isWhole), tip: true}),
      Plot.ruleY([0]),
      observedMarks(model, (observed - domain[0]) / (domain[1] - domain[0]))
    ]
  };
}

/** The pixels below the levels that the shuffles' main levels get. */
const STRIP = 56;

function levelsSpec(model: ChanceModel, all: readonly LevelRow[], width: number): Plot.PlotOptions {
  const {observed, samples} = model;
  const top = Math.max(all.at(-1)!.level, max(samples)!);
  const isWhole = all.every(({level}) => Number.isInteger(level)) && samples.every(Number.isInteger);
  const rows = thinned(all.length, 400).map((i) => all[i]);
  const steps = [{...rows[0], level: 0}, ...rows];
  const domain = [0, 1.04 * top + Number(isWhole) / 2 || 1];
  const most = max(rows, ({links, high}) => Math.max(links, high)) || 1;
  const height = Math.round(Math.min(440, 280 + width / 6.4));
  // The strip lies below 0 on the scale of the links, which is of square roots, since the last levels hold few.
  const below = (pixels: number): number => -most * (pixels / (height - 80 - STRIP)) ** 2;
  const bars = barsOf(samples, domain[1], isWhole);
  const tallest = max(bars, ({count}) => count)!;
  const line = {x: "level", curve: "step-before"} as const;
  const title = ({level, links, expected, low, high}: LevelRow): string =>
    `level ${formatNumber(level)}\n${counted(links, "link")}\nin shuffles ${formatRounded(expected)} (${formatNumber(low)} to ${formatNumber(high)})`;
  const yTicks = [0, ...[1 / 25, 1 / 6, 0.4, 0.75].map((share) => Number((share * most).toPrecision(1)))].filter(
    Number.isInteger
  );
  return {
    height,
    x: {
      domain,
      ticks: ticks(0, top, ticksFor(width)).filter((tick) => !isWhole || Number.isInteger(tick)),
      tickFormat: tickText,
      label: "level"
    },
    y: {
      type: "sqrt",
      domain: [below(STRIP), most],
      ticks: [...new Set(yTicks)],
      tickFormat: tickText,
      grid: true,
      label: "links in the core"
    },
    marks: [
      Plot.areaY(steps, {...line, y1: "low", y2: "high", fill: BLUE, fillOpacity: 0.3}),
      Plot.line(steps, {...line, y: "expected", stroke: BLUE, strokeWidth: 1.25}),
      Plot.line(steps, {...line, y: "links", stroke: ORANGE, strokeWidth: 2}),
      Plot.ruleY([0, below(STRIP)]),
      Plot.rect(bars, {
        ...BAR,
        y1: below(STRIP),
        y2: ({count}: Bin) => below(STRIP - Math.max(1, ((STRIP - 12) * count) / tallest))
      }),
      Plot.text(["main\nlevel"], {frameAnchor: "bottom-left", textAnchor: "end", dx: -9, dy: -STRIP / 2 + 11}),
      observedMarks(model, observed / domain[1], true),
      Plot.ruleX(rows, Plot.pointerX({x: "level", strokeOpacity: 0.4})),
      Plot.tip(rows, Plot.pointerX({x: "level", y: "links", title}))
    ]
  };
}

/** A rule with the figures. `place` is from 0 at the left to 1 at the right. */
function observedMarks({observed, expected, ratio, p}: ChanceModel, place: number, isLevel = false): Plot.Markish {
  const against = `${expected > 0 ? `${ratioText(ratio)} × the mean, ` : ""}p = ${pText(p)}`;
  const textAnchor = place > 0.8 ? "end" : place < 0.35 ? "start" : "middle";
  const label = {x: observed, frameAnchor: "top", textAnchor, dx: {end: 4, start: -4, middle: 0}[textAnchor]} as const;
  return [
    Plot.ruleX([observed], {
      stroke: ORANGE,
      ...(isLevel ? {strokeWidth: 1.5, strokeDasharray: "3,3"} : {strokeWidth: 2.5})
    }),
    Plot.text([`${isLevel ? "main level " : ""}${formatRounded(observed)}: ${against}`], {
      ...label,
      dy: -15,
      fontWeight: 600
    })
  ];
}

/** A histogram whose bars are wide enough to see on an axis of this length. Whole numbers get bars around them. */
function barsOf(samples: readonly number[], length: number, isWhole: boolean): Bin[] {
  const {sorted, high} = spreadOf(Float64Array.from(samples), false);
  const [first, second] = ticks(0, 10 * Math.max(length / 90, (high - sorted[0]) / (2 * Math.sqrt(sorted.length))), 10);
  const step = Math.max(Number(isWhole), second - first);
  const from = Math.floor(sorted[0] / step);
  // The last edge has room to spare, lest rounding lose a sample.
  const edges = Array.from(
    {length: Math.floor(high / step) - from + 4},
    (_, i) => (from + i - 1) * step - Number(isWhole) / 2
  );
  return binsOf(sorted, edges).filter(({count}) => count > 0);
}

function barTitle({from, to, count}: Bin, isWhole: boolean): string {
  const ends = new Set((isWhole ? [from + 0.5, to - 0.5] : [from, to]).map(formatRounded));
  return `${[...ends].join(" to ")}: ${counted(count, "shuffle")}`;
}
