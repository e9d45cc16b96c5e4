import {execFileSync, spawnSync} from "node:child_process";
import {cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync} from "node:fs";
import {join} from "node:path";
import {buildSync} from "esbuild";
import {beforeAll, describe, expect, test, vi} from "vitest";
import {browse, sizeOn} from "../support/browser.js";
import {scratch, where} from "../support/helpers.js";
import {has, root} from "../support/needs.js";

const path = scratch();
const bin = (name) => join(root, "node_modules/.bin", name);
const run = (cwd, command, ...args) => execFileSync(command, args, {cwd, encoding: "utf8", stdio: "pipe"});
const install = (cwd, ...packages) =>
  run(cwd, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages);

const SCRIPT = `import * as mw from "multiway-cores";
import {sqlCore} from "multiway-cores/sql";
const net = await mw.dataset("marmello77");
const core = mw.core(net, [{way: "an", property: mw.diversity("pl"), min: 3}, {way: "pl", property: mw.weightedDegree("w"), min: 20}]);
const svg = await mw.toSVG(mw.plotMatrix(net, {x: "pl", y: "an", core}));
const page = await mw.toHTML(core, {x: "an", y: "pl", z: "R"});
console.log(core.order.join(), core.values(0).numRows(), svg.slice(0, 4), page.includes("X3DOM"), typeof sqlCore);
`;
const OUTPUT = "5,21 3 <svg true function\n";

const TYPED = `${SCRIPT}
export const own: mw.Property = mw.custom<{w: number}>((star) => star[0].w);
// @ts-expect-error a misspelt option
export const misspelt = () => mw.network([], {way: ["a"]});
// @ts-expect-error a member that is internal
export const hidden = () => net.ends;
`;

let tarball;

// The copy is a repository of the files as they are now. An install from there builds; the tarball takes this build.
beforeAll(() => {
  for (const file of run(root, "git", "ls-files", "--cached", "--others", "--exclude-standard", "-z").split("\0")) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), path(`repo/${file}`));
  }
  const git = (...args) =>
    run(
      path("repo"),
      "git",
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.com",
      "-c",
      "commit.gpgsign=false",
      ...args
    );
  git("init");
  git("add", ".");
  git("commit", "-m", "Copy");
  // Older npm runs `prepare` in spite of --ignore-scripts, and must then leave alone the dist that other suites are reading.
  symlinkSync(join(root, "node_modules"), path("repo/node_modules"));
  cpSync(join(root, "dist"), path("repo/dist"), {recursive: true});
  run(path("repo"), "npm", "pack", "--ignore-scripts", "--pack-destination", path());
  tarball = path(readdirSync(path()).find((name) => name.endsWith(".tgz")));
});

test("publint and are-the-types-wrong are clean", () => {
  expect(spawnSync(bin("publint"), ["run", tarball, "--strict"], {encoding: "utf8"})).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("All good")
  });
  expect(spawnSync(bin("attw"), [tarball, "--profile", "esm-only"], {encoding: "utf8"})).toMatchObject({status: 0});
});

describe.skipIf(!has("registry")).each(["npm pack", "a git URL"])(
  "installed from %s into an empty folder",
  (source) => {
    const folder = path(source);
    beforeAll(() => {
      mkdirSync(folder);
      path(`${source}/package.json`, '{"type": "module"}');
      install(folder, source === "npm pack" ? tarball : `git+file://${path("repo")}`);
    }, 900_000);

    test("the command runs, and no database driver came along", () => {
      const args = [
        "--no",
        "multiway",
        "core",
        "marmello77",
        ...where("an: diversity(pl) >= 3", "pl: weightedDegree(w) >= 20")
      ];
      expect(run(folder, "npx", ...args)).toContain("order (5, 21)");
      expect(spawnSync("npx", [...args, "--engine", "duckdb"], {cwd: folder, encoding: "utf8"}).stderr).toContain(
        "needs the package @duckdb/node-api"
      );
    });

    test("a JavaScript script runs", () =>
      expect(run(folder, process.execPath, path(`${source}/plain.js`, SCRIPT))).toBe(OUTPUT));

    test("a strict TypeScript script compiles and runs", () => {
      const {status, stdout} = spawnSync(
        bin("tsc"),
        [path(`${source}/typed.ts`, TYPED), "--strict", "--module", "nodenext", "--target", "es2022", "--skipLibCheck"],
        {cwd: folder, encoding: "utf8"}
      );
      expect([status, stdout, run(folder, process.execPath, "typed.js")]).toEqual([0, "", OUTPUT]);
    });

    test("a page bundles with no Node shims", () => {
      const {metafile, warnings} = buildSync({
        entryPoints: [path(`${source}/page.js`, SCRIPT)],
        bundle: true,
        format: "esm",
        write: false,
        metafile: true
      });
      expect([warnings, Object.keys(metafile.inputs).filter((file) => /\.node\.|linkedom/.test(file))]).toEqual([
        [],
        []
      ]);
    });
  }
);

describe.skipIf(!has("registry", "browser"))("in Observable Framework", () => {
  const folder = path("framework");
  const block = (language) =>
    readFileSync(join(root, "docs/notebooks.md"), "utf8").match(
      RegExp(`^\`{3}${language} framework\\n([^]*?)^\`{3}$`, "m")
    )[1];
  beforeAll(() => {
    mkdirSync(join(folder, "src"), {recursive: true});
    path("framework/package.json", '{"type": "module"}');
    install(folder, tarball, "@observablehq/framework@1.13.4");
    // Framework asks the network for the versions of the libraries that it offers, unless it has folders for them.
    const client = join(folder, "node_modules/@observablehq/framework/dist/client");
    for (const file of readdirSync(client, {recursive: true}).filter((name) => name.endsWith(".js"))) {
      for (const [, name] of readFileSync(join(client, file), "utf8").matchAll(/"npm:((?:@[\w.-]+\/)?[\w.-]+)/g))
        mkdirSync(join(folder, `src/.observablehq/cache/_npm/${name}@1.0.0`), {recursive: true});
    }
    path(
      "framework/observablehq.config.js",
      `export default {root: "src", globalStylesheets: [], head: '<link rel="icon" href="data:,">'};`
    );
    cpSync(join(root, "node_modules/vega-datasets/data/flights-airport.csv"), join(folder, "flights.csv"));
    path("framework/src/flights.arrow.sh", block("sh"));
    const more = `import {sqlCore} from "multiway-cores/sql";
      display(\`value: \${core?.linkCount}, again: \${core && mw.core(core.network, 0).linkCount}, \${typeof sqlCore}\`);`;
    path("framework/src/index.md", [block("js"), more].map((code) => `\`\`\`js\n${code}\n\`\`\`\n`).join("\n"));
    vi.stubEnv("OBSERVABLE_TELEMETRY_DISABLE", "true");
    run(folder, "npx", "--no", "observable", "build");
  }, 900_000);
  const open = browse(join(folder, "dist"));

  test("the docs' loader and page give a live workbench, with one copy of the library", async () => {
    const page = await open("index.html");
    const size = await sizeOn(page);
    await page.getByText(`value: ${size}, again: ${size}, function`).waitFor();
    await page.getByRole("slider").first().press("PageUp");
    const smaller = await sizeOn(page);
    expect(smaller).toBeLessThan(size);
    await page.getByText(`value: ${smaller},`).waitFor();
    const scripts = readdirSync(join(folder, "dist/_node"), {recursive: true}).map((name) =>
      join(folder, "dist/_node", name)
    );
    expect(scripts.filter((file) => statSync(file).size > 1e5)).toHaveLength(1);
  });
});
