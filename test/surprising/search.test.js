import {inspect} from "node:util";
import {describe, expect, test} from "vitest";
import {bestMatch, tenBlocks, withBlocks, withClique, withRing} from "../../bench/planted.js";
import {graph, random, tagging} from "../../bench/workloads.js";
import * as mw from "../../src/index.js";
import {has, isQuick, shared} from "../support/needs.js";

const WAYS = ["user", "item", "tag"];
const AS_MODE = {ways: ["from", "to"], modes: {node: ["from", "to"]}};
const match = (planted, block) => bestMatch(planted, [block.selection]);
const matchAmong = (planted, blocks) => Math.max(...blocks.map((block) => match(planted, block)));
const plain = (blocks) =>
  blocks.map(({score, selection}) => [score, Object.values(selection).map((ids) => ids.sort())]);

const three = withBlocks(tagging(5000), {user: 8, item: 6, tag: 2}, {count: 3});
const small = mw.network(three.links, {ways: WAYS});

describe("planted blocks", () => {
  test.skipIf(isQuick)(
    "one of 12 × 12 × 3 in a million links comes back first, and alone",
    () => {
      const {links, blocks} = withBlocks(tagging(1e6), {user: 12, item: 12, tag: 3});
      const found = mw.surprising(mw.network(links, {ways: WAYS}));
      expect(found.map((block) => match(blocks[0], block))).toEqual([1]);
    },
    120_000
  );

  test("a clique of 18 comes back as one mode", () => {
    const {links, blocks} = withClique(graph(1e5), 18);
    expect(match(blocks[0], mw.surprising(mw.network(links, AS_MODE))[0])).toBeGreaterThan(0.95);
  });

  test("ten come back one by one, although their union scores more", () => {
    const {links, blocks} = tenBlocks(5e4);
    const found = mw.surprising(mw.network(links, {ways: WAYS}));
    for (const planted of blocks) expect(matchAmong(planted, found)).toBeGreaterThan(0.9);
  });

  test("one that has nothing to do with the third way takes all of that way", () => {
    const {links, blocks} = withBlocks(tagging(2e4), {user: 15, item: 15}, {fill: 0.6});
    const [first] = mw.surprising(mw.network(links, {ways: WAYS}), {weight: null});
    expect(match(blocks[0], first)).toBeGreaterThan(0.9);
    expect(first.ids("tag")).toHaveLength(100);
  });

  test("a broad and faint one is found, though no star shows it", () => {
    const next = random(5);
    const links = Array.from({length: 8e4}, (_, i) => ({
      a: i % 1000,
      b: 2 * Math.floor(500 * next()) + ((i + Number(next() < 0.25)) % 2)
    }));
    const [first] = mw.surprising(mw.network(links, {ways: ["a", "b"]}));
    const half = Array.from({length: 500}, (_, i) => 2 * i + (first.nodes("a").get("id") % 2));
    expect(match({a: half, b: half}, first)).toBeGreaterThan(0.95);
  });
});

describe.skipIf(isQuick || !has("shared"))("real tables", () => {
  test.each([
    {users: 8, items: 10, fill: 1, cover: 2},
    {users: 30, items: 30, fill: 0.2, cover: 2},
    {users: 80, items: 90, fill: 0.2, cover: 2, seed: 10},
    {users: 34, items: 37, fill: 0.58, cover: 2, seed: 127},
    {users: 80, items: 90, fill: 1, cover: 2, seed: 2},
    {users: 20, items: 20, fill: 0.6, cover: 0, isHijacked: true}
  ])(
    "a ring of $users × $items, filled to $fill, is found in the MovieLens ratings",
    async (ring) => {
      const ratings = await mw.loadTable(shared("data", "movielens-ratings.csv"));
      const [user, item] = ["userId", "movieId"].map((name) => Array.from(ratings.array(name), Number));
      const {links, blocks} = withRing({user, item}, ring);
      const found = mw.surprising(mw.network(links, {ways: ["user", "item"]}));
      expect(matchAmong(blocks[0], found)).toBeGreaterThanOrEqual(0.9);
    },
    60_000
  );
});

test("where there is no block, a sentence says so", () => {
  const found = mw.surprising(mw.network(graph(200), AS_MODE));
  expect(found).toStrictEqual([]);
  for (const text of [found.warnings[0], String(found), inspect(found)]) expect(text).toMatch(/^No surprising block/);
});

describe("the same blocks come", () => {
  const found = mw.surprising(small);

  test("for any count, order of the ways, and order of the node tables", () => {
    expect(found).toHaveLength(3);
    expect(plain(mw.surprising(small, {count: 2}))).toEqual(plain(found.slice(0, 2)));
    expect(plain(mw.surprising(small, {ways: WAYS.toReversed(), count: Infinity}))).toEqual(plain(found));
    const nodes = Object.fromEntries(WAYS.map((way) => [way, small.nodes(way).objects().reverse()]));
    expect(plain(mw.surprising(mw.network(three.links, {ways: WAYS, nodes})))).toEqual(plain(found));
  });

  test.each([0.01, 1e200])("with weights %d times as large", (factor) => {
    const w = Float64Array.from(three.links.w, (own) => own * factor);
    const scaled = mw.surprising(mw.network({...three.links, w}, {ways: WAYS}));
    expect(scaled.map(({selection}) => selection)).toEqual(found.map(({selection}) => selection));
    expect(scaled[0].score).toBeCloseTo(found[0].score, 8);
  });
});

test("a few weights that dwarf the rest hide no block", () => {
  const net = mw.network({...three.links, w: three.links.w.with(0, 1e3).with(1, 1e3)}, {ways: WAYS});
  for (const planted of three.blocks) expect(matchAmong(planted, mw.surprising(net))).toBeGreaterThan(0.9);
});

describe("where the score is cautious, the way out is given", () => {
  test("for rows in long bursts, with blocks or without", () => {
    const inBursts = ({user, item}) =>
      mw.network(
        [...user].flatMap((a, i) => Array(12).fill({a, b: item[i]})),
        {ways: ["a", "b"]}
      );
    for (const net of [inBursts(tagging(5000)), inBursts(three.links)]) {
      const found = mw.surprising(net);
      expect(found.warnings.join()).toMatch(/rows come in bursts.*count as only [\d,]+ observations.*unit: 1/);
      expect(mw.surprising(net, {unit: 1}).length).toBeGreaterThan(found.length);
    }
    expect(mw.surprising(small).warnings).toEqual([]);
  });

  test("for a rather full table without repeats", () => {
    const next = random(1);
    const links = Array.from({length: 400}, (_, i) => ({a: i % 20, b: Math.floor(i / 20)})).filter(() => next() < 0.3);
    const warningsOf = (rows) => mw.surprising(mw.network(rows, {ways: ["a", "b"]})).warnings;
    expect(warningsOf(links)[1]).toMatch(/\d+% of the cells.*Keep the repeats/);
    expect(warningsOf([...links, links[0]])).toHaveLength(1);
  });
});

test("a block names its most telling members by their labels", () => {
  const rows = (count, who, film) => Array.from({length: count}, () => ({who, film}));
  const links = [...rows(30, "a", 1), ...rows(60, "a", 2), ...rows(900, "b", 3), ...rows(5, "b", 1)];
  const film = [1, 2, 3].map((id) => ({id, title: `Film ${id}, The`}));
  const [block] = mw.surprising(mw.network(links, {ways: ["who", "film"], nodes: {film}}));
  expect(String(block)).toBe(`Block 1 has 90 links, 10.5 times the 8.59 that size predicts (score 279).
  who   a
  film  Film 2, The; Film 1, The`);
  expect(block.nodes("film").columnNames()).toEqual(["id", "weight", "expected", "lift", "title"]);
  expect(block.nodes("film").array("id")).toEqual([2, 1]);
});

test("a core or a densest block that size explains says so, and points to surprising", () => {
  const net = mw.network(tagging(5000), {ways: WAYS});
  for (const found of [mw.core(net, 3), mw.densest(net)[0]])
    expect(String(found)).toMatch(/sizes explain it.*surprising/);
  expect(mw.core(small, 0).lift).toBe(1);
  expect(String(mw.surprising(small)[0])).not.toContain("sizes explain it");
  expect(String(mw.core(net, {user: 30}))).not.toContain("lift");
  expect(mw.core(net, 1e6).lift).toBeNaN();
});

test("progress rises to 1, and a run can be cancelled at any point", () => {
  const fractions = [];
  mw.surprising(small, {onProgress: ({fraction}) => fractions.push(fraction)});
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect([fractions[0], fractions.length > 20, fractions.at(-1)]).toEqual([0, true, 1]);
  const controller = new AbortController();
  const onProgress = ({fraction}) => fraction > 0.4 && controller.abort(new Error("enough"));
  expect(() => mw.surprising(small, {onProgress, signal: controller.signal})).toThrow("enough");
});

test.each([
  [{ways: ["user"]}, "at least two ways"],
  [{ways: ["user", "film"]}, 'unknown way "film"'],
  [{weight: "price"}, 'unknown weight "price"'],
  [{unit: 0}, "unit must be a finite number above 0"],
  [{unit: "1"}, "unit must be a number"],
  [{count: 0}, "count must be a whole number from 1"],
  [{seed: 1.5}, "seed must be a whole number"],
  [{seeds: 1}, 'unknown option "seeds"']
])("%j is refused", (options, message) => expect(() => mw.surprising(small, options)).toThrow(message));

test("a network without links or weight has no block, and says why", () => {
  expect(mw.surprising(mw.core(small, 1e6)).warnings).toEqual([expect.stringContaining("no link")]);
  expect(String(mw.surprising(mw.network([{a: 1, b: 2, w: 0}], {ways: ["a", "b"]})))).toContain("no link has any w");
});

test("a climb ends where rounding makes two selections each seem the better", async () => {
  const ways = ["Phase of flight", "Wildlife Size", "Wildlife Species", "Effect Amount of damage"];
  const net = await mw.load("node_modules/vega-datasets/data/birdstrikes.csv", {ways});
  expect(mw.surprising(net)[0].lift).toBeGreaterThan(1.25);
});
