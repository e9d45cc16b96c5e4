// Selections to climb from. A climb only ever gains, and a block's first few members cost more to name than they bring.
// So each start takes some turns at a lower price first. Each function leaves its selection in the climber.

import type {Random} from "../base/random.js";
import type {Climber, Members} from "./climber.js";
import {slotOf} from "./stars.js";

export function oneOf<T>(items: ArrayLike<T>, random: Random): T {
  return items[Math.floor(random() * items.length)];
}

/**
 * Grows a selection from the stars of some nodes of one side. A block need not involve every side, so `isPartial` leaves
 * some of the others whole. Returns the side whose turn it is, or -1 if earlier blocks hold all the nodes' links.
 */
export function startAt(
  climber: Climber,
  nodes: Int32Array,
  isPartial: boolean,
  random: Random,
  limit: number
): number {
  const {sides} = climber.stars;
  const home = sides.findLastIndex(({first}) => first <= nodes[0]);
  const isMode = sides[home].ways > 1;
  const others = sides.map((_, side) => side).filter((side) => side !== home);
  const kept = isMode ? home : oneOf(others, random);
  const open = others.filter((side) => !isPartial || side === kept || (sides.length > 3 && random() < 0.4));
  sides.forEach(({all}, side) =>
    climber.select(side, side === home || open.includes(side) ? endsOf(climber, nodes, home, side) : all)
  );
  if (climber.members.some(({length}) => length === 0)) return -1;
  const price = 0.3 + 0.6 * random();
  for (const side of open) climber.turn(side, {price: nodes.length > 1 ? price * random() : 0, most: 200});
  grow(climber, [home, ...open], price, 2, limit);
  return home;
}

/** The nodes of a side in the stars of some nodes of `home`, which count among their own. A sample of a hub's will do. */
function endsOf({stars}: Climber, nodes: Int32Array, home: number, side: number): Int32Array {
  const {starts, width, others, weights, sides} = stars;
  const slot = side === home ? sides[side].column : slotOf(sides[side], sides[home]);
  const count = sides[side].ways - Number(side === home);
  const ends = new Set(side === home ? nodes : []);
  for (const node of nodes) {
    for (let arc = starts[node]; arc < Math.min(starts[node + 1], starts[node] + 2000); arc++)
      if (weights[arc] > 0) for (let k = slot; k < slot + count; k++) ends.add(others[arc * width + k]);
  }
  return Int32Array.from(ends);
}

function grow(climber: Climber, sides: readonly number[], price: number, sweeps: number, limit: number): void {
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (const side of sides)
      if (climber.work < limit) climber.turn(side, {price, most: 8 + 3 * climber.members[side].length});
  }
}

/**
 * Starts from a random half of all nodes, and names members for free. Like a power iteration, that finds the broad and
 * faint blocks of which no star shows anything.
 */
export function startBroadly(climber: Climber, random: Random): number {
  const {sides} = climber.stars;
  climber.load(sides.map(({all}) => someOf(all, 0.5, random)));
  for (let turn = 0; turn < 12; turn++) climber.turn(turn % sides.length, {price: 0});
  return 0;
}

/** Moves away from a peak, in one of several ways, towards what may be a higher one nearby. */
export function startNear(climber: Climber, members: Members, random: Random): number {
  const {sides} = climber.load(members).stars;
  const side = Math.floor(random() * sides.length);
  const own = members[side];
  const inTurn = sides.map((_, i) => (side + i) % sides.length);
  const kind = random();
  // Thin out a side, add a stranger to it, take all of it, or take turns at a lower or a higher price.
  if (kind < 0.4) climber.select(side, someOf(own, random(), random));
  else if (kind < 0.6) climber.select(side, Int32Array.from(new Set(own).add(oneOf(sides[side].all, random))));
  else if (kind < 0.65 && sides.length > 2) climber.select(side, sides[side].all);
  else grow(climber, inTurn, kind < 0.85 ? 0.7 * random() : 1 + 2 * random(), 1, Infinity);
  return (side + 1) % sides.length;
}

/** Each node with some probability, and at least one. */
function someOf(nodes: Int32Array, probability: number, random: Random): Int32Array {
  const some = nodes.filter(() => random() < probability);
  return some.length > 0 ? some : Int32Array.of(oneOf(nodes, random));
}
