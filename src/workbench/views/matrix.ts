import {chart, type Chart, silentTips} from "../../plot/chart.js";
import type {MatrixModel} from "../../plot/matrix-cells.js";
import {matrixSpec} from "../../plot/matrix-spec.js";
import {standalone} from "../../plot/to-svg.js";
import {AxisChoice, type MakeView, message, type Size} from "./view.js";

/** The most pixels that the names take, and those of the legend. */
const [NAMES, LEGEND] = [200, 56];

/** A matrix in at most this size, besides its legend. */
export function matrixChart(model: MatrixModel, {width, height}: Size): Chart {
  const [columns, rows] = model.bands.map(({labels}) => labels.length);
  const size = {width: Math.min(width, 2 * NAMES + 40 * columns), height: Math.min(height, NAMES + 30 * rows)};
  const {spec, axes} = matrixSpec(model, size, true);
  return chart({...spec, marks: [silentTips, axes, spec.marks]}, {});
}

export const matrixView: MakeView = (controller, refresh) => {
  const axes = new AxisChoice(["Across", "Down"], refresh);
  return {
    name: "Matrix",
    dependencies: (state) => [state.answer, ...axes.ways(state)],
    tools: (state) => axes.tools(state),
    async load(state, {width, height}) {
      const ways = axes.ways(state);
      if (ways.length < 2) return message("A matrix needs two ways. Tick another column.");
      const room = [width, height - LEGEND];
      const {model, notes} = await controller.picture(
        state,
        "matrix",
        (query) => [query, ways, room],
        "Drawing the matrix"
      );
      return () => {
        const plot = matrixChart(model, {width, height: height - LEGEND});
        const caption = [
          "Each cell sums the rows of a pair. Members come first, the busiest of them first.",
          ...notes
        ].join(" ");
        return {element: plot, caption, svg: () => standalone(plot)};
      };
    }
  };
};
