import {describe, expect, test, vi} from "vitest";
import {tagging} from "../../bench/workloads.js";
import {bundle} from "../../src/search/bundles.js";
import {problemOf} from "../../src/peeling/problem.js";
import {justAbove} from "../../src/base/decimals.js";
import {reachOf} from "../../src/cores/reach.js";
import {randomOf} from "../../src/base/random.js";
import * as mw from "../../src/index.js";
import {check, networkOf, plain, problems} from "../support/arbitraries.js";
import {conditionOf, on, real} from "../support/helpers.js";
import {cases, has, reduced} from "../support/needs.js";

const marmello = await mw.dataset("marmello77");
const pairs = (stairs) => stairs.corners.objects().map(({t1, t2}) => [t1, t2]);

test("each corner's core has a link, a step up either way has none, and no corner is missed", () => {
  let steps = 0;
  check(
    problems({open: [2, 2], fixed: [0, 1]}),
    ({model, specs}) => {
      const net = networkOf(model);
      const stairs = mw.stairs(net, specs.map(conditionOf));
      const direct = (...mins) =>
        mw.core(
          net,
          specs.map((spec) => conditionOf({...spec, min: spec.min ?? mins.shift()}))
        );
      const corners = stairs.corners.objects();
      for (const {t1, t2, ...sizes} of corners) {
        const core = direct(t1, t2);
        expect(plain(stairs.at(t1, t2))).toEqual(plain(core));
        expect(sizes).toMatchObject({
          links: core.linkCount,
          ...Object.fromEntries(Object.keys(model.nodes).map((name) => [name, core.ids(name).length]))
        });
        expect([core, direct(justAbove(t1), t2), direct(t1, justAbove(t2))].map(({isEmpty}) => isEmpty)).toEqual([
          false,
          true,
          true
        ]);
      }
      // A missed corner would lie in the notch between two found ones.
      const above = (value) => (value === undefined ? 0 : justAbove(value));
      for (let i = 0; i <= corners.length; i++)
        expect(direct(above(corners[i - 1]?.t1), above(corners[i]?.t2)).isEmpty).toBe(true);
      steps += Number(corners.length > 2);
    },
    600
  );
  expect(steps, "staircases of three corners or more").toBeGreaterThan(reduced(30));
});

test("the notable corners cover the most area", () => {
  const stairs = mw.stairs(marmello, on(mw.degree(), {an: undefined, pl: undefined}));
  // (16, 2) covers 32; then (4, 4) adds 8; then (22, 1) adds 6, more than (7, 3) with 3.
  expect(stairs.corners.filter((d) => d.notable).array("t1")).toEqual([4, 16, 22]);
});

test("a property of the user's own gives the stairs of its built-in twin", () => {
  const stairsBy = (property) => pairs(mw.stairs(marmello, on(property, {an: undefined, pl: undefined})));
  expect(stairsBy(mw.aggregate("op.sum(d.w)"))).toEqual(stairsBy(mw.weightedDegree("w")));
});

test("stairs need two open conditions", () => {
  expect(() => mw.stairs(marmello, on(mw.degree(), {an: undefined, pl: 1}))).toThrow(
    "two or more open conditions, without min, but there is 1"
  );
});

test("the thresholds that an empty core suggests leave a link, and are the highest that do", () => {
  check(problems(), ({model, specs}) => {
    const at = (mins) =>
      mw.core(
        networkOf(model),
        specs.map((spec, i) => conditionOf({...spec, min: mins[i]}))
      );
    const mins = specs.map(({min}) => min + 2);
    if (!at(mins).isEmpty) return;
    const {together, alone} = reachOf(at(mins).problem);
    expect(at(together).isEmpty).toBe(false);
    alone.forEach((min, i) => {
      expect(at(mins.with(i, min ?? 0)).isEmpty).toBe(min === null);
      expect(at(mins.with(i, justAbove(min ?? 0))).isEmpty).toBe(true);
    });
  });
});

describe.skipIf(!has("shared"))("on real networks", () => {
  test.each(cases("stairs"))("stairs %#, of $data", async ({data, conditions, corners}) => {
    expect(pairs(mw.stairs(await real(data), conditions.map(conditionOf)))).toEqual(corners);
  });
});

test("stairs are the same where parallel links are summed first", () => {
  const {user, item, tag, w} = tagging(3000);
  const links = {
    a: user.map((u) => u % 12),
    b: item.map((i) => i % 12),
    c: tag,
    w: Array.from(w, (x) => (x > 8 ? null : x / 10))
  };
  for (const modes of [{}, {node: ["a", "b"]}]) {
    const net = mw.network(links, {ways: ["a", "b", "c"], modes});
    for (const within of [undefined, ["a"]]) {
      const conditions = [
        {way: "a", property: mw.weightedDegree("w")},
        {way: "b", property: mw.degree(), within}
      ];
      // This one removes nothing, but is no sum.
      const idle = {way: "a", property: mw.maxWeight("w"), min: 0};
      const corners = mw.stairs(net, conditions).corners.objects();
      expect(corners.length).toBeGreaterThan(0);
      expect(corners).toEqual(mw.stairs(net, [...conditions, idle]).corners.objects());
      expect(
        [conditions, [...conditions, idle]].map((own) => bundle(problemOf(net, own)).start?.part.size <= 144)
      ).toEqual([true, false]);
    }
  }
});

test("with many open conditions, it warns that the end may be far", () => {
  const random = randomOf(1);
  const ways = [..."abcdefg"];
  const rows = Array.from({length: 400}, () =>
    Object.fromEntries(ways.map((way) => [way, Math.floor(40 * random() ** 3)]))
  );
  const onProgress = ({notice}) => {
    if (notice) throw new Error(notice);
  };
  expect(() => mw.stairs(mw.network(rows, {ways}), undefined, {onProgress})).toThrow("with 7 open conditions");
});

test("with three open conditions, it warns of many corners only once they have taken long", () => {
  const random = randomOf(1);
  const ways = [..."abc"];
  const rows = Array.from({length: 300}, () => ({
    ...Object.fromEntries(ways.map((way) => [way, Math.floor(20 * random() ** 2)])),
    w: random()
  }));
  const net = mw.network(rows, {ways});
  const conditions = ways.map((way) => `${way}: weightedDegree(w)`);
  const noticesAfter = (milliseconds) => {
    const notices = new Set();
    let now = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
    const onProgress = ({notice}) => {
      now = milliseconds;
      if (notice) notices.add(notice);
    };
    try {
      expect(mw.stairs(net, conditions, {onProgress}).corners.numRows()).toBeGreaterThan(500);
    } finally {
      clock.mockRestore();
    }
    return [...notices];
  };
  expect(noticesAfter(5000)).toEqual([]);
  expect(noticesAfter(20_000)).toEqual([expect.stringMatching(/with 3 open conditions.*open only two, or use keep/)]);
});
