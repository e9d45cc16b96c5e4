import fc from "fast-check";
import {expect, test} from "vitest";
import {random} from "../../bench/workloads.js";
import {withResidues} from "../../src/table/residues.js";
import {sumAt, sumOf, sumsBy} from "../../src/table/sums.js";
import {check} from "../support/arbitraries.js";
import {exactSum, scaled} from "../support/naive.js";

const next = random(5);
const full = () => next() + next() * 2 ** -32;

test.each([
  ["shares", full],
  ["short binary fractions", () => Math.floor(next() * 2 ** 20) / 2 ** Math.floor(30 * next())],
  ["short decimals", () => Number((next() * 10 ** (12 * next() - 6)).toPrecision(1 + Math.floor(16 * next())))],
  ["any size and sign", () => (full() - 0.5) * 10 ** (290 * next() - 260)],
  [
    "the neighbours of powers of ten and of two",
    () => (next() < 0.5 ? 10 : 2) ** Math.floor(50 * next() - 30) * (1 + Math.floor(7 * next() - 3) * 2 ** -52)
  ]
])("a number and its residue make the decimal that it prints as: %s", (_, draw) => {
  const pairs = withResidues(Float64Array.from({length: 20_000}, draw));
  const exactly = (value) => {
    let places = 0;
    for (; !Number.isInteger(value); places++) value *= 2;
    return (BigInt(value) * 10n ** 400n) >> BigInt(places);
  };
  const wrong = [];
  for (let i = 0; i < pairs.length; i += 2) {
    const error = exactly(pairs[i]) + exactly(pairs[i + 1]) - scaled(pairs[i]);
    if ((error < 0n ? -error : error) << 90n > scaled(Math.abs(pairs[i]))) wrong.push(pairs[i]);
  }
  expect(wrong).toEqual([]);
});

test("sums are those of the printed decimals, rounded once, also at ties and after cancelling", () => {
  const hard = fc.constantFrom(0.1, 0.7, 1 / 3, -1 / 3, 1, 2 ** 53, -(2 ** 53), 1e23, 1e-300, 5e-324, 0, 0.5, 2 ** 52);
  const number = fc.oneof(hard, hard, fc.double({noNaN: true, min: -1e300, max: 1e300}));
  check(
    fc.array(fc.tuple(fc.nat(2), number), {maxLength: 12}),
    (rows) => {
      const sums = sumsBy(
        Int32Array.from(rows, ([key]) => key),
        3,
        Float64Array.from(rows, ([, value]) => value)
      );
      expect([...sums]).toEqual(
        [0, 1, 2].map((own) => exactSum(rows.filter(([key]) => key === own).map(([, value]) => value)))
      );
    },
    5000
  );
});

test("a sum of some values reads no others, and is the same once all have been read", () => {
  const chosen = Int32Array.of(0, 2);
  const read = [];
  const watched = new Proxy(Float64Array.of(0.1, 1 / 3, 0.7), {get: (values, key) => (read.push(key), values[key])});
  expect(sumAt(watched, chosen)).toBe(0.8);
  expect(read.filter((key) => /^\d/.test(key))).toEqual(["0", "2"]);

  const values = Float64Array.of(0.1, 1 / 3, 0.7);
  sumOf(values);
  expect(sumAt(values, chosen)).toBe(0.8);
});

test("decimals whose scaling falls just short of a whole number sum exactly", () =>
  expect(sumOf(Float64Array.of(0.29, 0.57, 1.13))).toBe(1.99));
