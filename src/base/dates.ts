// Dates as text, in the spellings that need no option.

import {isWeekday, monthNamed} from "./months.js";
import {quote} from "./text.js";
import {offsetOf} from "./zones.js";

/** A time as it was given. */
export interface Moment {
  /** Its milliseconds from 1970. Without an offset it is a reading of some wall clock, and counts as if it were in UTC. */
  readonly time: number;
  /** How far the clock that it was written by was ahead of UTC. */
  readonly offset?: number;
  /** How many months it stands for, if it is a month or a quarter. */
  readonly months?: number;
}

/**
 * The time of ISO 8601 text, or NaN. `Date.parse` would guess at 01/02/2024, read a time without a zone as local, and
 * roll 30 February over.
 */
export function parseIso(text: string): number {
  const [, day, time = "00:00", zone = "Z"] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?)?$/.exec(text) ?? [];
  if (!day || new Date(day).getUTCDate() !== Number(day.slice(8))) return NaN;
  return Date.parse(
    `${day}T${time}${zone.replace("UTC", "Z").replace(/^([+-]\d\d):?(\d\d)?$/, (_, hours: string, minutes = "00") => `${hours}:${minutes}`)}`
  );
}

export function isoMoment(text: string): Moment | null {
  const time = parseIso(text);
  if (Number.isNaN(time)) return null;
  const zone = /(Z|UTC|[+-][\d:]+)$/.exec(text.slice(16))?.[0];
  return {time, offset: zone === undefined ? undefined : offsetOf(zone)};
}

const CLOCK =
  /(?:T|:|,? +(?:(?:at|um|à|às|a las) )?)(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?(?:\s?([ap])m| Uhr)? ?((?:Z|UTC|GMT)?(?:[+-]\d\d:?(?:\d\d)?)?)(?: \([a-z ]+\))?/i;

/** Parts a text into its date, without a weekday, and its time of day, which is NaN if no clock shows it. */
export function splitClock(text: string): {date: string; clock: Moment} {
  const match = CLOCK.exec(text);
  const rest = (match ? text.replace(match[0], " ") : text).trim();
  // A word is a weekday only if a whole date follows, since "mar" is also a month.
  const [start, word] =
    /^([\p{L}-]+)\.?,? (?=.*[\p{L}\d][^\p{L}\d]+[\p{L}\d]+[^\p{L}\d]+\d)(?=.*\d\d)/u.exec(rest) ?? [];
  const date = start && isWeekday(word!) ? rest.slice(start.length) : rest;
  if (!match) return {date, clock: {time: 0}};
  const [, hours, minutes, seconds = "0", half, zone] = match;
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) >= 60)
    return {date, clock: {time: NaN}};
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const offset = zone ? offsetOf(zone) : undefined;
  return {
    date,
    clock: {time: 60_000 * (60 * hour + Number(minutes)) + Math.floor(Number(`${seconds}e3`)) - (offset ?? 0), offset}
  };
}

/** A date as some text has it, before anything is checked. */
interface Written {
  readonly year: string;
  readonly month: number;
  /** The month as a word. */
  readonly name?: string;
  /** There is none in "March 2024". */
  readonly day?: number;
  /** Whether the text does not say which of the two is the day, as in 03/05/2024. `month` is then the first. */
  readonly isOpen: boolean;
  readonly isQuarter: boolean;
  readonly clock: Moment;
}

const [YEAR, FULL_YEAR] = [String.raw`(?<year>\d{4}|\d\d)`, String.raw`(?<year>[12]\d{3})`];
const [DAY, NAME] = [String.raw`(?<day>\d\d?)`, String.raw`(?<name>[\p{L}\p{M}]{3,13})`];
const FORMS = [
  String.raw`(?<year>\d{4})([./-]) ?(?:(?<month>\d\d?)|${NAME})\2 ?${DAY}\.?`,
  String.raw`(?<open>\d\d?)([./-]) ?${DAY}\2 ?${YEAR}`,
  `${DAY}(?:st|nd|rd|th|er|º)?[ ./-]*${NAME}[ .,/-]*${YEAR}`,
  `${NAME}[ ./-]+${DAY}(?:st|nd|rd|th)?[ ,/-]+${YEAR}`,
  String.raw`${FULL_YEAR}\.? ${NAME}\.? ${DAY}\.?`,
  String.raw`${FULL_YEAR}[年년] ?(?<month>\d\d?)[月월](?: ?${DAY}[日일])?`,
  String.raw`${FULL_YEAR}(?:[/-](?<month>0[1-9]|1[0-2])|[ ./-]{0,2}${NAME}\.?|[ /-]?Q(?<quarter>[1-4]))`,
  String.raw`(?:(?<month>0?[1-9]|1[0-2])/|${NAME}[ .,-]+|(?<quarter>Q[1-4][ ,/-]*|[1-4]Q[ /-]?))${FULL_YEAR}`
].map((form) => new RegExp(`^${form}$`, "iu"));

/** Small words that some languages put into a date, as in "5 de enero de 2024" and "5 января 2024 г.". */
const FILLERS = / del?(?= )|(?<= )d[’']|(?<=\d{4})(\s?[гр])?\.?$/giu;

/** No date has more characters, and the patterns would be slow on long texts. */
const LONGEST = 120;

function writtenIn(text: string, otherWords?: () => readonly string[]): Written | null {
  if (text.length > LONGEST || !/\d/.test(text)) return null;
  const {date: whole, clock} = splitClock(text);
  const date = whole.replace(FILLERS, "");
  const parts = FORMS.find((form) => form.test(date))?.exec(date)?.groups;
  if (!parts) return null;
  const {year, name, day, open, quarter} = parts;
  const month = name
    ? monthNamed(name, otherWords)
    : quarter
      ? 3 * Number(/\d/.exec(quarter)) - 2
      : Number(open ?? parts.month);
  if (name && month === 0) return null;
  return {
    year,
    month,
    name,
    day: day ? Number(day) : undefined,
    isOpen: Boolean(open),
    isQuarter: Boolean(quarter),
    clock
  };
}

/** Whether text has the form of a date, although it may be ambiguous or in no calendar. */
export function looksLikeDate(text: string): boolean {
  return writtenIn(text) !== null;
}

/** Returns a function that gives the words for months in a column. */
export function monthWords(labels: readonly unknown[]): () => readonly string[] {
  let words: string[] | undefined;
  return () =>
    (words ??= [...new Set(labels.flatMap((label) => (typeof label === "string" && writtenIn(label)?.name) || []))]);
}

/**
 * A function from each text of a column to its time, or to why it has none. Nothing is guessed: 03/05/2024 is read only
 * if other texts of the column, such as 25/05/2024, show which comes first, and none shows the opposite.
 */
export function dateReader(labels: readonly unknown[]): (text: string) => Moment | string {
  let shown: {dayFirst?: unknown; monthFirst?: unknown} | undefined;
  const words = monthWords(labels);
  return (text) => {
    const iso = isoMoment(text);
    if (iso) return iso;
    const written = writtenIn(text, words);
    if (!written) return NO_DATE;
    const {year, month, name, day = 1, isOpen, isQuarter, clock} = written;
    if (year.length < 4) return "has a year of two digits";
    if (Number.isNaN(month)) return `is ambiguous, since languages differ on which month ${quote(name)} is`;
    const momentOf = (...parts: number[]): Moment | string => {
      const time = parseIso([year, ...parts].map((part) => String(part).padStart(2, "0")).join("-")) + clock.time;
      const months = written.day === undefined ? (isQuarter ? 3 : 1) : undefined;
      return Number.isNaN(time) ? NOT_IN_CALENDAR : {time, offset: clock.offset, months};
    };
    if (!isOpen || month === day) return momentOf(month, day);
    const {dayFirst, monthFirst} = (shown ??= ordersIn(labels));
    if (dayFirst && monthFirst)
      return `is ambiguous, since ${quote(dayFirst)} has the day first and ${quote(monthFirst)} the month`;
    if (!dayFirst && !monthFirst) return "is ambiguous, since the day or the month may come first";
    return dayFirst ? momentOf(day, month) : momentOf(month, day);
  };
}

export const NO_DATE = "is not a date such as 2024-02-01";
export const NOT_IN_CALENDAR = "is not a date of the calendar";
export const WRITE_ISO = "write dates in ISO 8601, as 2024-02-01";

/** A text that can only have the day first, and one that can only have the month first. */
function ordersIn(labels: readonly unknown[]): {dayFirst?: unknown; monthFirst?: unknown} {
  const showing = (part: "month" | "day"): unknown =>
    labels.find((label) => {
      const written = typeof label === "string" ? writtenIn(label) : null;
      return written?.isOpen && written[part]! > 12;
    });
  return {dayFirst: showing("month"), monthFirst: showing("day")};
}

/** The date of a day's number in a spreadsheet, or null if there is none. The 1900 system counts a 29 February 1900. */
export function fromSerial(serial: number, is1904 = false): Date | null {
  if (serial < 0 || (!is1904 && Math.floor(serial) === 60)) return null;
  const start = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 60 ? 31 : 30);
  const date = new Date(start + Math.round(serial * 864e5));
  return date.getUTCFullYear() <= 9999 ? date : null;
}
