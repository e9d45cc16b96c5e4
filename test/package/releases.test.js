// What a release offered is recorded in test/fixtures/releases, from that release's own code. No test writes there.
import {execFileSync} from "node:child_process";
import {existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync} from "node:fs";
import {delimiter, join} from "node:path";
import {Command} from "commander";
import ts from "typescript";
import {beforeAll, describe, expect, test, vi} from "vitest";
import {command, scratch} from "../support/helpers.js";
import {has, python, root} from "../support/needs.js";
import {flagsOf, lostFlags} from "../support/released-flags.js";
import {breaksIn, usesOf} from "../support/released-types.js";

const path = scratch();
const RELEASES = readdirSync(join(root, "test/fixtures/releases"));
const fixture = (release, name) => join(root, "test/fixtures/releases", release, name);
const read = (release, name) => readFileSync(fixture(release, name), "utf8");

/** A file of a release as if it had offered more, to show that the checks can fail. */
const doctored = (name, ...edits) => edits.reduce((text, edit) => text.replace(...edit), read("6271e57", name));

const env = {
  ...process.env,
  PYTHONPATH: join(root, "python"),
  PYTHONDONTWRITEBYTECODE: "1",
  PATH: [path("bin"), process.env.PATH].join(delimiter)
};
const run = (program, ...args) => execFileSync(program, args, {cwd: path(), env, encoding: "utf8", stdio: "pipe"});
const lostInPython = (file) => run(python, join(root, "test/support/released_signatures.py"), file);

let program, flags;

beforeAll(async () => {
  for (const folder of ["node_modules", "bin"]) mkdirSync(path(folder));
  symlinkSync(root, path("node_modules/multiway-cores"));
  for (const name of ["arquero", "apache-arrow", "@observablehq"])
    symlinkSync(join(root, "node_modules", name), path(`node_modules/${name}`));
  writeFileSync(path("bin/multiway"), `#!/bin/sh\nexec "${process.execPath}" "${command}" "$@"\n`, {mode: 0o755});

  const more = doctored(
    "declarations.txt",
    ["function degree(): Property;", "function degree(scale?: number): Property;\nfunction gone(): void;"],
    ["function maxWeight(weight: string)", "function maxWeight(weight: string | number)"],
    ["function toSVG(plot: Element): Promise<string>", "function toSVG(plot: Element): string"],
    ["cut(clusters: number)", "cut(clusters?: number)"],
    ["readonly rounds: number", "readonly rounds: 1 | 2"],
    ["interface Coloring {", "interface Coloring {\n    tint?: string;"]
  );
  const files = RELEASES.flatMap((release) => [
    path(`uses-${release}.mts`, usesOf(read(release, "declarations.txt"))),
    path(`program-${release}.mts`, read(release, "program.mts"))
  ]);
  program = ts.createProgram([...files, path("uses-more.mts", usesOf(more))], {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    strict: true,
    types: []
  });

  const parse = vi.spyOn(Command.prototype, "parseAsync").mockResolvedValue();
  await import("../../src/cli/main.js");
  flags = flagsOf(parse.mock.contexts[0]);
  parse.mockRestore();
});

describe.each(RELEASES)("of the release %s", (release) => {
  test("no declaration is lost or narrowed", () => expect(breaksIn(program, path(`uses-${release}.mts`))).toEqual([]));

  test("no subcommand or flag is", () => expect(lostFlags(JSON.parse(read(release, "flags.json")), flags)).toEqual([]));

  test("a TypeScript program compiles, and prints what it did", () => {
    const source = path(`program-${release}.mts`);
    expect(breaksIn(program, source)).toEqual([]);
    program.emit(program.getSourceFile(source));
    expect(run(process.execPath, `program-${release}.mjs`)).toBe(read(release, "program.mts.txt"));
  });

  test("a shell script prints what it did", () =>
    expect(run("bash", "-e", fixture(release, "program.sh"))).toBe(read(release, "program.sh.txt")));
});

const WITH_PYTHON = RELEASES.filter((release) => existsSync(fixture(release, "signatures.py")));

describe.skipIf(!has("python")).each(WITH_PYTHON)("of the Python package of %s", (release) => {
  test("no signature is lost or narrowed", () => expect(lostInPython(fixture(release, "signatures.py"))).toBe(""));

  test("a program prints what it did", () =>
    expect(run(python, fixture(release, "program.py"))).toBe(read(release, "program.py.txt")));
});

describe("a loss is noticed", () => {
  test("in the declarations", () =>
    expect(breaksIn(program, path("uses-more.mts")).map((fault) => fault.split(":")[0])).toEqual(
      expect.arrayContaining([
        ...["degree", "gone", "maxWeight", "toSVG"],
        ...["Clustering.cut", "SqlCore.rounds", "toX3D(2).color.tint"]
      ])
    ));

  test("in the flags", () => {
    const {core, view} = JSON.parse(read("6271e57", "flags.json"));
    Object.assign(core.flags, {
      "--gone": {},
      "--min": {},
      "--format": {takesValue: true, choices: ["xml"], default: "xml"}
    });
    expect(lostFlags({core, view: {...view, least: 0}, gone: core}, flags).sort()).toEqual([
      "core --format has another default",
      "core --format has fewer choices",
      "core --gone is gone",
      "core --min differs in taking a value",
      "gone is gone",
      "view takes other arguments"
    ]);
  });

  test.skipIf(!has("python"))("in Python", () => {
    const more = doctored(
      "signatures.py",
      ["largest: bool = False", "largest: bool = True, gone: int = 0"],
      ["count: int = 1", "count: int | str = 1"],
      ["def at(self, level: float) -> mw.Core", "def at(self, level: float) -> mw.Block"]
    );
    expect(lostInPython(path("more.py", more)).trim().split("\n")).toEqual([
      "core has another default for largest",
      "core has lost gone",
      "densest has narrowed count",
      "Decomposition.at returns something else"
    ]);
  });
});
