import * as Plot from "@observablehq/plot";
import {spacingFor} from "../dom/text-width.js";
import {tickText} from "./chart.js";
import {type Box, fit, type Point} from "./graph-layout.js";
import type {Drawing} from "./graph-model.js";
import {ringLayout, type Rings} from "./graph-rings.js";

/** Where the nodes stand, from the middle of the chart; how large they are; and what lies behind them. */
export interface Placement {
  readonly points: readonly Point[];
  readonly radii: readonly number[];
  readonly guides?: Plot.Markish;
  /** Where no label may stand. */
  readonly reserved?: readonly (Point & Box)[];
}

export function inBox(free: readonly Point[], {width, height}: Box, keepsShape: boolean): Placement {
  const r = free.length > 200 ? 3.5 : free.length > 60 || width < 480 ? 5 : 8;
  return {points: fit(free, {width: width - 72, height: height - 48}, keepsShape), radii: free.map(() => r)};
}

export function inRings({nodes, links}: Drawing, {width, height}: Box): Placement {
  const radius = Math.min(width, height) / 2 - 22;
  const values = nodes.map(({value}) => value);
  const {points, rings} = ringLayout(values, links, radius);
  const degrees = nodes.map(() => 0);
  for (const end of links.flat()) degrees[end]++;
  const most = Math.max(1, ...degrees);
  const unit = Math.max(1.7, radius / (nodes.length > 100 ? 125 : 70));
  const caption = ({nodes: own}: Rings["rings"][0]): string => {
    const [high, low] = [values[own[0]], values[own.findLast((node) => values[node] >= 0) ?? -1]];
    return low === undefined ? "none" : `${low < high ? "≥" : ""}${tickText(Number(low.toPrecision(4)))}`;
  };
  const {size, every} = spacingFor(rings.length > 1 ? rings[1].radius - rings[0].radius : Infinity, 10);
  return {
    points,
    radii: degrees.map((degree) => unit * (1 + 2.2 * Math.sqrt(degree / most) * (degree > 1 ? 1 : 0))),
    reserved: rings.map(({radius}) => ({x: 0, y: -radius, width: 26, height: 12})),
    guides: [
      Plot.dot(rings, {x: 0, y: 0, r: {value: "radius", scale: null}, strokeOpacity: 0.12, strokeWidth: 1}),
      Plot.text(
        rings.filter((_, ring) => ring % every === 0),
        {x: 0, y: ({radius}: Rings["rings"][0]) => -radius, text: caption, fontSize: size, fontWeight: 600}
      )
    ]
  };
}
