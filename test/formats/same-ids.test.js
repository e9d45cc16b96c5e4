import {strToU8, zipSync} from "fflate";
import {expect, test} from "vitest";
import {networkFrom, readLinks} from "../../src/formats/load.js";
import * as mw from "../../src/index.js";
import {on, text} from "../support/helpers.js";

const ways = ["user", "item"];
const coreOf = async (file) => mw.core(await mw.load(file, {ways}), on(mw.degree(), {user: 2}));

test.each([
  ["whole numbers", "1", "2"],
  ["numbers that differ only in spelling", "1.10", "1.1"],
  ["a word for a missing number", "NA", "2"],
  ["codes", "007", "7"],
  ["amounts", "$5", "$5.0"]
])("a core finds its rows in its own file's table: %s", async (_, member, other) => {
  const file = text(`User,item,row\n${member},10,1\n${other},10,2\n${member},11,3\n`);
  const [core, table] = [await coreOf(file), await mw.loadTable(file)];
  expect(core.rows(table).array("row")).toEqual([1, 3]);
  expect(core.rows(table.filter((d) => d.row > 1)).array("row")).toEqual([3]);
});

test("and where one accent has two spellings", async () => {
  const file = text("user,item\n\u00e9,x\ne\u0301,y\n");
  expect((await coreOf(file)).rows(await mw.loadTable(file)).numRows()).toBe(2);
});

test("numbers from elsewhere match text only if their spelling cannot matter", async () => {
  const rows = [7, 8].map((user) => ({user, item: "x"}));
  expect((await coreOf(text("user,item\n7,x\n7,y\n8,x\n"))).rows(rows).objects()).toEqual([rows[0]]);
  const padded = await coreOf(text("user,item\n007,x\n007,y\n8,x\n"));
  expect(() => padded.rows(rows)).toThrow('has 7 where the network has "007"');
});

test("a node table from loadTable fits the text of a file's links", async () => {
  const user = await mw.loadTable(text("id,age\n1.1,30\n1.10,40\n2,50\n"));
  const net = await mw.load(text("user,item\n1.10,x\n2,x\n"), {ways, nodes: {user}});
  expect(net.nodes("user").objects()).toEqual([
    {id: "1.1", age: 30},
    {id: "1.10", age: 40},
    {id: "2", age: 50}
  ]);
});

test("a node file of text fits links that have numbers", async () => {
  const net = await mw.load(text('[{"user": 2, "item": "x"}]', "a.json"), {
    ways,
    nodes: {user: text("id,age\n1,30\n2,40\n")}
  });
  expect(net.nodes("user").array("id")).toEqual([1, 2]);
});

test('where the links have both 1 and "1", they stay apart', () => {
  const links = {user: [1, "1"], item: ["x", "x"]};
  expect(() => mw.network(links, {ways, nodes: {user: [1]}})).toThrow('"1" is not in the node table');
});

const zipped = (files) => zipSync(Object.fromEntries(files.map(([path, rows]) => [path, strToU8(rows)])));

test.each([
  ["files of two dialects", [text("from,to\n1.1,2\n", "a.csv"), text("from\tto\n1.10\t2\n", "b.tsv")]],
  ["a partitioned archive", zipped(["1.1", "1.10"].map((id, i) => [`year=${i}/part-0.csv`, `from,to\n${id},2\n`]))]
])("ways that are chosen after reading keep 1.1 apart from 1.10: %s", async (_, source) => {
  const net = await networkFrom(await readLinks(source, {}), {ways: ["from", "to"]});
  expect(net.nodes("from").array("id")).toEqual(["1.1", "1.10"]);
});
