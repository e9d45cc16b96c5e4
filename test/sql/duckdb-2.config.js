import {mergeConfig} from "vitest/config";
import base from "../../vitest.config.js";
import {tool} from "../support/needs.js";

// The suite for DuckDB, on the major release that test/tools has.
export default (env) =>
  mergeConfig(base(env), {resolve: {alias: {"@duckdb/node-api": tool("@duckdb/node-api/lib/index.js")}}});
