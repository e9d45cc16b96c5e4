import {expect, test} from "vitest";
import {multiway, scratch} from "../support/helpers.js";
import {root} from "../support/needs.js";

const path = scratch();
const triangle = () => path("edges.csv", "source,target\na,b\nb,c\nc,a\nc,d\n");

test("guessed ways may share their nodes, unless --no-mode says otherwise", () => {
  const {stdout, stderr} = multiway(["core", triangle(), "--min", "2"]);
  expect([stdout, stderr]).toEqual([expect.stringContaining("3 of 4 links"), expect.stringContaining("the mode node")]);
  expect(multiway(["core", triangle(), "--min", "2", "--no-mode", "--format", "json"]).stdout).toContain('"links":0');
});

test("titles and dates are not taken for ways", () => {
  const {stderr} = multiway(["core", `${root}/node_modules/vega-datasets/data/movies.json`, "--min", "2"]);
  expect(stderr).toMatch(/took (?!.*(Title|Release Date)).*Distributor/);
});

test("on one way, repeats are not spoken of, and --distinct warns", () => {
  expect(multiway(["core", triangle(), "--min", "source=2"]).stdout).toMatch(/^(?![^]*repeated)[^]*2 of 4 links/);
  expect(multiway(["core", triangle(), "--min", "source=2", "--distinct"]).stderr).toContain("source is the only way");
});

test("a guessed mode is usable by name", () => {
  const links = (...flags) => JSON.parse(multiway(["core", triangle(), ...flags, "--format", "json"]).stdout).links;
  expect([links("--where", "node: degree >= 2"), links("--keep", "node=3")]).toEqual([3, 3]);
  expect(multiway(["core", triangle(), "--min", "node=2", "--no-mode"]).stderr).toContain('unknown column "node"');
});

test("info says how many rows it left out", () => {
  const file = path("gaps.csv", "user,item\na,x\na,x\nb,\nb,y\nc,y\n");
  expect(multiway(["info", file, "--filter", "user != c", "--distinct"]).stdout).toMatch(
    /: 2 links[^]*Left out: 1 row with a missing end; 2 rows by --filter and --distinct/
  );
});
