import {along, basisOf, distanceFor, dot, type Vector, type View} from "./camera.js";
import type {Model} from "./model.js";

/** The tangent of half the upright angle of view. Along an axis it is narrow, so that rows of shapes line up. */
const SLOPES = {oblique: 0.1, square: 0.004};

/** A camera that circles a point, and maps between space and the pixels of a view of some size. */
export class Orbit {
  yaw = 0;
  pitch = 0;
  slope = SLOPES.oblique;
  distance = 1;
  target: Vector = [0, 0, 0];
  width = 1;
  height = 1;

  readonly sides: Vector;

  constructor({axes}: Model) {
    this.sides = axes.map(({labels}) => Math.max(1, labels.length));
  }

  get position(): Vector {
    return along(this.target, basisOf(this).back, this.distance);
  }

  /** How many pixels a unit is long at the point that is circled. */
  get scale(): number {
    return this.height / (2 * this.distance * this.slope);
  }

  /** Looks from a direction, so that the box fills the view. */
  lookFrom({yaw, pitch}: View): void {
    Object.assign(this, {yaw, pitch, target: [0, 0, 0]});
    this.slope = yaw % 90 === 0 && pitch % 90 === 0 ? SLOPES.square : SLOPES.oblique;
    this.distance = distanceFor(this.sides, this, [(this.slope * this.width) / this.height, this.slope]);
  }

  turn(dx: number, dy: number): void {
    this.yaw -= 0.4 * dx;
    this.pitch = Math.max(-90, Math.min(90, this.pitch + 0.4 * dy));
    this.distance *= this.slope / SLOPES.oblique;
    this.slope = SLOPES.oblique;
  }

  pan(dx: number, dy: number): void {
    const {right, up} = basisOf(this);
    this.target = along(along(this.target, right, -dx / this.scale), up, dy / this.scale);
  }

  zoom(factor: number): void {
    const span = Math.max(0.5, Math.min(10 * Math.hypot(...this.sides), (this.distance * this.slope) / factor));
    this.distance = span / this.slope;
  }

  /** Maps a point to its pixel as the camera stands now; to NaN if it is behind the camera. */
  projector(): (point: Vector) => Vector {
    const {right, up, back} = basisOf(this);
    const {position, width, height, slope} = this;
    return (point) => {
      const offset = along(point, position, -1);
      const depth = -dot(offset, back);
      const scale = depth > 0 ? height / (2 * slope * depth) : NaN;
      return [width / 2 + scale * dot(offset, right), height / 2 - scale * dot(offset, up)];
    };
  }

  /** The direction from the camera through a pixel. */
  ray(x: number, y: number): Vector {
    const {right, up, back} = basisOf(this);
    const unit = (2 * this.slope) / this.height;
    return back.map(
      (value, i) => unit * (x - this.width / 2) * right[i] + unit * (this.height / 2 - y) * up[i] - value
    );
  }
}
