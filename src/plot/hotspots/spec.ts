// The chart of hotspots is a table with three columns: the rules, their rates on one scale, and their sizes. Its y scale is
// in pixels, since a row is as tall as its rule needs. In a narrow chart, each rule stands above its rate and size.
import * as Plot from "@observablehq/plot";
import {format, scaleLinear} from "d3";
import {counted, formatShare, shorten} from "../../base/text.js";
import {formatFigure, withinText} from "../../cores/lift.js";
import {widthOf} from "../../dom/text-width.js";
import {BLUE, ORANGE, tickText} from "../chart.js";
import type {HotspotRow, HotspotsModel} from "./model.js";

/** In pixels: a line of a rule, a generous mean width of its characters, and the room for a row's number. */
const [LINE, CHARACTER, INDENT] = [17, 7.2, 22];
/** In pixels: the headings above the first row, the least height of a row, and the room for a rate beside its dot. */
const [HEAD, ROW, LABEL] = [62, 54, 58];
/** Below this width, the rules stand above the rates. */
const NARROW = 520;

interface PlacedRow extends HotspotRow {
  readonly lines: readonly string[];
  /** The pixel at which it starts, that of its rule's first line, and that of its rate. */
  readonly top: number;
  readonly textY: number;
  readonly y: number;
}

export function hotspotsSpec(model: HotspotsModel, width: number): Plot.PlotOptions {
  const {outcome, isTest, baseline, strata, isLower} = model;
  const isNarrow = width < NARROW;
  const sizeWidth = Math.round(Math.min(230, Math.max(isNarrow ? 104 : 136, 0.2 * width)));
  const longest = Math.max(...model.rows.map((row) => ruleLines(row, Infinity)[0].length));
  const ruleWidth = isNarrow ? width : Math.min(0.4 * width, INDENT + CHARACTER * Math.max(longest, 16) + 8);
  const {rows, bottom} = placed(model.rows, Math.floor((ruleWidth - INDENT) / CHARACTER), isNarrow);
  const [left, right] = [isNarrow ? INDENT : ruleWidth + 16, width - sizeWidth - 20];
  const color = isLower ? BLUE : ORANGE;

  const isShare = isTest && baseline === undefined;
  const rateText = isShare ? formatShare : formatFigure;
  const highest = Math.max(model.rate, ...rows.flatMap(({rate, usualRate}) => [rate, usualRate]));
  // The scale spans the whole chart, so that a pixel of the other two columns can be given as a rate too.
  const x = scaleLinear([0, highest], [left + (isLower ? LABEL - 16 : 0), right - (isLower ? LABEL / 2 : LABEL)]);
  const at = x.invert;
  const ticks = x.ticks(Math.max(3, Math.floor((right - left) / 80)));
  const tickLabel = isShare ? format("~%") : tickText;
  const isCrowded = x(ticks[1]) - x(ticks[0]) < widthOf(ticks.map(tickLabel)) + 10;
  const labelled = ticks.filter((_, i) => !isCrowded || i % 2 === 0);
  const measure =
    baseline !== undefined ? `${outcome} per ${baseline}` : `${isTest ? "Share with" : "Mean"} ${outcome}`;
  const title = `Where ${outcome} ${isLower ? (isTest ? "is rare" : "is low") : "gathers"}${withinText(strata)}`;

  const start = {textAnchor: "start"} as const;
  const faint = {fill: "currentColor", fillOpacity: 0.68};
  const heading = (text: string, pixel: number): Plot.Markish =>
    Plot.text([text], {x: at(pixel), y: HEAD - 27, ...start, ...faint, fontWeight: 600});
  const sizeBar = (dy: number, share: (row: PlacedRow) => number, wholes: string[], fill: string): Plot.Markish => {
    const [from, y] = [width - sizeWidth, (row: PlacedRow): number => row.y + dy + 9];
    const bar = {x1: at(from), y, strokeWidth: 4};
    const whole = firstFitting(wholes, sizeWidth - widthOf(["99.9% of"]));
    const text = (row: PlacedRow): string => `${formatShare(share(row))} of ${whole}`;
    return [
      Plot.ruleY(rows, {...bar, x2: at(width), strokeOpacity: 0.1}),
      Plot.ruleY(rows, {...bar, x2: (row) => at(from + Math.max(1.5, share(row) * sizeWidth)), stroke: fill}),
      Plot.text(rows, {x: at(from), y, dy: -9, text, ...start, fillOpacity: 0.85})
    ];
  };
  const beside = {x: "rate", y: "y", textAnchor: isLower ? "end" : "start", dx: isLower ? -10 : 10} as const;
  const lines = rows.flatMap((row) => row.lines.map((text, i) => ({text, y: row.textY + i * LINE})));
  const key = strata.length > 0 ? [`● the rate that is expected${withinText(strata)}`] : [];
  const height = bottom + 24 + 16 * key.length;
  return {
    ...{width, height, margin: 0, ariaLabel: title},
    ariaDescription: rows.map((row) => `${ruleLines(row, Infinity)[0]}: ${row.finding}`).join(" "),
    x: {domain: [at(0), at(width)], axis: null},
    y: {type: "identity", axis: null},
    marks: [
      Plot.text([shorten(title, Math.floor(width / 6.6))], {
        x: at(0),
        y: 10,
        ...start,
        fontSize: Math.max(11, Math.min(15, (1.65 * width) / title.length)),
        fontWeight: 600
      }),
      isNarrow ? null : heading("Rule", INDENT),
      heading(
        firstFitting([measure, isShare ? "Share" : baseline === undefined ? "Mean" : "Rate"], (right - left) / 1.1),
        left
      ),
      heading("Size", width - sizeWidth),
      Plot.ruleY([...rows.map(({top}) => top), bottom], {strokeOpacity: 0.14}),
      rows.map(({top, y}, i) => {
        const band = {y1: isNarrow ? y - ROW / 2 + 6 : top, y2: rows[i + 1]?.top ?? bottom};
        return [
          Plot.ruleX(ticks, {...band, strokeOpacity: 0.07}),
          Plot.ruleX([model.rate], {...band, strokeOpacity: 0.55, strokeDasharray: "3 3"})
        ];
      }),
      Plot.text(labelled, {x: Plot.identity, y: bottom + 12, text: tickLabel, ...faint}),
      Plot.text([`${rateText(model.rate)} overall`], {x: model.rate, y: HEAD - 9}),
      Plot.text(rows, {x: at(0), y: "textY", text: "rank", ...start, fontSize: 13, fontWeight: 700, fill: color}),
      Plot.text(lines, {x: at(INDENT), y: "y", text: "text", ...start, fontSize: 13}),
      Plot.ruleY(rows, {y: "y", x1: "usualRate", x2: "rate", stroke: color, strokeWidth: 5, strokeOpacity: 0.5}),
      Plot.dot(strata.length > 0 ? rows : [], {x: "usualRate", y: "y", r: 3.5, fill: "currentColor", fillOpacity: 0.6}),
      Plot.text(key, {x: at(left), y: bottom + 30, ...start, ...faint}),
      Plot.dot(rows, {x: "rate", y: "y", r: 6, fill: color, title: "finding"}),
      Plot.text(rows, {...beside, dy: -6, text: ({rate}) => rateText(rate), fontSize: 13, fontWeight: 700}),
      Plot.text(rows, {...beside, dy: 8, text: ({ratio}) => ratioText(ratio), ...faint}),
      sizeBar(
        -13,
        ({size}) => size / model.size,
        baseline === undefined ? [counted(model.size, "link"), "links"] : [baseline, "baseline"],
        "#8a8f98"
      ),
      sizeBar(
        8,
        ({share}) => share,
        isTest ? [counted(Math.round(model.rate * model.size), "case"), "cases"] : [outcome, "the total"],
        color
      )
    ]
  };
}

/** The first of some texts that fits, or else the last. */
function firstFitting(texts: readonly string[], pixels: number): string {
  return texts.find((text) => widthOf([text]) <= pixels) ?? texts.at(-1)!;
}

function ratioText(ratio: number): string {
  return ratio > 0 && ratio < Infinity ? `${format(ratio < 100 ? ".2~r" : ",.0f")(ratio)}× rest` : "";
}

function placed(given: readonly HotspotRow[], length: number, isNarrow: boolean): {rows: PlacedRow[]; bottom: number} {
  let bottom = HEAD;
  const rows = given.map((row) => {
    const [lines, top] = [ruleLines(row, length), bottom];
    const text = lines.length * LINE;
    bottom += isNarrow ? text + 4 + ROW : Math.max(ROW, text + 18);
    const y = isNarrow ? bottom - ROW / 2 : (top + bottom) / 2;
    return {...row, lines, top, y, textY: (isNarrow ? top + 7 : y - text / 2) + LINE / 2};
  });
  return {rows, bottom};
}

/** A rule on one line if it fits. Otherwise each way starts a line, and a long one breaks between words. */
function ruleLines({clauses}: HotspotRow, length: number): string[] {
  const parts = clauses.map((words, i) =>
    `${i > 0 ? "and " : ""}${words}`
      .replace(/\s+/g, " ")
      .replace(" >= ", " ≥ ")
      .replace(" <= ", " ≤ ")
      .replace(" != ", " ≠ ")
  );
  if (parts.join(" ").length <= length) return [parts.join(" ")];
  return parts.flatMap((part) => {
    const lines: string[] = [];
    for (const word of part.split(" ").map((own) => shorten(own, length)))
      lines.push(lines.length > 0 && `${lines.at(-1)} ${word}`.length <= length ? `${lines.pop()} ${word}` : word);
    return lines;
  });
}
