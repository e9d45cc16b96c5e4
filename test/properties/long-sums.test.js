import {expect, test} from "vitest";
import {random, tagging} from "../../bench/workloads.js";
import * as mw from "../../src/index.js";
import {sumTally} from "../../src/properties/tallies/sum.js";
import {summandsOf} from "../../src/table/sums.js";
import {exactSum} from "../support/naive.js";

const starOf = (weights, gone = []) => ({
  size: weights.length,
  nodes: 1,
  owners: [new Int32Array(weights.length)],
  gone: Uint8Array.from(weights, (_, i) => gone.includes(i)),
  kept: Uint8Array.of(1, 0)
});

test("a tally that is made after some links have gone takes them out only once, also at a tie", () => {
  const weights = Float64Array.of(2 ** 53, 1, 4);
  const tally = sumTally(starOf(weights, [2]), summandsOf(weights));
  tally.drop(Int32Array.of(2), 0, 1);
  expect(tally.values[0]).toBe(2 ** 53);
});

test.each([
  ["falls short at once", [0.1, 0.7], 0.8, true],
  ["falls short once a large weight has gone", [1e6 / 3, 0.1, 0.7], 0.8, true],
  ["is too high at once", [0.1, 0.2], 0.1 + 0.2, false],
  ["is too high once a large weight has gone", [1e17, 9, 0.1], 10, false]
])("a node is judged by its exact sum where the sum in doubles %s", (_, w, min, stays) => {
  const b = w.map((_, i) => (w.length > 2 && i === 0 ? "lone" : "pair"));
  const net = mw.network({a: [...w.map(() => "u"), "v"], b: [...b, "pair"], w: [...w, 1e3 / 7]}, {ways: ["a", "b"]});
  expect(
    mw
      .core(net, [`a: weightedDegree(w) >= ${min}`, "b: degree >= 2"])
      .ids("a")
      .includes("u")
  ).toBe(stays);
});

test.each([
  ["one node is the least", 5000, (next) => 9 * next()],
  ["many are as good as the least", 200_000, (next) => 6 + 1e-15 * Math.floor(4 * next())]
])("the order is exact where %s", (_, size, draw) => {
  const next = random(4);
  const {user, item} = tagging(size);
  const columns = {user: size > 5000 ? user.map((_, i) => i >> 2) : user, item, w: Array.from(user, () => draw(next))};
  const core = mw.core(mw.network(columns, {ways: ["user", "item"]}), [
    "user: weightedDegree(w) >= 20",
    "item: degree >= 5"
  ]);
  const {order} = core;
  const stars = new Map(core.ids("user").map((id) => [id, []]));
  for (const {user, w} of core.rows()) stars.get(user).push(w);
  const sums = [...stars.values()].map(exactSum);
  expect(core.linkCount).toBeGreaterThan(size / 2);
  expect(order[0]).toBe(sums.reduce((a, b) => Math.min(a, b)));
  expect(core.values(0).array("value")).toEqual(sums);
});
