import {type Markup, tag} from "../dom/markup.js";
import {fitted, spacingFor, widthOf} from "../dom/text-width.js";
import {along, cornersOf, type Vector, type View} from "./camera.js";
import type {Model, ModelAxis} from "./model.js";
import type {Orbit} from "./orbit.js";

/** A node's name or an axis's title, where it stands on the screen. */
interface Caption {
  readonly text: string;
  readonly at: Vector;
  /** In radians. */
  readonly angle: number;
  readonly anchor: "start" | "middle" | "end";
  readonly size: number;
  readonly isTitle?: boolean;
}

/** An axis as it lies on the screen: the edge that carries its names, and the direction away from the box. */
interface Edge {
  readonly axis: number;
  readonly ends: readonly Vector[];
  readonly outward: Vector;
}

const [FONT_SIZE, TITLE_SIZE, GAP, PADDING] = [11, 13, 6, 10];

/** The twelve edges of a box, as pairs of its corners' numbers; four along each axis in turn. */
export const EDGES = [1, 2, 4].flatMap((bit) =>
  [0, 1, 2, 3, 4, 5, 6, 7].filter((corner) => !(corner & bit)).map((corner) => [corner, corner | bit])
);

/** For each axis that is not seen end-on, an edge on the outline of the box: the lower or the left one. */
function edgesOf(orbit: Orbit): Edge[] {
  const corners = cornersOf(orbit.sides);
  const project = orbit.projector();
  const centre = project([0, 0, 0]);
  return [0, 1, 2].flatMap((axis) => {
    const edges = EDGES.slice(4 * axis, 4 * axis + 4).map((edge) => {
      const ends = edge.map((corner) => corners[corner]);
      const [a, b] = ends.map(project);
      const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
      const normal = [(a[1] - b[1]) / length, (b[0] - a[0]) / length];
      const isUpright = Math.abs(normal[0]) > (axis === 1 ? 0.7 : 0.99);
      const side = (isUpright ? -normal[0] : normal[1]) > 0 ? 1 : -1;
      const outward = normal.map((value) => side * value);
      return {axis, ends, length, outward, reach: (a[0] - centre[0]) * outward[0] + (a[1] - centre[1]) * outward[1]};
    });
    const outermost = edges.reduce((best, edge) => (edge.reach > best.reach ? edge : best));
    const isSeen = outermost.length > Math.min(24, 0.3 * orbit.scale * orbit.sides[axis]);
    return isSeen && edges.every(({length}) => length >= 0) ? [outermost] : [];
  });
}

/** As many names as fit along an edge, level where they can be and else at right angles to it; and then its title. */
function captionsOn({ends, outward}: Edge, {title, labels}: ModelAxis, orbit: Orbit): Caption[] {
  const project = orbit.projector();
  const pixelAt = (share: number): Vector => project(along(ends[0], along(ends[1], ends[0], -1), share));
  const count = labels.length || 1;
  const step = Math.min(
    ...[0, 1 - 1 / count].map((from) => Math.hypot(...along(pixelAt(from + 1 / count), pixelAt(from), -1)))
  );
  const [across, down] = outward.map(Math.abs);
  const isBeside = across > 0.9 || step * across >= FONT_SIZE;
  const isBelow = !isBeside && count < 200 && widthOf(labels) + GAP < step && across < 0.1;
  const {size, every} = spacingFor(isBeside ? step * across : step, FONT_SIZE);
  const isFlipped = outward[0] < 1e-6;
  const square = Math.atan2(outward[1], outward[0]) + (isFlipped ? Math.PI : 0);
  const room = 0.3 * Math.min(orbit.width, 1.15 * orbit.height) - 20;
  const names: Caption[] = [];
  for (let i = 0; i < labels.length; i += Math.max(every, Math.ceil(count / 2000))) {
    names.push({
      text: fitted(labels[i], Math.max(48, room), size),
      at: along(pixelAt((i + 0.5) / count), outward, isBelow ? 2 * GAP : GAP + (isBeside ? (size / 2) * down : 0)),
      angle: isBeside || isBelow ? 0 : square,
      anchor: isBelow ? "middle" : isFlipped ? "end" : "start",
      size
    });
  }
  const longest = widthOf(
    names.map(({text}) => text),
    size
  );
  const depth = isBelow ? size : isBeside ? longest * across + size * down : longest;
  const at = along(pixelAt(0.5), outward, depth + GAP + TITLE_SIZE);
  const angle = square + (Math.sin(square) < -0.3 ? Math.PI / 2 : -Math.PI / 2);
  return [...names, {text: title, at, angle, anchor: "middle", size: TITLE_SIZE, isTitle: true}];
}

function captionsOf({axes}: Model, orbit: Orbit): Caption[] {
  return edgesOf(orbit).flatMap((edge) => captionsOn(edge, axes[edge.axis], orbit));
}

/** The names and titles of the axes, as SVG. */
export function axesMarkup(model: Model, orbit: Orbit): Markup[] {
  return captionsOf(model, orbit).map(({text, at, angle, anchor, size, isTitle}) =>
    tag(
      "text",
      {
        transform: `translate(${at.map((value) => value.toFixed(1))}) rotate(${((180 * angle) / Math.PI).toFixed(1)})`,
        y: (0.35 * size).toFixed(1),
        "text-anchor": anchor,
        "font-size": size,
        "font-weight": isTitle ? "bold" : null
      },
      text
    )
  );
}

/** Looks from a direction, so that the box and its captions fill the view. */
export function frame(model: Model, orbit: Orbit, view: View): void {
  orbit.lookFrom(view);
  const sizes = [orbit.width, orbit.height];
  // Captions keep their size as the box shrinks, and which of them fit changes, so this takes a few rounds.
  for (let round = 0; round < 6; round++) {
    const corners = cornersOf(orbit.sides).map(orbit.projector());
    const [box, all] = [corners, [...corners, ...captionsOf(model, orbit).flatMap(boxAround)]].map(boundsOf);
    orbit.pan(...([0, 1].map((i) => sizes[i] / 2 - all[i].middle) as [number, number]));
    const factors = sizes.map(
      (size, i) => Math.max(size / 4, size - 2 * PADDING - all[i].span + box[i].span) / box[i].span
    );
    if (round < 5) orbit.zoom(Math.min(...factors, round < 3 ? Infinity : 1));
  }
}

/** The corners of the box around a caption. */
function boxAround({text, at, angle, anchor, size, isTitle}: Caption): Vector[] {
  const width = widthOf([text], size) * (isTitle ? 1.15 : 1);
  const start = {start: 0, middle: -width / 2, end: -width}[anchor];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [start, start + width].flatMap((x) =>
    [-size / 2, size / 2].map((y) => along(along(at, [cos, sin], x), [-sin, cos], y))
  );
}

function boundsOf(points: readonly Vector[]): {middle: number; span: number}[] {
  return [0, 1].map((i) => {
    const values = points.map((point) => point[i]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return {middle: (low + high) / 2, span: high - low};
  });
}
