import * as Plot from "@observablehq/plot";
import {describe, expect, test} from "vitest";
import {tagging} from "../../bench/workloads.js";
import * as mw from "../../src/index.js";
import {defaultDocument} from "../../src/dom/document.node.js";
import {on} from "../support/helpers.js";

const net = await mw.dataset("marmello77");
const w = mw.weightedDegree("w");
const conditions = [
  {way: "an", property: mw.diversity("pl"), min: 3},
  {way: "pl", property: w, min: 20}
];
const core = mw.core(net, conditions);
const open = on(mw.degree(), {an: undefined, pl: undefined});
const texts = (plot) => [...plot.querySelectorAll("text")].map((text) => text.textContent);
const count = (plot, selector) => plot.querySelectorAll(selector).length;

/** Each chart's name and arguments. */
function chartsOf(of, [a, b]) {
  const both = on(mw.degree(), {[a]: undefined, [b]: undefined});
  const found = mw.core(of, on(mw.degree(), {[a]: 3}));
  return [
    ...["rank", "histogram", "ccdf"].map((kind) => ["Distribution", [of, found.conditions[0]], {kind, core: found}]),
    ["Levels", [mw.decompose(of, both)], {}],
    ["Stairs", [mw.stairs(of, both)], {}],
    ["Matrix", [of], {x: a, y: b, core: found}],
    ["Graph", [of], {ways: [a, b]}]
  ];
}

describe.each([...chartsOf(net, ["an", "pl"]), ["Dendrogram", [mw.cluster(net, "an")], {clusters: 3}]])(
  "plot%s %#",
  (name, args, options) => {
    test("is a Plot with a tip, and takes Plot's options", async () => {
      const plot = mw[`plot${name}`](...args, {
        ...options,
        width: 500,
        title: "A & B",
        marks: [Plot.frame({className: "mine"})]
      });
      expect([
        typeof plot.scale,
        count(plot, "svg[width='500']"),
        count(plot, "[aria-label=tip]"),
        count(plot, ".mine")
      ]).toEqual(["function", 1, 1, 1]);
      expect(await mw.toSVG(plot)).toMatch(/^<svg xmlns="http:\/\/www.w3.org\/2000\/svg"[^]*>A &amp; B</);
    });

    test("offers its marks", () => {
      const plot = Plot.plot({
        document: defaultDocument(),
        marks: [mw[`${name.toLowerCase()}Marks`](...args, options)]
      });
      expect(count(plot, "g:not([aria-label*=axis]) > :is(path, rect, circle)")).toBeGreaterThan(1);
    });
  }
);

test("a network without links gives charts without NaN", async () => {
  for (const [name, args, options] of chartsOf(mw.network([], {ways: ["a", "b"]}), ["a", "b"])) {
    expect(await mw.toSVG(mw[`plot${name}`](...args, options)), name).not.toMatch(/NaN|undefined/);
  }
});

test("an empty core has a heat map, also with facets", async () => {
  const empty = mw.core(net, on(mw.degree(), {an: 99}));
  expect(await mw.toSVG(mw.plotMatrix(empty, {x: "an", y: "pl", facet: "R"}))).not.toMatch(/NaN|undefined/);
});

test("a million nodes give light charts", async () => {
  const {item, w: weights} = tagging(1e6);
  const large = mw.network({user: item.map((_, i) => i), item, w: weights}, {ways: ["user", "item"]});
  for (const [name, args, options] of chartsOf(large, ["user", "item"])) {
    expect((await mw.toSVG(mw[`plot${name}`](...args, options))).length, name).toBeLessThan(1e6);
  }
});

describe("plotDistribution", () => {
  test("draws the threshold, and says how many pass", () => {
    const plot = mw.plotDistribution(net, conditions[1]);
    expect(texts(plot)).toEqual(
      expect.arrayContaining(["10 of 34 pass ≥ 20", "↑ weightedDegree(w)", "rank among pl →"])
    );
    expect(Number(plot.querySelector("[aria-label=rule] line").getAttribute("y1"))).toBeCloseTo(
      plot.scale("y").apply(20)
    );
    const places = [...plot.querySelectorAll("[aria-label=dot] circle")].map((dot) => dot.getAttribute("cx"));
    expect(places.map((x) => Math.round(plot.scale("x").invert(x)))).toEqual(Array.from({length: 34}, (_, i) => i + 1));
  });

  test("uses a log scale for a heavy tail, and accounts for zeros", () => {
    const plot = mw.plotDistribution(
      mw.filterLinks(net, (link) => link.R === "antagonistic"),
      conditions[1],
      {log: true}
    );
    expect([plot.scale("y").type, texts(plot)]).toEqual(["log", expect.arrayContaining(["not shown: 1 node at 0"])]);
    expect(conditions.map((condition) => mw.plotDistribution(net, condition).scale("y").type)).toEqual([
      "linear",
      "log"
    ]);
  });

  test("gives small multiples, with the values inside a core", async () => {
    const plot = mw.plotDistribution(net, conditions, {core});
    expect([...plot.querySelectorAll("[aria-label=dot]")].map((dots) => dots.children.length)).toEqual([9, 3, 34, 10]);
    expect(await mw.toSVG(plot)).toContain(">inside the core</text>");
  });
});

test("plotMatrix colours the core's cells, facets, and takes orders", () => {
  const plot = mw.plotMatrix(net, {x: "pl", y: "an", facet: "R", core, order: {an: "id"}});
  const cells = [...plot.querySelectorAll("[aria-label=cell]")].map((layer) => count(layer, "rect"));
  expect(cells).toEqual([44, 28]);
  expect(texts(plot.querySelector("[aria-label='y-axis tick label']")).slice(0, 2)).toEqual(["CerSco", "CerSub"]);
});

test("a continuous legend needs no canvas", async () => {
  expect(
    await mw.toSVG(
      mw.plotMatrix(net, {x: "pl", y: "an", color: {type: "linear", domain: [0, 100], range: ["white", "red"]}})
    )
  ).toContain('href="data:image/svg+xml,');
});

test("plotStairs and the explorer have values that can be set", () => {
  const stairs = mw.stairs(net, open);
  const plot = mw.plotStairs(stairs);
  expect(plot.value).toMatchObject({t1: 16, t2: 2});
  plot.value = {t1: 4, t2: 4};
  const explorer = mw.explorer(net, open);
  explorer.value = stairs.at(plot.value.t1, plot.value.t2);
  expect([explorer.value.linkCount, explorer.querySelector("pre").textContent]).toEqual([
    plot.value.links,
    "mw.core(net, {an: 4, pl: 4})"
  ]);
});

test("the explorer's code gives its core", () => {
  const sized = mw.network(net.links, {
    ways: net.ways,
    nodes: {R: {id: ["antagonistic", "mutualistic"], 'k"': [1, 2]}}
  });
  const explorer = mw.explorer(sized, [
    ...conditions,
    {way: "pl", property: mw.contribution("R", 'k"', {aggregate: "max"}), min: 2, within: ["R"]}
  ]);
  const pasted = new Function("mw", "net", `return ${explorer.querySelector("pre").textContent}`)(mw, sized);
  expect([pasted.order, String(pasted)]).toEqual([explorer.value.order, String(explorer.value)]);
});

test("plotMatrix keeps dates and bins in their own order", () => {
  const days = [new Date("2001-05-05"), new Date("2002-05-05"), new Date("2002-05-05")];
  const binned = mw.bin(mw.network({day: days, size: [1, 7, 8]}, {ways: ["day"]}), "size", {step: 5});
  const down = (x, y) => texts(mw.plotMatrix(binned, {x, y}).querySelector("[aria-label='y-axis tick label']"));
  expect([down("day", "sizeBin"), down("sizeBin", "day")]).toEqual([
    ["0–5", "5–10"],
    ["2001-05-05", "2002-05-05"]
  ]);
});

test("every chart draws without options", async () => {
  const charts = [mw.plotMatrix(core), mw.plotDistribution(core), mw.plotGraph(core)];
  expect(await Promise.all(charts.map(mw.toSVG))).toEqual([
    await mw.toSVG(mw.plotMatrix(core, {x: "pl", y: "an"})),
    expect.stringContaining("rank among R"),
    expect.stringContaining("CerSub")
  ]);
  expect(() => mw.plotMatrix(mw.flatten(net, ["an"]))).toThrow("plotMatrix needs two ways");
});

test("plotMatrix wraps its panels, titles its axes, and gives squares the area of their values", () => {
  const plot = mw.plotMatrix(net, {x: {way: "pl", label: "Plant"}, facet: "an", kind: "squares", width: 900});
  expect([plot.scale("fx").domain.length, plot.scale("fy").domain.length]).toEqual([3, 3]);
  expect(texts(plot)).toEqual(expect.arrayContaining(["Plant", ...net.nodes("an").array("id")]));
  const areas = [...plot.querySelectorAll("[aria-label=dot] path")].map(
    (path) => /h([\d.]+)/.exec(path.getAttribute("d"))[1] ** 2
  );
  const weights = [...net.links.array("w")];
  const shares = (values) => values.map((value) => value / Math.max(...values)).sort((a, b) => a - b);
  expect(shares(areas)).toEqual(shares(weights).map((share) => expect.closeTo(share, 2)));
});

test("in rings, a higher core value stands further in, and no two nodes share a place", () => {
  const links = Array.from({length: 150}, (_, node) =>
    Array.from({length: Math.min(node, 5 - Math.floor(node / 30))}, (_, hub) => ({from: node, to: hub}))
  ).flat();
  const plot = mw.plotGraph(mw.network(links, {ways: ["from", "to"], modes: {node: ["from", "to"]}}));
  const places = [...plot.querySelectorAll("[aria-label=dot] path[fill]")].map((dot) => ({
    value: plot.scale("color").domain[plot.scale("color").range.indexOf(dot.getAttribute("fill"))],
    at: dot
      .getAttribute("transform")
      .match(/[\d.]+/g)
      .map((pixel) => Math.round(pixel - 320))
  }));
  expect(new Set(places.map(({at}) => String(at))).size).toBe(150);
  const radii = (value) => places.filter((place) => place.value === value).map(({at}) => Math.hypot(...at));
  for (const value of [1, 2, 3, 4]) expect(Math.min(...radii(value))).toBeGreaterThan(Math.max(...radii(value + 1)));
  expect(radii(5)).toHaveLength(30);
});
