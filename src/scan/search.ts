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
  /**
   * What is known of it: nothing; that it was a peak until it lost links to a block; that it is not to climb on; or also
   * that it does not fall into parts.
   */
  state: "reached" | "shaken" | "peak" | "whole";
  /** Whether the weights may have changed since it was scored. */
  isStale: boolean;
}

export class Search {
  readonly climber: Climber;
  /** The work of a first round. */
  readonly effort: number;
  readonly #candidates: Candidate[] = [];
  /** By key, each candidate, and null for a selection that was ruled out. */
  readonly #known = new Map<number, Candidate | null>();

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
    for (const {key} of this.#candidates.splice(MOST_CANDIDATES)) this.#known.delete(key);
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
    for (const candidate of [...this.candidates]) {
      const isListed = this.#known.get(candidate.key) === candidate;
      if (this.climber.work < end && isListed && candidate.state === "reached") this.#climbOn(candidate);
    }
  }

  /** Climbs from the climber's selection, and keeps what it reaches. */
  climb(side: number, limit?: number): void {
    const reached = this.climber.climb(side, limit);
    this.keep(this.climber.members, reached, reached.isPeak ? "peak" : "reached");
  }

  /** Says whether the selection is a candidate now. It is not if it cannot be a block, or was ruled out. */
  keep(members: Members, scored: Scored, state: "reached" | "peak"): boolean {
    const key = this.#keyOf(members);
    const known = this.#known.get(key);
    if (known === null || !(scored.merit > -Infinity)) return false;
    if (!known) this.restore({members, key, scored, state, isStale: false});
    else if (known.state === "reached") Object.assign(known, {scored, state, isStale: false});
    return true;
  }

  /** Takes a candidate off the list for good. */
  ruleOut(candidate: Candidate): void {
    this.#candidates.splice(this.#candidates.indexOf(candidate), 1);
    this.#known.set(candidate.key, null);
  }

  /** Puts a selection on the list, even if it was ruled out. */
  restore(candidate: Candidate): void {
    this.#candidates.push(candidate);
    this.#known.set(candidate.key, candidate);
  }

  /** Notes that the candidates must be scored again before they count. */
  outdate(): void {
    for (const candidate of this.#candidates) candidate.isStale = true;
  }

  /**
   * The best candidate, once all is known of it. `replace` says whether it has kept others in a candidate's place. Each
   * pass moves a candidate on to a later state, to a higher merit, or off the list for good, so this ends.
   */
  best(replace?: (candidate: Candidate) => boolean): Candidate | undefined {
    for (;;) {
      const [best] = this.candidates;
      if (!best || (best.state === "whole" && !best.isStale)) return best;
      if (best.isStale) {
        const scored = this.climber.load(best.members).measure();
        if (best.state !== "reached" && Math.abs(scored.score - best.scored.score) > 1e-6) best.state = "shaken";
        Object.assign(best, {scored, isStale: false});
        if (scored.merit === -Infinity) this.#drop(best);
      } else if (best.state === "reached" || best.state === "shaken") this.#climbOn(best);
      else if (best.scored.score > LEAST_SCORE && replace?.(best)) this.ruleOut(best);
      else best.state = "whole";
    }
  }

  /** A former peak stays as it is if the climb leads only to a selection that was ruled out, such as the union it came from. */
  #climbOn(candidate: Candidate): void {
    const reached = this.climber.load(candidate.members).climb(0);
    const {members} = this.climber;
    const isKept = this.keep(members, reached, "peak");
    if (isKept ? this.#keyOf(members) === candidate.key : candidate.state === "shaken") candidate.state = "peak";
    else this.#drop(candidate);
  }

  /** Takes a candidate off the list, but lets it be found again. */
  #drop(candidate: Candidate): void {
    this.ruleOut(candidate);
    this.#known.delete(candidate.key);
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
