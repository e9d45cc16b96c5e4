import * as Plot from "@observablehq/plot";
import {interpolateViridis, quantize} from "d3";
import {checkChoice} from "../base/errors.js";
import {formatNumber} from "../base/text.js";
import {Decomposition} from "../cores/decompose.js";
import {element} from "../dom/element.js";
import {fitted} from "../dom/text-width.js";
import {titleOf} from "../network/captions.js";
import type {Known} from "../network/known.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {chart, type Chart, labelOf, ORANGE, tickText, WIDTH} from "./chart.js";
import {type Box, forceLayout, placeLabels} from "./graph-layout.js";
import {givenPoints, type Drawing, drawingOf} from "./graph-model.js";
import {inBox, inRings, type Placement} from "./graph-placement.js";
import {namesOf} from "./names.js";

/** Options of `plotGraph`, beside Plot's. */
export interface GraphOptions<Way extends string = string> {
  /** The two ways that are the links' ends. The default is the first two. */
  ways?: readonly [Way, Way];
  /** The core values to shade by. The default is the classic core numbers, by distinct neighbours. */
  levels?: Decomposition;
  /** Two attributes that give each node's x and y; y grows downwards, as in Pajek. */
  coordinates?: readonly [string, string];
  /** Without coordinates: a ring for each core value, which is the default beyond 100 nodes, or d3-force. */
  layout?: "force" | "rings";
  /** By way, the attribute that names its nodes. */
  labels?: {readonly [way: string]: string};
}

const MOST_LABELS = 120;

/** A force layout of more nodes than this is a tangle. */
const MOST_FOR_FORCE = 100;

/**
 * A node-link drawing of a one-mode or two-mode network, shaded by core value. Of a large one, it shows the inmost
 * nodes.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * mw.plotGraph(net, {ways: ["an", "pl"], layout: "rings"});
 */
export function plotGraph<Way extends string, Name extends string = never>(
  of: NetworkOrCore<Way>,
  options: GraphOptions<Known<Way, Name>> & Plot.PlotOptions = {}
): Chart {
  const {ways, levels, coordinates, layout, labels, ...rest} = options;
  const draw = drawing(networkOf(of), {ways, levels, coordinates, layout, labels});
  return chart((width) => draw(rest.width ?? Math.min(width, 900), rest.height), rest);
}

/**
 * The marks of `plotGraph`, for a plot of your own.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * Plot.plot({axis: null, marks: [mw.graphMarks(net, {ways: ["an", "pl"]})]});
 */
export function graphMarks<Way extends string, Name extends string = never>(
  of: NetworkOrCore<Way>,
  options: GraphOptions<Known<Way, Name>> = {}
): Plot.Markish {
  return drawing(networkOf(of), options)(WIDTH).marks;
}

/** Does the costly work once, and returns what draws the graph at any size. */
function drawing(net: Network, options: GraphOptions): (width: number, height?: number) => Plot.PlotOptions {
  const {ways, levels, coordinates} = options;
  if (coordinates && options.layout) throw new Error("coordinates take the place of a layout; give one of the two");
  const graph = drawingOf(net, ways, levels);
  const {nodes, links} = graph;
  const {layout = nodes.length > MOST_FOR_FORCE && !coordinates ? "rings" : "force"} = options;
  const isRings = checkChoice("layout", layout, ["force", "rings"]) === "rings";
  const free = isRings ? [] : coordinates ? givenPoints(net, nodes, coordinates) : forceLayout(nodes.length, links);
  const namers = net.sets.map(({name}) => namesOf(net, name, options.labels));
  const names = nodes.map(({set, node}) => labelOf(namers[set](node), 60));
  return (width, height = Math.round(isRings ? width : Math.max(360, 0.65 * width))) => {
    const box = {width, height};
    return specOf(net, graph, names, box, isRings ? inRings(graph, box) : inBox(free, box, Boolean(coordinates)));
  };
}

function specOf(
  net: Network,
  {nodes, links, total}: Drawing,
  names: readonly string[],
  box: Box,
  {points, radii, guides, reserved}: Placement
): Plot.PlotOptions {
  const labels = names.slice(0, guides ? box.width / 14 : MOST_LABELS).map((name) => fitted(name, box.width / 5, 10));
  const places = placeLabels(points, labels, radii, box, reserved);
  const values = [...new Set(nodes.map(({value}) => value).filter(Number.isFinite))].sort((a, b) => a - b);
  const domain =
    values.length <= 8 ? values : [...new Set(quantize((t) => values[Math.floor((7 / 8) * t * values.length)], 8))];
  const range = domain.map((_, i) => interpolateViridis(0.25 + (0.72 * (i + 1)) / domain.length));
  const sets = [...new Set(nodes.map(({set}) => set))].sort();
  const data = nodes.map(({set, value}, i) => ({
    ...points[i],
    r: radii[i],
    shade: domain.findLast((least) => value >= least),
    symbol: set === sets[0] ? "circle" : "square",
    title: `${net.sets[set].name}: ${names[i]}\n${Number.isNaN(value) ? "in no core" : `core value ${formatNumber(value)}`}`
  }));
  const dot = {
    x: "x",
    y: "y",
    r: {value: "r", scale: null},
    symbol: "symbol",
    stroke: "currentColor",
    strokeWidth: guides ? 0.4 : 0.7
  };
  const notes = [
    ...(guides ? ["Each ring is marked with its core value, and larger nodes have more neighbours."] : []),
    ...(sets.length > 1 ? [`Circles are ${net.sets[sets[0]].name}, and squares are ${net.sets[sets[1]].name}.`] : []),
    ...(nodes.length < total
      ? [`Only the ${formatNumber(nodes.length)} inmost of ${formatNumber(total)} nodes are drawn.`]
      : [])
  ];
  const pathOf = (some: Drawing["links"]): string =>
    some
      .map(
        (link) =>
          `M${link.map((end) => [points[end].x + box.width / 2, points[end].y + box.height / 2].map(Math.round)).join(" ")}`
      )
      .join("");
  const star: Plot.RenderFunction = ([node], _scales, _values, _dimensions, {document}) =>
    element<SVGElement>(document, "svg:path", {d: pathOf(links.filter((link) => link.includes(node))), stroke: ORANGE});
  const end = (side: number, axis: "x" | "y") => (link: number[]) => points[link[side]][axis];
  return {
    ariaLabel: `node-link drawing of ${titleOf(net)}`,
    ...{...box, margin: 0},
    x: {domain: [-box.width / 2, box.width / 2], axis: null},
    y: {domain: [box.height / 2, -box.height / 2], axis: null},
    color: {
      type: "ordinal",
      domain,
      range,
      legend: domain.length > 0,
      tickFormat: (value: number, i: number) =>
        `${i === 0 ? "core value " : ""}${values.length > 8 ? "≥ " : ""}${tickText(value)}`
    },
    caption: notes.join(" ") || undefined,
    marks: [
      Plot.link(links, {
        ...{x1: end(0, "x"), y1: end(0, "y"), x2: end(1, "x"), y2: end(1, "y")},
        strokeOpacity: Math.max(0.04, Math.min(0.3, box.width / 3 / links.length)),
        strokeWidth: links.length > 500 ? 0.7 : 1
      }),
      guides,
      Plot.dot(data, Plot.pointer({x: "x", y: "y", render: star})),
      Plot.dot(
        data.filter(({shade}) => shade === undefined),
        dot
      ),
      Plot.dot(data.filter(({shade}) => shade !== undefined).reverse(), {...dot, fill: "shade"}),
      Plot.text(
        places.flatMap((place, i) => (place ? {...place, text: labels[i]} : [])),
        {x: "x", y: "y", text: "text", fontSize: 10}
      ),
      Plot.tip(data, Plot.pointer({x: "x", y: "y", title: "title"}))
    ]
  };
}
