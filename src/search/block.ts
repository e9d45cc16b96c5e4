import type {ColumnTable} from "arquero";
import {countOf, flagged, gather, type Numbers} from "../base/arrays.js";
import {quotient} from "../base/decimals.js";
import type {Call} from "../calls/call.js";
import {type Lift, liftOf} from "../cores/lift.js";
import {Subnetwork} from "../cores/subnetwork.js";
import type {Known} from "../network/known.js";
import {type Margins, marginsOf} from "../network/margins.js";
import type {Network} from "../network/network.js";
import type {Step} from "../network/provenance.js";
import {type Flags, touchedBy} from "../network/selection.js";
import {type Strata, strataNamed} from "../network/strata.js";
import {sumAt, sumsBy} from "../table/sums.js";
import {blockText, type Detail, type Standing} from "./block-summary.js";
import {evidenceOf} from "./evidence.js";
import {ln, namingCosts} from "./score.js";

/** @internal How a block was found. */
export interface Origin {
  readonly weight: string | null;
  /** The node sets that were searched. */
  readonly sets: readonly number[];
  readonly earlier: readonly Block[];
  /** The members, where they are not just the ends of the links. */
  readonly flags?: Flags;
  /** That of the search. */
  readonly call: Call;
  /** What is summed for each link, if that is no weight. */
  readonly values?: Numbers;
  /** Its score, if the search has one of its own. */
  readonly score?: number;
}

/** @internal A block as plain data. With its network, its weight and the earlier blocks, it can be made again. */
export interface PlainBlock extends Pick<Origin, "flags" | "call" | "score"> {
  readonly links: Int32Array;
}

/** @internal */
export function plainBlock({linkNumbers, flags, call, score}: Block): PlainBlock {
  return {links: linkNumbers, flags, call, score};
}

/** One of the densest or most surprising blocks of a network. It never changes. */
export class Block<Way extends string = string> extends Subnetwork<Way> {
  /** The sum of its links' weights, or their number if there is no weight. */
  readonly weight: number;
  /** Its weight, divided by its number of nodes on the ways that were searched. */
  readonly density: number;
  /** @internal */ readonly linkNumbers: Int32Array;
  /** @internal */ readonly flags: readonly Uint8Array[];
  /** @internal */ override readonly excluded: readonly Flags[];
  /** @internal */ readonly weightName: string | null;
  /** @internal The node sets that were searched. */ readonly sets: readonly number[];
  /** @internal */ readonly margins: Margins;
  /** @internal */ readonly step: Step;
  /** @internal That of the search which found it. */ readonly call: Call;
  /** @internal Its number in that search, from 1. */ readonly rank: number;
  readonly #values?: Numbers;
  #strata?: Strata;
  #comparison?: Lift;
  #score?: number;

  /** @internal */
  constructor(net: Network, links: Int32Array, {sets, weight, earlier, flags = [], call, values, score}: Origin) {
    super(net, links.length);
    this.linkNumbers = links;
    this.flags = net.sets.map(({name}, set) => flags[set] ?? touchedBy(net, net.axis(name), links));
    this.excluded = earlier.map((block) => block.flags.map((own, set) => (sets.includes(set) ? own : null)));
    this.margins = marginsOf(net, weight);
    this.#values = values;
    this.weight = weight === null && !values ? links.length : sumAt(this.values, links);
    this.density = quotient(
      this.weight,
      sets.reduce((count, set) => count + countOf(this.flags[set]), 0)
    );
    this.weightName = weight;
    this.sets = sets;
    this.call = call;
    this.rank = earlier.length + 1;
    this.#score = score;
    const ways = sets.map((set) => net.sets[set].name);
    // The trace says which ways and weight were used, also where the call left them to their defaults.
    const used = {op: call.name, ways, weight};
    this.step = {...used, ...call.options, ...used, count: undefined, block: this.rank};
    if (new.target === Block) Object.freeze(this);
  }

  /** The weight that it would have if the ends of links were drawn independently within each stratum, on the searched ways. */
  get expected(): number {
    return this.comparison.expected;
  }

  /** Its weight, divided by the expected weight. At 1 or below, its members' sizes explain it. */
  get lift(): number {
    return this.comparison.lift;
  }

  /** The evidence that it holds more than expected, less the cost of naming its members. Chance rarely gives over 3. */
  get score(): number {
    return (this.#score ??= this.#plainScore());
  }

  /**
   * The members of a way or mode, the most telling first: `id`, the `weight` that each has in the block, the weight
   * `expected` there, their ratio `lift`, and then the attributes.
   */
  nodes<Name extends string>(way: Known<Way, Name>): ColumnTable {
    const {set} = this.parent.axis(way);
    const {nodes, weight, expected} = this.standing(set);
    return this.parent.sets[set].table(
      {weight, expected, lift: weight.map((own, node) => own / expected[node])},
      nodes
    );
  }

  /** Its weight beside the expected one, and its most telling members on the ways that it narrows. */
  override toString(): string {
    return this.summary(6, "alone");
  }

  /** @internal Names up to `top` members of each way. */
  summary(top: number, detail: Detail = "list"): string {
    return blockText(this, top, detail);
  }

  /** @internal */
  get comparison(): Lift {
    return (this.#comparison ??= {...liftOf(this.margins, this.sets, this, this.strata), strata: this.strataNames});
  }

  /** @internal Whether another result is a block of the same search, or of one that differs only in `count`. */
  isFoundWith(other: unknown): boolean {
    const searchOf = ({step}: Block): string => JSON.stringify({...step, block: undefined});
    return other instanceof Block && other.parent === this.parent && searchOf(other) === searchOf(this);
  }

  /** @internal Whether it leaves out any weight by its choice on a node set. */
  narrows(set: number): boolean {
    const flags = this.flags[set];
    return this.sets.includes(set) && this.margins.shares(set).some((share, node) => share > 0 && !flags[node]);
  }

  /** @internal A member is the more telling, the more it adds to the score. */
  standing(set: number): Standing {
    const {parent, margins, linkNumbers, lift} = this;
    const [ways, nodes] = [margins.waysOf([set]), flagged(this.flags[set])];
    const values = gather(this.values, linkNumbers);
    const weight = ways
      .map((way) => sumsBy(gather(parent.ends[way], linkNumbers), parent.sets[set].size, values))
      .reduce((sums, own) => sums.map((sum, node) => sum + own[node]));
    const expected = this.expectedByNode(set);
    // This factor tends to 1 as the lift does.
    const factor = lift > 1 ? (lift - 1) / ln(lift) : 1;
    const gain = (node: number): number => weight[node] - factor * expected[node];
    const sign = lift < 1 && this.call.options.lower ? -1 : 1;
    return {nodes: nodes.sort((a, b) => sign * (gain(b) - gain(a)) || a - b), weight, expected};
  }

  /** @internal For every node of a set, what is expected of it among the links whose other ends are members. */
  expectedByNode(set: number): Float64Array {
    return this.margins.expectedByNode(this.sets, this.flags, set, this.strata);
  }

  /** @internal What is summed for each link of the network. */
  get values(): Numbers {
    return this.#values ?? this.margins.values;
  }

  /** @internal The columns that the search allowed for. */
  get strataNames(): readonly string[] {
    return (this.call.options.strata as readonly string[] | undefined) ?? [];
  }

  /** @internal */
  get strata(): Strata | undefined {
    return this.strataNames.length > 0 ? (this.#strata ??= strataNamed(this.parent, this.strataNames)) : undefined;
  }

  /** The score of a densest block, which counts each link as an independent observation of its weight. */
  #plainScore(): number {
    const {margins, flags} = this;
    const narrowed = this.sets.filter((set) => this.narrows(set));
    const shares = narrowed.flatMap((set) =>
      margins.waysOf([set]).map(() => margins.shareOf(set, flagged(flags[set])))
    );
    const evidence = evidenceOf(this.weight / margins.total, this.expected / margins.total, shares);
    return narrowed.reduce(
      (score, set) => {
        const size = margins.shares(set).reduce((count, share) => count + Number(share > 0), 0);
        const members = Math.min(size, countOf(flags[set]));
        return score - namingCosts(size, members)[members];
      },
      evidence * (margins.total / margins.unit)
    );
  }
}

export function isBlockList(value: unknown): value is readonly Block[] {
  return Array.isArray(value) && value.every((item) => item instanceof Block);
}
