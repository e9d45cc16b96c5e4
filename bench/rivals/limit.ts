import {execFileSync} from "node:child_process";
import {existsSync, writeFileSync} from "node:fs";
import {median, scratch} from "../harness.js";
import {tagging} from "../workloads.js";

/** What limit.c finds in `tagging`, and its times in milliseconds. */
export interface Yardstick {
  links: number;
  core: number;
  level: number;
  decompose: number;
}

/** Runs the yardstick in C, which `cc` compiles. Its times are the median of several calls, each the best of three runs. */
export function yardstick(size: number, calls = size > 1e6 ? 1 : 3): Yardstick {
  const [program, file] = [scratch("limit"), scratch(`tagging-${size}`)];
  if (!existsSync(program)) execFileSync("cc", ["-O2", "-o", program, "bench/rivals/limit.c"]);
  if (!existsSync(file)) for (const column of Object.values(tagging(size))) writeFileSync(file, column, {flag: "a"});
  const all = Array.from(
    {length: calls},
    () => JSON.parse(execFileSync(program, [file, String(size)], {encoding: "utf8"})) as Yardstick
  );
  return {...all[0], core: median(all.map(({core}) => core)), decompose: median(all.map(({decompose}) => decompose))};
}
