// Lists, matrices and typed headers.
import {readdirSync} from "node:fs";
import {join} from "node:path";
import {DuckDBInstance} from "@duckdb/node-api";
import {tableFromArrays, tableToIPC} from "@uwdata/flechette";
import {describe, expect, test} from "vitest";
import {matrixWarnings} from "../../src/formats/matrix.js";
import {read} from "../../src/formats/read.js";
import {listWarnings} from "../../src/formats/split.js";
import * as mw from "../../src/index.js";
import {guessWays} from "../../src/network/guess.js";
import {toSource} from "../../src/table/source.js";
import {scratch, text} from "../support/helpers.js";
import {root} from "../support/needs.js";

const path = scratch();
const rowsOf = (net) => net.links.objects().map(Object.values).join(" ");

describe("lists", () => {
  const ways = ["film", "tags"];
  const open = (cells, options) =>
    mw.load(text(`film\ttags\tw\n${cells.map((cell, i) => `f${i}\t${cell}\t${i}\n`).join("")}`), {ways, ...options});

  test.each([
    ["|", ["A | B", "B||"], "f0,A,0 f0,B,0 f1,B,1"],
    [",", ["1,2", "007,3"], "f0,1,0 f0,2,0 f1,007,1 f1,3,1"],
    [",", [String.raw`['a, b', "it's", 'caf\u00e9']`, "[1, 2]"], "f0,a, b,0 f0,it's,0 f0,café,0 f1,1,1 f1,2,1"],
    [",", [String.raw`['\U0001fae8', '\xa0a\tb']`], "f0,🫨,0 f0,a\tb,0"]
  ])("split at %j: %j", async (separator, cells, rows) => {
    const net = await open(cells, {split: {TAGS: separator}});
    expect([rowsOf(net), net.warnings]).toEqual([rows, []]);
  });

  test("an empty list is a missing end, in its own line", async () =>
    expect((await open(["A|B", "|"], {split: {tags: "|"}})).warnings).toEqual([
      'left out 1 link with a missing end (first in column "tags", line 3)'
    ]));

  test("a wrong option is refused", async () => {
    await expect(open(["A"], {split: {tag: "|"}})).rejects.toThrow('unknown column "tag" in split');
    await expect(open(["A"], {split: "|"})).rejects.toThrow("a separator by column");
  });

  test("two lists give each combination, within a limit", () => {
    const net = mw.network(
      [
        {a: [1, 2], b: ["x", "y", "z"]},
        {a: 3, b: ["x"]}
      ],
      {ways: ["a", "b"]}
    );
    expect(rowsOf(net)).toBe("1,x 1,y 1,z 2,x 2,y 2,z 3,x");
    const long = Array.from({length: 5000}, (_, i) => i);
    expect(() => mw.network([{a: long, b: long}], {ways: ["a", "b"]})).toThrow("would give 25,000,000 links");
  });

  test("in Parquet and Arrow", async () => {
    const db = await (await DuckDBInstance.create()).connect();
    await db.run(`COPY (FROM (VALUES ('f', [1, 2]), ('g', [2])) t(film, tags)) TO '${path("lists.parquet")}'`);
    const arrow = tableToIPC(tableFromArrays({film: ["f", "g"], tags: [[1, 2], [2]]}), {});
    for (const file of [path("lists.parquet"), arrow]) expect(rowsOf(await mw.load(file, {ways}))).toBe("f,1 f,2 g,2");
  });

  test("of names may be guessed for a way", () =>
    expect(
      guessWays(
        toSource([
          {paper: "p", by: ["a", "b"]},
          {paper: "q", by: ["a"]}
        ])
      ).ways
    ).toEqual(["paper", "by"]));

  test.each([
    [["A|B", "B|A", "C"], "tags=|"],
    [["A; B; C", "B; D", "E"], "tags=;"],
    [["['a', 'b']", "['c']"], "tags=,"],
    [["Austin, TX", "Dallas, TX", "Washington, DC", "Seattle, Washington", "Paris"], undefined],
    [["gi|1|ref", "gi|2|ref", "gi|3"], undefined]
  ])("the IDs %j suggest %s", async (cells, flag) =>
    expect((await open(cells)).warnings).toEqual(
      flag ? [expect.stringContaining(`split: {tags: "${flag.at(-1)}"}`)] : []
    )
  );
});

describe("a matrix", () => {
  const open = (content, options) => mw.load(text(content), {format: "matrix", ...options});
  const INCIDENCE = ",1,2,3\n007,1,0,\nbob,0,2.5,NA\ncy,0,0,0\n";

  test("keeps its names as text, and its nodes without links", async () => {
    const net = await open(INCIDENCE);
    expect(net.links.objects()).toEqual([
      {row: "007", column: "1", w: 1},
      {row: "bob", column: "2", w: 2.5}
    ]);
    expect([net.nodes("row").numRows(), net.nodes("column").numRows(), net.warnings]).toEqual([3, 3, []]);
    expect((await open(INCIDENCE, {ways: ["who", "event"]})).links.columnNames()).toEqual(["who", "event", "w"]);
  });

  test("has one mode if its rows and columns have the same names, also as R writes it", async () => {
    const net = await open('"a" "b"\n"b" 1 0\n"a" 0 2\n');
    expect([net.modes, rowsOf(net)]).toEqual([{node: ["from", "to"]}, "b,a,1 a,b,2"]);
    const apart = await open(",a,b\na,0,1\nb,0,0\n", {ways: ["column", "row"]});
    expect([apart.modes, apart.links.objects()]).toEqual([{}, [{row: "a", column: "b", w: 1}]]);
  });

  test.each([
    ["Guests\n\nname;e;f\na;x;\nb;;X\n", {}, "a,e,1 b,f,1"],
    [",e,f\na,TRUE,FALSE\nb,False,True\n", {}, "a,e,1 b,f,1"],
    ["0,1,0\n3,0,0\n", {header: false}, "1,2,1 2,1,3"],
    ["a,0,1\nb,3,0\n", {header: false}, "a,2,1 b,1,3"]
  ])("reads %j", async (content, options, rows) => expect(rowsOf(await open(content, options))).toBe(rows));

  test("tells of text, totals and missing names", async () => {
    expect((await open(",e,Total\na,?,1\n")).warnings).toEqual([
      expect.stringContaining('line 2, under "e": "?" is no number'),
      expect.stringContaining("if it holds totals")
    ]);
    await expect(open("1,0\n1,0\n1,1\n")).rejects.toThrow(/line 3 has the name "1" again; .* header: false/);
  });

  test("is suggested", async () => {
    const content = "who,e,f,g\nann,1,1,0\nbob,0,1,1\n";
    await expect(mw.load(text(content))).rejects.toThrow('format: "matrix"');
    await expect(mw.load(text(content), {ways: ["row", "column"]})).rejects.toThrow('format: "matrix"');
    expect((await mw.load(text(content), {ways: ["who"]})).warnings).toEqual([expect.stringContaining("a matrix")]);
    expect((await mw.load(text(content), {ways: ["who", "e"]})).warnings).toEqual([]);
  });
});

test("no table of vega-datasets passes for a matrix, and no column for lists", async () => {
  const folder = join(root, "node_modules/vega-datasets/data");
  const alarms = [];
  let tables = 0;
  for (const name of readdirSync(folder).filter((name) => /\.(csv|tsv|json)$/.test(name) && !/200k/.test(name))) {
    const {table} = await read(join(folder, name), {expected: [], idColumns: () => []}).catch(() => ({}));
    if (!table) continue;
    tables++;
    const lists = [...table.columns].flatMap(([column, {labels = []}]) => listWarnings(column, column, labels));
    alarms.push(...[...matrixWarnings(table), ...lists].map((warning) => `${name}: ${warning}`));
  }
  expect(tables).toBeGreaterThan(50);
  expect(alarms).toEqual([]);
}, 120_000);

describe("a typed header", () => {
  const file = text(
    "user_id:token\titem_id:token\trating:float\ttags:token_seq\r\n007\t1\t5\ta b\r\n1\t007\t3\tb\r\n",
    "ml.INTER"
  );
  const ways = ["user_id", "Item_id"];

  test("is found without its types, by ways, modes, weights, tests and node tables", async () => {
    const nodes = {node: text("age:float\tuser_id:token\n30\t1\n40\t007\n", "ml.user")};
    const net = await mw.load(file, {ways, modes: {node: ["user_id:token", "item_id"]}, nodes});
    expect([net.nodes("node").array("id"), net.warnings]).toEqual([["1", "007"], []]);
    expect(mw.values(net, {way: "user_id", property: mw.weightedDegree("rating")}).array("value")).toContain(5);
    expect(rowsOf(mw.filterLinks(net, "rating >= 4"))).toBe("007,1,5,a b");
    expect((await mw.load(file, {ways: ["user_id:token"]})).ways).toEqual(["user_id:token"]);
  });

  test("says which columns hold lists", async () => {
    expect((await mw.load(file, {ways: ["tags"]})).warnings).toEqual([expect.stringContaining('split: {tags: " "}')]);
    expect((await mw.load(file, {ways: ["tags"], split: {tags: " "}})).linkCount).toBe(3);
  });

  test("stays in the dialect, also of several files", async () => {
    for (const source of [file, [file, file]])
      expect((await mw.load(source, {ways})).provenance.dialect).toEqual({
        extension: "inter",
        delimiter: "\t",
        quote: true,
        lineEnd: "\r\n",
        header: {
          user_id: "user_id:token",
          Item_id: "item_id:token",
          "rating:float": "rating:float",
          "tags:token_seq": "tags:token_seq"
        }
      });
  });
});

test.each([
  ["1::2\n3::4\n", {columns: ["a", "b"]}, {delimiter: "::", header: null, lineEnd: "\n", extension: "dat"}],
  ["X,Y\r1,2\r", {columns: ["a", "b"], header: true}, {header: {a: "X", b: "Y"}, lineEnd: "\r"}],
  [",A,A\n0,1,2\n", {ways: ["A"]}, {header: {column1: "", A: "A", A_2: "A"}}],
  ['a\tb\n1\t"2\n', {}, {quote: false}]
])("the dialect of %j", async (content, options, dialect) =>
  expect((await mw.load(text(content, "r.dat"), {ways: ["a"], ...options})).provenance.dialect).toMatchObject(dialect)
);
