// The Code tab's three texts are run exactly as they are shown, each in a new process in which nothing is defined.
import {mkdirSync, readFileSync, rmSync, symlinkSync} from "node:fs";
import {join} from "node:path";
import {gunzipSync} from "node:zlib";
import {beforeAll, describe, expect, test, vi} from "vitest";
import {pack, unpack} from "../../src/base/pack.js";
import * as mw from "../../src/index.js";
import {toPlain} from "../../src/network/plain.js";
import {codeOf, sourceOf} from "../../src/workbench/code.js";
import {Controller} from "../../src/workbench/controller.js";
import {dataOf} from "../../src/workbench/page/contents.js";
import {queryOf, withWay} from "../../src/workbench/settings.js";
import {chanceView} from "../../src/workbench/views/chance.js";
import {timelineView} from "../../src/workbench/views/timeline.js";
import {searchQuery} from "../../src/workbench/views/view.js";
import {rowsName} from "../../src/workbench/words.js";
import {command, multiway, scratch} from "../support/helpers.js";
import {has, python, root} from "../support/needs.js";
import {output} from "../support/wheel.js";

const path = scratch();
const HEADER = "row,user,item,shop,day,damage";
// Two groups that mostly keep to themselves, over three years. "None" is text, which pandas would take for missing.
const ROWS = Array.from({length: 240}, (_, n) => {
  const [group, stray] = [n % 2, Number(n % 17 === 0)];
  const [user, item] = [`u${group}${(n * n + (n >> 3)) % 7}`, `0${group ^ stray}${(n >> 1) % 5}`];
  return [
    n,
    user,
    item,
    n % 9 ? `s${n % 4}` : "",
    `${2021 + (n % 3)}-0${1 + (n % 7)}-15`,
    n % 5 ? "None" : "Some"
  ].join();
});
const TABLE = [HEADER, ...ROWS].join("\n");
const USERS = `id,name\n${[0, 1, 2, 3, 4, 5, 6].map((i) => `u0${i},Ann ${i}\nu1${i},Bo ${i}`).join("\n")}`;
const WAYS = ["--ways", "user,item"];

async function settled(controller) {
  await vi.waitUntil(() => controller.error || (controller.state && controller.isSettled), {
    timeout: 60_000,
    interval: 5
  });
  expect(controller.error).toBeNull();
  return controller;
}

function opened(data, preset) {
  const controller = new Controller(null, () => undefined);
  controller.open(data, preset);
  return settled(controller);
}

function dropped(name, text, reading, preset) {
  path(name, text);
  return opened({name, file: new File([text], name), reading}, {ways: ["user", "item"], ...preset});
}

const pageIn = (html) =>
  unpack(
    new Uint8Array(gunzipSync(Buffer.from(/id=(?:"|&quot;)data\W.*?(?:>|&gt;)([\w+/=]*)/.exec(html)[1], "base64")))
  );

function explored(words, input) {
  const {status, stdout, stderr} = multiway(["explore", ...words, "--out", "-"], {cwd: path(), input});
  expect(status, stderr).toBe(0);
  const {data, preset} = pageIn(stdout);
  return opened(dataOf(data), preset);
}

const inPython = (code) =>
  output(python, ["-c", code], {cwd: path(), maxBuffer: 1e8, env: {PYTHONPATH: join(root, "python")}});

async function exploredInPython(table) {
  const call = `mw.explore(${table}, ways=["user", "item"], filter="damage = None", columns=["row", "shop", "day"])`;
  const html = await inPython(`import multiway_cores as mw, pandas as pd\nprint(${call}._answer.get("html"))`);
  const {data, preset} = pageIn(html);
  return opened(data, preset);
}

async function withoutWay(opening, way) {
  const controller = await opening;
  controller.change("ways", (settings) => withWay(settings, controller.state.table, way, false));
  return settled(controller);
}

/** Each way of opening a table, with the first file that its code must name. */
const OPENINGS = {
  "a file that is read with options": [
    "it's odd.txt",
    () => {
      const text = `title\n${TABLE.replaceAll(",", "~")}`;
      return dropped("it's odd.txt", text, {skip: 1, delimiter: "~"}, {filters: ["damage = None"]});
    }
  ],
  "an earlier download, with names": [
    "core.csv",
    () =>
      dropped("core.csv", TABLE, {}, {nodes: {user: new File([USERS], "users.csv")}, isDistinct: true, weight: "row"})
  ],
  "a page of a file, with bins": ["in/a.csv", () => explored(["in/a.csv", "--ways", "user,day", "--bin", "DAY: year"])],
  "a page with a lift within strata": [
    "all.csv",
    () =>
      explored(["all.csv", ...WAYS, "--lift", "all within damage", "--where", "user: degree >= 12 only(lift >= 1.5)"])
  ],
  "a page of a data set": ["marmello77", () => withoutWay(explored(["marmello77"]), "R")],
  "a page of two files, names and a filter": [
    "in/a.csv",
    () => explored(["in/a.csv", "in/b.csv", ...WAYS, "--nodes", "user=users.csv", "--filter", "day >= 2022-01-01"])
  ],
  "a page that lacks the rows without a way that is then dropped": [
    "a-table.arrow",
    () => withoutWay(explored(["in/a.csv", "--ways", "user,item,shop", "--nodes", "user=users.csv"]), "shop")
  ],
  "a page of standard input": ["Network-table.arrow", () => explored(["-", ...WAYS], TABLE)],
  "a network": [
    "all-table.arrow",
    async () => {
      const net = await mw.load(path("all.csv"), {ways: ["user", "item"], nodes: {user: path("users.csv")}});
      return opened({name: "all.csv", packed: pack(toPlain(mw.filterLinks(net, "row > 9")))});
    }
  ],
  "a path in Python": ["all.csv", () => exploredInPython('"all.csv"')],
  "a frame in Python": [
    "Data-frame-table.arrow",
    () => exploredInPython('pd.read_csv("all.csv", keep_default_na=False, na_values="")')
  ]
};

describe.skipIf(!has("build", "python"))("the copied code", () => {
  beforeAll(() => {
    for (const folder of ["in", "node_modules"]) mkdirSync(path(folder));
    symlinkSync(root, path("node_modules/multiway-cores"));
    path("all.csv", TABLE);
    path("users.csv", USERS);
    path("in/a.csv", [HEADER, ...ROWS.slice(0, 150)].join("\n"));
    path("in/b.csv", [HEADER, ...ROWS.slice(150)].join("\n"));
  });

  /** Gives what each of the three prints, just after it has run. */
  async function* run(state, call) {
    const code = codeOf(state, call);
    yield await output(process.execPath, [path("copied.mjs", code.js)], {cwd: path()});
    const definition = `multiway() { "${process.execPath}" "${command}" "$@"; }`;
    yield await output("sh", ["-ec", `${definition}\n${code.command}`], {cwd: path()});
    yield await inPython(code.python);
  }

  async function expectRows({state, cores}) {
    const {blob} = await cores.call(state.data, "rows", [queryOf(state.settings), "csv"]);
    const [rows, out] = [await blob.text(), path(rowsName(state.data, state.settings, state.answer.linkCount, "csv"))];
    expect(state.answer.linkCount).toSatisfy((links) => links > 0 && links < state.network.linkCount);
    for await (const printed of run(state)) {
      expect(printed).toMatch(new RegExp(`\\b${state.answer.linkCount} (of \\d+ )?links`));
      // pandas spells a whole lift 2.0.
      expect(readFileSync(out, "utf8").replace(/\.0$/gm, "")).toBe(rows);
      rmSync(out);
    }
  }

  test.each(Object.entries(OPENINGS))("for %s saves the rows of the download", async (_, [file, open]) => {
    const controller = await open();
    const {state, cores} = controller;
    const {files, isCopy} = sourceOf(state);
    expect(files[0]).toBe(file);
    if (isCopy) path(file, Buffer.from(await (await cores.call(state.data, "wholeTable", [])).arrayBuffer()));
    await expectRows(controller);
  });

  test("for frames that variables hold, Python needs no file", async () => {
    const start = `import multiway_cores as mw, pandas as pd
sales, users = pd.read_csv("all.csv", keep_default_na=False, na_values=""), pd.read_csv("users.csv")`;
    const call = 'mw.explore(sales, ways=["user", "item"], nodes={"user": users}, filter="damage = None")';
    const {data, preset} = pageIn(await inPython(`${start}\nprint(${call}._answer.get("html"))`));
    const {state} = await opened(data, preset);
    const code = codeOf(state).python;
    expect(code).toMatch(/mw\.core\(sales, [^]*nodes=\{"user": users\}[^]*\nfound\.rows$/);
    expect(await inPython(`${start}\n${code}`)).toMatch(new RegExp(`\\b${state.answer.linkCount} (of \\d+ )?links`));
  });

  test.each([
    ["surprising", {unit: 0.1}],
    ["surprising", {unit: 0.1, strata: ["damage"], ordered: ["item"]}],
    ["densest", {}]
  ])("for a block of %s saves its rows", async (name, more) => {
    const controller = await dropped("all.csv", TABLE, {});
    const {state, cores} = controller;
    const {model} = await cores.call(state.packed, "analyse", [searchQuery(state), name, {count: 2, ...more}]);
    const blocks = model.blocks.map(({block}) => block);
    controller.change("conditions", (settings) => ({...settings, blocks}));
    expect(blocks).toHaveLength(2);
    await expectRows(await settled(controller));
  });

  test("for a hotspot saves its rows, and repeats its test", async () => {
    const controller = await dropped("all.csv", TABLE, {});
    const {ways} = await controller.cores.call(controller.state.data, "explanation", ["user"]);
    expect(ways).toEqual(["item", "shop", "day", "damage"]);
    controller.change("ways", (own) => ({...own, shape: {...own.shape, ways, missing: "keep"}}));
    const {state, cores} = await settled(controller);
    const options = {outcome: "user >= u1", strata: ["damage"]};
    const {model} = await cores.call(state.packed, "analyse", [searchQuery(state), "hotspots", options]);
    controller.change("conditions", (own) => ({...own, blocks: [model.hotspots[0].block]}));
    await expectRows(await settled(controller));
    const chance = {runs: 3, strata: ["day"]};
    const {summary} = await cores.call(state.packed, "chance", [searchQuery(controller.state), "hotspots", {}, chance]);
    for await (const printed of run(controller.state, {...chanceView(controller).call(controller.state), chance}))
      expect(printed.replace(/\s+/g, " ")).toContain(summary[0]);
  });

  test.each([
    ["shuffles", chanceView, (net) => mw.chance(mw.tightest(net))],
    ["timeline", timelineView, (net) => mw.timeline(net, undefined, {time: "day", interval: "month"})]
  ])("for the %s prints its figures", async (_, view, expected) => {
    const controller = await dropped("all.csv", TABLE, {}, {filters: ["damage = None"]});
    const net = mw.filterLinks(await mw.load(path("all.csv"), {ways: ["user", "item"]}), "damage = None");
    const lines = String(expected(net)).split("\n").slice(0, 2).join("\n");
    for await (const printed of run(controller.state, view(controller).call(controller.state)))
      expect(printed).toContain(lines);
  });
});

test("a page names no folder above its files", async () => {
  mkdirSync(path("far/away"), {recursive: true});
  const files = [path("far/away/a.csv", TABLE), path("far/b.csv", TABLE)];
  const {stdout} = multiway(["explore", ...files, ...WAYS, "--out", "-"]);
  expect(pageIn(stdout).data.source.files).toEqual(["away/a.csv", "b.csv"]);
});
