import {existsSync, readFileSync, symlinkSync} from "node:fs";
import {pathToFileURL} from "node:url";
import {gunzipSync} from "node:zlib";
import {expect, test} from "vitest";
import {multiway, scratch} from "../support/helpers.js";

const path = scratch();
const file = path("r.csv", "u,i,w\na,x,1\na,y,2\nb,x,3\nb,y,4\nc,x,5\n");
const run = (name, flags, options) => multiway([name, file, "--ways", "u,i", ...flags], options);
const CORE = "u,i,w\na,x,1\na,y,2\nb,x,3\nb,y,4\n";

test.each([
  ["core", ["--min", "2"], "The core of r.csv"],
  ["core", ["--min", "2", "--format", "json"], '{"order":[2,2]'],
  ["decompose", [], "Decomposition of r.csv"],
  ["stairs", [], "corner"],
  ["densest", [], "Block 1"]
])("%s %j with --out - prints the file, and the summary on stderr", (name, flags, summary) => {
  const {stdout: printed} = run(name, [...flags, "--out", path("out.csv")]);
  const {stdout, stderr} = run(name, [...flags, "--out", "-"]);
  expect([stdout, stderr]).toEqual([readFileSync(path("out.csv"), "utf8"), printed]);
  expect(stderr).toContain(summary);
  const lines = run(name, [...flags, "--out", "-", "--out-format", "jsonl"])
    .stdout.trim()
    .split("\n");
  expect(String(Object.keys(JSON.parse(lines.at(-1))))).toBe(stdout.split("\n")[0]);
});

test("--out-format goes before the extension, and may pack", () => {
  run("core", ["--min", "2", "--out", path("core.txt"), "--out-format", "csv"]);
  expect(readFileSync(path("core.txt"), "utf8")).toBe(CORE);
  const {stdout} = run("core", ["--min", "2", "--out", "-", "--out-format", "csv.gz"], {encoding: "buffer"});
  expect(String(gunzipSync(stdout))).toBe(CORE);
});

test("convert takes --format or --out-format, and Parquet goes through a pipe", () => {
  const [released, added] = ["--format", "--out-format"].map((flag) => run("convert", [flag, "tsv"]).stdout);
  expect([released, added.split("\n")[0]]).toEqual([added, "u\ti\tw"]);
  const {stdout: input} = run("convert", ["-", "--out-format", "parquet"], {encoding: "buffer"});
  expect(multiway(["convert", "-", "--ways", "u,i"], {input}).stdout).toBe(readFileSync(file, "utf8"));
});

test("view prints a page or a model", () => {
  const view = (...flags) => multiway(["view", "marmello77", "--out", "-", ...flags]).stdout;
  expect([view(), view("--out-format", "x3d")]).toEqual([
    expect.stringMatching(/^<!doctype html/i),
    expect.stringMatching(/^<\?xml/)
  ]);
});

test("with --engine duckdb too, and the trace has its steps", () => {
  run("convert", [path("r.parquet")]);
  const args = ["core", path("r.parquet"), "--engine", "duckdb", "--min", "u=2,i=2", "--filter", "w > 0", "--out", "-"];
  const {stdout, stderr} = multiway(args);
  expect([stdout.split("\n").sort(), stderr]).toEqual([
    CORE.split("\n").sort(),
    expect.stringContaining("4 of 5 links")
  ]);
  expect(JSON.parse(multiway([...args, "--out-format", "json"]).stdout).info.trace).toEqual({
    1: {op: "load", source: "r.parquet", ways: ["u", "i"], engine: "duckdb"},
    2: {op: "filterLinks", test: ["w > 0"]},
    3: {op: "core", conditions: ["u: degree() >= 2", "i: degree() >= 2"]}
  });
});

test.each(["parquet", "arrow", "csv.gz"])("%s is refused on a terminal", (format) => {
  const terminal = pathToFileURL(path("terminal.mjs", "process.stdout.isTTY = true;"));
  const env = {...process.env, NODE_OPTIONS: `--import=${terminal}`};
  const {status, stdout, stderr} = run("core", ["--min", "2", "--out", "-", "--out-format", format], {env});
  expect([status, stdout, stderr]).toEqual([1, "", expect.stringContaining("the output is binary")]);
});

test.each([
  [["--out", path("a.xlsx")], "its extension must be one of .json"],
  [["--out", "-", "--out-format", "xml"], 'unknown format "xml"'],
  [["--out-format", "csv"], "--out-format needs --out"]
])("%j is refused before the input is read", (flags, message) => {
  const {status, stderr} = multiway(["core", "absent.csv", "--min", "2", ...flags]);
  expect([status, stderr, existsSync(path("a.xlsx"))]).toEqual([1, expect.stringContaining(message), false]);
});

test("info shows how a saved network was made", () => {
  run("core", ["--filter", "w < 5", "--min", "2", "--largest", "--out", path("core.arrow")]);
  expect(multiway(["info", path("core.arrow")]).stdout).toMatch(
    /How it was made:\n {2}1\. load source: "r.csv", ways: \["u","i"\]\n {2}2\. filterLinks test: \["w < 5"\]\n {2}3\. core conditions: .*largest: true/
  );
  expect(JSON.parse(multiway(["info", path("core.arrow"), "--format", "json"]).stdout).trace).toHaveLength(4);
  expect(run("info", []).stdout).not.toContain("How it was made");
});

// Reading would fail on the unknown way, so the error shows that the outputs are checked first.
test.each([
  ["decompose", ["--out", "nowhere/x.csv"], "cannot write nowhere/x.csv: no such file or folder"],
  ["decompose", ["--plot", "nowhere/x.svg"], "cannot write nowhere/x.svg: no such file or folder"],
  ["decompose", ["--out", "r.csv/x.csv"], "part of the path is not a folder"],
  ["decompose", ["--out", ".", "--out-format", "csv"], "it is a folder"],
  ["decompose", ["--out", "r.csv"], "r.csv is the input"],
  ["decompose", ["--out", "x.svg", "--out-format", "csv", "--plot", "./x.svg"], "--out and --plot both name"],
  ["decompose", ["--out", "here/x.svg", "--out-format", "csv", "--plot", "x.svg"], "--out and --plot both name"],
  ["convert", ["nowhere/x.csv"], "cannot write nowhere/x.csv"],
  ["explore", ["--out", "nowhere/x.html"], "cannot write nowhere/x.html"],
  ["view", ["--out", "nowhere/x.html"], "cannot write nowhere/x.html"]
])("%s %j is refused before the file is read", (name, flags, message) => {
  if (!existsSync(path("here"))) symlinkSync(".", path("here"));
  const {status, stderr} = multiway([name, "r.csv", ...flags, "--ways", "nobody"], {cwd: path()});
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});

test("a result that cannot be saved is still printed", () => {
  const {status, stdout} = run("stairs", ["--out", path("stairs.net")]);
  expect([status, stdout]).toEqual([1, expect.stringContaining("corner")]);
});
