import {readFileSync} from "node:fs";
import {createRequire} from "node:module";
import {basename} from "node:path";
import {fileURLToPath} from "node:url";
import {gzipSync} from "node:zlib";
import {build} from "esbuild";
import {compiled} from "./wasm.js";
import {noteLibraries} from "./licences.js";

const source = (path) => fileURLToPath(new URL(`../src/${path}`, import.meta.url));
const importsFor = (host) => ({
  "#host": source(`formats/host.${host}.ts`),
  "#dom": source(`dom/document.${host}.ts`),
  "#threads": source(`analyses/chance/threads.${host}.ts`),
  "#live": source(`display/live.${host}.ts`)
});

/** The sources behind the package's `#` imports. */
export const IN_NODE = importsFor("node");
const IN_BROWSERS = importsFor("browser");

/**
 * `file?text` imports a file as a string, and `file.ts?script` as a bundled classic script. `file?gzip` compresses it and
 * `file.as.ts?wasm` compiles it, both to base64.
 */
export const EMBEDDED = /^(.*)\?(text|script|gzip|wasm)$/;

/** X3DOM's npm package lacks its licence, which must go wherever the code goes. The terms are those of our own. */
function licensed(x3dom) {
  const terms = readFileSync(new URL("../LICENSE", import.meta.url), "utf8").replace(
    /Copyright .*/,
    "Copyright (c) 2009-2018 X3DOM"
  );
  return `/*! X3DOM, www.x3dom.org. ${terms}*/\n${x3dom}`;
}

export async function embeddedText(file, kind) {
  if (kind === "script") return bundle({entryPoints: [file]});
  if (kind === "gzip") return gzipSync(readFileSync(file), {level: 9}).toString("base64");
  if (kind === "wasm") return compiled(file);
  const text = readFileSync(file, "utf8");
  return basename(file) === "x3dom.js" ? licensed(text) : text;
}

/** An esbuild plugin for the `#` imports, and for those of files as strings. */
export const ownImports = (sources) => ({
  name: "own-imports",
  setup({onResolve, onLoad}) {
    onResolve({filter: /^#/}, ({path}) => ({path: sources[path]}));
    onResolve({filter: EMBEDDED}, ({path, importer}) => {
      const [, file, kind] = EMBEDDED.exec(path);
      // The suffix keeps two kinds of one file apart.
      return {path: createRequire(importer).resolve(file), suffix: `?${kind}`, namespace: "embedded", pluginData: kind};
    });
    onLoad({filter: /./, namespace: "embedded"}, async ({path, pluginData}) => ({
      contents: await embeddedText(path, pluginData),
      loader: "text"
    }));
  }
});

/** Bundles sources for a browser, with all that they import. */
export async function bundle(options) {
  const {outputFiles, metafile} = await build({
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2023",
    logLevel: "error",
    plugins: [ownImports(IN_BROWSERS)],
    ...options
  });
  noteLibraries(metafile);
  return outputFiles[0].text;
}
