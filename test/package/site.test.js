import {execFileSync} from "node:child_process";
import {existsSync, mkdirSync, readdirSync, readFileSync} from "node:fs";
import {join, relative} from "node:path";
import {fileURLToPath, pathToFileURL} from "node:url";
import {beforeAll, expect, test} from "vitest";
import {scratch} from "../support/helpers.js";
import {root} from "../support/needs.js";
import {wholeSite} from "../support/site.js";

// CI needs the whole site anyway, for test/notebooks/site.test.js. Elsewhere this builds only the manual, which is quick.
let folder = scratch()();
const path = (name = "") => join(folder, name);
const pages = [
  "index.html",
  ...readdirSync(join(root, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name.slice(0, -3)}.html` : []))
];
const read = (file) => readFileSync(file, "utf8");
const inProject = scratch();

beforeAll(async () => {
  if (process.env.CI) return void (folder = await wholeSite());
  const config = "--config=scripts/site/eleventy.config.js";
  execFileSync(join(root, "node_modules/.bin/eleventy"), [config, `--output=${path()}`, "--quiet"], {cwd: root});
});

function leadsSomewhere(target, page) {
  const url = new URL(target, pathToFileURL(path(page)));
  const file = fileURLToPath(url);
  if (file === path("workbench.html")) return true;
  if (file.startsWith(path("notebooks/"))) return existsSync(join(root, relative(folder, file)));
  return existsSync(file) && (!url.hash || read(file).includes(` id="${decodeURIComponent(url.hash.slice(1))}"`));
}

test.each(pages)("the links in %s lead to a file or a heading, and it loads nothing from another host", (page) => {
  const targets = [...read(path(page)).matchAll(/<(\w+) [^>]*?(?:href|src)="(.*?)"/g)]
    .filter(([, tag, target]) => !(tag === "a" ? /^https?:/ : /^data:/).test(target))
    .map(([, , target]) => target);
  expect(targets.filter((target) => /^\w+:/.test(target) || !leadsSomewhere(target, page))).toEqual([]);
});

test("the menu has every page", () => {
  const [menu] = /<nav.*<\/nav>/.exec(read(path("index.html")));
  expect(pages.slice(1).filter((page) => !menu.includes(`"./${page}"`))).toEqual([]);
});

test("every picture is shown", () => {
  const shown = pages.map((page) => read(path(page))).join();
  expect(readdirSync(path("docs/images")).filter((name) => !shown.includes(`images/${name}"`))).toEqual([]);
});

test("a notebook whose data set could not be fetched says so once, and runs no cell", () => {
  for (const name of ["notebooks", "site/notebooks/assets"]) mkdirSync(inProject(name), {recursive: true});
  inProject("notebooks/games.html", read(join(root, "notebooks/games.html")));
  inProject("site/notebooks/games.html", "<html><body><nav></nav><main><h1>Games</h1></main></body></html>");
  execFileSync(process.execPath, [join(root, "scripts/site/notebooks.js")], {cwd: inProject()});
  const page = read(inProject("site/notebooks/games.html"));
  expect([page.match(/Olympics16S could not be fetched/g).length, page.includes("<script")]).toEqual([1, false]);
});
