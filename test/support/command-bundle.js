import {renameSync} from "node:fs";
import {fileURLToPath, pathToFileURL} from "node:url";
import {build} from "esbuild";
import {IN_NODE, ownImports} from "../../scripts/bundle.js";

const main = fileURLToPath(new URL("../../src/cli/main.ts", import.meta.url));

/** As in the build, a library loads when one of its exports is first read. esbuild keeps a module's prototype. */
const lazyLibraries = {
  name: "lazy-libraries",
  setup({onResolve, onLoad}) {
    onResolve({filter: /^(arquero|apache-arrow)$/}, ({path}) => ({path, namespace: "lazy"}));
    onLoad({filter: /./, namespace: "lazy"}, ({path}) => ({
      contents: `let library;
        module.exports = Object.create(new Proxy({}, {get: (_, name) => name === "__esModule" || (library ??= installed("${path}"))[name]}));`
    }));
  }
};

/** Joins the command's source into one script. Run by Node, it is the command. Required, it is a function that runs it afresh. */
export const bundleCommand = (outfile) =>
  build({
    entryPoints: [main],
    outfile,
    bundle: true,
    platform: "node",
    format: "cjs",
    packages: "external",
    supported: {"dynamic-import": false},
    define: {"import.meta.url": JSON.stringify(pathToFileURL(main))},
    banner: {
      js: `function run() { const installed = module.require("node:module").createRequire(${JSON.stringify(main)}), require = installed; (() => {`
    },
    footer: {js: "})(); } module.exports = run; if (require.main === module) run();"},
    plugins: [ownImports(IN_NODE), lazyLibraries],
    logLevel: "error"
  });

// As a program, it writes the file that is named. Two test processes may both ask for it, so it appears whole or not at all.
if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const draft = `${process.argv[2]}.${process.pid}`;
  await bundleCommand(draft);
  renameSync(draft, process.argv[2]);
}
