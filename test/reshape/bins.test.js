import * as d3 from "d3";
import {expect, test} from "vitest";
import * as mw from "../../src/index.js";
import {fromPlain, toPlain} from "../../src/network/plain.js";
import {parseBin, waysBeforeBins, withBins} from "../../src/reshape/bin-text.js";

test.each([
  ["timestamp: year", {column: "timestamp", interval: "year", name: "year"}],
  ["price:0.5", {column: "price", step: 0.5, name: "priceBin"}],
  ["age: -inf, 18,65 ,Infinity", {column: "age", breaks: [-Infinity, 18, 65, Infinity], name: "ageBin"}],
  ["Month: Month", {column: "Month", interval: "month", name: "MonthBin"}],
  ["dc:date: day", {column: "dc:date", interval: "day", name: "day"}],
  ['"a: b": week from seconds as sold in', {column: "a: b", interval: "week", unit: "seconds", name: "sold in"}]
])("the bin %s is read", (text, expected) => expect(parseBin(text)).toEqual(expected));

test.each(["price", "price:", ": 10", "date: yearly", "age: 1,,2", "a: constructor", 7])(
  "the bin %j is refused",
  (text) => expect(() => parseBin(text)).toThrow('as in "date: year"')
);

const sales = mw.network(
  [
    ["a", "2024-11-05T13:14:15Z", 95],
    ["a", "2024-11-05T13:14:15Z", 95],
    ["b", "2023-02-01", 5],
    ["b", "2023-12-31", -5]
  ].map(([shop, date, price]) => ({shop, date, price})),
  {ways: ["shop", "date"]}
);

test("a binned way gives way to its bins, and stays a column", () => {
  expect(waysBeforeBins(["shop", "year"], ["date: year"])).toEqual(["shop"]);
  expect(waysBeforeBins(["year"], ["date: year"])).toEqual(["date"]);
  const net = withBins(sales, ["date: year", "price: 10"]);
  expect(net.ways).toEqual(["shop", "year", "priceBin"]);
  expect(net.links.object(2)).toEqual({
    shop: "b",
    date: "2023-02-01",
    price: 5,
    year: new Date("2023-01-01"),
    priceBin: 0
  });
  expect(() => withBins(net, ["date: year"])).toThrow('"year", which is taken; end the bin with "as"');
});

test.each([
  ["date: year", "2023, 2024", "2023 to 2024"],
  ["date: quarter", "2023 Q1, 2023 Q4, 2024 Q4", "2023 Q1 to 2024 Q4"],
  ["date: month", "2023-02, 2023-12, 2024-11", "2023-02 to 2024-11"],
  ["date: week", "2023-01-30, 2023-12-25, 2024-11-04", "2023-01-30 to 2024-11-04"],
  ["date: day", "2023-02-01, 2023-12-31, 2024-11-05", "2023-02-01 to 2024-11-05"],
  ["date: hour", "2023-02-01 00:00, 2023-12-31 00:00, 2024-11-05 13:00", "2023-02-01 00:00 to 2024-11-05 13:00"],
  [
    "date: second",
    "2023-02-01 00:00:00, 2023-12-31 00:00:00, 2024-11-05 13:14:15",
    "2023-02-01 00:00:00 to 2024-11-05 13:14:15"
  ],
  ["price: 10", "-10 to 0, 0–10, 90–100", "-10 to 100"],
  ["price: -inf,0,18,inf", "below 0, 0–18, 18 and up", "all"]
])("the bins of %s show as %s, in that order, and together as %s", (text, labels, range) => {
  const net = fromPlain(toPlain(withBins(sales, [text]), () => false));
  const way = net.ways.at(-1);
  expect(String(net)).toContain(labels);
  expect(mw.show(mw.core(net, 1)).textContent).toContain(`>= 1${range}Its lift`);
  expect(mw.plotMatrix(net, {x: "shop", y: way}).textContent).toContain(labels.replaceAll(", ", ""));
});

test.each([
  ["at: month", "2020-01 to 2020-03, 2020-06 to 2020-09", "2020-01 to 2020-09"],
  ["n: 1", "0–3, 5–9", "0–9"]
])("a range of the bins %s spans those that no row has, but none that is left out", (text, parted, whole) => {
  // The months 1 and 7 have no rows, and 3 and 4 have too few for the core.
  const rows = [0, 0, 2, 2, 3, 4, 5, 5, 6, 6, 8, 8].map((n) => ({shop: "a", n, at: new Date(Date.UTC(2020, n))}));
  const net = withBins(mw.network(rows, {ways: ["shop"]}), [text]);
  const shown = (min) => mw.show(mw.core(net, {[net.ways.at(-1)]: min})).textContent;
  expect(shown(2)).toContain(parted);
  expect(shown(1)).toContain(whole);
});

test("intervals are those of d3, also before 1970 and before the year 100", () => {
  const intervals = {
    second: d3.utcSecond,
    minute: d3.utcMinute,
    hour: d3.utcHour,
    day: d3.utcDay,
    week: d3.utcMonday,
    month: d3.utcMonth,
    quarter: d3.utcMonth.every(3),
    year: d3.utcYear
  };
  const at = Array.from({length: 300}, (_, i) => new Date((i - 250) * 247_654_321_987));
  const net = mw.network({a: at.map(() => 1), at}, {ways: ["a"]});
  for (const [interval, own] of Object.entries(intervals))
    expect(mw.bin(net, "at", {interval}).nodes(interval).objects()).toEqual(
      at.map((date) => ({id: own(date), to: own.offset(own(date))}))
    );
});

test("an axis with too many dates to draw names its runs by date", () => {
  const day = Array.from({length: 1000}, (_, i) => new Date(Date.UTC(2020, 0, 1000 - i)));
  const {textContent} = mw.plotMatrix(mw.network({shop: day.map((_, i) => i % 2), day}, {ways: ["day", "shop"]}));
  expect(textContent).toContain("2020-01-01 to 2020-01-162020-01-17 to 2020-02-01");
});

test("and one with too many bins of numbers, by the ends of each run", () => {
  const n = Array.from({length: 1000}, (_, i) => i - 32);
  const net = withBins(mw.network({shop: n.map((own) => own & 1), n}, {ways: ["shop"]}), ["n: 1"]);
  expect(mw.plotMatrix(net, {x: "shop", y: "nBin"}).textContent).toContain("-32 to -16-16 to 00–1616–32");
});
