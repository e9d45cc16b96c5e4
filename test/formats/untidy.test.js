import {describe, expect, test} from "vitest";
import {randomOf} from "../../src/base/random.js";
import * as mw from "../../src/index.js";
import {text} from "../support/helpers.js";
import {withWarnings} from "../support/warnings.js";

const csv = (header, rows) => [header, ...rows.map(String), ""].join("\n");
const times = (length, make) => Array.from({length}, (_, i) => make(i));
const load = (content, options) => mw.load(text(content), options);
const table = (content, options) => withWarnings(() => mw.loadTable(text(content), options));
const told = (...parts) => parts.map((part) => expect.stringContaining(part));

/** The links that are left when each filter in the warnings is applied. */
function asAdvised(net) {
  const tests = net.warnings.flatMap((warning) => /filterLinks\(net, (".*?[^\\]")\)/.exec(warning)?.[1] ?? []);
  return mw.filterLinks(net, tests.map(JSON.parse));
}

describe("notes under a table", () => {
  const body = (mark) => csv("year,area,n", ["2020,N,1", "2020,S,2", "2021,N,3"]).replaceAll(",", mark);
  test.each([
    [",", "Source: made up\n", "line 5"],
    [",", "Source: made up", "line 5"],
    [",", "\nProvisional\n", "line 6"],
    [",", "Source: the office, its register, 2021\nRounded to 1,000, or less\n", "lines 5 to 6"],
    [",", ",,\nLast updated: 2024-01-05,,\n* Provisional,,\n", "lines 6 to 7"],
    [",", "Source: the office,,\nNote: it is rounded,,\n", "lines 5 to 6"],
    [",", "\nSource:,The office\nUnit:,Persons\n", "lines 6 to 7"],
    [",", `"Notes"\n${'"1. A remark, and more, and more."\n'.repeat(400)}`, "lines 5 to 405"],
    [",", `Notes\n${"1. One remark, with a comma.\n".repeat(20)}`, "lines 5 to 25"],
    [";", "__________\n© Statistisches Amt, 2024\nStand: 05.01.2024\n", "lines 5 to 7"],
    ["\t", "\r\nSpecial value\r\n:\tnot available\r\n", "lines 6 to 7"],
    ["\t", "注：数値は概数\n", "line 5"],
    ["|", "(3 rows)\n", "line 5"]
  ])("are passed over: %j %#", async (mark, notes, lines) => {
    const {result, warnings} = await table(body(mark) + notes);
    expect([result.array("year"), warnings]).toEqual([[2020, 2020, 2021], told(`took ${lines} for notes`)]);
  });

  test("are found at the end of a file that comes in many chunks", async () => {
    const content =
      csv(
        "a,b,w",
        times(150_000, (i) => [i % 97, i % 89, 1])
      ) + "\nSource: made up\n";
    const chunks = times(Math.ceil(content.length / 9001), (i) => Buffer.from(content.substr(9001 * i, 9001)));
    const net = await mw.load(ReadableStream.from(chunks), {ways: ["a", "b"]});
    expect([net.linkCount, net.warnings]).toEqual([150_000, told("line 150003 for notes")]);
  });

  test.each([
    "title,year,stars\nAlien,1979,5\nStar Wars: A New Hope,,\n",
    "a,b\nx,y\nNew York City, the big apple\n",
    "a, b\nx, y\n\nNote: well, z\n",
    'a,b\nx,y\nz,"one\n\nSource: two"\n',
    "a,b,c\nx,y,1\n\nz,y,2\n"
  ])("are not seen in %j", async (content) => {
    const {result, warnings} = await table(content);
    expect([result.numRows(), warnings]).toEqual([2, []]);
  });
});

describe("rows that lack their last cells", () => {
  test("are read, even if most do", async () => {
    const {result, warnings} = await table("a\tb\tc\td\nx\t1\ny\t2\tp\nz\t3\nx\t4\nw\t5\tq\tr\n");
    expect(result.array("c")).toEqual([null, "p", null, null, "q"]);
    expect(warnings).toEqual(told("lines 2, 3, 4, 5 have too few fields"));
  });

  test("do not hide that a file was cut off", async () => {
    const whole = "city,item,n\nSanta Cruz de la Sierra,tea,1\nSanta Cruz de la Sierra,jam,2\n";
    for (let end = whole.lastIndexOf("Santa") + 1; end <= whole.lastIndexOf(","); end++) {
      const said = await table(whole.slice(0, end)).then(({warnings}) => warnings.join(), String);
      expect(said).toContain("truncated");
    }
  });
});

describe("more rows of header", () => {
  const answers = times(6, (i) => `2024-01-1${i} 09:00,${i % 2 ? "Bus" : "Rad"},${i % 3 ? "Stadt" : "Land"},${20 + i}`);
  test.each([
    ["StartDate,Q1,Q2,Q3", "Startdatum,Wie kommen Sie zur Arbeit?,Wo wohnen Sie?,Alter", "line 2"],
    ["Date,How?,Where?,Age", ",Response,Response,Open-Ended Response", "line 2"],
    ["time,mode,area,mass", "UTC,,,kg", "line 2"],
    ["StartDate,Q1,Q2,Q3", 'Start Date,"How,\nand why?",Where?,Age\n{startDate},{QID1},{QID2},{QID3}', "lines 2, 4"]
  ])("are passed over: %s / %s", async (header, more, lines) => {
    const content = csv(header, [more, ...answers]);
    const {result, warnings} = await table(content);
    expect(result.array(header.split(",")[3])).toEqual([20, 21, 22, 23, 24, 25]);
    expect(warnings).toEqual(told(`took ${lines} for more of the header`));
    expect((await table(content, {header: true})).result.numRows()).toBeGreaterThan(6);
  });

  test("are passed over where they name the choices of one question", async () => {
    const rows = times(6, (i) => [100 + i, 77, i % 2 ? "Yes" : "No", i % 3 ? "Rice" : "", i % 2 ? "Corn" : ""]);
    expect((await table(csv("ID,Collector,Cook?,Sides?,", [",,Response,Rice,Corn", ...rows]))).result.numRows()).toBe(
      6
    );
  });

  test.each(["Ann,no data,no data", "Ann,,", "name one,NA,NA"])("are not seen in the row %s", async (first) => {
    const {result} = await table(csv("name,age,height", [first, "Bo,1,2", "Cy,3,4", "Di,5,6"]));
    expect(result.numRows()).toBe(4);
  });
});

describe("rows of totals", () => {
  const cells = ["N", "S"].flatMap((area, a) => ["x", "y", "z"].map((kind, k) => [area, kind, 40 + 31 * a + 7 * k]));
  const sum = (area) => cells.reduce((all, row) => all + (!area || row[0] === area ? row[2] : 0), 0);
  const withTotals = (make, ...last) => [
    ...["N", "S"].flatMap((area) => [...cells.filter(([own]) => own === area), make(area, sum(area))]),
    ...last
  ];
  test.each([
    ["a word", withTotals((area, n) => [area, "Total", n])],
    ["German", withTotals((area, n) => [area, "Insgesamt", n + 5])],
    ["a word that only the sums explain", withTotals((area, n) => [area, "Összesen", n])],
    ["a phrase, and rounding", withTotals((area, n) => [area, "All kinds", n + 1])],
    ["a spreadsheet's subtotals", withTotals((area, n) => [`${area} Total`, "", n], ["Grand Total", "", sum()])],
    ["a rollup's empty cells", withTotals((area, n) => [area, "", n], ["", "", sum()])],
    ["a first row", [["World", "any", sum()], ...cells]],
    ["margins on both ways", [...withTotals((area, n) => [area, "Total", n]), ["Total", "x", 111], ["Total", "y", 125]]]
  ])("marked by %s get a filter that leaves just the data", async (_, rows) => {
    const net = await load(csv("area,kind,n", rows), {ways: ["area"]});
    expect(asAdvised(net).links.objects().map(Object.values)).toEqual(cells);
  });

  test.each([
    ["x", 'kind != \\"\\"'],
    [2020, "kind >= 2020"]
  ])("marked in a column of notes are filtered by the column that they leave empty", async (kind, filter) => {
    const net = await load(csv("note,area,kind,n", [`,N,${kind},1`, `,N,${kind},2`, "Total,N,,3"]), {ways: ["area"]});
    expect([net.warnings, asAdvised(net).linkCount]).toEqual([told(filter), 2]);
    expect(mw.filterLinks(net, "note != Total").warnings.at(-1)).toContain("an empty cell fails every test");
  });

  test("are not seen where a thousand rows hold nearly half of a sum", async () => {
    const rows = times(4000, (i) => [i % 4 ? `tier ${i % 4}` : "top", i % 7, i % 4 ? 10 : i < 20 ? 31 : 30]);
    expect((await load(csv("tier,day,paid", rows), {ways: ["tier", "day"]})).warnings).toEqual([]);
  });

  test("are not seen in titles, or in small numbers that happen to add up", async () => {
    const rows = ["Total Recall,a,1", "All About Eve,a,1", "Alien,b,2", "Sum of All Fears,b,1", "Heat,c,5"];
    expect((await load(csv("film,by,n", rows), {ways: ["film", "by"]})).warnings).toEqual([]);
  });
});

describe("matrices", () => {
  const marks = (yes, no) => times(9, (i) => times(4, (j) => ((i + j) % 3 ? no : yes)));
  const named = (rows) => rows.map((row, i) => [`r${i}`, ...row]);
  test.each([
    ["TRUE and FALSE", csv("who,a,b,c,d", named(marks("TRUE", "FALSE"))), 12],
    ["ticks", csv("who,a,b,c,d", named(marks("x", ""))), 12],
    ["ja and nein", csv("wer,a,b,c,d", named(marks("ja", "nein"))), 12],
    ["no names for the rows", csv("a,b,c,d", marks(1, 0)), 12],
    ["booleans without names for the rows", csv("a,b,c,d", marks("True", "False")), 12],
    ["counts", "Partei;Frauen;Männer\nA;120;95\nB;40;77\nC;13;9\n", 6],
    ["shares by year", "land,2019,2020,2021\nA,0.5,0.4,0.3\nB,0.5,0.6,0.7\n", 6]
  ])("with %s get a hint that works", async (_, content, links) => {
    expect((await load(content, {guess: true})).warnings).toContainEqual(told('format: "matrix"')[0]);
    const net = await load(content, {format: "matrix"});
    expect([net.linkCount, net.links.array("w").every((w) => w > 0)]).toEqual([links, true]);
  });

  test.each(["name,age,height\nAl,25,180\nBo,32,174\n", "edge,source,target\ne1,1,2\ne2,2,3\n"])(
    "are not seen in %j",
    async (content) => expect((await load(content, {guess: true})).warnings.join()).not.toContain("matrix")
  );

  test("with a repeated name are not sent to an option that would not help", () =>
    expect(load("who,a,b\nAl,1,0\nAl,0,1\n", {format: "matrix"})).rejects.toThrow(/"Al" again; [^;]* its own way$/));

  test.each([
    ["yes", "no"],
    ["Oui", "Non"],
    ["Y", "N"],
    [1, 0]
  ])("that were stacked with %s and %s get a filter", async (yes, no) => {
    const rows = marks(yes, no).flatMap((row, i) => row.map((mark, j) => [`r${i}`, `c${j}`, mark]));
    for (const options of [{ways: ["site", "bird"]}, {guess: true}])
      expect(asAdvised(await load(csv("site,bird,seen", rows), options)).linkCount).toBe(12);
    const sparse = rows.filter((_, i) => i % 5 < 3);
    const repeated = [...sparse, ...sparse].slice(0, rows.length);
    for (const events of [sparse, repeated])
      expect((await load(csv("site,bird,seen", events), {ways: ["site", "bird"]})).warnings).toEqual([]);
  });
});

test.each([
  ["1 2 3 -99", "1 2 3"],
  ["1 2 3 98 99", "1 2 3"],
  ["1 2 3 4 -1 -9", "1 2 3 4"],
  ["-5 12 30 -999.0", "-5 12 30"],
  ["own rent . ?", "own rent"],
  ["FRA DEU -99 NULL", "FRA DEU"],
  ...["-1 0 1", "-2 -1 0 1 2 3", "-10 -9 -8 5", "12 45 99", "DE NA US"].map((ids) => [ids, ids])
])("of the nodes %s, the filter for missing values leaves %s", async (ids, left) => {
  const net = await load(
    csv(
      "id,x",
      ids.split(" ").map((id) => [id, "a"])
    ),
    {ways: ["id", "x"]}
  );
  expect(asAdvised(net).links.array("id").join(" ")).toBe(left);
});

test.each([
  [
    ["1,3", "3", "1,10"],
    ["1,3", "3", "1,10"]
  ],
  [
    ["3,1", "1,2", "2"],
    ["3,1", "1,2", "2"]
  ],
  [
    ["1,2", "4,10"],
    ["1,2", "4,10"]
  ],
  [
    ["1,50", "2,99"],
    [1.5, 2.99]
  ],
  [
    ["0,5", "1,5", "5"],
    [0.5, 1.5, 5]
  ],
  [
    ["12,5", "7,25"],
    [12.5, 7.25]
  ]
])("between commas, the cells %j are %j", async (written, read) => {
  const content = csv(
    "id,uses",
    written.map((cell) => `a,"${cell}"`)
  );
  const {result, warnings} = await table(content);
  expect([result.array("uses"), warnings.length]).toEqual([read, Number(typeof read[0] === "string")]);
  expect((await table(content, {decimal: ","})).result.array("uses")[0]).toBe(Number(written[0].replace(",", ".")));
});

test("ARFF is named, below its comments too", () =>
  expect(load("% Title\n%\n\n@RELATION iris\n@ATTRIBUTE a REAL\n@DATA\n1\n", {guess: true})).rejects.toThrow("ARFF"));

describe("a column that nearly follows from another", () => {
  const random = randomOf(3);
  const below = (size) => Math.floor(random() * size);
  const rows = times(3000, () => {
    const code = below(200);
    return [`K${below(300)}`, `A${code}`, `Ware ${code}${code < 8 && random() < 0.5 ? " (neu)" : ""}`, `G${code % 9}`];
  });
  const content = csv("Kunde,Artikel,Bezeichnung,Gruppe", rows);

  test("is left out of a guess, and offered as the label", async () => {
    const net = await load(content, {guess: true});
    expect([net.ways, net.warnings]).toEqual([["Kunde", "Artikel"], told("took", 'labels: {Artikel: "Bezeichnung"}')]);
  });

  test("gets a warning if both are named", async () => {
    const warnings = async (...ways) => (await load(content, {ways})).warnings;
    expect(await warnings("Bezeichnung", "Artikel")).toEqual(told('labels: {Artikel: "Bezeichnung"}'));
    expect(await warnings("Kunde", "Gruppe", "Artikel")).toEqual(told("Gruppe nearly follows from Artikel"));
    expect([await warnings("Kunde", "Artikel"), await warnings("Gruppe", "Artikel")]).toEqual([[], []]);
  });
});

describe("a way", () => {
  const names = ["id", "How do you get to work, mostly?", "How old are you?"];
  const survey = csv(`id,"${names[1]}",${names[2]}`, ["1,2,3", "2,3,007"]);
  test.each([[["2", "3"]], [["how do", "How old are…"]]])("may be given as %j", async (ways) => {
    const net = await load(survey, {ways});
    expect([net.ways, net.nodes(names[2]).array("id")]).toEqual([names.slice(1), ["3", "007"]]);
  });

  test("by number does not make a header of a row with that number", async () => {
    const net = await load("1\t2\n2\t3\n", {ways: ["1", "2"], modes: {node: ["1", "2"]}});
    expect([net.linkCount, net.modes]).toEqual([2, {node: ["column1", "column2"]}]);
  });

  test("that starts several names is refused with their numbers", () =>
    expect(load(survey, {ways: ["How"]})).rejects.toThrow("3 (How old are you?)"));
});

test("a value that no link has is told of, where the result would not show it", async () => {
  const net = await load("area,day\nNorth,5 Jan 2024\nSouth,6 Jan 2024\n", {ways: ["area"]});
  const warnings = (test) => mw.filterLinks(net, test).warnings;
  expect(warnings("area != north")).toEqual(['no link has "north" in area; did you mean "North"?']);
  expect(warnings("area = North, Suoth")).toEqual(told('"Suoth"'));
  expect([warnings("area != North"), warnings("day != 2024-01-05")]).toEqual([[], []]);
});
