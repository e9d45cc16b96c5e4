import * as arrow from "apache-arrow";
import {expect, test} from "vitest";
import * as mw from "../../src/index.js";

const netOf = (t, zone) => mw.network({a: t.map(() => 1), t}, {ways: ["a"], zone});
const over = (net, interval) => mw.timeline(net, 1, {time: "t", interval});
const totals = (net, interval) => over(net, interval).periods.array("total");
const hoursFrom = (start, length) => Array.from({length}, (_, hour) => new Date(Date.parse(start) + 36e5 * hour));

const MIDNIGHTS = ["2024-01-01T00:00+01:00", "2024-01-31T00:00+01:00", "2024-02-01T00:00+01:00"];
const stamped = (zone) =>
  new arrow.Table({
    a: arrow.vectorFromArray([1, 1, 1]),
    t: arrow.vectorFromArray(MIDNIGHTS.map(Date.parse), new arrow.TimestampMillisecond(zone))
  });

test.each([
  ["text", () => netOf(MIDNIGHTS, "Europe/Berlin")],
  ["text by its own offsets", () => netOf(MIDNIGHTS, "own")],
  ["text at an offset", () => netOf(MIDNIGHTS, "+01:00")],
  [
    "text without offsets",
    () =>
      netOf(
        MIDNIGHTS.map((text) => text.slice(0, 16)),
        "America/Chicago"
      )
  ],
  [
    "Dates",
    () =>
      netOf(
        MIDNIGHTS.map((text) => new Date(text)),
        "Europe/Berlin"
      )
  ],
  [
    "Unix times",
    () =>
      netOf(
        MIDNIGHTS.map((text) => Date.parse(text) / 1000),
        "Europe/Berlin"
      )
  ],
  ["timestamps by their column's zone", () => mw.network(stamped("Europe/Berlin"), {ways: ["a"], zone: "own"})]
])("periods, bins and tests go by the wall clock for %s", (_, make) => {
  const net = make();
  const months = over(net, "month");
  expect([months.periods.array("total"), months.warnings]).toEqual([[2, 1], []]);
  expect(["2024-01", "2024-02", months.periods.get("period", 1)].map((at) => months.at(at).linkCount)).toEqual([
    2, 1, 1
  ]);
  expect(
    ["t < 2024-02-01", "t = 2024-01", "t >= 2024-01-01"].map((test) => mw.filterLinks(net, test).linkCount)
  ).toEqual([2, 2, 3]);
  const binned = mw.bin(net, "t", {interval: "month"});
  expect(binned.nodes("month").array("id")).toEqual([new Date("2024-01-01"), new Date("2024-02-01")]);
  expect(mw.filterLinks(binned, "month = 2024-01-01").linkCount).toBe(2);
});

test("UTC is the default, with a warning only where it moves a link", () => {
  for (const net of [netOf(MIDNIGHTS), mw.network(stamped("Europe/Berlin"), {ways: ["a"]})]) {
    const moved = [expect.stringMatching(/moves 2 links into another period.*zone: "own"/)];
    expect([over(net, "month").warnings, mw.bin(net, "t", {interval: "month"}).warnings]).toEqual([moved, moved]);
    expect(mw.filterLinks(net, "t < 2024-02-01").warnings).toEqual([expect.stringMatching("moves 1 link across")]);
    expect([mw.filterLinks(net, "t < 2024-01-15").warnings, over(net, "10 years").warnings]).toEqual([[], []]);
  }
  expect(over(netOf(MIDNIGHTS, "UTC"), "month").warnings).toEqual([]);
  expect(() => netOf(MIDNIGHTS, "Berlin")).toThrow('unknown zone "Berlin"');
});

test("a timestamp without a zone is a wall clock's already", () =>
  expect(totals(mw.network(stamped(), {ways: ["a"], zone: "Europe/Berlin"}), "month")).toEqual([1, 2]));

test("the days on which clocks change have 23 and 25 hours", () => {
  const berlin = (start, length) => netOf(hoursFrom(start, length), "Europe/Berlin");
  expect(totals(berlin("2024-03-30T00:00+01:00", 71), "day")).toEqual([24, 23, 24]);
  expect(totals(berlin("2024-10-26T00:00+02:00", 73), "day")).toEqual([24, 25, 24]);
  expect(totals(berlin("2024-03-31T00:00+01:00", 4), "hour")).toEqual([1, 1, 1, 1]);
  const autumn = berlin("2024-10-27T00:00+02:00", 5);
  expect([totals(autumn, "hour"), totals(autumn)]).toEqual([
    [1, 1, 2, 1],
    [1, 1, 1, 1, 1]
  ]);
  expect(mw.filterLinks(autumn, "t >= 2024-10-27T02:00+01:00").linkCount).toBe(2);
  // Here the clocks skipped midnight itself.
  expect(totals(netOf(hoursFrom("2018-11-03T00:00-03:00", 71), "America/Sao_Paulo"), "day")).toEqual([24, 23, 24]);
});
