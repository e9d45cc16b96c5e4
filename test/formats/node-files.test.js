import {Readable} from "node:stream";
import {describe, expect, test} from "vitest";
import {pack, unpack} from "../../src/base/pack.js";
import * as mw from "../../src/index.js";
import {fromPlain, toPlain} from "../../src/network/plain.js";
import {nodeMatchOf} from "../../src/workbench/engine/node-file.js";
import {text} from "../support/helpers.js";

const open = (ids, nodes) =>
  mw.load(text(`who,what\n${ids.map((id) => `${id},x\n`).join("")}`), {ways: ["who", "what"], nodes: {who: nodes}});

test.each([
  ["first", "code,name\nBOS,Logan\nORD,O'Hare\nSFO,Frisco\n"],
  ["last", "name,code\nLogan,BOS\nO'Hare,ORD\nFrisco,SFO\n"],
  ["after row numbers", ",code,name\n0,BOS,Logan\n1,ORD,O'Hare\n2,SFO,Frisco\n"]
])("the only column that has the links' codes holds the IDs, whatever its name: %s", async (_, nodes) => {
  const net = await open(["ORD", "BOS"], text(nodes));
  expect(net.nodes("who").array("id")).toEqual(["BOS", "ORD", "SFO"]);
  expect(net.nodes("who").array("name")).toEqual(["Logan", "O'Hare", "Frisco"]);
  expect(net.warnings).toEqual([]);
});

test.each([
  ["row numbers", [0, 1], ",uid,age\n0,1,10\n1,0,20\n", 'the first column, "column1",'],
  ["numbers, which may match by chance", [7, 8], "name,uid\nAnn,7\nBob,8\n", 'the column "uid"'],
  ["one of two that fit", ["a", "b"], "code,partner\na,b\nb,a\n", 'the first column, "code",']
])("a column that is in doubt gets a warning: %s", async (_, ids, nodes, taken) => {
  expect((await open(ids, text(nodes))).warnings).toEqual([expect.stringContaining(`took ${taken} for the IDs`)]);
});

test("a column named id is never in doubt", async () => {
  const net = await open([0, 1], text(",id,age\n0,1,10\n1,0,20\n"));
  expect([net.nodes("who").array("id"), net.warnings]).toEqual([["1", "0"], []]);
});

describe("a file of names", () => {
  const NAMES = "name,code,size\nLogan,BOS,2\nFrisco,SFO,3\nLogan,BOS,2\n";
  const bySize = {way: "what", property: mw.contribution("who", "size"), min: 1};

  test("may lack a node, which shows its ID, and may repeat a row", async () => {
    const net = await open(["BOS", "LAX"], text(NAMES));
    expect(String(net)).toContain("Logan, Frisco, LAX");
    expect(net.warnings).toContainEqual(expect.stringContaining('lacks 1 node of the links, such as "LAX"'));
    expect(mw.core(net, 1).linkCount).toBe(2);
    expect(mw.distinct(net).warnings).toEqual(net.warnings);
  });

  test("points out an ID that it has in another case", async () =>
    expect((await open(["BOS", "sfo"], text(NAMES))).warnings.join()).toContain('it has "SFO", which differs in case'));

  test("must have each node that contribution reads, also after reshaping or in a worker", async () => {
    const net = await open(["BOS", "LAX"], text(NAMES));
    for (const own of [net, mw.distinct(net), fromPlain(unpack(pack(toPlain(net))))])
      expect(() => mw.core(own, [bySize])).toThrow('"LAX" is not in the node table of who');
    expect(mw.core(mw.filterLinks(net, "who != LAX"), [bySize]).order).toEqual([2]);
  });

  test.each([
    ["id,name\nBOS,Logan\nBOS,Boston\n", 'again in line 3, where "name" is "Boston" and not "Logan"'],
    ["id,name\n1,Logan\n", '"BOS" is not in the node table of who; nor is any other']
  ])("is refused if it is %j", (names, message) => expect(open(["BOS"], text(names))).rejects.toThrow(message));

  test("is known for one in the workbench, though it repeats a row", async () =>
    expect(await nodeMatchOf(await open(["BOS", "SFO"], text(NAMES)), new File([NAMES], "names.csv"), false)).toEqual({
      way: "who",
      isSure: true
    }));
});

test("a node file may be a stream", async () => {
  const net = await open(["a"], Readable.from(["id,name\na,Ann\n"]));
  expect(net.nodes("who").array("name")).toEqual(["Ann"]);
});

test("the workbench finds that column too", async () => {
  const net = await open(["BOS", "ORD"], ["BOS", "ORD"]);
  expect(await nodeMatchOf(net, text("name,code\nLogan,BOS\nO'Hare,ORD\n"), false)).toEqual({way: "who", isSure: true});
});
