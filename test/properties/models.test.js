import {describe, expect, test} from "vitest";
import * as mw from "../../src/index.js";
import {byId, conditionOf, homo, real} from "../support/helpers.js";
import {cases, has} from "../support/needs.js";

test("a share of decimals is exact: 0.3 of 0.4 meets 0.75", () => {
  const net = mw.network({a: [1, 1], b: ["x", "y"], w: [0.3, 0.1]}, {ways: ["a", "b"]});
  expect(mw.core(net, ["a: share(weightedDegree(w)) >= 0.75", "b: weightedDegree(w) >= 0.2"]).order).toEqual([
    0.75, 0.3
  ]);
});

test("only leaves a core all the links among its members", () => {
  const net = mw.network({user: [1, 1, 2], item: [1, 2, 2], rating: [5, 1, 2]}, {ways: ["user", "item"]});
  for (const only of ["rating >= 4", ["rating > 2", "item = 1"], ({rating}) => rating >= 4])
    expect(
      mw
        .core(net, [{way: "user", property: mw.degree(), min: 1, only}])
        .rows()
        .array("rating")
    ).toEqual([5, 1]);
});

test("a summary under degree says when repeated links, or both directions, are counted", () => {
  const graph = mw.network(
    {from: [1, 2, 1, 3], to: [2, 1, 2, 3]},
    {ways: ["from", "to"], modes: {node: ["from", "to"]}}
  );
  expect(String(mw.core(graph, 1)).split("\n").slice(-3)).toEqual([
    "Degree counts 1 repeated link; to count each once, use distinct(net).",
    "Degree counts both directions of 1 edge; to count each neighbour once, use",
    "diversity(node), as in 'node: diversity(node) >= 2'."
  ]);
  expect(String(mw.core(graph, {from: 1}))).not.toContain("both directions");
  expect(String(mw.core(graph, "node: diversity(node) >= 1"))).not.toContain("Degree counts");
});

describe.skipIf(!has("shared"))("on real networks", () => {
  test.each(cases("properties"))("core %#, of $data", async ({data, conditions, links, values}) => {
    const core = mw.core(await real(data), conditions.map(conditionOf));
    expect([core.linkCount, conditions.map((_, i) => byId(core.values(i)))]).toEqual([links, values]);
  });

  test("FirmCores are those of their authors' program", () => {
    for (const [lambda, sizes] of Object.entries(cases("peers").firmCore.sizes)) {
      const size = (k) => mw.core(homo(), `node: diversity(layer, ${k}) >= ${lambda}`).ids("node").length;
      expect([...sizes, 0].map((_, k) => size(k + 1))).toEqual([...sizes, 0]);
    }
  });

  test("hypergraph cores are those of their authors' program", () => {
    const {edges, core} = cases("peers").hypercores;
    const net = mw.network(
      edges.flatMap((nodes, edge) => nodes.map((node) => ({edge, node}))),
      {ways: ["node", "edge"]}
    );
    for (const [t, expected] of Object.entries(core))
      expect(
        byId(
          mw.decompose(net, ["node: degree", "edge: degree >= 2", `edge: share(degree) >= ${t}`]).nodes("node"),
          "core"
        )
      ).toEqual(expected);
  });
});
