import * as Plot from "@observablehq/plot";
import {BLUE, MORE_COLORS, ORANGE} from "../chart.js";
import {
  axisOf,
  placeOnXY,
  POSITION,
  someOf,
  type StairsModel,
  type StairsView,
  type Step,
  stepText,
  tipsOf
} from "./model.js";

const COLORS = [BLUE, ...MORE_COLORS];

/** Leaves out a caption that would run into the one before it. */
const withoutOverlaps: Plot.RenderFunction = (index, scales, values, dimensions, context, next) => {
  const [x, y] = [values.x!, values.y!];
  const shown: number[] = [];
  for (const i of index)
    if (shown.every((j) => Math.abs(x[i] - x[j]) > 90 || Math.abs(y[i] - y[j]) > 24)) shown.push(i);
  return next!(shown, scales, values, dimensions, context);
};

/** Two thresholds: a staircase for each `keep`, with its corners sized by their links. */
export function staircases(model: StairsModel): StairsView {
  const {keeps} = model;
  const series = keeps.map((_, i) =>
    someOf(
      model.steps.filter((step) => step.series === i),
      600 / keeps.length
    )
  );
  const shown = series.flat();
  const [x, y] = [0, 1].map((i) => axisOf(model, i));
  const notable = shown
    .filter(({rank}) => rank === 0 || (rank > 0 && keeps.length === 1))
    .sort((a, b) => a.rank - b.rank);
  const colors = keeps.map((_, i) => COLORS[i % COLORS.length]);
  const stairs = series.map((steps, i) => {
    const outline =
      steps.length > 0
        ? [[x.floor, steps[0].mins[1]], ...steps.map(({mins}) => mins), [steps.at(-1)!.mins[0], y.floor]]
        : [];
    return [
      Plot.areaY(outline, {x: "0", y1: y.floor, y2: "1", curve: "step-before", fill: colors[i], fillOpacity: 0.12}),
      Plot.line(outline, {curve: "step-before", stroke: colors[i]}),
      Plot.dot(steps, {...POSITION, r: "links", fill: colors[i], fillOpacity: 0.7})
    ];
  });
  const spec: Plot.PlotOptions = {
    x: {...x.scale, insetRight: 76},
    y: {...y.scale, insetTop: 34},
    r: {range: [1.5, shown.length > 40 ? 6 : 9]},
    ...(keeps.some(Boolean) && {
      color: {domain: keeps.map((keep) => `keeps ${keep ?? "a link"}`), range: colors, legend: true}
    }),
    marks: [
      stairs,
      Plot.dot(notable, {...POSITION, r: "links", fill: ORANGE, stroke: ORANGE, strokeWidth: 2}),
      Plot.text(keeps.length === 1 ? notable : [], {
        ...POSITION,
        text: (step: Step) => stepText(step),
        render: withoutOverlaps,
        textAnchor: "start",
        lineAnchor: "bottom",
        dx: 13,
        dy: -9
      }),
      tipsOf(model, shown)
    ]
  };
  return {spec, shown, place: placeOnXY};
}
