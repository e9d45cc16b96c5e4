import {execFileSync} from "node:child_process";
import {join} from "node:path";
import {describe, expect, test} from "vitest";
import {graph, random} from "../../bench/workloads.ts";
import {largestComponent} from "../../src/cores/largest.js";
import * as mw from "../../src/index.js";
import {byId, real} from "../support/helpers.js";
import {has, isQuick, python, root, shared} from "../support/needs.js";

const net = await mw.dataset("marmello77");
const TWO = {an: null, pl: null};
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const mainLevel = (levels) => levels.levels.objects().findLast(({links}) => links > 0).level;

/** Links whose ends are drawn independently, from skewed odds. */
function independent(seed, count, sizes) {
  const next = random(seed);
  const columns = sizes.map((size, way) => ["abc"[way], Int32Array.from({length: count}, () => size * next() ** 2)]);
  return mw.network(Object.fromEntries(columns), {ways: columns.map(([way]) => way)});
}

/** The same, with a full block of 6 × 6 rare nodes. */
function planted() {
  const block = Array.from({length: 36}, (_, i) => ({a: 100 + (i % 6), b: 100 + Math.floor(i / 6)}));
  return mw.network([...mw.distinct(independent(1, 200, [100, 100])).links, ...block], {ways: ["a", "b"]});
}

describe("the first sample is the figure of the same question, asked of the shuffle with that seed", () => {
  const weighted = ["an: weightedDegree(w) >= 30", "pl: degree >= 2"];
  const mixed = ["an: weightedDegree(w)", "pl: degree", "R: degree >= 1"];
  const sum = (core) =>
    core
      .rows()
      .objects()
      .reduce((total, {w}) => total + w, 0);
  const geometric = ({conditions: [a, b]}) => Math.sqrt(a.min * b.min);
  test.each([
    ["a core", (of) => mw.core(of, {an: 3, pl: 3}), (core) => core.linkCount, null],
    ["a weighted core", (of) => mw.core(of, weighted), sum, "w"],
    ["the tightest core", (of) => mw.tightest(of, mixed, {keep: 0.8}), geometric, "w"],
    ["the tightest core by counts", (of) => largestComponent(mw.tightest(of, TWO, {keep: {pl: 20}})), geometric, null],
    ["a decomposition", (of) => mw.decompose(of, TWO), mainLevel, null],
    ["a second block", (of) => mw.densest(of, {ways: ["an", "pl"], count: 2})[1], (block) => block.density, "w"],
    ["an unweighted block", (of) => mw.densest(of, {weight: null})[0], (block) => block.density, null]
  ])("for %s", (_, ask, figureOf, weight) => {
    for (const seed of [1, 2, 3]) {
      const {observed, samples} = mw.chance(ask(net), {runs: 1, seed});
      expect(observed).toBeCloseTo(figureOf(ask(net)), 8);
      expect(samples[0]).toBeCloseTo(figureOf(ask(mw.shuffle(net, {seed, weight}))), 8);
    }
  });

  test("for the largest component of a core", () => {
    const sparse = independent(2, 60, [90, 90]);
    const ask = (of) => largestComponent(mw.core(of, 1));
    const {samples} = mw.chance(ask(sparse), {runs: 1});
    expect(samples).toEqual([ask(mw.shuffle(sparse)).linkCount]);
    expect(samples[0]).toBeLessThan(60);
  });

  test("for surprising blocks, which all meet a shuffle's best", () => {
    const options = {unit: 0.05, seed: 4, count: 2};
    const blocks = mw.surprising(planted(), options);
    const tests = mw.chance(blocks, {runs: 1});
    const [best] = mw.surprising(mw.shuffle(planted()), options);
    expect(tests.map(({observed, samples}) => [observed, ...samples])).toEqual(
      blocks.map(({score}) => [score, best.score])
    );
    expect(tests).toHaveLength(2);
  });

  test("and 0 where a shuffle has no answer", () => {
    const hard = mw.tightest(planted(), ["a: degree >= 6", "b: degree >= 6", "a: diversity(b)"], {keep: 0.1});
    expect(mw.chance(hard, {runs: 2}).samples).toEqual([0, 0]);
  });

  test("with the ways of a mode apart, if a condition names one", () => {
    const edges = mw.network(graph(300), {ways: ["from", "to"], modes: {node: ["from", "to"]}});
    for (const [way, directed] of [
      ["node", false],
      ["from", true]
    ]) {
      const ask = (of) => mw.decompose(of, `${way}: degree`);
      const nodes = mw.chance(ask(edges), {runs: 1}).nodes("node");
      expect(nodes.array("expected")).toEqual(ask(mw.shuffle(edges, {directed})).nodes("node").array("core"));
    }
  });
});

describe("a test", () => {
  const levels = mw.decompose(planted());
  const found = mw.chance(levels);

  test("has the figures of its samples", () => {
    const {samples, observed, expected, range, ratio, p} = mw.chance(mw.core(net, {an: 3, pl: 3}));
    const sorted = samples.toSorted((a, b) => a - b);
    expect([samples.length, new Set(samples).size > 2]).toEqual([99, true]);
    expect(expected).toBeCloseTo(mean(samples), 10);
    expect(range).toEqual([sorted[2], sorted[96]]);
    expect([ratio, p]).toEqual([
      observed / expected,
      (1 + samples.filter((sample) => sample >= observed).length) / 100
    ]);
  });

  test("finds a planted block, and says so", () => {
    expect(String(found)).toMatchInlineSnapshot(`
      "The main level is 6, against a mean of 2.263 (central 95%: 2 to 3) in 99
      shuffles that kept each node's degree and made no repeats; ratio 2.65, p = 0.01,
      seed 1.
      No shuffle reached it, and 99 shuffles can give no lower p."
    `);
    expect(byId(found.nodes("a"))[100]).toBe(6);
    expect(byId(found.nodes("a"), "expected")[100]).toBeLessThan(3.5);
    expect(mw.show(found).textContent).toContain(String(found).split("\n")[0]);
  });

  test("has for each level the links of the shuffles' cores", () => {
    const rows = found.levels.objects();
    expect(rows.map(({level, links}) => ({level, links}))).toEqual(levels.levels.select("level", "links").objects());
    for (const {level, expected, low, high} of rows.slice(1, 4)) {
      const cores = mw.chance(mw.core(planted(), level));
      expect([expected, low, high]).toEqual([expect.closeTo(cores.expected, 10), ...cores.range]);
      expect(cores.levels).toBeNull();
    }
  });

  test("has for each node how often it is a member", () => {
    const core = mw.core(net, {an: 3, pl: 3});
    const nodes = mw.chance(core, {runs: 20}).nodes("pl");
    expect(nodes.filter((node) => node.value === 1).array("id")).toEqual(core.ids("pl"));
    const degrees = byId(mw.values(net, "pl: degree"));
    for (const {id, expected} of nodes) expect(expected > 0).toBe(degrees[id] >= 3);
  });

  test("starts with the samples of a shorter one", () => {
    const ask = (options) => mw.chance(mw.core(net, {an: 3, pl: 3}), options).samples;
    expect(ask({runs: 12}).slice(0, 8)).toEqual(ask({runs: 8}));
    expect(ask({runs: 8, seed: 2})).not.toEqual(ask({runs: 8}));
  });

  test("reports progress, and can be cancelled", () => {
    const [controller, seen] = [new AbortController(), []];
    mw.chance(levels, {runs: 3, onProgress: (progress) => seen.push(progress)});
    expect(seen.at(-1)).toEqual({fraction: 1, message: "shuffle 3 of 3"});
    const onProgress = ({message}) => message === "shuffle 2 of 99" && controller.abort(new Error("stop"));
    expect(() => mw.chance(levels, {onProgress, signal: controller.signal})).toThrow("stop");
  });

  test("is drawn", async () => {
    const text = async (...args) => (await mw.toSVG(mw.plotChance(...args))).replace(/<[^>]*>/g, "|");
    expect(await text(found)).toMatch(/links in the core.*main level 6: \d\.\d\d × the mean, p = 0\.01/s);
    expect(await text(found, {kind: "samples"})).not.toContain("links in the core");
    const empty = mw.chance(mw.core(net, 99), {runs: 3});
    expect(await mw.toSVG(mw.plotChance(empty))).not.toContain("NaN");
    expect(() => mw.plotChance(empty, {kind: "levels"})).toThrow("only the test of a decomposition has levels");
  });

  test("refuses what it cannot test", () => {
    expect(() => mw.chance(net)).toThrow(
      "chance needs what core, tightest, decompose, densest, surprising or hotspots returns"
    );
    expect(() => mw.chance([mw.densest(net)[0], mw.densest(net, {weight: null})[0]])).toThrow("blocks of one search");
    expect(() => mw.chance(levels, {runs: 0})).toThrow("runs must be a whole number from 1, not 0");
    expect(mw.chance([])).toEqual([]);
  });
});

describe("a warning", () => {
  const warningsOf = (result, options) => mw.chance(result, {runs: 2, ...options}).warnings.join("\n");

  test("comes for a core at a cliff, but not for the tightest core or a gentle slope", () => {
    const table = independent(3, 3000, [60, 60]);
    const tightest = mw.tightest(table);
    expect(warningsOf(mw.core(table, tightest.conditions))).toMatch(/cliff.*tightest/);
    expect([tightest, mw.core(table, 20)].map((core) => warningsOf(core))).toEqual(["", ""]);
  });

  test("comes where the time limit, which each shuffle gets too, cuts the search short", () => {
    const table = independent(3, 3000, [60, 60, 20]);
    expect(warningsOf(mw.tightest(table, undefined, {seconds: 0}))).toMatch(
      /out of seconds on the table and 2 shuffles/
    );
  });

  test("comes where the shuffles barely move", () => {
    const full = mw.distinct(independent(3, 6000, [20, 20]));
    expect(warningsOf(mw.decompose(full))).toMatch(/barely move.*repeats/);
    expect(warningsOf(mw.decompose(planted()), {strata: "a"})).toMatch(/barely move.*strata of a/);
  });

  test("comes where one repeat allows many", () => {
    const rows = mw.distinct(independent(3, 600, [40, 40])).links.objects();
    const levels = mw.decompose(mw.network([...rows, rows[0]], {ways: ["a", "b"]}));
    expect(warningsOf(levels)).toMatch(/only 1 repeated link, but .* distinct/);
    expect(warningsOf(levels, {repeats: true})).toBe("");
  });

  test("comes for a tested column that is no stratum", () => {
    const levels = mw.decompose(net, ["an: degree only(R = mutualistic)", "pl: degree"]);
    expect(warningsOf(levels)).toMatch(/conditions read R.*strata/);
    expect(warningsOf(levels, {strata: "R"})).toBe("");
  });

  test("comes for an undirected graph without a mode", () => {
    const edges = mw.addReverse(independent(3, 100, [30, 30]), ["a", "b"]);
    expect(warningsOf(mw.decompose(edges))).toMatch(/reverse on a and b.*mode/);
    expect(warningsOf(mw.decompose(mw.network(edges.links, {ways: ["a", "b"], modes: {n: ["a", "b"]}})))).toBe("");
  });
});

describe.skipIf(isQuick)("on tables of independent links, p is at most 0.1 about one time in ten or less", () => {
  const TABLES = 100;
  // Given its degrees, a table of independent cells with odds a × b is uniform among those without repeats.
  const cells = (seed) => {
    const next = random(seed);
    const odds = ({a, b}) => 12 / ((a + 3) * (b + 3));
    const all = Array.from({length: 400}, (_, i) => ({a: i % 20, b: Math.floor(i / 20)}));
    return mw.network(
      all.filter((cell) => next() < odds(cell) / (1 + odds(cell))),
      {ways: ["a", "b"]}
    );
  };
  test.each([
    ["a core", (seed) => mw.core(independent(seed, 150, [40, 40, 8]), 4), true],
    ["a densest block", (seed) => mw.densest(independent(seed, 80, [30, 30]))[0], true],
    ["a core without repeats", (seed) => mw.core(cells(seed), 2), false]
  ])("for %s", (_, ask, repeats) => {
    const ps = Array.from({length: TABLES}, (_, seed) => mw.chance(ask(seed), {runs: 9, seed, repeats}).p);
    const low = ps.filter((p) => p <= 0.1).length;
    // More than 18 would happen once in 200 times. Ties make p higher, but a test that never rejects would be useless.
    expect(low).toBeLessThanOrEqual(18);
    expect(low).toBeGreaterThan(1);
  });
});

describe.skipIf(isQuick)("on real tables", () => {
  test("the bird strikes' main level is over twice that of chance", async () => {
    const ways = ["Airport Name", "Aircraft Make Model", "Aircraft Airline Operator"];
    const strikes = await mw.load(join(root, "node_modules/vega-datasets/data/birdstrikes.csv"), {ways});
    const {observed, ratio, p, warnings} = mw.chance(mw.decompose(strikes), {runs: 19});
    expect([observed, p, warnings]).toEqual([237, 0.05, [expect.stringContaining("rows repeat far more often")]]);
    expect(ratio).toBeGreaterThan(2);
  });

  test.skipIf(!has("shared"))("MovieLens' main level is that of chance", async () => {
    const ratings = await mw.load(shared("data", "movielens-ratings.csv"), {ways: ["userId", "movieId"]});
    const {observed, range, p, warnings} = mw.chance(mw.decompose(ratings), {runs: 5});
    expect([observed, p, warnings]).toEqual([55, 1, []]);
    expect(range[1]).toBeLessThan(58);
  });

  test.skipIf(!has("shared"))("the tightest Olympic thresholds are a trap", async () => {
    const olympics = await real("Olympics16S");
    const tightest = mw.tightest(
      olympics,
      ["Games", "NOC", "Sport"].map((way) => `${way}: weightedDegree(w)`)
    );
    const fixed = mw.chance(mw.core(olympics, tightest.conditions), {runs: 3});
    expect([fixed.expected, fixed.warnings]).toEqual([0, [expect.stringContaining("cliff")]]);
    expect(mw.chance(tightest, {runs: 3}).ratio).toBeCloseTo(1, 1);
  });
});

test.skipIf(!has("python"))("the main level of a simple graph is distributed as under igraph's rewire", () => {
  const RUNS = 300;
  const {from, to} = graph(700);
  const edges = [...new Set(Array.from(from, (a, i) => [a, to[i]].sort().join()))]
    .map((edge) => edge.split(",").map(Number))
    .filter(([a, b]) => a !== b);
  const script = `
import igraph, json, random, sys
random.seed(1)
start = igraph.Graph(edges=json.load(sys.stdin))
def run():
    graph = start.copy()
    graph.rewire(30 * graph.ecount(), "simple")
    cores = graph.coreness()
    return max(cores), sum(cores)
print(json.dumps([run() for _ in range(${RUNS})]))`;
  const theirs = JSON.parse(execFileSync(python, ["-c", script], {input: JSON.stringify(edges)}));
  const simple = mw.network(
    edges.map(([a, b]) => ({a, b})),
    {ways: ["a", "b"], modes: {node: ["a", "b"]}}
  );
  const ours = mw.chance(mw.decompose(simple), {runs: RUNS});
  const levels = [...new Set([...ours.samples, ...theirs.map(([level]) => level)])];
  expect(levels.length).toBeGreaterThan(1);
  for (const level of levels) {
    const [a, b] = [ours.samples, theirs.map(([own]) => own)].map((all) => all.filter((own) => own === level).length);
    expect(Math.abs(a - b)).toBeLessThan(3 * Math.sqrt((a + b) * (1 - (a + b) / (2 * RUNS))));
  }
  // The sum of the core numbers is a finer measure.
  const sums = theirs.map(([, sum]) => sum);
  const error = Math.sqrt((2 * mean(sums.map((sum) => (sum - mean(sums)) ** 2))) / RUNS);
  const total = ours
    .nodes("node")
    .array("expected")
    .reduce((sum, value) => sum + value);
  expect(Math.abs(total - mean(sums))).toBeLessThan(3 * error);
});
