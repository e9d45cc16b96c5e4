import {constants, type Stats} from "node:fs";
import {access, mkdir, open, readdir, readFile, realpath, rename, stat, writeFile} from "node:fs/promises";
import {availableParallelism, homedir} from "node:os";
import {basename, dirname, join, sep} from "node:path";
import {fileURLToPath} from "node:url";
import {advice} from "../base/advice.js";
import {withDraft} from "./drafts.node.js";
import type {Host, Input} from "./host.js";
import {checkLimit} from "./limits.js";

const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  ENOSPC: "the disk is full"
};

export const host: Host = {
  async open(location) {
    const name = pathOf(location);
    if (!(await stat(name).catch(() => null))?.isDirectory()) return openFile(name);
    const paths = await filesIn(name).catch((error: unknown) => Promise.reject(failure(`cannot read ${name}`, error)));
    return {name, members: paths.map((path) => ({path, open: () => openFile(join(name, path))}))};
  },

  thread: async (script) =>
    availableParallelism() > 1 ? (await import("./thread.node.js")).startThread(await script()) : null,

  async write(location, chunks, guarded) {
    const name = pathOf(location);
    const {path, before} = await checkWritable(name, guarded);
    // A device or a pipe must be written to, not replaced.
    if (before && !before.isFile()) return writeFile(path, chunks);
    const draft = join(dirname(path), `.${basename(path).slice(0, 100)}.${crypto.randomUUID()}.tmp`);
    await withDraft(draft, async () => {
      await writeFile(draft, chunks, {flag: "wx", flush: true, mode: before?.mode});
      await rename(draft, path);
    }).catch((error: unknown) => Promise.reject(failure(`cannot write ${name}`, error)));
  },

  async readLocal(name) {
    if (!process.env.MULTIWAY_DATA) return null;
    const path = join(process.env.MULTIWAY_DATA, name);
    const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ENOENT") throw failure(`cannot read ${path}`, error);
    });
    return bytes ? {bytes, path} : null;
  },

  readCache: (name) => readFile(join(cacheFolder(), name)).catch(() => null),

  async writeCache(name, bytes) {
    await mkdir(cacheFolder(), {recursive: true});
    await host.write(join(cacheFolder(), name), [bytes], []);
  }
};

/** Refuses what `host.write` would refuse, without writing. Gives the file's real `path`, and what is there `before`. */
export async function checkWritable(
  name: string,
  guarded: readonly string[]
): Promise<{path: string; before: Stats | null}> {
  const path = await realpath(name).catch(() => name);
  const before = await stat(path).catch(() => null);
  for (const file of before ? guarded : []) {
    const input = await stat(file).catch(() => null);
    const isWithin = input?.isDirectory() && path.startsWith(join(await realpath(file), sep));
    if (isWithin || (input?.dev === before!.dev && input.ino === before!.ino)) {
      throw new Error(`${name} is the input; choose another name, or use ${advice("overwrite", true)} to replace it`);
    }
  }
  if (before?.isDirectory() || name.endsWith(sep)) throw new Error(`cannot write ${name}: ${REASONS.EISDIR}`);
  if (before && !before.isFile()) return {path, before};
  try {
    await access(dirname(path) + sep, constants.W_OK);
    return {path: join(await realpath(dirname(path)), basename(path)), before};
  } catch (error) {
    throw failure(`cannot write ${name}`, error);
  }
}

async function openFile(name: string): Promise<Input> {
  try {
    const stats = await stat(name);
    const known = stats.isFile() && {size: stats.size, file: await realpath(name)};
    return {name, chunks: (await open(name)).createReadStream({highWaterMark: 1 << 20}), ...known};
  } catch (error) {
    throw failure(`cannot read ${name}`, error);
  }
}

/** The paths of the files below a folder. Links are followed, but no folder is entered twice. */
async function filesIn(root: string): Promise<string[]> {
  const [folders, files, seen] = [[""], [] as string[], new Set<string>()];
  for (const folder of folders) {
    if (seen.size === seen.add(await realpath(join(root, folder))).size) continue;
    for (const entry of await readdir(join(root, folder), {withFileTypes: true})) {
      const path = folder + entry.name;
      const kind = entry.isSymbolicLink() ? await stat(join(root, path)).catch(() => null) : entry;
      if (kind?.isDirectory()) folders.push(`${path}/`);
      // A broken link is listed, so that its rows are not missed in silence.
      else if (!kind || kind.isFile()) files.push(path);
    }
    checkLimit("files", files.length + folders.length);
  }
  return files;
}

function cacheFolder(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "multiway-cores");
}

function pathOf(location: string | URL): string {
  return location instanceof URL || location.startsWith("file://") ? fileURLToPath(location) : location;
}

function failure(action: string, cause: unknown): Error {
  const {code = "", message} = cause as NodeJS.ErrnoException;
  return new Error(`${action}: ${REASONS[code] ?? message}`, {cause});
}
