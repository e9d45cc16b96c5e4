import {execFileSync} from "node:child_process";
import {rmSync} from "node:fs";
import {join} from "node:path";
import {root, shared} from "./needs.js";
import {once} from "./once.js";

/** Builds the whole site, and gives its folder. */
export async function wholeSite() {
  const folder = join(root, "site");
  await once("site", () => {
    rmSync(folder, {recursive: true, force: true});
    execFileSync("npm", ["run", "site"], {
      cwd: root,
      env: {...process.env, MULTIWAY_DATA: shared("data")},
      stdio: "pipe"
    });
  });
  return folder;
}
