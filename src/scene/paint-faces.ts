import {interpolateRgb, max} from "d3";
import {checkNames} from "../base/errors.js";
import {formatNumber} from "../base/text.js";
import {colorOf} from "../plot/palette.js";
import type {SumByShape} from "./coloring.js";
import {FACES} from "./meshes.js";
import type {Paint} from "./paint.js";

const FACE_HUES = ["#d62728", "#1f5fd0", "#1a9641", "#e08a00", "#8e3fc9", "#008b9a"];

/**
 * Each face has a hue, from near white at 0 to full at its weight's largest value. Up to three show on opposite faces
 * too.
 */
export function paintFaces(names: readonly string[], sum: SumByShape): Paint {
  if (checkNames("faces", names).length < 1 || names.length > 6)
    throw new Error(`faces takes one to six weights, not ${names.length}`);
  const columns = names.map(sum);
  const tops = columns.map((values) => max(values) || 1);
  const shades = columns.map((values, i) => {
    const ramp = interpolateRgb("#f0f0f0", FACE_HUES[i]);
    return values.map((value) => colorOf(ramp(value / tops[i])));
  });
  const faces = Object.keys(FACES);
  const weightAt = (face: number): number => (names.length <= 3 ? face % 3 : face);
  const entries = names.map((name, i) => ({
    label: `${faces.filter((_, face) => weightAt(face) === i).join(", ")}: ${name}, up to ${formatNumber(tops[i])}`,
    color: colorOf(FACE_HUES[i])
  }));
  return {
    colors: faces.map((_, face) => shades[weightAt(face)] ?? columns[0].map(() => 0xbbbbbb)),
    legend: {title: "faces", entries, of: null}
  };
}
