import {readFileSync} from "node:fs";
import {createRequire} from "node:module";
import {basename} from "node:path";
import {fileURLToPath} from "node:url";
import {gzipSync} from "node:zlib";
import {build} from "esbuild";
import {compiled} from "./wasm.js";
import {noteLibraries} from "./licences.js";

const source = (path) => fileURLToPath(new URL(`../src/${path}`, import.meta.url));
const IN_BROWSERS = {
  "#host": source("formats/host.browser.ts"),
  "#dom": source("dom/document.browser.ts"),
  "#live": source("display/live.browser.ts")
};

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

const forBrowsers = {
  name: "for-browsers",
  setup({onResolve, onLoad}) {
    onResolve({filter: /^#/}, ({path}) => ({path: IN_BROWSERS[path]}));
    onResolve({filter: EMBEDDED}, ({path, importer}) => {
      const [, file, kind] = EMBEDDED.exec(path);
      return {path: createRequire(importer).resolve(file), namespace: "embedded", pluginData: kind};
    });
    onLoad({filter: /./, namespace: "embedded"}, async ({path, pluginData}) => ({
      contents: await embeddedText(path, pluginData),
      loader: "text"
    }));
  }
};

/** Bundles sources for a browser, with all that they import. */
export async function bundle(options) {
  const {outputFiles, metafile} = await build({
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2023",
    logLevel: "error",
    plugins: [forBrowsers],
    ...options
  });
  noteLibraries(metafile);
  return outputFiles[0].text;
}
