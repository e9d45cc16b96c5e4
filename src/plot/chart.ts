import * as Plot from "@observablehq/plot";
import {format} from "d3";
import {defaultDocument} from "#dom";
import {isRecord} from "../base/errors.js";
import {offerSVG} from "../base/picture.js";
import {shorten, textOf} from "../base/text.js";
import {JUPYTER_DISPLAY} from "../dom/markup.js";
import {responsive} from "./responsive.js";
import {standalone} from "./to-svg.js";

/** What `Plot.plot` returns. */
export type Chart = ReturnType<typeof Plot.plot>;

// Mid-tones, which stand out on white and on black. Grey is the page's own text colour, thinned.
export const BLUE = "#3f7fdc";
export const ORANGE = "#e5701a";
export const GREEN = "#3ca951";

/** For the series of a chart, once blue and orange are taken. */
export const MORE_COLORS = [GREEN, "#a463f2", "#d9a400", "#e85d9e", "#35b3ad", "#9c6b4e"];

const FONT_SIZE = 11;

/** Plot's own default, which holds until a chart is in a page. */
export const WIDTH = 640;

/**
 * Plots `spec` with the user's options laid over it. Scales are merged, and the user's marks are drawn last. Unless it
 * has a fixed width, the chart follows its container's, and `onRedraw` is called each time that it has been drawn anew.
 */
export function chart(
  spec: Plot.PlotOptions | ((width: number) => Plot.PlotOptions),
  options: Plot.PlotOptions,
  onRedraw?: () => void
): Chart {
  const specAt = typeof spec === "function" ? spec : (width: number) => ({width, ...spec});
  const first = specAt(options.width ?? WIDTH);
  const draw = (own: Plot.PlotOptions, relay?: Plot.RenderFunction): Chart => overlay(own, options, relay);
  const plot =
    options.width === undefined && (typeof spec === "function" || spec.width === undefined)
      ? responsive((width, relay) => draw(width === undefined ? first : specAt(width), relay), onRedraw)
      : draw(first);
  const display = (): object => ({
    "image/svg+xml": standalone(plot),
    "text/plain": `Chart: ${options.ariaLabel ?? first.ariaLabel}`
  });
  return Object.defineProperty(
    offerSVG(plot, () => standalone(plot)),
    JUPYTER_DISPLAY,
    {value: display, configurable: true}
  );
}

function overlay(spec: Plot.PlotOptions, options: Plot.PlotOptions, relay?: Plot.RenderFunction): Chart {
  const base: Plot.PlotOptions = {
    document: defaultDocument(),
    style: {fontSize: `${FONT_SIZE}px`, overflow: "visible"},
    ...spec
  };
  const overlaid = Object.entries(options).flatMap(([key, value]) => {
    const own = base[key as keyof Plot.PlotOptions];
    if (value === undefined) return [];
    return [[key, isRecord(own) && isRecord(value) && own.constructor === Object ? {...own, ...value} : value]];
  });
  return Plot.plot({...base, ...Object.fromEntries(overlaid), marks: [relay, legibleTips, spec.marks, options.marks]});
}

/** A tip is dark text on white on any page, whatever a dark theme does to the text or to Plot's background. */
const legibleTips: Plot.RenderFunction = (_index, _scales, _values, _dimensions, {document, className}) => {
  const style = document.createElementNS("http://www.w3.org/2000/svg", "style");
  style.textContent = `.${className} [aria-label=tip] {color: #1b1e23; --plot-background: white}`;
  return style;
};

/** Keeps tips from setting the chart's value, for a chart that is an input or part of one. It must come before them. */
export const silentTips: Plot.RenderFunction = (_index, _scales, _values, _dimensions, context) => {
  Object.assign(context, {dispatchValue: () => undefined});
  return null;
};

/** A tick's number: in full below ten thousand, and else short. */
export function tickText(value: number): string {
  const size = Math.abs(value);
  return format(size >= 1e15 || (size > 0 && size < 1e-4) ? "~e" : size >= 1e4 ? "~s" : ",~r")(value);
}

/** About how many ticks fit along a chart. */
export function ticksFor(width: number): number {
  return Math.max(3, Math.round(width / 75));
}

/** A linear or logarithmic scale whose ticks are round numbers, and whole ones if asked. */
export function scaleFor(
  [low, high]: readonly number[],
  isLog: boolean,
  isWhole: boolean,
  count = 8
): Plot.ScaleOptions {
  if (!isLog) {
    const ticks =
      isWhole && high - low <= count ? Array.from({length: high - low + 1}, (_, i) => Math.ceil(low) + i) : count;
    return {type: "linear", domain: [low, high > low ? high : low + 1], ticks, tickFormat: tickText};
  }
  const [from, to] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const decades = Math.log10(high / low);
  const multiples = 3 * decades <= count + 1 ? [1, 2, 5] : 2 * decades <= count ? [1, 3] : [1];
  const ticks = Array.from({length: to - from + 1}, (_, i) => from + i)
    .filter((exponent) => exponent % Math.ceil(decades / count || 1) === 0)
    .flatMap((exponent) => multiples.map((multiple) => Number(`${multiple}e${exponent}`)));
  return {
    type: "log",
    domain: [low, high],
    ticks: ticks.filter((tick) => tick >= low && tick <= high),
    tickFormat: tickText
  };
}

export function labelOf(id: unknown, length = 24): string {
  return shorten(textOf(id).replace(/\s+/g, " "), length) || (id === null ? "(missing)" : "(empty)");
}

/**
 * At most about `most` of `count` positions: evenly spread, and dense at the start, where a log scale stretches them.
 */
export function thinned(count: number, most: number): number[] {
  if (count <= most) return Array.from({length: count}, (_, i) => i);
  const steps = Array.from({length: most >> 1}, (_, i) => i / ((most >> 1) - 1));
  return [...new Set(steps.flatMap((step) => [Math.round(step * (count - 1)), Math.round(count ** step) - 1]))].sort(
    (a, b) => a - b
  );
}
