import {readFileSync} from "node:fs";
import {describe, expect, test} from "vitest";
import * as mw from "../../src/index.js";
import {on, scratch, text} from "../support/helpers.js";
import {has, shared} from "../support/needs.js";
import {withWarnings} from "../support/warnings.js";

const path = scratch();
const open = (content) => mw.load(text(content, "a.net"));
const tuples = (net) => net.links.objects().map((link) => Object.values(link));

test.each([
  [
    '% note\n*vertices 3\n1 "a b" 0.1 0.2 box\n3 c\n*arcs\n1 2\n2 3 0.5 c Red\n*Edges\n1 3 c Blue',
    [
      ["a b", "2", 1, true],
      ["2", "c", 0.5, true],
      ["a b", "c", 1, false]
    ]
  ],
  [
    "*Vertices 3\n*Edgeslist\n1 2 3",
    [
      ["1", "2", 1],
      ["1", "3", 1]
    ]
  ],
  [
    "*Vertices 2\n*Matrix\n0 2\n3 0",
    [
      ["1", "2", 2],
      ["2", "1", 3]
    ]
  ],
  [
    "*Vertices 3 1\n*Edges\n1 2\n3 1 4",
    [
      ["1", "2", 1],
      ["1", "3", 4]
    ]
  ],
  ["*Vertices 3 1\n*Matrix\n0 5", [["1", "3", 5]]],
  [
    '*Vertices 2\n*Arcs :2 "likes"\n1 2\n*Arcs\n7: 2 1 3',
    [
      ["1", "2", "likes", 1],
      ["2", "1", "7", 3]
    ]
  ]
])("%j", async (content, links) => expect(tuples(await open(content))).toEqual(links));

test.each(
  [
    ["igraph", ['"say \\"hi\\" now" 0.1 0.2 ic "light blue"', '"a\\\\b"'], ['say "hi" now', "a\\b"]],
    ["NetworkX", ['"12" vinyl" 0.0 0.0 ellipse', '"a "b" c "d"" 0.0 0.0 ellipse'], ['12" vinyl', 'a "b" c "d"']],
    ["this library", ['"C:\\"', '"\\\\host &#34;"'], ["C:\\", '\\\\host "']],
    ["a slip", ['"New York 0.1 0.2', '"b"'], ["New York", "b"], 'line 2: a quote is never closed; took "New York"']
  ].map(([writer, lines, ids, ...warnings]) => [writer, lines, ids, warnings])
)("quotes in labels, from %s", async (_, lines, ids, warnings) => {
  const net = await open(`*Vertices 2\n1 ${lines[0]}\n2 ${lines[1]}\n*Edges\n1 2 1 l "stray`);
  expect([net.nodes("node").array("id"), net.warnings]).toEqual([
    ids,
    warnings.map((part) => expect.stringContaining(part))
  ]);
});

test("a vertex that is listed twice keeps its first label", async () => {
  const net = await open('*Vertices 2\n1 "a"\n1 "b"\n*Edges\n1 2');
  expect([tuples(net), net.warnings]).toEqual([
    [["a", "2", 1]],
    [expect.stringContaining("line 3: vertex 1 is listed again")]
  ]);
});

test("vertices that share a label stay apart", async () => {
  const net = await open('*Vertices 2\n1 "x"\n2 "x"\n*Edges\n1 2');
  expect([net.nodes("node").objects(), net.warnings.length]).toEqual([
    [
      {id: "1", label: "x"},
      {id: "2", label: "x"}
    ],
    1
  ]);
});

test.each([
  ["*Vertices 2\n*Arcs\n1 3", "line 3: vertex 3 does not exist"],
  ["*Vertices 2\n*Arcs\n1 2\n1", "line 4: it ends early"],
  ["*Vertices 2\n*Arcs\n1 2 1,5", 'line 3: "1,5" is not a number'],
  ["*Vertices 2\n*Matrix\n0 1\n1", "line 4: the matrix ends after 3 numbers, but needs 4"],
  ["*Vertices 3 2\n*Edges\n1 2", "in the same mode"],
  ["*Vertices 99999999999", "more than 16,777,216 nodes"]
])("%j is refused", async (content, message) => expect(open(content)).rejects.toThrow(message));

describe("writing", () => {
  const links = [
    {a: 'say "&#1;"', b: "č\nx", r: "p", w: 0.5},
    {a: "y", b: 'say "&#1;"', r: "q", w: 2}
  ];

  test.each([{}, {node: ["a", "b"]}])("a network with modes %j returns", async (modes) => {
    const net = mw.network(links, {ways: ["a", "b", "r"], modes});
    await mw.save(net, path("back.net"), {bom: false});
    expect(tuples(await mw.load(path("back.net")))).toEqual(tuples(net));
  });

  test("labels beyond ASCII bring a byte-order mark, unless it is turned off", async () => {
    const saved = async (options) => {
      const {warnings} = await withWarnings(() =>
        mw.save(mw.network(links, {ways: ["a", "b"]}), path("bom.net"), options)
      );
      return [readFileSync(path("bom.net"), "utf8")[0], warnings];
    };
    expect(await saved()).toEqual(["\ufeff", [expect.stringContaining("use bom: false")]]);
    expect(await saved({bom: false})).toEqual(["*", []]);
  });

  test("core values, members and attributes, in the vertices' order", async () => {
    const net = await open(
      "*Network n\n*Vertices 4\n*Edges\n1 2\n2 3\n3 1\n3 4\n*Vector size\n*Vertices 4\n0.5\n1\n2\n999999998"
    );
    const saved = async (what, name, options) => (
      await mw.save(what, path(name), options),
      readFileSync(path(name), "utf8").split("\r\n").join(" ")
    );
    expect(await saved(mw.decompose(net, on(mw.degree(), {node: undefined})), "a.clu")).toBe("*Vertices 4 2 2 2 1 ");
    expect(await saved(mw.core(net, on(mw.degree(), {node: 2})), "a.clu")).toBe("*Vertices 4 1 1 1 0 ");
    expect(await saved(net, "a.vec", {attribute: "size"})).toBe("*Vertices 4 0.5 1 2 999999998 ");
    expect(await saved(net, "a.net")).toContain("*Edges 1 2 1 ");
    await expect(saved(net, "a.clu", {attribute: "size"})).rejects.toThrow("holds whole numbers; use .vec");
  });

  test("what Pajek cannot hold is refused", async () => {
    await expect(mw.save(mw.network(links, {ways: ["a"]}), path("a.net"))).rejects.toThrow("Pajek holds two ways");
    await expect(mw.save(mw.network([{a: 1, b: 2, w: null}], {ways: ["a", "b"]}), path("a.net"))).rejects.toThrow(
      "would read a missing weight as 1"
    );
  });
});

describe.skipIf(!has("shared"))("real files", () => {
  test.each([
    ["coresTest.paj", [21, 21], 29, ["id", "x", "y", "z", "degreeCore", "degreeCore+1"]],
    ["Padgett.paj", [16, 16, 2], 70, ["id", "x", "y", "Wealth", "#Priors", "#Ties"]],
    ["students.net", [185, 185, 3], 360, ["id"]],
    ["divorce.net", [50, 9], 225, ["id"]]
  ])("%s", async (name, sizes, links, attributes) => {
    const net = await mw.load(shared("data", name));
    expect([
      net.ways.map((way) => net.nodes(way).numRows()),
      net.linkCount,
      net.nodes(net.ways[0]).columnNames(),
      net.warnings
    ]).toEqual([sizes, links, attributes, []]);
  });

  test("the core numbers of coresTest are its partition", async () => {
    const nodes = mw
      .decompose(await mw.load(shared("data/coresTest.paj")), on(mw.degree(), {node: undefined}))
      .nodes("node");
    expect(nodes.array("core")).toEqual(nodes.array("degreeCore"));
  });
});

test("part chooses a project's network, which gets the partitions of its size", async () => {
  const project = text(
    '*Network one\n*Vertices 2\n*Edges\n1 2\n*Network "the other"\n*Vertices 3\n*Arcs\n3 1\n*Partition p\n*Vertices 3\n4\n5\n6\n',
    "a.paj"
  );
  for (const part of ["the other", 2, "2"]) {
    const net = await mw.load(project, {part});
    expect([tuples(net), [...net.nodes("node").values("p")], net.warnings]).toEqual([[["3", "1", 1]], [4, 5, 6], []]);
  }
  const first = await mw.load(project);
  expect([tuples(first), first.warnings[0]]).toEqual([[["1", "2", 1]], expect.stringContaining("the part option")]);
  await expect(mw.load(project, {part: 3})).rejects.toThrow('its networks are 1 "one", 2 "the other"');
});

test("a backslash is no escape in a file that has a bare quote within a label", async () =>
  expect(tuples(await open('*Vertices 2\n1 "a\\"b"\n2 "c"d"\n*Arcs\n1 2\n'))[0].slice(0, 2)).toEqual(['a\\"b', 'c"d']));
