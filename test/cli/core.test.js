import {readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {multiway, scratch, where} from "../support/helpers.js";
import {has, root, shared} from "../support/needs.js";

const path = scratch();
const example = where("an: diversity(pl) >= 3", "pl: weightedDegree(w) >= 20");
const json = (args, options) => JSON.parse(multiway([...args, "--format", "json"], options).stdout);

test("core prints a readable core", () => {
  const {stdout, stderr, status} = multiway(["core", "marmello77", ...example]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/28 of 72 links[^]*order \(5, 21\)[^]*\nCerSub +7\n/);
});

test("the ways of a table default to those that the conditions name", () => {
  const {order, links, nodes} = json(["core", `${root}/data/marmello77.csv`, ...example]);
  expect([order, links, Object.keys(nodes), nodes.an.sort()]).toEqual([
    [5, 21],
    28,
    ["an", "pl"],
    ["CerSub", "DidAur", "NecLas"]
  ]);
});

test("modes, within, quoted names and standard input", () => {
  const input = 'from,to,"kind: a,b"\np,q,x\nq,r,x\nr,p,y\nr,s,y\n';
  const conditions = where("node: degree >= 2", '"kind: a,b": diversity(node) >= 3 within()');
  expect(json(["core", "-", "--mode", "node=from,to", ...conditions], {input})).toMatchObject({
    links: 3,
    order: [2, 3],
    nodes: {node: ["p", "q", "r"], from: ["p", "q", "r"]}
  });
});

test("CSV has a row for each member", () => {
  const file = path("small.csv", "a,b\n=1+1,x\n=1+1,y\nv,y\n");
  expect(multiway(["core", file, "--ways", "a,b", ...where("a: degree >= 2"), "--format", "csv"]).stdout).toBe(
    "way,id,a: degree()\na,'=1+1,2\nb,x,\nb,y,\n"
  );
});

test("an empty core is a result, and warnings go to stderr", () => {
  const {stdout, stderr, status} = multiway([
    "core",
    path("gap.csv", "a,b\nu,\nv,y\n"),
    ...where("a: diversity(b) >= 9"),
    "--format",
    "json"
  ]);
  expect([status, JSON.parse(stdout)]).toMatchObject([0, {order: [null], links: 0, nodes: {a: [], b: []}}]);
  expect(stderr).toMatch(
    /warning: left out 1 link with a missing end \(first in column "b", line 2\)[^]*could go up to 1/
  );
});

test("a terminal's control codes in a label are shown, not obeyed", () => {
  const {stdout} = multiway(["core", path("escape.csv", "a\n\x1b[2Jx\n"), ...where("a: degree >= 1")]);
  expect(stdout).toContain("\\u001b[2Jx");
});

test("info shows sizes and degrees", () => {
  expect(json(["info", "marmello77"])).toMatchObject({
    links: 72,
    weights: ["w"],
    ways: [{way: "an", nodes: 9, min: 1, median: 4, max: 22}, {nodes: 34}, {nodes: 2}]
  });
  const {stdout, stderr} = multiway(["info", `${root}/data/marmello77.csv`]);
  expect(stdout).toMatch(/\nR +2 +29 /);
  expect(stderr).toContain("took an, pl, R for the ways");
});

test("--version and --help", () => {
  expect(multiway(["--version"]).stdout.trim()).toBe(JSON.parse(readFileSync(`${root}/package.json`)).version);
  expect(multiway(["core", "--help"]).stdout).toContain("contribution(WAY, ATTRIBUTE[, max])");
});

test.each([
  [["nowhere.csv", ...example], "cannot read nowhere.csv: no such file"],
  [["marmello77"], "--where"],
  [["marmello77", ...where("An: degree >= 1")], 'unknown way "An"; the ways are an, pl, R'],
  [["marmello77", ...where("an: degre >= 1")], 'unknown property "degre"; the properties are degree'],
  [["marmello77", ...where("an: degree > 1")], ">= is a condition's only comparison"],
  [["marmello77", ...where("an: degree >= NaN")], 'the threshold "NaN" is not a number'],
  [["marmello77", ...where("an: diversity() >= 1")], "diversity(WAY[, EACH]) does not take 0 arguments"],
  [["marmello77", ...example, "--format", "xml"], "table, csv, json"]
])("core %j fails with a message and no stack", (args, message) => {
  const {stdout, stderr, status} = multiway(["core", ...args]);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test.skipIf(!has("shared"))("the paper's Olympic core", () => {
  const conditions = where(
    "Games: weightedDegree(w) >= 500",
    "NOC: weightedDegree(w) >= 300",
    "Sport: weightedDegree(w) >= 350"
  );
  expect(multiway(["core", shared("data/Olympics16S.json"), ...conditions]).stdout).toMatch(
    /7,097 of 10,429 links[^]*order \(577, 308, 390\)/
  );
});
