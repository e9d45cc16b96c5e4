import {quote} from "./text.js";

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

/** A date as some text has it, before anything is checked. */
interface Written {
  readonly year: string;
  readonly month: number;
  /** There is none in "March 2024". */
  readonly day?: number;
  /** Whether the text does not say which of the two is the day, as in 03/05/2024. `month` is then the first. */
  readonly isOpen: boolean;
  /** Milliseconds from that day's midnight in UTC. */
  readonly clock: number;
}

export const MONTHS = "january february march april may june july august september october november december".split(
  " "
);

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const CLOCK =
  /(?:T|:|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?(?:\s?([ap])m)? ?(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?(?: \([a-z ]+\))?/i;

const [YEAR, DAY, NAME] = [String.raw`(?<year>\d{4}|\d\d)`, String.raw`(?<day>\d\d?)`, "(?<name>[a-z]{3,9})"];
const FORMS = [
  String.raw`(?<year>\d{4})([./-])(?:(?<month>\d\d?)|${NAME})\2${DAY}`,
  String.raw`(?<open>\d\d?)([./-]) ?${DAY}\2 ?${YEAR}`,
  `${DAY}(?:st|nd|rd|th)?[ ./-]*${NAME}[ .,/-]*${YEAR}`,
  `${NAME}[ ./-]+${DAY}(?:st|nd|rd|th)?[ ,/-]+${YEAR}`,
  String.raw`(?<year>[12]\d{3})(?:[/-](?<month>0[1-9]|1[0-2])|[ ./-]?${NAME})`,
  String.raw`(?:(?<month>0?[1-9]|1[0-2])/|${NAME}[ .,-]+)(?<year>[12]\d{3})`
].map((form) => new RegExp(`^${form}$`, "i"));

function writtenIn(text: string): Written | null {
  const rest = text.trim().replace(WEEKDAY, "");
  const clock = CLOCK.exec(rest);
  const date = clock ? rest.replace(clock[0], " ").trim() : rest;
  const parts = FORMS.find((form) => form.test(date))?.exec(date)?.groups;
  if (!parts) return null;
  const {year, name, day, open} = parts;
  const month = name ? MONTHS.findIndex((own) => own.startsWith(name.toLowerCase())) + 1 : Number(open ?? parts.month);
  if (name && month === 0) return null;
  return {year, month, day: day ? Number(day) : undefined, isOpen: Boolean(open), clock: clock ? clockOf(clock) : 0};
}

function clockOf([, hours, minutes, seconds = "0", half, sign = "+", ...zone]: string[]): number {
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) >= 60) return NaN;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const offset = Number(`${sign}1`) * (60 * Number(zone[0] ?? 0) + Number(zone[1] ?? 0));
  return 60_000 * (60 * hour + Number(minutes) - offset) + Math.floor(Number(`${seconds}e3`));
}

/** Whether text has the form of a date, although it may be ambiguous or in no calendar. */
export function looksLikeDate(text: string): boolean {
  return writtenIn(text) !== null;
}

/**
 * A function from each text of a column to its time, or to why it has none. Nothing is guessed: 03/05/2024 is read only
 * if other texts of the column, such as 25/05/2024, show which comes first, and none shows the opposite.
 */
export function dateReader(labels: readonly unknown[]): (text: string) => number | string {
  let shown: {dayFirst?: unknown; monthFirst?: unknown} | undefined;
  return (text) => {
    const time = parseIso(text);
    if (!Number.isNaN(time)) return time;
    const written = writtenIn(text);
    if (!written) return "is not a date such as 2024-02-01";
    const {year, month, day = 1, isOpen, clock} = written;
    if (year.length < 4) return `has a year of two digits; ${WRITE_ISO}`;
    if (!isOpen || month === day) return timeOf(year, month, day, clock);
    const {dayFirst, monthFirst} = (shown ??= ordersIn(labels));
    if (dayFirst && monthFirst)
      return `is ambiguous, since ${quote(dayFirst)} has the day first and ${quote(monthFirst)} the month; ${WRITE_ISO}`;
    if (!dayFirst && !monthFirst) return `is ambiguous, since the day or the month may come first; ${WRITE_ISO}`;
    return dayFirst ? timeOf(year, day, month, clock) : timeOf(year, month, day, clock);
  };
}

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

function timeOf(year: string, month: number, day: number, clock: number): number | string {
  const time = parseIso([year, month, day].map((part) => String(part).padStart(2, "0")).join("-")) + clock;
  return Number.isNaN(time) ? "is not a date of the calendar" : time;
}

/** The first and last time that some text stands for, or why it is no date. They differ for a month or a year. */
export function spanOf(text: string): readonly [number, number] | string {
  const isYear = /^\d{4}$/.test(text);
  const from = dateReader([text])(isYear ? `${text}-01-01` : text);
  if (typeof from === "string") return from;
  const months = isYear ? 12 : writtenIn(text)?.day === undefined ? 1 : 0;
  const start = new Date(from);
  // Unix times may have parts of a millisecond.
  return [from, months ? start.setUTCMonth(start.getUTCMonth() + months) - 0.01 : from];
}
