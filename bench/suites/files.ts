import {readFileSync, rmSync, statSync} from "node:fs";
import {DuckDBInstance} from "@duckdb/node-api";
import * as aq from "arquero";
import {csvParseRows} from "d3";
import * as mw from "multiway-cores";
import papa from "papaparse";
import {inferSchema, initParser} from "udsv";
import {taggingCsv} from "../csv.js";
import {agree, duration, inNewProcess, race, report, scratch, target, time, trial} from "../harness.js";
import {duckdbLoop} from "../rivals/duckdb.js";
import {conditions, millions, WAYS} from "../tagging.js";

const db = await (await DuckDBInstance.create()).connect();
const csv = scratch("tagging.csv");
const toTable = () =>
  trial(
    () => db.run(`CREATE TABLE t AS FROM read_csv('${csv}')`),
    () => db.run("DROP TABLE IF EXISTS t")
  );

// First, since the rivals below leave a heap that every later collection must walk.
for (const radix of [10, 16]) {
  taggingCsv(1e7, radix);
  const [large, theirs] = await race(
    5,
    trial(() => mw.load(csv, {ways: WAYS})),
    toTable()
  );
  const counts = await db.runAndReadAll(`SELECT count(*), ${WAYS.map((way) => `count(DISTINCT "${way}")`)} FROM t`);
  agree(
    "links and nodes",
    [large.result.linkCount, ...WAYS.map((way) => large.result.nodes(way).numRows())],
    counts.getRows()[0].map(Number)
  );
  report(`load, 10M links, with IDs in base ${radix}`, large);
  report("DuckDB, the file to a table", theirs);
  if (radix === 10) target("load beside DuckDB's read", large.ms / theirs.ms, {most: 1.2});
  else report("load beside DuckDB's read", `${(large.ms / theirs.ms).toPrecision(3)}×`);
}

taggingCsv(1e6);
const text = readFileSync(csv, "utf8");
const [ours, duckdb, arquero] = await race(
  5,
  trial(() => mw.load(csv, {ways: WAYS})),
  toTable(),
  trial(() => aq.fromCSV(text))
);
for (const name of [...WAYS, "w"]) agree(name, ours.result.links.array(name), arquero.result.array(name));
report("load, a CSV file of 1M links to a network", ours);
report("DuckDB, the file to a table", duckdb);
report("aq.fromCSV, text to a table", arquero);
const parsers = {
  udsv: () => [[], ...initParser(inferSchema(text)).stringArrs(text)],
  "d3-dsv": () => csvParseRows(text),
  "Papa Parse": () => papa.parse<string[]>(text, {delimiter: ",", skipEmptyLines: true}).data
};
for (const [name, parse] of Object.entries(parsers)) {
  const {ms, result} = await time(3, () => {
    const rows = parse().slice(1);
    return mw
      .network(Object.fromEntries(WAYS.map((way, i) => [way, rows.map((row) => row[i])])), {ways: WAYS})
      .nodes("user")
      .numRows();
  });
  agree(name, result, ours.result.nodes("user").numRows());
  report(`${name}, and then network`, duration(ms));
}

const flights = "node_modules/vega-datasets/data/flights-3m.parquet";
const mins = {origin: 5000, destination: 5000, day: 12_000};
const inMemory = await time(3, async () => {
  const net = mw.bin(await mw.load(flights, {ways: ["origin", "destination"]}), "date", {interval: "day"});
  return mw.core(net, conditions(mw.degree(), mins)).linkCount;
});
const inDuckDB = await time(3, () =>
  duckdbLoop(db, mins, `(SELECT origin, destination, date::DATE AS day FROM '${flights}')`, "count(*)")
);
agree("flights left", inMemory.result, inDuckDB.result);
report(`flights-3m.parquet to a core of ${inMemory.result.toLocaleString("en-US")} links`, inMemory);
report("the same by the DuckDB loop", inDuckDB);

for (const links of [4e6, 40e6]) {
  const path = taggingCsv(links);
  const megabytes = statSync(path).size / 1e6;
  const {ms, linkCount, peak} = inNewProcess<{ms: number; linkCount: number; peak: number}>("jobs/load.js", path);
  agree("links", linkCount, links);
  report(
    `load, ${millions(links)} links in ${Math.round(megabytes)} MB of CSV, default heap`,
    `${duration(ms)}, peak ${Math.round(peak / 1e6)} MB`
  );
  rmSync(path);
}
