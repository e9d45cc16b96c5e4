import {readFileSync} from "node:fs";
import {describe, expect, test} from "vitest";
import {multiway} from "../support/helpers.js";
import {has, shared} from "../support/needs.js";

const LISTS = [
  ["commands", "expected.json"],
  ["tables", "faults.json"],
  ["tables", "expected.json"]
];

describe.skipIf(!has("shared")).for(LISTS)("a command on a user's file, from %s/%s", ([folder, list]) => {
  const entries = has("shared") ? JSON.parse(readFileSync(shared("inputs", folder, list), "utf8")) : [];
  test.for(entries.map((entry) => [entry.run.join(" "), entry]))("%s", ([, entry]) => {
    const {run, links, ids, totals, periods, prints, lacks, told, orTold, refused, orRefused} = entry;
    const format = (links ?? ids) === undefined ? (totals || periods) && "csv" : "json";
    const args = format ? [...run, "--format", format] : run;
    const {status, stdout, stderr} = multiway(args, {cwd: shared("inputs", folder)});
    if (refused || (orRefused && status !== 0))
      return expect([status, stderr]).toEqual([1, expect.stringMatching(refused ?? orRefused)]);
    if (told) expect(stderr + stdout).toMatch(new RegExp(told));
    if (!(format || prints) || (orTold && new RegExp(orTold).test(stderr))) return;
    expect(status, stderr).toBe(0);
    if (prints) expect(stdout).toMatch(new RegExp(prints, "m"));
    if (lacks) expect(stdout).not.toMatch(new RegExp(lacks, "m"));
    if (links !== undefined) expect(JSON.parse(stdout).links).toBe(links);
    for (const [way, own] of Object.entries(ids ?? {})) expect(JSON.parse(stdout).nodes[way]).toEqual(own);
    const rows = stdout
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(","));
    if (totals) expect(rows.map(([, total]) => Number(total))).toEqual(totals);
    if (periods)
      expect(rows.map(([period, total]) => [period, Number(total)])).toEqual(
        Object.entries(periods).map(([start, total]) => [expect.stringMatching(`^${start}`), total])
      );
  });
});
