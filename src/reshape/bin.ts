import {checkOptions} from "../base/errors.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {NodeSet} from "../network/nodes.js";
import {columnOf} from "../table/column.js";
import {checkFree, rebuild} from "./rebuild.js";
import {binNumbers, type Cut, CUT_OPTIONS, cutColumn} from "./cut.js";

/** Give one of `step`, `breaks` and `interval`. */
export interface BinOptions extends Cut {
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
  checkOptions(options, ["name", ...CUT_OPTIONS]);
  const net = networkOf(of);
  const {step, breaks, interval, name = interval ?? `${column}Bin`} = options;
  if ([step, breaks, interval].filter((given) => given !== undefined).length !== 1)
    throw new Error("bin needs one of step, breaks and interval");
  const values = cutColumn(net, column, options);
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
  const columns = new Map(net.columns).set(name, {codes: binNumbers(values, lows), labels: set.ids});
  return rebuild(net, columns, {
    ways: [...net.ways, name],
    nodes: new Map([[name, set]]),
    step: {op: "bin", column, ...options}
  });
}
