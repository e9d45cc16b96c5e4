import {readFileSync} from "node:fs";
import {join} from "node:path";
import {Command} from "commander";
import {expect, test, vi} from "vitest";
import {addAnalysis} from "../../src/cli/analysis.js";
import * as mw from "../../src/index.js";
import {multiway, scratch} from "../support/helpers.js";
import {root} from "../support/needs.js";

const path = scratch();
const csv = join(root, "data/marmello77.csv");

test.each(["table", "csv", "json"])("tightest prints what core --keep does, as %s", (format) => {
  const run = (...words) => multiway([...words, csv, "--ways", "an,pl", "--format", format]);
  const {stdout, status} = run("tightest");
  expect([status, stdout]).toEqual([0, run("core", "--keep", "50%").stdout]);
  expect(stdout).toContain("CerSub");
});

test.each([
  ["tightest", "CerSub"],
  ["decompose", "level"],
  ["stairs", "t1: degree"],
  ["densest", "NecLas"]
])("%s saves its chart", (name, text) => {
  expect(multiway([name, csv, "--ways", "an,pl", "--plot", path("chart.svg")]).status).toBe(0);
  expect(readFileSync(path("chart.svg"), "utf8")).toMatch(RegExp(`<svg[^]*${text}`, "i"));
});

test("densest names a likely weight that it left unused, in advice that works", () => {
  const file = path("plays.csv", "user,song,plays\na,x,9\na,y,1\nb,y,1\n");
  const run = (...flags) => multiway(["densest", file, "--ways", "user,song", "--format", "json", ...flags]);
  const [, advice] = /left plays unused; sum it with (.*)/.exec(run().stderr);
  const {stdout, stderr} = run(...advice.split(" "));
  expect([JSON.parse(stdout).blocks[0].weight, stderr, run("--unweighted").stderr]).toEqual([9, "", ""]);
});

test("the worked example of the architecture page is a subcommand", async () => {
  const page = readFileSync(join(root, "docs/architecture.md"), "utf8");
  const code = [...page.matchAll(/^```ts\n([^]*?)^```$/gm)]
    .slice(0, 2)
    .map(([, block]) => block)
    .join("");
  const {parts, hosted} = await import(
    path("analysis.ts", code.replaceAll('"../', `"${root}src/`).replaceAll('"./', `"${root}src/analyses/`))
  );
  expect(parts(mw.network({a: [1, 2], b: [1, 1]}, {ways: ["a", "b"]}), {through: ["a"]}).count).toBe(2);
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  const program = new Command();
  addAnalysis(program, hosted);
  const file = path("parts.csv", "a,b\np,x\nq,x\nr,y\n");
  await program.parseAsync(["parts", file, "--ways", "a,b", "--format", "json"], {from: "user"});
  const printed = write.mock.calls.join("");
  write.mockRestore();
  expect(JSON.parse(printed).map(({links}) => links)).toEqual([2, 1]);
});
