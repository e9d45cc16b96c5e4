// Two small groups that have nothing to do with each other score more as one selection than either does alone: the links
// double, and the logarithm of the lift falls only a little. Nobody would call that one block, so it is taken apart.

import type {Random} from "../base/random.js";
import type {Climber, Members} from "./climber.js";
import {LEAST_SCORE} from "../search/score.js";
import {oneOf} from "./starts.js";

/** Parts are unrelated if the cells between them have less than this share of the lift of the whole. */
const BETWEEN = 0.05;

const TRIES = 4;

/** Two unrelated parts that make up a selection, each of which is a block by itself; or none. */
export function partsOf(climber: Climber, members: Members, random: Random): Members[] {
  const whole = climber.load(members).measure();
  const {sides} = climber.stars;
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const part = around(climber, members, attempt % sides.length, random);
    const outside = members.map((own, side) => without(own, part[side]));
    if (isEmpty(part) || outside.every(({length}) => length === 0)) continue;
    // The parts may share some nodes, or all of a side.
    climber.load(outside.map((own, side) => (own.length > 0 ? own : members[side])));
    sides.forEach((_, side) => climber.turn(side));
    const rest = common(climber.members, members);
    if (isEmpty(rest)) continue;
    const [a, b, both] = [part, rest, common(part, rest)].map((own) => climber.load(own).measure());
    const observed = whole.observed - a.observed - b.observed + both.observed;
    const expected = whole.expected - a.expected - b.expected + both.expected;
    const isApart =
      expected > 0.1 * whole.expected && observed < (BETWEEN * expected * whole.observed) / whole.expected;
    if (isApart && Math.min(a.score, b.score) > LEAST_SCORE) return [part, rest];
  }
  return [];
}

/** What a climb from one member reaches of a selection. */
function around(climber: Climber, members: Members, home: number, random: Random): Members {
  const {sides} = climber.load(members).stars;
  const node = oneOf(members[home], random);
  if (sides[home].ways > 1) climber.select(home, neighboursIn(climber, node, members[home]));
  else climber.select(home, Int32Array.of(node));
  for (let i = 1; i < sides.length; i++) climber.turn((home + i) % sides.length, {price: 0});
  climber.turn(home, {price: 0.5});
  climber.climb((home + 1) % sides.length);
  return common(climber.members, members);
}

function neighboursIn({stars: {starts, width, others}}: Climber, node: number, members: Int32Array): Int32Array {
  const near = new Set(others.subarray(starts[node] * width, starts[node + 1] * width)).add(node);
  return members.filter((member) => near.has(member));
}

function common(a: Members, b: Members): Members {
  return a.map((own, side) => without(own, without(own, b[side])));
}

function without(nodes: Int32Array, others: Int32Array): Int32Array {
  const isOther = new Set(others);
  return nodes.filter((node) => !isOther.has(node));
}

function isEmpty(members: Members): boolean {
  return members.some(({length}) => length === 0);
}
