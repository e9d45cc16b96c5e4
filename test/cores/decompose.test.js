import {readFileSync} from "node:fs";
import Graph from "graphology";
import {coreNumber} from "graphology-cores";
import {describe, expect, test} from "vitest";
import {graph, random, tagging} from "../../bench/workloads.js";
import {coreValuesOf} from "../../src/cores/core-values.js";
import {sumCores} from "../../src/cores/sum-cores.js";
import * as mw from "../../src/index.js";
import {problemOf} from "../../src/peeling/problem.js";
import {check, networkOf, plain, problems} from "../support/arbitraries.js";
import {byId, conditionOf, on, real} from "../support/helpers.js";
import {exactSum} from "../support/naive.js";
import {cases, has, shared} from "../support/needs.js";

const marmello = await mw.dataset("marmello77");
const open = (property, ...ways) => ways.map((way) => ({way, property}));
const asGraph = (links) => mw.network(links, {ways: ["from", "to"], modes: {node: ["from", "to"]}});

test("at(t), the levels and the core values all agree with core at t", () => {
  check(
    problems({open: [1, 3], fixed: [0, 2]}),
    ({model, specs}) => {
      const net = networkOf(model);
      const levels = mw.decompose(net, specs.map(conditionOf));
      const direct = (level) =>
        mw.core(
          net,
          specs.map((spec) => conditionOf({...spec, min: spec.min ?? level}))
        );
      const rows = levels.levels.objects();
      for (const level of [0, 0.5, 1e30, ...rows.flatMap((row) => [row.level, row.level * (1 + 2 ** -52)])]) {
        const core = direct(level);
        expect(plain(levels.at(level))).toEqual(plain(core));
        for (const name of Object.keys(model.nodes)) {
          expect(
            levels
              .nodes(name)
              .objects()
              .filter((node) => node.core !== null && node.core >= level)
              .map(({id}) => id)
          ).toEqual(core.ids(name));
        }
      }
      for (const row of rows) {
        const core = direct(row.level);
        const counts = Object.keys(model.nodes).map((name) => [name, core.ids(name).length]);
        const weight = exactSum(core.network.links.array("w").filter((w) => w !== null));
        expect(row).toEqual({
          density: core.density,
          level: Math.min(...core.order.filter((_, i) => specs[i].min === undefined)),
          links: core.linkCount,
          ...Object.fromEntries(counts),
          weight
        });
      }
      expect(levels.main.linkCount).toBe(rows.findLast(({links}) => links > 0)?.links ?? 0);
    },
    250
  );
});

test.each([1, 2, 3])("core numbers of simple graph %i are graphology's", (seed) => {
  const {from, to} = graph(20_000, seed);
  const simple = new Graph({type: "undirected"});
  from.forEach((node, i) => node !== to[i] && simple.mergeEdge(node, to[i]));
  const net = asGraph(simple.mapEdges((_, __, from, to) => ({from, to})));
  expect(byId(mw.decompose(net, open(mw.degree(), "node")).nodes("node"), "core")).toEqual(coreNumber(simple));
});

test("a property of the user's own decomposes like its built-in twin", () => {
  const [own, builtIn] = [
    mw.custom((star) => new Set(star.map((link) => link.R)).size + star.length),
    mw.aggregate("op.distinct(d.R) + op.count()")
  ];
  const cores = (property) =>
    mw
      .decompose(marmello, open(property, "an", "pl"))
      .nodes("pl")
      .objects();
  expect(cores(own)).toEqual(cores(builtIn));
  expect(
    mw
      .decompose(
        marmello,
        open(
          mw.custom((star) => star.length),
          "an",
          "pl"
        )
      )
      .levels.objects()
  ).toEqual(mw.decompose(marmello, open(mw.degree(), "an", "pl")).levels.objects());
});

test("tightest gives the last core that is large enough", () => {
  const levels = mw.decompose(marmello, open(mw.weightedDegree("w"), "an", "pl"));
  for (const size of [1, 3, 4, 9]) {
    const {level} = levels.levels.objects().findLast((row) => row.an >= size && row.pl >= 5);
    expect(plain(levels.tightest({an: size, pl: 5}))).toEqual(plain(levels.at(level)));
  }
  expect(() => levels.tightest({an: 10})).toThrow("no core has 10 nodes of an; the largest has 9");
});

test("a decomposition needs an open condition", () => {
  expect(() => mw.decompose(marmello, on(mw.degree(), {an: 1}))).toThrow("needs an open condition");
});

describe.each(["decompose", "stairs"])("a run of %s", (name) => {
  const run = (options) =>
    mw[name](mw.network(graph(5000), {ways: ["from", "to"]}), open(mw.degree(), "from", "to"), options);

  test("reports progress that rises to 1", () => {
    const fractions = [];
    run({onProgress: ({fraction}) => fractions.push(fraction)});
    expect(fractions.length).toBeGreaterThan(5);
    expect([fractions, fractions.at(-1)]).toEqual([fractions.toSorted((a, b) => a - b), 1]);
  });

  test("can be cancelled", () => {
    const controller = new AbortController();
    let calls = 0;
    expect(() =>
      run({signal: controller.signal, onProgress: () => ++calls === 3 && controller.abort(new Error("enough"))})
    ).toThrow("enough");
    expect(calls).toBe(3);
  });
});

test("stairs report progress on the long way to their first corner", () => {
  const fractions = [];
  mw.stairs(mw.network(graph(5000), {ways: ["from", "to"]}), open(mw.degree(), "from", "to"), {
    onProgress: ({fraction, message}) => message === "0 corners" && fractions.push(fraction)
  });
  expect(fractions.length).toBeGreaterThan(5);
});

describe.skipIf(!has("shared"))("on real networks", () => {
  test.each(cases("decompositions"))("decomposition %#, of $data", async ({data, conditions, core}) => {
    const levels = mw.decompose(await real(data), conditions.map(conditionOf));
    expect(Object.fromEntries(Object.keys(core).map((way) => [way, byId(levels.nodes(way), "core")]))).toEqual(core);
  });

  test("the airports' main core is at level 13, and an empty core says so", async () => {
    const levels = mw.decompose(await real("AirEu2013Ext"), open(mw.diversity("line"), "airA", "airB"));
    expect([levels.main.order, levels.main.ids("airA").length]).toEqual([[13, 13], 28]);
    expect(String(levels.at(14))).toMatch(/could go up to \(13, 13\)/);
  });

  test("the core numbers of coresTest are the partition in its Pajek file", async () => {
    const partition = readFileSync(shared("data/coresTest.paj"), "utf8")
      .split(/\*Vertices 21/)[2]
      .trim()
      .split(/\s+/)
      .slice(0, 21)
      .map(Number);
    const net = await mw.load(shared("data/coresTest.json"), {modes: {node: ["U", "V"]}});
    expect(
      mw
        .decompose(net, open(mw.diversity("node"), "node"))
        .nodes("node")
        .array("core")
    ).toEqual(partition);
    expect(
      mw
        .decompose(net, open(mw.degree(), "U", "V"))
        .nodes("node")
        .array("core")
    ).toEqual(partition);
  });
});

test("core numbers by distinct neighbours are those of the general loop", () => {
  const {from, to} = graph(3000);
  const oneMode = mw.network({from, to}, {ways: ["from", "to"], modes: {node: ["from", "to"]}});
  const twoMode = mw.network({from, to}, {ways: ["from", "to"]});
  for (const [net, open] of [
    [oneMode, ["node: diversity(node)"]],
    [twoMode, ["from: diversity(to)", "to: diversity(from)"]]
  ]) {
    const [quick, general] = [open, [...open, "from: degree >= 0"]].map((own) => mw.decompose(net, own));
    expect(quick.nodes("to").array("core")).toEqual(general.nodes("to").array("core"));
    expect(quick.main.order[0]).toBeLessThan(mw.decompose(net).main.order[0]);
  }
});

describe("the peeling by sums gives the core values of the general loop", () => {
  const next = random(5);
  const {user, item, tag, w} = tagging(4000);
  const weights = {
    w: w.map((own) => own - 1),
    prices: Float64Array.from(w, () => Math.round(1e5 * next()) / 100),
    huge: Float64Array.from(w, () => Math.floor(2 ** 31 * next()))
  };
  const links = {user, item, tag, other: user.toReversed(), ...weights};
  test.each([
    [["user", "item"], {}],
    [["user", "item", "tag"], {}],
    [["user", "item", "tag", "other"], {}],
    [["user", "other"], {person: ["user", "other"]}],
    [["user", "other", "tag"], {person: ["user", "other"]}],
    [["user", "other", "item"], {person: ["user", "other", "item"]}]
  ])("on %j with the modes %j", (ways, modes) => {
    const net = mw.network(links, {ways, modes});
    const names = net.sets.map(({name}) => name);
    for (const property of [mw.degree(), ...Object.keys(weights).map((name) => mw.weightedDegree(name))]) {
      const [quick, general] = [{}, {within: ways}].map((extra) => names.map((way) => ({way, property, ...extra})));
      expect(sumCores(problemOf(net, general), {})).toBe(null);
      expect(sumCores(problemOf(net, quick), {})).toEqual(coreValuesOf(problemOf(net, general), {}));
    }
  });
});

test("core numbers on so many nodes that the stars are sorted in blocks are those of the general loop", () => {
  const {from, to} = graph(900_000);
  const links = {from: from.map((node, i) => node + 90_000 * (i % 4)), to};
  const twoModes = mw.network({...links, w: to.map((node, i) => (node + i) % 3)}, {ways: ["from", "to"]});
  for (const [net, ways, property = mw.degree()] of [
    [asGraph(links), ["node"]],
    [twoModes, ["from", "to"], mw.weightedDegree("w")]
  ]) {
    const [quick, general] = [{}, {within: net.ways}].map((extra) => {
      const levels = mw.decompose(
        net,
        ways.map((way) => ({way, property, ...extra}))
      );
      return ways.flatMap((way) => levels.nodes(way).array("core"));
    });
    expect(quick.length).toBeGreaterThan(2 ** 18);
    expect(quick.findIndex((core, node) => core !== general[node])).toBe(-1);
  }
});
