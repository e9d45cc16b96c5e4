import {spawnSync} from "node:child_process";
import {join} from "node:path";
import {expect, test} from "vitest";
import {has, root} from "../support/needs.js";

// A process can load only one DuckDB library, so the other major release gets a run of its own.
test.skipIf(!has("engines"))("the suite for DuckDB passes on 2.0 as well", {timeout: 400_000}, () => {
  const args = [
    "run",
    "--config",
    "test/sql/duckdb-2.config.js",
    "--root",
    root,
    "--maxWorkers",
    "1",
    // The command loads the installed release whatever this run is given, so its tests would only be repeated.
    "--testNamePattern",
    "^(?!the command)",
    "test/sql/duckdb.test.js"
  ];
  const {status, stdout, stderr} = spawnSync(
    process.execPath,
    [join(root, "node_modules/vitest/vitest.mjs"), ...args],
    {cwd: root, encoding: "utf8", env: {...process.env, MULTIWAY_TEST_DUCKDB: "v2.0"}}
  );
  expect(status, stdout + stderr).toBe(0);
});
