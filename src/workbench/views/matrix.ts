import {areSame} from "../../base/arrays.js";
import {formatNumber} from "../../base/text.js";
import {type Child, html} from "../../dom/element.js";
import {chart, type Chart, silentTips} from "../../plot/chart.js";
import type {MatrixModel} from "../../plot/matrix-cells.js";
import {matrixSpec} from "../../plot/matrix-spec.js";
import {standalone} from "../../plot/to-svg.js";
import type {State} from "../controller.js";
import type {AxisPart, Stretch} from "../engine/pictures.js";
import {button} from "../parts/controls.js";
import {AxisChoice, type MakeView, message, type Size} from "./view.js";

/** The most pixels that the names take, and those of the legend. */
const [NAMES, LEGEND] = [200, 56];

/** Below this width, the buttons that turn the pages lie above the legend and not beside it, as the style has it. */
const NARROW = 600;

/** A matrix in at most this size, besides its legend. */
export function matrixChart(model: MatrixModel, {width, height}: Size): Chart {
  const [columns, rows] = model.bands.map(({labels}) => labels.length);
  const size = {width: Math.min(width, 2 * NAMES + 40 * columns), height: Math.min(height, NAMES + 30 * rows)};
  const {spec, axes} = matrixSpec(model, size, true);
  return chart({...spec, marks: [silentTips, axes, spec.marks]}, {});
}

export const matrixView: MakeView = (controller, refresh) => {
  const axes = new AxisChoice(["Across", "Down"], refresh);
  /** By axis, the stretch of nodes that the user has gone into. That holds only for the same network and ways. */
  let entered: {stretches: (Stretch | undefined)[]; of: unknown[]} | undefined;
  const matrixOf = (state: State): unknown[] => [state.network, ...axes.ways(state)];
  const stretchesOf = (state: State): (Stretch | undefined)[] =>
    areSame(entered?.of, matrixOf(state)) ? entered!.stretches : [undefined, undefined];
  return {
    name: "Matrix",
    dependencies: (state) => [state.answer, ...axes.ways(state), ...stretchesOf(state)],
    tools: (state) => axes.tools(state),
    async load(state, {width, height: whole}) {
      const [ways, stretches] = [axes.ways(state), stretchesOf(state)];
      if (ways.length < 2) return message("A matrix needs two ways. Tick another column.");
      const height = whole - (width < NARROW ? 2 : 1) * LEGEND;
      const {model, parts} = await controller.picture(
        state,
        "matrix",
        (query) => [query, ways, [width, height], stretches],
        "Drawing the matrix"
      );
      const enter = (next: (Stretch | undefined)[]): void => {
        entered = {stretches: next, of: matrixOf(state)};
        refresh();
      };
      return () => {
        const plot = matrixChart(model, {width, height});
        const isBinned = parts.some(({run}) => run > 1);
        if (isBinned)
          onCellClick(plot, (bands) =>
            enter(parts.map(({from, run}, i) => (run > 1 ? {from: from + bands[i] * run, count: run} : stretches[i])))
          );
        const pagers = parts.map((part, i) =>
          pagerOf(ways[i], part, stretches[i] !== undefined, (stretch) => enter(stretches.with(i, stretch)))
        );
        return {
          element: html("div", {class: "matrix"}, html("div", {class: "pagers"}, ...pagers), plot),
          caption: `Each cell sums the rows of a pair. Members come first, the busiest of them first.${isBinned ? " Where nodes are too many, a band holds several: click a cell to go into it." : ""}`,
          svg: () => standalone(plot)
        };
      };
    }
  };
};

/** Says which nodes an axis has, unless it names them all, with buttons that lead to the others. */
function pagerOf(
  way: string,
  {from, count, run, size}: AxisPart,
  isEntered: boolean,
  go: (stretch?: Stretch) => void
): Child {
  if (count === size && run === 1) return null;
  const step = (text: string, label: string, stretch: Stretch | undefined, isPossible: boolean): Child =>
    button(text, () => isPossible && go(stretch), {
      ...{class: "quiet", title: label, "aria-label": `${label} of ${way}`},
      "aria-disabled": String(!isPossible)
    });
  const stretch = (start: number): Stretch => ({from: Math.max(0, start), count: run > 1 ? count : 1});
  return html(
    "div",
    {},
    html("span", {title: way}, way),
    html("small", {}, `${formatNumber(from + 1)}–${formatNumber(from + count)} of ${formatNumber(size)}`),
    step("‹", "Previous nodes", stretch(from - count), from > 0),
    step("›", "Next nodes", stretch(from + count), from + count < size),
    step("+", "Single nodes", {from, count: 1}, run > 1),
    step("−", "Overview", undefined, isEntered)
  );
}

/** `onClick` gets the bands across and down. */
function onCellClick(plot: Chart, onClick: (bands: number[]) => void): void {
  const svg = (plot.localName === "svg" ? plot : plot.querySelector(":scope > svg:last-of-type")) as SVGSVGElement;
  svg.style.cursor = "zoom-in";
  svg.addEventListener("click", ({clientX, clientY}) => {
    const {x, y} = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM()!.inverse());
    const scales = [plot.scale("x")!, plot.scale("y")!];
    const bands = [x, y].map((pixel, i) => Math.floor((pixel - scales[i].apply(0)) / scales[i].step!));
    if (bands.every((band, i) => band >= 0 && band < [...scales[i].domain!].length)) onClick(bands);
  });
}
