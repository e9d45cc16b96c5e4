import {textOf} from "./text.js";

const DAY = 864e5;

/** A bin as people read it: "2024", "2024 Q1", "2024-02", a week's Monday, "2024-02-01 13:00", "18–65" or "65 and up". */
export function rangeText(from: Date | number, to: Date | number): string {
  // Four weeks from the first of a month are not that month.
  if (from instanceof Date)
    return periodText(from, Math.min(Number(to) - Number(from), new Date(to).getUTCDate() === 1 ? Infinity : DAY));
  if (to === Infinity) return from === -Infinity ? "all" : `${from} and up`;
  if (from === -Infinity) return `below ${to}`;
  return from < 0 ? `${from} to ${to}` : `${from}–${to}`;
}

/** The start of a period of about so many milliseconds, without the parts that all such periods share. */
export function periodText(start: Date, length: number): string {
  const [day, time] = start.toISOString().split("T");
  if (length < DAY || Number(start) % DAY !== 0)
    return length < 1000 ? textOf(start) : `${day} ${time.slice(0, length < 60_000 ? 8 : 5)}`;
  if (length < 28 * DAY || start.getUTCDate() !== 1) return day;
  const [year, month] = [day.slice(0, -6), start.getUTCMonth()];
  if (length >= 365 * DAY && month === 0) return year;
  return length >= 89 * DAY && length <= 92 * DAY && month % 3 === 0 ? `${year} Q${month / 3 + 1}` : day.slice(0, -3);
}
