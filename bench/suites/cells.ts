// A table beyond memory, by the manual's route: DuckDB groups a Parquet file into cells, and the searches run on those.
import {DuckDBInstance} from "@duckdb/node-api";
import * as mw from "multiway-cores";
import {agree, duration, peakBytes, report, scratch, time} from "../harness.js";
import {millions} from "../tagging.js";

const size = Number(process.env.MULTIWAY_BENCH_LINKS ?? 5e7);
const [rows, cells] = [scratch("rows.parquet"), scratch("cells.parquet")];
const quoted = (path: string): string => `'${path.replaceAll("'", "''")}'`;
const db = await (await DuckDBInstance.create(":memory:", {memory_limit: "1GB"})).connect();

// One carrier is late thrice as often in the evening, and two others keep to ten airports.
await db.run(`COPY (
  SELECT 'c' || c AS carrier, 'o' || (CASE WHEN c < 2 THEN o % 10 ELSE o END) AS origin, h AS hour,
    CASE WHEN u < (CASE WHEN c = 7 AND h >= 17 THEN 240 ELSE 80 END) THEN 90 ELSE 5 END AS delay
  FROM (
    SELECT (k % 20)::INT AS c, (k // 20 % 300)::INT AS o, (k // 6000 % 24)::INT AS h, (k // 144000 % 1000)::INT AS u
    FROM (SELECT hash(range) AS k FROM range(${size}))
  )
) TO ${quoted(rows)}`);

const grouped = await time(1, () =>
  db.run(`COPY (
    SELECT carrier, origin, hour, count(*) FILTER (delay > 60) AS late, count(delay) AS flights, count(*) AS w
    FROM ${quoted(rows)} GROUP BY ALL
  ) TO ${quoted(cells)}`)
);
const read = await time(1, () => mw.load(cells, {ways: ["carrier", "origin", "hour"]}));
const late = await time(1, () => mw.hotspots(read.result, "late", {baseline: "flights", unit: 1}));
const blocks = await time(1, () => mw.surprising(read.result, {unit: 1}));

agree("the first hotspot", late.result[0].rule, ["carrier = c7", "hour >= 17"]);
agree("the first block's carriers", blocks.result[0].ids("carrier").toSorted(), ["c0", "c1"]);
report(
  `GROUP BY in DuckDB, ${millions(size)} rows in Parquet`,
  `${duration(grouped.ms)}, ${read.result.linkCount.toLocaleString("en-US")} cells`
);
report("reading the cells", read);
report("hotspots", late);
report("surprising", blocks);
report("peak memory of the process", `${(peakBytes() / 1e9).toFixed(2)} GB`);
