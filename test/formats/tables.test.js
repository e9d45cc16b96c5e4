import {once} from "node:events";
import {readFileSync} from "node:fs";
import {createServer} from "node:http";
import {pathToFileURL} from "node:url";
import {DuckDBInstance} from "@duckdb/node-api";
import * as arrow from "apache-arrow";
import lz4 from "lz4js";
import {describe, expect, test} from "vitest";
import * as mw from "../../src/index.js";
import {scratch, text} from "../support/helpers.js";
import {zstdFrame} from "../support/zstd.js";

const path = scratch();
const rows = [
  {a: "x", b: 2, w: 0.5},
  {a: "y", b: 2, w: null}
];
const ways = ["a", "b"];
const linksOf = async (source, options) => (await mw.load(source, {ways, ...options})).links.objects();
const jsonLines = rows.map((row) => `${JSON.stringify(row)}\r\n\n`).join("");

describe("JSON", () => {
  test.each([
    ["rows", JSON.stringify(rows), "a.json"],
    ["rows, with no extension", `\ufeff ${JSON.stringify(rows)}`, "a"],
    ["rows under a key", JSON.stringify({count: 2, data: rows}), "a.json"],
    ["columns", JSON.stringify({a: ["x", "y"], b: [2, 2], w: [0.5, null]}), "a.json"],
    ["lines", jsonLines, "a.jsonl"],
    ["rows called .jsonl", JSON.stringify(rows, null, 1), "a.jsonl"],
    ["lines called .json", jsonLines, "a.JSON"]
  ])("%s", async (_, content, name) => expect(await linksOf(text(content, name))).toEqual(rows));

  test("numbers written as text serve as weights", async () => {
    const net = await mw.load(text('{"a": 1, "w": "12"}\n{"a": 1, "w": "NA"}\n{"a": 1, "w": 0.5}', "a.jsonl"), {
      ways: ["a"]
    });
    expect(mw.values(net, {way: "a", property: mw.weightedDegree("w")}).get("value")).toBe(12.5);
  });

  test("Python's NaN is missing, and its Infinity is a number", async () => {
    expect(await linksOf(text('[{"a": "NaN", "b": -Infinity, "w": NaN, "v": [Infinity]}]', "a.json"))).toEqual([
      {a: "NaN", b: -Infinity, w: null, v: [Infinity]}
    ]);
  });

  test("long integers do not merge", async () => {
    const links = await linksOf(
      text(
        '[{"a": 9007199254740993, "b": "9007199254740993"}, {"a": 9007199254740992, "b": 1.0000000000000002}]',
        "a.json"
      )
    );
    expect(links).toEqual([
      {a: 9007199254740993n, b: "9007199254740993"},
      {a: 9007199254740992n, b: 1.0000000000000002}
    ]);
  });

  test.each([
    ['[{"a": NaN,\n "b": None}]', "a.json", "not valid at line 2, column 7"],
    ['[{"a": NaN, "b": 1NaN}]', "a.json", "not valid at line 1, column 19"],
    ['[{"a": 1, "b": 2},\n]', "a.json", "not valid at line 1, column 18"],
    ['{"a": 1, "b": 2}\n\n{"a": 1, "b"', "a.jsonl", "truncated: it ends early, at line 3"],
    ['{"a": 1, "b": 2}\n[3]', "a.jsonl", "line 2 is [3], not an object"],
    ["[".repeat(1e6), "a.json", "nested more than 100 deep"],
    ['{"nodes": [{"id": 1}], "links": [{"a": 1}]}', "a.json", "its keys are nodes, links"]
  ])("%# is refused with its place", async (content, name, message) =>
    expect(linksOf(text(content, name))).rejects.toThrow(message)
  );
});

describe("Arrow", () => {
  const table = arrow.tableFromJSON(rows);

  test.each(["file", "stream"])("a %s, whole or cut", async (form) => {
    const bytes = arrow.tableToIPC(table, form);
    expect(await linksOf(bytes)).toEqual(rows);
    await expect(linksOf(bytes.subarray(0, bytes.length - 30))).rejects.toThrow("truncated");
  });

  test.each([
    ["LZ4_FRAME", lz4.compress],
    ["ZSTD", zstdFrame]
  ])("Feather packed with %s", async (name, encode) => {
    const type = arrow.CompressionType[name];
    const a = new Int32Array(2000).fill(0x07070707);
    arrow.compressionRegistry.set(type, {encode});
    const bytes = arrow.tableToIPC(arrow.tableFromArrays({a, b: a}), "file", type);
    arrow.compressionRegistry.set(type, null);
    expect(bytes.length).toBeLessThan(a.byteLength);
    expect((await linksOf(bytes)).at(-1)).toEqual({a: a[0], b: a[0]});
  });
});

describe("Parquet, as DuckDB writes it", async () => {
  const db = await (await DuckDBInstance.create()).connect();
  const query = `SELECT 'u' || range % 7 AS a, 9007199254740993 + range % 3 AS b, DATE '2020-02-29' AS day, TIMESTAMP '2020-02-29 12:00:00' AS time,
    CASE WHEN range > 0 THEN 0.7::FLOAT END AS f, 0.3::DECIMAL(9, 2) AS d, range AS n, [1, 2] AS list FROM range(5000)`;

  test.each(["snappy", "gzip", "zstd", "uncompressed"])("%s, in several row groups", async (codec) => {
    await db.run(`COPY (${query}) TO '${path(codec)}' (FORMAT parquet, COMPRESSION ${codec}, ROW_GROUP_SIZE 2048)`);
    const links = await linksOf(path(codec));
    expect([links.length, links[0].f, links[4999]]).toEqual([
      5000,
      null,
      {
        a: "u1",
        b: 9007199254740994n,
        day: new Date("2020-02-29"),
        time: new Date("2020-02-29T12:00Z"),
        f: 0.7,
        d: 0.3,
        n: 4999,
        list: [1, 2]
      }
    ]);
    await expect(linksOf(readFileSync(path(codec)).subarray(0, 900))).rejects.toThrow(
      "truncated: the Parquet footer is missing at byte 900"
    );
  });

  test("bytes that are no text are no IDs, and lose nothing elsewhere", async () => {
    await db.run(
      `COPY (FROM (VALUES ('x', 1, '\\x80'::BLOB), ('x', 1, '\\x81'::BLOB)) AS t(a, b, hash)) TO '${path("blob.parquet")}'`
    );
    await expect(mw.load(path("blob.parquet"), {ways: ["hash"]})).rejects.toThrow("\\x80 cannot be an ID");
    await mw.save(await mw.loadTable(path("blob.parquet")), path("blob.csv"));
    expect(readFileSync(path("blob.csv"), "utf8")).toBe("a,b,hash\nx,1,\\x80\nx,1,\\x81\n");
  });

  test("no rows, and digits that a number cannot hold", async () => {
    await db.run(
      `COPY (${query} LIMIT 0) TO '${path("none.parquet")}'; COPY (SELECT 12345678901234567891::DECIMAL(38, 2) AS a, 1 AS b) TO '${path("long.parquet")}'`
    );
    expect(await linksOf(path("none.parquet"))).toEqual([]);
    await expect(linksOf(path("long.parquet"))).rejects.toThrow(/column "a".*more digits than a number holds/);
  });
});

test("every kind of source opens", async () => {
  const bytes = new TextEncoder().encode(JSON.stringify(rows));
  const server = createServer((request, response) =>
    request.url === "/a.json" ? response.end(bytes) : response.writeHead(404).end()
  ).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const attachment = {name: "a.json", arrayBuffer: async () => bytes.buffer};
  const sources = [
    path("a.json", bytes),
    pathToFileURL(path("a.json")),
    `${url}/a.json`,
    bytes,
    bytes.buffer,
    new Blob([bytes]),
    new Response(bytes),
    attachment
  ];
  for (const source of sources) expect(await linksOf(source)).toEqual(rows);
  await expect(linksOf(`${url}/b.json?token=secret`)).rejects.toThrow(
    `cannot download ${url}/b.json: the server answered 404`
  );
  server.close().closeAllConnections();
});

test.each([
  '{"a":{"0":"x","1":"y"},"b":{"0":1,"1":null}}',
  '{"0":{"a":"x","b":1},"1":{"a":"y","b":null}}',
  '{"columns":["a","b"],"index":[0,1],"data":[["x",1],["y",null]]}'
])("pandas' JSON %s is read by its rows", async (json) => {
  expect((await mw.loadTable(new Blob([json]))).objects()).toEqual([
    {a: "x", b: 1},
    {a: "y", b: null}
  ]);
});

test("whole numbers that a double cannot hold stay text", async () => {
  const table = await mw.loadTable(text("a,n\nx,9007199254740993\ny,9007199254740992\n"));
  expect(table.array("n")).toEqual(["9007199254740993", "9007199254740992"]);
});
