import {readFileSync} from "node:fs";
import {gzipSync} from "node:zlib";
import {dsvFormat} from "d3";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {Scanner} from "../../src/formats/delimited/scanner.js";
import * as mw from "../../src/index.js";
import {on, scratch, text} from "../support/helpers.js";
import {has, reduced, shared} from "../support/needs.js";
import {withWarnings} from "../support/warnings.js";

const ways = ["who", "what"];
const header = ["who", "what", "w"];
const rows = [
  ["007", "Zoë€", "1.5"],
  ["NA", "tea", "20"],
  ["7", "tea", ""]
];
const expected = [
  {who: "007", what: "Zoë€", w: 1.5},
  {who: "NA", what: "tea", w: 20},
  {who: "7", what: "tea", w: null}
];
const lines = (delimiter = ",", table = [header, ...rows], end = "\n") =>
  table.map((row) => row.join(delimiter) + end).join("");
const map = (change) => [header, ...rows].map((row) => row.map(change));
const clean = lines();
const utf16 = (content) => Buffer.from(content, "utf16le");
const open = (content, options) => mw.load(text(content), {ways, ...options});
const weights = async (content, options) =>
  mw.values(await open(content, options), {way: "who", property: mw.weightedDegree("w")}).array("value");
const withWeights = (delimiter, ...cells) => lines(delimiter, [header, ...cells.map((cell, i) => [i, "x", cell])]);
const path = scratch();

describe("each form gives the links of the clean file", () => {
  test.each([
    ["commas", clean],
    ["semicolons and decimal commas", lines(";").replace("1.5", "1,5")],
    ["tabs", lines("\t")],
    ["pipes", lines("|")],
    [
      "runs of spaces",
      lines(
        "  \t ",
        map((cell) => cell || "NA"),
        " \n"
      )
    ],
    ["a sep= line", `sep=:\r\n${lines(":")}`],
    ["a byte-order mark", `\ufeff${clean}`],
    ["UTF-16", utf16(`\ufeff${lines("\t")}`)],
    ["UTF-16, big end first", utf16(`\ufeff${clean}`).swap16()],
    ["UTF-16 without a mark", utf16(clean)],
    ["Windows-1252", Buffer.from(clean.replace("€", "\x80"), "latin1")],
    ["CR LF", lines(",", undefined, "\r\n")],
    ["CR", lines(",", undefined, "\r")],
    ["no last line end", clean.trimEnd()],
    [
      "quotes everywhere",
      lines(
        ",",
        map((cell) => `"${cell}"`)
      )
    ],
    ["a title", `"Tea" report, 2020\n\n${clean}`],
    ["a title padded with delimiters", `Report;;\nMade on;Monday;\n;;\n${lines(";")}`],
    ["comments that name the columns", `# who,what\n% more\n${clean}`],
    ["a header in a comment", `# ${clean}`],
    ["empty rows", `${lines(",", undefined, "\n \n,,\n")}`],
    ["trailing empty columns", lines(",", undefined, ",,\n")],
    [
      "padded cells",
      lines(
        ",",
        map((cell, i) => (i === 1 ? ` "${cell}" ` : ` ${cell}\t`))
      )
    ],
    ["a header in capitals", clean.replace("who,what", "WHO,What")],
    ...["NA", "NULL", "\\N"].map((missing) => [`${missing} as a weight`, clean.replace("tea,\n", `tea,${missing}\n`)]),
    ["gzip", gzipSync(clean)],
    ["gzip in two members", Buffer.concat([gzipSync(clean.slice(0, 15)), gzipSync(clean.slice(15))])],
    ["no header", lines(",", rows), {columns: header}],
    ["no header, after a comment", `# from to\n${lines("\t", rows)}`, {columns: header}],
    ["a line above that names a way", `who,,\nSorted by,who,what\n\n${clean}`]
  ])("%s", async (_, content, options) => expect((await open(content, options)).links.objects()).toEqual(expected));

  test("a weight's name in another letter case", async () =>
    expect(await weights(clean.replace(",w\n", ",W\n"))).toEqual([1.5, 20, 0]));

  test("a named encoding", async () => {
    expect((await open(Buffer.from("who,what\n\xe8,x\n", "latin1"), {encoding: "windows-1250"})).links.get("who")).toBe(
      "č"
    );
  });
});

test("a row is scanned the same wherever the bytes break off", () => {
  const bytes = new TextEncoder().encode('a, "b""\r\n" ,\r\n"",c\rd\n\n"e"');
  const scan = (cut) => {
    const scanner = new Scanner(",");
    const found = [];
    let at = 0;
    for (const [part, isLast] of [
      [bytes.subarray(0, cut), false],
      [bytes, true]
    ]) {
      for (let next; at < part.length && (next = scanner.scan(part, at, isLast)) >= 0; at = next) {
        found.push([
          scanner.line,
          ...scanner.starts.subarray(0, scanner.count),
          ...scanner.stops.subarray(0, scanner.count)
        ]);
      }
    }
    return found;
  };
  expect(scan(0).map(([line]) => line)).toEqual([3, 4, 5, 6, 7]);
  for (let cut = 1; cut <= bytes.length; cut++) expect(scan(cut)).toEqual(scan(0));
});

test("a long file is the same in chunks of any size, and errors keep their lines", async () => {
  const body = Array.from({length: 150_000}, (_, i) => `é${i % 977},"€\n${i % 13}",${i % 9}\r\n`).join("");
  const bytes = Buffer.from(`who,what,w\r\n${body}last,x,-1\r\n`);
  async function* chunks(size) {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  for (const size of [997, 65_536]) {
    const net = await mw.load(chunks(size), {ways});
    expect([net.linkCount, net.nodes("who").numRows(), net.nodes("what").numRows(), net.warnings]).toEqual([
      150_001,
      978,
      14,
      []
    ]);
    expect(() => mw.core(net, on(mw.weightedDegree("w"), {who: 1}))).toThrow('weight "w", line 300002: -1 is negative');
  }
});

describe("numbers", () => {
  test.each([
    [",", ['"1,234.5"', "2"], [1234.5, 2]],
    [",", ['"1,234"', '"1,234,567"'], [1234, 1234567]],
    [",", ["1.234", "1e3"], [1.234, 1000]],
    [";", ["1.234", "1.234,5"], [1234, 1234.5]],
    [";", ["1,234", "0,5"], [1.234, 0.5]],
    [";", ["1 234", "1\u00a0234,5", "1'000"], [1234, 1234.5, 1000]],
    [";", ["1,234"], [1.234], {decimal: ","}],
    [";", ["1,234"], [1234], {decimal: "."}],
    [",", ["007"], [7]]
  ])("with %j, %j", async (delimiter, cells, numbers, options) =>
    expect(await weights(withWeights(delimiter, ...cells), options)).toEqual(numbers)
  );

  test.each([
    [",", ["5", '"1,234"'], /line 3: "1,234" is ambiguous: it may be 1234 or 1.234; use decimal: "." or decimal: ","/],
    [";", ["5", "1.234"], /line 3: "1.234" is ambiguous/],
    [";", ["0.5", "0,5"], /line 3: "0,5" does not fit the column's decimal mark/],
    [",", ["5", "5 kg"], /line 3: "5 kg" is text/],
    [",", ["5", "0x10"], /line 3: "0x10" is text/]
  ])("with %j, %j is refused as a weight", async (delimiter, cells, message) =>
    expect(weights(withWeights(delimiter, ...cells))).rejects.toThrow(message)
  );

  test("codes and long IDs in other columns stay text", async () => {
    expect((await open("who,what,zip,id\na,b,01234,12345678901234567891\n")).links.object(0)).toMatchObject({
      zip: "01234",
      id: "12345678901234567891"
    });
  });
});

test.each([
  [
    "who,what\nAnn,x\nann,x\nA nn,x\n",
    'differ only in case or spacing, or by a final period, and are separate nodes: "Ann" and "ann", and 1 more'
  ],
  ["who,what\nacme inc,x\nacme inc.,x\n", '"acme inc" and "acme inc."'],
  ["who,what\n\\N,x\n", 'line 2: "\\\\N" is a node'],
  ['who\twhat\n"a\tx\nb"\ty\n', "rows were merged"],
  ["who,what,w\na,b,1\nTotal,x,1\n", 'line 3 has "Total" in who'],
  ["who,what\na,b\nwho,what\nc,d\n", "line 3 repeats the header"],
  ["who,what,w,w\na,b,1,2\n", 'column 4 is now "w_2"'],
  [Buffer.from("who,what\n\xe9,x\n", "latin1"), "read as Windows-1252"]
])("%j gets a warning", async (content, warning) =>
  expect((await open(content)).warnings).toEqual([expect.stringContaining(warning)])
);

test("a table without ways is not read from a data row on", async () => {
  await expect(mw.loadTable(text("a,b\n1,x,y\n1,u,v\n3,p,q\n"))).rejects.toThrow("as R writes them");
  const {warnings} = await withWarnings(() => mw.loadTable(text("1,2,475.0\n1,3,57.0\n")));
  expect(warnings).toEqual([expect.stringContaining("if it is data, name the columns")]);
});

test("columns that only look like numbers, and empty text among quoted text, are saved as they came", async () => {
  const content = 'who,what,list,phone\nx,"","1,2",+4912\ny,"u,v","3,10",+331\n';
  await mw.save(await open(content), path("same.csv"));
  expect(readFileSync(path("same.csv"), "utf8")).toBe(content);
});

test("two spellings of one accent are one node", async () => {
  expect((await open("who,what\n\u00e9,x\ne\u0301,y\n")).nodes("who").array("id")).toEqual(["\u00e9"]);
});

test.each([
  ["a short row", "who what w\na b 1\n\nc d\ne f 2\n", "links.csv: line 4 has 2 fields, but the header has 3"],
  ["a long row", "who,what\na,b\nc,d,e\n", "line 3 has 3 fields"],
  ["rows that are all longer than the header", "who,what\nx,a,b\ny,c,d\n", "line 2 has 3 fields"],
  ["a cut row", "who,what,w\na,b,1\nc", "line 3 has 1 field, but the header has 3; the file may be truncated"],
  ["an unclosed quote", 'who,what\na,b\nc,"d\ne,f\n', "line 3: a quote is never closed"],
  [
    "a quote that a later one closes",
    'who,what\na,"b\nc,"d"\n',
    "line 2: a quote is not closed at the end of its field"
  ],
  ["cut gzip", gzipSync(clean).subarray(0, -12), "gzip data is truncated or damaged"],
  ["cut UTF-16", utf16(`\ufeff${clean}`).subarray(0, -1), "truncated"],
  [
    "mixed encodings",
    Buffer.concat([Buffer.from(clean), Buffer.from("\xe9,x,1\n", "latin1")]),
    /not valid UTF-8 throughout \(byte 45/
  ],
  [
    "Cyrillic in a code page",
    Buffer.from("who,what\n\xcc\xee\xf1\xea\xe2\xe0,x\n", "latin1"),
    "use the encoding option"
  ],
  ["no header", lines(",", rows), "name them with the columns option"],
  ["nothing", "", "it is empty"],
  ["half a workbook", "PK\x03\x04....", "truncated or damaged"],
  ["a web page", "<!DOCTYPE html><p>Sign in", "HTML"],
  ["binary data", Uint8Array.from({length: 999}, (_, i) => (i * 37) % 256), "neither text nor"],
  ["too many columns", `who,what${",x".repeat(20_000)}\n`, "more than 10,000 columns"],
  [
    "a gzip bomb",
    Buffer.concat([gzipSync("who,what\n"), ...Array(300).fill(gzipSync(`${" ".repeat(1e6)}\n`))]),
    "unpacks to more than 500 times its size"
  ]
])("%s is refused", async (_, content, message) => expect(open(content)).rejects.toThrow(message));

test("any text returns from our own CSV, and no cell starts like a formula", async () => {
  const id = fc.string({unit: fc.constantFrom(..."=+-@'\"#%,;|\t\r\n aé1"), maxLength: 4});
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.record({who: id, what: id}), {maxLength: 6}),
      fc.constantFrom("csv", "tsv"),
      async (links, extension) => {
        const net = mw.network([{who: "x", what: "y"}, ...links], {ways});
        const {warnings} = await withWarnings(() => mw.save(net, path(`back.${extension}`)));
        expect((await mw.load(path(`back.${extension}`), {ways})).links.objects()).toEqual(net.links.objects());
        const cells = dsvFormat(extension === "csv" ? "," : "\t")
          .parseRows(readFileSync(path(`back.${extension}`), "utf8"))
          .flat();
        expect(cells.filter((cell) => /^[=+\-@\t\r]/.test(cell) && !/^[+-]\d+$/.test(cell))).toEqual([]);
        const changed = links.flatMap(({who, what}) => [who, what]).filter((id, i) => id !== cells[i + 4]).length;
        expect(warnings).toEqual(changed ? [expect.stringContaining(`before ${changed} cell`)] : []);
      }
    ),
    {seed: 77, numRuns: reduced(400)}
  );
});

test("node attributes come from a second file, whose IDs stay text", async () => {
  const net = await open(clean, {nodes: {who: path("who.csv", "Who;age\n7;1,5\n007;30\nNA;NA\nnobody;2\n")}});
  expect(net.nodes("who").objects()).toEqual([
    {id: "7", age: 1.5},
    {id: "007", age: 30},
    {id: "NA", age: null},
    {id: "nobody", age: 2}
  ]);
});

test("loading reports progress, and can be cancelled", async () => {
  const controller = new AbortController();
  const big = new TextEncoder().encode(`who,what\n${"a,b\n".repeat(1e6)}`);
  const onProgress = ({fraction}) =>
    fraction > 0.5 && controller.abort(new Error(`stopped below ${Math.ceil(fraction * 4)}/4`));
  await expect(mw.load(big, {ways, onProgress, signal: controller.signal})).rejects.toThrow("stopped below 3/4");
});

describe.skipIf(!has("shared"))("real files without a header", () => {
  test("OpenFlights", async () => {
    const columns = [
      "airline",
      "airlineId",
      "source",
      "sourceId",
      "destination",
      "destinationId",
      "codeshare",
      "stops",
      "equipment"
    ];
    const net = await mw.load(shared("data/openflights-routes.dat"), {
      columns,
      ways: ["airline", "source", "destination"]
    });
    const core = mw.core(net, on(mw.diversity("airline"), {source: 25, destination: 25}));
    expect([core.ids("source").length, core.ids("destination").length, core.linkCount]).toEqual([103, 100, 10_494]);
  });

  test("FAO trade", async () => {
    const net = await mw.load(shared("data/fao_trade_multiplex.edges"), {
      columns: ["product", "from", "to", "w"],
      ways: ["product", "from", "to"]
    });
    const core = mw.core(net, on(mw.weightedDegree("w"), {product: 1e5, from: 1e5, to: 1e5}));
    expect([...net.ways.map((way) => core.ids(way).length), core.linkCount]).toEqual([53, 34, 10, 3528]);
  });
});

describe("a missing end, as other tools write it,", () => {
  test("is missing where R leaves NA bare among quoted text", async () => {
    const net = await open('"who","what"\n"NA","x"\nNA,"y"\n"SI","y"\n');
    expect(net.links.array("who")).toEqual(["NA", "SI"]);
    await expect(open('"who","what"\n"a","x"\nNA,"y"\n', {missing: "error"})).rejects.toThrow("line 3");
  });

  test.each(["NA", "#N/A", "<NA>", "nan"])("is a node with a warning where %s may be text", async (id) => {
    expect((await open(`who,what\n1,x\n${id},y\n`)).warnings).toEqual([
      expect.stringContaining(`line 3: "${id}" is a node`)
    ]);
  });

  test("is not suspected among country codes", async () => {
    expect((await open("who,what\nSI,x\nNA,y\n")).warnings).toEqual([]);
  });
});

test("a column that stays text for its doubtful point gets a warning", async () => {
  expect((await open(withWeights(";", "1.234", "5"))).warnings).toEqual([
    expect.stringContaining('kept "1.234" as text')
  ]);
  expect((await open(withWeights(";", "1.234", "five"))).warnings).toEqual([]);
});
