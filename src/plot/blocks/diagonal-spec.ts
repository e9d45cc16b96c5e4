import * as Plot from "@observablehq/plot";
import {interpolateRdBu, median} from "d3";
import {formatFigure} from "../../cores/lift.js";
import {element} from "../../dom/element.js";
import {linesWithin, widthOf} from "../../dom/text-width.js";
import {WIDTH} from "../chart.js";
import {matrixLayout, TICK_FONT} from "../matrix-layout.js";
import {type MatrixLook, matrixSpec} from "../matrix-spec.js";
import type {DiagonalModel, LiftCell, Outline} from "./diagonal-model.js";

/** The classes of lift above 1, for faint, plain and glaring blocks. Those below 1 mirror the first three. */
const STEPS = [
  {upTo: 4, breaks: [1.25, 2, 3, 5]},
  {upTo: 30, breaks: [1.5, 3, 10, 30]},
  {upTo: Infinity, breaks: [2, 10, 100, 1000]}
];

/** A lift near 1. It must differ from a blank cell, on white and on black. */
const NEUTRAL = "#dcdad6";

/** The height of a line of a block's name, and the room before it for a line that leads to the block. */
const [LINE, LEADER] = [11, 14];

export function diagonalSpec(
  model: DiagonalModel,
  look: Pick<MatrixLook, "width" | "height" | "isSnug">
): Plot.PlotOptions {
  const {outlines, cells, caption} = model;
  const usual = median(outlines, ({lift}) => lift) ?? 1;
  const {breaks} = STEPS.find(({upTo}) => usual < upTo) ?? STEPS.at(-1)!;
  const liftOf = ({value, expected}: LiftCell): number => value / expected;
  const room = Math.min(200, (look.width ?? WIDTH) / 4);
  const names = outlines.map(({name}) => name.map((line) => linesWithin(line, room, TICK_FONT)));
  const marginRight = LEADER + 10 + widthOf(names.flat(2), TICK_FONT);
  const {box, steps} = matrixLayout(model, {isSnug: !look.width, ...look, marginRight});
  // A name stands beside its block's first row, or else just below the name before it.
  let bottom = 0;
  const labels = outlines.map(({y}, i): BlockName => {
    const row = box.marginTop + (y[0] + 0.5) * steps[1];
    const top = Math.max(row, bottom);
    bottom = top + LINE * names[i].flat().length + 3;
    return {row, top, title: names[i][0], members: names[i].slice(1).flat()};
  });
  const overhang = Math.max(0, Math.ceil(bottom - box.height));
  const smallSquare = (step: number): Plot.InsetOptions => {
    const [across, down] = steps.map((own) => (own - 0.56 * step) / 2);
    return {insetLeft: across, insetRight: across, insetTop: down, insetBottom: down};
  };
  const {spec, axes} = matrixSpec(model, {
    ...look,
    marginRight,
    notes: (cell) => [
      `expected: ${formatFigure((cell as LiftCell).expected)}`,
      `lift: ${formatFigure(liftOf(cell as LiftCell))}`
    ],
    paint: (cell, step) => ({
      color: {
        type: "threshold",
        domain: [
          ...breaks
            .slice(0, 3)
            .toReversed()
            .map((own) => 1 / own),
          ...breaks
        ],
        range: [...[0.88, 0.77, 0.65].map(interpolateRdBu), NEUTRAL, ...[0.34, 0.24, 0.14, 0.04].map(interpolateRdBu)],
        tickFormat: (lift: number) => (lift < 1 ? `1/${formatFigure(1 / lift)}` : formatFigure(lift)),
        label: `lift: ${model.measure}, divided by what the nodes' sizes predict`,
        legend: true,
        ...{width: Math.min(320, look.width ?? 320)}
      },
      marks: [
        Plot.cell(cells, {...cell, fill: liftOf, filter: "isInBlock"}),
        Plot.cell(cells, {...cell, fill: liftOf, filter: ({isInBlock}) => !isInBlock, ...smallSquare(step)}),
        Plot.rect(outlines, {
          ...{x1: ({x}: Outline) => x[0], x2: ({x}: Outline) => x[1]},
          ...{y1: ({y}: Outline) => y[0], y2: ({y}: Outline) => y[1]},
          ...{stroke: "currentColor", strokeWidth: 1.5}
        }),
        nameMarks(labels)
      ]
    })
  });
  const [across, down] = model.bands;
  return {
    ...{...spec, height: box.height + overhang, marginBottom: box.marginBottom + overhang},
    ...{ariaLabel: `blocks of ${across.way} and ${down.way}, by lift`, caption, marks: [axes, spec.marks]}
  };
}

/** The lines of a block's name. `row` is the height of the block's first row, and `top` that of the first line. */
interface BlockName {
  readonly row: number;
  readonly top: number;
  readonly title: readonly string[];
  readonly members: readonly string[];
}

/** The names to the right of the matrix, each with a line that leads to its block's first row. */
function nameMarks(names: readonly BlockName[]): Plot.RenderFunction {
  return (_index, _scales, _values, {width, marginRight}, {document}) => {
    const x = width - marginRight;
    const parts = names.flatMap(({row, top, title, members}) => [
      element(document, "svg:path", {
        ...{d: `M${x},${row.toFixed(1)}h3L${x + LEADER - 5},${top.toFixed(1)}h2`},
        ...{fill: "none", stroke: "currentColor", "stroke-opacity": 0.5}
      }),
      ...[...title, ...members].map((line, i) => {
        const look = {x: x + LEADER, y: (top + i * LINE + 3.5).toFixed(1), "font-weight": i < title.length ? 600 : 400};
        return element(document, "svg:text", look, line);
      })
    ]);
    const look = {"aria-label": "names", "text-anchor": "start", "font-size": TICK_FONT};
    return element<SVGElement>(document, "svg:g", look, ...parts);
  };
}
