// A network as `surprising` sees it: its cells, and how many observations each is worth.

import {gather, range} from "../base/arrays.js";
import {tuplesOf, unordered} from "../base/tuples.js";
import {type Margins, marginsOf, unitOf} from "../network/margins.js";
import type {Network} from "../network/network.js";
import {strataNamed} from "../network/strata.js";
import {type Cells, cellsOf} from "../scan/cells.js";
import {orderedSets, sidesOf} from "../scan/sides.js";
import {BUNCHED, FULLEST_FILL, HUGE_WEIGHT, SHARED_CELLS} from "../scan/tuning.js";
import {searchedSets} from "../search/densest.js";
import {ln} from "../search/score.js";
import {addUp, sumAt} from "../table/sums.js";
import {type Bunching, bunchingOf} from "./bunching.js";
import {type Discount, discountOf} from "./discount.js";

/** The options that decide what counts as evidence. */
export interface Setting {
  readonly ways?: readonly string[];
  readonly weight?: string | null;
  readonly strata?: readonly string[];
  readonly ordered?: readonly string[];
  readonly unit?: number;
  /** Whether each link is a burst, whose weight is to be taken as it is. */
  readonly inBursts?: boolean;
}

export class Observations {
  readonly margins: Margins;
  /** The node sets that are searched. */
  readonly sets: readonly number[];
  /** The links that count, and the cell of each. */
  readonly links: Int32Array;
  readonly cellOf: Int32Array;
  readonly cells: Cells;
  /** Each cell's share of the weight; the same once huge weights are damped; and its worth in observations. */
  readonly shares: Float64Array;
  readonly tempered: Float64Array;
  worth: Float64Array;
  discount?: Discount;
  /** It is there if large cells were damped, though they may be real. */
  readonly large?: Bunching["large"];
  /** Whether they were taken for real since they are tallies. */
  hasTallies = false;
  /** If links come in bursts, the thin cells, most of which hold one. */
  readonly bursts: Int32Array | null;

  constructor(net: Network, {ways, weight, strata, ordered = [], unit, inBursts}: Setting, onStep: () => void) {
    const {values} = (this.margins = marginsOf(net, weight));
    const sets = (this.sets = searchedSets(net, ways).sort((a, b) => a - b));
    const {of, count} = strataNamed(net, strata);
    const positive = range(net.linkCount).filter((link) => values[link] > 0);
    const links = (this.links = withoutReverses(this.margins, sets, of, positive));
    const total = links.length < positive.length ? sumAt(values, links) : this.margins.total;
    // The least share keeps products of shares above 0.
    const shares = new Float64Array(gather(values, links)).map((value) => Math.max(value / total, 1e-30));
    const sides = sidesOf(net, sets, orderedSets(net, sets, ordered), links);
    const {cells, cellOf, totals} = cellsOf(sides, {of: gather(of, links), count}, shares, onStep);
    [this.cells, this.cellOf, this.shares] = [cells, cellOf, totals];

    const areShared = links.length >= SHARED_CELLS * cells.count;
    const weights = unit === undefined && !inBursts && areShared ? tempered(shares) : shares;
    this.tempered = weights === shares ? totals : addUp(cellOf, weights, new Float64Array(cells.count));
    const isFull = areShared && fillOf(cells) > FULLEST_FILL;
    const bunching = unit === undefined && !isFull ? bunchingOf(cells, this.tempered, onStep) : null;
    const ofLinks = unitOf(weights);
    const one = bunching?.unit ?? (unit === undefined ? ofLinks : unit / total);
    this.worth = (bunching?.values ?? this.tempered).map((value) => value / one);
    this.large = bunching?.large && {...bunching.large, unit: Math.max(bunching.large.unit, areShared ? ofLinks : 0)};
    this.bursts = bunching && (bunching.large || bunching.unit > BUNCHED * ofLinks) ? bunching.thin : null;
    if (bunching?.areUneven) this.discount = discountOf(gather(this.worth, bunching.thin));
  }

  takeLargeForReal({hasTallies = false} = {}): void {
    this.worth = this.tempered.map((value) => value / this.large!.unit);
    [this.discount, this.hasTallies] = [undefined, hasTallies];
  }
}

/** The share of all possible cells that have a link. */
export function fillOf({sides, count, strataCount}: Cells): number {
  return sides.reduce((share, {all, ways}) => share / all.length ** ways, count / strataCount);
}

/**
 * Where cells have several links, the weights are amounts rather than counts that were summed beforehand. If some are
 * huge, each is damped by a logarithm, since one link is one observation however heavy it is.
 */
function tempered(weights: Float64Array): Float64Array {
  const sorted = weights.toSorted();
  const typical = sorted[sorted.length >> 1];
  return sorted.at(-1)! > HUGE_WEIGHT * typical ? weights.map((own) => typical * ln(1 + own / typical)) : weights;
}

/** An undirected graph may be written with both directions of each edge. Then one of them is left out. */
function withoutReverses(
  {net, values}: Margins,
  sets: readonly number[],
  strata: Int32Array,
  links: Int32Array
): Int32Array {
  const waysOf = sets.map((set) => net.axis(net.sets[set].name).ways);
  return waysOf.reduce((kept, ways) => {
    if (ways.length !== 2) return kept;
    const [from, to] = ways.map((way) => net.ends[way]);
    const signed = new Float64Array(kept).map((link) => Math.sign(from[link] - to[link]) * values[link]);
    const isEven = (balance: number, size: number): boolean => Math.abs(balance) <= 1e-9 * size;
    const sizes = signed.map(Math.abs);
    if (
      !isEven(
        signed.reduce((sum, own) => sum + own, 0),
        sizes.reduce((sum, own) => sum + own, 0)
      )
    )
      return kept;
    const ends = unordered(net.ends, [ways]);
    const {of, firsts} = tuplesOf(
      kept.length,
      [strata, ...waysOf.flat().map((way) => ends[way])].map((own) => gather(own, kept))
    );
    const [balances, totals] = [signed, sizes].map((own) => addUp(of, own, new Float64Array(firsts.length)));
    return balances.every((balance, cell) => isEven(balance, totals[cell]))
      ? kept.filter((link) => from[link] <= to[link])
      : kept;
  }, links);
}
