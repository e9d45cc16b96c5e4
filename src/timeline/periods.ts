import {advice} from "../base/advice.js";
import {extentOf} from "../base/arrays.js";
import {looksLikeDate} from "../base/dates.js";
import {messageOf} from "../base/errors.js";
import {rangeText} from "../base/ranges.js";
import {counted, formatNumber, listed, quote, spellsNumber, textOf} from "../base/text.js";
import {isNoTime, spanOf, timeReader, type TimeRules} from "../base/times.js";
import {instantOf, offsetsIn} from "../base/zones.js";
import type {Network} from "../network/network.js";
import {numberReader, timeRules} from "../network/spelling.js";
import {columnNamed} from "../network/weights.js";
import {binAmong, binNumbers, type Cut, type CutColumn, cutColumn} from "../reshape/cut.js";
import {type IntervalName, INTERVALS, lengthOf} from "../reshape/intervals.js";
import {encode, isCoded} from "../table/column.js";
import {Dictionary, type Id, isId} from "../table/ids.js";
import {ranksOf} from "./ranks.js";

const MOST_PERIODS = 100_000;

/** A time column, cut into periods. They are numbered from 0, and rise. */
export interface Periods {
  /** Each period's lower bound, or its only value. */
  readonly names: readonly Id[];
  /** Each link's period, or -1 where it has no time. */
  readonly ofLink: Int32Array;
  /** What reading the time had to assume. */
  readonly warnings: readonly string[];
  /** What people see of a period. */
  labelOf(period: number): string;
  /** The period that holds a time or has it as its label, or -1. */
  find(time: unknown): number;
}

export function periodsOf(net: Network, time: string, cut: Cut): Periods {
  const given = [cut.step, cut.breaks, cut.interval].filter((own) => own !== undefined).length;
  if (given > 1) throw new Error("timeline takes only one of step, breaks and interval");
  if (given === 0 && cut.unit !== undefined) throw new Error("unit goes with interval");
  const rules = timeRules(net, columnNamed(net, time));
  const periods =
    given === 0 ? byValue(net, time, {...rules, asInstants: true}) : byCut(cutColumn(net, time, cut), time, cut, rules);
  const labelled = (text: string): number => periods.names.findIndex((_, period) => periods.labelOf(period) === text);
  // The label comes first, since the year 2001 is also a Unix time.
  const find = (own: unknown): number => {
    const period = cut.interval && !(own instanceof Date) ? labelled(textOf(own)) : -1;
    const found = period >= 0 ? period : periods.find(own);
    return found >= 0 ? found : labelled(textOf(own));
  };
  return {...periods, find};
}

function byCut(column: CutColumn, time: string, cut: Cut, rules: TimeRules): Periods {
  const bounds = cut.breaks ? [...cut.breaks] : boundsOf(column, time, cut);
  if (bounds.length > MOST_PERIODS + 1) throw tooMany(bounds.length - 1, time, "give fewer breaks");
  const typed = (bound: number): Date | number => (cut.interval ? new Date(bound) : bound);
  const lows = cut.interval ? withoutSkipped(bounds, column, rules) : bounds.slice(0, -1);
  // Years in steps of 1 are years, not ranges.
  const isSingle = cut.step === 1 && column.numbers.every((number) => !(number % 1));
  return {
    names: lows.map(typed),
    ofLink: binNumbers(column, lows),
    labelOf: (period) =>
      isSingle ? String(lows[period]) : rangeText(typed(lows[period]), typed(column.binOf(lows[period])[1])),
    warnings: column.warnings,
    find(own) {
      // A period's own name is a reading of the zone's clock, though it is a Date.
      const isName = own instanceof Date && lows[binAmong(lows, own.getTime())] === own.getTime();
      const number = isName ? own.getTime() : ((cut.interval ? timeOf(own, rules) : undefined) ?? column.read(own));
      return typeof number === "number" && number < bounds.at(-1)! ? binAmong(lows, number) : -1;
    }
  };
}

/** The lower bounds of the periods, without those that the zone's clocks skip when they go forward. */
function withoutSkipped(bounds: readonly number[], {numbers}: CutColumn, {zone, ownZone}: TimeRules): number[] {
  const name = zone === "own" ? ownZone : zone;
  if (!name) return bounds.slice(0, -1);
  const offsetAt = offsetsIn(name);
  const isSkipped = (time: number): boolean => instantOf(time, offsetAt) + offsetAt(instantOf(time, offsetAt)) !== time;
  // A time that was written without an offset may lie there nonetheless.
  const used = new Set(Array.from(numbers, (number) => binAmong(bounds, number)));
  return bounds.slice(0, -1).filter((low, i) => used.has(i) || !isSkipped(low) || !isSkipped(bounds[i + 1] - 1));
}

/** The bounds of all bins from that of the first time to that of the last. */
function boundsOf({numbers, factor, binOf}: CutColumn, time: string, {interval, step}: Cut): number[] {
  const [first, last] = extentOf(numbers).map((number) => number * factor);
  if (first > last) return [];
  const bounds = [binOf(first)[0]];
  const count = Math.round((binOf(last)[0] - bounds[0]) / (interval ? lengthOf(interval) : step!)) + 1;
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

function byValue(net: Network, time: string, rules: TimeRules): Periods {
  const column = encode(columnNamed(net, time));
  const {codes, labels} = column;
  const isUsed = new Uint8Array(labels.length + 1);
  for (let link = 0; link < codes.length; link++) isUsed[codes[link] + 1] = 1;
  const used = [...labels.keys()].filter((code) => isUsed[code + 1] && !isNoTime(labels[code]));
  const values = used.map((code) => labels[code]);
  const stray = values.find((value) => !isId(value));
  if (stray !== undefined) throw new Error(`column ${quote(time)}: ${quote(stray)} cannot be a time`);
  if (values.length > MOST_PERIODS) throw tooMany(values.length, `each value of ${time}`, `give ${cutFor(values)}`);

  const {ranks, times, doubt} = ranksOf(values, time, numberReader(net, column), rules);
  const periodOf = new Int32Array(labels.length + 1).fill(-1);
  const firsts: number[] = [];
  used.forEach((code, i) => {
    firsts[(periodOf[code + 1] = ranks[i])] ??= code;
  });
  const set = net.ways.includes(time) ? net.nodeSet(time) : null;
  const known = new Dictionary();
  const names = firsts.map((code) => labels[code] as Id);
  return {
    names,
    ofLink: codes.map((code) => periodOf[code + 1]),
    warnings: doubt ? [`${time} ${doubt}: ${listed(names, 4)}`] : [],
    labelOf: (period) => set?.labelOf(firsts[period]) ?? textOf(labels[firsts[period]]),
    find(own) {
      if (known.labels.length === 0) for (const value of values) known.add(value);
      const at = known.find(own);
      return at >= 0 ? periodOf[used[at] + 1] : (ranks[times?.indexOf(timeOf(own, rules)!) ?? -1] ?? -1);
    }
  };
}

/** The time of a Date, or of a date as text. */
function timeOf(value: unknown, rules: TimeRules): number | undefined {
  const isText = typeof value === "string" && !spellsNumber(value);
  const [time] = isText ? spanOf(value, rules) : value instanceof Date ? [timeReader([], rules)(value)] : [];
  return typeof time === "number" && !Number.isNaN(time) ? time : undefined;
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
export function datedColumns(net: Network): {column: string; interval: IntervalName}[] {
  return [...net.columns.keys()].flatMap((column) => {
    try {
      const {numbers, factor, read} = cutColumn(net, column, {interval: "year"});
      const [first, last] = extentOf(numbers);
      const areYears = read(2000) === Date.UTC(2000, 0);
      // Many long IDs are as large as a time in microseconds or nanoseconds.
      if (Number(read(1e15)) < 1e13 && !isNamedAsTime(column)) return [];
      return first < last ? {column, interval: areYears ? "year" : intervalOfDates(numbers, factor, last - first)} : [];
    } catch {
      return [];
    }
  });
}

/** The interval that gives at most 100 periods, but none shorter than the dates lie apart: monthly dates go by month. */
function intervalOfDates(numbers: ArrayLike<number>, factor: number, span: number): IntervalName {
  const some = Float64Array.from({length: Math.min(numbers.length, 10_000)}, (_, i) => numbers[i]).sort();
  const gap = some.reduce((least, own, i) => (own > some[i - 1] ? Math.min(least, own - some[i - 1]) : least), span);
  // A month may be a little longer than its average.
  return fittingInterval(Math.max(span / 100, 0.9 * gap) * factor, 1);
}

const isNamedAsTime = (name: string): boolean =>
  /dat[eu]|time|stamp|day|month|when|(^|[_ ])(at|ts?|dt|[nu]s)$/i.test(name);

/** Why the columns that seem to hold dates could not be read as such. */
export function doubtsOnDates(net: Network, dated: readonly string[]): string[] {
  return [...net.columns].flatMap(([name, column]) => {
    const firsts = isCoded(column) ? column.labels.slice(0, 5) : [];
    if (dated.includes(name) || !(isNamedAsTime(name) || firsts.some((label) => looksLikeDate(String(label)))))
      return [];
    try {
      cutColumn(net, name, {interval: "year"});
      return [];
    } catch (error) {
      return messageOf(error);
    }
  });
}

/** The shortest interval that cuts so many milliseconds into at most `most` periods, or else the longest. */
function fittingInterval(span: number, most = 1000): IntervalName {
  const names = Object.keys(INTERVALS) as IntervalName[];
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
export function warningsOn(
  net: Network,
  time: string,
  {ofLink, warnings}: Periods,
  timed: number,
  interval?: string
): string[] {
  const {trace = []} = net.provenance;
  return [
    timed < net.linkCount &&
      `left out ${counted(net.linkCount - timed, "link")} without a time (first in column ${quote(time)}, ${net.place(ofLink.indexOf(-1))})`,
    !net.ways.includes(time) &&
      trace.some(({op}) => op === "distinct") &&
      !trace.some((step) => step.op === "bin" && step.column === time && interval && step.interval === interval) &&
      `distinct kept only the first of a tuple's links, whatever their periods; do without ${advice("distinct", true)}, and to count each once in every period, use ${advice("always", true)}`,
    ...warnings
  ].filter((warning) => typeof warning === "string");
}
