// Makes the built notebooks work from a folder. There a browser loads no module and fetches no file, so their modules and
// their data are joined into one classic script, of which each page runs its own part.
import {existsSync, readdirSync, readFileSync, rmSync, writeFileSync} from "node:fs";
import {join, resolve} from "node:path";
import {build} from "esbuild";
import {parseHTML} from "linkedom";

const folder = resolve("site/notebooks");
const assets = join(folder, "assets");

/** The data sets that a notebook loads. */
const dataOf = (page) =>
  Array.from(readFileSync(join("notebooks", page), "utf8").matchAll(/"data\/(\w+)\.json"/g), ([, name]) => name);

const noticeOf = (name) =>
  `<p role="alert"><strong>The data set ${name} could not be fetched when this site was built, so this notebook shows its code without the results.</strong></p>`;

/** Lets a page ask for the joined script, and returns the modules that it asked for before. */
function relink(page) {
  const {document} = parseHTML(readFileSync(join(folder, page), "utf8"));
  const modules = [...document.querySelectorAll("script[type=module]")].map((script) => script.getAttribute("src"));
  for (const old of document.querySelectorAll("script[type=module], link[rel=modulepreload]")) old.remove();
  for (const sheet of document.querySelectorAll("link[crossorigin]")) sheet.removeAttribute("crossorigin");
  document.querySelector("nav").insertAdjacentHTML("afterbegin", '<a href="../index.html">← Manual</a>');
  const main = document.querySelector("main");
  const lacking = dataOf(page).find((name) => !existsSync(join(folder, "data", `${name}.json`)));
  // Without its data, every cell of a notebook would show an error of its own.
  if (lacking) main.querySelector("h1").insertAdjacentHTML("afterend", noticeOf(lacking));
  else main.insertAdjacentHTML("afterend", `<script src="notebooks.js" data-page="${page}"></script>`);
  writeFileSync(join(folder, page), String(document));
  return modules;
}

/** A built module as the joined script needs it. */
function adapted(code) {
  // Notebook Kit's built-in libraries come from a CDN, and our notebooks use none of them.
  if (/(from|import)\s*["`]https:/.test(code)) return 'throw new Error("this library needs the network")';
  return code
    .replace(/__vite__mapDeps\(\[[\d,]*\]\)/g, "[]") // There is nothing left to preload.
    .replace(/["`]data\/(\w+\.json)["`]/g, (path, name) =>
      existsSync(join(folder, "data", name)) ? `new File([require("../data/${name}")], "${name}")` : path
    );
}

const starts = readdirSync(folder)
  .filter((name) => name.endsWith(".html"))
  .map((page) => `"${page}": () => [${relink(page).map((module) => `import("${module}")`)}]`);

await build({
  stdin: {contents: `({${starts}})[document.currentScript.dataset.page]();`, resolveDir: folder},
  outfile: join(folder, "notebooks.js"),
  bundle: true,
  minify: true,
  loader: {".json": "text"},
  define: {"import.meta.url": "document.baseURI", "import.meta.resolve": "undefined"},
  plugins: [
    {
      name: "adapt",
      setup: ({onLoad}) => onLoad({filter: /\.js$/}, ({path}) => ({contents: adapted(readFileSync(path, "utf8"))}))
    }
  ]
});

for (const name of readdirSync(assets)) if (name.endsWith(".js")) rmSync(join(assets, name));
rmSync(join(folder, "data"), {recursive: true, force: true});
