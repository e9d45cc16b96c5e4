import {sqlCore} from "multiway-cores/sql";
import {agree, duration, inNewProcess, report, scratch, target, time} from "../harness.js";
import {databaseOf, duckdbLoop} from "../rivals/duckdb.js";
import {conditions, millions, MINS} from "../tagging.js";
import {tagging} from "../workloads.js";

const FULL = 5e7;
const size = Number(process.env.MULTIWAY_BENCH_LINKS ?? FULL);
const file = scratch("tagging.parquet");
const expected = inNewProcess<object>("jobs/parquet.js", String(size), file);
const where = Object.entries(MINS).flatMap(([way, min]) => ["--where", `${way}: weightedDegree(w) >= ${min}`]);

interface Found {
  links: number;
  order: number[];
  rounds: number;
}

const flags = ["--engine", "duckdb", "--memory", String(Math.round((1.8e9 * size) / FULL)), "--format", "json"];
const large = await time(1, () =>
  inNewProcess<{result: Found; peak: number}>("jobs/command.js", "core", file, ...where, ...flags)
);
const {rounds, ...found} = large.result.result;
agree("the core in memory", {links: found.links, order: found.order}, expected);
report(
  `multiway core --engine duckdb, ${millions(size)} links in Parquet`,
  `${duration(large.ms)}, ${rounds} rounds, ${found.links.toLocaleString("en-US")} links left`
);
target("peak memory of the process", large.result.peak / 1e9, {most: 2}, " GB");

const db = await databaseOf(tagging(size / 5));
const plain = await time(1, () => duckdbLoop(db, MINS));
report(`the DuckDB loop, ${millions(size / 5)} links`, plain);
for (const memory of [undefined, 0]) {
  const {ms, result} = await time(memory === 0 ? 1 : 3, () => sqlCore(db, "links", conditions(), {memory}));
  agree("links left", result.linkCount, plain.result);
  report(
    `sqlCore, ${memory === 0 ? "with no hand-over" : "default budget"}`,
    `${duration(ms)}, ${result.rounds} rounds, ${(result.handedOver ?? 0).toLocaleString("en-US")} links fetched`
  );
  if (memory !== 0) target("faster than the DuckDB loop", plain.ms / ms, {least: 5});
}
