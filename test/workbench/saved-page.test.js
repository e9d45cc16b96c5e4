import {execFileSync} from "node:child_process";
import {readFileSync} from "node:fs";
import {gunzipSync} from "node:zlib";
import {expect, test, vi} from "vitest";
import {unpack} from "../../src/base/pack.js";
import {codeOf} from "../../src/workbench/code.js";
import {Controller} from "../../src/workbench/controller.js";
import {command, multiway, scratch} from "../support/helpers.js";

const path = scratch();
const file = path(
  "visits.csv",
  "user,day\nann,2023-01-05\nann,2024-02-01\nbob,2023-07-01\nbob,2024-03-01\ncy,2024-01-01\n"
);

/** What the page that `explore` saves has on screen. */
async function stateOf(...flags) {
  const {status, stderr} = multiway(["explore", file, ...flags, "--out", path("page.html")]);
  expect(status, stderr).toBe(0);
  const [, text] = /id="data">([^<]*)/.exec(readFileSync(path("page.html"), "utf8"));
  const {data, preset} = unpack(new Uint8Array(gunzipSync(Buffer.from(text, "base64"))));
  const controller = new Controller(null, () => undefined);
  controller.open(data.bytes ? {...data, file: new File([data.bytes], data.name)} : data, preset);
  await vi.waitUntil(() => controller.state && controller.isSettled, {timeout: 60_000, interval: 5});
  return controller.state;
}

test.each(["day", "DAY"])("with bins of %s, the page's code makes them too, and gives its core", async (column) => {
  const state = await stateOf("--ways", "user,day", "--bin", `${column}: year`, "--min", "2");
  expect(state.answer.linkCount).toBe(4);
  const code = codeOf(state);
  expect(code.python).toContain(`bin=["${column}: year"]`);
  const script = `multiway() { "${process.execPath}" "${command}" "$@"; }\n${code.command}`;
  execFileSync("sh", ["-c", script], {cwd: path()});
  expect(readFileSync(path("core.csv"), "utf8").match(/^(ann|bob|cy),/gm)).toEqual(["ann,", "ann,", "bob,", "bob,"]);
});

test("the code of a filtered page reads the user's file, and filters it", async () => {
  const state = await stateOf("--ways", "user,day", "--filter", "day >= 2024-01-01", "--min", "1");
  expect([state.network.linkCount, state.answer.linkCount]).toEqual([3, 3]);
  const script = `multiway() { "${process.execPath}" "${command}" "$@"; }\n${codeOf(state).command}`;
  execFileSync("sh", ["-c", script], {cwd: path()});
  expect(readFileSync(path("core.csv"), "utf8").match(/\d{4}/g)).toEqual(["2024", "2024", "2024"]);
});
