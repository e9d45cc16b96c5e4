import {channelsOf} from "../dom/color.js";
import {type Markup, tag} from "../dom/markup.js";
import type {Known} from "../network/known.js";
import type {NetworkOrCore} from "../network/network.js";
import {along, basisOf, distanceFor, orientationOf, type Vector} from "./camera.js";
import {layOut, type SceneOptions} from "./layout.js";
import {CUBE, FACES} from "./meshes.js";
import {centreOf, type Model, nameOf, sizeOf} from "./model.js";

const MOST_SHAPES = 500_000;
const FIELD_OF_VIEW = 0.6;

/** Links outside a highlighted core are faint and grey. */
const OUTSIDE = {color: 0x8a8f98, transparency: 0.7};

/** Each fills the unit cube. */
const GEOMETRIES = {
  box: tag("Box", {size: "1 1 1"}),
  sphere: tag("Sphere", {radius: 0.5}),
  cone: tag("Cone", {bottomRadius: 0.5, height: 1}),
  cylinder: tag("Cylinder", {radius: 0.5, height: 1})
};

/**
 * A network as an X3D model: three ways are the axes, and each link is a shape in an Anchor that names it.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * mw.toX3D(net, {color: "R"}).startsWith("<?xml"); // → true
 */
export function toX3D<Way extends string, Name extends string = never>(
  of: NetworkOrCore<Way>,
  options: Partial<SceneOptions<Known<Way, Name>>> = {}
): string {
  const model = layOut(of, options, MOST_SHAPES);
  const head = tag(
    "head",
    {},
    tag("meta", {name: "title", content: model.title}),
    tag("meta", {name: "generator", content: "multiway-cores"})
  );
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<X3D version="3.3" profile="Immersive">',
    head.source,
    "<Scene>",
    tag("Background", {skyColor: field(channelsOf(model.background ?? 0xffffff))}).source,
    tag("NavigationInfo", {type: '"EXAMINE" "ANY"'}).source,
    ...viewpoints(model).map(({source}) => source),
    ...Array.from({length: model.count}, (_, link) => anchor(model, link).source),
    "</Scene>",
    "</X3D>\n"
  ].join("\n");
}

function viewpoints({axes, views}: Model): Markup[] {
  const sides = axes.map(({labels}) => labels.length + 1);
  const slope = Math.tan(FIELD_OF_VIEW / 2);
  return views.map((view) => {
    const position = along([0, 0, 0], basisOf(view).back, distanceFor(sides, view, [slope, slope]));
    return tag("Viewpoint", {
      description: view.name,
      position: field(position),
      orientation: field(orientationOf(view)),
      fieldOfView: FIELD_OF_VIEW
    });
  });
}

function anchor(model: Model, link: number): Markup {
  const isOutside = model.inCore?.[link] === 0;
  const colors = model.colors.map((column) => channelsOf(column[link]));
  const look = isOutside
    ? {diffuseColor: field(channelsOf(OUTSIDE.color)), transparency: OUTSIDE.transparency}
    : {diffuseColor: field(colors[0])};
  const geometry = colors.length > 1 && !isOutside ? paintedCube(colors) : GEOMETRIES[model.shape];
  const shape = tag("Shape", {}, tag("Appearance", {}, tag("Material", look)), geometry);
  return tag(
    "Anchor",
    {description: nameOf(model, link)},
    tag("Transform", {translation: field(centreOf(model, link)), scale: sizeOf(model, link).join(" ")}, shape)
  );
}

function paintedCube(colors: readonly Vector[]): Markup {
  const coordIndex = Object.values(FACES)
    .flatMap((face) => [...face, -1])
    .join(" ");
  return tag(
    "IndexedFaceSet",
    {coordIndex, colorPerVertex: "false"},
    tag("Coordinate", {point: field(CUBE.flat())}),
    tag("Color", {color: field(colors.flat())})
  );
}

function field(numbers: Vector): string {
  return numbers.map((number) => Number(number.toFixed(4))).join(" ");
}
