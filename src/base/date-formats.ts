// Dates in a spelling that the user gives, in the directives of d3-time-format; and the spellings that a column could have.

import {utcFormat, utcParse} from "d3-time-format";
import {isoMoment, type Moment, monthWords, splitClock} from "./dates.js";
import {monthNamed, MONTHS} from "./months.js";
import {offsetOf} from "./zones.js";

const WORD = /[\p{L}\p{M}]{3,}/gu;
const FRACTION = /(?<=:\d\d)[.,](\d+)/;
const OFFSET = /Z(?!\p{L})|[+-]\d\d:?\d\d(?!.*[+-]\d)|[+-]\d\d$/u;

/** A function from a text to its time, or null if it does not fit. A time of day may follow any format, and ISO 8601 fits all. */
export function formatReader(format: string, labels: readonly unknown[]): (text: string) => Moment | null {
  // d3 would read ".5" as 5 milliseconds, knows months in one language, and forgets the offset. So those are read here.
  const plain = format
    .replace(/[.,]%[Lf]/, "")
    .replace("%Z", "")
    .replace("%B", "%b");
  const [parse, write] = [utcParse(plain), utcFormat(plain)];
  const words = monthWords(labels);
  const inEnglish = (word: string): string =>
    format.includes(word) ? word : (MONTHS[monthNamed(word, words) - 1]?.slice(0, 3) ?? word);
  const numbersIn = (text: string): string => String(text.match(/\d+/g)?.map(Number));
  const read = (given: string): Moment | null => {
    const zone = format.includes("%Z") ? OFFSET.exec(given)?.[0] : undefined;
    const fraction = /%[Lf]/.test(format) ? FRACTION.exec(given) : null;
    let text = zone ? given.replace(OFFSET, "") : given;
    if (fraction) text = text.replace(FRACTION, "");
    const date = parse(plain.includes("%b") ? text.replace(WORD, inEnglish) : text);
    // d3 would roll 30 February over, and take 24 for a full year.
    if (!date || !(date.getUTCFullYear() >= 1000) || numbersIn(write(date)) !== numbersIn(text)) return null;
    const offset = zone ? offsetOf(zone) : /%[sQ]/.test(format) ? 0 : undefined;
    return {time: date.getTime() + Math.floor(Number(`0.${fraction?.[1] ?? 0}e3`)) - (offset ?? 0), offset};
  };
  return (text) => {
    const whole = read(text.trim());
    if (whole) return whole;
    const {date, clock} = splitClock(text);
    const day = Number.isNaN(clock.time) ? null : read(date);
    return day ? {time: day.time + clock.time, offset: clock.offset} : isoMoment(text);
  };
}

/** By their number, the formats of bare digits. */
const DIGITS: Record<number, string[]> = {
  4: ["%Y"],
  6: ["%Y%m", "%y%m%d", "%d%m%y", "%m%d%y"],
  8: ["%d%m%Y", "%m%d%Y"],
  10: ["%Y%m%d%H"],
  12: ["%Y%m%d%H%M"]
};

/** The formats that a text could have, by its shape alone. */
export function formatsLike(text: string): string[] {
  const {date} = splitClock(text);
  if (/^\d+$/.test(date)) return DIGITS[date.length] ?? [];
  const PART = /\d+|[\p{L}\p{M}]{3,}/gu;
  const parts = date.match(PART) ?? [];
  const directive = (part: string, role: string): string | undefined => {
    if (/\D/.test(part)) return role === "m" ? "%b" : undefined;
    return role === "y" ? {2: "%y", 4: "%Y"}[part.length] : `%${role}`;
  };
  return ["dmy", "mdy", "ymd", "my", "ym"].flatMap((order) => {
    const directives = parts.map((part, i) => directive(part, order[i]));
    if (order.length !== parts.length || directives.includes(undefined)) return [];
    return date.replaceAll("%", "%%").replace(PART, () => directives.shift()!);
  });
}
