import {firstWhere} from "../base/arrays.js";
import {checkOptions, checkPositiveInteger} from "../base/errors.js";
import {counted} from "../base/text.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {NodeSet} from "../network/nodes.js";
import {columnOf} from "../table/column.js";
import {checkFree, rebuild, withWarnings} from "./rebuild.js";
import {binNumbers, type Cut, CUT_OPTIONS, cutColumn} from "./cut.js";

/** Give one of `step`, `breaks`, `quantiles` and `interval`. */
export interface BinOptions extends Cut {
  /** For numbers: this many bins, with counts of links that are as equal as ties allow. */
  quantiles?: number;
  /** The new way's name. The default is the interval, or else the column's name and "Bin". */
  name?: string;
}

/**
 * Adds a way whose nodes are the bins of a column, rising. A node's ID is its lower bound, and `to` is its upper one.
 *
 * @example
 * const net = mw.network({user: ["ann", "bob", "cy"], age: [34, 38, 61]}, {ways: ["user"]});
 * mw.bin(net, "age", {step: 10, name: "decade"}).nodes("decade").array("id"); // → [30, 60]
 */
export function bin(of: NetworkOrCore, column: string, options: BinOptions): Network {
  checkOptions(options, ["name", "quantiles", ...CUT_OPTIONS]);
  const net = networkOf(of);
  const {step, breaks, quantiles, interval, name = interval ?? `${column}Bin`} = options;
  if ([step, breaks, quantiles, interval].filter((given) => given !== undefined).length !== 1)
    throw new Error("bin needs one of step, breaks, quantiles and interval");
  const values = cutColumn(
    net,
    column,
    quantiles === undefined ? options : {...options, breaks: equalCounts(net, column, quantiles)}
  );
  checkFree(net, name);

  const [lows, highs]: number[][] = [[], []];
  for (const number of values.numbers.toSorted()) {
    if (Number.isNaN(number) || number * values.factor < highs[highs.length - 1]) continue;
    const [low, high] = values.binOf(number * values.factor);
    if (low === lows.at(-1)) continue;
    lows.push(low);
    highs.push(high);
  }
  const typed = (bound: number): number | Date => (interval ? new Date(bound) : bound);
  const set = new NodeSet(name, lows.map(typed), new Map([["to", columnOf(highs.map(typed))]]));
  // The bounds are readings of the zone's clock already, and must not be moved to it again.
  const declared = interval && net.provenance.zone ? ({kind: "date", unit: 1} as const) : undefined;
  const columns = new Map(net.columns).set(name, {codes: binNumbers(values, lows), labels: set.ids, declared});
  const binned = rebuild(net, columns, {
    ways: [...net.ways, name],
    nodes: new Map([[name, set]]),
    step: {op: "bin", column, ...options}
  });
  const isShort = quantiles !== undefined && lows.length < quantiles && net.linkCount > 0;
  const fewer = `${column} gives ${counted(lows.length, "bin")} and not ${quantiles}, since equal values stay together`;
  return withWarnings(binned, isShort ? [fewer] : values.warnings);
}

/** The breaks at a column's quantiles. Where one falls among equal values, it moves to their nearer end. */
function equalCounts(net: Network, column: string, count: number): number[] {
  checkPositiveInteger("quantiles", count);
  const {numbers, codes} = cutColumn(net, column, {breaks: [-Infinity, Infinity]});
  const all = codes ? Float64Array.from(codes, (code) => numbers[code] ?? NaN) : Float64Array.from(numbers);
  const sorted = all.filter((number) => !Number.isNaN(number)).sort();
  const parts = Math.min(count, sorted.length);
  const lows = new Set([sorted[0] ?? 0]);
  for (let part = 1; part < parts; part++) {
    const wanted = (part * sorted.length) / parts;
    const value = sorted[Math.floor(wanted)];
    const start = firstWhere(0, sorted.length, (at) => sorted[at] >= value);
    const end = firstWhere(0, sorted.length, (at) => sorted[at] > value);
    const takesEnd = end < sorted.length && (start === 0 || end - wanted < wanted - start);
    lows.add(sorted[takesEnd ? end : start]);
  }
  return [...lows, Infinity];
}
