// Text as R, Spark, Netzschleuder and others write it, and the formats that are only named.
import {mkdirSync} from "node:fs";
import {gzipSync} from "node:zlib";
import {describe, expect, test} from "vitest";
import {read} from "../../src/formats/read.js";
import * as mw from "../../src/index.js";
import {scratch, text} from "../support/helpers.js";
import {cells} from "../../src/table/column.js";

const path = scratch();
const reading = (source, options) => read(source, {expected: [], idColumns: () => [], ...options});
const shown = ({columns}) => [...columns].map(([name, column]) => `${name}=${cells(column)}`).join(" ");

/** Each case has the content, the options, the columns, and a part of each warning. */
const reads = (cases) =>
  test.each(cases.map(([content, options, columns, ...warnings]) => [content, options, columns, warnings]))(
    "%j with %j",
    async (content, options, columns, parts) => {
      const {table, warnings} = await reading(text(content, "links.txt"), options);
      expect([shown(table), warnings]).toEqual([columns, parts.map((part) => expect.stringContaining(part))]);
    }
  );

describe("a header that is a field short, as write.table makes it", () =>
  reads([
    ['"a" "b"\n"1" "x" 1.5\n"2" "y" NA\n', {}, "column1=1,2 a=x,y b=1.5,", "spaces"],
    ['"a" "b"\n"1" "x" "u"\n', {delimiter: " "}, "column1=1 a=x b=u"],
    ['"a" "b"\n"s 1" "x" "u"\n', {expected: ["a", "b"]}, "column1=s 1 a=x b=u"],
    ['"a"\n"1"\t"x"\n"2"\t"y"\n', {}, "column1=1,2 a=x,y"],
    ["a\tb\ng1\tx\t1\ng2\ty\t2\n", {}, "column1=g1,g2 a=x,y b=1,2", "row names"],
    ['"a","b"\n"1","x",\n"2","y",\n', {expected: ["a"]}, "column1=1,2 a=x,y b=,", "row names"],
    ["a,b\n1,x,\n2,y,\n3,z,\n", {}, "a=1,2,3 b=x,y,z", "may start with R's row names"],
    ["a,b\n1,x,\n2,y,\n3,z,\n", {columns: ["a", "b"], header: true}, "a=1,2,3 b=x,y,z"],
    ['"id","b"\n"1","x",\n"2","y",\n', {}, "id=1,2 b=x,y"],
    ["a,b\nx,u,\ny,v,\n", {}, "a=x,y b=u,v"]
  ]));

describe("a header in a comment", () =>
  reads([
    ["# source, target, weight\n0,1,2\n0,2,1\n", {}, "source=0,0 target=1,2 weight=2,1"],
    ['# index, name, _pos\n0,ann,"array([1, 2])"\n', {}, "index=0 name=ann _pos=array([1, 2])"],
    ["// from,to\nann,bo\n", {}, "from=ann to=bo"],
    ["// a,b\nann,bo\n", {expected: ["a", "b"]}, "a=ann b=bo"],
    ["# x,y\n1.5,2\n3,4\n", {}, "x=1.5,3 y=2,4", "took the comment on line 1"],
    ["# by Ann, in May\nwho,what\nx,y\n", {}, "who=x what=y"],
    ["# source, target\nfrom,to\nx,y\n", {}, "from=x to=y"],
    ["# by Ann, in May\nsize,10\n1,2\n", {}, "size=1 10=2", "though it has numbers"]
  ]));

describe("comments with two slashes", () =>
  reads([
    ["//\n/// made, today\na,b\nx,y\n//\nu,v\n", {}, "a=x,u b=y,v"],
    ["//made today\n1 2\n2 3\n", {columns: ["a", "b"]}, "a=1,2 b=2,3"],
    ["a,b\nx,y\n// one, two\nu,v\n", {}, "a=x,// one,u b=y,two,v", "the comment option"],
    ["a,b\n//x.org,y\n//z.org,v\n", {}, "a=//x.org,//z.org b=y,v"],
    ['// it\'s "rows\n[{"a": "x//y", /* NaN ] */ "b": NaN} // end\n]', {}, "a=x//y b="],
    ['```json\n[{"a": 1}]\n```\n', {}, "a=1"],
    ['// rows\n{"a": 1}\n// more\n{"a": 2} // last\n', {format: "jsonl"}, "a=1,2"],
    ["// a graph\n1 2\n// the rest\n2 3\n", {format: "edgelist"}, "from=1,2 to=2,3"]
  ]));

describe("a first line that is like the others", () => {
  const triples = "owl\teats\tvole\nfox\teats\tvole\nowl\tfears\tfox\n";
  reads([
    [triples, {}, "column1=owl,fox,owl column2=eats,eats,fears column3=vole,vole,fox", "took line 1 for data"],
    [triples, {header: true}, "owl=fox,owl eats=eats,fears vole=vole,fox"],
    ["/m/a\t/r/x\n/m/b\t/r/y\n", {}, "column1=/m/a,/m/b column2=/r/x,/r/y", "for data"],
    ["Q1,P31\nQ2,P17\n", {}, "column1=Q1,Q2 column2=P31,P17", "for data"],
    ["7,3\n1,2\n", {}, "column1=7,1 column2=3,2", "for data"],
    ["0,1\n1,0\n0,1\n", {}, "0=1,0 1=0,1", "though it has numbers"],
    ["0 1\n1 2\n", {}, "column1=0,1 column2=1,2", "spaces", "for data"],
    ["Q1,Q2\n4,5\n", {}, "Q1=4 Q2=5"],
    ["source,target\nsource,x\ny,target\n", {}, "source=source,y target=x,target"],
    ["word,tag\nword,noun\nrun,verb\n", {}, "word=word,run tag=noun,verb"]
  ]);

  test("gets a warning if that shows only far below", async () => {
    const {warnings} = await reading(text(`owl,vole\n${"fox,hen\n".repeat(400)}owl,hen\nfox,vole\n`));
    expect(warnings).toEqual([expect.stringContaining("header: false")]);
  });
});

describe("a matrix's totals", () => {
  const format = "matrix";
  const gone = ["left out the last row", "left out the last column"];
  reads([
    ["p,x,y,All\na,1,1,2\nb,0,3,3\nAll,1,4,5\n", {format}, "row=a,a,b column=x,y,y w=1,1,3", ...gone],
    [
      '"a" "b" "Sum"\n"a" 0 0.1 0.1\n"b" 0 0.2 0.2\n"Sum" 0 0.3 0.3\n',
      {format},
      "from=a,b to=b,b w=0.1,0.2",
      "spaces",
      ...gone
    ],
    [",x\na,1\nb,3\nTotal,4\n", {format}, "row=a,b column=x,x w=1,3", gone[0]],
    [",x\na,1\nb,3\nAll,2\n", {format}, "row=a,b,All column=x,x,x w=1,3,2", 'last row is named "All"'],
    [",x,y,z\na,1,0,0\nb,3,0,0\nYekun,4,0,0\n", {format}, "row=a,b,Yekun column=x,x,x w=1,3,4", "is the sum of"]
  ]);
});

describe("lists on lines", () => {
  const [adjacency, baskets] = [{format: "adjacency"}, {format: "baskets"}];
  reads([
    ["0 10 11 \r\n1\r\n2\t007", adjacency, "row=0,0,2 column=10,11,007"],
    ["#a.py\n# GMT today\n# \na b c\nb c\n", adjacency, "row=a,a,b column=b,c,c"],
    ["user,items\nu,a,b\n", {...adjacency, header: true, ways: ["who", "what"]}, "who=u,u what=a,b"],
    ["user,items\nu,a\n", adjacency, "row=user,u column=items,a", "looks like a header"],
    ["u\ta|b\nv\tb|c|a\n", {...adjacency, split: {column: "|"}}, "row=u,u,v,v,v column=a,b,b,c,a"],
    ['whole milk,"tea, green",,\n\njam,"",\n', baskets, "row=1,1,3 column=whole milk,tea, green,jam"],
    ["title\n#ai #ml\n# a note\n#ai\n", {...baskets, skip: 1}, "row=2,2,4 column=#ai,#ml,#ai", "for comments"],
    ["a;b\n", {...baskets, columns: ["bill", "item"]}, "bill=1,1 item=a,b"]
  ]);

  test("an ID without neighbours is a node, and a mode makes a graph", async () => {
    const net = await mw.load(text("a b c\nb c\nd\n"), {...adjacency, modes: {node: ["row", "column"]}});
    expect([net.nodes("node").numRows(), mw.core(net, 2).ids("node").sort()]).toEqual([4, ["a", "b", "c"]]);
  });

  test("may be longer than a table is wide, and cut anywhere between chunks", async () => {
    const long = Array.from({length: 20_000}, (_, i) => `i${i}`);
    const bytes = Buffer.from(`# top\r\n${long}\r\n${'"x,y",z\r\n# top\r\n'.repeat(9)}`);
    async function* chunks() {
      yield bytes.subarray(0, 70_000);
      yield bytes.subarray(70_000, -200);
      for (let at = bytes.length - 200; at < bytes.length; at += 3) yield bytes.subarray(at, at + 3);
    }
    const {table} = await reading(chunks(), baskets);
    expect(cells(table.columns.get("column"))).toEqual([...long, ...Array(9).fill(["x,y", "z"]).flat()]);
    expect(table.place(table.length - 1)).toBe("line 19");
  });

  test("baskets of two files are not merged by their numbers", () =>
    expect(mw.load([text("a,b\n"), text("c\n")], baskets)).rejects.toThrow("join the files"));

  test.each([
    ["0 10 11 12\n1 10 11\n2 11 12 13 14\n", {}],
    ["#a.py\n# GMT today\n0 1 2 3\n1 2\n2\n", {}],
    ["tea,milk,jam\ntea,milk\njam\nmilk,jam,tea,bread\n", {}],
    ["tea,milk,jam\ntea,milk\njam\nmilk,jam,tea,bread\n", {header: false}],
    ["a,b\nc,d,e\nf\ng,h,i,j\n", {header: true}]
  ])("are suggested for %j with %j", (content, options) =>
    expect(reading(text(content), options)).rejects.toThrow(/format: "baskets".*format: "adjacency"/)
  );

  test("are suggested where a spreadsheet has padded them, but not for a table with gaps", async () => {
    expect((await reading(text("tea,milk,jam\ntea,milk,\njam,,\n"))).warnings[0]).toContain("baskets");
    expect((await reading(text("a,b,c\ntea,milk,\njam,,\n"))).warnings).toEqual([]);
    expect((await reading(text("name\nAnn Lee\nBo\nCy van Dam\n"))).warnings).toEqual([]);
  });
});

test("a file with only a header takes a test of dates", async () => {
  const net = await mw.load(text("a,b,date\n"), {ways: ["a", "b"]});
  expect(mw.filterLinks(net, "date >= 2024-03-01").linkCount).toBe(0);
});

test("empty parts of a Spark folder are passed over, unless all are", async () => {
  mkdirSync(path("spark"));
  const parts = [path("spark/part-00000.csv", ""), path("spark/part-00001.csv.gz", gzipSync(""))];
  await expect(reading(path("spark"))).rejects.toThrow("part-00000.csv: it is empty");
  parts.push(path("spark/part-00002.csv", "a,b\nx,y\n"));
  const [folder, files] = [await reading(path("spark")), await reading(parts)];
  expect([shown(folder.table), folder.warnings, shown(files.table)]).toEqual(["a=x b=y", [], "a=x b=y"]);
  path("spark/part-00003.parquet", "");
  await expect(reading(path("spark"))).rejects.toThrow("part-00003.parquet");
});

describe("formats that are not read", () => {
  const bytes = (start) => Buffer.from(start, "latin1");
  const triple = "<http://x.org/a> <http://x.org/p> <http://x.org/b> .\n";

  test.each([
    ["RDF", "# about\n@prefix ex: <http://x.org/> .\n"],
    ["RDF", "PREFIX ex: <http://x.org/>\n"],
    ["RDF", triple],
    ["RDF", '_:b <http://x.org/p> "Ann Ames"@en <http://x.org/g> .\n'],
    ["RDF", '<?xml version="1.0"?>\n<rdf:RDF xmlns:rdf="x">'],
    ["UCINET", "DL\r\nN=4\r\nDATA:\r\n"],
    ["UCINET", "dl nr = 6, nc = 4\ndata:\n"],
    ["Web of Science", "\ufeffFN Clarivate Analytics Web of Science\nVR 1.0\nPT J\n"],
    ["SQLite", bytes("SQLite format 3\0\x10\0")],
    ["Stata", "<stata_dta><header><release>118"],
    ["Stata", bytes("r\x02\x01\0\x03\0\x04\0")],
    ["SPSS", "$FL2@(#) SPSS DATA FILE"],
    ["RDS", gzipSync(bytes("X\n\0\0\0\x03\0\x04\x02\x02"))],
    ["RDS", "A\n3\n262658\n197888\n5\nUTF-8\n"],
    ["RDS", bytes("\xfd7zXZ\0"), "links.rds"],
    ["RData", gzipSync(bytes("RDX3\nX\n\0\0\0\x03"))]
  ])("%s is named, with a way out (%#)", (name, content, file = "links") =>
    expect(reading(text(content, file))).rejects.toThrow(new RegExp(`it is .*${name}.*; .*(export|save)`))
  );

  reads([
    ["DL\nAA\n", {}, "DL=AA"],
    ["PT\tAU\nJ\tAmes, A\n", {}, "PT=J AU=Ames, A"],
    [triple, {columns: [..."spoe"]}, "s=<http://x.org/a> p=<http://x.org/p> o=<http://x.org/b> e=."]
  ]);
});
