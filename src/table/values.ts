import {hexOf} from "../base/text.js";
import {fromUnits} from "./fixed-point.js";

// The values of Arrow's and Parquet's types, which must not depend on the format that they came in.

export type Warn = (message: string) => void;

export const ROUNDED = "its decimals have more digits than a number holds; to keep them apart, export them as text";
const CUT = "its times are cut to whole milliseconds, so finer ones are no longer told apart";

/** The double that is nearest to `digits` × 10^-scale; or a bigint, for an integer type that a number cannot hold. */
export function fromDecimal(digits: bigint, scale: number, warn: Warn): number | bigint {
  const value = scale < 0 ? Number(`${digits}e${-scale}`) : fromUnits(digits, scale);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  if (scale === 0) return digits;
  warn(ROUNDED);
  return value;
}

/** The integer that little-endian words spell in two's complement. */
export function fromWords(words: Uint32Array): bigint {
  return BigInt.asIntN(
    32 * words.length,
    words.reduceRight((digits, word) => (digits << 32n) | BigInt(word), 0n)
  );
}

/** A date, from milliseconds. One that is out of range counts as missing. */
export function toDate(time: number | Date, warn: Warn): Date {
  if (typeof time === "number" && !Number.isInteger(time)) warn(CUT);
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) warn("its times that are infinite or out of range are missing");
  return date;
}

/** Makes dates of ticks, `perMillisecond` of which make a millisecond. Equal neighbours share a Date. */
export function tickConverter(perMillisecond: bigint, warn: Warn): (ticks: bigint) => Date {
  let [last, date] = [0n, new Date(0)];
  return (ticks) => {
    if (ticks === last) return date;
    last = ticks;
    date = toDate(Number(ticks / perMillisecond), warn);
    if (ticks % perMillisecond !== 0n && !Number.isNaN(date.getTime())) warn(CUT);
    return date;
  };
}

const days = new WeakSet<Date>();

/** As `toDate`, for a type that has no time of day. Each day has one Date, by which a writer knows to keep that type. */
export function dayConverter(warn: Warn): (time: number | Date) => Date {
  const known = new Map<number, Date>();
  return (time) => {
    let date = known.get(+time);
    if (!date) {
      known.set(+time, (date = toDate(time, warn)));
      if (+time % 864e5 === 0) days.add(date);
    }
    return date;
  };
}

/** Whether a value is from `dayConverter`. A timestamp at midnight is not. */
export function isDay(value: unknown): boolean {
  return days.has(value as Date);
}

/** A field of an Arrow schema, from apache-arrow or Flechette. */
export interface Field {
  readonly metadata?: ReadonlyMap<string, string> | null;
}

const EXTENSIONS = new Map<unknown, (stored: never) => unknown>([
  ["arrow.uuid", (bytes: Uint8Array) => hexOf(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-")],
  ["arrow.bool8", (byte: number) => byte !== 0]
]);

/** What converts the stored values of a field's extension type to those that Parquet gives for it, if they differ. */
export function extensionOf(field?: Field): ((stored: never) => unknown) | undefined {
  return EXTENSIONS.get(field?.metadata?.get("ARROW:extension:name"));
}

/** Months and days have no fixed length, so an interval is not one number. */
export function interval(months: number, days: number, milliseconds: number): object {
  return {months, days, milliseconds};
}
