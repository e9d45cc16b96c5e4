// Blocks as a table in words: a column for each block, and a row for each way that one of them narrows. Rows are as tall
// as their text, so everything is placed in pixels. Blocks that do not fit side by side go on in a further table below.

import * as Plot from "@observablehq/plot";
import {interpolateRgb, max, range, rollups, sum} from "d3";
import {counted, formatShare} from "../../base/text.js";
import {formatFigure} from "../../cores/lift.js";
import {linesWithin, widthOf} from "../../dom/text-width.js";
import {phraseOf} from "../../network/member-words.js";
import {BLUE, WIDTH} from "../chart.js";
import type {Profile, ProfilesModel} from "./model.js";

const LINE = 13;
const MOST_LINES = 3;
/** The room between a cell's edge and its text, and that between two cells. */
const [PADDING, GAP] = [6, 3];
const [NARROWEST, WIDEST] = [96, 260];
const HEADING = 58;

/** The classes of a cell's share of the table, and their shades. All are light, so their text is dark on any page. */
const BREAKS = [0.05, 0.2, 0.5, 0.8];
const TINTS = [0.62, 0.45, 0.3, 0.17, 0.07];
const INK = "#1b1e23";

interface Box {
  readonly x: number;
  readonly y: number;
  readonly height: number;
  readonly text: string;
}

/** A way that a block narrows. */
interface Narrowing extends Box {
  readonly share: number;
  readonly tip: string;
}

export function profilesSpec({profiles, measure, caption}: ProfilesModel, room = WIDTH): Plot.PlotOptions {
  const names = profiles.flatMap(({ways}) => ways.map(({way}) => way));
  const left = 2 * PADDING + Math.min(widthOf(names), Math.max(70, Math.floor(room / 5.5)));
  const tables = Math.ceil(profiles.length / Math.max(1, Math.floor((room - left) / NARROWEST)));
  const columns = Math.ceil(profiles.length / tables);
  const step = Math.min(WIDEST, Math.floor((room - left) / columns));
  const font = step < 130 ? 10 : 11;
  const linesOf = (phrase: string): string[] => linesWithin(phrase, step - GAP - 2 * PADDING + 4, font);

  const heads: (Profile & {x: number; y: number})[] = [];
  const [labels, dots, cells]: [(Box & {end: number})[], Box[], Narrowing[]] = [[], [], []];
  let y = 0;
  for (const table of range(tables)) {
    const own = profiles.slice(table * columns, (table + 1) * columns);
    heads.push(...own.map((profile, i) => ({...profile, x: left + i * step, y: y + 8})));
    y += HEADING;
    for (const way of tellingWays(own)) {
      const label = linesWithin(way, left - 2 * PADDING, 11);
      const words = own.map(({ways}) => ways.find((narrowed) => narrowed.way === way));
      const lines = words.map((one) =>
        one ? linesOf(phraseOf(one, (text) => linesOf(text).length <= MOST_LINES, false)) : []
      );
      const height = LINE * max([label, ...lines], ({length}) => length)! + 2 * PADDING;
      labels.push({x: 0, y, height, text: label.join("\n"), end: left + own.length * step - GAP});
      words.forEach((one, i) => {
        const box = {x: left + i * step, y, height, text: lines[i].join("\n")};
        if (!one) return void dots.push(box);
        const held = `They hold ${formatShare(one.share)} of all ${measure}.`;
        cells.push({...box, share: one.share, tip: `Block ${own[i].rank}, ${way}\n${phraseOf(one)}\n${held}`});
      });
      y += height + GAP;
    }
    y += 10;
  }

  const width = Math.max(280, left + columns * step);
  const middle = ({y, height}: Box): number => y + height / 2;
  const centre = ({x}: Box): number => x + (step - GAP) / 2;
  const inset = {x: ({x}: {x: number}) => x + PADDING, textAnchor: "start"} as const;
  const most = max(heads, ({links}) => links)!;
  return {
    ...{width, height: y, margin: 0, caption, ariaLabel: "blocks, and the ways that each narrows"},
    x: {type: "identity", axis: null},
    y: {type: "identity", axis: null},
    color: {
      type: "threshold",
      domain: BREAKS,
      range: TINTS.map(interpolateRgb("white", BLUE)),
      tickFormat: (share: number) => `${100 * share}%`,
      label: `the members' share of all ${measure}: the darker, the rarer`,
      legend: true,
      ...{width: Math.min(320, width)}
    },
    marks: [
      Plot.text(heads, {...inset, y: "y", dy: 4, text: ({rank}) => `Block ${rank}`, fontSize: 13, fontWeight: 600}),
      Plot.text(heads, {
        ...{...inset, y: "y", dy: 26, fontSize: font, lineHeight: LINE / font, fillOpacity: 0.75},
        text: ({lift, links}) => `lift ${formatFigure(lift)}\n${counted(links, "link")}`
      }),
      Plot.rect(heads, {
        ...{x1: "x", x2: ({x, links}) => x + Math.max(2, ((step - GAP) * links) / most)},
        ...{y1: ({y}) => y + 42, y2: ({y}) => y + 45, fill: "currentColor", fillOpacity: 0.55, r: 1.5}
      }),
      Plot.ruleY(labels, {y: ({y}) => y - GAP / 2, x1: 0, x2: "end", strokeOpacity: 0.1}),
      Plot.text(labels, {x: "x", y: middle, text: "text", textAnchor: "start", lineHeight: LINE / 11}),
      Plot.dot(dots, {x: centre, y: middle, r: 1.5, fill: "currentColor", fillOpacity: 0.3}),
      Plot.rect(cells, {
        ...{x1: "x", x2: ({x}) => x + step - GAP, y1: "y", y2: ({y, height}) => y + height},
        ...{fill: "share", r: 4}
      }),
      Plot.text(cells, {...inset, y: middle, text: "text", fill: INK, fontSize: font, lineHeight: LINE / font}),
      Plot.tip(cells, Plot.pointer({x: centre, y: middle, title: "tip", maxRadius: step / 2, lineWidth: 30}))
    ]
  };
}

/** The ways that some of the blocks narrow, first those that most of them narrow most. */
function tellingWays(profiles: readonly Profile[]): string[] {
  return rollups(
    profiles.flatMap(({ways}) => ways),
    (own) => sum(own, ({share}) => 1 - share),
    ({way}) => way
  )
    .sort((a, b) => b[1] - a[1])
    .map(([way]) => way);
}
