import type {Numbers} from "../base/arrays.js";

/** Numbers as whole multiples of 10^-decimals. Each stands for the decimal that JavaScript prints for it; a missing one is 0. */
export interface FixedPoint<Units = Numbers> {
  readonly units: Units;
  readonly decimals: number;
}

/** The highest power of ten that a double holds exactly. */
const MOST_DECIMALS = 22;

/** 10^exponent. The `**` operator may be off in the last place. */
export function powerOfTen(exponent: number): number {
  return Number(`1e${exponent}`);
}

/** Null unless even the total is exact as a double, which is the usual case. */
export function inDoubles(values: Numbers): FixedPoint | null {
  let total = 0;
  if (values instanceof Int32Array) {
    for (let i = 0; i < values.length; i++) total += Math.abs(values[i]);
    return Number.isSafeInteger(total) ? {units: values, decimals: 0} : null;
  }
  let decimals = 0;
  let scale = 1;
  for (let i = 0; i < values.length; i++) {
    const value = values[i] || 0;
    while (Math.round(value * scale) / scale !== value) {
      if (++decimals > MOST_DECIMALS || Math.abs(value) * scale >= 1e15) return null;
      scale *= 10;
    }
  }
  const units = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    units[i] = Math.round((values[i] || 0) * scale);
    // Beyond 15 digits, several decimals share a double, and this may not be the one that prints.
    if (decimals > 0 && Math.abs(units[i]) >= 1e15) return null;
    total += Math.abs(units[i]);
  }
  return Number.isSafeInteger(total) ? {units, decimals} : null;
}

export function inBigints(values: Numbers): FixedPoint<bigint[]> {
  const exponents = new Int16Array(values.length);
  let decimals = 0;
  const units = Array.from(values, (value, i) => {
    const text = (value || 0).toExponential();
    const end = text.indexOf("e");
    const point = text.indexOf(".");
    exponents[i] = Number(text.slice(end + 1)) - (point < 0 ? 0 : end - point - 1);
    decimals = Math.max(decimals, -exponents[i]);
    return BigInt(point < 0 ? text.slice(0, end) : text.slice(0, point) + text.slice(point + 1, end));
  });
  const powers: bigint[] = [];
  for (let i = 0; i < units.length; i++) {
    const shift = exponents[i] + decimals;
    units[i] *= powers[shift] ??= 10n ** BigInt(shift);
  }
  return {units, decimals};
}

/** In doubles if they suffice, and else in bigints. */
export function inFixedPoint(values: Numbers): FixedPoint<Numbers | bigint[]> {
  return inDoubles(values) ?? inBigints(values);
}

/** The sum of the values, with no rounding at all. */
export function totalUnits(values: Numbers): FixedPoint<bigint> {
  const {units, decimals} = inFixedPoint(values);
  if (Array.isArray(units)) return {units: units.reduce((sum, unit) => sum + unit, 0n), decimals};
  let total = 0;
  for (let i = 0; i < units.length; i++) total += units[i];
  return {units: BigInt(total), decimals};
}

/** The double that is nearest to so many units. */
export function fromUnits(units: bigint, decimals: number): number {
  return Number(`${units}e-${decimals}`);
}
