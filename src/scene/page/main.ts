// The script of the viewer's page. It runs after X3DOM, on the model that the page holds as JSON.
import {cssOf, isDark} from "../../dom/color.js";
import {html} from "../../dom/element.js";
import {type Content, tag} from "../../dom/markup.js";
import {axesMarkup, frame} from "../axes.js";
import type {View} from "../camera.js";
import {sizeLegends, stacked} from "../legends.js";
import {outlineMarkup, wallsMarkup} from "../lines.js";
import {trianglesOf} from "../meshes.js";
import {type Model, nameOf} from "../model.js";
import {Orbit} from "../orbit.js";
import {NARROW, viewSVG} from "../svg.js";
import {type Theme, themeOf} from "../theme.js";
import {exportTools} from "./export.js";
import {listen} from "./gestures.js";
import {Layers} from "./layers.js";
import {legendOf} from "./legend.js";
import {aim, EMPTY_SCENE} from "./scene.js";

/** The little of X3DOM's runtime that is used here. */
interface Runtime {
  exitFrame: () => void;
  canvas: {doc: {downloadCount: number}};
}

declare const x3dom: {runtime: {ready?: (this: Runtime) => void}};

const HINT = "Drag to rotate. Click, then scroll to zoom. Point at a link to name it.";
const NO_WEBGL =
  "This 3D view needs WebGL, which this browser does not offer. Turn on graphics acceleration, or use another browser.";

/** Sets out the viewer, and returns what repaints it for another theme. */
function start(model: Model): () => void {
  const orbit = new Orbit(model);
  const triangles = trianglesOf(model.shape, model.count > 20_000 ? 6 : model.count > 3000 ? 10 : 20);
  const world = html("x3d", {disableKeys: "true", disableTouch: "true", showProgress: "false"});
  world.innerHTML = EMPTY_SCENE;
  const layers = new Layers(world.firstElementChild!, model, triangles);
  const [walls, axes, sizes] = ["walls", "axes", "sizes"].map((id) => html("div", {id}));
  const overlay = html("div", {id: "overlay", tabindex: 0, role: "img", "aria-label": `3D view of ${model.title}`});
  const status = html("p", {id: "status", role: "status"});
  const buttons = model.views.map((view) =>
    Object.assign(html("button", {}, view.name), {onclick: () => lookFrom(view)})
  );
  const tools = exportTools(
    model.title.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60) || "view",
    () => viewSVG(model, orbit, layers.emphasis, innerWidth < NARROW),
    (message) => status.replaceChildren(message)
  );
  const legend =
    model.legend &&
    legendOf(model.legend, (emphasis) => {
      if (emphasis.isAlone) pinned = -1;
      layers.show(emphasis, theme);
      draw();
    });
  const main = html("main", {}, walls, world, axes, overlay);
  const nav = html("nav", {}, html("span", {}, ...buttons), tools);
  document.body.append(nav, main, html("aside", {}, legend ?? "", sizes), status);

  let [hovered, pinned] = [-1, -1];
  /** The view that the camera still has, which is fitted anew when the window changes. */
  let current: View | null = model.views[0];

  function fill(holder: Element, {width, height}: {width: number; height: number}, ...content: Content[]): void {
    holder.innerHTML = tag("svg", {width, height}, ...content).source;
  }
  function draw(): void {
    const link = pinned >= 0 ? pinned : hovered;
    fill(axes, orbit, axesMarkup(model, orbit), link >= 0 && outlineMarkup(model, orbit, link));
    status.className = link < 0 ? "hint" : "";
    status.textContent =
      link < 0 ? HINT : nameOf(model, link) + (model.inCore?.[link] === 0 ? " (outside the core)" : "");
  }
  function move(): void {
    aim(world.querySelector("viewpoint")!, orbit);
    fill(walls, orbit, wallsMarkup(orbit));
    const samples = stacked(sizeLegends(model, orbit.scale));
    fill(sizes, samples, samples.markup);
    draw();
  }
  function lookFrom(view: View): void {
    frame(model, orbit, (current = view));
    move();
  }
  function resize(): void {
    [orbit.width, orbit.height] = [main.clientWidth || 1, main.clientHeight || 1];
    if (current) lookFrom(current);
    else move();
  }

  const linkAt = (x: number, y: number): number => (x >= 0 ? layers.linkOn(orbit.position, orbit.ray(x, y)) : -1);
  listen(overlay, orbit, {
    onMove() {
      current = null;
      move();
    },
    onHover(x, y) {
      hovered = linkAt(x, y);
      draw();
    },
    onClick(x, y) {
      hovered = linkAt(x, y);
      pinned = pinned === hovered ? -1 : hovered;
      draw();
    }
  });
  // The legend of sizes takes its room first, or the view would be fitted twice.
  sizes.style.width = `${stacked(sizeLegends(model, 0)).width}px`;
  resize();
  new ResizeObserver(resize).observe(main);
  // Scripts that take screenshots wait for this.
  x3dom.runtime.ready = function () {
    this.exitFrame = () => void (this.canvas.doc.downloadCount === 0 && (document.body.dataset.drawn = "true"));
  };
  return () => layers.show(layers.emphasis, theme);
}

const model = JSON.parse(document.getElementById("model")!.textContent) as Model;
const probe = document.createElement("canvas").getContext("webgl");
// Browsers allow only a few contexts at a time.
probe?.getExtension("WEBGL_lose_context")?.loseContext();
if (!probe) document.body.append(html("p", {role: "alert"}, NO_WEBGL));
const repaint = probe && start(model);

let theme: Theme;
/** What the page around the frame has said of itself, which counts before the browser's preference. */
let isDarkPage: boolean | undefined;
const preference = matchMedia("(prefers-color-scheme: dark)");
function applyTheme(): void {
  const {paper, ink} = (theme = themeOf(model, isDarkPage ?? preference.matches));
  document.documentElement.style.cssText = `background: ${cssOf(paper)}; color: ${cssOf(ink)}; color-scheme: ${isDark(paper) ? "dark" : "light"}`;
  repaint?.();
}
preference.onchange = applyTheme;
addEventListener("message", ({source, data}) => {
  if (source !== parent || typeof data?.isDarkPage !== "boolean") return;
  ({isDarkPage} = data);
  applyTheme();
});
applyTheme();
