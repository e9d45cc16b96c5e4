// A selection that improves one side at a time, after Neill's subset scan. With the other sides fixed, a node adds to the
// evidence about as much as its weight exceeds a certain multiple of what is expected of it. So the nodes are ranked by
// that gain, and the best members are a start of the ranking. The nodes of a mode also bring each other links: there the
// ranking is a guess, and each of its starts is weighed by reading the stars.

import {concat} from "../base/arrays.js";
import {type Cells, isWhole, type Members} from "./cells.js";
import type {Expectation, Figures, Prefixes} from "./expectation.js";
import {Ranking} from "./ranking.js";
import {keepInside, listStars, NodeSums, sumInMode, weightAt} from "./sums.js";
import {FEW_NODES, MOST_SWEEPS, RANKING_WORK, TURN_WORK} from "./tuning.js";

export interface Scored extends Figures {
  /** The cost of naming the members, and the evidence less that. */
  readonly cost: number;
  readonly score: number;
  /** What the search maximises: the score, with any preference for brevity; or -Infinity if it cannot be a block. */
  readonly merit: number;
}

/** How a turn departs from the true merit, so that a start can grow. It then takes selections that are not notable too. */
export interface Bias {
  /** The factor on the cost of naming members. */
  readonly price: number;
  /** The most members to take. */
  readonly most?: number;
}

/** Members for the side in focus, and the figures with the other sides' members. */
interface Choice extends Scored {
  readonly nodes: Int32Array;
}

export class Climber {
  readonly cells: Cells;
  readonly isIn: Uint8Array;
  #work = 0;
  readonly #members: Int32Array[];
  /** By side, the number of its members' cells. */
  readonly #degrees: number[];
  readonly #sums: NodeSums;
  readonly #ranking: Ranking;
  readonly #prefixes: Prefixes;
  readonly #list: Int32Array;
  /** The cells that lie inside on all sides but one. They serve until another side changes. */
  #near: {side: number; cells: Int32Array} | null = null;
  /** The side in focus, the nodes that are worth ranking, and what the other sides add to the merit. */
  #side = 0;
  #touched: Int32Array = new Int32Array();
  #beside = {cost: 0, brevity: 1, ways: 0};

  /** It starts with all nodes selected. `onTurn` may throw, to cancel. */
  constructor(
    readonly expectation: Expectation,
    private readonly onTurn: () => void
  ) {
    const {sides, size, count} = (this.cells = expectation.cells);
    const longest = 1 + Math.max(...sides.map(({all}) => all.length));
    const [observed, expected, share] = [0, 1, 2].map(() => new Float64Array(longest));
    this.isIn = new Uint8Array(size);
    this.#members = sides.map(() => new Int32Array());
    this.#degrees = sides.map(() => 0);
    this.#sums = new NodeSums(size);
    this.#ranking = new Ranking(longest);
    this.#prefixes = {observed, expected, share};
    this.#list = new Int32Array(count + 1);
    this.load(sides.map(({all}) => all));
  }

  /** All the work so far, in cells read. */
  get work(): number {
    return this.#work + this.expectation.work;
  }

  get members(): Members {
    return [...this.#members];
  }

  /** Counts work that was done for this climber elsewhere. */
  charge(work: number): void {
    this.#work += work;
  }

  load(members: Members): this {
    members.forEach((nodes, side) => this.select(side, nodes));
    return this;
  }

  select(side: number, nodes: Int32Array): void {
    if (nodes === this.#members[side]) return;
    const {starts, sides, count} = this.cells;
    const isAll = isWhole(nodes, sides[side]);
    this.#flag(side, 0);
    this.#members[side] = isAll ? sides[side].all : nodes;
    this.#flag(side, 1);
    this.#degrees[side] = isAll ? count : nodes.reduce((sum, node) => sum + starts[node + 1] - starts[node], 0);
    this.#work += isAll ? nodes.length / 32 : nodes.length;
    this.expectation.select(side, this.#members[side]);
    if (this.#near?.side !== side) this.#near = null;
  }

  /** The cells that lie inside. The list lasts until the next call. */
  inside(): Int32Array {
    return this.#cellsNear(-1);
  }

  measure(): Scored {
    // With the side of the largest stars in focus, the cells are found from smaller ones.
    const degrees = this.#degrees.map((own, side) => (this.#narrows(side) ? own : -1));
    return this.#focus(degrees.indexOf(Math.max(...degrees)));
  }

  /** Gives a side its best members. Without a bias, the merit never falls. */
  turn(side: number, bias?: Bias): Scored {
    this.onTurn();
    const {ways, order} = this.cells.sides[side];
    const current = this.#focus(side);
    const next = order ? this.#bestRange(current, bias) : this.#bestSubset(current, bias);
    // Newcomers to a mode may owe their gain to members that the ranking drops. So it is also tried with those kept.
    const best = ways > 1 && !order && !bias && !(next.merit > current.merit) ? this.#bestBeside(current) : next;
    if (!(best.merit > (bias ? -Infinity : current.merit + 1e-9 * Math.abs(current.score)))) return current;
    this.select(side, best.nodes);
    return best;
  }

  /**
   * Takes turns from a side on, until none improves the merit or the work passes `limit`. Sums that are added in another
   * order round otherwise, so a turn counts only if it beats every merit of this climb, and the turns are limited too.
   */
  climb(side: number, limit = Infinity): Scored & {isPeak: boolean} {
    const {sides} = this.cells;
    for (let turn = 1, settled = 0, highest = -Infinity; ; turn++, side = (side + 1) % sides.length) {
      const before = this.#members[side];
      const reached = this.turn(side);
      const hasGained = before !== this.#members[side] && reached.merit > highest;
      highest = Math.max(highest, reached.merit);
      // A plain side is at its best after its turn, but a mode may improve again.
      settled = hasGained ? Number(sides[side].ways === 1) : settled + 1;
      const isPeak = settled === sides.length || turn === MOST_SWEEPS * sides.length;
      if (isPeak || this.work >= limit) return {...reached, isPeak};
    }
  }

  /** For each node of a side that holds anything with the other members, how much, and how much is expected. */
  standing(side: number, visit: (node: number, observed: number, expected: number) => void): void {
    this.#focus(side);
    for (const node of this.#touched) visit(node, this.#sums.values[node], this.expectation.expectedAt(node));
  }

  #narrows(side: number): boolean {
    return this.#members[side] !== this.cells.sides[side].all;
  }

  #flag(side: number, flag: 0 | 1): void {
    const {first, all} = this.cells.sides[side];
    const nodes = this.#members[side];
    if (nodes === all) this.isIn.fill(flag, first, first + all.length);
    else for (let i = 0; i < nodes.length; i++) this.isIn[nodes[i]] = flag;
  }

  /** The cells that lie inside on all sides but one. For a mode, it may leave out those that have no member there. */
  #cellsNear(except: number): Int32Array {
    const {cells, isIn} = this;
    const near = this.#near;
    if (near?.side === except) return near.cells;
    const canReuse = near && (except < 0 || !this.#narrows(except));
    let checked = canReuse ? [near.side] : [...cells.sides.keys()];
    checked = checked.filter(
      (side) => side >= 0 && this.#narrows(side) && (side !== except || cells.sides[side].ways > 1)
    );
    checked.sort((a, b) => this.#degrees[a] - this.#degrees[b]);
    const from = canReuse ? undefined : checked[0];
    let list = canReuse ? near.cells : this.#list.subarray(0, cells.count);
    if (from !== undefined) list = listStars(cells, cells.sides[from], this.#members[from], isIn, this.#list);
    else if (!canReuse) for (let cell = 0; cell < list.length; cell++) list[cell] = cell;
    this.#work += canReuse ? 0 : list.length / 2;
    for (const side of checked) {
      const {column, ways} = cells.sides[side];
      if (side === except || (side === from && ways === 1)) continue;
      for (let way = 0; way < ways; way++) {
        this.#work += list.length / 2;
        list = keepInside(cells, list, column + way, isIn);
      }
    }
    this.#near = from === except ? null : {side: except, cells: list};
    return list;
  }

  /** Sums the weight that each node of a side has with the members, and gives the selection's figures. */
  #focus(side: number): Choice {
    const {cells, expectation, isIn} = this;
    const [own, sums, near] = [cells.sides[side], this.#sums, this.#cellsNear(side)];
    sums.clear();
    if (own.ways === 1) sums.addCells(cells, near, own.column, expectation.weights);
    const observed = own.ways === 1 ? sums.total(isIn) : sumInMode(cells, own, near, expectation.weights, isIn, sums);
    this.#work += TURN_WORK + own.ways * near.length + sums.length;
    this.#side = side;
    this.#touched = (expectation.focus(side, near) ?? sums).touched;
    this.#beside = {cost: 0, brevity: 1, ways: 0};
    this.#members.forEach((nodes, other) => {
      if (other === side || !this.#narrows(other)) return;
      this.#beside.cost += cells.sides[other].costs[nodes.length];
      this.#beside.brevity *= expectation.brevity?.(other, nodes, nodes.length) ?? 1;
      this.#beside.ways += cells.sides[other].ways;
    });
    return this.#choice(this.#members[side], expectation.figures(observed, isIn));
  }

  #choice(nodes: Int32Array, figures: Figures, bias?: Bias): Choice {
    const score = this.#score(nodes.length, figures, bias);
    const cost = this.#beside.cost + this.cells.sides[this.#side].costs[nodes.length];
    const {observed, expected, share} = figures;
    return {
      observed,
      expected,
      share,
      nodes,
      cost,
      score,
      merit: this.#merit(nodes, nodes.length, figures, score, bias)
    };
  }

  #score(count: number, figures: Figures, bias?: Bias): number {
    const cost = this.#beside.cost + this.cells.sides[this.#side].costs[count];
    return this.expectation.evidence(figures) - (bias?.price ?? 1) * cost;
  }

  #merit(nodes: Int32Array, count: number, figures: Figures, score: number, bias?: Bias): number {
    const {expectation} = this;
    const {all, ways} = this.cells.sides[this.#side];
    const narrows = count < all.length;
    if (this.#beside.ways + (narrows ? ways : 0) < expectation.leastWays) return -Infinity;
    if (bias) return score;
    if (!expectation.isNotable(figures)) return -Infinity;
    const brevity = narrows ? (expectation.brevity?.(this.#side, nodes, count) ?? 1) : 1;
    return score > 0 ? score * this.#beside.brevity * brevity : score;
  }

  #bestSubset(current: Choice, bias?: Bias): Choice {
    const {all, ways} = this.cells.sides[this.#side];
    const isFew = all.length <= FEW_NODES;
    // Weighing the nodes of a mode means reading their stars, so a mode grows by steps.
    const most = bias?.most ?? (ways > 1 ? 2 * current.nodes.length + FEW_NODES : Infinity);
    const bestAt = (figures: Figures, ofAll: boolean): Choice =>
      this.#bestPrefix(this.#rank(ofAll ? all : this.#touched, figures, ofAll ? -Infinity : 0, most), current, bias);
    let best = bestAt(current, isFew);
    if (ways > 1) return best;
    // Past half of a side, each further member makes the naming cheaper, so even one that loses evidence may pay.
    const isBroad = !bias && best.score > 0 && 3 * best.nodes.length > all.length;
    // The ranking went by the old members. The new ones may rank the nodes otherwise.
    if (best.merit > current.merit || isBroad) best = better(best, bestAt(best, isFew || isBroad));
    return better(best, this.#whole(bias));
  }

  #bestBeside(current: Choice): Choice {
    const newcomers = this.#touched.filter((node) => !this.isIn[node]);
    const ranked = [this.#rank(current.nodes, current, -Infinity), this.#rank(newcomers, current, 0)];
    return this.#bestPrefix(concat(ranked), current);
  }

  /** Tries the ranges that start or stop where the order does, or where the range of the highest gain does. */
  #bestRange(current: Choice, bias?: Bias): Choice {
    const {all, first, ways} = this.cells.sides[this.#side];
    const order = this.cells.sides[this.#side].order!;
    const gainOf = this.#gains(current);
    let [left, right, highest] = [0, 0, -Infinity];
    for (let i = 0, from = 0, sum = 0; i < order.length; i++) {
      if (sum <= 0) [from, sum] = [i, 0];
      sum += gainOf(order[i]);
      if (sum > highest) [left, right, highest] = [from, i, sum];
    }
    const rising = (from: number): Choice => this.#bestPrefix(order.subarray(from), current, bias);
    const falling = (to: number): Choice => this.#bestPrefix(order.subarray(0, to + 1).toReversed(), current, bias);
    const starts = order.length <= FEW_NODES ? [...order.keys()] : [0, left];
    const missing = this.#bestPrefix(all.subarray(order.length), current, bias);
    let best = [...starts.map(rising), falling(right), falling(order.length - 1), missing].reduce(better);
    // One end is moved while the other stays.
    const [near, far] = [best.nodes[0] - first, best.nodes.at(-1)! - first];
    if (far < order.length) best = better(best, near <= far ? falling(far) : rising(far));
    return ways > 1 ? best : better(best, this.#whole(bias));
  }

  #whole(bias?: Bias): Choice {
    return this.#choice(this.cells.sides[this.#side].all, this.expectation.figures(this.#sums.total()), bias);
  }

  #gains(figures: Figures): (node: number) => number {
    const {expectation} = this;
    const [{values}, lift] = [this.#sums, expectation.breakEven(figures)];
    return (node) => expectation.direction * (values[node] - lift * expectation.expectedAt(node));
  }

  /** The nodes whose gain is above `least`, the greatest first. */
  #rank(nodes: Int32Array, figures: Figures, least: number, most?: number): Int32Array {
    const gainOf = this.#gains(figures);
    for (let i = 0; i < nodes.length; i++) {
      const gain = gainOf(nodes[i]);
      if (gain > least) this.#ranking.add(nodes[i], gain);
    }
    this.#work += nodes.length + RANKING_WORK * this.#ranking.length;
    return this.#ranking.drain(most);
  }

  /** The best start of a list of nodes. The merit changes slowly along a long list, so that is first tried in strides. */
  #bestPrefix(nodes: Int32Array, current: Choice, bias?: Bias): Choice {
    const {observed, expected, share} = this.#prefixes;
    this.#weigh(nodes);
    this.expectation.accumulate(nodes, this.#prefixes);
    const figuresAt = (count: number): Figures => ({
      observed: observed[count],
      expected: expected[count],
      share: share[count]
    });
    let [best, highest] = [0, -Infinity];
    const attempt = (count: number): void => {
      if (count < 1 || count > nodes.length) return;
      const figures = figuresAt(count);
      const merit = this.#merit(nodes, count, figures, this.#score(count, figures, bias), bias);
      this.#work += RANKING_WORK * 2;
      if (merit > highest) [best, highest] = [count, merit];
    };
    for (let count = 1; count < nodes.length; count += 1 + (count >> 4)) attempt(count);
    attempt(nodes.length);
    for (let stride = best >> 4; stride > 0; stride >>= 1) [best - stride, best + stride].forEach(attempt);
    return best > 0 ? this.#choice(nodes.slice(0, best), figuresAt(best), bias) : {...current, merit: -Infinity};
  }

  /** Fills in the weight of each start of a list of nodes. */
  #weigh(nodes: Int32Array): void {
    const {cells, isIn} = this;
    const [{observed}, {values}] = [this.#prefixes, this.#sums];
    this.#work += nodes.length;
    if (cells.sides[this.#side].ways === 1) {
      for (let i = 0; i < nodes.length; i++) observed[i + 1] = observed[i] + values[nodes[i]];
      return;
    }
    this.#flag(this.#side, 0);
    for (let i = 0; i < nodes.length; i++) {
      isIn[nodes[i]] = 1;
      observed[i + 1] = observed[i] + weightAt(cells, nodes[i], this.expectation.weights, isIn);
      this.#work += cells.starts[nodes[i] + 1] - cells.starts[nodes[i]];
    }
    for (let i = 0; i < nodes.length; i++) isIn[nodes[i]] = 0;
    this.#flag(this.#side, 1);
  }
}

function better(a: Choice, b: Choice): Choice {
  return b.merit > a.merit ? b : a;
}
