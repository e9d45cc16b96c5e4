import {readFileSync} from "node:fs";
import {Command} from "commander";
import {expect, test, vi} from "vitest";
import {analysisNamed} from "../../src/analyses/all.js";
import {setHost} from "../../src/base/advice.js";
import {addAnalysis} from "../../src/cli/analysis.js";
import * as mw from "../../src/index.js";
import {scratch} from "../support/helpers.js";

const path = scratch();
const sales = path(
  "sales.csv",
  `user,item,date,price,what
ann,i1,2021-03-01,5,Tea
ann,i2,2021-04-09,15,Jam
bob,i1,2021-03-01,5,Tea
ann,i1,2022-01-15,6,Tea
ann,i2,2022-01-15,16,Jam
bob,i2,NA,16,Jam
`
);

async function run(name, ...words) {
  const [out, err] = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, "write").mockReturnValue(true));
  try {
    setHost("command");
    const program = new Command();
    addAnalysis(program, analysisNamed(name));
    await program.parseAsync([name, sales, ...words], {from: "user"});
    return {stdout: out.mock.calls.map(([text]) => text).join(""), stderr: err.mock.calls.join("")};
  } finally {
    setHost("js");
    vi.restoreAllMocks();
  }
}

const years = (...words) =>
  run(
    "timeline",
    "--ways",
    "user,item",
    "--min",
    "user=2",
    "--time",
    "date",
    "--interval",
    "year",
    "--label",
    "item=what",
    ...words
  );

test("timeline prints the story and the periods, with labels for people and IDs for programs", async () => {
  const {stdout, stderr} = await years();
  expect(stdout).toMatch(/Longest in the core, of user: ann \(2 years\)[^]*\n2022 +2 +2 +1 +2 +0 +0/);
  expect(stderr).toBe('warning: left out 1 link without a time (first in column "date", line 7)\n');
  expect((await years("--format", "csv")).stdout).toBe(
    "period,total,links,user,item,joined,left\n2021-01-01,3,2,1,2,3,0\n2022-01-01,2,2,1,2,0,0\n"
  );
  const {periods, nodes} = JSON.parse((await years("--format", "json")).stdout);
  expect([periods[1].total, nodes.item[0].id, nodes.item[0].run]).toEqual([2, "i1", 2]);
  expect((await years("--members")).stdout).toMatch(/item +i1 +Tea +2021 +2022 +2 +2/);
  expect((await years("--members", "--format", "csv")).stdout).toContain("item,i1,2021-01-01,2022-01-01,2,2");
  expect((await years("--at", "2021")).stdout).toMatch(/2 of 3 links[^]*item: Tea, Jam/);
});

test("--out has the rows of every period", async () => {
  await years("--window", "Infinity", "--out", path("rows.csv"));
  const [header, ...rows] = readFileSync(sales, "utf8").split("\n");
  const expected = [
    [0, 2021],
    [1, 2021],
    [0, 2022],
    [1, 2022],
    [3, 2022],
    [4, 2022]
  ].map(([row, year]) => `${rows[row]},${year}-01-01\n`);
  expect(readFileSync(path("rows.csv"), "utf8")).toBe(`${header},period\n${expected.join("")}`);
});

test("--out warns before it writes each row very many times", () => {
  const day = Array.from({length: 3000}, (_, i) => Math.floor(i / 3));
  const net = mw.network({a: day.map((own) => own % 7), day}, {ways: ["a"]});
  const warningsFor = (window) => {
    const warn = vi.fn();
    const found = mw.timeline(net, 1, {time: "day", step: 1, window});
    analysisNamed("timeline").report.output(found, {}, {warn}).saved();
    return warn.mock.calls.flat();
  };
  expect(warningsFor(Infinity)).toEqual([expect.stringMatching(/1,501,500 rows, since each of the 3,000 links/)]);
  expect(warningsFor(20)).toEqual([]);
});

test("the time is not guessed to be a way, and gets no condition from a number", async () => {
  expect((await run("timeline", "--min", "1", "--time", "date", "--format", "csv")).stdout).toMatch(
    /^period,total,links,user,item,(what,)?joined/
  );
  const {stdout} = await run(
    "timeline",
    "--ways",
    "user,year",
    "--bin",
    "date: year",
    "--time",
    "year",
    "--min",
    "2",
    "--format",
    "json"
  );
  expect(JSON.parse(stdout).conditions).toEqual(["user: degree() >= 2"]);
  await expect(run("timeline", "--min", "1")).rejects.toThrow("such as date, with the interval quarter");
  expect((await years("--distinct")).stderr).toContain("use --always");
});

test("--bin makes ways that conditions can name, and comes between --filter and --distinct", async () => {
  const bins = ["--bin", "date: year", "--bin", "price: 0,10,16", "--filter", "price < 16"];
  const {stdout} = await run("core", ...bins, "--where", "year: degree >= 1", "--where", "user: degree >= 1");
  expect(stdout).toMatch(/2021 +3\n2022 +1\n[^]*priceBin: 0–16/);
  const once = await run(
    "core",
    "--ways",
    "user",
    "--bin",
    "date: year",
    "--distinct",
    "--min",
    "1",
    "--format",
    "json"
  );
  expect([JSON.parse(once.stdout).links, once.stderr]).toEqual([3, expect.stringContaining("left out 1 link")]);
});

test("listings of nodes have their labels", async () => {
  const flags = ["--ways", "user,item", "--label", "item=what"];
  expect((await run("core", ...flags, "--min", "1")).stdout).toMatch(/item +label +degree\(\)\ni1 +Tea +3/);
  expect((await run("core", ...flags, "--min", "4", "--why")).stdout).toMatch(/item +i2 +Jam +1/);
  expect((await run("decompose", ...flags, "--values")).stdout).toMatch(/item +i2 +Jam +\d/);
  expect((await run("core", ...flags, "--min", "1", "--format", "csv")).stdout).not.toContain("Tea");
});
