// Two groups that have little to do with each other can score more as one selection than either does alone: the links
// double, and the logarithm of the lift falls only a little. Nobody would call two airlines one block, or a ring and
// the audience of the films that it hides behind. So here, and only here, the search passes over a higher score.

import type {Random} from "../base/random.js";
import {LEAST_SCORE} from "../search/score.js";
import type {Climber, Figures, Members} from "./climber.js";
import {oneOf} from "./starts.js";

/** How many known selections are tried as a part, and as many random members. */
const TRIES = 4;

/** Two blocks that make up a selection and tell it better; or none. `known` are selections that might be one of them. */
export function partsOf(climber: Climber, members: Members, known: readonly Members[], random: Random): Members[] {
  const whole = climber.load(members).measure();
  const size = sizeOf(members);
  const hints = known.filter((other) => {
    const shared = other.reduce((sum, nodes) => nodes.reduce((count, node) => count + climber.isIn[node], sum), 0);
    return shared > 0.7 * sizeOf(other) && shared < 0.8 * size;
  });
  for (let attempt = -Math.min(hints.length, TRIES); attempt < TRIES; attempt++) {
    if (attempt < 0) climber.load(hints[-attempt - 1]).climb(0);
    else climbFromMember(climber.load(members), attempt % members.length, random);
    const part = common(climber.members, members);
    if (sizeOf(part) > 0.95 * size) continue;
    const first = climber.load(part).measure();
    if (first.score <= LEAST_SCORE) continue;
    const giveBack = climber.take();
    climber.load(members).climb(0);
    const rest = common(climber.members, members);
    const second = climber.load(rest).measure();
    giveBack();
    const overlap = climber.load(common(part, rest)).measure();
    if (second.score > LEAST_SCORE && areApart(whole, first, second, overlap)) return [part, rest];
  }
  return [];
}

/** `second` holds no link of `first`. `overlap` is the selection of the members that they share. */
function areApart(whole: Figures, first: Figures, second: Figures, overlap: Figures): boolean {
  const [weaker, stronger] = [first.score, second.score].sort((a, b) => a - b).map((score) => score / whole.score);
  // The weaker part adds little of what it would score by itself.
  if (1 - stronger < 0.15 * weaker) return true;
  // The cells between the parts are nearly empty. These are their shares of the selection's weights.
  const observed = 1 - (first.observed + second.observed) / whole.observed;
  const expected = 1 - (first.expected + second.expected - overlap.expected) / whole.expected;
  return weaker + stronger > 1 && expected > 0.1 && observed < expected / 6;
}

/** Climbs from what one random member of a side has in the climber's selection. */
function climbFromMember(climber: Climber, home: number, random: Random): void {
  const {sides, starts, width, others} = climber.stars;
  const own = climber.members[home];
  const node = oneOf(own, random);
  const near = new Set(sides[home].ways > 1 ? others.subarray(starts[node] * width, starts[node + 1] * width) : []);
  climber.select(
    home,
    own.filter((member) => member === node || near.has(member))
  );
  for (let i = 1; i < sides.length; i++) climber.turn((home + i) % sides.length, {price: 0});
  climber.turn(home, {price: 0.5});
  climber.climb((home + 1) % sides.length);
}

function common(a: Members, b: Members): Members {
  return a.map((nodes, side) => {
    const others = new Set(b[side]);
    return nodes.filter((node) => others.has(node));
  });
}

function sizeOf(members: Members): number {
  return members.reduce((sum, {length}) => sum + length, 0);
}
