import fc from "fast-check";
import {describe, expect, test, vi} from "vitest";
import {random, tagging} from "../../bench/workloads.js";
import * as mw from "../../src/index.js";
import {problemOf} from "../../src/peeling/problem.js";
import {Candidate, questionOf} from "../../src/search/candidate.js";
import {ceilingsOf} from "../../src/search/ceilings.js";
import {goalOf} from "../../src/search/keep.js";
import {check, networkOf, problems} from "../support/arbitraries.js";
import {conditionOf, homo, real} from "../support/helpers.js";
import {exactShare, exactSum, naiveCore, setOf} from "../support/naive.js";
import {cases, has, isQuick, reduced} from "../support/needs.js";

const marmello = await mw.dataset("marmello77");
const thresholdsOf = (row) =>
  Object.keys(row)
    .filter((name) => /^t\d$/.test(name))
    .map((name) => row[name]);
const cornersOf = (stairs) => stairs.corners.objects().map((row) => [...thresholdsOf(row), row.links]);
const openOrder = (core, specs) => core.order.filter((_, i) => specs[i].min === undefined);
const sorting = (a, b) => a.map((value, i) => value - b[i]).find(Boolean) ?? 0;

/** Visits the core of every vector of the grid, by raising each threshold past each value that it meets. */
function naiveCorners(model, specs, keep) {
  const open = [...specs.keys()].filter((i) => specs[i].min === undefined);
  const isWeighted = open.some((i) => specs[i].property === "weightedDegree" && !specs[i].share);
  const total = (links) => (isWeighted ? exactSum(links.map(({w}) => w ?? 0)) : links.length);
  const passes = ({links, ids}) =>
    links.length > 0 &&
    (typeof keep === "number"
      ? exactShare(total(links), total(model.links)) >= keep
      : Object.entries(keep).every(([way, count]) => ids[setOf(model, way)].length >= count));
  const [seen, passing] = [new Set(), new Map()];
  const visit = (mins) => {
    if (seen.has(String(mins))) return;
    seen.add(String(mins));
    const core = naiveCore(
      model,
      specs.map((spec, i) => ({...spec, min: spec.min ?? mins[open.indexOf(i)]}))
    );
    if (!passes(core)) return;
    const order = open.map((i) => Math.min(...core.values[i]));
    passing.set(String(order), [...order, core.links.length]);
    order.forEach((value, i) => visit(mins.with(i, value + 1e-6)));
  };
  visit(open.map(() => 0));
  const all = [...passing.values()];
  return all.filter((a) => !all.some((b) => b !== a && open.every((_, i) => b[i] >= a[i]))).sort(sorting);
}

function naiveTightest(corners) {
  const score = (corner) => {
    const mins = corner.slice(0, -1).filter(Boolean);
    return [mins.length, Number(mins.reduce((a, b) => a * b, 1).toPrecision(12)), corner.at(-1)];
  };
  return corners.reduce((best, next) => (sorting(score(next), score(best)) > 0 ? next : best)).slice(0, -1);
}

test("the corners are those of a full grid of thresholds, and tightest is the best of them", () => {
  const keeps = fc.constantFrom(0, 0.2, 0.25, 0.5, 0.75, 1, {a: 2}, {c: 2}, {a: 2, b: 3, c: 1});
  const weights = [
    [0, 1, 2, 3, 9],
    [0.1, 0.2, 0.3, 0.7, 1.25, null]
  ];
  const seen = {many: 0, none: 0};
  check(
    fc.tuple(problems({open: [1, 4], fixed: [0, 1], sizes: [2, 3, 4, 6], weights}), keeps),
    ([{model, specs}, keep]) => {
      const [net, conditions] = [networkOf(model), specs.map(conditionOf)];
      const corners = naiveCorners(model, specs, keep);
      if (specs.filter(({min}) => min === undefined).length > 1)
        expect(cornersOf(mw.stairs(net, conditions, {keep}))).toEqual(corners);
      if (corners.length === 0) expect(() => mw.tightest(net, conditions, {keep})).toThrow("no thresholds keep");
      else expect(openOrder(mw.tightest(net, conditions, {keep}), specs)).toEqual(naiveTightest(corners));
      seen.many += Number(corners.length > 3);
      seen.none += Number(corners.length === 0);
    },
    700
  );
  expect(Math.min(seen.many, seen.none)).toBeGreaterThan(reduced(20));
});

test.each([0.1, 0.5, {user: 100}, {tag: 8}])(
  "on larger networks and any weights, tightest is the best corner: keep %j",
  (keep) => {
    const next = random(3);
    const net = mw.network({...tagging(3000), real: new Float64Array(3000).map(next)}, {ways: ["user", "item", "tag"]});
    const own = {way: "item", property: mw.custom((star) => Math.sqrt(star.length))};
    for (const open of [
      ["user: weightedDegree(real)", "item: weightedDegree(real)"],
      ["user: degree", "item: maxWeight(w)", "item: diversity(tag)"],
      ["user: share(degree)", own]
    ]) {
      expect(mw.tightest(net, open, {keep}).order).toEqual(naiveTightest(cornersOf(mw.stairs(net, open, {keep}))));
    }
  }
);

test("each corner counts the nodes that its links touch on a way without a condition", () => {
  const net = mw.network(tagging(1500), {ways: ["user", "item", "tag"]});
  const stairs = mw.stairs(net, ["user: weightedDegree(w)", "tag: weightedDegree(w)"], {keep: 0.1});
  const corners = stairs.corners.objects();
  expect(corners.length).toBeGreaterThan(10);
  expect(corners.map(({item}) => item)).toEqual(corners.map(({t1, t2}) => stairs.at(t1, t2).ids("item").length));
});

test("a share of the links is met where parallel links are summed first", () => {
  const {user, item, tag, w} = tagging(2000);
  const net = mw.network({a: user.map((u) => u % 9), b: item.map((i) => i % 9), c: tag, w}, {ways: ["a", "b", "c"]});
  for (const open of [
    ["a: degree", "b: degree"],
    ["a: degree", "b: weightedDegree(w)"]
  ])
    for (const keep of [0.4, {c: 10}, {a: 4}])
      expect(mw.stairs(net, open, {keep}).corners.objects()).toEqual(
        mw.stairs(net, [...open, "a: maxWeight(w) >= 0"], {keep}).corners.objects()
      );
});

test("no change of units alters the tightest core", () => {
  const scaled = mw.transform(marmello, (links) => links.derive({w: (d) => d.w / 1000}));
  const open = ["an: weightedDegree(w)", "pl: weightedDegree(w)"];
  expect(mw.tightest(scaled, open).selection).toEqual(mw.tightest(marmello, open).selection);
});

test("the summary says what was to be kept", () => {
  expect(String(mw.tightest(marmello))).toContain("It is the tightest core that keeps 50% of the links.");
  expect(String(mw.tightest(marmello, "an: weightedDegree(w)", {keep: 0.07}))).toContain("keeps 7% of weight w.");
  expect(String(mw.stairs(marmello, undefined, {keep: {an: 3, pl: 1}}))).toContain(
    "keeping 3 nodes of an and 1 node of pl"
  );
});

test.each([
  [
    ["an: degree", "R: degree >= 30"],
    0.9,
    "no thresholds keep 90% of the links: the fixed conditions leave 43 links, 59.7% of all"
  ],
  [undefined, {an: 10}, "no thresholds keep 10 nodes of an: the network has 72 links, 9 nodes of an"],
  [undefined, 75, "keep must be a share from 0 to 1"],
  [undefined, {animal: 1}, 'unknown way "animal" in keep'],
  [undefined, {an: 0.5}, "keep of an must be a whole number of nodes"],
  [5, 0.5, "tightest needs an open condition"]
])("tightest of %j keeping %j is refused", (conditions, keep, message) => {
  expect(() => mw.tightest(marmello, conditions, {keep})).toThrow(message);
});

test.skipIf(isQuick)("too many corners are refused, with advice", () => {
  // Each link alone is a corner, since its three weights have the same sum as all the others'.
  const rows = Array.from({length: 150 * 150}, (_, id) => ({id, x: id % 150, y: Math.floor(id / 150)})).map((row) => ({
    ...row,
    z: 300 - row.x - row.y
  }));
  expect(() =>
    mw.stairs(
      mw.network(rows, {ways: ["id"]}),
      ["x", "y", "z"].map((w) => `id: weightedDegree(${w})`)
    )
  ).toThrow("more than 20,000 corners; ask for a larger keep");
});

test.each([
  ["stairs", (net, options) => mw.stairs(net, undefined, {keep: 0.5, ...options})],
  ["tightest", (net, options) => mw.tightest(net, undefined, options)],
  ["densest", (net, options) => mw.densest(net, {count: 2, ...options})]
])("%s reports rising progress, and can be cancelled", (_, run) => {
  const net = mw.network(tagging(5000), {ways: ["user", "item", "tag"]});
  const fractions = [];
  run(net, {onProgress: ({fraction}) => fractions.push(fraction)});
  expect([fractions.length > 3, fractions, fractions.at(-1)]).toEqual([true, fractions.toSorted((a, b) => a - b), 1]);
  const controller = new AbortController();
  expect(() => run(net, {signal: controller.signal, onProgress: () => controller.abort(new Error("enough"))})).toThrow(
    "enough"
  );
});

describe("with a time limit", () => {
  const next = random(5);
  const ways = [..."abcdefghij"];
  const column = () => new Int32Array(2000).map(() => 60 * next() ** 3);
  const tenWays = mw.network(Object.fromEntries(ways.map((way) => [way, column()])), {ways});

  /** Runs on a clock that gains a millisecond whenever it is read. */
  function onFakeClock(run) {
    let now = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => now++);
    try {
      return run(() => now);
    } finally {
      clock.mockRestore();
    }
  }

  test("ten ways give passing thresholds of which none can rise, and say that they are not proven", () => {
    const found = onFakeClock(() => mw.tightest(tenWays, undefined, {seconds: 40}));
    const kept = (mins) => mw.core(tenWays, Object.fromEntries(ways.map((way, i) => [way, mins[i]]))).linkCount;
    expect([found.isProven, found.linkCount >= 1000, kept(found.order)]).toEqual([false, true, found.linkCount]);
    expect(found.order.filter((min, i) => kept(found.order.with(i, min + 1)) >= 1000)).toEqual([]);
    expect(String(found)).toMatch(/found in 40 seconds\. It\sis not proven/);
  });

  test("time enough changes nothing, and no time gives the first thresholds that pass", () => {
    const [ample, none] = [1e6, 0].map((seconds) => mw.tightest(marmello, undefined, {seconds}));
    expect([ample.isProven, String(ample)]).toEqual([true, String(mw.tightest(marmello))]);
    expect([none.isProven, none.linkCount, mw.core(marmello, 2).isProven]).toEqual([false, 72, true]);
    expect(() => mw.tightest(marmello, undefined, {seconds: -1})).toThrow("seconds must be a number of 0 or more");
  });

  test("without one, reports come by the clock, with the best thresholds, and warn of a long proof", () => {
    const controller = new AbortController();
    const reports = [];
    const conditions = ways.map((way) => (way === "b" ? "b: degree >= 2" : `${way}: degree`));
    onFakeClock((now) => {
      const onProgress = (progress) =>
        reports.push({...progress, at: now()}) > 20 && controller.abort(new Error("enough"));
      expect(() => mw.tightest(tenWays, conditions, {onProgress, signal: controller.signal})).toThrow("enough");
    });
    expect(Math.max(...reports.slice(1).map(({at}, i) => at - reports[i].at))).toBeLessThan(250);
    const {thresholds, notice} = reports.at(-1);
    expect([thresholds.length, thresholds[1], reports[1].notice]).toEqual([10, 2, undefined]);
    expect(mw.core(tenWays, Object.fromEntries(ways.map((way, i) => [way, thresholds[i]]))).linkCount).toBeGreaterThan(
      999
    );
    expect(notice).toMatch(/9 open conditions the proof .* may take very long; limit it with seconds/);
  });
});

test("a core can be cancelled, also within a user's property, and keeps no hold on the signal", () => {
  const controller = new AbortController();
  const {signal} = controller;
  const found = mw.core(marmello, 3, {signal});
  const net = mw.network({a: new Int32Array(200_000).map((_, i) => i >> 4)}, {ways: ["a"]});
  let calls = 0;
  const property = mw.custom(() => (controller.abort(new Error("enough")), ++calls));
  expect(() => mw.core(net, {way: "a", property, min: 1}, {signal})).toThrow("enough");
  expect([calls < 12_500, found.removals.numRows() > 0]).toEqual([true, true]);
});

test("sums of any size, on up to four ends with loops, give the corner that the general peeling finds", () => {
  const {user, item, tag, w} = tagging(600);
  const columns = {
    user,
    item,
    tag,
    pal: user.toReversed().map((own, i) => (i % 9 ? own : user[i])),
    w,
    big: w.map((own) => own * 2e8)
  };
  const net = mw.network(columns, {ways: ["user", "pal", "item", "tag"], modes: {person: ["user", "pal"]}});
  for (const weight of ["w", "big"])
    for (const ways of [
      ["person", "item"],
      ["person", "item", "tag"]
    ]) {
      const open = ways.map((way) => `${way}: weightedDegree(${weight})`);
      const general = mw.tightest(net, [...open, "item: maxWeight(w) >= 0"]);
      expect(mw.tightest(net, open).order).toEqual(general.order.slice(0, -1));
    }
});

describe.skipIf(!has("shared"))("on real networks", () => {
  test.each(cases("surfaces"))("surface %#, of $data", async ({data, conditions, keep, corners, tightest}) => {
    const [net, open] = [await real(data), conditions.map(conditionOf)];
    expect(cornersOf(mw.stairs(net, open, {keep}))).toEqual(corners);
    const find = () => mw.tightest(net, open, {keep: keep ?? 0});
    if (tightest) expect(openOrder(find(), conditions)).toEqual(tightest);
    else expect(find).toThrow("the fixed conditions leave");
  });

  test.skipIf(isQuick)("the inner-most cores of seven layers are those of their authors' program", () => {
    const {corners} = mw.stairs(
      homo(),
      [1, 2, 3, 4, 5, 6, 7].map((layer) => `node: degree only(layer = ${layer})`)
    );
    expect(corners.objects().map((row) => [...thresholdsOf(row), row.node])).toEqual(
      cases("peers").innermost.corners.toSorted(sorting)
    );
  });
});

test("a ceiling admits the threshold that keeps exactly the share", () => {
  const problem = problemOf(mw.network({u: [..."aabc"], i: [..."wxyz"]}, {ways: ["u", "i"]}), [
    "u: degree",
    "i: degree"
  ]);
  expect(ceilingsOf(new Candidate(questionOf(problem, goalOf(problem, 0.5))))).toEqual([2, 1]);
});
