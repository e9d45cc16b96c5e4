// Archives, folders and several files.
import {mkdirSync, readdirSync, readFileSync, statSync, symlinkSync} from "node:fs";
import {gzipSync} from "node:zlib";
import {DuckDBInstance} from "@duckdb/node-api";
import {beforeAll, describe, expect, test} from "vitest";
import * as mw from "../../src/index.js";
import {graphml} from "../support/graphs.js";
import {scratch, text} from "../support/helpers.js";
import {WORKBOOK, zip} from "../support/zip.js";

const path = scratch();
const ways = ["user", "item"];
const rowsOf = (net) => net.links.objects().map(Object.values);
const LINKS = "user,item\na,x\nb,y\n";

describe("a zip archive", () => {
  const open = (files, options) => mw.load(text(zip(files), "all.zip"), {ways, ...options});
  const LENS = {
    "ml/README.txt": "user,item",
    "ml/movies.csv": "item,title\nx,X\n",
    "ml/ratings.csv": LINKS,
    "ml/tags.csv": "user,item,tag\na,x,fun\n",
    "__MACOSX/ml/._ratings.csv": "\0"
  };

  test("gives its only table, in any format", async () => {
    const junk = {"README.md": "# Data", LICENSE: "MIT", ".DS_Store": "\0", "__MACOSX/._a.csv": "\0"};
    const net = await open({...junk, "a.csv.gz": gzipSync(LINKS)});
    expect([net.linkCount, net.warnings, net.provenance.dialect.extension]).toEqual([2, [], "csv"]);
    expect((await mw.load(zip({g: "*Vertices 2\n*Arcs\n1 2\n"}))).ways).toEqual(["from", "to"]);
  });

  test("lists its tables, unless only one names the ways", async () => {
    await expect(open(LENS)).rejects.toThrow(
      "all.zip: it holds 3 files; choose one with the part option: ml/movies.csv, ml/ratings.csv, ml/tags.csv"
    );
    expect((await open(LENS, {ways: ["user", "tag"]})).warnings).toEqual([expect.stringContaining('"ml/tags.csv"')]);
  });

  test.each(["ml/ratings.csv", "Ratings.csv", "ratings", 2, "2"])("takes the part %j", async (part) =>
    expect((await open(LENS, {part})).linkCount).toBe(2)
  );

  const blank = `${LINKS}${`${" ".repeat(1e6)}\n`.repeat(110)}`;
  test.each([
    ["the parts are ml/movies.csv, ml/ratings.csv", () => LENS, {part: "links"}],
    ["may be any of a/x.csv, b/x.csv", () => ({"a/x.csv": LINKS, "b/x.csv": LINKS}), {part: "x.csv"}],
    ["all.zip: a.csv: line 4 has 1 field", () => ({"a.csv": `${LINKS}c`})],
    ["holds no table, only README", () => ({README: "Hello"})],
    ["it holds 2 files", () => ({"citation.csv": LINKS, "meta.csv": LINKS})],
    ["holds no table", () => ({})],
    ["an archive within an archive", () => ({"a.zip": zip({"a.csv": LINKS})})],
    ["more than 500 times its size", () => ({"a.csv": blank})],
    ["more than 500 times its size", () => ({"a.csv.gz": gzipSync(blank, {level: 1})})]
  ])("is refused: %s", (message, files, options) => expect(open(files(), options)).rejects.toThrow(message), 60_000);

  test("is refused if it has a password, lies about a size, or is cut", async () => {
    const edited = (offset, value) => {
      const bytes = Buffer.from(zip({"a.csv": LINKS}));
      bytes[bytes.indexOf("PK\x01\x02") + offset] = value;
      return mw.load(bytes, {ways});
    };
    await expect(edited(8, 1)).rejects.toThrow("needs a password");
    await expect(edited(24, 3)).rejects.toThrow("damaged");
    await expect(mw.load(zip({"a.csv": LINKS}).subarray(0, -5))).rejects.toThrow("truncated");
  });
});

describe("a folder that DuckDB wrote", () => {
  const sorted = (net) => net.links.orderby("user").objects();
  const ROWS = [
    {user: "a", w: 1, shop: "007", year: 2023},
    {user: "b", w: null, shop: "7", year: 2024},
    {user: "c", w: 3, shop: "a/b é%", year: null}
  ];
  beforeAll(async () => {
    const db = await (await DuckDBInstance.create()).connect();
    const rows = `FROM (VALUES ('a', 1, '007', 2023), ('b', NULL, '7', 2024), ('c', 3, 'a/b é%', NULL)) t("user", w, shop, year)`;
    for (const format of ["parquet", "csv"])
      await db.run(`COPY (${rows}) TO '${path(format)}' (FORMAT ${format}, PARTITION_BY (shop, year))`);
    path("parquet/_SUCCESS", "");
    path("parquet/shop=7/year=2024/.data_0.parquet.crc", "crc");
    symlinkSync(path("parquet"), path("parquet/shop=7/again"));
  });

  test.each(["parquet", "csv"])("has the Hive columns, in %s", async (format) =>
    expect(sorted(await mw.load(path(format), {ways: ["user"]}))).toEqual(ROWS)
  );

  test("keeps a way's IDs as text, and names a row's file", async () => {
    expect((await mw.load(path("parquet"), {ways: ["year"]})).nodes("year").array("id")).toEqual(["2023", "2024"]);
    await expect(mw.load(path("parquet"), {ways: ["w"], missing: "error"})).rejects.toThrow(
      "row 1 of shop=7/year=2024/data_0.parquet"
    );
  });

  test("opens from an archive too", async () => {
    const files = readdirSync(path("csv"), {recursive: true}).filter((name) => statSync(path(`csv/${name}`)).isFile());
    const archive = zip(Object.fromEntries(files.map((name) => [`out/${name}`, readFileSync(path(`csv/${name}`))])));
    expect(sorted(await mw.load(archive, {ways: ["user"]}))).toEqual(ROWS);
  });

  test("is guarded", async () => {
    const net = await mw.load(path("csv"), {ways: ["user"]});
    await expect(mw.save(net, path("csv/shop=7/year=2024/data_0.csv"))).rejects.toThrow("is the input");
  });
});

test("Hive's missing value is one, and a Delta table is refused", async () => {
  mkdirSync(path("hive/day=__HIVE_DEFAULT_PARTITION__"), {recursive: true});
  path("hive/day=__HIVE_DEFAULT_PARTITION__/part-00000.csv", LINKS);
  expect(rowsOf(await mw.load(path("hive"), {ways}))[0]).toEqual(["a", "x", null]);
  mkdirSync(path("hive/_delta_log"));
  path("hive/_delta_log/0.json", "{}");
  await expect(mw.load(path("hive"), {ways})).rejects.toThrow("may hold deleted rows");
});

describe("several files", () => {
  const open = (contents, options) =>
    mw.load(
      contents.map((content, i) => text(content, `${["train", "valid", "test"][i]}.txt`)),
      {ways, ...options}
    );

  test("are one table, whatever their columns' order, case and format", async () => {
    const net = await open([
      "user,item,w\n1,x,1\n",
      "W;Item;User\n2,5;y;007\n",
      '[{"user": 1, "item": "y"  , "w": 3}]'
    ]);
    expect(rowsOf(net)).toEqual([
      ["1", "x", 1],
      ["007", "y", 2.5],
      ["1", "y", 3]
    ]);
    expect([net.info.title, net.provenance.dialect]).toEqual(["train.txt, valid.txt, test.txt", undefined]);
  });

  test.each([
    [["1.10", "2", "NA"]],
    [["1.10", "007", "3"]],
    [["", "1.50", ""]],
    [["NA", "NA", "x"]],
    [["2", "3", "4"]]
  ])("give a column with %j the type and the spelling that one file would", async (cells) => {
    const rows = cells.map((cell) => `a,x,${cell}\n`);
    const nets = [await open(rows.map((row) => `user,item,c\n${row}`)), await open([`user,item,c\n${rows.join("")}`])];
    expect(rowsOf(nets[0])).toEqual(rowsOf(nets[1]));
    for (const [i, net] of nets.entries()) await mw.save(net, path(`${i}.csv`));
    expect(readFileSync(path("0.csv"), "utf8")).toBe(readFileSync(path("1.csv"), "utf8"));
  });

  test("have one node for a workbook's date and its text", async () => {
    const book = zip({...WORKBOOK, "xl/sheet.xml": WORKBOOK["xl/sheet.xml"].replace('s="2"><v>0.5', 's="1"><v>2')});
    const net = await mw.load([book, text("a,b\n1,1904-01-02\n")], {ways: ["b"]});
    expect(net.nodes("b").array("id")).toEqual(["1904-01-02", "1904-01-03"]);
  });

  test("may have only a header", async () =>
    expect(rowsOf(await open(["user,item,w\n", "user,item,w\na,x,1\n", "[]"]))).toEqual([["a", "x", 1]]));

  test("are named in errors, places and warnings", async () => {
    await expect(open([LINKS, `${LINKS}c`])).rejects.toThrow(/^valid.txt: line 4 has 1 field/);
    await expect(open([LINKS, "user,item,w\n"])).rejects.toThrow(
      "valid.txt has the columns user, item, w, but train.txt"
    );
    const net = await open(["user,item,w\na,x,1\n", "user,item,w\n\nNULL,x,many\n"]);
    expect(net.warnings).toEqual([expect.stringMatching(/^column "user", line 3 of valid.txt/)]);
    expect(() => mw.core(net, ["user: weightedDegree(w) >= 1"])).toThrow('line 3 of valid.txt: "many"');
    await expect(mw.load([new Blob([LINKS]), new Blob([])], {ways})).rejects.toThrow("input 2: it is empty");
  });

  test("are each guarded, and one that is named twice gets a warning", async () => {
    const files = ["a.csv", "b.csv"].map((name) => path(name, LINKS));
    for (const loaded of [await mw.load(files, {ways}), await mw.loadTable(files)])
      for (const file of files) await expect(mw.save(loaded, file)).rejects.toThrow("is the input");
    expect((await mw.load([files[0], files[0]], {ways})).warnings).toEqual([expect.stringContaining("read twice")]);
  });

  test("that are networks share their nodes", async () => {
    const pajek = (a, b) => `*Vertices 3\n1 ${a}\n2 ${b}\n3 alone\n*Arcs\n1 2\n`;
    const net = await open([pajek("a", "b"), pajek("b", "c")], {ways: undefined});
    expect([net.linkCount, net.nodes("node").array("id")]).toEqual([2, ["a", "b", "alone", "c"]]);
  });
});

test("a folder's value with leading zeros stays text", async () => {
  const files = {"zip=007/n=1/part-0.csv": LINKS, "zip=120/n=2/part-1.csv": LINKS};
  const {links} = await mw.load(text(zip(files), "all.zip"), {ways});
  expect([links.get("zip", 0), links.get("n", 0)]).toEqual(["007", 1]);
});

test("several undirected graphs stay undirected, and a mix with directed ones warns", async () => {
  const edge = graphml('<edge source="a" target="b"/>');
  const joined = (other) => mw.load([text(edge, "a.graphml"), text(other, "b.graphml")]);
  expect(await joined(edge)).toMatchObject({info: {directed: false}, warnings: []});
  const mixed = await joined(edge.replace("undirected", "directed"));
  expect([mixed.info.directed, mixed.warnings]).toEqual([undefined, [expect.stringContaining("as a.graphml does")]]);
});
