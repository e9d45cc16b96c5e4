import {quote} from "../base/text.js";
import {powerOfTen} from "../table/fixed-point.js";
import type {Field} from "./engine.js";
import {double, type Session} from "./session.js";

/** A weight or an attribute, in SQL. A missing value is 0, which changes neither a sum nor a maximum. */
export interface Amount {
  /** Its value as a double. */
  readonly value: string;
  /** What to add up, and what to divide the sum by. */
  readonly units: string;
  readonly scale: number;
  /** Whether the units are whole and small enough to add without error, in any order. */
  readonly isExact: boolean;
  /** Whether a quotient of such sums is also the one in memory, which goes by decimals only up to 15 digits. */
  readonly dividesExactly: boolean;
  /** Whether every value is a 32-bit integer. */
  readonly isSmall?: boolean;
  /** The decimal column, if `value` is not the nearest double for all of it. */
  readonly rough?: Field;
}

export interface AmountSource {
  readonly what: "weight" | "attribute";
  readonly field: Field;
  /** What follows FROM, with a WHERE. */
  readonly from: string;
  /** The columns by which a message names a row. */
  readonly names: readonly Field[];
}

const MOST_DECIMALS = 12;

/** Checks a column, and finds the power of ten that makes its values whole, as the loop in memory does. */
export async function amountOf(session: Session, {what, field, from, names}: AmountSource): Promise<Amount> {
  const {cast, present} = session.engine;
  if (!["integer", "double", "float", "decimal"].includes(field.kind))
    throw new Error(`${what} ${quote(field.name)} is of type ${field.type}, not a number`);
  const raw = `coalesce(${field.nearest ?? cast(field.sql, "double")}, 0e0)`;
  const isFixedPoint = field.kind === "integer" || field.kind === "decimal";
  const plain = present(isFixedPoint ? raw : `CASE WHEN isNaN(${raw}) THEN 0e0 ELSE ${raw} END`);
  const unitsAt = (decimals: number): string => `round(${plain} * ${double(powerOfTen(decimals))})`;
  const valueAt = (decimals: number): string => `${unitsAt(decimals)} / ${double(powerOfTen(decimals))}`;
  const fits = (decimals: number): string =>
    field.kind === "float"
      ? `${cast(cast(valueAt(decimals), "float"), "double")} = ${plain}`
      : `${valueAt(decimals)} = ${plain}`;
  const cases = Array.from(
    {length: MOST_DECIMALS + 1},
    (_, decimals) => `WHEN ${fits(decimals)} THEN ${decimals}`
  ).join(" ");
  const digits = field.kind === "integer" ? "0" : `max(CASE ${cases} ELSE ${MOST_DECIMALS + 1} END)`;
  const [least, most, total, decimals] = await session.numbers(
    `SELECT min(${plain}), max(${plain}), ${cast(`sum(${plain})`, "double")}, ${digits} FROM ${from}`
  );
  if (least < 0 || most > (isFixedPoint ? Number.MAX_SAFE_INTEGER : Number.MAX_VALUE)) {
    const row = await session.first(names, `${from} ORDER BY ${plain} ${least < 0 ? "ASC" : "DESC"}`);
    const place = names.map(({name}, i) => `${name} = ${row?.[i]}`).join(", ");
    const fault =
      least < 0
        ? `${least} is negative; only numbers of 0 or more keep a property monotonic`
        : isFixedPoint
          ? "it is too large to add exactly"
          : "Infinity is not finite";
    throw new Error(`${what} ${quote(field.name)}, where ${place}: ${fault}`);
  }

  if (field.isLong && (await session.count(`${from} AND ${field.isLong}`)) > 0)
    return {value: plain, units: plain, scale: 1, isExact: false, dividesExactly: false, rough: field};

  const scale = powerOfTen(decimals);
  // Half the safe range leaves room for the error in `total`.
  const isExact = decimals <= MOST_DECIMALS && total * scale < 2 ** 52 && (decimals === 0 || most * scale < 1e15);
  const isSmall = isExact && most < 2 ** 31;
  if (!isExact || decimals === 0)
    return {value: plain, units: plain, scale: 1, isExact, dividesExactly: isExact, isSmall};
  // A 32-bit float is rounded to its own few digits first, or a finer scale would bring out its binary tail.
  const value =
    field.kind === "float"
      ? `CASE ${Array.from({length: decimals}, (_, d) => `WHEN ${fits(d)} THEN ${valueAt(d)}`).join(" ")} ELSE ${valueAt(decimals)} END`
      : plain;
  return {value, units: `round(${value} * ${double(scale)})`, scale, isExact, dividesExactly: total * scale < 0.99e15};
}
