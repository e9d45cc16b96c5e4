// The search for surprising blocks, in rounds that each take one. A round tries many starts, each for a short time, and
// keeps what they reach as candidates. It climbs on from the best of those, looks around the highest peak, and takes it.
// Candidates last from round to round, so a small ring that is found early waits for its turn.
//
// The blocks that are taken always have falling scores. If a round finds a better one than an earlier round did, the
// search goes back to that round.

import {type Random, randomOf} from "../base/random.js";
import {LEAST_SCORE} from "../search/score.js";
import {Climber, isBetter, type Members} from "./climber.js";
import {type Leads, leadsOf} from "./leads.js";
import {partsOf} from "./parts.js";
import type {Stars} from "./stars.js";
import {oneOf, startAt, startBroadly, startNear} from "./starts.js";

interface Candidate {
  readonly members: Members;
  readonly key: number;
  score: number;
  /**
   * What is known of it. Each implies those before: its score may be out of date; it is right; no turn improves it; it
   * does not fall into parts; its surroundings were tried.
   */
  state: "stale" | "measured" | "peak" | "whole" | "tried";
}

/** How much work a task gets, from the number of links. Small tables get more than their share, since it is cheap. */
function effortFor({weights, width, shares}: Stars): number {
  const links = weights.length / (width + 1);
  return Math.min(2e4 * shares.length, 4e6 + 30 * Math.min(links, 1e5)) + 3 * links;
}

const MOST_CANDIDATES = 1000;

/** A selection just short of being a block is kept, since there may be one beside it. */
const HOPELESS = -5;

/**
 * Every stretch of a long, thin network falls into parts, so splitting needs an end. It stops once the work exceeds this
 * many times the effort, plus one more effort for each block that was taken.
 */
const OVERTIME = 20;

/** Up to `count` selections, the best first. `tick` takes the fraction done and the round, which is 0 before the first. */
export function search(
  stars: Stars,
  count: number,
  seed: number,
  tick: (fraction: number, round: number) => void
): Members[] {
  if (stars.links === 0) return [];
  const effort = effortFor(stars);
  const leads = leadsOf(stars, 2 * effort, (fraction) => tick(0.3 * fraction, 0));
  return new Search(stars, leads, effort, randomOf(seed), count, (fraction, round) =>
    tick(0.3 + 0.7 * fraction, round)
  ).run();
}

class Search {
  readonly #climber: Climber;
  readonly #blocks: (Candidate & {giveBack(): void})[] = [];
  /** By falling score, when it is read. */
  #candidates: Candidate[] = [];
  readonly #keys = new Set<number>();
  /** The keys of the selections that fell into parts. */
  readonly #unions = new Set<number>();
  /** By node, the key of the last candidate that had it. */
  readonly #homes: Float64Array;
  /** The leads to follow. One whose block seems known already goes to the back. */
  readonly #queue: number[];
  #next = 0;

  constructor(
    private readonly stars: Stars,
    private readonly leads: Leads,
    private readonly effort: number,
    private readonly random: Random,
    private readonly count: number,
    tick: (fraction: number, round: number) => void
  ) {
    this.#climber = new Climber(stars, () => {
      const found = this.#blocks.length;
      const first = Math.min(1, this.#climber.work / (3 * effort));
      tick(0.4 * first + 0.6 * Math.max(found / count, found / (found + 100)), found + 1);
    });
    this.#homes = new Float64Array(stars.shares.length);
    this.#queue = Array.from(leads.nodes);
  }

  run(): Members[] {
    for (let effort = this.effort; this.#blocks.length < this.count; effort = this.effort / 8) {
      this.#explore(effort);
      this.#refine(effort / 2);
      const best = this.#best(effort / 2);
      if (!best) break;
      this.#take(best);
    }
    return this.#blocks.map(({members}) => members);
  }

  #explore(effort: number): void {
    const {stars, random} = this;
    const climber = this.#climber;
    const end = climber.work + 1.5 * effort;
    const broadEnd = climber.work + effort / 4;
    // A broad start reads all links and ranks all nodes several times, which later rounds on a large table cannot afford.
    const broadCost = stars.weights.length + (effort < this.effort ? 10 * stars.shares.length : 0);
    if (effort > broadCost) while (climber.work < broadEnd) this.#climb(startBroadly(climber, random));
    // A side can be left whole only if two ways remain.
    const kinds = stars.sides.length > 1 && stars.width > 1 ? [false, true] : [false];
    for (let start = 0; climber.work < end; start++) {
      const nodes = (start % 3 < 2 && this.#nextLead()) || Int32Array.of(oneOf(oneOf(stars.sides, random).all, random));
      for (const isPartial of kinds) {
        const limit = climber.work + this.effort / 300;
        // Even a start that finds no link must bring the end nearer.
        climber.work += 100;
        const side = startAt(climber, nodes, isPartial, random, limit);
        if (side >= 0) this.#climb(side, limit);
      }
    }
  }

  #nextLead(): Int32Array | null {
    const {nodes, partners} = this.leads;
    while (this.#next < this.#queue.length) {
      const node = this.#queue[this.#next++];
      const isKnown = this.#homes[node] !== 0 && this.#homes[node] === this.#homes[partners[node]];
      if (isKnown && this.#next <= nodes.length) this.#queue.push(node);
      else return Int32Array.from(new Set([node, partners[node]]));
    }
    return null;
  }

  /** Climbs from the climber's selection, and keeps what it reaches. */
  #climb(side: number, limit?: number): number {
    const {score, isPeak} = this.#climber.climb(side, limit);
    this.#keep(this.#climber.members, score, isPeak ? "peak" : "measured");
    return score;
  }

  #keep(members: Members, score: number, state: Candidate["state"]): void {
    if (!(score > HOPELESS)) return;
    const key = keyOf(members);
    if (this.#keys.has(key) || this.#unions.has(key)) return;
    this.#keys.add(key);
    this.#candidates.push({members, key, score, state});
    members.forEach(
      (own, side) => own !== this.stars.sides[side].all && own.forEach((node) => (this.#homes[node] = key))
    );
  }

  #drop(candidate: Candidate): void {
    this.#candidates.splice(this.#candidates.indexOf(candidate), 1);
    this.#keys.delete(candidate.key);
  }

  #ranked(): readonly Candidate[] {
    this.#candidates.sort((a, b) => b.score - a.score);
    for (const {key} of this.#candidates.splice(MOST_CANDIDATES)) this.#keys.delete(key);
    return this.#candidates;
  }

  /** Climbs on from the best candidates that are no peaks. */
  #refine(effort: number): void {
    const end = this.#climber.work + effort;
    while (this.#climber.work < end) {
      const next = this.#ranked().find(({state}) => state === "stale" || state === "measured");
      if (!next) return;
      this.#advance(next, 0);
    }
  }

  /** The best candidate, once all is known of it; or none, if it is no block. */
  #best(effort: number): Candidate | null {
    const end = this.#climber.work + effort;
    for (;;) {
      const [best] = this.#ranked();
      if (!best || best.state === "tried") return best?.score > LEAST_SCORE ? best : null;
      this.#advance(best, end);
    }
  }

  /** Takes a candidate to its next state, or replaces it. */
  #advance(candidate: Candidate, end: number): void {
    const {members, state} = candidate;
    const climber = this.#climber.load(members);
    if (state === "stale" || state === "measured") {
      this.#drop(candidate);
      if (state === "stale") this.#keep(members, climber.measure().score, "measured");
      else this.#climb(0);
    } else if (state === "peak" && climber.work > (OVERTIME + this.#blocks.length) * this.effort) {
      candidate.state = "whole";
    } else if (state === "peak") {
      const known = this.#candidates.map((other) => other.members);
      const parts = partsOf(climber, members, known, this.random);
      candidate.state = "whole";
      if (parts.length === 0) return;
      this.#drop(candidate);
      this.#unions.add(candidate.key);
      for (const part of parts) this.#keep(part, climber.load(part).measure().score, "peak");
    } else {
      candidate.state = "tried";
      for (let tries = 0; tries < 2 || (tries < 60 && climber.work < end); tries++)
        if (isBetter(this.#climb(startNear(climber, members, this.random)), candidate.score)) break;
    }
  }

  #take(block: Candidate): void {
    const [climber, blocks] = [this.#climber, this.#blocks];
    const place = blocks.findIndex(({score}) => isBetter(block.score, score));
    if (place >= 0) {
      // With the links of the blocks that it passes, it scores more still, and it may have grown.
      for (const {members, score, giveBack} of blocks.splice(place)) {
        giveBack();
        this.#keep(members, score, "stale");
      }
      for (const candidate of this.#candidates) candidate.state = "stale";
      block.score = climber.load(block.members).measure().score;
    }
    this.#drop(block);
    blocks.push({...block, giveBack: climber.load(block.members).take()});
    for (const candidate of this.#candidates)
      if (candidate.members.every((own) => own.some((node) => climber.isIn[node]))) candidate.state = "stale";
  }
}

/** A hash of the members, whatever their order. Two selections that share one only cost the search a candidate. */
function keyOf(members: Members): number {
  let key = 1;
  for (const nodes of members) {
    for (const node of nodes) {
      const mixed = Math.imul(node + 1, 0x9e3779b1);
      key += Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 4;
    }
  }
  return key;
}
