import {spawnSync} from "node:child_process";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {expect, test} from "vitest";
import {has, root, tool} from "../support/needs.js";

const moduleOf = (code) => `data:text/javascript,${encodeURIComponent(code)}`;

// A process can load only one DuckDB library, so the release in test/tools gets a run of its own, as do the commands in it.
test.skipIf(!has("engines"))("the suite for DuckDB passes on 2.0 as well", {timeout: 400_000}, () => {
  const other = JSON.stringify(pathToFileURL(tool("@duckdb/node-api/lib/index.js")));
  const hooks = moduleOf(
    `export const resolve = (name, context, next) => next(name.includes("@duckdb/node-api") && !context.parentURL?.includes("@duckdb") ? ${other} : name, context);`
  );
  const register = moduleOf(`import {register} from "node:module"; register(${JSON.stringify(hooks)});`);
  // The reference cores take long, and use no SQL that the other tests do not.
  const args = ["run", "--maxWorkers", "1", "test/sql/duckdb.test.js", "-t", "^(?!the reference cores)"];
  const {status, stdout, stderr} = spawnSync(
    process.execPath,
    [join(root, "node_modules/vitest/vitest.mjs"), ...args],
    {
      cwd: root,
      encoding: "utf8",
      env: {...process.env, MULTIWAY_TEST_DUCKDB: "v2.0", NODE_OPTIONS: `--import=${register}`}
    }
  );
  expect(status, stdout + stderr).toBe(0);
});
