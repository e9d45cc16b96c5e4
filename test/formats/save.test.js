import {spawnSync} from "node:child_process";
import {linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync} from "node:fs";
import * as aq from "arquero";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {host} from "../../src/formats/host.node.js";
import * as mw from "../../src/index.js";
import {multiway, on, scratch, where, whole} from "../support/helpers.js";
import {has, root, reduced, shared} from "../support/needs.js";

const path = scratch();
const ratings = 'user,zip,item,rating,note\n007,01234,a,4.0,"=1+1, he said"\n8,99,a,NA,\n007,01234,b,1.10,-5\n';
const condition = on(mw.degree(), {user: 2});

const kinds = [
  fc.constantFrom("", "2", "__proto__", "\ufeffx", "\ud800", 'a"\n', "2020-01-01T00:00:00.000Z"),
  fc.constantFrom(2, -1.5, 1e21, 2 ** 60, 5e-324, Infinity),
  fc.constantFrom(3n, 2n ** 60n + 1n, -(2n ** 70n)),
  fc.constantFrom(new Date(0), new Date("2020-01-01")),
  fc.boolean()
];
const kind = fc.constantFrom(...kinds, fc.oneof(...kinds));
const networks = fc.tuple(kind, kind, kind, fc.boolean()).chain(([id, other, value, isShared]) => {
  const column = (arbitrary, length) => fc.array(fc.option(arbitrary), {minLength: length, maxLength: length});
  return fc
    .tuple(fc.nat(6), fc.uniqueArray(id, {selector: (one) => `${typeof one} ${one}`, maxLength: 4}))
    .chain(([length, ids]) =>
      fc
        .tuple(
          column(ids.length ? fc.constantFrom(...ids) : fc.constant(null), length),
          column(other, length),
          column(value, length),
          column(
            fc.double({noNaN: true}).map((w) => w + 0),
            length
          ),
          column(value, ids.length)
        )
        .map(([a, b, note, w, ID]) =>
          mw.network(new aq.ColumnTable({note, z: a, 1: isShared ? a.toReversed() : b, w}, ["note", "z", "1", "w"]), {
            ways: ["z", "1"],
            modes: isShared ? {m: ["z", "1"]} : {},
            nodes: {z: {id: ids, ID}},
            missing: "keep",
            info: {title: "T", list: ["one"]}
          })
        )
    );
});

test.each(["json", "arrow"])("a network returns whole from .%s", async (extension) => {
  await fc.assert(
    fc.asyncProperty(networks, async (net) => {
      await mw.save(net, path(`back.${extension}`));
      expect(whole(await mw.load(path(`back.${extension}`)))).toEqual(whole(net));
    }),
    {seed: 77, numRuns: reduced(300)}
  );
});

test("another Arrow reader sees a plain table of the links", async () => {
  const net = await mw.dataset("marmello77");
  await mw.save(net, path("m.arrow"));
  expect(aq.fromArrow(readFileSync(path("m.arrow"))).objects()).toEqual(net.links.objects());
});

test("a file from a later release is refused, not misread", async () => {
  await mw.save(await mw.dataset("marmello77"), path("m.json"));
  await expect(
    mw.load(path("later.json", readFileSync(path("m.json"), "utf8").replace('"version":1', '"version":2')))
  ).rejects.toThrow("format version 2");
});

test.skipIf(!has("shared", "r"))("R's jsonlite reads a saved network into the author's structure", async () => {
  for (const name of ["Olympics16S.json", "AirEu2013Ext.json"]) {
    await mw.save(await mw.load(shared("data", name)), path(name));
    const script = `files <- lapply(commandArgs(TRUE), jsonlite::fromJSON); files[[2]]$info[c("multiwayCores", "trace")] <- NULL; cat(all.equal(files[[1]], files[[2]]))`;
    expect(spawnSync("Rscript", ["-e", script, shared("data", name), path(name)], {encoding: "utf8"}).stdout).toBe(
      "TRUE"
    );
  }
});

describe("the rows that lie in the core", () => {
  test("keep their columns, order and spelling, with formulas guarded", () => {
    expect(
      multiway(["core", path("ratings.csv", ratings), ...where("user: degree >= 2"), "--out", path("kept.csv")]).status
    ).toBe(0);
    expect(readFileSync(path("kept.csv"), "utf8")).toBe(
      'user,zip,item,rating,note\n007,01234,a,4.0,"\'=1+1, he said"\n007,01234,b,1.10,-5\n'
    );
  });

  test("are found by ID in the user's own table, also when the network was flattened", () => {
    const rows = [
      {user: 1, item: "a", at: new Date(1)},
      {user: null, item: "a"},
      {user: 2, item: "a"},
      {user: 1, item: "b", at: new Date(2)},
      {user: 1, item: "b", at: new Date(3)}
    ];
    const core = mw.core(mw.flatten(mw.network(rows, {ways: ["user", "item"]}), ["user", "item"]), condition);
    expect(core.rows(rows).objects()).toEqual([rows[0], rows[3], rows[4]]);
    expect(core.rows(aq.from(rows).orderby(aq.desc("at"))).objects()).toEqual([rows[4], rows[3], rows[0]]);
    expect(() => core.rows([{user: "1", item: "a"}])).toThrow('has "1" where the network has 1; their types differ');
  });
});

describe("files", () => {
  test("a write that fails leaves the old file and nothing else", async () => {
    mkdirSync(path("folder"));
    function* failing() {
      yield "half";
      throw new Error("no more");
    }
    await expect(host.write(path("folder/a.csv", "old"), failing(), [])).rejects.toThrow("no more");
    expect([readdirSync(path("folder")), readFileSync(path("folder/a.csv"), "utf8")]).toEqual([["a.csv"], "old"]);
  });

  test.skipIf(!has("build")).each([
    ["SIGINT", "", {signal: "SIGINT"}, "old"],
    ["SIGTERM", "", {signal: "SIGTERM"}, "old"],
    ["SIGINT", "process.once('SIGINT', () => process.exit(3))", {status: 3}, "old"],
    ["SIGINT", "process.once('SIGINT', () => (isDone = true))", {status: 0}, "new"]
  ])("%s during a write leaves one whole file: %s", (signal, listen, end, content) => {
    mkdirSync(path("stopped"), {recursive: true});
    const script = `import {host} from "#host";
      let isDone = false;
      ${listen};
      function* pieces() {
        yield "new";
        process.kill(process.pid, "${signal}");
        while (!isDone) yield " ";
      }
      await host.write(process.argv[1], pieces(), []);`;
    const file = path("stopped/a.csv", "old");
    const options = {cwd: root, timeout: 30_000, killSignal: "SIGKILL"};
    expect(spawnSync(process.execPath, ["--input-type=module", "-e", script, file], options)).toMatchObject(end);
    expect([readdirSync(path("stopped")), readFileSync(file, "utf8").trim()]).toEqual([["a.csv"], content]);
  });

  test("an input is not overwritten under any name, unless asked", async () => {
    const input = path("input.csv", ratings);
    symlinkSync(input, path("soft.csv"));
    linkSync(input, path("hard.csv"));
    const core = mw.core(mw.dropIsolated(await mw.load(input, {ways: ["user"]})), condition);
    for (const name of ["input.csv", "soft.csv", "hard.csv"])
      await expect(mw.save(core, path(name))).rejects.toThrow("is the input");
    expect(multiway(["convert", input, path("soft.csv"), "--ways", "user"]).stderr).toContain("is the input");
    expect(readFileSync(input, "utf8")).toBe(ratings);
    await mw.save(core, input, {overwrite: true});
    expect(readFileSync(input, "utf8")).not.toContain("NA");
  });

  test("convert goes through every format and back", () => {
    const steps = ["marmello77", path("a.json"), path("a.arrow"), path("a.tsv")];
    steps.slice(1).forEach((out, i) => expect(multiway(["convert", steps[i], out]).status).toBe(0));
    expect(multiway(["convert", steps[3], "--ways", "an,pl,R"]).stdout).toBe(
      readFileSync(new URL("../../data/marmello77.csv", import.meta.url), "utf8")
    );
    expect(multiway(["convert", "marmello77", path("a.xlsx")]).stderr).toContain("its extension must be one of .json");
  });
});

test("tables from a file do not overwrite it either", async () => {
  const input = path("mine.csv", ratings);
  const table = await mw.loadTable(input);
  const cores = [await mw.load(input, {ways: ["user"]}), mw.network(table, {ways: ["user"]})].map((net) =>
    mw.core(net, condition)
  );
  for (const what of [table.filter((d) => d.item === "a"), cores[0].rows(), cores[1], cores[1].rows(table)])
    await expect(mw.save(what, input)).rejects.toThrow("is the input");
  expect(readFileSync(input, "utf8")).toBe(ratings);
});

test("telephone numbers and lists of numbers are written as they came", () => {
  const input = "u\tphone\ttags\na\t+44 123 456\t1,2\nb\t+33 123 457\t3,10\n";
  expect(multiway(["convert", "-", "--ways", "u"], {input}).stdout).toBe(
    `u,phone,tags\na,'+44 123 456,"1,2"\nb,'+33 123 457,"3,10"\n`
  );
});

test("a core's Pajek file has the weight of its conditions", async () => {
  const net = mw.network({u: ["a", "b"], i: ["x", "x"], stars: [5, 2]}, {ways: ["u", "i"]});
  await mw.save(mw.core(net, [{way: "u", property: mw.weightedDegree("stars"), min: 1}]), path("stars.net"));
  expect((await mw.load(path("stars.net"))).links.array("w")).toEqual([5, 2]);
});
