import {readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {withBlocks, withClique} from "../../bench/planted.js";
import {graph, tagging} from "../../bench/workloads.js";
import * as mw from "../../src/index.js";
import {blocksModel} from "../../src/plot/blocks/model.js";
import {scratch} from "../support/helpers.js";

const path = scratch();
const ways = ["user", "item", "tag"];
const {links} = withBlocks(tagging(5000), {user: 30, item: 6, tag: 2}, {count: 2, fill: 0.7});
const item = [...new Set(links.item)].map((id) => ({id, title: `<b>Item ${id}</b>`}));
const net = mw.network(links, {ways, nodes: {item}});
const blocks = mw.surprising(net, {count: 2});
const clique = withClique(graph(2000), 30).links;

test.each([
  ["three ways", blocks, {}],
  ["other ways across and down", blocks, {x: "tag", y: "user"}],
  ["a mode", mw.surprising(mw.network(clique, {ways: ["from", "to"], modes: {node: ["from", "to"]}})), {}],
  ["a densest block", mw.densest(net, {ways: ["user", "item"]}), {}]
])("on %s, an outline's cells hold its block's weight and lift", (_, found, options) => {
  const model = blocksModel(found, options);
  expect(structuredClone(model)).toEqual(model);
  expect(model.outlines).toHaveLength(found.length);
  model.outlines.forEach(({x, y, lift}, i) => {
    const inside = model.cells.filter(({at}) => at[0] >= x[0] && at[0] <= x[1] && at[1] >= y[0] && at[1] <= y[1]);
    expect(inside.every(({isInBlock}) => isInBlock)).toBe(true);
    expect(inside.reduce((sum, {value}) => sum + value, 0)).toBeCloseTo(found[i].weight, 6);
    expect(lift).toBe(found[i].lift);
  });
});

test("with strata, a cell expects what its block does", () => {
  const rows = Array.from({length: 900}, (_, i) => ({a: i < 90 ? 0 : i % 17, b: i < 90 ? 0 : i % 13, era: i < 500}));
  const [block] = mw.surprising(mw.network(rows, {ways: ["a", "b"]}), {strata: ["era"], unit: 1});
  const inside = blocksModel([block]).cells.filter(({isInBlock}) => isInBlock);
  expect(inside.reduce((sum, {expected}) => sum + expected, 0)).toBeCloseTo(block.expected, 6);
});

test("a cell's lift is that of its nodes, in the block's own members of the third way", () => {
  const [first] = blocks;
  const {cells} = blocksModel([first], {x: "item", y: "user"});
  const {at, value, expected} = cells.find(({at}) => at[0] < 5 && at[1] < 5);
  const selection = {
    item: [first.nodes("item").get("id", at[0])],
    user: [first.nodes("user").get("id", at[1])],
    tag: first.ids("tag")
  };
  const weightOf = (own) =>
    net
      .subnetwork(own)
      .links.array("w")
      .reduce((sum, w) => sum + w, 0);
  expect(value).toBe(weightOf(selection));
  const shares = ways.map((way) => weightOf({[way]: selection[way]}) / weightOf({}));
  expect(expected / weightOf({}) / shares.reduce((a, b) => a * b)).toBeCloseTo(1, 12);
});

test("a way that the blocks do not narrow down is not drawn, however many nodes it has", () => {
  const rows = Array.from({length: 1200}, (_, i) => ({shop: `shop ${i % 31}`, kind: i % 6, source: i % 6}));
  const found = mw.surprising(mw.network(rows, {ways: ["shop", "kind", "source"]}), {count: 2});
  expect(found.map((block) => block.ids("shop").length)).toEqual([31, 31]);
  const {bands, outlines} = blocksModel(found, {});
  expect(bands.map(({way}) => way).sort()).toEqual(["kind", "source"]);
  expect(outlines.map(({name}) => name.length)).toEqual([1, 1]);
});

test("the names beside a block of one row are whole", async () => {
  const rows = Array.from({length: 600}, (_, i) => ({a: i % 6, b: i % 6, kind: `a long name of kind${i % 6}`}));
  const found = mw.surprising(mw.network(rows, {ways: ["a", "b", "kind"]}), {count: 3});
  const plot = mw.plotBlocks(found, {x: "a", y: "b"});
  const lines = [...plot.querySelectorAll("[aria-label=names] text")];
  const text = lines.map(({textContent}) => textContent).join(" ");
  for (const block of found) expect(text).toContain(`kind: ${block.ids("kind")[0]}`);
  const heights = lines.map((line) => Number(line.getAttribute("y")));
  for (let i = 1; i < heights.length; i++) expect(heights[i] - heights[i - 1]).toBeGreaterThan(10);
});

test("the picture names each block and its members, as text, and is saved", async () => {
  await mw.save(mw.plotBlocks(blocks, {labels: {item: "title"}}), path("blocks.svg"));
  const svg = readFileSync(path("blocks.svg"), "utf8");
  for (const text of ["Block 1: lift", "Block 2: lift", "tag: ", " more", " others", "&lt;b&gt;Item"])
    expect(svg).toContain(text);
  expect(svg).not.toMatch(/<b>|NaN|undefined/);
  expect(() => mw.plotBlocks([])).toThrow("there is no block to draw");
  expect(() => mw.plotBlocks(net)).toThrow("expected blocks to draw");
  expect(() => mw.plotBlocks(blocks, {x: "film"})).toThrow('unknown way "film"');
});

test("a list of blocks is saved as their links, with the number of each", async () => {
  await mw.save(blocks, path("blocks.csv"));
  const numbers = Array.from((await mw.loadTable(path("blocks.csv"))).array("block"), Number);
  expect([1, 2].map((own) => numbers.filter((number) => number === own).length)).toEqual(
    blocks.map(({linkCount}) => linkCount)
  );
  await expect(mw.save([], path("none.csv"))).rejects.toThrow("there is no block to save");
});

test("a list of blocks shows in a notebook, also when it is empty", () => {
  const html = (value) => value[Symbol.for("Jupyter.display")]()["text/html"];
  expect(html(blocks)).toMatch(/Block 1 has[^]*size predicts[^]*&lt;b&gt;Item[^]*Block 2 has/);
  expect(html(mw.show(blocks))).toBe(html(blocks));
  expect(html(mw.surprising(mw.network(tagging(300), {ways}), {weight: null}))).toContain("No surprising block");
});
