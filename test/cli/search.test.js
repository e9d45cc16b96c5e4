import {readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {multiway, scratch, where} from "../support/helpers.js";
import {root} from "../support/needs.js";

const path = scratch();
const csv = `${root}/data/marmello77.csv`;
const json = (...args) => JSON.parse(multiway([...args, "--format", "json"]).stdout);

test("--min is a degree on every way, or by way, and mixes with --where", () => {
  expect(json("core", csv, "--ways", "an,pl", "--min", "4").order).toEqual([4, 4]);
  expect(json("core", csv, "--min", "an=7", ...where("pl: degree >= 3")).conditions).toEqual([
    "an: degree() >= 7",
    "pl: degree() >= 3"
  ]);
});

test("--keep fills in the open conditions of core, and limits the stairs", () => {
  expect(json("core", csv, "--ways", "an,pl", "--keep", "50%").order).toEqual([13, 2]);
  const open = where("an: weightedDegree(w)", "pl: weightedDegree(w)", "an: diversity(pl)");
  expect(json("core", csv, ...open, "--keep", "an=3", "--keep", "pl=5").order).toEqual([144, 19, 6]);
  expect(json("stairs", csv, "--ways", "an,pl", "--keep", "0.5").corners.map(({t1, t2}) => [t1, t2])).toEqual([
    [13, 2],
    [18, 1]
  ]);
});

test("densest prints its blocks, and saves their rows with the block's number", () => {
  const args = ["densest", csv, "--ways", "an,pl", "--count", "2"];
  expect(json(...args).blocks[0]).toEqual({
    density: 60,
    weight: 120,
    links: 2,
    nodes: {an: ["NecLas"], pl: ["MorSp9"]},
    expected: expect.closeTo(52.19, 2),
    lift: expect.closeTo(2.3, 2),
    score: expect.closeTo(-8.37, 2)
  });
  expect(multiway([...args, "--format", "csv", "--out", path("blocks.csv")]).stdout).toMatch(
    /^block,density,way,id\n1,60,an,NecLas\n1,60,pl,MorSp9\n2,37,an,CerSub\n/
  );
  expect(readFileSync(path("blocks.csv"), "utf8")).toMatch(/^an,pl,R,w,block\n[^]*^NecLas,MorSp9,\w+,62,1$/m);
  expect(json("densest", "marmello77", "--unweighted").blocks[0].weight).toBe(27);
});

test("info says when links repeat", () => {
  expect(multiway(["info", csv, "--ways", "an,pl"]).stdout).toMatch(/Degree counts \d+ repeated links; .* --distinct/);
});

test.each([
  [[], "say which core: --min 5"],
  [["--keep", "75"], "write a share as 75% or 0.75"],
  [["--keep", "half"], "--keep needs a way and a whole number"],
  [["--min", "2", "--keep", "50%"], "leave out --min"],
  [["--min", "2", "--min", "3"], "--min can be repeated only as WAY=COUNT"],
  [["--min", "an=2", "--min", "3"], "--min can be repeated only as WAY=COUNT"]
])("core with %j is refused", (args, message) => {
  const {status, stderr} = multiway(["core", "marmello77", ...args]);
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});

test("a weight and no weight are not taken together", () =>
  expect(multiway(["densest", "marmello77", "--weight", "w", "--unweighted"]).stderr).toContain("not both"));
