import {readFileSync} from "node:fs";
import {join} from "node:path";
import ts from "typescript";
import {describe, expect, test} from "vitest";
import * as mw from "../../src/index.js";
import {whole} from "../support/helpers.js";
import {root} from "../support/needs.js";
import {FORMATS, specimen, writeSpecimen} from "../support/specimen.js";

const entries = {
  "multiway-cores": join(root, "dist/index.d.ts"),
  "multiway-cores/sql": join(root, "dist/sql/index.d.ts")
};
const program = ts.createProgram(Object.values(entries), {module: ts.ModuleKind.NodeNext, strict: true, types: []});
const checker = program.getTypeChecker();
const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const exportsOf = (file) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map(resolved)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
const isOurs = (node) => node.getSourceFile().fileName.startsWith(join(root, "dist"));
const exported = Object.values(entries).flatMap(exportsOf);

test("the declarations are those of the snapshot", async () => {
  const printer = ts.createPrinter({removeComments: true});
  const print = ({declarations: [node]}) =>
    printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/^export (declare )?/, "");
  const reached = new Set(exported);
  const follow = (node) => {
    const symbol =
      ts.isIdentifier(node) && checker.getSymbolAtLocation(node) && resolved(checker.getSymbolAtLocation(node));
    const declaration = symbol?.declarations?.[0];
    if (
      declaration &&
      isOurs(declaration) &&
      (ts.isSourceFile(declaration.parent) || ts.isVariableDeclaration(declaration))
    )
      reached.add(symbol);
    ts.forEachChild(node, follow);
  };
  for (const symbol of reached) follow(symbol.declarations[0]);
  const sections = [
    ...Object.entries(entries).map(([name, file]) => [name, exportsOf(file)]),
    ["Not exported, but part of the above", [...reached].slice(exported.length)]
  ];
  await expect(
    sections.map(([name, symbols]) => `// ${name}\n${symbols.map(print).join("\n")}\n`).join("\n")
  ).toMatchFileSnapshot("../fixtures/declarations.txt");
});

test("the declarations compile, with nothing internal missing from them", () => {
  const errors = ts.getPreEmitDiagnostics(program).filter(({file}) => file && isOurs(file));
  expect(
    errors.map(({file, messageText}) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`)
  ).toEqual([]);
});

test("every export and every member of a class has a doc comment, and every function is in the reference", () => {
  const members = exported.flatMap((symbol) =>
    symbol.flags & ts.SymbolFlags.Class
      ? [...symbol.members.values()].filter(
          ({name, flags}) => !/^(__|#)/.test(name) && !(flags & ts.SymbolFlags.TypeParameter)
        )
      : []
  );
  expect(
    [...exported, ...members]
      .filter((symbol) => symbol.getDocumentationComment(checker).length === 0)
      .map(({name}) => name)
  ).toEqual([]);
  const reference = readFileSync(join(root, "docs/reference.md"), "utf8");
  expect(Object.keys(mw).filter((name) => !reference.includes(`\`${name}(`))).toEqual([]);
});

describe("files of format version 1 still open", () => {
  const fixture = (extension) => join(root, `test/fixtures/v1/specimen.${extension}`);

  test.each(["json", "arrow"])(".%s, whole", async (extension) =>
    expect(whole(await mw.load(fixture(extension)))).toEqual(whole(specimen))
  );

  test.each(["csv", "tsv", "net"])(".%s, as text", async (extension) => {
    const {links} = await mw.load(fixture(extension), extension === "net" ? {} : {ways: specimen.ways});
    expect([links.array("from"), links.array("to"), links.array("w")]).toEqual([
      ["=A1", "2", "=A1"],
      ['Zoë, "Z"', "=A1", "2"],
      [0.1, 1e21, 3]
    ]);
  });

  test.each(FORMATS.filter((extension) => extension !== "arrow"))(".%s is still written the same", (extension) => {
    // A midnight among other times is now written in their form, so that pandas can parse the column.
    const released = readFileSync(fixture(extension), "utf8").replace(/2024-02-29(?=[,\t])/g, "$&T00:00:00.000Z");
    expect(String(writeSpecimen(extension))).toEqual(released);
  });
});
