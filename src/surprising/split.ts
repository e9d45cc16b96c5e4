// Two groups that have little to do with each other score more as one selection than either does alone. Nobody would
// call two school classes one block, or a ring and the audience of the films that it hides behind. So a selection is
// searched as a table of its own, for the part that stands out most from the rest of it.

import {gather, total} from "../base/arrays.js";
import type {Random} from "../base/random.js";
import {cellsAmong, isWhole, type Members, type Side} from "../scan/cells.js";
import {Climber, type Scored} from "../scan/climber.js";
import {APART, CLEAR, LANCZOS_STEPS} from "../scan/tuning.js";
import {LEAST_SCORE} from "../search/score.js";
import {mainAxis} from "./axis.js";
import {Independence} from "./independence.js";

export interface Split {
  /** A part, and the rest of the members on each side that the part narrows. */
  readonly parts: readonly [Members, Members];
  /**
   * Whether the two are groups of their own: the cells between them hold less than the whole table predicts; or, if the
   * division is beyond doubt, clearly less than the selection itself predicts.
   */
  readonly areApart: boolean;
}

/** Divides a selection on some sides, starting from its main axis; unless no division scores as a block would. */
export function splitOf(
  outer: Climber,
  members: Members,
  sides: readonly number[],
  random: Random,
  onStep: () => void
): Split | null {
  if (total(sides, (side) => outer.cells.sides[side].ways) < 2) return null;
  const {weights} = outer.expectation;
  const whole = outer.load(members).measure();
  const kept = outer.inside().filter((cell) => weights[cell] > 0);
  if (kept.length < 2) return null;
  const cells = cellsAmong(outer.cells, kept, sides);
  const table = new Independence(cells, gather(weights, kept), undefined, 1);
  const climber = new Climber(table, onStep);
  const start = halves(table, mainAxis(table, random, onStep));
  outer.charge(LANCZOS_STEPS * (cells.ends.length + cells.size) + outer.cells.size);
  if (start.some(({length}) => length === 0)) return null;
  climber.load(start);
  // A side whose members must be a range gets one, whatever that loses.
  cells.sides.forEach(({order}, side) => order && climber.turn(side, {price: 1}));
  let part: Scored = climber.climb(0);
  let rest = restIn(climber);
  if (!rest) {
    part = stretched(climber);
    rest = restIn(climber);
  }
  outer.charge(climber.work);
  if (!rest || !(part.merit > LEAST_SCORE)) return null;

  const inside = climber.members;
  const predicted = table.sizes.total - part.expected - table.expectedOfRest();
  const between = table.sizes.total - part.observed - climber.load(rest).measure().observed;
  const outward = (own: Members): Members =>
    members.map((given, side) => {
      const i = sides.indexOf(side);
      if (i < 0 || isWhole(own[i], cells.sides[i])) return given;
      return own[i].map((node) => cells.sides[i].nodes[node - cells.sides[i].first]);
    });
  const parts = [outward(inside), outward(rest)] as const;
  const byChance = parts.reduce((sum, own) => sum - outer.load(own).measure().expected, whole.expected);
  const isClear = part.score + part.cost >= CLEAR * part.cost;
  return {parts, areApart: between < byChance || (isClear && between < APART * predicted)};
}

/** The nodes at one end of the axis, on the sides that vary most along it. Two ways suffice, and the climb adds others. */
function halves({cells, sizes}: Independence, axis: Float64Array): Members {
  const moment = (nodes: Int32Array, order: number): number =>
    nodes.reduce((sum, node) => sum + sizes.shares[node] * axis[node] * axis[node] * (order > 2 ? axis[node] : 1), 0);
  // The longer tail is the smaller and more marked group.
  const sign = Math.sign(cells.sides.reduce((sum, {all}) => sum + moment(all, 3), 0)) || 1;
  const ranked = cells.sides.toSorted((a, b) => moment(b.all, 2) - moment(a.all, 2));
  const chosen = ranked.slice(0, ranked[0].ways > 1 ? 1 : 2);
  return cells.sides.map((side) =>
    chosen.includes(side) ? side.all.filter((node) => sign * axis[node] > 0) : side.all
  );
}

/** What lies beside the climber's selection; or null if that is the whole table again, so that dividing would never end. */
function restIn({cells, members, isIn}: Climber): Members | null {
  const rest = members.map((own, side) => restOf(cells.sides[side], own, isIn));
  return rest.every((own, side) => isWhole(own, cells.sides[side])) ? null : rest;
}

/** Extends each range to the end of its order that suits it better, so that the rest is a range too. */
function stretched(climber: Climber): Scored {
  climber.cells.sides.forEach(({order}, side) => {
    const places = order?.filter((node) => climber.isIn[node]);
    if (!order || !places?.length || places.length === order.length) return;
    const ranges = [order.filter((node) => node <= places.at(-1)!), order.filter((node) => node >= places[0])];
    const [low, high] = ranges.map((range) => climber.load(climber.members.with(side, range)).measure().score);
    climber.select(side, ranges[low >= high ? 0 : 1]);
  });
  return climber.measure();
}

/** The other nodes of a side. What is left around a range is no range, so that side stays whole. */
function restOf(side: Side, members: Int32Array, isIn: Uint8Array): Int32Array {
  const rest = (side.order ?? side.all).filter((node) => !isIn[node]);
  const hasGap = side.order && rest.at(-1)! - rest[0] >= rest.length;
  return isWhole(members, side) || hasGap || rest.length === 0 ? side.all : rest;
}
