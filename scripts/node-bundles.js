// Node takes about a millisecond to load a module, and the library, Plot and d3 have over a thousand. So the built modules
// are joined, and a heavy library loads when one of its exports is first read, by `require`, which is synchronous.
// Whatever is reached only by `import()` stays in a file of its own.
import {chmodSync, readFileSync, rmSync, writeFileSync} from "node:fs";
import {basename, resolve} from "node:path";
import {build} from "esbuild";
import {rollup} from "rollup";
import {noteLibraries} from "./licences.js";

const {imports, peerDependencies} = JSON.parse(readFileSync("package.json", "utf8"));

const ON_DEMAND = ["@observablehq/plot", "d3", "d3-time-format", "linkedom"];
/** The command has a copy of each of these, in one file. */
const COPIED = [...ON_DEMAND, "arquero", "apache-arrow", "commander"];

const copyOf = (name) => `${basename(name)}.cjs`;

/**
 * The library shares the installed Plot with its user, whose charts may hold our marks. `require` refuses a module that an
 * `import()` is still loading, and then the command's copy stands in.
 */
const installed = (name) => `try { return require("${name}"); } catch { return require("../cli/${copyOf(name)}"); }`;
const copied = (name) => `return require("./${copyOf(name)}");`;

/** Joins built modules. `loader` gives the body of a function that loads one of the `lazy` libraries. */
function join(input, lazy, loader, signatures) {
  const plugin = {
    name: "lazy-libraries",
    resolveId(id) {
      if (id in imports) return resolve(imports[id].node);
      if (lazy.includes(id)) return {id: `\0${id}`, syntheticNamedExports: true};
      if (/\/embedded\/.*(script|x3dom)/.test(id)) return {id: `../embedded/${basename(id)}`, external: true};
      return /^(\.|dist\/)/.test(id) ? null : false;
    },
    load: (id) =>
      id.startsWith("\0")
        ? `import {createRequire} from "node:module";
          function load(require) { ${loader(id.slice(1))} }
          let library;
          export default new Proxy({}, {get: (_, name) => (library ??= load(createRequire(import.meta.url)))[name]});`
        : null
  };
  return rollup({input, plugins: [plugin], makeAbsoluteExternalsRelative: false, preserveEntrySignatures: signatures});
}

async function writeLibrary() {
  const entries = {index: "dist/index.js", sql: "dist/sql/index.js", all: "dist/all.js"};
  const bundle = await join(entries, ON_DEMAND, installed, "strict");
  await bundle.write({dir: "dist/node", hoistTransitiveImports: false});
}

async function writeCommand() {
  const bundle = await join("dist/cli/main.js", COPIED, copied, "allow-extension");
  rmSync("dist/cli", {recursive: true});
  await bundle.write({dir: "dist/cli", hoistTransitiveImports: false, plugins: [withLibraries]});
  chmodSync("dist/cli/main.js", 0o755);
  await Promise.all(COPIED.map(writeCopy));
}

/** Puts into each file of the command the libraries that it imports, so that it runs without node_modules. */
const withLibraries = {name: "with-libraries", renderChunk: (code) => standalone(code, "esm")};

async function writeCopy(name) {
  writeFileSync(`dist/cli/${copyOf(name)}`, await standalone(`export * from "${name}";`, "cjs"));
}

async function standalone(contents, format) {
  const ours = {
    name: "ours",
    setup: ({onResolve}) =>
      onResolve({filter: /^\./}, ({importer}) => (importer.includes("node_modules") ? null : {external: true}))
  };
  const {outputFiles, metafile} = await build({
    stdin: {contents, resolveDir: "."},
    format,
    platform: "node",
    mainFields: ["module", "main"],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    // Linkedom tries canvas, and does without.
    external: [...Object.keys(peerDependencies), "canvas"],
    plugins: [ours],
    logLevel: "error"
  });
  noteLibraries(metafile);
  return outputFiles[0].text;
}

/** A Rollup plugin that adds the library for Node in `dist/node`, and replaces the command's modules. */
export const nodeBundles = {
  name: "node-bundles",

  async writeBundle() {
    await writeLibrary();
    await writeCommand();
  }
};
