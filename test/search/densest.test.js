import {highlightIn} from "../../src/cores/highlight.js";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {band, chain, tagging} from "../../bench/workloads.js";
import * as mw from "../../src/index.js";
import {check, networkOf, problems} from "../support/arbitraries.js";
import {homo, real} from "../support/helpers.js";
import {exactSum, scaled, setOf} from "../support/naive.js";
import {cases, has, reduced, shared} from "../support/needs.js";

const marmello = await mw.dataset("marmello77");

/** Tries every selection of the nodes that have links. */
function naiveBlock(model, links, names, weightOf) {
  const ways = model.ways.filter((way) => names.some((name) => setOf(model, name) === setOf(model, way)));
  const keysOf = (link) => ways.map((way) => `${setOf(model, way)} ${link[way]}`);
  const nodes = [...new Set(links.flatMap(keysOf))];
  const masks = links.map((link) => keysOf(link).reduce((mask, key) => mask | (1 << nodes.indexOf(key)), 0));
  const units = links.map((link) => scaled(weightOf(link)));
  let best = {total: 0n, size: 1n, inside: []};
  for (let mask = 1; mask < 2 ** nodes.length; mask++) {
    const inside = [...links.keys()].filter((i) => (masks[i] & mask) === masks[i]);
    const total = inside.reduce((sum, i) => sum + units[i], 0n);
    const size = BigInt(mask.toString(2).replaceAll("0", "").length);
    if (total * best.size > best.total * size || (total * best.size === best.total * size && size > best.size))
      best = {total, size, inside};
  }
  return best.total > 0n && {links: best.inside.map((i) => links[i]), size: Number(best.size)};
}

test("the blocks are those of a search over all selections", () => {
  let later = 0;
  const ways = fc.subarray(["a", "b", "c"], {minLength: 1});
  check(
    fc.tuple(problems({sizes: [2, 3, 4]}), ways, fc.constantFrom("w", null)),
    ([{model}, ways, weight]) => {
      const blocks = mw.densest(networkOf(model), {ways, weight, count: 3});
      const weightOf = (link) => (weight ? (link.w ?? 0) : 1);
      let rest = model.links;
      for (const block of [...blocks, null].slice(0, 3)) {
        const expected = naiveBlock(model, rest, ways, weightOf);
        expect(block ? block.rows().objects() : false).toEqual(expected && expected.links);
        if (!block) break;
        expect(block.weight).toBe(exactSum(expected.links.map(weightOf)));
        expect(block.density / (block.weight / expected.size)).toBeCloseTo(1, 14);
        rest = rest.filter((link) => !expected.links.includes(link));
      }
      later += Number(blocks.length > 1);
    },
    300
  );
  expect(later).toBeGreaterThan(reduced(50));
});

test("a block of 30 × 30 × 5 nodes, planted in a million links, comes back first", () => {
  const links = tagging(1e6);
  const planted = Array.from({length: 4500}, (_, i) => ({
    user: 7 * (i % 30),
    item: 11 * (Math.floor(i / 30) % 30),
    tag: 13 * Math.floor(i / 900),
    w: 5
  }));
  const columns = Object.fromEntries(
    Object.entries(links).map(([name, values]) => [
      name,
      Int32Array.from([...values, ...planted.map((link) => link[name])])
    ])
  );
  const [block] = mw.densest(mw.network(columns, {ways: ["user", "item", "tag"]}));
  for (const way of ["user", "item", "tag"])
    expect(new Set(block.ids(way))).toEqual(new Set(planted.map((link) => link[way])));
});

test("a long path is its own densest block", () => {
  expect(mw.densest(mw.network(chain(1e5), {ways: ["a", "b"]}))[0].linkCount).toBe(1e5);
});

test("a band's densest block lacks only its thin ends, which a cut must prove along all its length", () => {
  // Each day at an end with up to three guests holds less than the density, which is nearly 3.5.
  expect(mw.densest(mw.network(band(7000), {ways: ["a", "b"]}))[0].linkCount).toBe(7000 - 2 * (1 + 2 + 3));
});

test("no core is denser than the densest block", () => {
  const levels = mw.decompose(marmello, ["an: weightedDegree(w)", "pl: weightedDegree(w)", "R: weightedDegree(w)"]);
  const rows = levels.levels.objects();
  expect(rows.map(({level}) => levels.at(level).density)).toEqual(rows.map(({density}) => density));
  expect(rows[0].density).toBe(625 / 45);
  expect(Math.max(...rows.map(({density}) => density))).toBeLessThanOrEqual(mw.densest(marmello)[0].density);
});

test("a later block is highlighted without the links of earlier ones, in any network", () => {
  const square = mw.network({a: [1, 1, 2, 2], b: [1, 2, 1, 2], w: [90, 1, 1, 1]}, {ways: ["a", "b"]});
  const [, second] = mw.densest(square, {count: 2});
  expect(second.selection).toEqual({a: [1, 2], b: [1, 2]});
  for (const net of [square, mw.reorderWays(square, ["b", "a"])])
    expect([...highlightIn(net, second).links]).toEqual([1, 2, 3]);
});

test.each(["12 kg", "１２", "١٢", "१२", "½"])("a weight w of %s is refused, and not counted as 1", (w) => {
  const net = mw.network([{a: "x", b: "p", w}], {ways: ["a", "b"]});
  expect(() => mw.densest(net)).toThrow(`"${w}" is text, not a number`);
  expect(mw.densest(net, {weight: null})[0].linkCount).toBe(1);
});

test("bad options are refused, and a network without weight has no block", () => {
  expect(() => mw.densest(marmello, {count: 0})).toThrow("count must be a whole number from 1");
  expect(() => mw.densest(marmello, {ways: []})).toThrow("at least one way");
  expect(() => mw.densest(mw.network({a: [1], w: [-1]}, {ways: ["a"]}))).toThrow("negative");
  expect(mw.densest(mw.network({a: [1], w: [0]}, {ways: ["a"]}))).toEqual([]);
});

describe.skipIf(!has("shared"))("on real networks", () => {
  const open = (data, ways) =>
    data === "homo.txt"
      ? homo()
      : data.endsWith(".json")
        ? real(data.slice(0, -5))
        : mw.load(shared("data", data), {columns: [...ways, "w"], ways});

  test.each(cases("blocks"))("blocks %#, of $data", async ({data, ways, weight, blocks}) => {
    const found = mw.densest(await open(data, ways), {ways, weight, count: blocks.length});
    const plain = (block) => ({
      density: block.density,
      weight: block.weight,
      members: Object.fromEntries(ways.map((way) => [way, block.ids(way).sort()]))
    });
    expect(found.map(plain)).toEqual(blocks);
  });
});
