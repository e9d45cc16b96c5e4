import type {ColumnTable} from "arquero";
import {gather, range, total} from "../base/arrays.js";
import {checkOptions, inContext} from "../base/errors.js";
import {freeName, quote} from "../base/text.js";
import type {Network} from "../network/network.js";
import {cell} from "../table/column.js";
import {type Aggregation, tableOf} from "../table/table.js";
import type {CustomOptions} from "./custom.js";
import {byWeights, describer, type Measure, Property, type Stars} from "./property.js";
import {simpleAggregate} from "./simple-aggregate.js";
import {RecomputedTally} from "./tallies/recomputed.js";

/** Options of `aggregate`. */
export interface AggregateOptions extends CustomOptions {
  /** Values for the expression's second argument, as in Arquero's `params`. */
  params?: Record<string, unknown>;
}

/**
 * A property of your own, as an Arquero aggregate such as `op.distinct("tag")` or `(d) => op.sum(d.w * d.w)`. It must
 * be monotonic, that is, never larger for a smaller star. A result of null counts as 0.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"], w: [3, 1, 2]}, {ways: ["user", "item"]});
 * mw.values(net, {way: "user", property: mw.aggregate("op.sum(d.w * d.w)")}).array("value"); // → [10, 4]
 */
export function aggregate(expression: Aggregation, options: AggregateOptions = {}): Property {
  if (!expression) throw new Error(`aggregate needs an Arquero aggregate, not ${quote(expression)}`);
  checkOptions(options, ["label", "params"]);
  const {label = "aggregate", params = {}} = options;
  return new Property(label, {name: "user"}, (context) => {
    const {net} = context;
    const recomputed: Measure = (stars) => {
      const evaluate = (groups: Int32Array[]): unknown[] => {
        const grouped = byStar(net, stars, groups).params(params) as ColumnTable;
        const name = freeName("value", (taken) => grouped.columnIndex(taken) >= 0);
        try {
          return Array.from(grouped.rollup({[name]: expression}).array(name), (value) => value ?? 0);
        } catch (error) {
          throw inContext(`Arquero could not compute ${label}`, error);
        }
      };
      return new RecomputedTally(stars, {
        evaluate,
        compare: byWeights(context, stars),
        describe: describer(label, context, stars),
        monotonic: context.monotonic
      });
    };
    return (
      simpleAggregate(tableOf(columnsAt(net, range(net.linkCount))).params(params) as ColumnTable, expression) ??
      recomputed
    );
  });
}

/** Some links' columns for Arquero. Only the cells that an expression reads are fetched. */
function columnsAt(net: Network, rows: Int32Array): [string, {length: number; at(i: number): unknown}][] {
  return [...net.columns].map(([name, column]) => [name, {length: rows.length, at: (i) => cell(column, rows[i])}]);
}

/** The links of these stars, grouped by star. */
function byStar(net: Network, {part}: Stars, groups: Int32Array[]): ColumnTable {
  const length = total(groups, (star) => star.length);
  const [keys, links] = [new Int32Array(length), new Int32Array(length)];
  const firsts: number[] = [];
  let next = 0;
  groups.forEach((star, key) => {
    firsts.push(next);
    keys.fill(key, next, next + star.length);
    links.set(star, next);
    next += star.length;
  });
  // Arquero's groupby would hash each key, though they are numbers from 0 already.
  const grouping = {names: [], get: [], rows: firsts, size: groups.length, keys: new Uint32Array(keys.buffer)};
  return tableOf(columnsAt(net, part.links ? gather(part.links, links) : links)).create({groups: grouping});
}
