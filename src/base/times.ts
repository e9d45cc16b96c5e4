import {dateReader} from "./dates.js";
import {checkChoice} from "./errors.js";
import {spellsMissing, spellsNumber} from "./text.js";

const UNITS = {seconds: 1000, milliseconds: 1};
type Unit = keyof typeof UNITS;

/** Digits such as 2024020113, which are as large as a Unix time. */
const COMPACT = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])([01]\d|2[0-3])([0-5]\d)?$/;

const YEAR_10000 = Date.UTC(10_000, 0);

/** A function from each of a column's values to its time in milliseconds, NaN if it is missing, or why it has none. */
export function timeReader(labels: readonly unknown[], asked?: Unit): (value: unknown) => number | string {
  const unit = asked === undefined ? unitOf(labels) : checkChoice("unit", asked, Object.keys(UNITS) as Unit[]);
  const readDate = dateReader(labels);
  return (value) => {
    if (isNoTime(value)) return NaN;
    if (value instanceof Date) return value.getTime();
    const number = numberIn(value);
    if (Number.isNaN(number)) return readDate(typeof value === "string" ? value : "");
    if (!unit) return 'is not a date; if the column has Unix times, set unit to "seconds" or "milliseconds"';
    const time = Math.floor(number * UNITS[unit]);
    return Math.abs(time) < YEAR_10000 ? time : `is too large for a Unix time in ${unit}`;
  };
}

/** Whether a cell among times is missing. A text file keeps its NA as text, since in other columns it may be Namibia. */
export function isNoTime(value: unknown): boolean {
  if (typeof value !== "string") return value == null || Number.isNaN(value);
  return value === "NaT" || spellsMissing(value.trim());
}

/** The milliseconds in one unit of some numbers, if they are Unix times. */
export function unixUnit(numbers: readonly number[]): number | undefined {
  const unit = unitOf(numbers);
  return unit && UNITS[unit];
}

function numberIn(value: unknown): number {
  const isNumber = typeof value === "string" ? spellsNumber(value) : ["number", "bigint"].includes(typeof value);
  return isNumber ? Number(value) : NaN;
}

/** The unit in which all the numbers fall between 1973 and 2286. No number does in both. */
function unitOf(labels: readonly unknown[]): Unit | undefined {
  const numbers = labels.map(numberIn).filter((number) => !Number.isNaN(number));
  if (numbers.every((number) => COMPACT.test(String(number)))) return undefined;
  return (Object.keys(UNITS) as Unit[]).find((unit) =>
    numbers.every((number) => number * UNITS[unit] >= 1e11 && number * UNITS[unit] < 1e13)
  );
}
