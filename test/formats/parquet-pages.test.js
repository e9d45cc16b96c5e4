import {readFileSync, writeFileSync} from "node:fs";
import {DuckDBInstance} from "@duckdb/node-api";
import {parquetMetadata} from "hyparquet";
import {parquetWriteBuffer} from "hyparquet-writer";
import {expect, test} from "vitest";
import {unpackRuns} from "../../src/formats/parquet/runs.js";
import * as mw from "../../src/index.js";
import {scratch} from "../support/helpers.js";
import {isQuick, root} from "../support/needs.js";

const db = await (await DuckDBInstance.create()).connect();
const path = scratch();

test.each(Array.from({length: 32}, (_, i) => i + 1))("runs of %i bits are unpacked", (width) => {
  const numbers = Array.from({length: 16}, (_, i) => BigInt.asUintN(width, 0x9e3779b97f4an * BigInt(i + 1)));
  const bytesOf = (bits, length) => Array.from({length}, (_, i) => Number((bits >> BigInt(8 * i)) & 255n));
  const packed = bytesOf(
    numbers.reduceRight((bits, number) => (bits << BigInt(width)) | number),
    2 * width
  );
  // 200 repeats, whose count takes two bytes, and then two groups of eight, of which 13 numbers are wanted.
  const bytes = Uint8Array.of(0x90, 3, ...bytesOf(numbers[2], Math.ceil(width / 8)), 5, ...packed);
  const expected = Int32Array.from([...Array(200).fill(numbers[2]), ...numbers.slice(0, 13)], Number);
  expect(unpackRuns(bytes, width, new Int32Array(213))).toEqual(expected);
  expect(() => unpackRuns(bytes, width, new Int32Array(217))).toThrow("ends before its values");
});

test.skipIf(isQuick)(
  "flights-3m.parquet has the cells that DuckDB reads, and nodes in the order of its rows",
  async () => {
    const file = `${root}/node_modules/vega-datasets/data/flights-3m.parquet`;
    const net = await mw.load(file, {ways: ["origin", "destination"]});
    const ask = async (sql) =>
      (await db.runAndReadAll(sql.replace("FILE", `read_parquet('${file}', file_row_number = true)`))).getRowsJS();
    const sample = await ask(
      "SELECT file_row_number::INT, date, delay::INT, distance::INT, origin, destination FROM FILE WHERE file_row_number % 997 = 0"
    );
    expect(sample.map(([row]) => [row, ...Object.values(net.links.object(row))])).toEqual(sample);
    expect(net.nodes("origin").array("id")).toEqual(
      (await ask("SELECT origin FROM FILE GROUP BY 1 ORDER BY min(file_row_number)")).flat()
    );
  }
);

test.each([true, false])("many pages of version 2 share a dictionary (nullable: %s)", async (nullable) => {
  const column = (name, type, valueAt) => {
    const data = Array.from({length: 3000}, (_, i) => (nullable && i % 7 === 3 ? null : valueAt(i)));
    return {name, type, data, nullable, encoding: "RLE_DICTIONARY"};
  };
  const columnData = [column("a", "STRING", (i) => `n${(i * i) % 53}`), column("w", "DOUBLE", (i) => (i % 5) / 2)];
  const table = await mw.loadTable(parquetWriteBuffer({columnData, pageSize: 200, rowGroupSize: 1100}));
  for (const {name, data} of columnData) expect([...table.array(name)]).toEqual(data);
});

test("row groups with and without a dictionary, or with no value, make one column", async () => {
  const query = `SELECT CASE range // 2048 WHEN 0 THEN NULL WHEN 1 THEN 'n' || range % 3 ELSE 'n' || range - 4096 END AS a FROM range(6144)`;
  await db.run(`COPY (${query}) TO '${path("mixed.parquet")}' (ROW_GROUP_SIZE 2048)`);
  const net = await mw.load(path("mixed.parquet"), {ways: ["a"]});
  const cells = (await db.runAndReadAll(query)).getRowsJS().flat().slice(2048);
  expect([[...net.links.array("a")], net.nodes("a").array("id")]).toEqual([cells, [...new Set(cells)]]);
});

test("an entry of the dictionary that no row uses is no node, and a code beyond it is an error", async () => {
  const file = path("codes.parquet");
  await db.run(`COPY (SELECT 'n' || range % 3 AS a FROM range(256)) TO '${file}' (COMPRESSION uncompressed)`);
  const bytes = new Uint8Array(readFileSync(file));
  const chunk = parquetMetadata(bytes.buffer).row_groups[0].columns[0].meta_data;
  const end = Number(chunk.dictionary_page_offset + chunk.total_compressed_size);
  // The chunk ends with its 256 codes, of two bits each.
  writeFileSync(file, bytes.fill(0b00100010, end - 64, end));
  expect((await mw.load(file, {ways: ["a"]})).nodes("a").array("id")).toEqual(["n2", "n0"]);
  writeFileSync(file, bytes.fill(0b11, end - 1, end));
  await expect(mw.load(file, {ways: ["a"]})).rejects.toThrow(
    /codes\.parquet: cannot read column "a" in row group 1: a value points outside its dictionary/
  );
});

test("a page whose header has lost its fields is an error", async () => {
  const file = path("header.parquet");
  const query = "SELECT if(range % 9 = 0, NULL, 'n' || range % 5) AS a FROM range(300)";
  await db.run(`COPY (${query}) TO '${file}' (COMPRESSION uncompressed)`);
  const bytes = new Uint8Array(readFileSync(file));
  const {data_page_offset: start} = parquetMetadata(bytes.buffer).row_groups[0].columns[0].meta_data;
  // In Thrift, 0x2c opens the part about the values, and 0 closes it.
  bytes[bytes.indexOf(0x2c, Number(start)) + 1] = 0;
  await expect(mw.load(bytes, {ways: ["a"]})).rejects.toThrow('column "a" in row group 1: it has the wrong number');
});
