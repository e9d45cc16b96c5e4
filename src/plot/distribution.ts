import * as Plot from "@observablehq/plot";
import {flagged, gather, range} from "../base/arrays.js";
import {checkChoice} from "../base/errors.js";
import {counted, formatNumber} from "../base/text.js";
import type {Core} from "../cores/core.js";
import {highlightIn} from "../cores/highlight.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {type Condition, measureText} from "../properties/condition.js";
import {type Conditions, type OneCondition, readCondition, readConditions} from "../properties/conditions.js";
import {valuesOf} from "../properties/values.js";
import type {Block} from "../search/block.js";
import {BLUE, chart, type Chart, labelOf, ORANGE, ticksFor, WIDTH} from "./chart.js";
import {type Distribution, KINDS, MOST_POINTS, type Series} from "./distribution-kinds.js";
import {namesOf} from "./names.js";
import {atLeast, type Spread, spreadOf} from "./spread.js";

/** Options of `plotDistribution`, beside Plot's. */
export interface DistributionOptions {
  /** A rank plot (the default), a histogram, or a complementary cumulative curve. */
  kind?: "rank" | "histogram" | "ccdf";
  /** Whether the values get a log scale. The default is to use one for a heavy tail. */
  log?: boolean;
  /** Shows the values inside this core too. */
  core?: Core | Block;
}

/**
 * A property's values on a way, with the threshold and how many nodes pass. Several conditions give small multiples.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * mw.plotDistribution(net, ["pl: weightedDegree(w) >= 20"], {kind: "histogram"});
 */
export function plotDistribution<Way extends string, Name extends string = never>(
  of: NetworkOrCore<Way>,
  conditions?: Conditions<Way, Name>,
  options: DistributionOptions & Plot.PlotOptions = {}
): Chart {
  const {kind, log, core, ...rest} = options;
  const net = networkOf(of);
  const all = readConditions(conditions, net.sets);
  if (all.length === 0) throw new Error("plotDistribution needs at least one condition");
  const color = core && coreLegend();
  if (all.length === 1) {
    const draw = panel(net, all[0], {kind, log, core});
    return chart(
      (width) => ({...draw(width), width, height: Math.round(Math.min(400, 200 + width / 6.4)), color}),
      rest
    );
  }

  // Facets would share their scales, so each condition gets a plot of its own, set inside the outer one.
  const draws = all.map((condition) => panel(net, condition, {kind, log, core}));
  const {x, y, marks, ...outer} = rest;
  const specAt = (width: number): Plot.PlotOptions => {
    const rows = Math.ceil(all.length / Math.max(1, Math.min(4, Math.floor(width / 210))));
    const columns = Math.ceil(all.length / rows);
    const {height = 250 * rows} = outer;
    const size = {width: Math.floor(width / columns), height: Math.floor(height / rows)};
    const panels = draws.map((draw, i) => (): SVGElement => {
      const svg = chart(draw(size.width), {...size, x, y, marks, document: rest.document});
      svg.setAttribute("x", String(size.width * (i % columns)));
      svg.setAttribute("y", String(size.height * Math.floor(i / columns)));
      return svg as SVGElement;
    });
    return {ariaLabel: `distributions on ${all.map(({way}) => way).join(", ")}`, width, height, color, marks: panels};
  };
  return chart(specAt, outer);
}

/**
 * The marks of `plotDistribution` for one condition, for a plot of your own.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * Plot.plot({marks: [mw.distributionMarks(net, "pl: degree >= 3"), Plot.ruleY([0])]});
 */
export function distributionMarks<Way extends string, Name extends string = never>(
  of: NetworkOrCore<Way>,
  condition: OneCondition<Way, Name>,
  options: DistributionOptions = {}
): Plot.Markish {
  return panel(networkOf(of), readCondition(condition), options)(WIDTH).marks;
}

/** Computes a condition's values once, and returns what draws them at any width. */
function panel(
  net: Network,
  condition: Condition,
  {kind = "rank", log, core}: DistributionOptions
): (width: number) => Plot.PlotOptions {
  checkChoice("kind", kind, ["rank", "histogram", "ccdf"]);
  return panelOf(distributionOf(net, condition, {log, core}, WIDTH), condition.min, kind);
}

/** A threshold's histogram as a chart that stands alone. `inside` are the members' values in the core, rising. */
export function thresholdChart(distribution: Distribution, min: number, inside: Float64Array, title: string): Chart {
  const [whole] = distribution.series;
  const series = [
    {...whole, ...GREY},
    {...whole, name: INSIDE, sorted: inside}
  ];
  const spec = panelOf({...distribution, series, min: shownMin(min, distribution.spread)}, min, "histogram")(WIDTH);
  return chart({...spec, title, width: WIDTH, height: 300, color: coreLegend()}, {});
}

const [WHOLE, INSIDE] = ["in the whole network", "inside the core"];
const GREY = {color: "currentColor", opacity: 0.4};

const coreLegend = (): Plot.ScaleOptions => ({domain: [WHOLE, INSIDE], range: ["#999", BLUE], legend: true});

/** A log scale has no place for a threshold of 0. */
function shownMin(min: number | undefined, {isLog}: Spread): number | undefined {
  return min !== undefined && Number.isFinite(min) && (!isLog || min > 0) ? min : undefined;
}

function panelOf(
  distribution: Distribution,
  min: number | undefined,
  kind: keyof typeof KINDS
): (width: number) => Plot.PlotOptions {
  const {sorted, zeros} = distribution.spread;
  const verdict =
    min === undefined
      ? null
      : `${formatNumber(atLeast(sorted, min))} of ${formatNumber(sorted.length)} pass ≥ ${formatNumber(min)}`;

  const rule = kind === "rank" ? Plot.ruleY : Plot.ruleX;
  return (width) => {
    const spec = KINDS[kind]({...distribution, ticks: ticksFor(width)});
    const isNarrow = width < 480;
    return {
      ...spec,
      ariaLabel: `distribution of ${distribution.label} on ${distribution.way}`,
      marginTop: isNarrow ? 44 : 28,
      marginLeft: 46,
      marginRight: 16,
      marginBottom: zeros > 0 ? 52 : 40,
      x: {...spec.x, labelOffset: 34},
      marks: [
        distribution.min === undefined ? null : rule([distribution.min], {stroke: ORANGE, strokeWidth: 1.5}),
        verdict
          ? Plot.text([verdict], {frameAnchor: "top-right", dy: isNarrow ? -18 : -25, fill: ORANGE, fontWeight: 600})
          : null,
        zeros > 0
          ? Plot.text([`not shown: ${counted(zeros, "node")} at 0`], {
              frameAnchor: "bottom-right",
              dy: 48,
              dx: 13,
              fillOpacity: 0.7
            })
          : null,
        spec.marks
      ]
    };
  };
}

export function distributionOf(
  net: Network,
  condition: Condition,
  {log, core}: DistributionOptions,
  width: number
): Distribution {
  const {set} = net.axis(condition.way);
  const seriesOf = (name: string, values: Float64Array, isGrey: boolean, selected?: Uint8Array | null): Series => {
    const nodes = selected ? flagged(selected) : range(values.length);
    const ranked = nodes.length > MOST_POINTS ? null : nodes.toSorted((a, b) => values[a] - values[b] || b - a);
    const labels = ranked && Array.from(ranked, namesOf(net, condition.way)).map((own) => labelOf(own, 60));
    const look = isGrey ? GREY : {color: BLUE, opacity: 1};
    return {name, ...look, sorted: gather(values, nodes).sort(), labels};
  };
  const values = valuesOf(net, condition);
  const series = [seriesOf(WHOLE, values, Boolean(core))];
  if (core) {
    const {flags} = highlightIn(net, core);
    series.push(seriesOf(INSIDE, valuesOf(net, condition, flags), false, flags[set]));
  }
  const whole = spreadOf(values, log);
  const spread = {...whole, low: Math.min(whole.low, series.at(-1)!.sorted.find((value) => value > 0) ?? Infinity)};
  const {way, min} = condition;
  return {way, label: measureText(condition), spread, series, min: shownMin(min, spread), ticks: ticksFor(width)};
}
