import {execFile} from "node:child_process";
import {join} from "node:path";
import {promisify} from "node:util";
import {describe, expect, test, vi} from "vitest";
import * as mw from "../../src/index.js";
import {Engine} from "../../src/workbench/engine/engine.js";
import {multiway, scratch, text} from "../support/helpers.js";
import {has, python, root} from "../support/needs.js";

const path = scratch();
const csv = (header, rows) => [header, ...rows.map(String), ""].join("\n");
/** A triangle with a tail. Its 2-core has 3 links as a graph, and none as two node sets. */
const EDGES = [
  [0, 1],
  [1, 2],
  [2, 0],
  [2, 3]
];
const NAMES = ["ann", "bo", "cy", "di"];
const numbered = (rows) => rows.map((row, i) => [i, ...row]);

/** A table, its ways, the ways of its mode, and the links of its 2-core. */
const TABLES = [
  [csv("source,target", EDGES), ["source", "target"], ["source", "target"], 3],
  [
    csv(
      "who,whom",
      EDGES.map((edge) => edge.map((end) => NAMES[end]))
    ),
    ["who", "whom"],
    ["who", "whom"],
    3
  ],
  [csv(",0,1", numbered([...EDGES, [0, 2], [1, 1]])), ["0", "1"], undefined, 4],
  [
    csv(
      "t,i,j",
      EDGES.map((edge, i) => [20 * (i >> 1), ...edge])
    ),
    ["i", "j"],
    ["i", "j"],
    3
  ]
];
const expected = TABLES.map(([, ways, pair, links]) => ({ways, modes: pair ? {node: pair} : {}, links}));
const files = () => TABLES.map(([content], i) => path(`${i}.csv`, content));
const guessed = (file) => mw.load(file, {guess: true});
const outcome = (net) => ({ways: net.ways, modes: net.modes, links: mw.core(net, 2).linkCount});

describe("one table gives one guess", () => {
  test("in load", async () =>
    expect((await Promise.all(files().map((file) => guessed(file)))).map(outcome)).toEqual(expected));

  test("in the workbench, which reads the file once", async () => {
    const streams = vi.spyOn(Blob.prototype, "stream");
    for (const [i, [content]] of TABLES.entries()) {
      const engine = new Engine({name: "links.csv", file: text(content), reading: {}});
      const {ways, modes} = await engine.table();
      const conditions = (modes.node ? ["node"] : ways).map((way) => `${way}: degree >= 2`);
      const shape = {ways, modes, bins: [], labels: {}, nodes: {}, filters: [], isDistinct: false};
      const {linkCount} = await engine.answer({shape, conditions, weight: null, blocks: []});
      expect({ways, modes, links: linkCount}).toEqual(expected[i]);
      await engine.network({...shape, ways: ways.slice(1), modes: {}});
    }
    expect(streams).toHaveBeenCalledTimes(TABLES.length);
    vi.restoreAllMocks();
  });

  test("in the command, whatever the subcommand", {timeout: 120_000}, () => {
    const json = (...words) => JSON.parse(multiway([...words, "--format", "json"]).stdout);
    const found = files().map((file) => {
      const {ways, modes} = json("info", file);
      const own = ways.map(({way}) => way).filter((way) => !(way in modes));
      return {ways: own, modes, links: json("core", file, "--min", "2").links};
    });
    expect(found).toEqual(expected);
  });

  test.skipIf(!has("python"))("in Python", {timeout: 120_000}, async () => {
    const script = `
import json, sys, pandas as pd, multiway_cores as mw
cores = [mw.core(pd.read_csv(file), 2) for file in sys.argv[1:]]
def outcome(core):
    sets = core._answer.data["sets"]
    modes = {own["name"]: own["ways"] for own in sets if len(own["ways"]) > 1}
    return dict(ways=[way for own in sets for way in own["ways"]], modes=modes, links=len(core.rows))
print(json.dumps(list(map(outcome, cores))))`;
    const {stdout} = await promisify(execFile)(python, ["-B", "-c", script, ...files()], {cwd: join(root, "python")});
    expect(JSON.parse(stdout)).toEqual(expected);
  });
});

test.each([
  ["u,v", true],
  ["sender,recipient", true],
  ["target,source", true],
  ["gene1,gene2", true],
  ["user,item", false],
  ["u,i", false],
  ["V1,V2", false],
  ["_c0,_c1", false]
])("numbers under %s are the same nodes: %s", async (header, isMode) =>
  expect("node" in (await guessed(text(csv(header, EDGES)))).modes).toBe(isMode)
);

test("i and j are not the same nodes beside a k, and are the ways beside their classes", async () => {
  const rows = Array.from({length: 40}, (_, n) => [n % 5, (3 * n) % 7]);
  const tensor = await guessed(
    text(
      csv(
        "i,j,k",
        rows.map((row, n) => [...row, n % 3])
      )
    )
  );
  const contacts = await guessed(
    text(
      csv(
        "t,i,j,Ci,Cj",
        rows.map(([i, j], n) => [n >> 1, i, j, "AB"[i % 2], "AB"[j % 2]])
      )
    )
  );
  expect([tensor.modes, contacts.ways, contacts.modes]).toEqual([{}, ["i", "j"], {node: ["i", "j"]}]);
});

test("guessed ways lose no ID to a number", async () => {
  const ids = async (content, way) => (await guessed(text(content))).nodes(way).array("id");
  expect(await ids("from,to\n1,2\n2,x\n", "node")).toEqual(["1", "2", "x"]);
  expect(await ids("version,os\n1.1,a\n1.10,a\n,b\n", "version")).toEqual(["1.1", "1.10"]);
});

test("the workbench's IDs are those of a file that is read for its ways", async () => {
  const file = text("a,b\n1,1.10\n2,1.1\n,NA\n3,\n1,NA\n");
  const shape = {ways: ["a", "b"], modes: {}, bins: [], labels: {}, nodes: {}, filters: [], isDistinct: false};
  const {blob} = await new Engine({name: file.name, file, reading: {}}).rows(
    {shape, conditions: ["a: degree >= 0"], weight: null, blocks: []},
    "jsonl"
  );
  const rows = (await blob.text())
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(rows).toEqual((await mw.load(file, {ways: shape.ways})).links.objects());
});

test("given ways stay apart, with a notice unless the modes are given too", async () => {
  const load = (options) => mw.load(text(TABLES[0][0]), {ways: ["source", "target"], ...options});
  expect(await load()).toMatchObject({
    modes: {},
    warnings: [expect.stringContaining('join them with modes: {node: ["source", "target"]}')]
  });
  expect((await load({modes: {}})).warnings).toEqual([]);
});

test("zeros are told of in a weight, but not in a measure or a signed column", async () => {
  const warnings = async (name, last) =>
    (await mw.load(text(`a,b,${name}\nx,p,0\nx,q,${last}\n`), {ways: ["a", "b"]})).warnings;
  expect(await warnings("count", 2)).toEqual([expect.stringContaining('filterLinks(net, "count > 0")')]);
  expect([await warnings("stops", 2), await warnings("weight", -1)]).toEqual([[], []]);
});

test("the library guesses only when it is asked to", () =>
  expect(mw.load(text(TABLES[0][0]))).rejects.toThrow("does not say which columns are ways"));
