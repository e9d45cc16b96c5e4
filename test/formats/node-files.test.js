import {Readable} from "node:stream";
import {expect, test} from "vitest";
import * as mw from "../../src/index.js";
import {setNamedBy} from "../../src/workbench/engine/node-file.js";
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

test("the error names a node that the file really lacks", async () => {
  await expect(open(["BOS", "LAX"], text("name,code\nLogan,BOS\nFrisco,SFO\n"))).rejects.toThrow(
    '"LAX" is not in the node table'
  );
});

test("a node file may be a stream", async () => {
  const net = await open(["a"], Readable.from(["id,name\na,Ann\n"]));
  expect(net.nodes("who").array("name")).toEqual(["Ann"]);
});

test("the workbench finds that column too", async () => {
  const net = await open(["BOS", "ORD"], ["BOS", "ORD"]);
  expect(await setNamedBy(net, text("name,code\nLogan,BOS\nO'Hare,ORD\n"), false)).toBe("who");
});
