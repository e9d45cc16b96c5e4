import {checkNumber} from "../base/errors.js";
import {offerSVG} from "../base/picture.js";
import {counted} from "../base/text.js";
import {isDark} from "../dom/color.js";
import {html} from "../dom/element.js";
import {JUPYTER_DISPLAY, Markup, pageHead, tag} from "../dom/markup.js";
import type {Known} from "../network/known.js";
import type {NetworkOrCore} from "../network/network.js";
import {tryColor} from "../plot/palette.js";
import {layOut, type SceneOptions} from "./layout.js";
import type {Model} from "./model.js";
import {sceneSVG} from "./svg.js";

/** Options of `view3D`. */
export interface ViewOptions<Way extends string = string> extends SceneOptions<Way> {
  /** In pixels. The default is the width of the container. */
  width?: number;
  /** In pixels. The default is 560. */
  height?: number;
}

const MOST_SHAPES = 100_000;

/** The page may run its own scripts and read its own buffers, and can reach nothing else. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; connect-src blob:; img-src data:";

/**
 * An interactive 3D view, as a frame that needs no network. X3DOM is loaded the first time that one is made.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * mw.view3D(net, {x: "an", y: "pl", z: "R", order: "cluster"});
 */
export function view3D<Way extends string, Name extends string = never>(
  of: NetworkOrCore<Way>,
  options: Partial<ViewOptions<Known<Way, Name>>> = {}
): HTMLIFrameElement {
  const {width, height, ...scene} = options;
  return frameOf(layOut(of, scene, MOST_SHAPES), {width, height});
}

export function frameOf(model: Model, {width, height}: Pick<ViewOptions, "width" | "height">): HTMLIFrameElement {
  const title = `3D view of ${model.title}: ${counted(model.count, "link")}`;
  const size = `width: ${width === undefined ? "100%" : `${checkNumber("width", width)}px`}; height: ${checkNumber("height", height ?? 560)}px`;
  const attributes = {
    title,
    sandbox: "allow-scripts allow-downloads",
    style: `${size}; max-width: 100%; border: 1px solid #8884; box-sizing: border-box; transition: color 1ms`
  };
  const frame = html<HTMLIFrameElement>("iframe", attributes);
  passOnScheme(frame);
  offerSVG(frame, () => sceneSVG(model, {width, height}));
  const page = pageOf(model);
  page.then(
    (source) => frame.setAttribute("srcdoc", source),
    (error: unknown) => frame.setAttribute("srcdoc", tag("p", {}, `The 3D viewer could not be loaded: ${error}`).source)
  );
  const display = async (): Promise<object> => ({
    "text/html": tag("iframe", {...attributes, srcdoc: await page}).source,
    "text/plain": title
  });
  return Object.defineProperty(frame, JUPYTER_DISPLAY, {value: display});
}

/**
 * Tells the viewer whether the page around it is dark, which many pages say only by the colour of their text. The frame
 * inherits that colour, and its transition reports each change.
 */
function passOnScheme(frame: HTMLIFrameElement): void {
  const tell = (): void => {
    const ink = tryColor(getComputedStyle(frame).color);
    if (ink !== null) frame.contentWindow?.postMessage({isDarkPage: !isDark(ink)}, "*");
  };
  for (const type of ["load", "transitionend"]) frame.addEventListener(type, tell);
}

/**
 * The 3D view as one self-contained HTML page.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * const page = await mw.toHTML(net, {shape: "sphere"});
 * page.startsWith("<!doctype html>"); // → true
 */
export async function toHTML<Way extends string, Name extends string = never>(
  of: NetworkOrCore<Way>,
  options: Partial<SceneOptions<Known<Way, Name>>> = {}
): Promise<string> {
  return pageOf(layOut(of, options, MOST_SHAPES));
}

async function pageOf(model: Model): Promise<string> {
  const {scripts, style} = await import("./assets.js");
  return [
    ...pageHead(model.title, POLICY),
    tag("style", {}, new Markup(style)).source,
    "<body>",
    tag("script", {type: "application/json", id: "model"}, new Markup(JSON.stringify(model).replaceAll("<", "\\u003c")))
      .source,
    ...scripts.map((script) => tag("script", {}, new Markup(script.replace(/<(?=\/script|!--)/gi, "\\x3c"))).source)
  ].join("\n");
}
