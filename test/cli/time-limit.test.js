import {spawn} from "node:child_process";
import {once} from "node:events";
import {expect, test} from "vitest";
import {random} from "../../bench/workloads.js";
import {analysisNamed} from "../../src/analyses/all.js";
import * as mw from "../../src/index.js";
import {command, multiway, scratch} from "../support/helpers.js";

const next = random(5);
const ways = [..."abcdefghij"];
const rows = Array.from({length: 2000}, () => ways.map((way) => way + Math.floor(60 * next() ** 3)));
const input = [scratch()("ten.csv", [ways, ...rows].join("\n")), "--ways", ways.join()];

test("--seconds gives a core that is said not to be proven", () => {
  const {stdout, stderr} = multiway(["tightest", ...input, "--seconds", "0.1", "--format", "json"]);
  const {isProven, links} = JSON.parse(stdout);
  expect([isProven, links >= 1000]).toEqual([false, true]);
  expect(stderr).toContain("there may be a tighter core");
});

test.skipIf(process.platform === "win32")("a long proof warns, and Ctrl-C prints thresholds that pass", async () => {
  const child = spawn(process.execPath, [command, "tightest", ...input]);
  let stderr = "";
  child.stderr.on("data", (text) => {
    if ((stderr += text).includes("--seconds") && !child.killed) child.kill("SIGINT");
  });
  expect(await once(child, "close")).toEqual([null, "SIGINT"]);
  const flags = [...stderr.matchAll(/--where '(.*?)'/g)].flatMap(([, condition]) => ["--where", condition]);
  expect(flags).toHaveLength(20);
  expect(JSON.parse(multiway(["core", ...input, ...flags, "--format", "json"]).stdout).links).toBeGreaterThan(999);
});

test("a host has the best thresholds before the warning comes", async () => {
  const net = await mw.load(input[0], {ways});
  const heard = [];
  const warn = () => {
    throw new Error(`warned after ${heard.at(-1).notice ? "its" : "an earlier"} report`);
  };
  expect(() =>
    analysisNamed("core").run(net, {keep: 0.5}, {onProgress: (progress) => heard.push(progress), warn})
  ).toThrow("after its");
});
