// Runs each suite in a process of its own. `npm run bench -- core stairs` runs only those.
import {spawnSync} from "node:child_process";
import {cpus} from "node:os";
import {fileURLToPath} from "node:url";

const SUITES = [
  "limit",
  "core",
  "scaling",
  "cliffs",
  "shapes",
  "decompose",
  "stairs",
  "search",
  "surprising",
  "groups",
  "noise",
  "hotspots",
  "chance",
  "threads",
  "mixing",
  "timeline",
  "notebook",
  "workbench",
  "files",
  "parquet",
  "startup",
  "sql",
  "cells",
  "python"
];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : SUITES;
const stray = chosen.find((name) => !SUITES.includes(name));
if (stray) throw new Error(`unknown suite "${stray}"; the suites are ${SUITES.join(", ")}`);

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}`);
for (const name of chosen) {
  console.log(`\n${name}`);
  const script = fileURLToPath(new URL(`suites/${name}.js`, import.meta.url));
  if (spawnSync(process.execPath, ["--expose-gc", script], {stdio: "inherit"}).status !== 0) process.exitCode = 1;
}
