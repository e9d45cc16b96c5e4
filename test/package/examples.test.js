import {deepStrictEqual} from "node:assert";
import {readFileSync} from "node:fs";
import {dirname, join} from "node:path";
import * as Plot from "@observablehq/plot";
import ts from "typescript";
import {afterAll, beforeAll, expect, test, vi} from "vitest";
import {defaultDocument} from "../../src/dom/document.node.js";
import * as mw from "../../src/index.js";
import * as sql from "../../src/sql/index.js";
import {scratch} from "../support/helpers.js";
import {has, root, shared} from "../support/needs.js";

const parse = (file) => ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true);

/** Each function that an entry point exports, with the examples in its doc comments. */
function examplesIn(entry) {
  return parse(entry).statements.flatMap(({isTypeOnly, exportClause, moduleSpecifier}) => {
    if (isTypeOnly) return [];
    const {statements} = parse(join(dirname(entry), moduleSpecifier.text.replace(/js$/, "ts")));
    return exportClause.elements
      .filter((element) => !element.isTypeOnly)
      .map(({name, propertyName = name}) => ({
        name: name.text,
        examples: statements
          .filter((statement) => statement.name?.text === propertyName.text)
          .flatMap((statement) => ts.getJSDocTags(statement))
          .filter(({tagName}) => tagName.text === "example")
          .map(({comment}) => ts.getTextOfJSDocComment(comment))
      }));
  });
}

// Examples may use `mw`, `Plot` and the exports of multiway-cores/sql without importing them.
const functions = ["src/index.ts", "src/sql/index.ts"].flatMap((entry) => examplesIn(join(root, entry)));

const [folder, before] = [scratch(), process.cwd()];
beforeAll(() => {
  process.chdir(folder());
  vi.stubEnv("MULTIWAY_DATA", shared("data"));
  // An example that calls Plot.plot is for a page.
  vi.stubGlobal("window", {document: defaultDocument()});
  vi.spyOn(console, "log").mockImplementation(() => {});
});
afterAll(() => process.chdir(before));

test("every exported function has an example that calls it", () => {
  expect(functions.map(({name}) => name).sort()).toEqual(Object.keys({...mw, ...sql}).sort());
  const lacking = functions.filter(({name, examples}) => !examples.some((code) => code.includes(`${name}(`)));
  expect(lacking.map(({name}) => name)).toEqual([]);
});

const AsyncFunction = (async () => {}).constructor;

for (const {name, examples} of functions) {
  const needsData = examples.some((code) => /dataset\("(?!marmello77)/.test(code));
  test.skipIf(needsData && !has("shared"))(
    `the example of ${name} runs, and gives the values after its arrows`,
    async () => {
      const scope = {mw, ...sql, Plot, deepStrictEqual, load: (module) => import(module)};
      for (const example of examples) {
        const code = example
          .replace(/^import (\{.*\}) from (".*");$/gm, "const $1 = await load($2);")
          .replace(/^(.+); +\/\/ → (.+)$/gm, "deepStrictEqual($1, $2);");
        expect(code).not.toContain("→");
        await new AsyncFunction(...Object.keys(scope), code)(...Object.values(scope));
      }
    }
  );
}
