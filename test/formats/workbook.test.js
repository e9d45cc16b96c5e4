import {execFileSync} from "node:child_process";
import {readFileSync} from "node:fs";
import {join} from "node:path";
import {zipSync} from "fflate";
import {beforeAll, describe, expect, test} from "vitest";
import {fromSerial} from "../../src/base/dates.js";
import {asCode, styleOfCode} from "../../src/formats/workbook/styles.js";
import * as mw from "../../src/index.js";
import {scratch, text} from "../support/helpers.js";
import {has, python, root} from "../support/needs.js";
import {WORKBOOK, zip} from "../support/zip.js";

const path = scratch();
const ways = ["user", "item"];
const open = (name, options) => mw.load(path(name), {ways, ...options});
const rowsOf = (net) => net.links.objects().map(Object.values);

describe.skipIf(!has("python"))("files from openpyxl, XlsxWriter, pandas and zipfile", () => {
  beforeAll(() => execFileSync(python, [join(root, "test/support/workbooks.py"), path()]), 120_000);

  test("a title, codes, dates, errors and formulas", async () => {
    const net = await open("sales.xlsx", {ways: ["shop", "item"]});
    expect(net.links.columnNames()).toEqual(["shop", "item", "Unit price", "Day", "At", "Zip"]);
    expect(rowsOf(net)).toEqual([
      ["007", 'tea, "green"\nloose', 1.234, new Date("2024-02-29"), "13:45:00", "12345-6789"],
      ["008", "milk", null, new Date("2024-03-01T08:30:15Z"), "37:30:00", "00000-2134"],
      ["9", "'=x", null, null, null, null]
    ]);
    expect(net.warnings).toEqual([
      "took an error such as #N/A for a missing value in cell D5",
      expect.stringContaining("a formula without a result for a missing value in cell D6"),
      "read 1 hidden row too, from row 6"
    ]);
    await expect(open("sales.xlsx", {ways: ["Day"], missing: "error"})).rejects.toThrow('column "Day", row 6:');
  });

  test("skip, columns and header count the sheet's rows and its filled columns", async () => {
    const net = await open("sales.xlsx", {skip: 3, columns: [..."abcdef"], ways: ["a"]});
    expect(net.nodes("a").array("id")).toEqual(["007", "008", "9"]);
    expect(rowsOf(await open("sales.xlsx", {header: true, columns: [..."abcdef"], ways: ["a"]}))).toEqual(rowsOf(net));
    expect(rowsOf(await open("sheets.xlsx", {part: "Links", header: false, ways: ["column1"]}))).toHaveLength(3);
  });

  test.each(["1900", "1904", "iso"])("dates in %s.xlsx", async (name) =>
    expect(rowsOf(await open(`${name}.xlsx`, {ways: ["day"]})).flat()).toEqual([
      new Date("1904-01-02"),
      new Date("2024-02-29")
    ])
  );

  test("the sheet is the first visible one that names the ways", async () => {
    const net = await open("sheets.xlsx");
    expect(rowsOf(net).join(" ")).toBe("a,x b,y");
    expect(net.warnings).toEqual([
      'read the sheet "Links"; choose another with the part option: Old (hidden), Notes, Users'
    ]);
    await expect(mw.load(path("sheets.xlsx"))).rejects.toThrow("Its columns are user, age");
  });

  test("part picks a sheet", async () => {
    for (const part of ["old", 1, "1"]) expect(rowsOf(await open("sheets.xlsx", {part}))).toEqual([["old", "old"]]);
    for (const part of ["Old", "sheets.xlsx/Old"]) expect((await open("book.zip", {part})).linkCount).toBe(1);
    await expect(open("sheets.xlsx", {part: 6})).rejects.toThrow('its sheets are 1 "Old", 2 "Blank", 3 "Notes"');
    await expect(open("sheets.xlsx", {part: 0})).rejects.toThrow("a number from 1");
    await expect(open("blank.xlsx")).rejects.toThrow('the sheet "Blank" is empty');
  });

  test("merged cells hold for each of their rows", async () => {
    expect(rowsOf(await open("indexed.xlsx")).join(" ")).toBe("a,x,1 a,y,2.5 b,x,3");
    expect((await open("merged.xlsx")).links.objects()).toEqual([
      {user: "a", item: "x", q1: 1, q2: 2},
      {user: "a", item: "y", q1: 3, q2: 4}
    ]);
  });

  test("a sheet as a matrix", async () =>
    expect(rowsOf(await open("matrix.xlsx", {format: "matrix"})).join(" ")).toBe("a,x,1 a,y,2.5 b,x,3"));

  test("rich text, long numbers, and formulas that were never computed", async () => {
    const [computed, uncomputed] = [await open("computed.xlsx"), await open("uncomputed.xlsx")];
    expect(rowsOf(computed)).toEqual([["ab_x0041_\x01c", "12345678901234570000", 6, "TRUE"]]);
    expect(computed.warnings).toEqual([expect.stringMatching(/over 15 digits.* cell B2/)]);
    expect(uncomputed.warnings).toContainEqual(expect.stringMatching(/never computed, in cell C2/));
  });

  test("a table's totals are left out, and typed ones are told", async () => {
    const [table, typed] = [await open("totals.xlsx", {part: 1}), await open("totals.xlsx", {part: 2})];
    expect([rowsOf(table).join(" "), table.warnings]).toEqual(["a,x b,y", ["left out a table's totals, in row 5"]]);
    expect(typed.warnings).toEqual([
      expect.stringContaining("never computed, in cell D4;"),
      expect.stringContaining('leave it out with filterLinks(net, "user != Summe") (row 4 ')
    ]);
  });

  test("a row of totals that only its formula gives away is told by that", async () => {
    const {warnings} = await open("totals.xlsx", {part: "Unnamed"});
    expect(warnings).toEqual([expect.stringContaining("sums the cells above it in cell C4;")]);
  });

  test.each(["stored", "deflated", "zip64"])("%s.zip opens, but not once a byte has changed", async (name) => {
    expect(rowsOf(await open(`${name}.zip`)).at(-1)).toEqual(["u19999", "i0"]);
    const bytes = readFileSync(path(`${name}.zip`));
    bytes[bytes.length >> 1] ^= 1;
    await expect(mw.load(bytes, {ways})).rejects.toThrow("links.csv: ");
  });

  test("an archive's other methods are named", () => expect(open("bzip2.zip")).rejects.toThrow("packed with bzip2"));
});

const changed = (files) => mw.load(text(zip({...WORKBOOK, ...files}), "book.xlsx"), {ways: ["a", "b"]});
const sheet = (rows, rest = "") => ({"xl/sheet.xml": `<w><sheetData>${rows}</sheetData>${rest}</w>`});

test("prefixes, cells without addresses, and phonetic runs", async () =>
  expect(rowsOf(await changed({})).join(" ")).toBe("007,1904-01-02 007,12:00:00"));

test.each([
  ["", 1],
  ["<v></v>", 0]
])("a formula for text with the result %j gives %i warnings", async (result, count) => {
  const row = (a, b, c) => `<row><c t="str"><v>${a}</v></c><c t="str"><v>${b}</v></c><c t="str">${c}</c></row>`;
  const {warnings} = await changed(sheet(row("a", "b", "<v>c</v>") + row("x", "y", `<f>D1</f>${result}`)));
  expect(warnings).toEqual(Array(count).fill(expect.stringContaining("formula without a result")));
});

test("a module of macros is no sheet", async () => {
  const listed = WORKBOOK["xl/workbook.xml"].replace("<sheets>", '<sheets><sheet name="Module1" r:id=""/>');
  expect(rowsOf(await changed({"xl/workbook.xml": listed}))).toEqual(rowsOf(await changed({})));
});

test("names in an archive are in code page 437, unless UTF-8 is there", async () => {
  const unicode = {extra: {0x7075: Buffer.from("\x01crc.u=Мир/a.csv")}};
  const rows = Buffer.from("i,w\nx,1\n");
  const files = {"u=M#ller/a.csv": rows, "u=M%ller/a.csv": rows, "u=Zoë/a.csv": rows, "u=M&&/a.csv": [rows, unicode]};
  const bytes = Buffer.from(zipSync(files, {level: 0})).toString("latin1");
  const renamed = bytes.replaceAll("M#l", "M\x81l").replaceAll("M%l", "M\x94l").replaceAll("M&&", "\x8c\xa8\xe0");
  const net = await mw.load(Buffer.from(renamed, "latin1"), {ways: ["u", "i"]});
  expect(net.nodes("u").array("id").sort()).toEqual(["Möller", "Müller", "Zoë", "Мир"]);
});

test("a number is not taken for a thousand among text with decimal commas", async () => {
  const row = (...cells) =>
    `<row>${cells.map((cell) => `<c t="${typeof cell === "number" ? "n" : "str"}"><v>${cell}</v></c>`).join("")}</row>`;
  const book = zip({...WORKBOOK, ...sheet(row("a", "w") + row("x", 1.234) + row("y", "2,5"))});
  await expect(mw.load(book, {ways: ["a"]})).rejects.toThrow("the number 1.234 among text with decimal commas");
  expect([...(await mw.load(book, {ways: ["a"], decimal: ","})).links.array("w")]).toEqual([1.234, 2.5]);
});

const far = (row) => `<row r="${row}"><c r="NAA${row}"><v>1</v></c></row>`;

test.each([
  ["undefined entity", {"xl/strings.xml": '<!DOCTYPE s [<!ENTITY a "aa">]><sst><si><t>&a;</t></si></sst>'}],
  ["nested more than 100", sheet("<a>".repeat(200))],
  ["more than 10,000 columns", sheet('<row><c r="XFD1"><v>1</v></c></row>')],
  ["100 cells for each value", sheet(Array.from({length: 3000}, (_, i) => far(i + 1)).join(""))],
  ["merged cells", sheet("<row><c><v>1</v></c></row>", '<mergeCell ref="A1:A9999999"/>'.repeat(3))],
  ["a text that is missing", {"xl/strings.xml": "<sst/>"}],
  ["binary workbook", {"xl/workbook.bin": ""}],
  ["OpenDocument", {"META-INF/manifest.xml": ""}]
])("a workbook is refused: %s", (message, files) => expect(changed(files)).rejects.toThrow(message));

test("an old workbook is refused", () =>
  expect(mw.load(Buffer.from("d0cf11e0a1b11ae1", "hex"))).rejects.toThrow("old workbook (.xls)"));

test.each([
  ["General", "number"],
  ['0.0" days"', "number"],
  ["[Red]#,##0;[Blue]-0", "number"],
  ["0E+00", "number"],
  ["00%", "number"],
  ['_-* #,##0\\ "Dhs"_-', "number"],
  ["[$-409]mmmm;@", "date"],
  ["dd/mm/yyyy hh:mm", "date"],
  ["h:mm AM/PM", "time"],
  ["[mm]", "time"]
])("the format %s is a %s", (code, kind) => expect(styleOfCode(code)).toBe(kind));

test("codes and early dates are as Excel shows them", () => {
  expect([7, 12345].map((number) => asCode(number, styleOfCode('"ID-"000').code))).toEqual(["ID-007", "ID-12345"]);
  expect([59, 60, 61].map((day) => fromSerial(day))).toEqual([new Date("1900-02-28"), null, new Date("1900-03-01")]);
});
