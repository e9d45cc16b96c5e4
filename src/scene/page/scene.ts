import {channelsOf} from "../../dom/color.js";
import {html} from "../../dom/element.js";
import {orientationOf, type Vector} from "../camera.js";
import {lightOn} from "../meshes.js";
import {centreOf, type Model, sizeOf} from "../model.js";
import type {Orbit} from "../orbit.js";
import {faintColor, type Theme} from "../theme.js";

/** X3DOM's scene without its shapes. It has no background, so the page and the walls show through. */
export const EMPTY_SCENE = `<scene doPickPass="false">
  <environment gammaCorrectionDefault="none" frustumCulling="false" smallFeatureCulling="false"></environment>
  <navigationinfo type='"NONE"' headlight="false" transitionType='"TELEPORT"'></navigationinfo>
  <viewpoint></viewpoint>
</scene>`;

/**
 * Some links as one mesh, since each shape would cost a draw call. With a theme, they are faint, and lie behind all
 * others.
 */
export function meshOf(
  model: Model,
  links: readonly number[],
  triangles: readonly Vector[][],
  faintIn?: Theme
): Element {
  const unit = Float32Array.from(triangles.flat(2));
  const lights = triangles.map(lightOn);
  const faint = faintIn && lights.map((light) => channelsOf(faintColor(faintIn, light)));
  const [points, colors] = [0, 1].map(() => new Float32Array(links.length * unit.length));
  links.forEach((link, i) => {
    const [centre, size] = [centreOf(model, link), sizeOf(model, link)];
    const faces = model.colors.map((column) => channelsOf(column[link]));
    for (let j = 0, at = i * unit.length; j < unit.length; j++, at++) {
      const triangle = (j / 9) | 0;
      points[at] = centre[j % 3] + size[j % 3] * unit[j];
      colors[at] = faint
        ? faint[triangle][j % 3]
        : faces[faces.length > 1 ? triangle >> 1 : 0][j % 3] * lights[triangle];
    }
  });
  const [coord, color] = [points, colors].map((buffer) => URL.createObjectURL(new Blob([buffer])));
  const sides = model.axes.map(({labels}) => labels.length);
  const shape = html("shape", {isPickable: "false"});
  shape.innerHTML = `<appearance>
      <material></material>
      <depthmode depthFunc="lequal" zNearRange="${faint ? 0.5 : 0}" zFarRange="${faint ? 1 : 0.5}"></depthmode>
    </appearance>
    <binarygeometry primType='"TRIANGLES"' lit="false" vertexCount="${points.length / 3}" position="0 0 0" size="${sides.join(" ")}" coord="${coord}" color="${color}"></binarygeometry>`;
  return shape;
}

/** Points X3DOM's camera as the orbit says. */
export function aim(viewpoint: Element, orbit: Orbit): void {
  const reach = Math.hypot(...orbit.sides) + Math.hypot(...orbit.target);
  const fields = {
    position: orbit.position.join(" "),
    orientation: orientationOf(orbit).join(" "),
    fieldOfView: 2 * Math.atan(orbit.slope),
    zNear: Math.max(orbit.distance / 200, orbit.distance - reach),
    zFar: orbit.distance + reach
  };
  for (const [name, value] of Object.entries(fields)) viewpoint.setAttribute(name, String(value));
}
