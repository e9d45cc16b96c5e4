import {svgFileOf} from "../base/picture.js";
import {Markup, tag} from "../dom/markup.js";
import {widthOf} from "../dom/text-width.js";

const FONT = {"font-family": "system-ui, sans-serif", fill: "currentColor"};
const PADDING = 8;

/**
 * A chart or a 3D view as a standalone SVG file, with its title, legends and caption. It takes any result of
 * `Plot.plot`.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * const svg = await mw.toSVG(mw.plotMatrix(net));
 * svg.startsWith("<svg"); // → true
 */
export async function toSVG(plot: Element): Promise<string> {
  const file = svgFileOf(plot) ?? (["svg", "figure"].includes(plot?.localName) ? `${standalone(plot)}\n` : undefined);
  if (!file) throw new Error("toSVG needs a chart or a 3D view, such as plotLevels, view3D or Plot.plot returns");
  return file;
}

/** A piece of a figure, and the height that it takes. */
interface Block {
  readonly markup: Markup | Markup[];
  readonly height: number;
}

/** A figure's parts are HTML, which an SVG file cannot hold, so they are drawn anew and stacked. */
export function standalone(plot: Element): string {
  const parts = plot.localName === "svg" ? [plot] : [...plot.children];
  const width = Math.max(...parts.map((part) => Number(part.getAttribute("width"))));
  let top = PADDING;
  const groups = parts.map((part) => {
    const {markup, height} =
      part.localName === "svg"
        ? {markup: serialise(part), height: Number(part.getAttribute("height"))}
        : part.localName === "div"
          ? swatches(part, width)
          : heading(part, width);
    const group = tag("g", {transform: `translate(${PADDING},${top})`}, markup);
    top += height;
    return group;
  });
  const size = {width: width + 2 * PADDING, height: top + PADDING};
  const namespaces = {xmlns: "http://www.w3.org/2000/svg", "xmlns:xlink": "http://www.w3.org/1999/xlink"};
  const paper = tag("rect", {width: "100%", height: "100%", fill: "white"});
  return tag(
    "svg",
    {...namespaces, ...size, viewBox: `0 0 ${size.width} ${size.height}`, color: "#1b1e23"},
    paper,
    groups
  ).source;
}

/** An element as well-formed XML, which linkedom's own `outerHTML` is not. */
export function serialise(element: Element): Markup {
  const attributes = [...element.attributes].flatMap(({name, value}) =>
    // Drawing programs know neither CSS variables nor system colours.
    name.startsWith("xmlns") ? [] : [[name, /^(fill|stroke)$/.test(name) && value.startsWith("var(") ? "white" : value]]
  );
  const children = [...element.childNodes].map((node) =>
    node.nodeType === 1 ? serialise(node as Element) : node.textContent
  );
  // A style sheet's text is not unescaped in HTML, so only what would break XML is touched.
  if (element.localName === "style")
    return tag(
      "style",
      {},
      new Markup(element.textContent.replace(/[<&]/g, (mark) => `\\${mark.charCodeAt(0).toString(16)} `))
    );
  // linkedom writes names in lower case, and XML minds.
  const name =
    {clippath: "clipPath", lineargradient: "linearGradient", textpath: "textPath"}[element.localName] ??
    element.localName;
  return tag(name, Object.fromEntries(attributes), children);
}

function heading(element: Element, width: number): Block {
  const size = {h2: 18, h3: 13}[element.localName] ?? 11;
  const lines =
    element.textContent.match(new RegExp(`\\S.{0,${Math.floor(width / (0.56 * size))}}(?=\\s|$)|\\S+`, "g")) ?? [];
  const style = {...FONT, "font-size": size, "font-weight": element.localName === "h2" ? "bold" : null};
  return {
    markup: lines.map((line, i) => tag("text", {y: size * (1 + 1.3 * i), ...style}, line)),
    height: size * (0.4 + 1.3 * lines.length)
  };
}

function swatches(legend: Element, width: number): Block {
  let [x, y] = [0, 4];
  const markup = [...legend.querySelectorAll("svg")].map((swatch) => {
    const label = swatch.parentElement!.textContent;
    const length = 32 + widthOf([label]);
    if (x > 0 && x + length > width) [x, y] = [0, y + 20];
    const entry = tag(
      "g",
      {transform: `translate(${x},${y})`},
      serialise(swatch),
      tag("text", {x: 20, y: 11.5, "font-size": 11, ...FONT}, label)
    );
    x += length;
    return entry;
  });
  return {markup, height: y + 22};
}
