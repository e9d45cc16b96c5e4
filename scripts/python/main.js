// `npm run python` writes the Python package's functions anew from the declarations in src.
import {mkdirSync, writeFileSync} from "node:fs";
import {fileURLToPath} from "node:url";
import {build} from "esbuild";
import {IN_NODE, ownImports} from "../bundle.js";
import {pythonFiles} from "./functions.js";

const inRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

// Node cannot run the source as it is, and the last build may be older than the declarations.
const contents = `export {ANALYSES} from "./analyses/all.js";
export {CHANCE_OPTIONS} from "./chance/options.js";
export {keywordOf, literal} from "./base/spelling.js";`;
mkdirSync(inRoot(".cache"), {recursive: true});
await build({
  stdin: {contents, resolveDir: inRoot("src")},
  outfile: inRoot(".cache/declarations.js"),
  ...{bundle: true, format: "esm", platform: "node", packages: "external", logLevel: "error"},
  plugins: [ownImports(IN_NODE)]
});
const declarations = await import(new URL("../../.cache/declarations.js", import.meta.url));
for (const [path, text] of Object.entries(pythonFiles(declarations))) writeFileSync(inRoot(path), text);
