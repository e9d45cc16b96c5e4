// A selection that improves one side at a time, after Neill's subset scan. At a given lift, each node adds
// o·ln(lift) − e·(lift − 1) to the score, whichever others of its side are selected. So with the other sides fixed, the
// best members are a prefix of the nodes ranked by that gain. In a mode they need not be, since its nodes bring each
// other links: there the ranking is a guess, and each prefix is weighed by reading its stars.
//
// Weights are shares of the whole, so a selection's expected weight is just the product of its ways' shares.

import {Ranking} from "./ranking.js";
import {excess, ln} from "../search/score.js";
import {slotOf, type Stars} from "./stars.js";
import {listArcs, NodeSums, sumAcross, sumWithin, weightAt} from "./sums.js";

/** The members of each side. The lists never change, so selections can share them. */
export type Members = readonly Int32Array[];

export interface Figures {
  readonly observed: number;
  readonly expected: number;
  readonly score: number;
}

/** How a turn departs from the true score, so as to get away from a poor selection. */
export interface Bias {
  /** The factor on the cost of naming members. Below 1, a selection grows more readily. */
  readonly price: number;
  /** The most members to take. */
  readonly most?: number;
}

/** Some nodes of a side, and their figures with the other sides' members. The score leaves out those sides' costs. */
interface Choice extends Figures {
  readonly nodes: Int32Array;
}

/** Work is counted in arcs read. Ranking a node, and starting a turn, take about as long as this many. */
const RANKING_WORK = 6;
const TURN_WORK = 300;

/** A side of up to this many nodes is always ranked whole. */
const FEW = 32;

/** A climb that takes this many turns is creeping along something long and thin. */
const CREEPING = 32;

/** A climb ends after this many turns of each side, wherever it stands. */
const MOST_SWEEPS = 200;

/** A smaller gain may be rounding. */
export function isBetter(score: number, than: number): boolean {
  return score > than + 1e-9 * (1 + Math.abs(than));
}

export class Climber {
  /** All the work so far. Effort is measured by this and never by the clock, so that a seed fixes the result. */
  work = 0;
  readonly isIn: Uint8Array;
  readonly #members: Int32Array[];
  /** By side, its members' share of the weight and their number of arcs. */
  readonly #shares: number[];
  readonly #arcs: number[];
  readonly #sums: NodeSums;
  readonly #ranking: Ranking;

  /** `onTurn` may throw, to cancel. */
  constructor(
    readonly stars: Stars,
    private readonly onTurn: () => void
  ) {
    const {sides, shares} = stars;
    this.isIn = new Uint8Array(shares.length);
    this.#members = sides.map(() => new Int32Array());
    this.#shares = sides.map(() => 0);
    this.#arcs = sides.map(() => 0);
    this.#sums = new NodeSums(shares.length);
    this.#ranking = new Ranking(shares.length);
  }

  get members(): Members {
    return [...this.#members];
  }

  load(members: Members): this {
    members.forEach((nodes, side) => this.select(side, nodes));
    return this;
  }

  select(side: number, nodes: Int32Array): void {
    const {starts, shares, sides} = this.stars;
    const {first, all} = sides[side];
    this.#flag(side, 0);
    this.#members[side] = nodes;
    this.#flag(side, 1);
    let [share, arcs] = [1, starts[first + all.length] - starts[first]];
    if (nodes.length < all.length) {
      share = arcs = 0;
      for (const node of nodes) {
        share += shares[node];
        arcs += starts[node + 1] - starts[node];
      }
      this.work += nodes.length;
    }
    this.#shares[side] = share;
    this.#arcs[side] = arcs;
  }

  measure(): Figures {
    const side = this.#cheapest();
    const {observed, expected, score} = this.#current(side, this.#sumFor(side, side));
    return {observed, expected, score: score - this.#costBeside(side)};
  }

  /** Gives a side its best members, and returns the score. Without a bias, the score never falls. */
  turn(side: number, bias?: Bias): number {
    this.onTurn();
    const isMode = this.stars.sides[side].ways > 1;
    const current = this.#current(side, this.#sumFor(side, isMode ? side : this.#cheapest(side)));
    const beside = this.#costBeside(side);
    const next = isMode ? this.#chooseInMode(side, current, bias) : this.#choose(side, current, beside, bias);
    if (!next || !(bias || isBetter(next.score, current.score))) return current.score - beside;
    this.select(side, next.nodes);
    return this.#score(side, next.nodes.length, next.observed, next.expected) - beside;
  }

  /**
   * Takes turns from a side on, until none improves the score or the work passes `limit`. Sums that are added in another
   * order round otherwise, so a turn counts only if it beats every score of this climb, and the turns are limited too.
   */
  climb(side: number, limit = Infinity): {score: number; isPeak: boolean} {
    const {sides} = this.stars;
    let [score, highest, settled] = [-Infinity, -Infinity, 0];
    for (let turn = 1; turn <= MOST_SWEEPS * sides.length; turn++) {
      if (turn % CREEPING === 0 && this.#leap()) settled = 0;
      const before = this.#members[side];
      score = this.turn(side);
      const hasGained = before !== this.#members[side] && score > highest;
      highest = Math.max(highest, score);
      // A plain side is at its best after its turn, but a mode may improve again.
      settled = hasGained ? Number(sides[side].ways === 1) : settled + 1;
      if (settled === sides.length) break;
      if (this.work >= limit) return {score, isPeak: false};
      side = (side + 1) % sides.length;
    }
    return {score, isPeak: true};
  }

  /** Keeps the selection's links from all later selections, until the result is called. */
  take(): () => void {
    const {stars, isIn} = this;
    const arcs: number[] = [];
    for (const nodes of this.#members) for (const node of nodes) listArcs(stars, node, isIn, arcs);
    const flip = (): void => arcs.forEach((arc) => (stars.weights[arc] *= -1));
    flip();
    return flip;
  }

  /** Adds as many of the nearest nodes as pays best, on all sides at once. Says whether it added any. */
  #leap(): boolean {
    const {stars, isIn} = this;
    const {sides, total} = stars;
    const sideOf = (node: number): number => sides.findLastIndex(({first}) => first <= node);
    const near = nearest(stars, this.#members);
    const [shares, counts] = [[...this.#shares], this.#members.map(({length}) => length)];
    let {observed, score: best} = this.measure();
    let length = 0;
    near.forEach((node, i) => {
      isIn[node] = 1;
      observed += weightAt(stars, node, isIn);
      shares[sideOf(node)] += stars.shares[node];
      counts[sideOf(node)]++;
      this.work += RANKING_WORK + 2 * (stars.starts[node + 1] - stars.starts[node]);
      const expected = sides.reduce((all, {ways}, s) => all * power(shares[s], ways), 1);
      const score = sides.reduce((rest, {costs}, s) => rest - costs[counts[s]], total * excess(observed, expected));
      if (isBetter(score, best)) [best, length] = [score, i + 1];
    });
    for (const node of near) isIn[node] = 0;
    if (length === 0) return false;
    const added = near.slice(0, length);
    this.load(this.#members.map((own, s) => Int32Array.from([...own, ...added.filter((node) => sideOf(node) === s)])));
    return true;
  }

  #flag(side: number, flag: 0 | 1): void {
    const {first, all} = this.stars.sides[side];
    const nodes = this.#members[side];
    if (nodes.length === all.length) this.isIn.fill(flag, first, first + all.length);
    else for (let i = 0; i < nodes.length; i++) this.isIn[nodes[i]] = flag;
  }

  /** The side whose members have the fewest arcs. */
  #cheapest(except = -1): number {
    return this.#arcs.reduce(
      (best, arcs, side) => (side !== except && arcs < this.#arcs[best] ? side : best),
      except === 0 ? 1 : 0
    );
  }

  /** Sums the weight that each node of a side has with the members, from the stars of `from`. Returns the selection's. */
  #sumFor(side: number, from: number): number {
    const {stars, isIn} = this;
    const [own, other, sums] = [stars.sides[side], stars.sides[from], this.#sums];
    sums.clear();
    if (from === side) sumWithin(stars, this.#members[side], own.column, own.ways, isIn, sums);
    else sumAcross(stars, this.#members[from], slotOf(own, other), isIn, sums);
    this.work += TURN_WORK + this.#arcs[from] + sums.length;
    let observed = 0;
    for (let i = 0; i < sums.length; i++) {
      const node = sums.nodes[i];
      // The stars of a mode have each link once for each way.
      if (from !== side) sums.values[node] /= other.ways;
      observed += isIn[node] * sums.values[node];
    }
    return observed / own.ways;
  }

  #current(side: number, observed: number): Choice {
    const nodes = this.#members[side];
    const expected = power(this.#shares[side], this.stars.sides[side].ways) * this.#shareBeside(side);
    return {nodes, observed, expected, score: this.#score(side, nodes.length, observed, expected)};
  }

  #score(side: number, count: number, observed: number, expected: number): number {
    return this.stars.total * excess(observed, expected) - this.stars.sides[side].costs[count];
  }

  #shareBeside(side: number): number {
    return this.stars.sides.reduce((all, {ways}, s) => (s === side ? all : all * power(this.#shares[s], ways)), 1);
  }

  #costBeside(side: number): number {
    return this.stars.sides.reduce((sum, {costs}, s) => (s === side ? sum : sum + costs[this.#members[s].length]), 0);
  }

  #choose(side: number, current: Choice, costBeside: number, bias?: Bias): Choice | null {
    const {all} = this.stars.sides[side];
    const [sums, rate] = [this.#sums, this.#shareBeside(side)];
    const touched = sums.nodes.subarray(0, sums.length);
    const bestOf = (nodes: Int32Array, lift: number, least: number): Choice | null =>
      this.#bestPrefix(side, this.#rank(nodes, lift, rate, least, bias?.most), bias?.price);
    let best = all.length <= FEW ? bestOf(all, liftOf(current), -Infinity) : bestOf(touched, liftOf(current), 0);
    // The ranking went by the old lift. One far from it may rank the nodes otherwise.
    if (best && Math.abs(ln(liftOf(best) / liftOf(current))) > 0.2)
      best = better(best, bestOf(touched, liftOf(best), 0));
    if (all.length <= FEW || bias) return best;
    // Past half of a side, each further member makes the naming cheaper, so even one that loses weight may pay.
    const observed = touched.reduce((sum, node) => sum + sums.values[node], 0);
    const whole = {nodes: all, observed, expected: rate, score: this.#score(side, all.length, observed, rate)};
    if (whole.score > costBeside) best = better(best, whole);
    const isBroad = best && best.score > costBeside && 3 * best.nodes.length > all.length;
    return isBroad ? better(best, bestOf(all, liftOf(best!), -Infinity)) : best;
  }

  #chooseInMode(side: number, current: Choice, bias?: Bias): Choice | null {
    const {ways, all} = this.stars.sides[side];
    const [sums, {nodes}] = [this.#sums, current];
    const rate = (ways * current.expected) / this.#shares[side];
    const most = bias?.most ?? 2 * nodes.length + FEW;
    const isFew = all.length <= FEW;
    const touched = isFew ? all : sums.nodes.subarray(0, sums.length);
    const ranked = this.#rank(touched, liftOf(current), rate, isFew ? -Infinity : 0, most);
    const best = this.#bestPrefix(side, ranked, bias?.price);
    if (bias || (best && isBetter(best.score, current.score))) return best;
    // Newcomers count on members that the same ranking drops. With the members first, nodes only join or only leave.
    const members = this.#rank(nodes, liftOf(current), rate, -Infinity);
    return this.#bestPrefix(side, Int32Array.from([...members, ...ranked.filter((node) => !this.isIn[node])]));
  }

  /** The nodes whose gain is above `least`, the greatest first. `rate` is the weight expected for a share of 1. */
  #rank(nodes: Int32Array, lift: number, rate: number, least: number, most?: number): Int32Array {
    const [{shares}, {values}, ranking] = [this.stars, this.#sums, this.#ranking];
    const [reward, penalty] = [ln(lift), rate * (lift - 1)];
    for (let i = 0; i < nodes.length; i++) {
      const gain = values[nodes[i]] * reward - shares[nodes[i]] * penalty;
      if (gain > least) ranking.add(nodes[i], gain);
    }
    this.work += RANKING_WORK * ranking.length;
    return ranking.drain(most);
  }

  #bestPrefix(side: number, ranked: Int32Array, price = 1): Choice | null {
    if (ranked.length === 0) return null;
    const {shares, total, sides} = this.stars;
    const {ways, costs} = sides[side];
    const brought = ways > 1 ? this.#broughtBy(side, ranked) : this.#sums.values;
    const rate = this.#shareBeside(side);
    const best = {count: 0, observed: 0, expected: 0, score: -Infinity};
    for (let i = 0, observed = 0, share = 0; i < ranked.length; i++) {
      observed += brought[ways > 1 ? i : ranked[i]];
      share += shares[ranked[i]];
      const expected = rate * power(share, ways);
      const score = total * excess(observed, expected) - price * costs[i + 1];
      if (score <= best.score) continue;
      best.count = i + 1;
      best.observed = observed;
      best.expected = expected;
      best.score = score;
    }
    return {nodes: ranked.slice(0, best.count), observed: best.observed, expected: best.expected, score: best.score};
  }

  /** The weight that each of a mode's nodes adds to those before it. */
  #broughtBy(side: number, ranked: Int32Array): Float64Array {
    const {stars, isIn} = this;
    const brought = new Float64Array(ranked.length);
    this.#flag(side, 0);
    ranked.forEach((node, i) => {
      isIn[node] = 1;
      brought[i] = weightAt(stars, node, isIn);
      this.work += stars.starts[node + 1] - stars.starts[node];
    });
    for (const node of ranked) isIn[node] = 0;
    this.#flag(side, 1);
    return brought;
  }
}

/** The other nodes by their distance from the members, up to a few times as many as those. */
function nearest({starts, width, others}: Stars, members: Members): number[] {
  const found = new Set(members.flatMap((own) => [...own]));
  const {size} = found;
  for (const node of found) {
    if (found.size > 8 * size) break;
    for (let at = width * starts[node]; at < width * starts[node + 1]; at++) found.add(others[at]);
  }
  return [...found].slice(size);
}

/** A selection that holds no more than expected still needs a lift above 1 to rank by. */
function liftOf({observed, expected}: Figures): number {
  return Math.max(observed / expected, 1.001);
}

function better(a: Choice | null, b: Choice | null): Choice | null {
  return !a || (b && b.score > a.score) ? b : a;
}

/** Engines round `**` differently. */
function power(base: number, exponent: number): number {
  let product = base;
  for (let i = 1; i < exponent; i++) product *= base;
  return product;
}
