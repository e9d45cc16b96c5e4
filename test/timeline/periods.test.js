import {afterEach, expect, test, vi} from "vitest";
import * as mw from "../../src/index.js";
import {real, text} from "../support/helpers.js";
import {has} from "../support/needs.js";

const over = (times, options) =>
  mw.timeline(
    mw.network(
      times.map((t) => ({a: 1, t})),
      {ways: ["a"]}
    ),
    1,
    {time: "t", ...options}
  );

const totals = ({periods}) => periods.objects().map(({period, total}) => [period?.toJSON?.() ?? period, total]);

afterEach(() => vi.unstubAllEnvs());

test.each([
  ["UTC", 0],
  ["America/Los_Angeles", 480],
  ["Europe/Berlin", -60],
  ["Pacific/Kiritimati", -840]
])("periods are in UTC on a machine in %s", (zone, offset) => {
  vi.stubEnv("TZ", zone);
  expect(new Date("2024-01-01").getTimezoneOffset()).toBe(offset);
  const turn = ["2023-12-31T23:59:59", "2024-01-01T00:00:00", "2024-01-01T00:30+01:00"];
  const seconds = [1704067199, 1704067200, 1704065400];
  for (const times of [turn, seconds, seconds.map((time) => new Date(1000 * time))]) {
    expect(totals(over(times, {interval: "year"}))).toEqual([
      ["2023-01-01T00:00:00.000Z", 2],
      ["2024-01-01T00:00:00.000Z", 1]
    ]);
    expect(totals(over(times, {interval: "week"}))).toEqual([
      ["2023-12-25T00:00:00.000Z", 2],
      ["2024-01-01T00:00:00.000Z", 1]
    ]);
    expect(String(over(times, {interval: "quarter"}))).toMatch("2 quarters, 2023 Q4 to 2024 Q1");
  }
  // Summer time starts on the first day in America, and on the second in Europe.
  for (const day of ["2024-03-10", "2024-03-31"]) {
    const hours = Array.from({length: 72}, (_, hour) =>
      new Date(Date.parse(day) + 36e5 * (hour - 24)).toJSON().slice(0, 16)
    );
    expect(over(hours, {interval: "day"}).periods.array("total")).toEqual([24, 24, 24]);
    expect(over(hours, {interval: "hour"}).periods.array("total")).toEqual(hours.map(() => 1));
  }
});

test("periods without a link are there too", () => {
  expect(over(["2024-01-31", "2024-04-01"], {interval: "month"}).periods.array("total")).toEqual([1, 0, 0, 1]);
  expect(totals(over([0.3, -0.05], {step: 0.1}))).toEqual([
    [-0.1, 1],
    [0, 0],
    [0.1, 0],
    [0.2, 0],
    [0.3, 1]
  ]);
  expect(totals(over([20, 18], {breaks: [0, 18, 65, Infinity]}))).toEqual([
    [0, 0],
    [18, 2],
    [65, 0]
  ]);
  expect(over([1990, 1993], {interval: "year"}).periods.array("total")).toEqual([1, 0, 0, 1]);
});

test.each([
  [
    [10, 9, 100, 9],
    [9, 10, 100]
  ],
  [
    ["10", "-9", "9.5"],
    ["-9", "9.5", "10"]
  ],
  [
    ["week 10", "week 2"],
    ["week 2", "week 10"]
  ],
  [
    ["2016 Summer", "1896 Summer"],
    ["1896 Summer", "2016 Summer"]
  ],
  [
    ["2023-Apr", "2023-Jan", "2022-Dec"],
    ["2022-Dec", "2023-Jan", "2023-Apr"]
  ],
  [
    ["2023 Fall", "2024 Spring", "2023 Spring", "2023 Summer"],
    ["2023 Spring", "2023 Summer", "2023 Fall", "2024 Spring"]
  ],
  [
    ["Spring 2024", "Autumn 2023"],
    ["Autumn 2023", "Spring 2024"]
  ],
  [
    ["H1 2024", "H2 2023", "H1 2023"],
    ["H1 2023", "H2 2023", "H1 2024"]
  ],
  [
    ["1700000000000000100", "1700000000000000002", "1700000000000000001"],
    ["1700000000000000001", "1700000000000000002", "1700000000000000100"]
  ],
  [
    ["2024-01-01T00:00:00.000000002", "2024-01-01T00:00:00.000000001"],
    ["2024-01-01T00:00:00.000000001", "2024-01-01T00:00:00.000000002"]
  ],
  [
    ["Mar", "jan", "February"],
    ["jan", "February", "Mar"]
  ],
  [
    ["2024-01-01T09:00Z", "2024-01-01T10:00+02:00", "2024-01-01T08:00Z"],
    ["2024-01-01T10:00+02:00", "2024-01-01T09:00Z"]
  ]
])("the values %j are the periods %j", (times, periods) => {
  expect(over(times).periods.array("period")).toEqual(periods);
  expect(over(times).warnings).toEqual([]);
});

test("bigints that share a double are distinct periods", () =>
  expect(over([2n ** 60n + 1n, 2n ** 60n]).periods.array("period")).toEqual([2n ** 60n, 2n ** 60n + 1n]));

test("an order that may not be that of time is told or refused", () => {
  expect(over(["spring", "autumn"]).warnings).toEqual([expect.stringMatching("alphabetical order: autumn, spring")]);
  expect(() => over(["01/02/2024", "02/01/2024"])).toThrow('column "t"');
  expect(() => over(["15-Jun-24", "30-Jan-23"])).toThrow("has a year of two digits");
  expect(over(["2023 Michaelmas", "2023 Lent"]).warnings).toEqual([expect.stringMatching("alphabetical order")]);
  expect(over(["2023 Fall", "2023 Winter"]).warnings).toEqual([expect.stringMatching("begin their years")]);
  expect(() => over(["2024-01-02", "soon"])).toThrow('"soon"');
});

test("a link without a time is left out, with a warning", async () => {
  const net = await mw.load(text("a,t\nx,2024-01-05\ny,\nz,2024-01-06\n"), {ways: ["a"]});
  for (const cut of [{}, {interval: "day"}]) {
    const days = mw.timeline(net, 1, {time: "T", window: Infinity, ...cut});
    expect(days.periods.array("total")).toEqual([1, 2]);
    expect(days.warnings).toEqual(['left out 1 link without a time (first in column "t", line 3)']);
  }
  expect(String(over([null], {step: 1}))).toMatch("no link has a value in t");
  expect(over([null]).periods.numRows()).toBe(0);
});

test("a period is found by its name, its label, or any time within it", () => {
  const years = over([978307200, 1009843200, 1009843201], {interval: "year"});
  for (const time of [new Date("2002-01-01"), new Date("2002-12-31T23:59Z"), "2002-06-01", "2002", 2002, 1009843201])
    expect(years.at(time).linkCount).toBe(2);
  for (const time of [new Date("2003-01-01"), 2000, "soon", undefined])
    expect(() => years.at(time)).toThrow("is in no period; they run from 2001 to 2002");
  expect(over(["2024-01-05"]).at(new Date("2024-01-05")).linkCount).toBe(1);
  expect(over([3, 17, 12], {step: 10}).at(19).linkCount).toBe(2);
});

test("too many periods are refused, with a cut that would do", () => {
  const twentyYears = [9e8, 9e8 + 20 * 31_557_600];
  expect(() => over(twentyYears, {interval: "second"})).toThrow(
    /631,152,001 periods, and the limit is 100,000; use a longer interval, such as "month"/
  );
  expect(() => over(twentyYears, {step: 1})).toThrow("use a larger step, such as 1000000");
  expect(() => over([1e17, 1e17], {step: 1})).toThrow("a step of 1 is too small");
  const stamps = Int32Array.from({length: 100_001}, (_, i) => 9e8 + 60 * i);
  expect(() => mw.timeline(mw.network({a: stamps.map(() => 1), stamps}, {ways: ["a"]}), 1, {time: "stamps"})).toThrow(
    'give an interval, such as "day"'
  );
});

test.skipIf(!has("shared"))("the Olympic Games are periods, and the boycott of 1980 shows", async () => {
  const games = mw.timeline(await real("Olympics16S"), ["NOC: weightedDegree(w) >= 20"], {time: "Games"});
  expect(games.periods.numRows()).toBe(29);
  expect(["1976", "1980", "1984"].map((year) => games.at(`${year} Summer`).ids("NOC").includes("USA"))).toEqual([
    true,
    false,
    true
  ]);
});
