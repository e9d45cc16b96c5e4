import * as Plot from "@observablehq/plot";
import {checkChoice, checkNames} from "../base/errors.js";
import type {Core} from "../cores/core.js";
import type {Known} from "../network/known.js";
import {networkOf, type NetworkOrCore} from "../network/network.js";
import type {Orders} from "../order/axes.js";
import type {Block} from "../search/block.js";
import {chart, type Chart} from "./chart.js";
import {matrixModel, type MatrixModel} from "./matrix-cells.js";
import {matrixSpec} from "./matrix-spec.js";
import {withDefaultWays} from "./names.js";

/** Options of `plotMatrix`, beside Plot's. */
export interface MatrixOptions<Way extends string = string> {
  /** The way across: its name, or `{way}` with Plot's options for the scale. The default is the second way. */
  x: Way | ({way: Way} & Plot.ScaleOptions);
  /** The way down, likewise. The default is the first. */
  y: Way | ({way: Way} & Plot.ScaleOptions);
  /** A third way, with a panel for each of its nodes. */
  facet?: Way;
  /** Shows a cell's value by its colour (the default), or by the area of a square in its panel's colour. */
  kind?: "shades" | "squares";
  /** By way, the attribute that names its nodes. */
  labels?: {readonly [way: string]: string};
  /** What a cell sums. The default is `w` or `weight`; null counts the links. */
  weight?: string | null;
  /** The default puts the core's members first, and then goes by falling degree. */
  order?: Orders;
  /** Only this core's cells get colour; the others are grey. */
  core?: Core | Block;
}

type PlotOptions = Omit<Plot.PlotOptions, "x" | "y" | "facet">;

/**
 * Two ways as a heat map. Nodes are binned where there are too many to draw.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * mw.plotMatrix(net, {x: "pl", y: "an", order: "cluster", core: mw.core(net, {an: 2, pl: 2})});
 */
export function plotMatrix<Way extends string, Name extends string = never>(
  of: NetworkOrCore<Way>,
  options: Partial<MatrixOptions<Known<Way, Name>>> & PlotOptions = {}
): Chart {
  const {x, y, facet, kind, labels, weight, order, core, ...rest} = options;
  const model = modelOf(of, {x, y, facet, kind, labels, weight, order, core});
  const scales = [x, y].map((axis) => (typeof axis === "string" ? undefined : axis));
  const look = {
    height: rest.height,
    isSnug: rest.width === undefined,
    kind,
    titles: scales.map((scale) => scale?.label)
  };
  const specAt = (width: number): Plot.PlotOptions => {
    const {spec, axes} = matrixSpec(model, {...look, width});
    return {...spec, marks: [axes, spec.marks]};
  };
  return chart(specAt, {...rest, x: scales[0], y: scales[1]});
}

/**
 * The marks of `plotMatrix`, for a plot of your own. Their x and y are positions in the axes' orders.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * Plot.plot({color: {scheme: "blues"}, marks: [mw.matrixMarks(net, {x: "pl", y: "an"})]});
 */
export function matrixMarks<Way extends string, Name extends string = never>(
  of: NetworkOrCore<Way>,
  options: Partial<MatrixOptions<Known<Way, Name>>> = {}
): Plot.Markish {
  const {spec, axes} = matrixSpec(modelOf(of, options), {kind: options.kind});
  return [axes, spec.marks];
}

function modelOf(of: NetworkOrCore, options: Partial<MatrixOptions>): MatrixModel {
  const {x, y, facet, kind = "shades"} = options;
  checkChoice("kind", kind, ["shades", "squares"]);
  const asked = [y, x, ...(facet === undefined ? [] : [facet])].map((axis) =>
    typeof axis === "string" ? axis : axis?.way
  );
  const [down, across, ...panels] = withDefaultWays(
    networkOf(of),
    asked,
    "plotMatrix needs two ways for x and y, besides any facet"
  );
  return matrixModel(of, checkNames("x, y and facet", [across, down, ...panels]), options);
}
