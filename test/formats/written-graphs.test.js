import {spawnSync} from "node:child_process";
import {readFileSync} from "node:fs";
import {describe, expect, test} from "vitest";
import * as mw from "../../src/index.js";
import {parseJson} from "../../src/formats/json-text.js";
import {scratch} from "../support/helpers.js";
import {hostile, ROWS, TEXTS} from "../support/hostile.js";
import {has, python} from "../support/needs.js";
import {withWarnings} from "../support/warnings.js";

const path = scratch();
const given = (entries) => Object.fromEntries(entries.filter(([, value]) => value !== null));
const friends = (options) =>
  mw.network(
    {layer: ["x", "y", "x", "x"], a: [2, 2, "2", "p"], b: ["2", "2", "p", 2], key: [1, 1, 1, 1], w: [1, 2, 3, 4]},
    {ways: ["layer", "a", "b"], modes: {person: ["a", "b"]}, nodes: {person: {id: [2, "2", "p", "alone"]}}, ...options}
  );

// What NetworkX adds to every GEXF file is taken out.
const READ = `
import json, sys, networkx as nx
g = getattr(nx, "read_" + sys.argv[1])(sys.argv[2])
own = lambda data, **added: {k: v for k, v in data.items() if sys.argv[1] != "gexf" or added.get(k) != v}
print(json.dumps({
  "directed": g.is_directed(),
  "graph": g.graph,
  "nodes": [[n, own(d, label=n)] for n, d in g.nodes(data=True)],
  "edges": [[u, v, own(d, id=d.get("id"))] for u, v, d in g.edges(data=True)]
}))`;

describe.skipIf(!has("python")).each(["graphml", "gexf"])("NetworkX reads .%s", (format) => {
  async function back(what, options) {
    const {warnings} = await withWarnings(() => mw.save(what, path(`g.${format}`), options));
    const {stdout, stderr, status} = spawnSync(python, ["-c", READ, format, path(`g.${format}`)], {encoding: "utf8"});
    expect(status, stderr).toBe(0);
    return {...parseJson(stdout), warnings};
  }

  test("cell by cell", async () => {
    const user = TEXTS.map((id, i) => ({id, "<age>": i || null}));
    const {directed, nodes, edges, warnings} = await back(hostile({nodes: {user}}));
    expect([directed, warnings]).toEqual([false, format === "gexf" ? [expect.stringContaining("no weight")] : []]);
    expect(nodes).toEqual([
      ...TEXTS.map((id, i) => [id, {bipartite: 0, ...(i > 0 && {"<age>": i})}]),
      ...[0, 1, 2].map((i) => [`item ${i}`, {bipartite: 1}])
    ]);
    expect(edges).toEqual(
      ROWS.map(({user, item, w, at, ...rest}) => [
        user,
        item,
        given(Object.entries({...rest, weight: w, at: at && at.toISOString()}))
      ])
    );
  });

  test("with IDs that both modes have kept apart", async () => {
    const {nodes, edges} = await back(mw.network({user: [1, 2], item: [2, "1"]}, {ways: ["user", "item"]}));
    expect(nodes).toEqual([
      ["user:1", {bipartite: 0, label: "1"}],
      ["user:2", {bipartite: 0, label: "2"}],
      ["item:2", {bipartite: 1, label: "2"}],
      ["item:1", {bipartite: 1, label: "1"}]
    ]);
    expect(edges).toEqual([
      ["user:1", "item:2", {}],
      ["user:2", "item:1", {}]
    ]);
  });

  test("one mode with mixed IDs, parallel links, a third way and a node without links", async () => {
    const {directed, nodes, edges, warnings} = await back(friends());
    expect([directed, nodes.map(([id]) => id), nodes[1][1]]).toEqual([true, ["2", "2_2", "p", "alone"], {label: "2"}]);
    expect(edges).toEqual([
      ["2", "2_2", {layer: "x", key_2: 1, weight: 1}],
      ["2", "2_2", {layer: "y", key_2: 1, weight: 2}],
      ["2_2", "p", {layer: "x", key_2: 1, weight: 3}],
      ["p", "2", {layer: "x", key_2: 1, weight: 4}]
    ]);
    expect(warnings.join()).toMatch(/edges join a and b, and have layer as an attribute.*"key" got a suffix/);
    expect((await back(friends({info: {directed: false}}))).directed).toBe(false);
  });

  test("a decomposition's core values, and the weight of its conditions", async () => {
    const net = mw.network(
      {u: ["a", "a", "b", "c"], i: ["x", "y", "x", "y"], stars: [5, 4, 3, 0], weight: [9, 9, 9, 9]},
      {ways: ["u", "i"], nodes: {u: [{id: "a", core: "old", label: "Ann"}, {id: "b"}, {id: "c"}]}}
    );
    const levels = mw.decompose(net, ["u: weightedDegree(stars) >= 1", "i: degree"]);
    const {nodes, edges} = await back(levels);
    const values = ["u", "i"].flatMap((way) => levels.nodes(way).array("core"));
    expect(values).toEqual([2, 2, null, 2, 1]);
    expect(nodes.map(([, {core = null}]) => core)).toEqual(values);
    expect(nodes[0][1]).toEqual({bipartite: 0, core: 2, core_2: "old", label: "Ann"});
    expect(edges[0][2]).toEqual({weight: 5, stars: 5, weight_2: 9});
  });

  test("IDs that differ only in characters that XML cannot hold", async () => {
    const {nodes, warnings} = await back(mw.network({u: ["a\0", "a\x01", ""], i: ["x", "x", "x"]}, {ways: ["u", "i"]}));
    expect(nodes.map(([id]) => id)).toEqual(["a\ufffd", "a\ufffd_2", "_2", "x"]);
    expect(warnings).toEqual([expect.stringContaining("characters that XML cannot hold")]);
  });

  test("an empty core", async () => expect((await back(mw.core(hostile(), 99))).nodes).toEqual([]));
});

describe("HIF", () => {
  async function back(what) {
    await withWarnings(() => mw.save(what, path("h.hif.json")));
    return parseJson(readFileSync(path("h.hif.json"), "utf8"));
  }

  test("has the first way as edges, and every cell", async () => {
    expect(await back(hostile({info: {title: "T"}}))).toEqual({
      "network-type": "undirected",
      metadata: {title: "T"},
      edges: TEXTS.map((edge) => ({edge})),
      nodes: [0, 1, 2].map((i) => ({node: `item ${i}`})),
      incidences: ROWS.map(({user, item, w, at, ...rest}) => ({
        ...given(Object.entries({edge: user, node: item, weight: w})),
        attrs: given(Object.entries({...rest, at: at && at.toISOString()}))
      }))
    });
  });

  test("goes by the ways edge and node, with directions, core values, and IDs that are text or integers", async () => {
    const links = {node: [2, "2", 1.5, "1.5"], edge: [true, true, 7, 7], direction: ["head", "tail", "head", "tail"]};
    const hif = await back(mw.decompose(mw.network(links, {ways: ["node", "edge"]})));
    expect([hif["network-type"], hif.edges]).toEqual([
      "directed",
      ["true", 7].map((edge) => ({edge, attrs: {core: 1}}))
    ]);
    expect(hif.incidences.map(Object.values)).toEqual([
      ["true", 2, "head"],
      ["true", "2", "tail"],
      [7, "1.5_2", "head"],
      [7, "1.5", "tail"]
    ]);
  });

  test("makes an edge of each link within one mode", async () => {
    const {nodes, edges, incidences} = await back(friends());
    expect([nodes.length, edges[3], incidences.slice(6)]).toEqual([
      4,
      {edge: 4, weight: 4, attrs: {layer: "x", key: 1}},
      [
        {edge: 4, node: "p", direction: "tail"},
        {edge: 4, node: 2, direction: "head"}
      ]
    ]);
  });
});

test.each(["graphml", "gexf", "hif"])(".%s refuses one way, and a table", async (format) => {
  await expect(mw.save(hostile({ways: ["user"]}), path(`no.${format}`))).rejects.toThrow(
    "name a second with the ways option"
  );
  await expect(mw.save(hostile().links, path(`no.${format}`))).rejects.toThrow("save a network, a core or a dec");
});
