// Rows that repeat may be bursts, which are no evidence, or tallies of events, which are.
import {describe, expect, test} from "vitest";
import {skewed} from "../../bench/noise.js";
import {random} from "../../bench/workloads.js";
import * as mw from "../../src/index.js";
import {reduced} from "../support/needs.js";

const WAYS = {ways: ["a", "b"]};

describe("random pairs in bursts have no block", () => {
  const SIZES = {
    "of geometric length": (next) => 1 + Math.floor(-3 * Math.log(1 - next())),
    "of which one in twenty is long": (next) => (next() < 0.05 ? 30 : 1),
    "with a heavy tail": (next) => Math.min(500, Math.floor(1 / next()))
  };
  const withBlocks = (sizeOf, count, [as, bs]) =>
    Array.from({length: reduced(6)}, (_, seed) => {
      const next = random(seed + 1);
      const pairs = Array.from({length: count}, () => ({a: skewed(next, as), b: skewed(next, bs)}));
      const rows = pairs.flatMap((pair) => Array(sizeOf(next)).fill(pair));
      return mw.surprising(mw.network(rows, WAYS), {count: 1}).length;
    }).filter(Boolean).length;

  test.each(Object.keys(SIZES))("where there are many bursts %s to pick from", (kind) =>
    expect(withBlocks(SIZES[kind], 3000, [300, 200])).toBe(0)
  );

  test("where the busy cells hold many bursts, and so look like tallies", () =>
    expect(withBlocks(SIZES["with a heavy tail"], 3000, [40, 30])).toBeLessThanOrEqual(1));
});

describe("the bird strikes, which are single events, have plain groups", () => {
  const strikes = (ways) => mw.load("node_modules/vega-datasets/data/birdstrikes.csv", {ways});

  test("where one cell is most of a node, as rows or as counts", async () => {
    const ways = ["Origin State", "Aircraft Airline Operator"];
    const rows = await strikes(ways);
    const counts = mw.network(rows.links.groupby(ways).count({as: "w"}), {ways});
    const [ofRows, ofCounts] = [rows, counts].map((net) => mw.surprising(net, {count: 3}));
    const selections = (blocks) => [...blocks].map((block) => ways.map((way) => block.ids(way).toSorted()));
    expect(selections(ofRows)).toContainEqual([["Hawaii"], ["ALOHA AIRLINES", "HAWAIIAN AIR"]]);
    expect(selections(ofCounts)).toEqual(selections(ofRows));
    expect(ofRows.warnings).toEqual([expect.stringContaining("Large cells count in full")]);
  });

  test("where hardly a cell is thin", async () => {
    const [first] = mw.surprising(await strikes(["Origin State", "Wildlife Size"]));
    const [ofEvents] = mw.surprising(first.parent, {unit: 1});
    expect(first.selection).toEqual(ofEvents.selection);
  });
});
