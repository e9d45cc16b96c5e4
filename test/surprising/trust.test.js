import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {knownGroups, meanF, partitionOf} from "../../bench/groups.js";
import {faintBlock, noise, NOISES} from "../../bench/noise.js";
import {bestMatch} from "../../bench/planted.js";
import {random} from "../../bench/workloads.js";
import * as mw from "../../src/index.js";
import {check} from "../support/arbitraries.js";
import {has, isQuick, reduced, shared} from "../support/needs.js";

const WAYS = {ways: ["a", "b"]};
const AS_MODE = {...WAYS, modes: {node: ["a", "b"]}};
const numbers = (from, count) => Array.from({length: count}, (_, i) => from + i);
const clique = (nodes) => nodes.flatMap((a, i) => nodes.slice(0, i).map((b) => ({a, b})));
const biclique = (as, bs, more) => as.flatMap((a) => bs.map((b) => ({a, b, ...more})));
const sorted = (ids) => ids.toSorted((a, b) => a - b);

test.each(NOISES)("at most one table in twenty has a block, with %s", (kind) => {
  const found = numbers(1, reduced(40)).filter((seed) => {
    const {rows, strata, ...options} = noise(kind, seed);
    return mw.surprising(mw.network(rows, options), {strata, count: 1}).length > 0;
  });
  expect(found.length).toBeLessThanOrEqual(Math.ceil(reduced(40) / 20));
});

test("a faint block of 8 × 6 is found in 17 of 20 tables", () => {
  const found = numbers(1, 20).filter((seed) => {
    const {rows, members} = faintBlock(seed, 3);
    return (
      bestMatch(
        members,
        mw.surprising(mw.network(rows, WAYS)).map(({selection}) => selection)
      ) > 0.6
    );
  });
  expect(found.length).toBeGreaterThanOrEqual(17);
});

describe("groups are neither missed nor merged", () => {
  test.each([2, 3, 10])("of %d separate cliques", (count) => {
    const groups = numbers(0, count).map((i) => numbers(15 * i, 15));
    const blocks = mw.surprising(mw.network(groups.flatMap(clique), AS_MODE));
    expect(blocks.map((block) => sorted(block.ids("node"))).sort(([a], [b]) => a - b)).toEqual(groups);
  });

  test("and each node gets the block that it fits best, or none", () => {
    const rest = [
      ...[0, 1, 2].map((b) => ({a: "guest", b})),
      ...[1, 2].flatMap((seed) => noise("independent links", seed).rows).map(({a, b}) => ({a: 100 + a, b: 100 + b}))
    ];
    const links = [...biclique(numbers(0, 9), numbers(0, 9)), ...biclique(numbers(9, 8), numbers(9, 8)), ...rest];
    const blocks = mw.surprising(mw.network(links, WAYS));
    const homes = new Map(
      blocks
        .nodes("a")
        .objects()
        .map(({id, ...home}) => [id, home])
    );
    for (const block of blocks)
      for (const id of block.ids("a")) expect(homes.get(id)).toEqual({block: blocks.indexOf(block) + 1, member: true});
    expect([homes.size > 70, homes.get("guest").block, homes.get(100)]).toEqual([
      true,
      homes.get(0).block,
      {block: null, member: false}
    ]);
    expect(homes.get(0).block).not.toBe(homes.get(9).block);
  });

  test.skipIf(isQuick)("and the best comes first, where many groups overlap", () => {
    const next = random(1);
    const courses = numbers(0, 900).flatMap((a) => {
      const [subject, year] = [Math.floor(10 * next() ** 1.5), Math.floor(4 * next())];
      const course = () =>
        100 * (next() < 0.25 ? (subject + 1 + Math.floor(2 * next())) % 10 : subject) +
        15 * Math.floor((year + 1) * Math.sqrt(next())) +
        Math.floor(15 * next() ** 2);
      return [...new Set(Array.from({length: 22}, course))].map((b) => ({a, b}));
    });
    const scores = [...mw.surprising(mw.network(courses, WAYS))].map(({score}) => score);
    expect([scores.length, scores]).toEqual([10, scores.toSorted((a, b) => b - a)]);
  });

  test.skipIf(isQuick || !has("shared"))("in eight networks whose groups are known", async () => {
    const networks = await knownGroups(mw, shared("data/groups"));
    const scores = Object.fromEntries(networks.map((known) => [known.name, meanF(known, partitionOf(mw, known))]));
    expect(Object.values(scores).reduce((sum, own) => sum + own) / 8).toBeGreaterThanOrEqual(0.8);
    expect(Math.min(scores.votes, scores["school-events"])).toBeGreaterThan(0.85);
  });
});

describe("the same blocks come however the table is stored", () => {
  /** Two groups among random pairs, in bursts of up to `most` rows. */
  const tables = fc
    .record({seed: fc.integer({min: 1, max: 1e6}), most: fc.constantFrom(1, 4, 200)})
    .map(({seed, most}) => {
      const next = random(seed);
      const counts = new Map();
      for (let i = 0; i < 700; i++) {
        const [from, size] = i < 400 ? [0, 70] : [i % 2 ? 10 : 40, 12];
        const [a, b] = sorted([0, 1].map(() => from + Math.floor(size * next())));
        counts.set(100 * a + b, (counts.get(100 * a + b) ?? 0) + Math.min(most, Math.floor(1 / next())));
      }
      const cells = [...counts].map(([key, w]) => ({a: Math.floor(key / 100), b: key % 100, w}));
      return {cells, rows: cells.flatMap(({a, b, w}) => Array(w).fill({a, b})).sort(() => next() - 0.5)};
    });
  const blocksOf = (links, shape, options) => {
    const blocks = mw.surprising(mw.network(links, shape), options);
    expect(blocks.length).toBeGreaterThan(0);
    return blocks.map(({selection, score}) => [Object.values(selection).map(sorted), score.toPrecision(8)]);
  };

  test.each([{}, {unit: 1}])("as rows in any order, or as counts, with %j", (options) =>
    check(tables, ({cells, rows}) => expect(blocksOf(rows, WAYS, options)).toEqual(blocksOf(cells, WAYS, options)), 10)
  );

  test.each([{}, {unit: 1}])("with each edge once, or in both directions, with %j", (options) =>
    check(
      tables,
      ({cells}) => {
        const both = [...cells.filter(({a, b}) => a !== b).map(({a, b, w}) => ({a: b, b: a, w})), ...cells];
        expect(blocksOf(both, AS_MODE, options)).toEqual(blocksOf(cells, AS_MODE, options));
      },
      10
    )
  );

  test("in euros or in cents", () =>
    check(
      tables,
      ({cells}) =>
        expect(
          blocksOf(
            cells.map((cell) => ({...cell, w: cell.w / 100})),
            WAYS
          )
        ).toEqual(blocksOf(cells, WAYS)),
      10
    ));
});

describe("with strata", () => {
  const {rows} = noise("strata with blocks of their own", 1);
  const ring = biclique(numbers(100, 6), numbers(100, 6), {s: 0});
  const net = mw.network([...rows, ...ring], WAYS);

  test("only what they do not explain is found", () => {
    expect(mw.surprising(net).length).toBeGreaterThan(2);
    const blocks = mw.surprising(net, {strata: "s"});
    expect(blocks.map((block) => sorted(block.ids("a")))).toEqual([numbers(100, 6)]);
    expect(blocks[0].expected).toBeCloseTo(36 ** 2 / 336, 10);
  });

  test("a test goes by the block's own, and by any others scores the block anew", () => {
    const [within] = mw.surprising(net, {strata: "s"});
    const blocks = mw.surprising(net);
    const plain = blocks.find((block) => block.ids("a").includes(100));
    const own = mw.chance(within, {runs: 4});
    expect([own.observed, own.p]).toEqual([within.score, 0.2]);
    const tests = mw.chance(blocks, {runs: 4, strata: "s"});
    expect(tests.map(({p}) => p)).toEqual(blocks.map((block) => (block === plain ? 0.2 : 1)));
    expect(tests[blocks.indexOf(plain)].observed).toBeCloseTo(within.score, 8);
    expect(String(tests.find(({p}) => p === 1)).replaceAll("\n", " ")).toContain(
      "no more than the degrees within each s explain"
    );
  });

  test("the chart of a test has room for a score below 0", () => {
    const tests = [...mw.surprising(net)].map((block) => mw.chance(block, {runs: 4, strata: "s"}));
    const [low] = tests.sort((a, b) => a.observed - b.observed);
    const [from, to] = mw.plotChance(low).scale("x").domain;
    expect([low.observed < Math.min(0, ...low.samples), from < low.observed, to > Math.max(...low.samples)]).toEqual([
      true,
      true,
      true
    ]);
  });

  test("a way cannot go together with its own strata", () =>
    expect(() => mw.surprising(net, {strata: "a"})).toThrow("at least two ways that are not strata"));
});

test("an ordered way gives a range, where the best members have gaps", () => {
  const {rows} = noise("independent links", 1);
  const net = mw.network([...rows, ...biclique(numbers(100, 9), [20, 21, 22, 24, 25, 26, 27])], WAYS);
  expect(sorted(mw.surprising(net)[0].ids("b"))).toEqual([20, 21, 22, 24, 25, 26, 27]);
  expect(sorted(mw.surprising(net, {ordered: ["b"]})[0].ids("b"))).toEqual(numbers(20, 8));
});

test.each([
  ["two ordered ways", WAYS, ["a", "b"]],
  ["an ordered mode", AS_MODE, ["node"]]
])("groups that follow each other along %s come apart, also those in the middle", (_, options, ordered) => {
  for (const [seed, sizes] of [
    [1, [40, 20, 40]],
    [2, [40, 20, 40]],
    [3, [20, 20, 20, 20, 20]],
    [4, [20, 20, 20, 20, 20]]
  ]) {
    const next = random(seed);
    const among = (nodes, links) => {
      const one = () => nodes[Math.floor(next() * nodes.length)];
      return Array.from({length: links}, () => ({a: one(), b: one()}));
    };
    const left = numbers(0, 100);
    const groups = sizes.map((size) => left.splice(0, size));
    const rows = [...among(numbers(0, 100), 300), ...groups.flatMap((nodes) => among(nodes, 25 * nodes.length))];
    const blocks = [...mw.surprising(mw.network(rows, options), {ordered})];
    for (const way of ordered)
      expect(blocks.map((block) => sorted(block.ids(way))).sort(([a], [b]) => a - b)).toEqual(groups);
  }
});

describe("a test against chance", () => {
  test("deals out single events, where the weights count them", () => {
    const cells = [900, 10, 20, 500].map((w, i) => ({a: i >> 1, b: i & 1, w}));
    const net = mw.network(cells, WAYS);
    expect(mw.surprising(net).warnings.join()).toContain("If w counts independent events, use unit: 1");
    const events = mw.network(
      cells.flatMap(({a, b, w}) => Array(w).fill({a, b})),
      WAYS
    );
    const [counted, single] = [net, events].map((own) => mw.chance(mw.surprising(own, {unit: 1})[0], {runs: 19}));
    expect([counted.p, counted.samples]).toEqual([0.05, single.samples]);
  });

  test("has each shuffle's best score, even below 3", () => {
    const {rows} = faintBlock(1, 3);
    const {samples} = mw.chance(mw.surprising(mw.network(rows, WAYS))[0], {runs: 5});
    expect([new Set(samples).size > 2, Math.max(...samples) < 3]).toEqual([true, true]);
  });

  test("keeps bursts together for a block, and warns of them for any other result", () => {
    const {rows} = noise("rows repeated a random number of times", 1);
    const net = mw.network(
      [...rows, ...biclique(numbers(100, 7), numbers(100, 7)).flatMap((row) => [row, row, row])],
      WAYS
    );
    const blocks = mw.surprising(net);
    const test = mw.chance(blocks[0], {runs: 4});
    expect([blocks.length, test.p, test.warnings]).toEqual([1, 0.2, []]);
    expect(String(test)).toContain("dealt out whole bursts of rows");
    expect(mw.chance(mw.decompose(net), {runs: 2}).warnings.join()).toMatch(/rows repeat.*distinct\(net\)/);
    expect(mw.chance(mw.decompose(mw.distinct(net)), {runs: 2}).warnings).toEqual([]);
  });
});

describe.skipIf(isQuick || !has("shared"))("on real tables", () => {
  test("the first blocks of MovieLens are eras, and given the year they are tastes", async () => {
    const ways = ["userId", "movieId"];
    const net = mw.bin(await mw.load(shared("data/movielens-ratings.csv"), {ways}), "timestamp", {
      interval: "year",
      name: "year"
    });
    const yearsOf = (block) => block.ids("year").length;
    const isEra = (block) => Math.max(...block.nodes("year").array("weight")) > 0.6 * block.weight;
    expect(mw.surprising(net, {ways, count: 2}).some(isEra)).toBe(true);
    const tastes = mw.surprising(net, {ways, strata: "year", count: 3});
    expect(tastes.map((block) => !isEra(block) && yearsOf(block) > 10)).toEqual([true, true, true]);
  });

  test("a matrix of visits gives the bumblebees' flowers", async () => {
    const blocks = mw.surprising(await mw.load(shared("data/memmott1999.csv"), {format: "matrix"}));
    const bees = blocks.find((block) => block.ids("column").includes("Bombus.pascuorum"));
    expect([blocks.length > 2, bees.lift > 5, bees.ids("row")]).toEqual([
      true,
      true,
      expect.arrayContaining(["Trifolium.pratense"])
    ]);
  });

  test("the attack on Bitcoin OTC is not joined to the first year", async () => {
    const ratings = await mw.load(shared("data/bitcoin-otc.csv.gz"), {ways: ["source", "target"]});
    const blocks = mw.surprising(mw.bin(ratings, "time", {interval: "week", name: "week"}));
    const yearsOf = (block) => block.ids("week").map((week) => week.getUTCFullYear());
    expect(blocks.some((block) => block.lift > 500 && yearsOf(block).every((year) => year === 2013))).toBe(true);
    expect(blocks.filter((block) => [2010, 2013].every((year) => yearsOf(block).includes(year)))).toEqual([]);
  });
});
