import {execFile} from "node:child_process";
import {readFileSync} from "node:fs";
import {describe, test} from "vitest";
import {command} from "../support/helpers.js";
import {has, shared} from "../support/needs.js";

const folder = shared("inputs", "commands");
const entries = has("shared") ? JSON.parse(readFileSync(shared("inputs", "commands", "expected.json"), "utf8")) : [];

const multiway = (words) =>
  new Promise((resolve) =>
    execFile(process.execPath, [command, ...words], {cwd: folder}, (error, stdout, stderr) =>
      resolve({isRefused: Boolean(error), stdout, stderr})
    )
  );

describe.skipIf(!has("shared"))("a command on a user's file", {timeout: 120_000}, () => {
  test.concurrent.for(entries.map((entry) => [entry.run.join(" "), entry]))("%s", async ([, entry], {expect}) => {
    const {run, links, ids, told, orTold, refused} = entry;
    const hasCore = links !== undefined || ids !== undefined;
    const {isRefused, stdout, stderr} = await multiway(hasCore ? [...run, "--format", "json"] : run);
    if (refused) return expect([isRefused, stderr]).toEqual([true, expect.stringMatching(refused)]);
    if (told) expect(stderr + stdout).toMatch(new RegExp(told));
    if (!hasCore || (orTold && new RegExp(orTold).test(stderr))) return;
    expect(isRefused, stderr).toBe(false);
    const found = JSON.parse(stdout);
    if (links !== undefined) expect(found.links).toBe(links);
    for (const [way, own] of Object.entries(ids ?? {})) expect(found.nodes[way]).toEqual(own);
  });
});
