import {op} from "arquero";
import {inspect} from "node:util";
import {describe, expect, test} from "vitest";
import {chain, tagging} from "../../bench/workloads.js";
import * as mw from "../../src/index.js";
import {byId, on} from "../support/helpers.js";

const marmello = await mw.dataset("marmello77");
const graph = (edges) =>
  mw.network(
    edges.map(([from, to, w]) => ({from, to, w})),
    {ways: ["from", "to"], modes: {node: ["from", "to"]}}
  );
const degrees = (net, property = mw.degree()) => byId(mw.values(net, {way: "node", property}));
const weighted = (rows) =>
  mw.network(
    rows.map(([a, b, w]) => ({a, b, w})),
    {ways: ["a", "b"]}
  );
const w = mw.weightedDegree("w");

describe("the first example", () => {
  const core = mw.core(marmello, [
    {way: "an", property: mw.diversity("pl"), min: 3},
    {way: "pl", property: w, min: 20}
  ]);

  test("has the members, links and order that it should", () => {
    expect(core.ids("an").sort()).toEqual(["CerSub", "DidAur", "NecLas"]);
    expect([core.ids("pl").length, core.linkCount, core.network.links.numRows(), core.order]).toEqual([
      10,
      28,
      28,
      [5, 21]
    ]);
    expect(core.shares().space).toBeCloseTo((3 * 10) / (9 * 34), 12);
    expect(core.shares().weight).toBe(
      core.network.links.rollup({w: op.sum("w")}).get("w") / marmello.links.rollup({w: op.sum("w")}).get("w")
    );
  });

  test("serves as a selection", () => {
    expect(mw.values(marmello, core.conditions[1], core.selection).objects()).toEqual(core.values(1).objects());
  });

  test("prints as a summary, and cannot be changed", () => {
    expect(inspect(core)).toMatch(/^The core of .* holds 28 of 72 links \(38.9%\)[^]*order \(5, 21\)/);
    expect(() => core.order.push(1)).toThrow();
    core.ids("an").pop();
    expect(core.ids("an")).toHaveLength(3);
  });
});

describe("inputs that trip other libraries", () => {
  test("a self-loop counts once, and a node is not its own neighbour", () => {
    const net = graph([
      ["a", "a"],
      ["a", "b"]
    ]);
    expect(degrees(net)).toEqual({a: 2, b: 1});
    expect(degrees(net, mw.diversity("node"))).toEqual({a: 1, b: 1});
    expect(mw.core(net, on(mw.degree(), {node: 2})).isEmpty).toBe(true);
  });

  test("a mode of one way has no neighbours in itself", () => {
    const nodes = {node: {id: ["a", "b"], size: [3, 4]}};
    const net = mw.network({from: ["a", "a", "b"]}, {ways: ["from"], modes: {node: ["from"]}, nodes});
    for (const property of [mw.diversity("node"), mw.contribution("node", "size")])
      expect(degrees(net, property)).toEqual({a: 0, b: 0});
  });

  test("parallel links each count for degree, and once for diversity", () => {
    const net = graph([
      ["a", "b"],
      ["a", "b"],
      ["b", "c"]
    ]);
    expect(mw.core(net, on(mw.degree(), {node: 2})).ids("node")).toEqual(["a", "b"]);
    expect(mw.core(net, on(mw.diversity("node"), {node: 2})).isEmpty).toBe(true);
  });

  test("both directions of an edge are two links, and conditions on the ends give the D-core", () => {
    const net = graph([
      ["a", "b"],
      ["b", "a"],
      ["b", "c"]
    ]);
    expect(degrees(net)).toEqual({a: 2, b: 3, c: 1});
    expect(mw.core(net, on(mw.degree(), {from: 1, to: 1})).ids("node")).toEqual(["a", "b"]);
  });

  test.each([mw.degree(), w, mw.maxWeight("w"), mw.diversity("node")])(
    "a hub with 100,000 leaves, by %s",
    (property) => {
      const leaves = Array.from({length: 100_000}, (_, i) => ["hub", i, 1]);
      const net = graph([...leaves, ["hub", "x", 2], ["hub", "y", 2], ["x", "y", 2]]);
      expect(mw.core(net, on(property, {node: 2})).ids("node")).toEqual(["hub", "x", "y"]);
    }
  );

  test("a hub that loses its largest weight in each of 50,000 rounds", () => {
    const {a, b} = chain(100_000);
    const weights = Array.from(a, (_, i) => Math.abs(i - 50_000) + 1);
    const net = mw.network({a, b, hub: a.map(() => 0), w: weights}, {ways: ["a", "b", "hub"]});
    const core = mw.core(net, [...on(mw.degree(), {a: 2, b: 2}), ...on(mw.maxWeight("w"), {hub: 1000})]);
    expect(core.removals.objects().find(({way}) => way === "hub")).toMatchObject({round: 49_003, value: 999});
  });

  test.each([[[]], [{a: [], b: [], w: []}]])("an empty network, from %j", (links) => {
    const core = mw.core(mw.network(links, {ways: ["a", "b"]}), on(w, {a: 1}));
    expect([core.isEmpty, core.ids("a"), core.order, core.shares()]).toEqual([
      true,
      [],
      [Infinity],
      {links: 0, weight: 0, space: 0}
    ]);
    expect(String(core)).toContain("The network has no link");
  });

  test("thresholds that empty the core give an ordinary result", () => {
    const core = mw.core(marmello, on(mw.degree(), {an: 1000}));
    expect([core.isEmpty, core.ids("pl"), core.values(0).numRows(), core.network.links.numRows()]).toEqual([
      true,
      [],
      0,
      0
    ]);
  });

  test('IDs 2 and "2" are two nodes', () => {
    const core = mw.core(
      weighted([
        [2, "x"],
        ["2", "x"],
        ["2", "y"]
      ]),
      on(mw.degree(), {a: 2})
    );
    expect(core.ids("a")).toEqual(["2"]);
    expect(core.parent.links.array("a")).toEqual([2, "2", "2"]);
  });

  test.each([mw.degree(), mw.aggregate(op.count())])(
    "an ID named __proto__ is a node like any other, by %s",
    (property) => {
      const net = weighted([
        ["__proto__", "constructor"],
        ["__proto__", "y"],
        ["toString", "y"]
      ]);
      expect(
        mw
          .core(net, on(property, {a: 2}))
          .values(0)
          .objects()
      ).toEqual([{id: "__proto__", value: 2}]);
    }
  );

  test.each([
    ["decimals", [0.1, 0.7, 5]],
    ["other doubles", [0.1, 0.7, 1 / 3]],
    ["32-bit floats", Float32Array.of(0.1, 0.7, 5)]
  ])("weights 0.1 and 0.7 meet 0.8, among %s", (_, weights) => {
    const net = mw.network({a: ["u", "u", "v"], b: [1, 2, 3], w: weights}, {ways: ["a", "b"]});
    expect(byId(mw.core(net, on(w, {a: 0.8})).values(0)).u).toBe(0.8);
    expect(mw.core(net, on(w, {a: 0.8000000000000002})).ids("a")).not.toContain("u");
  });

  test("a tiny weight is left whole after a huge one is removed", () => {
    const net = weighted([
      ["u", "lone", 1e300],
      ["u", "y", 1e-300],
      ["v", "y", 1]
    ]);
    const core = mw.core(net, [...on(w, {a: 1e-300}), ...on(mw.degree(), {b: 2})]);
    expect(byId(core.values(0))).toEqual({u: 1e-300, v: 1});
  });
});

test("the tagging workload leaves 494,540 of a million links", () => {
  const net = mw.network(tagging(1e6), {ways: ["user", "item", "tag"]});
  expect(mw.core(net, on(w, {user: 25, item: 40, tag: 300})).linkCount).toBe(494_540);
});

describe("bad input", () => {
  const find = (net, condition) => () => mw.core(net, [{way: "a", property: w, min: 1, ...condition}]);
  const net = mw.network(
    {a: ["u", "v"], b: ["x", "y"], w: [1, 2]},
    {ways: ["a", "b"], nodes: {b: {id: ["x", "y"], size: [1, -1]}}}
  );

  test.each([
    [{way: "A"}, 'unknown way "A"; the ways are a, b'],
    [{within: ["c"]}, 'unknown way "c" in within'],
    [{property: mw.diversity("c")}, 'unknown way "c" in diversity'],
    [{property: mw.maxWeight("W")}, 'unknown weight "W"; the weights are w'],
    [{property: mw.contribution("b", "age")}, 'unknown attribute "age" of b; the attributes are size'],
    [{property: mw.contribution("b", "size")}, 'attribute "size" of b, row 2 ("y"): -1 is negative'],
    [{min: NaN}, "min of condition 0 (on a) must be a number, not NaN"],
    [{min: "3"}, 'must be a number, not "3"'],
    [{min: undefined}, "condition 0 (on a) has no min"],
    [{minimum: 3}, 'unknown option "minimum" in condition 0'],
    [{property: mw.degree}, "call a built-in one"]
  ])("%o", (condition, message) => expect(find(net, condition)).toThrow(message));

  test.each([
    [-2, 'weight "w", row 3: -2 is negative'],
    [Infinity, 'weight "w", row 3: Infinity is not finite'],
    ["many", 'weight "w", row 3: "many" is text']
  ])("a weight of %s is refused with its row in the input", (weight, message) => {
    expect(
      find(
        weighted([
          [null, "x", 1],
          ["u", "x", 1],
          ["v", "x", weight]
        ])
      )
    ).toThrow(message);
  });

  test("negative weights are fine where nothing is peeled", () => {
    const signed = weighted([
      ["u", "x", -0.1],
      ["u", "y", -0.7]
    ]);
    expect([w, mw.maxWeight("w")].map((property) => mw.values(signed, {way: "a", property}).get("value"))).toEqual([
      -0.8, -0.1
    ]);
  });

  test("a promise is no network", () => expect(find(Promise.resolve(net))).toThrow("await it"));
});

test.each([
  [[null, null, null], "holds 2 of 3 links (66.7%)."],
  [[0, 0, 0], "holds 2 of 3 links (66.7%)."],
  [[0, null, 5], "holds 2 of 3 links (66.7%) and 0.0% of the weight w."]
])("with the weights %j, the summary says: %s", (w, sentence) => {
  const net = mw.network({a: [1, 1, 2], b: [1, 2, 3], w}, {ways: ["a", "b"]});
  expect(String(mw.core(net, {a: 2}))).toContain(sentence);
});

test("an empty core says how far its thresholds could go in their proportions", () => {
  const grid = [0, 1, 2].flatMap((u) => [0, 1, 2].map((i) => ({u, i})));
  const hub = [3, 4, 5, 6, 7, 8, 9].map((i) => ({u: 3, i}));
  const net = mw.network([...grid, ...hub], {ways: ["u", "i"]});
  expect(String(mw.core(net, {u: 20, i: 20}))).toContain("could go up to (3, 3)");
  expect(String(mw.core(net, {u: 70, i: 10}))).toContain("could go up to (7, 1)");
});
