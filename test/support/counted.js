// The library with a counter in every loop of its source. A test can then bound the work of a call without a clock, and
// a loop that would never end throws instead.
import {writeFileSync} from "node:fs";
import {createRequire} from "node:module";
import {join} from "node:path";
import {runInNewContext} from "node:vm";
import {build} from "esbuild";
import {parseAst} from "rollup/parseAst";
import {IN_NODE, ownImports} from "../../scripts/bundle.js";
import {root} from "./needs.js";
import {once} from "./once.js";

const ENTRY = `
export * as mw from "./src/index.js";
export {ANALYSES} from "./src/analyses/all.js";
export {withChance} from "./src/analyses/chance/with-chance.js";
export {withDefaults} from "./src/calls/options.js";`;

/** The library's clock goes by its steps too, so that a search with a time limit always stops at the same place. */
export const STEPS_PER_SECOND = 1e8;

const PRELUDE = `
const $steps = Float64Array.of(0, Infinity);
function $overrun() { throw new RangeError("the work passed its bound"); }
const performance = {now: () => $steps[0] / ${STEPS_PER_SECOND / 1000}};
module.steps = $steps;`;
const STEP = "{if (++$steps[0] > $steps[1]) $overrun();";

/** Stops a call that hangs inside another library, whose loops are not counted. In milliseconds. */
const PATIENCE = 100_000;

/** Nothing here starts a thread or saves a page, so their scripts need not be bundled. */
const withoutScripts = {
  name: "without-scripts",
  setup({onResolve, onLoad}) {
    onResolve({filter: /\?script$/}, ({path}) => ({path, namespace: "no-script"}));
    onLoad({filter: /./, namespace: "no-script"}, () => ({contents: "", loader: "text"}));
  }
};

function withCounters(code) {
  const insertions = [];
  for (const stack = [parseAst(code)]; stack.length > 0;) {
    const node = stack.pop();
    if (/^(For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type))
      insertions.push([node.body.start, STEP], [node.body.end, "}"]);
    for (const child of Object.values(node)) if (typeof child === "object" && child !== null) stack.push(child);
  }
  insertions.sort(([a], [b]) => a - b);
  const pieces = insertions.map(([at, text], i) => code.slice(insertions[i - 1]?.[0] ?? 0, at) + text);
  return pieces.join("") + code.slice(insertions.at(-1)[0]);
}

async function bundleInto(file) {
  const {outputFiles} = await build({
    stdin: {contents: ENTRY, resolveDir: root},
    bundle: true,
    write: false,
    platform: "node",
    format: "cjs",
    packages: "external",
    supported: {"dynamic-import": false},
    plugins: [withoutScripts, ownImports(IN_NODE)],
    logLevel: "error"
  });
  writeFileSync(file, `module.exports = (module, require) => {${PRELUDE}\n${withCounters(outputFiles[0].text)}};`);
}

/** The exports of `ENTRY`, and `bounded`. */
export async function countedLibrary() {
  const file = join(await once("counted", (folder) => bundleInto(join(folder, "library.cjs"))), "library.cjs");
  const require = createRequire(join(root, "package.json"));
  const library = {};
  require(file)(Object.assign(library, {exports: {}}), require);
  const {steps} = library;

  /** Gives `{steps, value}`; or `{steps, refusal}` for one of our own errors; or else `{steps, fault}`. */
  async function bounded(bound, work) {
    steps.set([0, bound]);
    try {
      const value = await runInNewContext("work()", {work}, {timeout: PATIENCE});
      return steps[0] > bound ? {steps: steps[0], fault: "the work passed its bound"} : {steps: steps[0], value};
    } catch (error) {
      return {steps: steps[0], ...(isOwn(error, file) ? {refusal: error.message} : {fault: error?.stack ?? error})};
    } finally {
      steps[1] = Infinity;
    }
  }
  return {...library.exports, bounded};
}

/** Our errors are made in our source as plain ones. The engine's, such as TypeError, are faults even as a cause. */
function isOwn(error, file) {
  const maker = error?.stack?.split("\n").find((line) => /^\s+at /.test(line));
  const isNative = [TypeError, RangeError, SyntaxError, ReferenceError].some((kind) => error instanceof kind);
  return Boolean(maker?.includes(file)) && !isNative && (error.cause === undefined || isOwn(error.cause, file));
}
