// How a page that the command or Python saves will name the user's files in its Code tab.
import {existsSync, statSync} from "node:fs";
import {dirname, isAbsolute, relative, resolve, sep} from "node:path";
import {withoutSecrets} from "../base/text.js";
import {DATASETS} from "../formats/datasets.js";
import type {Network} from "../network/network.js";
import type {Source} from "./query.js";

/**
 * The source of `net`, which was read from what the user named. There is none if that cannot be read again, as a pipe
 * cannot, or only by a URL with a secret in it. `isAsTyped` keeps whole paths, for a notebook, whose cell shows them anyway.
 */
export function namedSource(
  net: Network,
  {files, nodes = {}, labels, reading}: Pick<Source, "files" | "nodes" | "labels" | "reading">,
  isAsTyped = false
): Source | undefined {
  const dataset = existsSync(files[0])
    ? undefined
    : DATASETS.find((own) => own.toLowerCase() === files[0].toLowerCase());
  const named = [...(dataset ? [] : files), ...Object.values(nodes)];
  if (!named.every(canReadAgain)) return undefined;
  const folder = folderOf(named.filter((name) => !isUrl(name)));
  const shown = (name: string): string =>
    isAsTyped || isUrl(name) ? name : relative(folder, name).replaceAll(sep, "/") || ".";
  return {
    ...(dataset ? {files: [dataset], isDataset: true} : {files: files.map(shown), reading}),
    nodes: Object.fromEntries(Object.entries(nodes).map(([way, name]) => [way, shown(name)])),
    labels,
    ...(net.provenance.dropped && {neededWays: net.ways})
  };
}

const isUrl = (name: string): boolean => /^https?:/i.test(name);

export function canReadAgain(name: string): boolean {
  if (isUrl(name)) return withoutSecrets(name) === name;
  const status = name === "-" || name.startsWith("/dev/") ? undefined : statSync(name, {throwIfNoEntry: false});
  return Boolean(status?.isFile() || status?.isDirectory());
}

/** The working folder if it holds all these paths, or else the nearest that does. A page may be sent on, so it names no folder above that. */
function folderOf(paths: readonly string[]): string {
  const holdsAll = (folder: string): boolean =>
    paths.map((path) => relative(folder, path)).every((own) => own.split(sep)[0] !== ".." && !isAbsolute(own));
  let folder = holdsAll(process.cwd()) ? process.cwd() : dirname(resolve(paths[0]));
  while (!holdsAll(folder) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}
