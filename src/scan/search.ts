// The search that `surprising` and `hotspots` share. A round tries many starts, each for a short time, and keeps what they
// reach as candidates. Then it works on the best candidate until one is known to be a peak, and no union of two groups.
// Candidates last from round to round, so a small ring that is found early waits for its turn.

import type {Random} from "../base/random.js";
import {LEAST_SCORE, namingCosts} from "../search/score.js";
import {isWhole, type Members, scrambled} from "./cells.js";
import {Climber, type Scored} from "./climber.js";
import type {Expectation} from "./expectation.js";
import {oneOf, startAt} from "./starts.js";
import {BASE_WORK, MOST_CANDIDATES, ONE_START, WORK_PER_END, WORK_PER_NODE} from "./tuning.js";

export interface Candidate {
  readonly members: Members;
  readonly key: number;
  scored: Scored;
  /** What is known of it: nothing; that no turn improves it; or also that it does not fall into parts. */
  state: "reached" | "peak" | "whole";
  /** Whether the weights or the expectation have changed since it was scored. */
  isStale: boolean;
}

export class Search {
  readonly climber: Climber;
  /** The work of a first round. */
  readonly effort: number;
  #candidates: Candidate[] = [];
  /** The keys of the candidates, and of the selections that were ruled out. */
  readonly #keys = new Set<number>();

  constructor(
    expectation: Expectation,
    readonly random: Random,
    onTurn: () => void
  ) {
    const {size, ends} = expectation.cells;
    this.climber = new Climber(expectation, onTurn);
    this.effort = Math.min(BASE_WORK, WORK_PER_NODE * size) + WORK_PER_END * ends.length;
  }

  /** By falling merit. */
  get candidates(): readonly Candidate[] {
    this.#candidates.sort((a, b) => b.scored.merit - a.scored.merit);
    for (const {key} of this.#candidates.splice(MOST_CANDIDATES)) this.#keys.delete(key);
    return this.#candidates;
  }

  /**
   * The score that a selection must pass. A way that is left whole costs nothing, but with many ways there are so many
   * choices of those to narrow that chance would get some choice past the usual bar.
   */
  barFor(members: Members): number {
    const {sides} = this.climber.cells;
    const narrowed = members.filter((own, side) => !isWhole(own, sides[side])).length;
    const choices = namingCosts(sides.length);
    return Math.max(LEAST_SCORE, 1 + choices[narrowed] - choices[0]);
  }

  /** Tries starts for a share of the effort: from the nodes that `nextLead` gives, and every third from a random node. */
  explore(share: number, nextLead: () => Int32Array | null): void {
    const {climber, random} = this;
    for (let start = 0, end = climber.work + share * this.effort; climber.work < end; start++) {
      const nodes =
        (start % 3 < 2 && nextLead()) || Int32Array.of(oneOf(oneOf(climber.cells.sides, random).all, random));
      const limit = climber.work + ONE_START * this.effort;
      this.climb(startAt(climber, nodes, random, limit), limit);
    }
  }

  /** Climbs on from the best of the starts that were cut short, for a share of the effort. */
  resume(share: number): void {
    const end = this.climber.work + share * this.effort;
    for (const candidate of this.candidates.filter(({state, isStale}) => state === "reached" || isStale)) {
      if (this.climber.work >= end) return;
      this.#drop(candidate);
      this.climber.load(candidate.members);
      this.climb(0);
    }
  }

  /** Climbs from the climber's selection, and keeps what it reaches. */
  climb(side: number, limit?: number): void {
    const reached = this.climber.climb(side, limit);
    this.keep(this.climber.members, reached, reached.isPeak ? "peak" : "reached");
  }

  /** Says whether it is new. */
  keep(members: Members, scored: Scored, state: Candidate["state"]): boolean {
    const key = this.#keyOf(members);
    if (!(scored.merit > -Infinity) || this.#keys.has(key)) return false;
    this.#keys.add(key);
    this.#candidates.push({members, key, scored, state, isStale: false});
    return true;
  }

  /** Takes a candidate off the list for good. */
  ruleOut(candidate: Candidate): void {
    this.#candidates.splice(this.#candidates.indexOf(candidate), 1);
  }

  /** Puts one that was ruled out back on the list. */
  restore(candidate: Candidate): void {
    this.#candidates.push(candidate);
  }

  /** Notes that the candidates must be scored again before they count. */
  outdate(): void {
    for (const candidate of this.#candidates) candidate.isStale = true;
  }

  /** The best candidate, once all is known of it. `divide` says whether it has replaced one with its parts. */
  best(divide?: (candidate: Candidate) => boolean): Candidate | undefined {
    const {climber} = this;
    for (;;) {
      const [best] = this.candidates;
      if (!best || (best.state === "whole" && !best.isStale)) return best;
      if (best.isStale) {
        const scored = climber.load(best.members).measure();
        if (Math.abs(scored.score - best.scored.score) > 1e-6) best.state = "reached";
        Object.assign(best, {scored, isStale: false});
        if (scored.merit === -Infinity) this.#drop(best);
      } else if (best.state === "reached") {
        const reached = climber.load(best.members).climb(0);
        if (this.#keyOf(climber.members) === best.key) best.state = "peak";
        else {
          this.#drop(best);
          this.keep(climber.members, reached, "peak");
        }
      } else if (best.scored.score > LEAST_SCORE && divide?.(best)) this.ruleOut(best);
      else best.state = "whole";
    }
  }

  /** Takes a candidate off the list, but lets it be found again. */
  #drop(candidate: Candidate): void {
    this.ruleOut(candidate);
    this.#keys.delete(candidate.key);
  }

  /** A hash of the members, whatever their order. Two selections that share one only cost the search a candidate. */
  #keyOf(members: Members): number {
    let key = 0;
    members.forEach((nodes, side) => {
      if (!isWhole(nodes, this.climber.cells.sides[side])) for (const node of nodes) key += scrambled(node + 1) >>> 0;
    });
    return key;
  }
}
