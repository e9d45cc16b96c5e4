// Where a search for a rule starts: from the best rule on each single way, and from the pairs and single nodes that depart most.

import type {Members, Side} from "../scan/cells.js";
import {Ranking} from "../scan/ranking.js";
import type {Search} from "../scan/search.js";
import {PAIR_STARTS, RULE_WORK} from "../scan/tuning.js";
import type {Baseline} from "./baseline.js";

export function explore(search: Search, table: Baseline): void {
  const {climber, effort} = search;
  const {sides, size} = table.cells;
  const whole = sides.map(({all}) => all);
  const leads = new Ranking(size);
  const singles = sides.map((_, side) => {
    climber.load(whole).standing(side, (node, observed, expected) => {
      const evidence = table.evidence({observed, expected, share: 0});
      if (evidence > 0) leads.add(node, evidence);
    });
    // A rule on one way may be too faint by itself, and still lead to one on two.
    let reached = climber.turn(side);
    if (reached.merit > -Infinity) search.keep(climber.members, reached, "reached");
    else reached = climber.turn(side, {price: 1});
    return {members: climber.members, worth: reached.merit};
  });
  for (const starts of [singles, pairsOf(search, table)]) {
    const end = climber.work + RULE_WORK * effort;
    for (const {members} of starts.sort((a, b) => b.worth - a.worth || 0)) {
      if (climber.work >= end) break;
      climber.load(members);
      search.climb((members.findLastIndex((own, side) => own !== whole[side]) + 1) % sides.length);
    }
  }
  const queue = [...leads.drain()].reverse();
  search.explore(RULE_WORK, () => (queue.length > 0 ? Int32Array.of(queue.pop()!) : null));
}

/**
 * For pairs of sides, the two nodes that depart most together. Each pair costs a reading of the table, so a large and wide
 * one gets only some pairs in each round, and none that has more combinations than the table has cells.
 */
function pairsOf({effort, random}: Search, table: Baseline): {members: Members; worth: number}[] {
  const {sides, count} = table.cells;
  const pairs = sides
    .flatMap((a, i) => sides.slice(0, i).map((b) => ({a, b, key: random()})))
    .filter(({a, b}) => a.all.length * b.all.length <= Math.max(count, effort / 100))
    .sort((one, other) => one.key - other.key)
    .slice(0, Math.max(2 * sides.length, effort / count));
  const best = pairs.map(({a, b}) => bestPair(table, a, b)).sort((one, other) => other.worth - one.worth);
  return best.slice(0, PAIR_STARTS);
}

function bestPair(table: Baseline, a: Side, b: Side): {members: Members; worth: number} {
  const {ends, width, count, sides} = table.cells;
  const [{weights, expected}, across] = [table, b.all.length];
  const sums = new Float64Array(2 * a.all.length * across);
  for (let cell = 0, at = 0; cell < count; cell++, at += width) {
    const slot = 2 * ((ends[at + a.column] - a.first) * across + ends[at + b.column] - b.first);
    sums[slot] += weights[cell];
    sums[slot + 1] += expected[cell];
  }
  let [best, worth] = [0, 0];
  for (let pair = 0; 2 * pair < sums.length; pair++) {
    const figures = {observed: sums[2 * pair], expected: sums[2 * pair + 1], share: 0};
    const evidence = table.isNotable(figures) ? table.evidence(figures) : 0;
    if (evidence > worth) [best, worth] = [pair, evidence];
  }
  const [u, v] = [a.first + Math.floor(best / across), b.first + (best % across)];
  return {
    members: sides.map((side) => (side === a ? Int32Array.of(u) : side === b ? Int32Array.of(v) : side.all)),
    worth
  };
}
