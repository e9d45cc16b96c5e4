import * as arrow from "apache-arrow";
import * as aq from "arquero";
import {describe, expect, test} from "vitest";
import * as mw from "../../src/index.js";

const rows = [
  {a: "x", b: 1, w: 0.5},
  {a: "y", b: 2, w: null},
  {a: "x", b: 2, w: 3}
];
const ways = ["a", "b"];
const linksOf = (table, options) => mw.network(table, {ways, ...options}).links.objects();
const dictionary = (values) => arrow.vectorFromArray(values, new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32()));
const oneWay = (vector, options) => mw.network(new arrow.Table({a: vector}), {ways: ["a"], ...options});

describe("tables", () => {
  test.each([
    ["rows", rows],
    ["columns", {a: ["x", "y", "x"], b: Uint8Array.of(1, 2, 2), w: [0.5, undefined, 3]}],
    ["an Arquero table", aq.from(rows)],
    ["an Arrow table", arrow.tableFromJSON(rows)],
    ["a Flechette table", aq.from(rows).toArrow()],
    ["an Arquero table over Arrow", aq.fromArrow(aq.from(rows).toArrowIPC())],
    ["another network's links", mw.network(rows, {ways}).links],
    ["those links through Arrow", mw.network(rows, {ways}).links.toArrow()]
  ])("%s", (_, table) => expect(linksOf(table)).toEqual(rows));

  test("an Arquero table's filter and order are obeyed", () => {
    for (const table of [aq.from(rows), mw.network(rows, {ways}).links]) {
      expect(linksOf(table.filter((d) => d.a === "x").orderby(aq.desc("b")))).toEqual([rows[2], rows[0]]);
    }
  });

  test("a way is an Int32 dictionary column over the network's own buffer", () => {
    const net = mw.network(rows, {ways});
    const column = net.links.column("a");
    expect([net.links instanceof aq.ColumnTable, column instanceof arrow.Vector, String(column.type)]).toEqual([
      true,
      true,
      "Dictionary<Int32, Utf8>"
    ]);
    expect(column.data[0].values.buffer).toBe(net.ends[0].buffer);
  });

  test("later changes to the input do not reach the network", () => {
    const columns = {a: Int32Array.of(1), b: [2], w: Float64Array.of(3)};
    const net = mw.network(columns, {ways});
    for (const column of Object.values(columns)) column[0] = 9;
    expect(net.links.objects()).toEqual([{a: 1, b: 2, w: 3}]);
  });
});

describe("Arrow vectors", () => {
  test("chunks with different dictionaries", () => {
    const vector = dictionary(["x", "y"]).concat(dictionary(["z", "x"]));
    const net = mw.network({a: vector}, {ways: ["a"]});
    expect([net.links.array("a"), net.nodes("a").array("id")]).toEqual([
      ["x", "y", "z", "x"],
      ["x", "y", "z"]
    ]);
  });

  test("a sliced dictionary with nulls", () => {
    const values = ["p", null, "q", "q", null, "r", "p", "s", null, "t", null, "r"];
    expect(oneWay(dictionary(values).slice(3, 11), {missing: "keep"}).links.array("a")).toEqual(values.slice(3, 11));
  });

  test("null numbers stay missing, also in a slice", () => {
    const table = new arrow.Table({
      a: dictionary(["p", "q", "r"]),
      w: arrow.vectorFromArray([1, null, 0], new arrow.Int32())
    });
    expect(mw.network(table.slice(1), {ways: ["a"]}).links.array("w")).toEqual([null, 0]);
  });

  test("int64 IDs stay exact, and int64 weights become numbers", () => {
    const a = BigInt64Array.of(2n ** 60n, 2n ** 60n + 1n, -5n);
    const net = mw.network(
      arrow.tableFromArrays({a, b: BigInt64Array.of(-1n, 7n, 7n), w: BigInt64Array.of(1n, 2n ** 40n, 3n)}),
      {ways}
    );
    expect(net.nodes("a").array("id")).toEqual([...a]);
    expect(mw.values(net, {way: "b", property: mw.weightedDegree("w")}).objects()).toEqual([
      {id: -1n, value: 1},
      {id: 7n, value: 2 ** 40 + 3}
    ]);
    expect(net.star("b", 7).numRows()).toBe(2);
  });

  test("timestamps are dates, and decimals are numbers", () => {
    const date = new Date("2020-02-03T04:05:06Z");
    expect(oneWay(arrow.vectorFromArray([date], new arrow.TimestampMicrosecond())).links.array("a")).toEqual([date]);
    const words = Uint32Array.of(125, 0, 0, 0, -7, -1, -1, -1);
    expect(
      oneWay(arrow.makeVector({type: new arrow.Decimal(2, 9, 128), length: 2, data: words})).links.array("a")
    ).toEqual([1.25, -0.07]);
  });
});

describe("nodes", () => {
  test("dates are equal by time, and differ from their number", () => {
    const net = mw.network({a: [new Date(5), new Date(5), 5]}, {ways: ["a"]});
    expect(net.nodes("a").array("id")).toEqual([new Date(5), 5]);
  });

  test("a node table gives order, attributes, and nodes without links", () => {
    const a = [
      {id: "z", value: 1},
      {id: "y", value: 2},
      {id: "x", value: null}
    ];
    const net = mw.network(rows, {ways, nodes: {a, b: [2, 1]}});
    expect([net.nodes("a").objects(), net.nodes("b").array("id")]).toEqual([a, [2, 1]]);
    expect(mw.values(net, {way: "a", property: mw.degree()}).object(0)).toEqual({id: "z", value: 0, value_2: 1});
  });

  test("the ways of a mode share nodes, in the order that the rows name them", () => {
    const net = mw.network({a: ["p", "r"], b: ["q", "p"]}, {ways, modes: {m: ways}});
    for (const name of ["a", "b", "m"]) expect(net.nodes(name).array("id")).toEqual(["p", "q", "r"]);
    expect(net.neighbors("m", "p", "m")).toEqual(["q", "r"]);
  });

  test("a link with a missing end is left out, refused or kept", () => {
    const links = [{a: "x", b: 1}, {a: "x", b: NaN}, {b: 2}];
    expect(mw.network(links, {ways}).warnings).toEqual([
      'left out 2 links with a missing end (first in column "b", row 2)'
    ]);
    expect(linksOf(links)).toEqual([links[0]]);
    expect(() => linksOf(links, {missing: "error"})).toThrow('column "b", row 2');
    expect(
      mw
        .network(links, {ways, missing: "keep", nodes: {a: [{id: "x", k: 1}]}})
        .nodes("a")
        .objects()
    ).toEqual([
      {id: "x", k: 1},
      {id: null, k: null}
    ]);
  });
});

test.each([
  [rows, {ways: ["a", "c"]}, 'unknown column "c" in ways; the columns are a, b, w'],
  [rows, {ways: ["a", "a"]}, '"a" appears twice in ways'],
  [rows, {ways: "a"}, "ways must be an array"],
  [rows, {way: ["a"]}, 'unknown option "way"'],
  [rows, {ways, modes: {m: ["a", "c"]}}, 'unknown way "c" in mode "m"'],
  [rows, {ways, modes: {m: ["a"], n: ["a"]}}, "is in two modes"],
  [rows, {ways, nodes: {c: []}}, 'unknown way "c" in nodes'],
  [rows, {ways, nodes: {a: ["x"]}}, 'column "a", row 2: "y" is not in the node table of a'],
  [rows, {ways, nodes: {b: ["1", "2"]}}, 'it has "1", which differs in type'],
  [rows, {ways, nodes: {a: ["x", "y", "x"]}}, '"x" appears twice in the node table of a, again in row 3'],
  [{a: [1, 2], b: [1]}, {ways}, 'column "b" of the links has 1 value, but "a" has 2'],
  [[{a: [[1]], b: 1}], {ways}, 'column "a", row 1: [1] cannot be an ID'],
  [[[1, 2]], {ways}, "row 1 of the links is [1,2], not an object"]
])("bad input %# is refused with its cause", (table, options, message) =>
  expect(() => mw.network(table, options)).toThrow(message)
);

test("a selection of an unknown node is refused", () => {
  expect(() => mw.network(rows, {ways}).subnetwork({a: ["X"]})).toThrow('a has no node "X"; it has "x"');
});

test("a date that is changed afterwards does not change the network", () => {
  const date = new Date(5);
  const net = mw.network({a: [date]}, {ways: ["a"]});
  for (const held of [date, net.links.get("a"), net.nodes("a").get("id"), mw.core(net, []).ids("a")[0]])
    held.setTime(9);
  expect(net.links.get("a")).toEqual(new Date(5));
});

test("an invalid date is a missing end", () => {
  const links = [new Date(0), new Date(NaN)].map((a) => ({a, b: "x"}));
  const net = mw.network(links, {ways});
  expect([net.linkCount, net.warnings]).toEqual([1, [expect.stringContaining("1 link with a missing end")]]);
});
