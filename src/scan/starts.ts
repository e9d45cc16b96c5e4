// Selections to climb from. A climb only ever gains, and a block's first few members cost more to name than they bring.
// So each start takes some turns at a lower price first.

import type {Random} from "../base/random.js";
import type {Cells} from "./cells.js";
import type {Climber} from "./climber.js";
import {FIRST_MEMBERS, FREE_TURNS, GROWTH} from "./tuning.js";

export function oneOf<T>(items: ArrayLike<T>, random: Random): T {
  return items[Math.floor(random() * items.length)];
}

/** Grows a selection from some nodes of one side, and leaves it in the climber. Returns the side whose turn it is. */
export function startAt(climber: Climber, nodes: Int32Array, random: Random, limit: number): number {
  const {sides} = climber.cells;
  const home = sides.findLastIndex(({first}) => first <= nodes[0]);
  const isMode = sides[home].ways > 1;
  // A block need not narrow every side, and the sides that come first decide which block is found.
  const others = sides.flatMap((_, side) => (side === home ? [] : {side, key: random()})).sort((a, b) => a.key - b.key);
  const least = Number(!isMode);
  const open = others.slice(0, least + Math.floor(random() * (1 - least + others.length))).map(({side}) => side);
  climber.load(
    sides.map(({all}, side) => (side !== home ? all : isMode ? withNeighbours(climber.cells, nodes, home) : nodes))
  );
  // Starts at other prices reach other blocks.
  const price = (1 + 2 * random()) / 3;
  for (const side of open) climber.turn(side, {price: nodes.length > 1 ? price * random() : 0, most: FIRST_MEMBERS});
  for (const side of [home, ...open, home, ...open])
    if (climber.work < limit) climber.turn(side, {price, most: GROWTH * (GROWTH + climber.members[side].length)});
  return home;
}

/** Some nodes of a mode, and an even sample of their neighbours in it. */
function withNeighbours({starts, stars, ends, width, sides}: Cells, nodes: Int32Array, side: number): Int32Array {
  const {column, ways} = sides[side];
  const found = new Set<number>();
  for (const node of nodes) {
    const stride = Math.ceil((starts[node + 1] - starts[node]) / FIRST_MEMBERS);
    for (let i = starts[node]; i < starts[node + 1]; i += stride)
      for (let way = 0; way < ways; way++) found.add(ends[stars[i] * width + column + way]);
  }
  return Int32Array.from(found);
}

/**
 * Starts from a random half of the nodes of two sides, and names members for free. Like a power iteration, that finds the
 * broad and faint blocks of which no star shows anything.
 */
export function startBroadly(climber: Climber, random: Random): number {
  const {sides} = climber.cells;
  const first = Math.floor(random() * sides.length);
  const pair = [first, (first + 1 + Math.floor(random() * (sides.length - 1))) % sides.length];
  const half = (all: Int32Array): Int32Array => all.filter((node) => node === all[0] || random() < 0.5);
  climber.load(sides.map(({all}, side) => (pair.includes(side) ? half(all) : all)));
  for (let turn = 0; turn < FREE_TURNS; turn++) climber.turn(pair[turn % 2], {price: 0});
  return first;
}
