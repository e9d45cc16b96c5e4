import {execFile} from "node:child_process";
import {existsSync, readFileSync} from "node:fs";
import {createRequire} from "node:module";
import {dirname, resolve} from "node:path";
import {promisify} from "node:util";
import {transform} from "esbuild";

const tsconfigRaw = JSON.parse(readFileSync("tsconfig.json", "utf8"));
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

let declared;

/**
 * A Rollup plugin for the sources. esbuild strips their types, while tsc writes the declarations. Checking the types would
 * double the time of each install from a git URL, so that is left to `npm run lint`.
 */
export const typescript = {
  name: "typescript",

  buildStart() {
    declared = promisify(execFile)(process.execPath, [tsc, "--emitDeclarationOnly", "--noCheck"]).then(
      () => null,
      (error) => error.stdout || error.message
    );
  },

  resolveId(id, importer) {
    const source = importer && id.startsWith(".") && resolve(dirname(importer), id.replace(/\.js$/, ".ts"));
    return source && existsSync(source) ? source : null;
  },

  transform: (code, id) =>
    id.endsWith(".ts")
      ? transform(code, {loader: "ts", target: tsconfigRaw.compilerOptions.target, tsconfigRaw, sourcemap: true})
      : null,

  async generateBundle() {
    const failure = await declared;
    if (failure) this.error(failure);
  }
};
