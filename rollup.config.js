import {readFileSync, rmSync} from "node:fs";
import {isAbsolute} from "node:path";
import {browserFiles} from "./scripts/browser-files.js";
import {embed} from "./scripts/embed.js";
import {licences} from "./scripts/licences.js";
import {nodeBundles} from "./scripts/node-bundles.js";
import {sources} from "./scripts/sources.js";
import {typescript} from "./scripts/typescript.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const conditional = Object.values(manifest.imports).flatMap(Object.values);
const entries = [
  ...conditional,
  manifest.bin.multiway,
  ...[".", "./sql"].map((path) => manifest.exports[path].default)
];

export default {
  input: entries.map((file) => file.replace(/^(\.\/)?dist/, "src").replace(/\.js$/, ".ts")),
  external: (id) => !id.startsWith(".") && !isAbsolute(id) && !id.startsWith("src/") && !id.includes("?"),
  // Or a module that is imported only for its types would leave bare imports behind, of which bundlers warn.
  treeshake: {moduleSideEffects: false},
  // One output module for each source module, so that bundlers take only what they use.
  output: {
    dir: "dist",
    preserveModules: true,
    preserveModulesRoot: "src",
    sourcemap: true,
    hoistTransitiveImports: false
  },
  plugins: [
    {name: "clean", buildStart: () => rmSync("dist", {recursive: true, force: true})},
    embed,
    browserFiles,
    nodeBundles,
    licences,
    typescript,
    sources
  ]
};
