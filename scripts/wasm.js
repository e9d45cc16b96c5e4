import {readFileSync} from "node:fs";

const OPTIONS = {
  optimizeLevel: 3,
  converge: true,
  enable: ["simd"],
  runtime: "stub",
  importMemory: true,
  noExportMemory: true,
  noAssert: true
};

const known = new Map();

/** An AssemblyScript file as WebAssembly, in base64. The compiler checks its types, which tsc cannot. */
export async function compiled(file) {
  const source = readFileSync(file, "utf8");
  if (!known.has(source)) known.set(source, compile(source, file));
  return known.get(source);
}

async function compile(source, file) {
  const {compileString} = await import("assemblyscript/asc");
  const {binary, error, stderr} = await compileString(source, OPTIONS);
  if (error) throw new Error(`cannot compile ${file}: ${stderr}`, {cause: error});
  return Buffer.from(binary).toString("base64");
}
