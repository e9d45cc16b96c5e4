import type {Contents} from "./contents.js";
import script from "./entry.ts?script";
import {packedPage} from "./page.js";

/** The workbench as one page, which works from disk. Its script is large, so this is imported only when one is saved. */
export async function workbenchPage(contents: Contents): Promise<string> {
  const samples = contents.data ? undefined : (await import("../samples.js")).SAMPLES;
  return packedPage(contents.data?.name ?? "multiway-cores", script, {...contents, samples});
}
