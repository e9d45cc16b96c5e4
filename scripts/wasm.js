import {createHash} from "node:crypto";
import {existsSync, mkdirSync, readFileSync, renameSync, writeFileSync} from "node:fs";
import {createRequire} from "node:module";
import {fileURLToPath} from "node:url";

const OPTIONS = {
  optimizeLevel: 3,
  converge: true,
  enable: ["simd"],
  runtime: "stub",
  importMemory: true,
  noExportMemory: true,
  noAssert: true
};

const CACHE = fileURLToPath(new URL("../.cache/wasm/", import.meta.url));
const {version} = createRequire(import.meta.url)("assemblyscript/package.json");
const known = new Map();

/** An AssemblyScript file as WebAssembly, in base64. The compiler checks its types, which tsc cannot. */
export async function compiled(file) {
  const source = readFileSync(file, "utf8");
  if (!known.has(source)) known.set(source, cached(source, file));
  return known.get(source);
}

/** The compiler takes seconds to load, so what it made is kept, under a hash of all that went in. */
async function cached(source, file) {
  const path =
    CACHE +
    createHash("sha256")
      .update(JSON.stringify([version, OPTIONS, source]))
      .digest("hex");
  if (!existsSync(path)) {
    mkdirSync(CACHE, {recursive: true});
    writeFileSync(`${path}.${process.pid}`, await compile(source, file));
    renameSync(`${path}.${process.pid}`, path);
  }
  return readFileSync(path, "utf8");
}

async function compile(source, file) {
  const {compileString} = await import("assemblyscript/asc");
  const {binary, error, stderr} = await compileString(source, OPTIONS);
  if (error) throw new Error(`cannot compile ${file}: ${stderr}`, {cause: error});
  return Buffer.from(binary).toString("base64");
}
