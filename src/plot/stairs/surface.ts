import * as Plot from "@observablehq/plot";
import {interpolateViridis} from "d3";
import {ORANGE, tickText} from "../chart.js";
import {axisOf, placeOnXY, POSITION, someOf, type StairsModel, type StairsView, type Step, tipsOf} from "./model.js";

/** Three thresholds, seen from above: no two corners share t1 and t2, so t3 can be the colour. */
export function surface(model: StairsModel): StairsView {
  const shown = someOf(model.steps, 3000);
  const [x, y, z] = [0, 1, 2].map((i) => axisOf(model, i, false).scale);
  const r = shown.length > 300 ? 3 : 5;
  const spec: Plot.PlotOptions = {
    x: {...x, inset: 12},
    y: {...y, inset: 12},
    color: {
      type: z.type === "log" ? "log" : "linear",
      interpolate: (t: number) => interpolateViridis(0.2 + 0.77 * t),
      label: z.label,
      tickFormat: tickText,
      ticks: z.type === "log" ? 2 : 5,
      width: 280,
      legend: shown.length > 0
    },
    marks: [
      Plot.dot(shown, {...POSITION, r, fill: ({mins}: Step) => mins[2], fillOpacity: 0.85}),
      Plot.dot(
        shown.filter(({rank}) => rank === 0),
        {...POSITION, r: r + 1, stroke: ORANGE, strokeWidth: 2.5}
      ),
      tipsOf(model, shown)
    ]
  };
  return {spec, shown, place: placeOnXY};
}
