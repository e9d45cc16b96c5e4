// Notes in dist which sources it was built from. npm runs `prepare` twice for each install from a git URL, and again for
// each `npm pack`; by this note, only the first of them builds.
import {createHash} from "node:crypto";
import {existsSync, readdirSync, readFileSync, statSync, writeFileSync} from "node:fs";
import {join} from "node:path";

const NOTE = "dist/.sources";
const FOLDERS = ["src", "scripts", "data"];
const FILES = ["package.json", "package-lock.json", "rollup.config.js", "tsconfig.json", "LICENSE"];

function digest() {
  const inFolders = FOLDERS.flatMap((folder) =>
    readdirSync(folder, {recursive: true}).map((name) => join(folder, name))
  );
  const hash = createHash("sha256");
  for (const file of [...FILES, ...inFolders.sort()]) {
    if (statSync(file, {throwIfNoEntry: false})?.isFile()) hash.update(`${file}\0`).update(readFileSync(file));
  }
  return hash.digest("hex");
}

export const isBuilt = () => [NOTE, "dist/cli/main.js"].every(existsSync) && readFileSync(NOTE, "utf8") === digest();

let started;

/** A Rollup plugin that writes the note once all the others have succeeded. */
export const sources = {
  name: "sources",
  buildStart: () => void (started = digest()),
  closeBundle: {order: "post", sequential: true, handler: (error) => error || writeFileSync(NOTE, started)}
};
