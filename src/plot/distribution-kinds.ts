import * as Plot from "@observablehq/plot";
import {counted, formatNumber} from "../base/text.js";
import {BLUE, scaleFor, thinned} from "./chart.js";
import {atLeast, type Bin, binEdges, binsOf, type Spread} from "./spread.js";

/** The values in the whole network, or inside a core. */
export interface Series {
  readonly name: string;
  readonly color: string;
  readonly opacity: number;
  /** Rising. */
  readonly sorted: Float64Array;
  /** The node at each position of `sorted`, if there are few enough to name. */
  readonly labels: readonly string[] | null;
}

/** What one panel shows. */
export interface Distribution {
  readonly way: string;
  readonly label: string;
  readonly spread: Spread;
  readonly series: readonly Series[];
  /** The threshold, if the scale can show it. */
  readonly min?: number;
  /** About how many ticks fit along the x axis. */
  readonly ticks: number;
}

export const MOST_POINTS = 300;

export const KINDS = {rank, histogram, ccdf};

function valueScale(
  {spread: {low, high, isLog, isWhole}, min, label}: Distribution,
  ticks: number,
  top = high
): Plot.ScaleOptions {
  return {
    ...scaleFor(
      [Math.min(low, min ?? low), Math.max(top, min ?? top, isLog ? 2 * low : -Infinity)],
      isLog,
      isWhole,
      ticks
    ),
    label
  };
}

/** The values by falling rank. */
function rank(distribution: Distribution): Plot.PlotOptions {
  const {way, spread, series} = distribution;
  const layers = series.map(({name, color, opacity, sorted, labels}) => {
    const shown = spread.isLog ? atLeast(sorted, Number.MIN_VALUE) : sorted.length;
    const points = thinned(shown, MOST_POINTS).map((i) => ({
      rank: i + 1,
      value: sorted.at(-1 - i)!,
      node: labels ? `${labels.at(-1 - i)}\n` : "",
      name
    }));
    return {points, color, opacity};
  });
  const position = {x: "rank", y: "value"};
  const title = (d: (typeof layers)[0]["points"][0]): string =>
    `${d.node}${formatNumber(d.value)} ${d.name}\nrank ${formatNumber(d.rank)}`;
  const size = spread.sorted.length;
  return {
    x: {
      ...scaleFor([1, Math.max(2, size)], spread.isLog && size > 1000, true, distribution.ticks),
      label: `rank among ${way}`,
      inset: 6
    },
    y: {...valueScale(distribution, 6), grid: true, inset: 6},
    marks: [
      layers.map(({points, color, opacity}) => [
        Plot.line(points, {...position, stroke: color, strokeOpacity: opacity, strokeWidth: size > 150 ? 2 : 1}),
        size > 150 ? null : Plot.dot(points, {...position, fill: color, fillOpacity: opacity, r: size > 60 ? 2 : 3})
      ]),
      Plot.tip(
        layers.flatMap(({points}) => points),
        Plot.pointer({...position, title})
      )
    ]
  };
}

function histogram(distribution: Distribution): Plot.PlotOptions {
  const {way, spread, series} = distribution;
  const edges = binEdges(spread, distribution.min);
  const layers = series.map(({sorted}) => binsOf(sorted, edges));
  const most = Math.max(1, ...layers.flat().map(({count}) => count));
  const isLog = most > 1000;
  const floor = isLog ? 0.7 : 0;
  const span = ({from, to}: Bin): string => {
    if (!spread.isWhole) return `${formatNumber(from)} to below ${formatNumber(to)}`;
    return to - from === 1 ? formatNumber(from) : `${formatNumber(from)} to ${formatNumber(to - 1)}`;
  };
  const title = (bin: Bin, i: number): string =>
    [span(bin), ...series.map(({name}, s) => `${counted(layers[s][i].count, "node")} ${name}`)].join("\n");
  return {
    x: valueScale({...distribution, spread: {...spread, low: edges[0]}}, distribution.ticks, edges.at(-1)),
    y: {...scaleFor([floor, most], isLog, true, 4), label: `nodes of ${way}`, grid: true},
    marks: [
      layers.map((bins, s) =>
        Plot.rect(bins, {
          filter: "count",
          x1: "from",
          x2: "to",
          y1: floor,
          y2: "count",
          insetRight: 1,
          fill: series[s].color,
          fillOpacity: series[s].opacity * (series[s].color === BLUE ? 0.9 : 0.6)
        })
      ),
      Plot.tip(layers[0], Plot.pointerX({x1: "from", x2: "to", y: ({count}: Bin) => Math.max(floor, count), title}))
    ]
  };
}

/** How many nodes have at least each value. */
function ccdf(distribution: Distribution): Plot.PlotOptions {
  const {way, spread, series} = distribution;
  const layers = series.map(({name, sorted}) => {
    const values = new Set(
      thinned(sorted.length, MOST_POINTS)
        .map((i) => sorted.at(-1 - i)!)
        .filter((value) => value >= spread.low)
    );
    return [...values].map((value) => ({value, count: atLeast(sorted, value), name}));
  });
  const size = Math.max(2, spread.sorted.length);
  const position = {x: "value", y: "count"};
  const title = (d: (typeof layers)[0][0]): string =>
    `${counted(d.count, "node")} with ${formatNumber(d.value)} or more\n${d.name}`;
  return {
    x: {...valueScale(distribution, distribution.ticks), inset: 6},
    y: {
      ...scaleFor([spread.isLog ? 1 : 0, size], spread.isLog, true, 6),
      label: `nodes of ${way} with at least that`,
      grid: true,
      inset: 4
    },
    marks: [
      layers.map((points, s) =>
        Plot.line(points, {
          ...position,
          curve: "step-after",
          stroke: series[s].color,
          strokeOpacity: series[s].opacity,
          strokeWidth: 2
        })
      ),
      Plot.tip(layers.flat(), Plot.pointer({...position, title}))
    ]
  };
}
