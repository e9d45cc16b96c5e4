import type {Numbers} from "../base/arrays.js";
import {checkChoice, checkNames, checkOptions, isRecord, withContext} from "../base/errors.js";
import {freeName, quote} from "../base/text.js";
import {type Tuples, tuplesOf} from "../base/tuples.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {weightNames, weightsOf} from "../network/weights.js";
import {type Column, columnOf, narrowed, take} from "../table/column.js";
import {Source} from "../table/source.js";
import {sumsBy} from "../table/sums.js";
import {type Aggregation, tableOf} from "../table/table.js";
import {rebuild} from "./rebuild.js";

/**
 * A way to combine the weights of merged links. Sums are exact, missing weights are skipped, and "count" counts links.
 */
export type Combination = "sum" | "mean" | "min" | "max" | "count";

/** Options of `flatten`. */
export interface FlattenOptions {
  /**
   * One combination for every weight, or the columns to make: each a combination of the weight of that name, or an
   * Arquero aggregate. The default is to sum every weight, and where there is none, to count the links as `w`.
   */
  aggregate?: Combination | {readonly [column: string]: Combination | Aggregation};
}

const COMBINATIONS = ["sum", "mean", "min", "max", "count"] as const;

/**
 * Keeps these ways, in this order, and merges the links that then have the same ends. With all ways, it merges parallel
 * links.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"], w: [3, 1, 2]}, {ways: ["user", "item"]});
 * mw.flatten(net, ["user"]).links.objects().map(({w}) => w); // → [4, 2]
 */
export function flatten(of: NetworkOrCore, ways: readonly string[], options: FlattenOptions = {}): Network {
  checkOptions(options, ["aggregate"]);
  const net = networkOf(of);
  const tuples = tuplesOf(net.linkCount, net.endsOn(checkNames("ways", ways)));
  const columns = new Map(ways.map((way) => [way, take(net.columns.get(way)!, tuples.firsts)]));
  for (const [name, how] of planOf(net, ways, options.aggregate ?? "sum")) {
    if (columns.has(name)) throw new Error(`${quote(name)} is a way, so it cannot be an aggregate too`);
    columns.set(
      name,
      COMBINATIONS.includes(how as Combination)
        ? combine(net, tuples, name, how as Combination)
        : rollUp(net, tuples, name, how)
    );
  }
  return rebuild(net, new Source(columns, tuples.firsts.length), {ways, step: {op: "flatten", ways, ...options}});
}

function planOf(
  net: Network,
  ways: readonly string[],
  aggregate: NonNullable<FlattenOptions["aggregate"]>
): [string, Aggregation][] {
  if (isRecord(aggregate)) return Object.entries(aggregate) as [string, Aggregation][];
  if (checkChoice("aggregate", aggregate, COMBINATIONS) !== "count" && weightNames(net).length > 0)
    return weightNames(net).map((name) => [name, aggregate]);
  return [[freeName("w", (name) => ways.includes(name)), "count"]];
}

function combine(net: Network, {of, firsts: {length}}: Tuples, name: string, how: Combination): Column {
  const weights: Numbers = how === "count" ? new Int32Array(of.length) : weightsOf(net, name, true);
  const counts = new Float64Array(length);
  const values = how === "sum" || how === "mean" ? sumsBy(of, length, weights) : new Float64Array(length);
  for (let link = 0; link < of.length; link++) {
    const tuple = of[link];
    if (Number.isNaN(weights[link])) continue;
    if (how === "min" || how === "max")
      values[tuple] = counts[tuple] === 0 ? weights[link] : Math[how](values[tuple], weights[link]);
    counts[tuple]++;
  }
  return {
    values: narrowed(
      how === "count"
        ? counts
        : values.map((value, tuple) => (counts[tuple] === 0 ? NaN : how === "mean" ? value / counts[tuple] : value))
    )
  };
}

function rollUp(net: Network, {of}: Tuples, name: string, expression: Aggregation): Column {
  if (typeof expression === "string" && /^\w+$/.test(expression)) checkChoice("aggregate", expression, COMBINATIONS);
  const names = net.links.columnNames();
  const grouped = tableOf([
    ...names.map((column) => [column, net.links.column(column)!] as const),
    ["tuple", of]
  ]).groupby(names.length);
  const result = freeName("value", (taken) => grouped.columnIndex(taken) >= 0);
  return withContext(`Arquero could not compute ${name}`, () =>
    columnOf(grouped.rollup({[result]: expression}).array(result))
  );
}
