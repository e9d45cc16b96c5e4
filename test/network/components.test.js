import Graph from "graphology";
import {expect, test} from "vitest";
import {graph} from "../../bench/workloads.js";
import * as mw from "../../src/index.js";
import {byId, on} from "../support/helpers.js";

const links = {from: [..."xyabcc"], to: [..."yxbcaa"], kind: [..."kkkkkk"]};
const net = mw.network(links, {
  ways: ["from", "to", "kind"],
  modes: {node: ["from", "to"]},
  nodes: {node: [..."abcxyz"]}
});

test("components run by falling size, through the chosen ways", () => {
  expect(mw.components(net).count).toBe(1);
  const parts = mw.components(net, {ways: ["node"]});
  expect(parts.sizes.objects()).toEqual([
    {component: 0, links: 4, node: 3},
    {component: 1, links: 2, node: 2}
  ]);
  expect(byId(parts.nodes("node"), "component")).toEqual({a: 0, b: 0, c: 0, x: 1, y: 1, z: null});
  expect(parts.network(1).nodes("node").array("id")).toEqual(["x", "y"]);
});

test("a core's summary says that it is not connected", () => {
  const core = mw.core(mw.network(links, {ways: ["from", "to"], modes: net.modes}), on(mw.degree(), {node: 2}));
  expect(String(core)).toContain("It is not connected: it has 2 connected components, of 4, 2 links.");
});

test("components are those that a search finds", () => {
  const [from, to] = Object.values(graph(50_000)).map((ends) => ends.slice(0, 1500));
  const component = byId(
    mw.components(mw.network({from, to}, {ways: ["from", "to"], modes: net.modes})).nodes("node"),
    "component"
  );
  const reference = new Graph({type: "undirected"});
  from.forEach((node, i) => reference.mergeEdge(node, to[i]));
  for (const start of reference.nodes().slice(0, 200)) {
    const reached = new Set([start]);
    for (const node of reached) reference.forEachNeighbor(node, (next) => void reached.add(next));
    expect(new Set(Object.keys(component).filter((node) => component[node] === component[start]))).toEqual(reached);
  }
});

test("of two components of one size, that of the earlier links comes first", () => {
  const parts = mw.components(mw.network({u: [..."aabb"], i: [..."wxyz"]}, {ways: ["u", "i"]}));
  expect([0, 1].map((part) => parts.network(part).links.get("u", 0))).toEqual(["a", "b"]);
});
