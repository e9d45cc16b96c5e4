// Where `surprising` passes over a higher score, because a reader would not call the selection one block: it is two groups,
// it would swallow a far denser block, or it narrows ways that hardly matter.

import {gather} from "../base/arrays.js";
import {isWhole, type Members} from "../scan/cells.js";
import type {Scored} from "../scan/climber.js";
import type {Candidate, Search} from "../scan/search.js";
import {CRUMB, DENSER, LANCZOS_STEPS, NARROW, OVERTIME, PARTS_CLIMB, SWALLOWED, TRIFLE, WIDE} from "../scan/tuning.js";
import {excess, LEAST_SCORE} from "../search/score.js";
import type {Independence} from "./independence.js";
import {splitOf} from "./split.js";

export class Parts {
  constructor(
    private readonly table: Independence,
    private readonly search: Search,
    /** Whether the work so far is less than so many first rounds. */
    private readonly hasTime: (rounds: number) => boolean,
    private readonly onStep: () => void
  ) {}

  /**
   * Divides the table again and again, and keeps the pieces as candidates. What is no block is divided wherever it can be,
   * and a block only where its parts lie apart. Says whether there was anything to divide.
   */
  divideTable(): boolean {
    const {climber, random, effort} = this.search;
    const {sides} = climber.cells;
    const queue: {members: Members; sibling?: Members; isLeft?: boolean}[] = [{members: sides.map(({all}) => all)}];
    for (const {members, sibling, isLeft} of queue) {
      const isBlock = climber.load(members).measure().merit > LEAST_SCORE;
      const on = isBlock ? this.#narrowedBy(members) : [...sides.keys()];
      const split = this.hasTime(OVERTIME) && !isLeft ? splitOf(climber, members, on, random, this.onStep) : null;
      if (split && (split.areApart || !isBlock)) {
        // To read a large table again for each crumb that falls off it would take too long. Leads find those.
        const sizes = split.parts.map((part) => climber.load(part).inside().length);
        const isCostly = (i: number): boolean => sizes[i] > CRUMB * sizes[1 - i] && LANCZOS_STEPS * sizes[i] > effort;
        queue.push(
          ...split.parts.map((part, i) => ({members: part, sibling: split.parts[1 - i], isLeft: isCostly(i)}))
        );
      } else if (sibling && (isBlock || !isLeft)) this.#keepPart(members, sibling);
    }
    return queue.length > 1;
  }

  /** Keeps better readings of a candidate, if there are any, and says whether it should make way for them. */
  replace({members, scored}: Candidate): boolean {
    const {search} = this;
    const {climber} = search;
    if (!this.hasTime(OVERTIME)) return false;
    let rest = this.#widened(members, scored);
    if (rest === members) {
      const split = splitOf(climber, members, this.#narrowedBy(members), search.random, this.onStep);
      if (split?.areApart) {
        split.parts.forEach((part, i) => this.#keepPart(part, split.parts[1 - i]));
        return true;
      }
      rest = this.#withoutDenser(members, scored);
    }
    if (rest !== members) search.keep(rest, climber.load(rest).measure(), "peak");
    return rest !== members;
  }

  /** Empties a selection's cells, and returns a function that fills them again. */
  empty(members: Members): () => void {
    const {weights} = this.table;
    const cells = this.search.climber.load(members).inside().slice();
    const held = gather(weights, cells);
    for (const cell of cells) weights[cell] = 0;
    return () => cells.forEach((cell, i) => (weights[cell] = held[i]));
  }

  /**
   * A part climbs while its sibling's cells are empty. So it can regain the nodes that they share, but not rejoin it. Where
   * many groups overlap, it joins another instead, and splitting would go round in circles. So after a time, parts stay as they are.
   */
  #keepPart(part: Members, sibling: Members): void {
    const {climber} = this.search;
    const fill = this.empty(sibling);
    climber.load(part);
    if (this.hasTime(PARTS_CLIMB)) climber.climb(0);
    const {members} = climber;
    fill();
    for (const own of [members, part]) if (this.search.keep(own, climber.load(own).measure(), "peak")) return;
  }

  /** In a wide table, nearly every way adds a trifle to a large block. Those ways are left whole, so that it can be read. */
  #widened(members: Members, {score}: Scored): Members {
    const {climber} = this.search;
    const {sides} = climber.cells;
    if (sides.length <= WIDE) return members;
    let [wider, reached] = [members, score];
    sides.forEach((own, side) => {
      if (isWhole(members[side], own)) return;
      const {merit} = climber.load(wider.with(side, own.all)).measure();
      if (merit > reached - TRIFLE * score && merit > LEAST_SCORE) [wider, reached] = [climber.members, merit];
    });
    return wider;
  }

  /** Gives up the members of whatever is far denser, and would still be a block if the selection's own lift were expected. */
  #withoutDenser(members: Members, outer: Scored): Members {
    const {climber} = this.search;
    const narrowed = this.#narrowedBy(members);
    const lift = outer.observed / outer.expected;
    const standsOut = ({observed, expected, cost}: Scored, beside = lift): boolean =>
      observed >= DENSER * beside * expected && excess(observed, lift * expected) - cost > LEAST_SCORE;
    for (const side of members.length > WIDE ? [] : narrowed) {
      const heart = this.#heartOf(members, side, lift);
      const own = climber.load(heart).measure();
      const liftOfRest = (outer.observed - own.observed) / (outer.expected - own.expected);
      if (standsOut(own, liftOfRest) && this.search.keep(heart, own, "peak")) return this.#without(members, heart);
    }
    return this.search.candidates.reduce((rest, {members: inner, scored}) => {
      const isRival = standsOut(scored) && this.#narrowedBy(inner).every((side) => narrowed.includes(side));
      // Its figures may be from before an earlier block was taken.
      return isRival && standsOut(climber.load(inner).measure()) ? this.#without(rest, inner) : rest;
    }, members);
  }

  /** The members of a side whose own lift is well above the selection's, such as a ring's shops beside its cover. */
  #heartOf(members: Members, side: number, lift: number): Members {
    const {climber} = this.search;
    const heart: number[] = [];
    climber.load(members).standing(side, (node, observed, expected) => {
      if (climber.isIn[node] && observed >= Math.sqrt(DENSER) * lift * expected) heart.push(node);
    });
    return heart.length === 0 || climber.cells.sides[side].order ? members : members.with(side, Int32Array.from(heart));
  }

  /** If a selection holds much of an inner one, it gives up that one's members on the side where it loses least. */
  #without(members: Members, inner: Members): Members {
    const {climber} = this.search;
    const {isIn} = climber.load(members);
    const shared = inner.map((own) => own.filter((node) => isIn[node]));
    if (shared.some(({length}) => length === 0)) return members;
    const {observed} = climber.load(inner).measure();
    const rests = members.flatMap((nodes, side) => {
      const rest = nodes.filter((node) => !isIn[node]);
      return rest.length > 0 && !climber.cells.sides[side].order ? [members.with(side, rest)] : [];
    });
    if (climber.load(shared).measure().observed < SWALLOWED * observed) return members;
    const merits = rests.map((rest) => climber.load(rest).measure().merit);
    return rests[merits.indexOf(Math.max(...merits))] ?? members;
  }

  #narrowedBy(members: Members): number[] {
    const {shares} = this.table.sizes;
    return members.flatMap((own, side) => (own.reduce((sum, node) => sum + shares[node], 0) < NARROW ? side : []));
  }
}
