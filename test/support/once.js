import {existsSync, mkdirSync, readFileSync, renameSync, writeFileSync} from "node:fs";
import {setTimeout} from "node:timers/promises";
import {ofRun} from "./needs.js";

/** Does some work once for all the processes of this run. The others wait for it, and fail if it does. */
export async function once(name, work) {
  const [folder, outcome] = [ofRun(name), ofRun(`${name}.outcome`)];
  // Only the process that makes the folder is told its path.
  if (mkdirSync(folder, {recursive: true})) {
    const failure = await Promise.resolve(folder)
      .then(work)
      .then(
        () => "",
        (error) => String(error)
      );
    writeFileSync(`${outcome}.draft`, failure);
    renameSync(`${outcome}.draft`, outcome);
  }
  while (!existsSync(outcome)) await setTimeout(100);
  if (readFileSync(outcome, "utf8")) throw new Error(readFileSync(outcome, "utf8"));
  return folder;
}
