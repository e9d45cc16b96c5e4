import {readFileSync} from "node:fs";
import {describe, expect, test} from "vitest";
import * as mw from "../../src/index.js";
import {multiway, scratch} from "../support/helpers.js";

const path = scratch();
const NAMES = ["Amber", "Basalt", "Cobalt", "Dune", "Ember"];
const ROWS = Array.from({length: 600}, (_, n) => {
  const [shop, price, plan] = [n % 5, ((n * 37) % 101) + 0.5, n % 7 ? "ab"[(n >> 2) % 2] : ""];
  const failed = Number(plan === "" ? n % 4 > 0 : price > 80 ? n % 3 > 0 : n % 29 === 0);
  return {
    row: n + 1,
    ticket: `T-${n * 7}`,
    shop: `s${shop}`,
    name: NAMES[shop],
    price,
    plan,
    site: "x",
    failed,
    tries: 1 + (n % 2)
  };
});
const file = path("log.csv", [Object.keys(ROWS[0]), ...ROWS.map(Object.values)].join("\n"));
const load = (ways) => mw.load(file, {ways, missing: "keep"});
const run = (...flags) => multiway(["hotspots", file, "--outcome", "failed = 1", ...flags]);

describe("multiway hotspots", () => {
  test("takes the suitable columns, says why not the others, and keeps a missing value", async () => {
    const {stdout, stderr} = run("--baseline", "tries", "--format", "json");
    expect(stderr).toBe(
      "warning: took shop, price, plan for the ways, and left out row (row numbers), ticket (values that hardly repeat), name (only labels shop), site (the same in every row); choose others with --ways\n"
    );
    const found = mw.hotspots(await load(["shop", "price", "plan"]), "failed = 1", {baseline: "tries"});
    expect(found.flatMap(({rule}) => rule)).toContain("plan = (missing)");
    expect(JSON.parse(stdout)).toMatchObject({
      rate: found.rate,
      hotspots: found.map(({rule, rate, ratio, share, score, linkCount: links}) => ({
        rule,
        rate,
        ratio,
        share,
        score,
        links
      }))
    });
  });

  test("takes the only column of a table with a row for each node", () => {
    const rows = Array.from({length: 30}, (_, n) => `shop ${n},${n === 4 ? 90 : 10},100`);
    const flags = ["--outcome", "errors", "--baseline", "requests", "--unit", "1"];
    expect(
      multiway(["hotspots", "-", ...flags], {input: ["shop,errors,requests", ...rows].join("\n")}).stdout
    ).toContain("shop = shop 4");
  });

  test("follows its own advice on --min-ratio", () => {
    const [, advised] = /use\s+--min-ratio\s+(\d+)/.exec(run("--min-ratio", "1000").stdout);
    expect(run("--min-ratio", advised).stdout).toContain("Hotspot 1");
  });

  test("gives each hotspot a row of CSV with its test, on any number of threads", () => {
    const [one, two] = ["1", "2"].map(
      (threads) => run("--count", "2", "--chance", "9", "--threads", threads, "--format", "csv").stdout
    );
    expect(one).toMatch(/^block,rule,links,.*,chance_p\n1,.*,0\.1\n2,.*,0\.1\n$/);
    expect(two).toBe(one);
  });

  test("tests with the search's strata, or with those of --chance-strata", async () => {
    const [first] = mw.hotspots(await load(["price", "plan"]), "failed = 1", {strata: ["shop"]});
    const flags = ["--ways", "price,plan", "--strata", "shop", "--count", "1", "--chance", "3", "--format", "json"];
    const samplesOf = (...more) => JSON.parse(run(...flags, ...more).stdout).chance[0].samples;
    expect(samplesOf()).toEqual([...mw.chance(first, {runs: 3}).samples]);
    expect(samplesOf("--chance-strata", "tries")).toEqual([...mw.chance(first, {runs: 3, strata: ["tries"]}).samples]);
  });

  test("names an outcome that is no column, and saves a chart", () => {
    expect(multiway(["hotspots", file, "--outcome", "faild > 0"]).stderr).toMatch(
      /unknown column "faild" in the outcome/
    );
    run("--plot", path("chart.svg"));
    expect(readFileSync(path("chart.svg"), "utf8")).toContain("plan = (missing)");
  });
});

describe("the chart of hotspots", () => {
  const net = mw.network(
    {v: ["a", "b", "<img src=x>"], errors: [9, 11, 60], requests: [1000, 1000, 200]},
    {ways: ["v"]}
  );
  const found = mw.hotspots(net, "errors", {baseline: "requests", unit: 1});

  test.each([320, 1200])("has each rule, its rate and its size at %i pixels", (width) => {
    const texts = [...mw.plotHotspots(found, {width}).querySelectorAll("text")].map((own) => own.textContent);
    expect(texts).toEqual(expect.arrayContaining(["v = <img src=x>", "0.3", "30× rest", "0.0364 overall"]));
    expect(texts.join()).toMatch(/9\.1% of .*75\.0% of/);
  });

  test("shows in a notebook, where IDs stay text", () => {
    const shown = mw.show(found);
    expect([shown.querySelectorAll("svg").length, shown.querySelector("img")]).toEqual([1, null]);
  });

  test("refuses what has no rule", () => {
    expect(() => mw.plotHotspots([])).toThrow("there is no hotspot to draw");
    expect(() => mw.plotHotspots(mw.densest(net))).toThrow("needs what hotspots returns");
  });
});
