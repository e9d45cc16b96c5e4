import {execFileSync} from "node:child_process";
import {readFileSync} from "node:fs";
import {join} from "node:path";
import {DuckDBInstance} from "@duckdb/node-api";
import * as fl from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import {beforeAll, describe, expect, test} from "vitest";
import {hexOf, textOf} from "../../src/base/text.js";
import * as mw from "../../src/index.js";
import {scratch} from "../support/helpers.js";
import {conda, has, root} from "../support/needs.js";

const path = scratch();
const db = await (await DuckDBInstance.create()).connect();
const python = (...args) =>
  JSON.parse(execFileSync(conda("python"), [join(root, "test/support/columnar.py"), ...args]));

/** As the script has it. */
function plain(value) {
  if (value === null || typeof value === "boolean") return value;
  if (value instanceof Uint8Array) return hexOf(value);
  return Array.isArray(value) ? value.map(plain) : textOf(value);
}
const cellsOf = (table) =>
  Object.fromEntries(table.columnNames().map((name) => [name, plain([...table.values(name)])]));

describe.skipIf(!has("conda"))("pyarrow and Polars", () => {
  let written;
  beforeAll(() => void (written = python("write", path())), 120_000);

  test("their files are read cell by cell, in every encoding and codec", async () => {
    expect(Object.keys(written)).toHaveLength(57);
    for (const [name, cells] of Object.entries(written))
      expect.soft(await mw.loadTable(path(name)).then(cellsOf, String), name).toEqual(cells);
  });

  test.each([arrow, fl])("extension types are the same in a table as in a file", ({tableFromIPC}) => {
    const table = tableFromIPC(readFileSync(path("extensions.arrow")));
    const {uuid, bool8} = cellsOf(mw.network(table, {ways: ["uuid"], missing: "keep"}).links);
    expect(written["extensions.arrow"]).toMatchObject({uuid, bool8});
  });

  test("they validate our files, and find plain types in them", async () => {
    const days = await mw.loadTable(path("lz4-plain-1.0.parquet"));
    const columns = {
      text: [["\ufeffa", null, "a"], "string"],
      none: [[null, null, null], "double"],
      uint64: [[2n ** 63n + 5n, 7n, null], "uint64"],
      long: [[-(2n ** 70n), 7, null], "decimal128(38, 0)"],
      flag: [[true, null, false], "bool"],
      day: [days.column("day").slice(0, 3), "date32[day]"],
      bytes: [[Uint8Array.of(255, 0), null, Uint8Array.of(254)], "binary"],
      tags: [[["p", null], [], null], "string"]
    };
    const each = (at) => Object.fromEntries(Object.entries(columns).map(([name, pair]) => [name, pair[at]]));
    const net = mw.network({id: ["a", "b", "c"], ...each(0)}, {ways: ["id"]});
    const saved = {whole: net, missing: mw.filterLinks(net, "id == b"), empty: mw.core(net, 9).network};
    const files = Object.keys(saved).flatMap((name) => [`${name}.arrow`, `${name}.parquet`]);
    for (const file of files) await mw.save(saved[file.split(".")[0]], path(file));
    const read = python("read", ...files.map((file) => path(file)));
    for (const [i, file] of files.entries()) {
      const cells = cellsOf(saved[file.split(".")[0]].links);
      expect(cellsOf(await mw.loadTable(path(file))), file).toEqual(cells);
      expect(read[i], file).toMatchObject({pyarrow: cells, polars: cells});
    }
    expect(read[0].types).toEqual({id: "string", ...each(1)});
    expect(read[1].types).toEqual(read[0].types);
  }, 120_000);

  test("a column comes back with the type that it went in with", async () => {
    python("typed", path("typed"));
    const files = [];
    for (const from of ["parquet", "arrow"]) {
      const net = await mw.load(path(`typed.${from}`), {ways: ["way"]});
      const core = mw.core(mw.filterLinks(net, "way > 2000"), 1);
      for (const what of [core, core.rows(), await mw.loadTable(path(`typed.${from}`))])
        for (const to of ["parquet", "arrow"])
          await mw.save(what, files[files.push(path(`${files.length}.${to}`)) - 1]);
    }
    expect(python("differences", ...files)).toEqual(files.map(() => []));
    const table = await mw.loadTable(path("typed.parquet"));
    await mw.save(table.select("us None", "us UTC", "digest", "lists"), path("typed.csv"));
    expect(readFileSync(path("typed.csv"), "utf8").split("\n").slice(1, 3)).toEqual([
      '2024-01-01T09:00:00.000,2024-01-01T09:00:00.000Z,\\x61626364,"[1,null,4611686018427387904]"',
      "2024-01-02T00:00:00.000,2024-01-02T00:00:00.000Z,\\xff00,[]"
    ]);
  });
});

test("DuckDB's deltas of UINT32 keep their top bit, in lists too", async () => {
  const query = `SELECT (4294967295 - range)::UINTEGER AS down, [down, NULL] AS list, if(range % 2, down, range)::UINTEGER AS jumps FROM range(5000)`;
  await db.run(`COPY (${query}) TO '${path("deltas.parquet")}' (PARQUET_VERSION v2, ROW_GROUP_SIZE 2048)`);
  expect((await mw.loadTable(path("deltas.parquet"))).objects()).toEqual(
    (await db.runAndReadAll(query)).getRowObjectsJS()
  );
});

test("a DATE stays a DATE, and a timestamp at midnight stays a timestamp", async () => {
  const query = "SELECT DATE '1969-12-30' + range::INT AS way, way AS day, way::TIMESTAMP AS time FROM range(4)";
  await db.run(`COPY (${query}) TO '${path("days.parquet")}'`);
  const net = await mw.load(path("days.parquet"), {ways: ["way"]});
  await mw.save(net, path("days.arrow"));
  const core = mw.core(mw.dropIsolated(mw.filterLinks(net, "day > 1900-01-01")), 1);
  for (const what of [
    net,
    core,
    core.rows(),
    await mw.load(path("days.arrow")),
    await mw.loadTable(path("days.parquet"))
  ]) {
    await mw.save(what, path("again.parquet"));
    const read = await db.runAndReadAll(`SELECT way, day, time FROM '${path("again.parquet")}'`);
    expect(read.columnTypes().join()).toBe("DATE,DATE,TIMESTAMP");
    expect(read.getRowObjectsJS()).toEqual(net.links.objects());
  }
});
