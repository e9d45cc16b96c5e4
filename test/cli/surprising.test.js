import {readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {withBlocks} from "../../bench/planted.js";
import {tagging} from "../../bench/workloads.js";
import * as mw from "../../src/index.js";
import {multiway, scratch} from "../support/helpers.js";

const path = scratch();
const csvOf = (name, {user, item, w}) =>
  path(name, `user,item,w\n${Array.from(user, (own, i) => `u${own},i${item[i]},${w[i]}\n`).join("")}`);
const file = csvOf("ring.csv", withBlocks(tagging(8000), {user: 14, item: 12}, {count: 2}).links);
const run = (...words) => multiway(["surprising", ...words, "--ways", "user,item"]);

test("the command gives the library's blocks, and saves their links and picture", async () => {
  const blocks = mw.surprising(await mw.load(file, {ways: ["user", "item"]}), {seed: 7, unit: 7});
  const {stdout} = run(
    file,
    "--seed",
    "7",
    "--unit",
    "7",
    "--format",
    "json",
    "--out",
    path("out.csv"),
    "--plot",
    path("out.svg")
  );
  expect(blocks).toHaveLength(2);
  expect(JSON.parse(stdout).blocks).toMatchObject(
    blocks.map(({score, lift, expected, selection}) => ({score, lift, expected, nodes: selection}))
  );
  expect(readFileSync(path("out.csv"), "utf8")).toMatch(/^user,item,w,block\n[^]*,2\n/);
  expect(readFileSync(path("out.svg"), "utf8")).toContain("Block 2: lift");
});

test("as CSV, it gives each member's own figures", () =>
  expect(run(file, "--block", "2", "--format", "csv").stdout).toMatch(
    /^block,score,way,id,weight,expected,lift\n2,[\d.]+,user,u/
  ));

test("where there is no block, it says so, beside data that stays clean", () => {
  const noise = csvOf("noise.csv", tagging(2000));
  expect(run(noise)).toMatchObject({status: 0, stdout: expect.stringContaining("No surprising block")});
  expect(run(noise, "--format", "json")).toMatchObject({
    stdout: '{"blocks":[]}\n',
    stderr: expect.stringContaining("No surprising block")
  });
});
