import {polygonHull} from "d3";
import {cssOf, mixed} from "../dom/color.js";
import {type Markup, tag} from "../dom/markup.js";
import {axesMarkup, frame} from "./axes.js";
import {along, dot, type Vector} from "./camera.js";
import {colorLegend, type Piece, sizeLegends, stacked} from "./legends.js";
import {pathThrough, wallsMarkup} from "./lines.js";
import {lightOn, normalOf, trianglesOf} from "./meshes.js";
import {centreOf, type Emphasis, layersOf, type Model, NO_EMPHASIS, sizeOf} from "./model.js";
import {Orbit} from "./orbit.js";
import {faintColor, themeOf} from "./theme.js";

/** In a narrower picture, the legends stand below. */
export const NARROW = 560;
const MARGIN = 12;

/** An SVG file and its size. */
export interface Picture {
  readonly source: string;
  readonly width: number;
  readonly height: number;
}

/** A model as a standalone SVG file, seen from its first viewpoint. Legends that do not fit make it taller. */
export function sceneSVG(model: Model, {width = 960, height = 720}: {width?: number; height?: number} = {}): string {
  const orbit = new Orbit(model);
  const isNarrow = width < NARROW;
  const room = isNarrow ? 0 : legendsOf(model, NO_EMPHASIS, 0, {height}).width;
  Object.assign(orbit, {width: Math.max(width / 2, width - room), height});
  frame(model, orbit, model.views[0]);
  return viewSVG(model, orbit, NO_EMPHASIS, isNarrow).source;
}

/** What an orbit sees, on white unless the model has a background, with the legends beside or below it. */
export function viewSVG(model: Model, orbit: Orbit, emphasis: Emphasis, isNarrow: boolean): Picture {
  const theme = themeOf(model);
  const room = isNarrow ? {width: orbit.width - MARGIN} : {height: orbit.height};
  const legends = legendsOf(model, emphasis, orbit.scale, room);
  const [width, height] = isNarrow
    ? [orbit.width, orbit.height + legends.height]
    : [orbit.width + legends.width, Math.max(orbit.height, legends.height + MARGIN)];
  const {strong, faint} = layersOf(model, emphasis);
  const {colors} = model;
  const view = tag(
    "svg",
    {width: orbit.width, height: orbit.height},
    wallsMarkup(orbit),
    tag(
      "g",
      {"aria-label": "faint links"},
      shapesMarkup(model, orbit, faint, (_link, _face, light) => faintColor(theme, light))
    ),
    tag(
      "g",
      {"aria-label": "links"},
      shapesMarkup(model, orbit, strong, (link, face, light) => mixed(0, (colors[face] ?? colors[0])[link], light))
    ),
    tag("g", {"aria-label": "axes"}, axesMarkup(model, orbit))
  );
  const corner = isNarrow ? [MARGIN, orbit.height] : [orbit.width, MARGIN];
  const ink = cssOf(theme.ink);
  const {source} = tag(
    "svg",
    {
      ...{xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}`},
      ...{color: ink, fill: ink, "font-family": "system-ui, sans-serif", "font-size": 11}
    },
    tag("title", {}, `3D view of ${model.title}`),
    tag("rect", {width, height, fill: cssOf(theme.paper)}),
    view,
    tag("g", {"aria-label": "legends", transform: `translate(${corner})`}, legends.markup)
  );
  return {source, width, height};
}

function legendsOf(model: Model, emphasis: Emphasis, scale: number, room: {width: number} | {height: number}): Piece {
  // The room for sizes is set aside before the scale is known, so that the legends' width does not depend on it.
  const rest = "width" in room ? room : {height: room.height - MARGIN - 110 * model.sizeLegends.length};
  return stacked([...colorLegend(model, emphasis, rest), ...sizeLegends(model, scale)]);
}

/**
 * Shapes from the farthest to the nearest. That hides the right ones, since each keeps to a cell of a grid. A box is its
 * visible faces; a round shape is its outline, and its lit top.
 */
function shapesMarkup(
  model: Model,
  orbit: Orbit,
  links: readonly number[],
  shade: (link: number, face: number, light: number) => number
): Markup[] {
  const {position} = orbit;
  const project = orbit.projector();
  const facets = trianglesOf(model.shape, links.length > 3000 ? 12 : 24).map((corners, i) => ({
    corners,
    face: i >> 1,
    normal: normalOf(corners),
    light: lightOn(corners)
  }));
  const placed = links.map((link) => ({link, centre: centreOf(model, link)}));
  return placed
    .map((shape) => ({...shape, distance: Math.hypot(...along(shape.centre, position, -1))}))
    .sort((a, b) => b.distance - a.distance)
    .flatMap(({link, centre}) => {
      const size = sizeOf(model, link);
      const eye = position.map((value, axis) => (value - centre[axis]) / size[axis]);
      const seen = facets.filter(({corners, normal}) => dot(normal, along(eye, corners[0], -1)) > 0);
      const patches =
        model.shape === "box"
          ? seen
              .filter((_, i) => i % 2 === 0)
              .map(({face, light}) => ({face, light, parts: facets.slice(2 * face, 2 * face + 2)}))
          : [
              {face: 0, light: 0.82, parts: seen},
              {face: 0, light: 1, parts: seen.filter(({light}) => light > 0.92)}
            ];
      return patches.flatMap(({face, light, parts}) => {
        const pixels = [...new Set(parts.flatMap(({corners}) => corners))].map((corner) =>
          project(corner.map((value, axis) => centre[axis] + value * size[axis]))
        );
        const d = isInView(pixels, orbit) ? pathThrough(polygonHull(pixels as [number, number][]) ?? [], true) : "";
        return d ? [tag("path", {d, fill: cssOf(shade(link, face, light))})] : [];
      });
    });
}

function isInView(pixels: readonly Vector[], {width, height}: Orbit): boolean {
  return (
    [width, height].every(
      (size, i) => pixels.some((pixel) => pixel[i] > 0) && pixels.some((pixel) => pixel[i] < size)
    ) && !pixels.some(([x]) => Number.isNaN(x))
  );
}
