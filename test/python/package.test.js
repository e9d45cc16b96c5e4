import {copyFileSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync} from "node:fs";
import {delimiter, join} from "node:path";
import {beforeAll, describe, expect, test} from "vitest";
import {scratch} from "../support/helpers.js";
import {conda, has, oldestPython, python, root} from "../support/needs.js";
import {installWheel, output} from "../support/wheel.js";

const path = scratch();
const folder = join(root, "python");

describe.skipIf(!has("python"))("the Python package", {timeout: 600_000}, () => {
  let site;
  beforeAll(async () => void (site = await installWheel(python, path)));
  const pytest = (own, ...args) =>
    output(own, ["-m", "pytest", "-q", "-p", "no:cacheprovider", ...args], {cwd: path(), env: {PYTHONPATH: site}});

  test("flake8 finds nothing in any Python of the repository", async () =>
    expect(await output(python, ["-m", "flake8"], {cwd: root})).toBe(""));

  test("mypy --strict finds nothing in its source", async () =>
    expect(await output(python, ["-m", "mypy", "--cache-dir", path("mypy")], {cwd: folder})).toMatch(/^Success/));

  test("its wheel passes the tests with the oldest libraries that it claims, or else with pandas alone", async () => {
    const lacking = has("conda") ? ["widget"] : ["widget", "other_frames", "dtypes"];
    const others = lacking.map((name) => `--ignore=${folder}/tests/test_${name}.py`);
    expect(await pytest(has("conda") ? oldestPython : python, `${folder}/tests`, ...others)).toMatch(/^\d+ passed in/m);
  });

  test.skipIf(!has("conda"))("and with the newest pandas, Polars, pyarrow and anywidget", async () =>
    expect(await pytest(conda("python"), `${folder}/tests`)).toMatch(/^\d+ passed in/m)
  );

  test.skipIf(!has("conda"))("the example notebook ends in a finding and a figure", async () => {
    mkdirSync(path("notebooks"));
    symlinkSync(join(root, "node_modules"), path("node_modules"));
    copyFileSync(join(root, "notebooks/finding-python.ipynb"), path("notebooks/finding.ipynb"));
    const words = ["-m", "nbconvert", "--execute", "--to", "html", "--stdout", "notebooks/finding.ipynb"];
    const env = {PYTHONPATH: site, HOME: path(), PATH: [conda(""), process.env.PATH].join(delimiter)};
    expect(await output(conda("python"), words, {cwd: path(), env, maxBuffer: 1e8})).toMatch(/MILITARY[^]*p = 0\.05/);
    expect(readFileSync(path("notebooks/blocks.svg"), "utf8")).toContain("<svg");
  });

  test.skipIf(!has("conda"))("with no Node.js, it gives the same answers on the oldest and newest Deno", async () => {
    const code = `import sys; sys.path.append(${JSON.stringify(join(folder, "tests"))})
import frames, multiway_cores as mw
frame, ways = frames.ratings(), ["user", "item"]
found = mw.tightest(frame, ways=ways)
print(found, found.plot().svg, mw.decompose(frame, ways=ways).levels, len(mw.explore(frame, ways=ways).core.rows))
print(mw.chance(found, runs=4, threads=2).samples, mw.surprising(frame, ways=ways))
print(mw._child._child.command[0])`;
    const on = async (name, program) => {
      const bin = mkdtempSync(path(name));
      symlinkSync(program, join(bin, name));
      const env = {PATH: bin, PYTHONPATH: site, DENO_DIR: path("cache"), DENO_NO_UPDATE_CHECK: "1"};
      return (await output(conda("python"), ["-c", code], {cwd: path(), env})).split(join(bin, name));
    };
    const onNode = await on("node", process.execPath);
    expect(onNode).toEqual([expect.stringMatching(/tightest core[^]*<svg/), "\n"]);
    for (const deno of [conda("deno"), join(oldestPython, "../deno")]) expect(await on("deno", deno)).toEqual(onNode);
  });
});
