import {cpSync, mkdirSync, readFileSync, rmSync, symlinkSync} from "node:fs";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {beforeAll, describe, expect, test, vi} from "vitest";
import {scratch} from "../support/helpers.js";
import {has, python, root} from "../support/needs.js";
import {output, pipInstall} from "../support/wheel.js";

const path = scratch();

const SCRIPT = `import importlib.metadata, pathlib, pandas, multiway_cores as mw
assert pathlib.Path(mw.__file__).with_name("py.typed").exists()
needs = [need for need in importlib.metadata.requires("multiway-cores") if "extra" not in need]
print(needs, mw.core(pandas.DataFrame({"a": [*"xyx"]}), {"a": 2}).rows.index.tolist())`;

/** The installed package and its command must work with nothing but Node.js on the PATH. */
async function expectWorking(site) {
  const printed = await output(python, ["-c", SCRIPT], {cwd: path(), env: {PYTHONPATH: site, PATH: path("bin")}});
  expect(printed).toBe("['pandas>=1.5'] [0, 2]\n");
  // The variable may well name this very script.
  const command = join(site, "bin/multiway");
  const env = {PYTHONPATH: site, PATH: path("bin"), MULTIWAY_COMMAND: command};
  expect(await output(command, ["core", "marmello77", "--min", "2"], {cwd: path(), env})).toMatch(
    /^The core of Marmello77/
  );
}

describe.skipIf(!has("python"))("pip installs the package with its engine", {timeout: 600_000}, () => {
  beforeAll(() => {
    // Or npm would ask the registry again about each of the packages that it has just installed for this clone.
    vi.stubEnv("npm_config_prefer_offline", "true");
    mkdirSync(path("bin"));
    symlinkSync(process.execPath, path("bin/node"));
  });

  test("from the npm package, which it then needs no longer", async () => {
    // Without its scripts, a copy packs the build that is there.
    for (const name of ["python", "dist", "data", "LICENSE"])
      cpSync(join(root, name), path(`a copy/${name}`), {recursive: true});
    const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    path("a copy/package.json", JSON.stringify({...manifest, scripts: {}}));
    const [{filename}] = JSON.parse(
      await output("npm", ["pack", "--json", "--pack-destination", path()], {cwd: path("a copy")})
    );
    await output("tar", ["-xzf", filename], {cwd: path()});
    const site = await pipInstall(python, path("package/python"), path("packed"));
    rmSync(path("package"), {recursive: true});
    await expectWorking(site);
  });

  test.skipIf(!has("registry"))("from a git URL, where it builds the engine", async () =>
    expectWorking(await pipInstall(python, `git+${pathToFileURL(root).href.replace(/\/$/, "")}`, path("cloned")))
  );
});
