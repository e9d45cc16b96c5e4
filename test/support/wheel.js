import {execFile} from "node:child_process";
import {readdirSync} from "node:fs";
import {join} from "node:path";
import {promisify} from "node:util";
import {expect} from "vitest";
import {root} from "./needs.js";
import {once} from "./once.js";

/** What a program prints. The test fails with that if its status is not 0. */
export function output(program, args, {env, ...options} = {}) {
  return promisify(execFile)(program, args, {
    ...options,
    env: {...process.env, PYTHONDONTWRITEBYTECODE: "1", ...env}
  }).then(
    ({stdout}) => stdout,
    ({stdout, stderr, message}) => expect.fail(stdout + stderr || message)
  );
}

/** Has a Python's pip install something into a folder, with no index to fall back on. */
export async function pipInstall(python, source, folder) {
  await output(python, [
    "-m",
    "pip",
    "install",
    "--no-index",
    "--no-deps",
    "--no-cache-dir",
    "--no-compile",
    "--target",
    folder,
    source
  ]);
  return folder;
}

/** Makes the wheel of the build that is there, and installs it far from the clone. Returns the folder for PYTHONPATH. */
export async function installWheel(python, path) {
  const wheel = await once("wheel", (folder) =>
    output(process.execPath, ["scripts/wheel.js", folder], {cwd: root, env: {PYTHON: python}})
  );
  return pipInstall(python, join(wheel, ...readdirSync(wheel)), path("site"));
}
