import {execFileSync, spawnSync} from "node:child_process";
import {cpSync, statSync} from "node:fs";
import {join, relative} from "node:path";
import {fileURLToPath, pathToFileURL} from "node:url";
import {buildSync} from "esbuild";
import {expect, test} from "vitest";
import {bundle} from "../../bench/bundle.js";
import {command, scratch, where} from "../support/helpers.js";
import {root} from "../support/needs.js";

const path = scratch();
const HEAVY =
  /@observablehq|x3dom|hyparquet|linkedom|dist\/formats\/(parquet|arrow\/(read|lz4))|@duckdb|node_modules\/d3(?!-time|-array)|dist\/(plot|display|sql)\/|dist\/scene\/(assets|view|x3d)|dist\/dom\/(document|element)\./;

const bundled = (names) =>
  bundle(`export {${names}} from "multiway-cores";`).flatMap(({modules, isEager}) => (isEager ? modules : []));

test("a bundle of core holds no Plot, X3DOM, Parquet or DOM code", () => {
  expect(bundled("core, network, degree, load").filter((file) => HEAVY.test(file))).toEqual([]);
  expect(bundled("plotLevels").filter((file) => HEAVY.test(file))).not.toEqual([]);
});

test("a bundle of core holds no analysis but the search for thresholds, and nothing of the hosts", () => {
  const others =
    /dist\/(analyses|chance|surprising|timeline)\/|dist\/(search\/(densest|stairs|block)|cores\/decompose)\.js/;
  const stdin = {contents: 'export {core, degree} from "multiway-cores";', resolveDir: root};
  const {text} = buildSync({stdin, bundle: true, format: "esm", write: false}).outputFiles[0];
  expect([text.includes("dist/search/tightest.js"), others.exec(text)?.[0]]).toEqual([true, undefined]);
});

test("a bundle with view3D loads X3DOM only on demand", () => {
  expect(bundled("view3D").filter((file) => /x3dom|scene\/view/.test(file))).toEqual(["dist/scene/view.js"]);
});

/** The files that a run of Node loads, from the project's root. */
function loadedBy(...args) {
  const hooks = path(
    "hooks.mjs",
    'import {writeSync} from "node:fs"; export const load = (url, context, next) => (writeSync(2, url + "\\n"), next(url, context));'
  );
  const register = path(
    "register.mjs",
    `import {createRequire, register} from "node:module"; register(${JSON.stringify(pathToFileURL(hooks))});
    process.on("exit", () => console.error(Object.keys(createRequire(import.meta.url).cache).map((file) => "file://" + file).join("\\n")));`
  );
  const {status, stderr} = spawnSync(process.execPath, ["--import", register, ...args], {cwd: root, encoding: "utf8"});
  expect(status).toBe(0);
  return stderr.split("\n").flatMap((url) => (url.startsWith("file:") ? [relative(root, fileURLToPath(url))] : []));
}

const script = (code) => ["--input-type=module", "-e", `import * as mw from "multiway-cores"; ${code}`];
const node = (...args) => execFileSync(process.execPath, args, {cwd: root, encoding: "utf8"});

test("multiway core loads no library but Commander, and little code", () => {
  const loaded = loadedBy(command, "core", "data/marmello77.csv", ...where("an: degree >= 2"));
  expect(loaded.filter((file) => !/^dist\/cli\/[\w-]+\.js$/.test(file))).toEqual(["dist/cli/commander.cjs"]);
  expect(loaded.length).toBeLessThan(8);
  expect(loaded.reduce((sum, file) => sum + statSync(join(root, file)).size, 0)).toSatisfy(
    (bytes) => bytes > 1e5 && bytes < 5e5
  );
});

// It fails if a module uses Plot or d3 outside a function.
test("Node imports the library in a few files, and nothing for charts", () => {
  const loaded = loadedBy(...script(""));
  expect(loaded.filter((file) => /@observablehq|linkedom|node_modules\/d3|dist\/cli/.test(file))).toEqual([]);
  expect(loaded.filter((file) => file.startsWith("dist/")).length).toSatisfy((count) => count > 0 && count < 8);
});

test.each([
  ["with the user's own Plot", "", "svg true"],
  ["also while Plot is being imported", 'import("@observablehq/plot"); await setImmediate();', "svg"]
])("a chart is drawn at once, %s", (_, before, printed) => {
  const code = `import {setImmediate} from "node:timers/promises";
    const levels = mw.decompose(await mw.dataset("marmello77")); ${before}
    const chart = mw.plotLevels(levels);
    const {Mark} = await import("@observablehq/plot");
    console.log((chart.querySelector("svg") ?? chart).localName, mw.levelsMarks(levels).flat().some((mark) => mark instanceof Mark));`;
  expect(node(...script(code))).toContain(printed);
});

test("a bundler for Node gets the modules, and shakes them", () => {
  const stdin = {contents: 'export {core} from "multiway-cores";', resolveDir: root};
  const {outputFiles} = buildSync({stdin, bundle: true, platform: "node", format: "esm", write: false});
  expect(new Set(outputFiles[0].text.match(/dist\/(cores\/core|node\/|plot\/)/g))).toEqual(
    new Set(["dist/cores/core"])
  );
});

test("the command runs without node_modules", () => {
  for (const part of ["dist/cli", "dist/embedded", "package.json"])
    cpSync(join(root, part), path(`alone/${part}`), {recursive: true});
  const files = ["data/marmello77.csv", ...["csv.gz", "parquet", "arrow", "graphml"].map((end) => path(`m.${end}`))];
  const run = (...args) => node(path("alone/dist/cli/main.js"), ...args);
  files.slice(1).forEach((out, i) => run("convert", files[i], out, "--ways", "an,pl"));
  expect(run("info", files.at(-1))).toContain("72 links");
});
