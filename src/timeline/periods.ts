import {advice} from "../base/advice.js";
import {extentOf} from "../base/arrays.js";
import {parseIso} from "../base/dates.js";
import {rangeText} from "../base/ranges.js";
import {counted, formatNumber, listed, quote, textOf} from "../base/text.js";
import {isNoTime, timeReader} from "../base/times.js";
import type {Network} from "../network/network.js";
import {numberReader} from "../network/spelling.js";
import {columnNamed} from "../network/weights.js";
import {binAmong, binNumbers, type Cut, type CutColumn, cutColumn, INTERVALS} from "../reshape/cut.js";
import {encode} from "../table/column.js";
import {Dictionary, type Id, isId} from "../table/ids.js";
import {ranksOf} from "./ranks.js";

const MOST_PERIODS = 100_000;

/** A time column, cut into periods. They are numbered from 0, and rise. */
export interface Periods {
  /** Each period's lower bound, or its only value. */
  readonly names: readonly Id[];
  /** Each link's period, or -1 where it has no time. */
  readonly ofLink: Int32Array;
  /** Why their order may not be that of time. */
  readonly doubt?: string;
  /** What people see of a period. */
  labelOf(period: number): string;
  /** The period that holds a time or has it as its label, or -1. */
  find(time: unknown): number;
}

export function periodsOf(net: Network, time: string, cut: Cut): Periods {
  const given = [cut.step, cut.breaks, cut.interval].filter((own) => own !== undefined).length;
  if (given > 1) throw new Error("timeline takes only one of step, breaks and interval");
  if (given === 0 && cut.unit !== undefined) throw new Error("unit goes with interval");
  const periods = given === 0 ? byValue(net, time) : byCut(cutColumn(net, time, cut), time, cut);
  const labelled = (text: string): number => periods.names.findIndex((_, period) => periods.labelOf(period) === text);
  // The label comes first, since the year 2001 is also a Unix time.
  const find = (own: unknown): number => {
    const period = cut.interval && !(own instanceof Date) ? labelled(textOf(own)) : -1;
    const found = period >= 0 ? period : periods.find(own);
    return found >= 0 ? found : labelled(textOf(own));
  };
  return {...periods, find};
}

function byCut(column: CutColumn, time: string, cut: Cut): Periods {
  const bounds = cut.breaks ? [...cut.breaks] : boundsOf(column, time, cut);
  if (bounds.length > MOST_PERIODS + 1) throw tooMany(bounds.length - 1, time, "give fewer breaks");
  const typed = (bound: number): Date | number => (cut.interval ? new Date(bound) : bound);
  const lows = bounds.slice(0, -1);
  // Years in steps of 1 are years, not ranges.
  const isSingle = cut.step === 1 && column.numbers.every((number) => !(number % 1));
  return {
    names: lows.map(typed),
    ofLink: binNumbers(column, lows),
    labelOf: (period) => (isSingle ? String(lows[period]) : rangeText(typed(lows[period]), typed(bounds[period + 1]))),
    find(own) {
      const number = (cut.interval ? timeOf(own) : undefined) ?? column.read(own);
      return typeof number === "number" && number < bounds.at(-1)! ? binAmong(bounds, number) : -1;
    }
  };
}

/** The bounds of all bins from that of the first time to that of the last. */
function boundsOf({numbers, factor, binOf}: CutColumn, time: string, {interval, step}: Cut): number[] {
  const [first, last] = extentOf(numbers).map((number) => number * factor);
  if (first > last) return [];
  const bounds = [binOf(first)[0]];
  const count = Math.round((binOf(last)[0] - bounds[0]) / (interval ? INTERVALS[interval] : step!)) + 1;
  const isTooFine = (): Error => {
    const longer = interval
      ? `a longer interval, such as ${quote(fittingInterval(last - first))}`
      : `a larger step, such as ${fittingStep(last - first)}`;
    const span = [first, last].map((end) => textOf(interval ? new Date(end) : end)).join(" to ");
    return tooMany(count, `${time}, from ${span},`, `use ${longer}`);
  };
  if (count > MOST_PERIODS) throw isTooFine();
  while (bounds.at(-1)! <= last) if (bounds.push(binOf(bounds.at(-1)!)[1]) > MOST_PERIODS + 1) throw isTooFine();
  return bounds;
}

function byValue(net: Network, time: string): Periods {
  const column = encode(columnNamed(net, time));
  const {codes, labels} = column;
  const isUsed = new Uint8Array(labels.length + 1);
  for (let link = 0; link < codes.length; link++) isUsed[codes[link] + 1] = 1;
  const used = [...labels.keys()].filter((code) => isUsed[code + 1] && !isNoTime(labels[code]));
  const values = used.map((code) => labels[code]);
  const stray = values.find((value) => !isId(value));
  if (stray !== undefined) throw new Error(`column ${quote(time)}: ${quote(stray)} cannot be a time`);
  if (values.length > MOST_PERIODS) throw tooMany(values.length, `each value of ${time}`, `give ${cutFor(values)}`);

  const {ranks, times, doubt} = ranksOf(values, time, numberReader(net, column));
  const periodOf = new Int32Array(labels.length + 1).fill(-1);
  const firsts: number[] = [];
  used.forEach((code, i) => {
    firsts[(periodOf[code + 1] = ranks[i])] ??= code;
  });
  const set = net.ways.includes(time) ? net.nodeSet(time) : null;
  const known = new Dictionary();
  return {
    names: firsts.map((code) => labels[code] as Id),
    ofLink: codes.map((code) => periodOf[code + 1]),
    doubt,
    labelOf: (period) => set?.labelOf(firsts[period]) ?? textOf(labels[firsts[period]]),
    find(own) {
      if (known.labels.length === 0) for (const value of values) known.add(value);
      const at = known.find(own);
      return at >= 0 ? periodOf[used[at] + 1] : (ranks[times?.indexOf(timeOf(own)!) ?? -1] ?? -1);
    }
  };
}

function timeOf(value: unknown): number | undefined {
  const time = value instanceof Date ? value.getTime() : typeof value === "string" ? parseIso(value) : NaN;
  return Number.isNaN(time) ? undefined : time;
}

/** The option that would cut these values into a readable number of periods. */
function cutFor(values: readonly unknown[]): string {
  const spanOf = (numbers: unknown[]): number => extentOf(Float64Array.from(numbers, Number)).reduce((a, b) => b - a);
  const times = values.map(timeReader(values));
  if (times.every((own) => typeof own === "number"))
    return `an interval, such as ${quote(fittingInterval(spanOf(times)))}`;
  return spanOf([...values]) > 0 ? `a step, such as ${fittingStep(spanOf([...values]))}` : "a column with fewer values";
}

/** The columns that hold dates or years, each with an interval that gives few enough periods to follow by eye. */
export function datedColumns(net: Network): {column: string; interval: NonNullable<Cut["interval"]>}[] {
  return [...net.columns.keys()].flatMap((column) => {
    try {
      const {numbers, factor, read} = cutColumn(net, column, {interval: "year"});
      const [first, last] = extentOf(numbers);
      const areYears = read(2000) === Date.UTC(2000, 0);
      return first < last ? {column, interval: areYears ? "year" : fittingInterval((last - first) * factor, 100)} : [];
    } catch {
      return [];
    }
  });
}

/** The shortest interval that cuts so many milliseconds into at most `most` periods, or else the longest. */
function fittingInterval(span: number, most = 1000): NonNullable<Cut["interval"]> {
  const names = Object.keys(INTERVALS) as (keyof typeof INTERVALS)[];
  return names.find((name) => span / INTERVALS[name] <= most) ?? "year";
}

function fittingStep(span: number): number {
  return Number(`1e${Math.ceil(Math.log10(span / 1000))}`);
}

function tooMany(count: number, what: string, remedy: string): Error {
  return new Error(
    `${what} would give ${counted(count, "period")}, and the limit is ${formatNumber(MOST_PERIODS)}; ${remedy}`
  );
}

/** What a reader should know of how the time was read. */
export function warningsOn(net: Network, time: string, {names, ofLink, doubt}: Periods, timed: number): string[] {
  return [
    timed < net.linkCount &&
      `left out ${counted(net.linkCount - timed, "link")} without a time (first in column ${quote(time)}, ${net.place(ofLink.indexOf(-1))})`,
    !net.ways.includes(time) &&
      net.provenance.trace?.some(({op}) => op === "distinct") &&
      `distinct kept only the first of a tuple's links, whatever their periods; do without ${advice("distinct", true)}, and to count each once in every period, use ${advice("always", true)}`,
    doubt && `${time} ${doubt}: ${listed(names, 4)}`
  ].filter((warning) => typeof warning === "string");
}
