import {readFileSync} from "node:fs";
import {describe, expect, test} from "vitest";
import {multiway} from "../support/helpers.js";
import {has, shared} from "../support/needs.js";

const folder = shared("inputs", "commands");
const entries = has("shared") ? JSON.parse(readFileSync(shared("inputs", "commands", "expected.json"), "utf8")) : [];

describe.skipIf(!has("shared"))("a command on a user's file", () => {
  test.for(entries.map((entry) => [entry.run.join(" "), entry]))("%s", ([, entry]) => {
    const {run, links, ids, told, orTold, refused} = entry;
    const hasCore = links !== undefined || ids !== undefined;
    const {status, stdout, stderr} = multiway(hasCore ? [...run, "--format", "json"] : run, {cwd: folder});
    if (refused) return expect([status, stderr]).toEqual([1, expect.stringMatching(refused)]);
    if (told) expect(stderr + stdout).toMatch(new RegExp(told));
    if (!hasCore || (orTold && new RegExp(orTold).test(stderr))) return;
    expect(status, stderr).toBe(0);
    const found = JSON.parse(stdout);
    if (links !== undefined) expect(found.links).toBe(links);
    for (const [way, own] of Object.entries(ids ?? {})) expect(found.nodes[way]).toEqual(own);
  });
});
