import {expect, test} from "vitest";
import {randomOf} from "../../src/base/random.js";
import {columnOf} from "../../src/table/column.js";
import {predictability} from "../../src/table/prediction.js";

const random = randomOf(7);
const below = (size) => Math.floor(random() * size);
const column = (length, value) => Array.from({length}, (_, row) => value(row));
const measure = (key, values) => predictability(columnOf(key), columnOf(values));

test("a city gives its state, but not the other way round", () => {
  const cities = column(3000, () => below(200));
  const states = cities.map((city) => `s${city % 10}`);
  expect(measure(cities, states)).toBe(1);
  expect(measure(states, cities)).toBeLessThan(0.1);
});

test.each([2, 50, 1500])("a key of %i values does not predict an independent column", (size) => {
  const [key, other] = [size, 2].map((own) => column(3000, () => below(own)));
  expect(measure(key, other)).toBeLessThan(0.06);
});

test("neither a key without repeats nor a handful of rows is evidence", () => {
  expect(measure(column(500, String), column(500, String))).toBe(0);
  expect(measure(["a", "a", "b", "b"], [1, 1, 2, 2])).toBe(0);
});

test("it is the share of errors that are avoided", () => {
  const key = column(50_000, () => below(5));
  const blurred = key.map((own) => (random() < 0.4 ? below(5) : own));
  expect(measure(key, blurred)).toBeCloseTo(0.6, 1);
});

test("a long, sorted table with few rows for each key still shows it", () => {
  const orders = column(400_000, (row) => row >> 2);
  const customers = orders.map((order) => order % 999);
  expect(measure(orders, customers)).toBe(1);
});
