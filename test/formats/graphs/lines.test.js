import {describe, expect, test} from "vitest";
import * as mw from "../../../src/index.js";
import {idsOf, linesOf, open} from "../../support/graphs.js";

const market = (kind, ...lines) => [`%%MatrixMarket matrix ${kind}`, ...lines, ""].join("\n");

describe("Matrix Market", () => {
  test.each([
    [market("coordinate real general", "% note", "", " 2  3 2", "1\t3 1.234", "2 1 -2e1"), ["1 3 1.234", "2 1 -20"]],
    [market("coordinate pattern symmetric", "3 3 2", "2 1", "3 3"), ["2 1", "3 3"]],
    [market("coordinate complex hermitian", "2 2 1", "2 1 1.5 -2"), ["2 1 1.5 -2"]],
    [market("array integer general", "2 3", 1, 0, 0, 4, 5, 6), ["1 1 1", "2 2 4", "1 3 5", "2 3 6"]],
    [market("array real symmetric", "3 3", 1, 2, 3, 0, 5, 6), ["1 1 1", "2 1 2", "3 1 3", "3 2 5", "3 3 6"]],
    [market("array real skew-symmetric", "3 3", 1, 2, 3), ["2 1 1", "3 1 2", "3 2 3"]],
    [market("array complex general", "1 3", "0 1", "0 0", "2 0"), ["1 1 0 1", "1 3 2 0"]],
    [market("coordinate real general", "2 2 0"), []],
    [market("coordinate pattern general", "2 2 1", "01 2 7"), ["1 2 7"]],
    [market("coordinate pattern general", "% 3 3 1", "1 2"), ["1 2"]],
    ["%MatrixMarket MATRIX Coordinate Pattern Symmetric \r\n2 2 1\r\n2 1\r\n", ["2 1"]],
    ["% no banner\n3 3 2\n1 2\n2 3\n", ["1 2", "2 3"]]
  ])("%j", async (content, links) => {
    const net = await open("a.mtx", content);
    expect([linesOf(net), net.warnings]).toEqual([links, []]);
  });

  test("a square matrix has one mode, unless the ways say otherwise, and nodes need no links", async () => {
    const content = market("coordinate integer general", "3 3 1", "1 2 5");
    const net = await open("unnamed", content);
    expect([net.modes, net.info.directed, idsOf(net, "node")]).toEqual([{node: ["from", "to"]}, true, ["1", "2", "3"]]);
    expect((await open("a.mtx", content, {ways: ["row", "column"]})).modes).toEqual({});
    const wide = await open("a.mtx", market("coordinate pattern general", "1 2 1", "1 1"));
    expect([idsOf(wide, "row"), idsOf(wide, "column")]).toEqual([["1"], ["1", "2"]]);
  });

  test.each([
    [["3 3 2", "1 2"], "it declares 2 links, but has 1, so it may be truncated"],
    [["2 2 1", "1 0"], "numbered from 0"],
    [["2 2 2", "1 2", "2 1"], "both sides of the diagonal"],
    [["4000000000 4000000000 1", "2 1"], "left out the nodes without links"]
  ])("%j gets a warning", async (lines, warning) =>
    expect((await open("a.mtx", market("coordinate pattern symmetric", ...lines))).warnings).toEqual([
      expect.stringContaining(warning)
    ])
  );

  test.each([
    [market("coordinate pattern general", "2 3 2", "1 3", "3 1"), "line 4: index 3 is beyond the 2 rows"],
    [market("coordinate pattern general", "2 2 1", "1 1.5"), 'line 3: "1.5" is not an index'],
    [market("coordinate pattern symmetric", "2 3 0"), "is symmetric, but has the sizes 2 and 3"],
    [market("array real general", "99999999 99999999", 1), "it has 1 value, but needs 9,999,999,800,000,00"],
    [market("array real general", "1 2", 1, "x"), 'line 4: "x" is not a number'],
    [market("coordinate real general"), "no line of sizes"],
    ["%%MatrixMarket vector coordinate real general\n3 1\n1 2\n", 'it holds a "vector"'],
    ["1 2 5\n2 3 1\n", 'use format: "edgelist"']
  ])("%j is refused", (content, message) => expect(open("a.mtx", content)).rejects.toThrow(message));
});

test.each([
  ["1 1 2 1.5\n# note\n2 1 1 3\n", ["way1", "way2", "way3"], ["1 1 2 1.5", "2 1 1 3"]],
  ["3 1\n2 2 2\n1 1 2 1.5\n", ["way1", "way2", "way3"], ["1 1 2 1.5"]],
  ["sptensor\n2\n2 2\n1\n1 2 4\n", ["row", "column"], ["1 2 4"]]
])("the tensor %j", async (content, ways, links) => {
  const net = await open("a.tns", content);
  expect([net.ways, linesOf(net), net.warnings]).toEqual([ways, links, []]);
});

describe("KONECT", () => {
  test("two modes are numbered apart, and have weights and times", async () => {
    const net = await open("out.movies", "% bip multiweighted\n% 2 1 3\n1 1  4 100 \n1\t2 .5 101\n");
    expect(net.links.objects()[1]).toEqual({row: "1", column: "2", w: 0.5, time: 101});
    expect([idsOf(net, "row"), idsOf(net, "column"), net.warnings]).toEqual([["1"], ["1", "2", "3"], []]);
  });

  test.each([
    ["% sym unweighted\n1 2\n", false, ["1", "2"]],
    ["% asym unweighted\n% 1 3 3\n1,2\n", true, ["1", "2", "3"]],
    ["% asym unweighted\n% 1 2 2\n1 7\n", true, ["1", "7"]]
  ])("%j", async (content, directed, ids) => {
    const net = await open("out.a-b", content);
    expect([net.info.directed, idsOf(net, "node")]).toEqual([directed, ids]);
  });

  test("removals are pointed out", async () =>
    expect((await open("out.a", "% sym dynamic\n1 2 +1 5\n1 2 -1 6\n")).warnings[0]).toContain("removes it"));
});

describe("edge lists", () => {
  const snap = "# Directed graph: a.txt\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\tSign\n007\t7\t-1\n7\t8\t1\n";

  test("SNAP's comments give the direction, the count and the names", async () => {
    const net = await open("a.txt", snap);
    expect([net.links.objects()[0], net.info.directed]).toEqual([{from: "007", to: "7", Sign: -1}, true]);
    expect(mw.core(net, 1).ids("node")).toEqual(["007", "7", "8"]);
    expect((await open("a.txt", snap.slice(0, -6))).warnings).toEqual([expect.stringContaining("may be truncated")]);
  });

  test.each([
    ["a b 2.5\n", {from: "a", to: "b", weight: 2.5}],
    ["1 2 3 4\n", {from: "1", to: "2", column3: 3, column4: 4}],
    ["node1 node2\nnode2 node3\n", {from: "node1", to: "node2"}],
    ["New York\tLos Angeles\n", {from: "New York", to: "Los Angeles"}],
    ["Jo Li,Al Bo\nAl Bo,Ed Wu\n", {from: "Jo Li", to: "Al Bo"}],
    ["1, 2, 3\n", {from: "1", to: "2", weight: 3}],
    ["(0,1) (0,2)\n", {from: "(0,1)", to: "(0,2)"}],
    ['"New York" "Rome" 2\n', {from: "New York", to: "Rome", weight: 2}],
    ["a b {}\n", {from: "a", to: "b"}],
    ["a x\tb\t{'to': 1}\n", {from: "a x", to: "b", to_2: 1}],
    [
      `a,b,{'w': np.float64(1.5), "it's": 'a\\'\\n\\xe9}', 'on': True, 'l': [1, (2,)], 'n': None}\n`,
      {from: "a", to: "b", w: 1.5, "it's": "a'\né}", on: true, l: [1, [2]], n: null}
    ],
    [
      "a b {'day': datetime.date(2020, 1, 2), 'c': <Hue.RED: 1>}\n",
      {from: "a", to: "b", day: "datetime.date(2020, 1, 2)", c: "<Hue.RED: 1>"}
    ]
  ])("%j", async (content, link) => expect((await open("a.edgelist", content)).links.objects()[0]).toEqual(link));

  test.each([
    ["a b {}\nb c {'w': 1\n", "line 2: \"{'w': 1\" is not a Python dict; the file may be truncated"],
    ["(0, 1) (0, 2) {}\n", "line 1: expected two nodes and a dict"],
    [`a b {'l': ${"[".repeat(5000)}}`, "nested more than 100 deep"],
    ["a\nb\n", "line 1 has 1 field, but a link needs 2"]
  ])("fault %#", (content, message) => expect(open("a.edgelist", content)).rejects.toThrow(message));

  test.each([
    ["a.txt", snap, {ways: ["FromNodeId", "ToNodeId"]}],
    ["a.txt", snap, {columns: ["from", "to", "s"], ways: ["from", "to"]}],
    ["a.txt", "# Nodes: 2 Edges: 1\n# from to\n1 2\n", {ways: ["from", "to"]}],
    ["a.edgelist", "Left side;Right side\nx;y\n", {ways: ["left side", "right side"]}],
    ["out.a", "% bip unweighted\n% 2 9 9\n1 2\n2 2\n", {columns: ["a", "b"], ways: ["a", "b"]}],
    ["a.tns", "1 1 1 2\n", {header: false, ways: ["column1"]}]
  ])("%s %j with %j is a plain table", async (name, content, options) => {
    const [net, table] = await Promise.all(
      [options, {...options, format: "csv"}].map((one) => open(name, content, one))
    );
    expect([net.links.objects(), net.modes]).toEqual([table.links.objects(), {}]);
  });

  test.each([
    ["a.edgelist", "source,target\na,b\n", "source, target"],
    ["a.edgelist", "gene1\tgene2\nTP53\tMDM2\n", "gene1, gene2"],
    ["a.edgelist", "left,right,cost\na,b,1\n", "left, right, cost"],
    ["a.mtx", "gene\tcell\nx\t1\n", "gene, cell"],
    ["a.tns", "i,j,k\n1,1,1\n", "i, j, k"]
  ])("%s %j has a header, which is no link", (name, content, columns) =>
    expect(open(name, content)).rejects.toThrow(`Its columns are ${columns}`)
  );
});

test("an empty index is a missing end, and not the first node", async () => {
  const net = await open("a.mtx", "%%MatrixMarket matrix coordinate real general\n3,3,2\n2,3,1\n2,,5\n");
  expect(net.linkCount).toBe(1);
  expect(net.warnings).toEqual([expect.stringContaining("left out 1 link with a missing end")]);
});
