// The times in a column, whatever its values are: dates, text or numbers. Tests, bins and periods all go by a wall clock, and
// count its reading as if it were in UTC. So no later step needs to know of zones, and a day may have 23 or 25 hours.

import {advice} from "./advice.js";
import {formatReader, formatsLike} from "./date-formats.js";
import {
  dateReader,
  fromSerial,
  isoMoment,
  looksLikeDate,
  type Moment,
  NO_DATE,
  NOT_IN_CALENDAR,
  splitClock,
  WRITE_ISO
} from "./dates.js";
import {quote, spellsMissing, spellsNumber, textOf} from "./text.js";
import {instantOf, offsetsIn} from "./zones.js";

/** The units of Unix times, each with how many of it make a second. */
export const UNITS = {seconds: 1, milliseconds: 1e3, microseconds: 1e6, nanoseconds: 1e9};
export type Unit = keyof typeof UNITS;

/** How to read a column's times. */
export interface TimeRules {
  /** Its name, for advice. */
  readonly column?: string;
  /** Its entry in the option `dates`. */
  readonly format?: string;
  /** The option `zone`. */
  readonly zone?: string;
  /** The zone of its Dates; or null if they have none, and are readings of a wall clock. */
  readonly ownZone?: string | null;
  /** Whether to give instants, in place of the readings of the zone's clock. */
  readonly asInstants?: boolean;
}

/** A value's time, or why it has none. */
type MomentReader = (value: unknown) => Moment | string;

/** A function from each of a column's values to its time in milliseconds, NaN if it is missing, or why it has none. */
export function timeReader(labels: readonly unknown[], rules: TimeRules = {}): (value: unknown) => number | string {
  const [read, onClock] = [momentReader(labels, rules), clockOf(rules)];
  let remedy: string | undefined;
  return (value) => {
    if (isNoTime(value)) return NaN;
    const moment = read(value);
    if (typeof moment !== "string") return onClock(moment);
    if (rules.format || moment === NOT_IN_CALENDAR) return moment;
    remedy ??= remedyFor(value, labels, rules.column);
    if (remedy) return `${moment === NO_DATE ? "is not a date by itself" : moment}; ${remedy}`;
    if (moment !== NO_DATE) return `${moment}; ${WRITE_ISO}`;
    return isNumeral(value) && !labels.some(isCompact)
      ? `${moment}; if the column counts from 1970, give its unit with ${advice("dates")}`
      : moment;
  };
}

/** The first and last time that a test's value stands for, or why it is no date. They differ for a month, a quarter or a year. */
export function spanOf(text: string, rules: TimeRules = {}): readonly [number, number] | string {
  const inFormat = rules.format ? momentReader([text], rules)(text) : "";
  const isYear = /^\d{4}$/.test(text);
  const moment = isYear
    ? {time: Date.parse(`${text}-01-01`), months: 12}
    : typeof inFormat === "string"
      ? momentReader([text], {})(text)
      : inFormat;
  if (typeof moment === "string")
    return moment === NO_DATE || moment === NOT_IN_CALENDAR ? moment : `${moment}; ${WRITE_ISO}`;
  const [onClock, start] = [clockOf(rules), new Date(moment.time)];
  if (!moment.months) return [onClock(moment), onClock(moment)];
  // Unix times may have parts of a millisecond.
  return [onClock(moment), onClock({time: start.setUTCMonth(start.getUTCMonth() + moment.months)}) - 0.01];
}

/** The offset from UTC that a text is written with, if it has one. */
export function offsetIn(label: unknown): number | undefined {
  return typeof label === "string" && label.includes(":") ? splitClock(label).clock.offset : undefined;
}

function clockOf({zone, ownZone, asInstants}: TimeRules): (moment: Moment) => number {
  const name = zone === "own" ? ownZone : zone;
  if (!name) return zone && !asInstants ? ({time, offset = 0}) => time + offset : ({time}) => time;
  const offsetAt = offsetsIn(name);
  if (asInstants) return ({time, offset}) => (offset === undefined ? instantOf(time, offsetAt) : time);
  return ({time, offset}) => (offset === undefined ? time : time + offsetAt(time));
}

function momentReader(labels: readonly unknown[], {format, ownZone}: TimeRules): MomentReader {
  const readText = format?.includes("%") ? directiveReader(format, labels) : undefined;
  const readDate = dateReader(labels);
  const readNumber = readText ?? numberReader(format ?? shownBy(labels));
  return (value) => {
    if (value instanceof Date) return {time: value.getTime(), offset: ownZone === null ? undefined : 0};
    return isNumeral(value) ? readNumber(value) : (readText ?? readDate)(typeof value === "string" ? value : "");
  };
}

function directiveReader(format: string, labels: readonly unknown[]): MomentReader {
  const read = formatReader(format, labels);
  return (value) => read(String(value)) ?? `is not a date of the form ${quote(format)}`;
}

/** Digits such as 20240105, to which six for the time of day may be added. */
const COMPACT = /^((?:19|20)\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(?:(\d\d)(\d\d)(\d\d))?$/;
/** Digits such as 2024020113, which are as large as a Unix time. */
const COMPACT_HOUR = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])([01]\d|2[0-3])([0-5]\d)?$/;

const YEAR_10000 = Date.UTC(10_000, 0);

export function isCompact(value: unknown): boolean {
  return isNumeral(value) && COMPACT.test(String(value));
}

/** `form` is a unit, "excel" or "compact". Without one, no number is a date. */
function numberReader(form?: string): MomentReader {
  if (!form) return () => NO_DATE;
  if (form === "compact")
    return (value) => {
      const [, year, month, day, ...clock] = COMPACT.exec(String(value)) ?? [];
      return (
        (year && isoMoment(`${year}-${month}-${day}T${clock.map((part = "00") => part).join(":")}`)) || NOT_IN_CALENDAR
      );
    };
  if (form === "excel")
    return (value) => {
      const date = fromSerial(Number(value));
      return date ? {time: date.getTime()} : NOT_IN_CALENDAR;
    };
  const perSecond = UNITS[form as Unit];
  return (value) => {
    // A number would round nanoseconds, perhaps into the next day.
    const isLong = perSecond > 1e3 && /^\d{16,}$/.test(String(value));
    const time = isLong
      ? Number(BigInt(String(value)) / BigInt(perSecond / 1e3))
      : Math.floor(perSecond === 1 ? Number(value) * 1e3 : Number(value) / (perSecond / 1e3));
    return Math.abs(time) < YEAR_10000 ? {time, offset: 0} : `is too large for a Unix time in ${form}`;
  };
}

/** The form that a column's numbers show beyond doubt. */
function shownBy(labels: readonly unknown[]): string | undefined {
  const numerals = labels.filter(isNumeral);
  return 2 * numerals.filter(isCompact).length > numerals.length ? "compact" : unixUnit(numerals.map(Number));
}

/** The unit in which all the numbers fall between 1973 and 2286. No number does in two. */
export function unixUnit(numbers: readonly number[]): Unit | undefined {
  if (numbers.every((number) => COMPACT_HOUR.test(String(number)))) return undefined;
  return (Object.keys(UNITS) as Unit[]).find((unit) =>
    numbers.every((number) => number >= 1e8 * UNITS[unit] && number < 1e10 * UNITS[unit])
  );
}

/** Excel's numbers of the days from 1927 to 2118. Other numbers are more likely to be something else. */
const LIKELY_SERIALS = [10_000, 80_000];

/** The entries for `dates` that would read all the values which are like this one, each with the dates that it would give. */
function remedyFor(value: unknown, labels: readonly unknown[], column?: string): string {
  if (column === undefined) return "";
  const isAlike = isNumeral(value)
    ? isNumeral
    : (label: unknown): boolean =>
        typeof label === "string" && !isNoTime(label) && (looksLikeDate(label) || !looksLikeDate(String(value)));
  const alike = labels.filter(isAlike);
  if (alike.length === 0) return "";
  const numbers = alike.map(Number);
  const forms = isNumeral(value)
    ? [
        ...(numbers.every((number) => number >= LIKELY_SERIALS[0] && number < LIKELY_SERIALS[1]) ? ["excel"] : []),
        // A half is added, so that digits such as 2024020113 get the offer of a unit too.
        ...[unixUnit([numbers.reduce((a, b) => Math.max(a, b), 0) + 0.5]) ?? []].flat()
      ]
    : [];
  const choices = [...formatsLike(String(value)), ...forms].flatMap((format) => {
    const read = momentReader(labels, {format});
    let [first, last] = [Infinity, -Infinity];
    for (const label of alike) {
      const moment = read(label);
      if (typeof moment === "string") return [];
      const asWritten = moment.time + (moment.offset ?? 0);
      [first, last] = [Math.min(first, asWritten), Math.max(last, asWritten)];
    }
    const days = new Set([first, last].map((time) => textOf(new Date(time)).slice(0, 10)));
    return `${advice("dates", {[column]: format})} for ${[...days].join(" to ")}`;
  });
  return choices.length > 0 ? `use ${choices.join(", or ")}` : "";
}

/** Whether a cell among times is missing. A text file keeps its NA as text, since in other columns it may be Namibia. */
export function isNoTime(value: unknown): boolean {
  if (typeof value !== "string") return value == null || Number.isNaN(value);
  return value === "NaT" || spellsMissing(value.trim());
}

function isNumeral(value: unknown): boolean {
  return typeof value === "string"
    ? spellsNumber(value)
    : typeof value === "bigint" || (typeof value === "number" && !Number.isNaN(value));
}
