import * as Plot from "@observablehq/plot";
import {interpolateRdBu, median} from "d3";
import {formatFigure} from "../../cores/lift.js";
import {fitted, widthOf} from "../../dom/text-width.js";
import {WIDTH} from "../chart.js";
import {TICK_FONT} from "../matrix-layout.js";
import {type MatrixLook, matrixSpec} from "../matrix-spec.js";
import type {BlocksModel, LiftCell, Outline} from "./model.js";

/** The classes of lift above 1, for faint, plain and glaring blocks. Those below 1 mirror the first three. */
const STEPS = [
  {upTo: 4, breaks: [1.25, 2, 3, 5]},
  {upTo: 30, breaks: [1.5, 3, 10, 30]},
  {upTo: Infinity, breaks: [2, 10, 100, 1000]}
];

/** A lift near 1. It must differ from a blank cell, on white and on black. */
const NEUTRAL = "#dcdad6";

/** The plot of some blocks, at a width. */
export function blocksSpec(
  model: BlocksModel,
  look: Pick<MatrixLook, "width" | "height" | "isSnug">
): Plot.PlotOptions {
  const {outlines, cells, caption} = model;
  const usual = median(outlines, ({lift}) => lift) ?? 1;
  const {breaks} = STEPS.find(({upTo}) => usual < upTo) ?? STEPS.at(-1)!;
  const liftOf = ({value, expected}: LiftCell): number => value / expected;
  const room = Math.min(130, (look.width ?? WIDTH) / 4);
  const names = outlines.map((outline) => linesOf(outline).map((line) => fitted(line, room, TICK_FONT)));
  const lines = outlines.flatMap(({y}, i) => names[i].map((text, line) => ({text, line, y: y[0] + line})));
  const text = {y: "y", text: "text", frameAnchor: "right", textAnchor: "start", dx: 6, fontSize: TICK_FONT} as const;
  const {spec, axes} = matrixSpec(model, {
    ...look,
    marginRight: 14 + widthOf(names.flat(), TICK_FONT),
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
        Plot.cell(cells, {...cell, fill: liftOf, filter: ({isInBlock}) => !isInBlock, inset: 0.22 * step}),
        Plot.rect(outlines, {
          ...{x1: ({x}: Outline) => x[0], x2: ({x}: Outline) => x[1]},
          ...{y1: ({y}: Outline) => y[0], y2: ({y}: Outline) => y[1]},
          ...{stroke: "currentColor", strokeWidth: 1.5}
        }),
        Plot.text(lines, {...text, filter: ({line}) => line === 0, fontWeight: 600}),
        Plot.text(lines, {...text, filter: ({line}) => line > 0})
      ]
    })
  });
  const [across, down] = model.bands;
  return {...spec, ariaLabel: `blocks of ${across.way} and ${down.way}, by lift`, caption, marks: [axes, spec.marks]};
}

/** A name has no more lines than its block has rows. What is left over joins the last. */
function linesOf({name, y: [top, bottom]}: Outline): readonly string[] {
  const last = bottom - top;
  return name.length <= last + 1
    ? name
    : [
        ...name.slice(0, last),
        name
          .slice(last)
          .join(last > 0 ? " " : ", ")
          .replace(/^Block /, "")
      ];
}
