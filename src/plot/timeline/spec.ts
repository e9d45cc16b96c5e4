// The panels of a timeline share one axis of time, so they are one plot. Its y is in pixels, and each panel has a scale
// of its own into them.

import * as Plot from "@observablehq/plot";
import {bisectLeft, max, range, scaleLinear, ticks, utcTicks} from "d3";
import {periodText} from "../../base/ranges.js";
import {element} from "../../dom/element.js";
import {fitted, widthOf} from "../../dom/text-width.js";
import {BLUE, GREEN, ORANGE, tickText} from "../chart.js";
import {type MembersPanel, panelText, SHADES, type TimelineColumn, type TimelineModel} from "./model.js";

const GREY = "#a9aeb6";
const FONT = 10;

/** The room above a panel for its heading, and below one for the axis of time. */
const HEADING = 28;
const AXIS = 20;

/** A panel's place, and what it needs to draw its axes. */
interface Frame {
  readonly top: number;
  readonly bottom: number;
  readonly marginLeft: number;
  /** A period's width in pixels. */
  readonly step: number;
}

export function timelineSpec(model: TimelineModel, width: number): Plot.PlotOptions {
  const {columns, periods} = model;
  const panels = model.panels
    .filter(({members}) => members > 0)
    .map((panel) => ({...panel, labels: panel.labels?.map((label) => fitted(label, Math.min(180, width / 4), FONT))}));
  const marginLeft = Math.max(
    40,
    8 +
      widthOf(
        panels.flatMap(({labels = []}) => labels),
        FONT
      )
  );
  const marginRight = 16;
  const room = width - marginLeft - marginRight;
  const times = timeTicks(model, room);

  let bottom = 0;
  const next = (height: number, gap = 0): Frame => {
    const top = bottom + gap + HEADING;
    return {top, bottom: (bottom = top + height), marginLeft, step: room / periods};
  };
  const [size, moves] = [next(120), next(90)];
  const frames = panels.map((panel) => next(heightOf(panel), AXIS));
  const centre = ({from, to}: TimelineColumn): number => (from + to) / 2;
  return {
    ariaLabel: `the core by ${model.time}`,
    ...{width, height: bottom + AXIS + 4, marginLeft, marginRight, marginTop: 0, marginBottom: 0},
    x: {type: "linear", domain: [0, periods || 1], axis: null},
    y: {type: "identity", axis: null},
    color: {
      domain: ["links in the core", "other links", "joined", "left"],
      range: [BLUE, GREY, GREEN, ORANGE],
      legend: true
    },
    marks: [
      [size, moves, ...frames].map(({top, bottom}) =>
        Plot.ruleX(times, {x: "at", y1: top, y2: bottom, strokeOpacity: 0.08})
      ),
      sizeMarks(model, size),
      movesMarks(model, moves),
      panels.map((panel, i) => membersMarks(panel, frames[i])),
      [moves, ...frames].map(({bottom}) => Plot.text(times, {x: "at", y: bottom + 11, text: "text", fontSize: FONT})),
      Plot.ruleX(columns, Plot.pointerX({x: centre, y1: size.top, y2: bottom, strokeOpacity: 0.5})),
      Plot.tip(columns, Plot.pointerX({x: centre, y: size.bottom, title: "tip", lineWidth: 32}))
    ]
  };
}

function heightOf({rows, labels}: MembersPanel): number {
  return labels ? rows * (rows > 40 ? 10 : 13) : 2 * rows;
}

function sizeMarks({columns, unit}: TimelineModel, frame: Frame): Plot.Markish {
  const y = scaleLinear([0, max(columns, ({total}) => total) || 1], [frame.bottom, frame.top]);
  return [
    heading(`Links${meanText(columns, unit)}`, frame),
    levels(y.ticks(3), y, frame),
    bars(columns, frame, ({links, total}) => [y(links), y(total)], {fill: GREY}),
    bars(columns, frame, ({links}) => [y(0), y(links)], {fill: BLUE})
  ];
}

function movesMarks({columns, unit}: TimelineModel, frame: Frame): Plot.Markish {
  // All of the first core joins, which would dwarf every later change.
  const later = columns.length > 1 && columns[0].to === 1 ? columns.slice(1) : columns;
  const [up, down] = [max(later, ({joined}) => joined) || 1, max(later, ({left}) => left) ?? 0];
  const y = scaleLinear([-down, up], [frame.bottom, frame.top]);
  return [
    heading(`Members who joined and left${meanText(columns, unit)}`, frame),
    levels(y.ticks(3), y, frame),
    bars(later, frame, ({joined}) => [y(0), y(joined)], {fill: GREEN}),
    bars(later, frame, ({left}) => [y(0), y(-left)], {fill: ORANGE})
  ];
}

function meanText([first]: readonly TimelineColumn[], unit: string): string {
  return first?.to > 1 ? ` (means of ${first.to} ${unit}s)` : "";
}

function membersMarks(panel: MembersPanel, frame: Frame): Plot.Markish {
  const {bars, rows, members, labels, isShaded} = panel;
  const step = (frame.bottom - frame.top) / rows;
  const inset = labels ? 1 : 0;
  const byShade = range(SHADES).map((): Box[] => []);
  for (let i = 0; i < bars.length; i += 4) {
    const top = frame.top + step * bars[i];
    byShade[bars[i + 3] - 1].push([bars[i + 1], bars[i + 2], top + inset, top + step - inset]);
  }
  const y = scaleLinear([0, members], [frame.top, frame.bottom]);
  return [
    heading(panelText(panel), frame),
    labels
      ? [
          Plot.ruleY(range(rows), {y: (row: number) => y(row + 0.5), strokeOpacity: 0.08}),
          names(
            range(rows),
            (row) => y(row + 0.5),
            (row) => labels[row],
            Math.min(FONT, step - 1)
          )
        ]
      : levels(ticks(0, members, 4), y, frame),
    byShade.map((boxes, shade) =>
      path(boxes, 0, {fill: BLUE, opacity: isShaded ? 0.2 + (0.8 * shade) / (SHADES - 1) : 1})
    )
  ];
}

function heading(text: string, {top, marginLeft}: Frame): Plot.Markish {
  return Plot.text([text], {frameAnchor: "left", y: top - 13, dx: -marginLeft, fontWeight: 600});
}

/** Grid lines at whole numbers, with their names. */
function levels(values: number[], y: (value: number) => number, {top, bottom}: Frame): Plot.Markish {
  const shown = values.filter(
    (value) => (Number.isInteger(value) || max(values)! < 1) && y(value) >= top && y(value) <= bottom
  );
  return [Plot.ruleY(shown, {y, strokeOpacity: 0.12}), names(shown, y, (value) => tickText(Math.abs(value)))];
}

function names(
  data: number[],
  y: (own: number) => number,
  text: (own: number) => string,
  fontSize = FONT
): Plot.Markish {
  return Plot.text(data, {y, text, fontSize, frameAnchor: "left", textAnchor: "end", dx: -5});
}

/** From one period to another, and from one height in pixels to another. */
type Box = readonly [number, number, number, number];

type Paint = {readonly fill: string; readonly opacity?: number};

function bars(
  columns: readonly TimelineColumn[],
  {step}: Frame,
  heights: (column: TimelineColumn) => [number, number],
  paint: Paint
): Plot.Markish {
  const boxes = columns.map((column): Box => [column.from, column.to, ...heights(column)]);
  return path(boxes, step > 5 ? Math.min(4, step / 12) : 0, paint);
}

/** Boxes as one path, which a page lays out many times faster than a shape for each, and which shows no seams. */
function path(boxes: readonly Box[], inset: number, paint: Paint): Plot.RenderFunction {
  const short = (pixels: number): number => Number(pixels.toFixed(2));
  return (_index, {x}, _values, _dimensions, {document}) => {
    const outlines = boxes
      .filter((box) => box[2] !== box[3])
      .map(([from, to, y1, y2]) => {
        const [left, right] = [short(x!(from) + inset), short(x!(to) - inset)];
        return `M${left},${short(y1)}H${right}V${short(y2)}H${left}z`;
      });
    return outlines.length > 0 ? element<SVGElement>(document, "svg:path", {...paint, d: outlines.join("")}) : null;
  };
}

/** Each column's label if they fit; else round dates, or else the labels of every few. */
function timeTicks({columns}: TimelineModel, room: number): {at: number; text: string}[] {
  const labels = withoutEnding(columns.map(({label}) => label)).map((label) => fitted(label, 110, FONT));
  const fitting = Math.max(2, Math.floor(room / (widthOf(labels, FONT) + 10)));
  const starts = columns.flatMap(({start}) => start ?? []);
  if (columns.length > 2 * fitting && starts.length > 0) {
    for (let count = Math.floor(room / 50); count > 1; count--) {
      const dates = utcTicks(new Date(starts[0]), new Date(starts.at(-1)!), count);
      const length = Number(dates[1]) - Number(dates[0]);
      // Every third month reads better as a month than as a quarter.
      const texts = dates.map((date) => periodText(date, length < 364 * 864e5 ? Math.min(length, 31 * 864e5) : length));
      if (dates.length < 2 || (widthOf(texts, FONT) + 14) * dates.length > room) continue;
      return dates.map((date, i) => {
        const column = Math.max(1, bisectLeft(starts, Number(date)));
        const {from, to} = columns[column - 1];
        const part = (Number(date) - starts[column - 1]) / (starts[column] - starts[column - 1]);
        // A year's name goes under its bar, where a longer span's goes at its start.
        const isOwn = to - from === 1 && texts[i] === labels[column - 1 + part];
        return {at: from + (to - from) * (part + (isOwn ? 0.5 : 0)), text: texts[i]};
      });
    }
  }
  const every = Math.ceil(columns.length / fitting);
  return range(0, columns.length, every).map((i) => ({at: columns[i].from + 0.5, text: labels[i]}));
}

/** "1896" and "1900" for "1896 Summer" and "1900 Summer". */
function withoutEnding(labels: string[]): string[] {
  const [ending] = / \D+$/.exec(labels[0]) ?? [];
  const isShared = ending && labels.length > 1 && labels.every((label) => label.endsWith(ending));
  return isShared ? labels.map((label) => label.slice(0, -ending.length)) : labels;
}
