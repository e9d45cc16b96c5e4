import {gather, range} from "../base/arrays.js";
import {type RunOptions, type Tick, ticker} from "../base/progress.js";
import {type Random, randomOf} from "../base/random.js";
import {type Declaration, invoke, type Settled} from "../calls/declaration.js";
import {seedOption} from "../calls/options.js";
import {labelColumnsFor} from "../network/label-columns.js";
import {Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {withStep} from "../network/provenance.js";
import {asFull, type CodedColumn} from "../table/column.js";
import {mix} from "./mix.js";
import {type Plan, planOf, type ShuffleRules} from "./plan.js";
import {stuckWarnings} from "./stuck.js";

/** Options of `shuffle`. */
export interface ShuffleOptions extends ShuffleRules, RunOptions {
  /** A whole number from 0; the default is 1. The same seed gives the same shuffle in every host. */
  seed?: number;
}

/**
 * The network after its links have traded ends at random. Every node keeps its degree, a column of labels moves with
 * its way, and the other columns stay in their rows. Where no link repeats, or none is a loop, or each has its
 * reverse, that stays so.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * mw.decompose(mw.shuffle(net, {seed: 7, strata: ["R"]}));
 */
export function shuffle<Way extends string>(of: NetworkOrCore<Way>, options: ShuffleOptions = {}): Network<Way> {
  return invoke(SHUFFLE, networkOf(of), options);
}

/** @internal */
export const SHUFFLE: Declaration<Settled<ShuffleOptions, "seed">, Network> = {
  name: "shuffle",
  help: "let the links trade ends at random, so that every node keeps its degree",
  options: {
    seed: seedOption("shuffles"),
    strata: {type: "columns", help: "let links trade ends only if they agree on these columns or ways"},
    weight: {type: "weight", help: "let links trade ends only if this weight is about the same (default: w or weight)"},
    directed: {type: "switch", help: "keep the degrees on each way of a mode apart, and tell (a, b) from (b, a)"},
    repeats: {type: "switch", help: "let repeated links and loops arise, though the table has none"}
  },
  run(original, {seed, ...rules}, context) {
    const plan = planOf(original, rules);
    const {net, unmoved} = shuffled(
      plan,
      randomOf(seed),
      ticker(context, () => "shuffling")
    );
    return new Network({
      ...net,
      columns: new Map([...net.columns, ...labelColumnsFor(original, net.ends)]),
      warnings: [...net.warnings, ...stuckWarnings(plan, unmoved)],
      provenance: withStep(net.provenance, {op: "shuffle", seed, ...plan.rules})
    });
  }
};

/** One shuffle. If links must not repeat, `unmoved` is about the share of the network's that it still has, and else 0. */
export function shuffled(plan: Plan, random: Random, tick: Tick): {net: Network; unmoved: number} {
  const isFree = !plan.isSimple && plan.loopless.length === 0;
  const mixed = isFree ? null : mix(plan, random, tick);
  const ends = mixed ? reordered(plan, mixed.ends, random) : permuted(plan, random);
  const {net} = plan;
  const columns = new Map(net.columns);
  byLink(plan, ends).forEach((codes, way) => {
    const name = net.ways[way];
    columns.set(name, {...(columns.get(name) as CodedColumn), codes: asFull(codes), isTidy: false});
  });
  tick(1);
  return {net: new Network({...net, columns}), unmoved: mixed?.unmoved ?? 0};
}

/** Without rules to keep, one permutation of each pool makes every pairing of ends equally likely. */
function permuted({ends: given, starts, poolsOf}: Plan, random: Random): Int32Array[] {
  const ends = given.map((own) => own.slice());
  for (let s = 0; s + 1 < starts.length; s++) {
    for (const ways of poolsOf(s)) {
      if (ways.length === 1) permute(ends[ways[0]], starts[s], starts[s + 1], random);
      else
        permutePooled(
          ways.map((way) => ends[way]),
          starts[s],
          starts[s + 1],
          random
        );
    }
  }
  return ends;
}

/** Deals each stratum's rows to its links at random, and puts each row's pooled ends in a random order. */
function reordered({starts, poolsOf, links}: Plan, ends: readonly Int32Array[], random: Random): Int32Array[] {
  const order = range(links.length);
  for (let s = 0; s + 1 < starts.length; s++) {
    permute(order, starts[s], starts[s + 1], random);
    for (const ways of poolsOf(s)) {
      if (ways.length === 1) continue;
      const columns = ways.map((way) => ends[way]);
      for (let row = starts[s]; row < starts[s + 1]; row++) permutePooled(columns, row, row + 1, random);
    }
  }
  return ends.map((own) => gather(own, order));
}

function permute(values: Int32Array, start: number, stop: number, random: Random): void {
  for (let i = start; i < stop - 1; i++) {
    const j = (i + random() * (stop - i)) | 0;
    const value = values[i];
    values[i] = values[j];
    values[j] = value;
  }
}

function permutePooled(columns: readonly Int32Array[], start: number, stop: number, random: Random): void {
  const size = columns.length;
  for (let row = start, left = size * (stop - start); row < stop; row++) {
    for (let i = 0; i < size && left > 1; i++, left--) {
      const ahead = (i + random() * left) | 0;
      const other = columns[ahead % size];
      const otherRow = row + ((ahead / size) | 0);
      const value = columns[i][row];
      columns[i][row] = other[otherRow];
      other[otherRow] = value;
    }
  }
}

/** From the ends of the plan's rows to those of the network's links. */
function byLink({net, links, starts, symmetry}: Plan, ends: Int32Array[]): Int32Array[] {
  if (!symmetry && starts.length <= 2) return ends;
  const columns = ends.map((own) => scatter(own, links, new Int32Array(net.linkCount)));
  if (!symmetry) return columns;
  const [a, b] = symmetry.ways;
  symmetry.reverses.forEach((reverse, row) => {
    if (reverse < 0) columns[b][links[row]] = ends[a][row];
    else
      for (let way = 0; way < ends.length; way++)
        columns[way][reverse] = ends[way === a ? b : way === b ? a : way][row];
  });
  return columns;
}

function scatter(values: Int32Array, places: Int32Array, into: Int32Array): Int32Array {
  for (let i = 0; i < values.length; i++) into[places[i]] = values[i];
  return into;
}
