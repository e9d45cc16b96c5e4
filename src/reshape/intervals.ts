import {unknown} from "../base/errors.js";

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

export type IntervalName = keyof typeof INTERVALS;

/** Such as "month" or "2 weeks". */
export type Interval = IntervalName | `${number} ${IntervalName}${"s" | ""}`;

/** The Monday before 1970 began. Observable Plot counts its weeks from there too. */
const FIRST_MONDAY = Date.UTC(1969, 11, 29);

/** The two parts of an interval, or null if the text is none. */
export function intervalIn(text: unknown): {count: number; name: IntervalName} | null {
  const [, count = 1, name] = /^(?:([1-9]\d{0,3}) +)?([a-z]+?)s?$/.exec(String(text)) ?? [];
  return name && Object.hasOwn(INTERVALS, name) ? {count: Number(count), name: name as IntervalName} : null;
}

export function lengthOf(interval: Interval): number {
  const parts = intervalIn(interval);
  if (!parts)
    throw new Error(
      `${unknown("interval", interval, Object.keys(INTERVALS)).message}, or a multiple such as "2 weeks"`
    );
  return parts.count * INTERVALS[parts.name];
}

/** Returns a function from a time to the bounds of its interval. Months are counted from the year 0, and all else from 1970. */
export function byInterval(interval: Interval): (time: number) => readonly [number, number] {
  const length = lengthOf(interval);
  const {count, name} = intervalIn(interval)!;
  const months = count * Math.round(INTERVALS[name] / INTERVALS.month);
  const origin = name === "week" ? FIRST_MONDAY : 0;
  return (time) => {
    if (months === 0) {
      const start = origin + length * Math.floor((time - origin) / length);
      return [start, start + length];
    }
    const date = new Date(Math.floor(time));
    const first = months * Math.floor((12 * date.getUTCFullYear() + date.getUTCMonth()) / months);
    return [new Date(0).setUTCFullYear(0, first), new Date(0).setUTCFullYear(0, first + months)];
  };
}
