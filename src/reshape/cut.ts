// How a column is cut, for `bin` and for `timeline`. Every value is first read as a number, a time as its milliseconds.
// A bin holds the numbers from its lower bound up to, but without, its upper one.

import {extentOf, firstWhere, type Numbers} from "../base/arrays.js";
import {checkChoice, checkNumber} from "../base/errors.js";
import {quote, spellsNumber, textOf} from "../base/text.js";
import {isNoTime, timeReader} from "../base/times.js";
import type {Network} from "../network/network.js";
import {numberReader} from "../network/spelling.js";
import {columnNamed} from "../network/weights.js";
import {type Column, encode, isCoded} from "../table/column.js";

/** Give one of `step`, `breaks` and `interval`. */
export interface Cut {
  /** For numbers: bins of this width, from 0. */
  step?: number;
  /** For numbers: the rising bounds of the bins. A value outside them is an error. */
  breaks?: readonly number[];
  /** For dates, as such or as text, or for Unix times; in UTC. Weeks start on Monday. */
  interval?: "second" | "minute" | "hour" | "day" | "week" | "month" | "quarter" | "year";
  /** What Unix times count. The default is to tell by their size, where that leaves no doubt. */
  unit?: "seconds" | "milliseconds";
}

export const CUT_OPTIONS = ["step", "breaks", "interval", "unit"] as const;

/** The intervals, each with its milliseconds: on average, for those of whole months. */
export const INTERVALS = {
  second: 1e3,
  minute: 6e4,
  hour: 36e5,
  day: 864e5,
  week: 7 * 864e5,
  month: 30.44 * 864e5,
  quarter: 91.31 * 864e5,
  year: 365.24 * 864e5
};

const A_MONDAY = Date.UTC(1970, 0, 5);

/** A value's number, NaN if it is missing, or what is wrong with it. */
type Reader = (value: unknown) => number | string;

type Bounds = readonly [number, number];

/** A column's values as numbers. */
interface Measured {
  /** By code, or by link if there are no codes. NaN is missing. Times `factor`, they are what the bounds count. */
  readonly numbers: Numbers;
  readonly codes?: Int32Array;
  readonly factor: number;
  readonly read: Reader;
}

/** A column that has been read, and the rule that cuts it. */
export interface CutColumn extends Measured {
  readonly binOf: (number: number) => Bounds;
}

export function cutColumn(net: Network, name: string, cut: Cut): CutColumn {
  const {step, breaks, interval, unit} = cut;
  if (unit !== undefined && !interval) throw new Error("unit goes with interval");
  const column = columnNamed(net, name);
  const binOf = interval ? byInterval(interval) : breaks ? byBreaks(breaks) : byStep(step!);
  return {binOf, ...(readInBulk(column, cut) ?? readByLabel(net, name, column, cut))};
}

/** A column of plain numbers or Unix times needs no reading of each value: where its extremes are sound, all are. */
function readInBulk(column: Column, cut: Cut): Measured | undefined {
  if (isCoded(column)) return undefined;
  const ends = extentOf(column.values);
  const read = readerOf(ends, cut);
  const factor = (cut.interval ? [1000, 1] : [1]).find((own) =>
    ends.every((end) => read(end) === (cut.interval ? Math.floor(own * end) : end))
  );
  return factor && ends.some(Boolean) ? {numbers: column.values, factor, read} : undefined;
}

function readByLabel(net: Network, name: string, column: Column, cut: Cut): Measured {
  const coded = encode(column);
  const {codes, labels} = coded;
  const read = readerOf(labels, cut, numberReader(net, coded));
  const numbers = new Float64Array(labels.length).fill(NaN);
  const isRead = new Uint8Array(labels.length);
  for (let link = 0; link < codes.length; link++) {
    const code = codes[link];
    if (code < 0 || isRead[code]) continue;
    isRead[code] = 1;
    const number = labels[code] === null ? NaN : read(labels[code]);
    if (typeof number === "string")
      throw new Error(`column ${quote(name)}, ${net.place(link)}: ${quote(labels[code])} ${number}`);
    numbers[code] = number;
  }
  return {numbers, codes, factor: 1, read};
}

function readerOf(
  labels: readonly unknown[],
  {breaks, interval, unit}: Cut,
  toNumber?: (text: string) => unknown
): Reader {
  if (interval === "year" && !unit && labels.every((label) => isNoTime(label) || /^[12]\d{3}$/.test(textOf(label))))
    return (year) => Date.UTC(Number(year), 0);
  if (interval) return timeReader(labels, unit);
  return (label) => {
    const value =
      typeof label === "string"
        ? (toNumber?.(label) ?? (/^-?\d+(\.\d+)?$/.test(label) ? Number(label) : label))
        : label;
    if (Number.isNaN(value)) return NaN;
    if (typeof value === "string" && value !== label && spellsNumber(label as string)) return value;
    if (!breaks) return Number.isFinite(value) ? (value as number) : "is not a finite number";
    if (typeof value !== "number") return "is not a number";
    return value >= breaks[0] && value < breaks.at(-1)!
      ? value
      : `is outside the breaks, from ${breaks[0]} to below ${breaks.at(-1)}`;
  };
}

/** For each link the position of its bin among these rising lower bounds, or -1 where it has no value. */
export function binNumbers({numbers, codes, factor}: Measured, lows: readonly number[]): Int32Array {
  const bins = placed(numbers, factor, Float64Array.from([...lows, Infinity]));
  return codes ? codes.map((code) => (code < 0 ? -1 : bins[code])) : bins;
}

/** Most bins are about equally wide, so a division finds the right one, or its neighbour. */
function placed(numbers: Numbers, factor: number, bounds: Float64Array): Int32Array {
  const bins = new Int32Array(numbers.length);
  const last = bounds.length - 2;
  const perUnit = last / (bounds[last] - bounds[0]);
  for (let i = 0; i < bins.length; i++) {
    const number = numbers[i] * factor;
    const guess = Math.min(last, ((number - bounds[0]) * perUnit) | 0);
    if (number >= bounds[guess] && number < bounds[guess + 1]) bins[i] = guess;
    else bins[i] = Number.isNaN(number) ? -1 : binAmong(bounds, number);
  }
  return bins;
}

/** The position of the last of some rising bounds that is at most a number, or -1. */
export function binAmong(bounds: ArrayLike<number>, number: number): number {
  return firstWhere(0, bounds.length, (at) => bounds[at] > number) - 1;
}

function byStep(step: number): CutColumn["binOf"] {
  if (!(checkNumber("step", step) > 0 && step < Infinity)) throw new Error(`step must be above 0, not ${step}`);
  // Rounded as typed, so that 0.3 starts a bin of 0.1.
  const bound = (index: number): number =>
    (Number.isInteger(step) ? index * step : Number((index * step).toPrecision(15))) + 0;
  return (number) => {
    const nearest = Math.round(number / step);
    const index = bound(nearest) <= number ? nearest : nearest - 1;
    const [from, to] = [bound(index), bound(index + 1)];
    if (Number.isFinite(number) && !(from <= number && number < to))
      throw new Error(`a step of ${step} is too small to tell the bins near ${number} apart`);
    return [from, to];
  };
}

function byBreaks(breaks: readonly number[]): CutColumn["binOf"] {
  const isRising =
    Array.isArray(breaks) &&
    breaks.length > 1 &&
    breaks.every((bound, i) => typeof bound === "number" && (i === 0 || bound > breaks[i - 1]));
  if (!isRising) throw new Error(`breaks must be two or more rising numbers, not ${quote(breaks)}`);
  return (number) => {
    const bin = binAmong(breaks, number);
    return [breaks[bin], breaks[bin + 1]];
  };
}

function byInterval(name: string): CutColumn["binOf"] {
  const length = INTERVALS[checkChoice("interval", name, Object.keys(INTERVALS) as (keyof typeof INTERVALS)[])];
  const months = Math.round(length / INTERVALS.month);
  return (time) => {
    if (months === 0) {
      const start = A_MONDAY + length * Math.floor((time - A_MONDAY) / length);
      return [start, start + length];
    }
    const date = new Date(Math.floor(time));
    const first = date.getUTCMonth() - (date.getUTCMonth() % months);
    const startOf = (month: number): number => new Date(0).setUTCFullYear(date.getUTCFullYear(), month);
    return [startOf(first), startOf(first + months)];
  };
}
