// A network from what a user of the command or of Python has named: some files, or one of the paper's data sets.
import {existsSync} from "node:fs";
import type {WayHints} from "../network/choose-ways.js";
import type {Network} from "../network/network.js";
import {dataset, DATASETS} from "./datasets.js";
import {type LoadOptions, networkFrom, readLinks} from "./load.js";

/**
 * Where nothing gives the ways, they are those that the question has `named`, or else a guess that heeds its other hints.
 * The file "-" is `input`.
 */
export async function loadNamed(
  files: readonly string[],
  options: LoadOptions,
  {input, ...hints}: WayHints & {input?: AsyncIterable<Uint8Array>}
): Promise<Network> {
  const [first] = files;
  const name = existsSync(first) ? undefined : DATASETS.find((known) => known.toLowerCase() === first.toLowerCase());
  if (name && files.length > 1) throw new Error(`${name} is a data set, and cannot be read with other files`);
  const {ways, modes, nodes, labels, zone, dates} = options;
  if (name) return dataset(name, {ways, modes, nodes, labels, zone, dates});
  if (files.indexOf("-") !== files.lastIndexOf("-")) throw new Error("standard input can be read only once");
  const sources = files.map((file) => (file === "-" && input) || file);
  const guessing = {...options, guess: true};
  return networkFrom(await readLinks(sources, guessing, hints.named), guessing, hints);
}
