import * as Plot from "@observablehq/plot";
import {quotient} from "../base/decimals.js";
import {formatNumber, formatShare} from "../base/text.js";
import {Decomposition} from "../cores/decompose.js";
import {mainWeight} from "../cores/shares.js";
import {isOpen, measureText} from "../properties/condition.js";
import {BLUE, chart, type Chart, MORE_COLORS, ORANGE, scaleFor, thinned, ticksFor, WIDTH} from "./chart.js";
import {spreadOf} from "./spread.js";

/**
 * The share of nodes, links and weight that the core keeps at each level.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * mw.plotLevels(mw.decompose(net, ["an: degree", "pl: degree"]));
 */
export function plotLevels(levels: Decomposition, options: Plot.PlotOptions = {}): Chart {
  return chart((width) => specOf(levels, width), options);
}

/**
 * The marks of `plotLevels`, for a plot of your own.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * Plot.plot({marks: [mw.levelsMarks(mw.decompose(net, ["an: degree", "pl: degree"])), Plot.ruleY([0.5])]});
 */
export function levelsMarks(levels: Decomposition): Plot.Markish {
  return specOf(levels, WIDTH).marks;
}

function specOf(decomposition: Decomposition, width: number): Plot.PlotOptions {
  if (!(decomposition instanceof Decomposition)) throw new Error("plotLevels needs what decompose() returns");
  const {parent: net, conditions, sizes} = decomposition;
  const weight = mainWeight(net, conditions);
  const weights = weight === undefined ? null : sizes.weights(weight);
  const series = [
    {name: "links", counts: sizes.links, total: net.linkCount, color: BLUE},
    // Weights that are all alike would only hide the line of the links.
    ...(weights?.sums.some((sum, i) => Math.abs(sum / weights.total - sizes.links[i] / net.linkCount) > 1e-9)
      ? [{name: `weight ${weight}`, counts: weights.sums, total: weights.total, color: ORANGE}]
      : []),
    ...[...new Set(conditions.map(({way}) => net.axis(way).set))].map((set, i) => ({
      name: `nodes of ${net.sets[set].name}`,
      counts: sizes.nodes(set),
      total: net.sets[set].size,
      color: MORE_COLORS[i % MORE_COLORS.length]
    }))
  ];

  const {isLog, isWhole, low, high} = spreadOf(
    Float64Array.from(sizes.levels),
    sizes.levels.at(-1)! > 200 * (sizes.levels[0] || sizes.levels[1]) || undefined
  );
  const shown = thinned(sizes.levels.length, 300).filter((i) => sizes.levels[i] >= low);
  const points = series.flatMap(({name, counts, total}) => {
    const steps = shown.map((i) => ({name, level: sizes.levels[i], share: quotient(counts[i], total)}));
    return steps.length > 0 ? [{...steps[0], level: low}, ...steps] : [];
  });
  const title = (i: number): string =>
    [
      `level ${formatNumber(sizes.levels[i])}`,
      ...series.map(
        ({name, counts, total}) => `${formatNumber(counts[i])} ${name} (${formatShare(quotient(counts[i], total))})`
      )
    ].join("\n");
  const open = new Set(conditions.filter(isOpen).map(measureText));
  const main = sizes.mainLevel !== undefined && sizes.mainLevel >= low ? [sizes.mainLevel] : [];
  const atLevel = {x: (i: number) => sizes.levels[i]};
  return {
    ariaLabel: "the core's size at each level",
    width,
    height: Math.round(Math.min(420, 220 + width / 6.4)),
    marginTop: 28,
    marginBottom: 40,
    marginLeft: 46,
    x: {...scaleFor([low, high], isLog, isWhole, ticksFor(width)), label: `level of ${[...open].join(", ")}`},
    y: {domain: [0, 1], tickFormat: "%", ticks: 5, grid: true, label: "share kept in the core"},
    color: {domain: series.map(({name}) => name), range: series.map(({color}) => color), legend: true},
    marks: [
      Plot.ruleY([0]),
      Plot.ruleX(main, {strokeOpacity: 0.5, strokeDasharray: "3,3"}),
      Plot.text(main, {
        x: Plot.identity,
        text: (level: number) => `main core at ${formatNumber(level)}`,
        frameAnchor: "top",
        textAnchor: "end",
        dy: -14
      }),
      Plot.line(points, {x: "level", y: "share", stroke: "name", curve: "step-before", strokeWidth: 2}),
      Plot.ruleX(shown, Plot.pointerX({...atLevel, strokeOpacity: 0.4})),
      Plot.tip(shown, Plot.pointerX({...atLevel, y: (i: number) => quotient(sizes.links[i], net.linkCount), title}))
    ]
  };
}
