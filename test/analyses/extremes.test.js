// Numbers at the ends of what a double holds, and counts that no one can mean. Each gets the right answer or a clear refusal.
import {spawnSync} from "node:child_process";
import {describe, expect, test} from "vitest";
import {countedLibrary} from "../support/counted.js";
import {command, multiway, scratch} from "../support/helpers.js";
import {isQuick} from "../support/needs.js";

const {mw, bounded} = await countedLibrary();

/** Two groups of four, joined by one link. The weights are multiples of a `unit`, and add up to 200 of it. */
function groups(unit, modes) {
  const pairs = [0, 4].flatMap((first) =>
    Array.from({length: 16}, (_, i) => [first + (i >> 2), first + (i & 3), first === 0 ? 8 : 4])
  );
  const [digits, exponent] = unit.toExponential().split("e");
  const rows = [...pairs, [3, 4, 8]].map(([a, b, w], i) => ({a, b, t: i % 2, w: Number(`${w * digits}e${exponent}`)}));
  const nodes = {b: Array.from({length: 8}, (_, id) => ({id, size: Number(`${15 * digits}e${exponent}`)}))};
  return mw.network(rows, {ways: ["a", "b"], modes, nodes});
}

const SUMS = ["a: weightedDegree(w)", "b: weightedDegree(w)"];
const ofBlocks = (blocks) =>
  blocks.map((block) => [block.linkCount, block.lift, block.score, ...block.nodes("a").array("lift")]);
const ofTest = ({p, ratio}) => [p, ratio];
const ofCore = (core) => [core.linkCount, Number(/NaN|Infinity|∞/.test(String(core)))];
const above = (net) =>
  mw.core(net, [{way: "a", property: mw.weightedDegree("w"), min: 2.9 * net.links.get("w", 0)}, "b: degree >= 1"]);
const column = (net, name) => [...net.links.array(name)];

/** Figures that do not depend on the unit of the weights. */
const FIGURES = {
  core: (net) => ofCore(above(net)),
  share: (net) => mw.values(net, {way: "a", property: mw.share(mw.weightedDegree("w"))}).array("value"),
  contribution: (net) => mw.decompose(net, ["a: contribution(b, size)"]).levels.array("links"),
  decompose: (net) => mw.decompose(net, SUMS).levels.array("links"),
  tightest: (net) => ofCore(mw.tightest(net, SUMS, {keep: 0.5})),
  stairs: (net) =>
    mw
      .stairs(net, SUMS)
      .corners.objects()
      .map(({links, notable}) => [links, Number(notable)]),
  densest: (net) => ofBlocks(mw.densest(net, {count: 3})),
  surprising: (net) => ofBlocks(mw.surprising(net, {unit: net.links.get("w", 0) / 8})),
  timeline: (net) => mw.timeline(net, SUMS, {time: "t"}).periods.array("links"),
  "chance of a core": (net) => ofTest(mw.chance(above(net), {runs: 9, weight: null, repeats: true})),
  "chance of tightest": (net) => ofTest(mw.chance(mw.tightest(net, SUMS), {runs: 9, weight: null, repeats: true})),
  "chance of decompose": (net) => ofTest(mw.chance(mw.decompose(net, SUMS), {runs: 9, weight: null, repeats: true})),
  "chance of densest": (net) => ofTest(mw.chance(mw.densest(net)[0], {runs: 9, weight: null, repeats: true})),
  "chance of surprising": (net) =>
    mw
      .chance(mw.surprising(net, {unit: net.links.get("w", 0) / 8}), {runs: 3, weight: null, repeats: true})
      .map(({p}) => p),
  flatten: (net) => column(mw.flatten(net, ["a"]), "w").map((w) => w / net.links.get("w", 0)),
  mean: (net) => column(mw.flatten(net, ["a"], {aggregate: "mean"}), "w").map((w) => w / net.links.get("w", 0)),
  normalize: (net) => column(mw.normalize(net, "a"), "w"),
  addLift: (net) => column(mw.addLift(net), "lift"),
  projection: (net) =>
    mw
      .projection(net, "a")
      .toArray()
      .flat()
      .map((cell, _, [first]) => cell / first),
  salton: (net) => mw.similarity(net, "a").toArray(),
  jaccard: (net) => mw.similarity(net, "a", {measure: "jaccard"}).toArray()
};

const UNITS = [5e-324, 4e305, 1e307, ...(isQuick ? [] : [1e-305, 1e-300, 1e-200, 1e-100, 1e100, 1e200])];

const closeTo = (figures) => [...figures].flat().map((figure) => expect.closeTo(figure, 6));

describe.each([
  ["two node sets", undefined],
  ["a mode", {node: ["a", "b"]}]
])("on %s", (_, modes) => {
  test.each(Object.keys(FIGURES))("%s gives the same figures in any unit, or refuses the weights", async (name) => {
    const usual = FIGURES[name](groups(1, modes));
    expect(usual.length).toBeGreaterThan(0);
    for (const unit of UNITS) {
      const {value, refusal, fault} = await bounded(1e8, () => FIGURES[name](groups(unit, modes)));
      expect.soft(fault, `${unit}`).toBeUndefined();
      if (refusal) expect.soft(refusal, `${unit}`).toMatch(unit > 1 ? "too large" : "too small");
      if (value) expect.soft([...value].flat(), `${unit}`).toEqual(closeTo(usual));
      if (unit >= 1e-100 && unit <= 1e100) expect.soft(refusal, `${unit}`).toBeUndefined();
    }
  });
});

test.each([1e-300, 1e-200, 1e200, 4e305])("a core's lift and share are the same in a unit of %d", (unit) => {
  const figures = (core) => [core.lift, core.shares().weight];
  expect(figures(above(groups(unit)))).toEqual(closeTo(figures(above(groups(1)))));
});

test("a core of weights that are too small to divide is exact, and has no lift", () => {
  const core = above(groups(5e-324));
  expect([core.linkCount, core.lift]).toEqual([17, NaN]);
});

test("weights that are too large to add are named, and do no harm where nothing adds them", () => {
  const net = groups(1e307);
  expect(() => mw.densest(net)).toThrow('the values of weight "w" are too large to add');
  expect(String(mw.core(net, 4))).toMatch("33 of 33 links");
  expect(mw.core(net, ["a: maxWeight(w) >= 8e307"]).linkCount).toBe(17);
  expect(column(mw.flatten(net, ["a"], {aggregate: "max"}), "w")).toContain(8e307);
  expect(mw.densest(mw.normalize(net, "a", {by: "max"}))).toHaveLength(1);
});

describe("counts", () => {
  const path = scratch();
  const file = path("links.csv", "a,b,t\nx,p,1\nx,q,2\ny,p,3\ny,q,4000\nz,q,5\n");

  test.each([
    ["decompose --chance 10000000000", "a test takes at most 10,000,000 shuffles, not 10,000,000,000"],
    ["surprising --chance 10000000000", "at most 10,000,000 shuffles"],
    ["timeline --time t --step 1e-320", "a step of 1e-320 is too small"],
    ["decompose --bin t:1e-20", "a step of 1e-20 is too small"]
  ])("%s is refused", (words, message) => {
    const {status, stderr} = multiway([...words.split(" "), file, "--ways", "a,b"]);
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  });

  test("a decomposition with many levels takes fewer shuffles", () => {
    const rows = Array.from({length: 1000}, (_, i) => ({a: i, b: i, w: i + 1}));
    const levels = mw.decompose(mw.network(rows, {ways: ["a", "b"]}), SUMS);
    expect(() => mw.chance(levels, {runs: 2e6})).toThrow("a test of 1,000 levels takes at most 1,000,000 shuffles");
  });

  test.runIf(process.platform === "linux")("64 threads under a cap on memory give the result of one", () => {
    const words = ["decompose", file, "--ways", "a,b", "--chance", "99", "--format", "json", "--threads"];
    const capped = ["-c", 'ulimit -v 2000000; exec "$@"', "sh", process.execPath, command, ...words, "64"];
    const {stdout, stderr} = spawnSync("sh", capped, {encoding: "utf8", timeout: 100_000});
    expect(stdout, stderr).toBe(multiway([...words, "1"]).stdout);
  });
});
