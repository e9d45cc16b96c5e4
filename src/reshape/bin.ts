import {bisectRight, utcDay, utcHour, utcMonday, utcMonth, utcYear} from "d3";
import {gather} from "../base/arrays.js";
import {checkChoice, checkNumber, checkOptions, unknown} from "../base/errors.js";
import {quote} from "../base/text.js";
import {timeReader} from "../base/times.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {NodeSet} from "../network/nodes.js";
import {lookUp} from "../network/weights.js";
import {columnOf, encode} from "../table/column.js";
import {checkFree, rebuild, withColumns} from "./rebuild.js";

/** Give one of `step`, `breaks` and `interval`. */
export interface BinOptions {
  /** The new way's name. The default is the interval, or else the column's name and "Bin". */
  name?: string;
  /** For numbers: bins of this width, from 0. */
  step?: number;
  /** For numbers: the rising bounds of the bins. A value outside them is an error. */
  breaks?: readonly number[];
  /** For dates, ISO 8601 text or Unix times, in UTC. Weeks start on Monday. */
  interval?: "hour" | "day" | "week" | "month" | "quarter" | "year";
  /** What Unix times count. The default is to tell by their size, where that leaves no doubt. */
  unit?: "seconds" | "milliseconds";
}

/** Finds the bounds of a value's bin, or says what is wrong with the value. */
type Binner = (value: unknown) => readonly [number, number] | string;

/**
 * Adds a way whose nodes are the bins of a column, rising. A node's ID is its lower bound, and `to` is its upper one.
 */
export function bin(of: NetworkOrCore, column: string, options: BinOptions): Network {
  checkOptions(options, ["name", "step", "breaks", "interval", "unit"]);
  const net = networkOf(of);
  const {step, breaks, interval, unit, name = interval ?? `${column}Bin`} = options;
  if ([step, breaks, interval].filter((given) => given !== undefined).length !== 1)
    throw new Error("bin needs one of step, breaks and interval");
  if (unit !== undefined && !interval) throw new Error("unit goes with interval");
  const source = lookUp(net, net.columns, column);
  if (!source) throw unknown("column", column, net.columns.keys());
  checkFree(net, name);

  const {codes, labels, toNumber} = encode(source);
  const binner = interval ? byInterval(interval, timeReader(labels, unit)) : breaks ? byBreaks(breaks) : byStep(step!);
  const bins = new Map<number, number>();
  const lows = new Float64Array(labels.length).fill(NaN);
  const isDone = new Uint8Array(labels.length);
  codes.forEach((code, link) => {
    if (code < 0 || isDone[code]) return;
    isDone[code] = 1;
    const label = labels[code];
    const value =
      typeof label === "string" && !interval
        ? (toNumber?.(label) ?? (/^-?\d+(\.\d+)?$/.test(label) ? Number(label) : label))
        : label;
    if (value === null || Number.isNaN(value)) return;
    const bounds = binner(value);
    if (typeof bounds === "string")
      throw new Error(`column ${quote(column)}, ${net.place(link)}: ${quote(label)} ${bounds}`);
    if (!Number.isNaN(bounds[0])) bins.set((lows[code] = bounds[0]), bounds[1]);
  });

  const sorted = [...bins.keys()].sort((a, b) => a - b);
  const nodeOf = Int32Array.from([NaN, ...lows], (low) => (Number.isNaN(low) ? -1 : bisectRight(sorted, low) - 1));
  const typed = (bound: number): number | Date => (interval ? new Date(bound) : bound);
  const set = new NodeSet(
    name,
    sorted.map(typed),
    new Map([["to", columnOf(sorted.map((low) => typed(bins.get(low)!)))]])
  );
  const columns = new Map(net.columns).set(name, {
    codes: gather(
      nodeOf,
      codes.map((code) => code + 1)
    ),
    labels: set.ids
  });
  return rebuild(net, withColumns(net, columns), {
    ways: [...net.ways, name],
    nodes: new Map([[name, set]]),
    step: {op: "bin", column, ...options}
  });
}

/** Whether the nodes are dates or bins, which a reader expects in their own order. */
export function isScale({ids, attributes}: NodeSet): boolean {
  return ids.every((id) => id === null || id instanceof Date || (typeof id === "number" && attributes.has("to")));
}

function byStep(step: number): Binner {
  if (!(checkNumber("step", step) > 0 && step < Infinity)) throw new Error(`step must be above 0, not ${step}`);
  // Rounded as typed, so that 0.3 starts a bin of 0.1.
  const bound = (index: number): number =>
    (Number.isInteger(step) ? index * step : Number((index * step).toPrecision(15))) + 0;
  return (value) => {
    if (typeof value !== "number" || !Number.isFinite(value)) return "is not a finite number";
    const nearest = Math.round(value / step);
    const index = bound(nearest) <= value ? nearest : nearest - 1;
    return [bound(index), bound(index + 1)];
  };
}

function byBreaks(breaks: readonly number[]): Binner {
  const isRising =
    Array.isArray(breaks) &&
    breaks.length > 1 &&
    breaks.every((bound, i) => typeof bound === "number" && (i === 0 || bound > breaks[i - 1]));
  if (!isRising) throw new Error(`breaks must be two or more rising numbers, not ${quote(breaks)}`);
  return (value) => {
    if (typeof value !== "number") return "is not a number";
    const above = bisectRight(breaks, value);
    return above > 0 && above < breaks.length
      ? [breaks[above - 1], breaks[above]]
      : `is outside the breaks, from ${breaks[0]} to below ${breaks.at(-1)}`;
  };
}

function byInterval(name: string, timeOf: (value: unknown) => number | string): Binner {
  const intervals = {
    hour: utcHour,
    day: utcDay,
    week: utcMonday,
    month: utcMonth,
    quarter: utcMonth.every(3)!,
    year: utcYear
  };
  const interval = intervals[checkChoice("interval", name, Object.keys(intervals) as (keyof typeof intervals)[])];
  let last: readonly [number, number] = [NaN, NaN];
  return (value) => {
    const time = timeOf(value);
    if (typeof time === "string") return time;
    if (time >= last[0] && time < last[1]) return last;
    const start = interval.floor(new Date(time));
    return (last = [start.getTime(), interval.offset(start).getTime()]);
  };
}
