import * as Plot from "@observablehq/plot";
import {format, groups, interpolateViridis, quantize, range} from "d3";
import {formatNumber} from "../base/text.js";
import {element} from "../dom/element.js";
import {fitted, spacingFor} from "../dom/text-width.js";
import {BLUE, tickText} from "./chart.js";
import type {Bands, Cell, MatrixModel} from "./matrix-cells.js";
import {GUTTER, HEADING, matrixLayout, TICK_FONT} from "./matrix-layout.js";
import {squares} from "./matrix-squares.js";

/** Draws cells as one path for each colour, which a page lays out many times faster than a shape for each. */
const asPaths: Plot.RenderFunction = (index, scales, {x, y, fill, fillOpacity}, _dimensions, {document}) => {
  const [width, height] = [scales.scales.x!, scales.scales.y!].map(
    ({bandwidth = 0}) => bandwidth - Number(bandwidth > 6)
  );
  const paths = groups(index, (i) => `${fill?.[i]} ${fillOpacity?.[i]}`).map(([, cells]) =>
    element(document, "svg:path", {
      fill: fill?.[cells[0]] ?? "currentColor",
      "fill-opacity": fillOpacity?.[cells[0]] ?? 1,
      d: cells
        .map(
          (i) =>
            `M${x![i].toFixed(1)},${y![i].toFixed(1)}h${width.toFixed(1)}v${height.toFixed(1)}h${-width.toFixed(1)}z`
        )
        .join("")
    })
  );
  return element<SVGElement>(document, "svg:g", {"aria-label": "cell"}, ...paths);
};

/** How a heat map is set out. Without a width, it takes as much of 640 pixels as it needs. */
export interface MatrixLook {
  readonly width?: number;
  readonly height?: number;
  /** Whether the width is only a limit. */
  readonly isSnug?: boolean;
  readonly kind?: "shades" | "squares";
  /** The titles across and down, in place of the ways' names. */
  readonly titles?: readonly (string | null | undefined)[];
  readonly marginRight?: number;
  /** Draws the cells in its own way, in place of a `kind`. `step` is their shorter side. */
  readonly paint?: (cell: Plot.CellOptions, step: number) => Pick<Plot.PlotOptions, "color" | "marks">;
  /** Further lines for a cell's tip. */
  readonly notes?: (cell: Cell) => string[];
}

/** A heat map's plot, and its axes apart. `isQuick` is for one that is drawn again and again. */
export function matrixSpec(
  model: MatrixModel,
  look: MatrixLook,
  isQuick = false
): {spec: Plot.PlotOptions; axes: Plot.Markish} {
  const {bands, cells, measure, hasCore} = model;
  const [across, down, panels] = bands;
  const {columns, rows, labels, steps, isUpright, box} = matrixLayout(model, {isSnug: !look.width, ...look});
  const inPanel = <T>(facetOf: (datum: T) => number): object =>
    panels ? {fx: (datum: T) => facetOf(datum) % columns, fy: (datum: T) => Math.floor(facetOf(datum) / columns)} : {};
  const position = {x: ({at}: Cell) => at[0], y: ({at}: Cell) => at[1], ...inPanel(({at}: Cell) => at[2])};
  const title = (cell: Cell): string => {
    const {at, value, inside} = cell;
    return [
      ...bands.flatMap((own, i) => linesOf(own, at[i])),
      `${measure}: ${formatNumber(value)}`,
      ...(hasCore ? [inside === null ? "not in the core" : `in the core: ${formatNumber(inside)}`] : []),
      ...(look.notes?.(cell) ?? [])
    ].join("\n");
  };
  const [xTicks, yTicks] = [across, down].map(({way, runs, isMember}, i) => {
    const {size, every} = spacingFor(steps[i], TICK_FONT);
    return {
      label:
        look.titles?.[i] !== undefined
          ? look.titles[i]
          : runs
            ? `${way}, ${formatNumber(runs[0].size)} in a band`
            : way,
      ticks: range(0, labels[i].length, every),
      tickFormat: (band: number) => labels[i][band],
      fillOpacity: (band: number) => (isMember[band] ? 1 : 0.6),
      fontSize: size,
      tickSize: 0,
      tickPadding: 4
    };
  });
  const [width, height] = steps.map((step, i) => step * labels[i].length);
  const cell = {...position, inset: Math.min(...steps) > 6 ? 0.5 : 0, render: isQuick ? asPaths : undefined};
  const {marks, ...scales} =
    look.paint?.(cell, Math.min(...steps)) ??
    (look.kind === "squares" ? squares(model, position, Math.min(...steps)) : shades(model, cell));
  const facets = range(panels?.labels.length ?? 0);
  const own = inPanel((facet: number) => facet);
  const facetScale = (count: number, gap: number, length: number): Plot.ScaleOptions => ({
    ...{domain: range(count), axis: null, round: false},
    ...{paddingOuter: 0, paddingInner: gap / (gap + (length || 1))}
  });
  return {
    axes: [Plot.axisX({...xTicks, tickRotate: isUpright ? -90 : 0}), Plot.axisY(yTicks)],
    spec: {
      ariaLabel: `heat map of ${across.way} and ${down.way}`,
      ...box,
      ...scales,
      x: {type: "band", domain: range(labels[0].length), padding: 0, round: false},
      y: {type: "band", domain: range(labels[1].length), padding: 0, round: false},
      ...(panels && {fx: facetScale(columns, GUTTER, width), fy: facetScale(rows, HEADING, height)}),
      marks: [
        Plot.frame({strokeOpacity: 0.25}),
        panels &&
          Plot.text(facets, {
            ...own,
            text: (facet: number) => fitted(panels.labels[facet], (width + GUTTER) / 1.2),
            ...{frameAnchor: "top-left", lineAnchor: "bottom", dy: -4, fontWeight: 600}
          }),
        marks,
        Plot.tip(cells, Plot.pointer({...position, title, maxRadius: Math.max(...steps, 8)}))
      ]
    }
  };
}

/** What a tip says of a band: its node, or the first few of its run. */
function linesOf({way, labels, runs}: Bands, band: number): string[] {
  if (!runs || runs[band].size === 1) return [`${way}: ${labels[band]}`];
  const {size, names} = runs[band];
  const rest = size > names.length ? [`and ${formatNumber(size - names.length)} more`] : [];
  return [`${way}: ${formatNumber(size)} nodes`, ...[...names, ...rest].map((line) => `\u2003${line}`)];
}

/** Cells in classes of colour by their values, and in grey outside the core. */
function shades(
  {cells, measure, hasCore}: MatrixModel,
  look: Plot.CellOptions
): Pick<Plot.PlotOptions, "color" | "marks"> {
  const breaks = breaksOf(cells.map(({value}) => value));
  const shade = ({value}: Cell): number =>
    0.1 + (0.4 * breaks.filter((least) => value >= least).length) / breaks.length;
  const label = `${measure}${hasCore ? " in the core (grey: outside it)" : ""}`;
  const value = ({value, inside}: Cell): number => inside ?? value;
  const colored = hasCore ? cells.filter(({inside}) => inside !== null) : cells;
  const values = [...new Set(colored.map(value))];
  return {
    // Classes would be beside the point for cells that are all alike.
    color:
      values.length <= 1
        ? {
            type: "ordinal",
            domain: values.length > 0 ? values : [0],
            range: [values.length > 0 ? BLUE : "#999"],
            tickFormat: (only: number) =>
              values.length > 0
                ? `${label}: ${formatNumber(only)}`
                : `${measure}${hasCore ? " outside the core" : ": none"}`,
            legend: true
          }
        : {
            type: "threshold",
            domain: breaks,
            range: quantize((t) => interpolateViridis(0.25 + 0.72 * t), breaks.length + 1),
            tickFormat: (least: number) => (least >= 1000 ? format("~s")(least) : tickText(least)),
            label,
            legend: true
          },
    marks: [
      hasCore
        ? Plot.cell(
            cells.filter(({inside}) => inside === null),
            {...look, fill: "currentColor", fillOpacity: {value: shade, scale: null}}
          )
        : null,
      Plot.cell(colored, {...look, fill: value})
    ]
  };
}

/** Up to seven round numbers that divide the values into classes of equal ratio. */
function breaksOf(values: readonly number[]): number[] {
  const positive = values.filter((value) => value > 0);
  const [low, high] = [Math.min(...positive), Math.max(...positive)];
  if (!(high > low)) return [positive[0] ?? 1];
  const isWhole = values.every(Number.isInteger);
  const round = (value: number): number => Number(value.toPrecision(high / low > 20 ? 1 : 2));
  const breaks = range(1, 8)
    .map((i) => round(low * (high / low) ** (i / 8)))
    .map((value) => (isWhole ? Math.ceil(value) : value));
  const inner = [...new Set(breaks)].filter((value) => value > low && value <= high);
  return inner.length > 0 ? inner : [high];
}
