import * as Plot from "@observablehq/plot";
import {ticks as roundTicks} from "d3";
import {BLUE, ORANGE, tickText} from "../chart.js";
import {axisText, someOf, type StairsModel, type StairsView, type Step} from "./model.js";

/** Any number of thresholds, as parallel coordinates: an axis for each, from 0 to its highest, and a line for each corner. */
export function parallel(model: StairsModel): StairsView {
  const shown = someOf(model.steps, 600);
  const highs = model.axes.map((_, i) => Math.max(0, ...shown.map(({mins}) => mins[i])) || 1);
  const pointsOf = (step: Step): {step: Step; axis: number; height: number}[] =>
    step.mins.map((min, axis) => ({step, axis, height: min / highs[axis]}));
  const line = {x: "height", y: "axis", z: "step"};
  const ticks = highs.flatMap((high, axis) =>
    [
      0,
      ...roundTicks(0, high, 4).filter((value) => value > 0 && (Number.isInteger(value) || !Number.isInteger(high)))
    ].map((value) => ({axis, value, height: value / high}))
  );
  const spec: Plot.PlotOptions = {
    height: 60 + 54 * highs.length,
    marginLeft: 16,
    marginBottom: 24,
    x: {domain: [0, 1], axis: null},
    y: {type: "point", domain: [...highs.keys()], axis: null, padding: 0, insetTop: 26},
    marks: [
      Plot.ruleY([...highs.keys()], {strokeOpacity: 0.4}),
      Plot.line(shown.flatMap(pointsOf), {
        ...line,
        stroke: BLUE,
        strokeWidth: 1,
        strokeOpacity: Math.max(0.15, Math.min(0.7, 20 / shown.length))
      }),
      Plot.line(shown.filter(({rank}) => rank === 0).flatMap(pointsOf), {...line, stroke: ORANGE, strokeWidth: 4}),
      Plot.text(ticks, {x: "height", y: "axis", text: ({value}: {value: number}) => tickText(value), dy: 9}),
      Plot.text(model.axes, {y: (_, axis) => axis, text: axisText, frameAnchor: "right", dy: -9, fontWeight: 600})
    ]
  };
  const place: StairsView["place"] = (plot, step) =>
    pointsOf(step).map(({axis, height}) => [plot.scale("x")!.apply(height), plot.scale("y")!.apply(axis)]);
  return {spec, shown, place};
}
