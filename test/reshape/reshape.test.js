import {op} from "arquero";
import {describe, expect, test} from "vitest";
import * as mw from "../../src/index.js";
import {real} from "../support/helpers.js";
import {has} from "../support/needs.js";

const airports = {id: ["LJU", "VIE", "GRZ", "ZAG"], country: ["SI", "AT", "AT", null]};
const flights = {
  from: ["LJU", "LJU", "VIE", "GRZ"],
  to: ["VIE", "VIE", "VIE", "LJU"],
  line: ["JP", "OS", "OS", "OS"],
  w: [0.1, 0.7, null, 2]
};
const net = mw.network(flights, {
  ways: ["from", "to", "line"],
  modes: {airport: ["from", "to"]},
  nodes: {airport: airports},
  info: {credit: "us"}
});
const tuples = ({links}) => links.objects().map((link) => Object.values(link));
const ids = (of, way) => of.nodes(way).array("id");

test("filterLinks keeps the nodes, and dropIsolated drops them", () => {
  const least = 0.5;
  for (const test of [(link) => link.w > least, "d.w > 0.5"])
    expect(mw.filterLinks(net, test).links.array("w")).toEqual([0.7, 2]);
  const few = mw.filterLinks(net, (link) => link.line === "JP");
  expect([ids(few, "airport").length, mw.dropIsolated(few).nodes("airport").objects()]).toEqual([
    4,
    [
      {id: "LJU", country: "SI"},
      {id: "VIE", country: "AT"}
    ]
  ]);
});

describe("flatten", () => {
  test("sums exactly, and keeps modes, nodes and credit", () => {
    const flat = mw.flatten(net, ["to", "from"]);
    expect(tuples(flat)).toEqual([
      ["VIE", "LJU", 0.8],
      ["VIE", "VIE", null],
      ["LJU", "GRZ", 2]
    ]);
    expect([flat.modes, flat.nodes("to").objects(), flat.info]).toEqual([
      net.modes,
      net.nodes("to").objects(),
      {credit: "us"}
    ]);
  });

  test.each([
    ["min", [0.1, 0.7]],
    ["max", [0.1, 2]],
    ["mean", [0.1, 1.35]],
    ["count", [1, 3]]
  ])("by %s", (aggregate, weights) => {
    expect(mw.flatten(net, ["line"], {aggregate}).links.array("w")).toEqual(weights);
  });

  test("by Arquero's aggregates", () => {
    expect(tuples(mw.flatten(net, ["line"], {aggregate: {n: "count", bases: op.distinct("from")}}))).toEqual([
      ["JP", 1, 1],
      ["OS", 3, 3]
    ]);
  });

  test.skipIf(!has("shared"))("Olympics16S on three ways has 5,764 links and 34,088 medals", async () => {
    const flat = mw.flatten(await real("Olympics16S"), ["Games", "NOC", "Sport"]);
    expect([flat.linkCount, flat.links.rollup({w: op.sum("w")}).get("w")]).toEqual([5764, 34_088]);
  });
});

test("reorderWays and joinWays", () => {
  expect(mw.reorderWays(net, ["line", "to", "from"]).links.columnNames()).toEqual(["line", "to", "from", "w"]);
  const routes = mw.joinWays(net, ["from", "to"], {name: "route"});
  expect([routes.ways, routes.modes, routes.nodes("route").object(0)]).toEqual([
    ["route", "line"],
    {},
    {id: "LJU-VIE", from: "LJU", to: "VIE"}
  ]);
  expect(() => mw.joinWays(mw.network({a: ["x-", "x"], b: ["y", "-y"]}, {ways: ["a", "b"]}), ["a", "b"])).toThrow(
    'would both be named "x--y"'
  );
});

test("recode a mode, or one of its ways", () => {
  expect(tuples(mw.flatten(mw.recode(net, "airport", "country"), ["from", "to"]))).toEqual([
    ["SI", "AT", 0.8],
    ["AT", "AT", null],
    ["AT", "SI", 2]
  ]);
  const half = mw.recode(net, "from", "country");
  expect([ids(half, "from"), ids(half, "to").length, half.modes]).toEqual([["SI", "AT"], 4, {airport: ["to"]}]);
  const gap = mw.network({a: ["ZAG", "LJU"]}, {ways: ["a"], nodes: {a: airports}});
  expect(mw.recode(gap, "a", "country").warnings).toEqual([expect.stringContaining("left out 1 link")]);
});

describe("bin", () => {
  const binned = (values, options) =>
    mw.bin(mw.network({a: values.map(() => 1), v: values}, {ways: ["a"]}), "v", {name: "bin", ...options});

  test("numbers, as typed", () => {
    expect(binned([0.3, 0.29, -0.05], {step: 0.1}).nodes("bin").objects()).toEqual([
      {id: -0.1, to: 0},
      {id: 0.2, to: 0.3},
      {id: 0.3, to: 0.4}
    ]);
    expect(binned([18, 17, null], {breaks: [0, 18, Infinity]}).links.array("bin")).toEqual([18, 0]);
  });

  test("dates and ISO text, in UTC", () => {
    const values = ["2024-03-31 23:30", "2024-04-01T00:30+02", new Date("2024-04-01")];
    expect(binned(values, {interval: "quarter"}).links.array("bin")).toEqual(
      ["2024-01-01", "2024-01-01", "2024-04-01"].map((day) => new Date(day))
    );
    expect(ids(binned(values, {interval: "week"}), "bin")).toEqual([new Date("2024-03-25"), new Date("2024-04-01")]);
  });

  test.each([
    [["01/02/2024"], {interval: "day"}, 'row 1: "01/02/2024" is ambiguous'],
    [["2023-02-30"], {interval: "day"}, "is not a date"],
    [[1, 5], {breaks: [0, 5]}, "row 2: 5 is outside the breaks"],
    [[1], {step: 1, name: "a"}, 'already has a column or mode named "a"']
  ])("%j is refused", (values, options, message) => expect(() => binned(values, options)).toThrow(message));
});

test("addReverse repeats no loop, and unites separate ways", () => {
  expect(tuples(mw.addReverse(net, ["from", "to"])).slice(4)).toEqual([
    ["VIE", "LJU", "JP", 0.1],
    ["VIE", "LJU", "OS", 0.7],
    ["LJU", "GRZ", "OS", 2]
  ]);
  expect(tuples(mw.addReverse(mw.network({a: [1], b: [2]}, {ways: ["a", "b"]}), ["a", "b"]))).toEqual([
    [1, 2],
    [2, 1]
  ]);
});

test("normalize divides within each star", () => {
  expect(mw.normalize(net, "from").links.array("w")).toEqual([0.125, 0.7 / 0.8, null, 1]);
  expect(mw.normalize(net, "line", {by: "max", name: "p"}).links.array("p")).toEqual([1, 0.35, null, 1]);
});

test("transform takes any verbs, and keeps what is known of the nodes", () => {
  const top = mw.transform(net, (links) =>
    links
      .groupby("line")
      .filter((d) => d.w === op.max(d.w))
      .select("from", "to", "w")
  );
  expect([top.ways, top.links.array("w"), ids(top, "airport")]).toEqual([["from", "to"], [0.1, 2], airports.id]);
  const renamed = mw.transform(net, (links) => links.derive({from: (d) => (d.from === "GRZ" ? "BUD" : d.from)}));
  expect(renamed.nodes("airport").objects()).toEqual([
    {id: "LJU", country: "SI"},
    {id: "VIE", country: "AT"},
    {id: "BUD", country: null}
  ]);
});

test("blocks run by falling density", () => {
  const linked = mw.dropIsolated(net);
  expect(mw.blocks(linked, {airport: "country"}, {weight: null}).objects()).toEqual([
    {from: "SI", to: "AT", links: 2, weight: 2, cells: 4, density: 0.5},
    {from: "AT", to: "SI", links: 1, weight: 1, cells: 4, density: 0.25},
    {from: "AT", to: "AT", links: 1, weight: 1, cells: 8, density: 0.125}
  ]);
  expect(mw.blocks(linked, {line: mw.cluster(linked, "line").cut(2)}).array("weight")).toEqual([2.7, 0.1]);
  expect(() => mw.blocks(net, {airport: "country"})).toThrow('airport "ZAG" is in no cluster');
});

test("reshaping treats missing ends as the network was told to, and copes with no links", () => {
  const linksLeft = (missing) =>
    mw.bin(mw.network({a: ["x", "x"], v: [null, "3"]}, {ways: ["a"], missing}), "v", {step: 2}).linkCount;
  expect([linksLeft("drop"), linksLeft("keep"), mw.transform(net, () => []).ways]).toEqual([1, 2, net.ways]);
  expect(() => mw.filterLinks(net, async () => false)).toThrow("needs a plain function");
});

test("filterLinks computes Arquero's aggregates, and leaves other functions to JavaScript", () => {
  expect(mw.filterLinks(net, (d) => d.w > op.mean(d.w)).links.array("w")).toEqual([2]);
  expect(mw.filterLinks(net, () => op.row_number() < 3).links.array("w")).toEqual([0.1, 0.7]);
  const start = "J";
  expect(mw.filterLinks(net, (d) => op.startswith(d.line, start)).linkCount).toBe(1);
});

describe("a column w of text", () => {
  const ways = ["a", "b"];
  const withWeights = (...weights) =>
    mw.load(new Blob([JSON.stringify(weights.map((w) => ({a: "x", b: "y", w})))]), {ways});
  const uses = [
    (of) => mw.flatten(of, ways).links.get("w"),
    (of) => mw.blocks(of, {}).get("weight"),
    (of) => Math.sqrt(mw.projection(of, "a").get("x", "x")),
    (of) => Math.round(30 / mw.normalize(of, "a").links.get("w"))
  ];

  test("is the default weight if it spells numbers, also after verbs", async () => {
    const spelt = await withWeights("30", "40");
    for (const of of [spelt, mw.transform(spelt, (links) => links)])
      expect(uses.map((use) => use(of))).toEqual([70, 70, 70, 70]);
  });

  test("is refused if only some cells do, and is no weight if none does", async () => {
    const dirty = await withWeights("30", "?");
    for (const use of uses) expect(() => use(dirty)).toThrow('weight "w", row 2: "?" is text');
    expect(uses[1](await withWeights("light", "heavy"))).toBe(2);
  });
});

test("arguments of the wrong kind are named", () => {
  expect(() => mw.recode(net, "from", net.nodes("from"))).toThrow("unknown attribute (a table)");
  expect(() => mw.bin(net, "w", {step: 5n})).toThrow("not the bigint 5n");
});

test("the rows of a table are not looked for among recoded nodes", () => {
  const core = mw.core(mw.recode(net, "airport", "country"), [{way: "line", property: mw.degree(), min: 1}]);
  expect(() => core.rows(flights)).toThrow('column "from" has no node of the network');
});

test("normalize gives shares of 0 to a node whose weights are all 0", () => {
  const net = mw.network({u: [..."abb"], w: [0, 1, 3]}, {ways: ["u"]});
  expect([...mw.normalize(net, "u", {name: "share"}).links.array("share")]).toEqual([0, 0.25, 0.75]);
});
