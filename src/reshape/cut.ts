// How a column is cut, for `bin` and for `timeline`. Every value is first read as a number, a time as its milliseconds.
// A bin holds the numbers from its lower bound up to, but without, its upper one.

import {extentOf, firstWhere, type Numbers} from "../base/arrays.js";
import {checkChoice, checkNumber} from "../base/errors.js";
import {quote, spellsNumber, textOf} from "../base/text.js";
import {isNoTime, timeReader, type TimeRules, type Unit, UNITS} from "../base/times.js";
import type {Network} from "../network/network.js";
import {hasOtherZone, numberReader, timeRules, zoneWarnings} from "../network/spelling.js";
import {columnNamed} from "../network/weights.js";
import {type Column, encode, isCoded} from "../table/column.js";
import {byInterval, type Interval, intervalIn} from "./intervals.js";

/** Give one of `step`, `breaks` and `interval`. */
export interface Cut {
  /** For numbers: bins of this width, from 0. */
  step?: number;
  /** For numbers: the rising bounds of the bins. A value outside them is an error. */
  breaks?: readonly number[];
  /** For dates, as such or as text, or for Unix times: such as "month" or "2 weeks". Weeks start on Monday. */
  interval?: Interval;
  /** What Unix times count. The default is to tell by their size, where that leaves no doubt. */
  unit?: Unit;
}

export const CUT_OPTIONS = ["step", "breaks", "interval", "unit"] as const;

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
  readonly warnings: readonly string[];
}

export function cutColumn(net: Network, name: string, cut: Cut): CutColumn {
  const {step, breaks, interval, unit} = cut;
  if (unit !== undefined && !interval) throw new Error("unit goes with interval");
  const column = columnNamed(net, name);
  const binOf = interval ? byInterval(interval) : breaks ? byBreaks(breaks) : byStep(step!);
  const given = timeRules(net, column);
  const rules = unit === undefined ? given : {...given, format: checkChoice("unit", unit, Object.keys(UNITS))};
  const measured = readInBulk(column, cut, rules) ?? readByLabel(net, name, column, cut, rules);
  if (!interval || !hasOtherZone(column, rules)) return {...measured, binOf, warnings: []};
  const {numbers, codes} = readByLabel(net, name, column, cut, {...rules, zone: "own"});
  const isMoved = numbers.map((own, code) => Number(!Object.is(binOf(own)[0], binOf(measured.numbers[code])[0])));
  const moved = codes!.reduce((count, code) => count + (isMoved[code] ?? 0), 0);
  return {...measured, binOf, warnings: zoneWarnings(name, moved, "into another period")};
}

/** A column of plain numbers or Unix times needs no reading of each value: where its extremes are sound, all are. */
function readInBulk(column: Column, cut: Cut, rules: TimeRules): Measured | undefined {
  if (isCoded(column) || (cut.interval && rules.zone)) return undefined;
  const ends = extentOf(column.values);
  const read = readerOf(ends, cut, rules);
  const factor = (cut.interval ? [1000, 1] : [1]).find((own) =>
    ends.every((end) => read(end) === (cut.interval ? Math.floor(own * end) : end))
  );
  return factor && ends.some(Boolean) ? {numbers: column.values, factor, read} : undefined;
}

function readByLabel(net: Network, name: string, column: Column, cut: Cut, rules: TimeRules): Measured {
  const coded = encode(column);
  const {codes, labels} = coded;
  const read = readerOf(labels, cut, rules, numberReader(net, coded));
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
  {breaks, interval}: Cut,
  rules: TimeRules,
  toNumber?: (text: string) => unknown
): Reader {
  if (
    intervalIn(interval)?.name === "year" &&
    !rules.format &&
    labels.every((label) => isNoTime(label) || /^[12]\d{3}$/.test(textOf(label)))
  )
    return (year) => Date.UTC(Number(year), 0);
  if (interval) return timeReader(labels, rules);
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
