import {readFileSync} from "node:fs";
import {pathToFileURL} from "node:url";
import {describe, expect, test} from "vitest";
import {withoutLines} from "../../src/formats/delimited/lines.js";
import * as mw from "../../src/index.js";
import {multiway, scratch, text} from "../support/helpers.js";
import {withWarnings} from "../support/warnings.js";

const path = scratch();
const ways = ["a", "b"];
const columns = ways;
const open = (content, options) => mw.load(text(content), {ways, ...options});
const shown = (net) => net.links.objects().map((link) => Object.values(link).join("|"));

/** Each case has the content, the options, the links, and a part of each warning. */
const reads = (cases) =>
  test.each(cases.map(([content, options, links, ...warnings]) => [content, options, links, warnings]))(
    "%j with %j",
    async (content, options, links, warnings) => {
      const net = await open(content, options);
      expect([shown(net), net.warnings]).toEqual([links, warnings.map((part) => expect.stringContaining(part))]);
    }
  );

describe("lines that are certainly not data are passed over", () =>
  reads([
    ["%%MatrixMarket matrix coordinate pattern general\n%by me\n9 9 2\n1 2\n2 3\n", {columns}, ["1|2", "2|3"]],
    ["# From\tTo\n1\t2\n# From\tTo\n# Nodes: 3\n2\t3\n", {columns}, ["1|2", "2|3"]],
    ["#source target\n1 2\n2 3\n", {columns}, ["1|2", "2|3"]],
    ["% bip\n% 2\n1 2\n2 3\n", {columns}, ["1|2", "2|3"]],
    ["#a b\nx y\n", {}, ["x|y"]],
    ["A,B\nx,y\n", {columns}, ["x|y"]],
    ["who,what\nx,y\n", {columns, header: true}, ["x|y"]],
    ["# who what\n1 2\n2 3\n", {columns, header: true}, ["1|2", "2|3"]],
    ['any "thing\r\n\r\na,b\r\nx,y\r\n', {skip: 2}, ["x|y"]],
    ['//"a,b\na,b\n//x,"\nx,y\n#z,y\n//', {comment: "//"}, ["x|y", "#z|y"]]
  ]));

describe("lines that are certainly data stay", () =>
  reads([
    ["#ai ann\n#ml ann\nnews bob\n", {columns}, ["#ai|ann", "#ml|ann", "news|bob"]],
    ["# 1,x\nu,y\n", {columns, comment: false}, ["# 1|x", "u|y"]],
    ['a,b\n"# 1",x\n2,y\n', {}, ["# 1|x", "2|y"]],
    ["9 9\n1 2\n2 3\n3 1\n", {columns, skip: 0}, ["9|9", "1|2", "2|3", "3|1"]],
    ["2 1\n1 2\n2 3\n3 1\n", {columns}, ["2|1", "1|2", "2|3", "3|1"]],
    ["from,to\n1,2\n", {columns, header: false}, ["from|to", "1|2"]],
    ["x,y\nu,v\n", {header: false, ways: ["column1", "column2"]}, ["x|y", "u|v"]]
  ]));

describe("a line in doubt gets a warning that names the option", () =>
  reads([
    ["9 3\n1 7\n2 8\n3 1\n", {columns}, ["9|3", "1|7", "2|8", "3|1"], "the skip option"],
    ["who,size\nx,1\ny,2\n", {columns}, ["who|size", "x|1", "y|2"], "header: true"],
    ["source,target\nx,y\n", {columns}, ["source|target", "x|y"], "header: true"],
    ["x y\n# second\nu v\n", {columns}, ["x|y", "#|second", "u|v"], 'line 2 starts with "#"'],
    ["1 2\n#part two\n2 3\n", {columns}, ["1|2", "#part|two", "2|3"], "the comment option"],
    ["#who what\nx y\nu v\n", {columns}, ["#who|what", "x|y", "u|v"], "the comment option"],
    ["%4 4\n1 2\n2 3\n", {columns}, ["1|2", "2|3"], "took line 1 for a comment"],
    ["a,b\nx,y\n# the rest\nu,v\n", {}, ["x|y", "u|v"], "took 1 line for comments, from line 3"]
  ]));

describe("quotes", () => {
  reads([
    ['a\tb\nx\t"Odd" Sam\ny\t12"\n', {}, ['x|"Odd" Sam', 'y|12"']],
    ['x\t"Open\ny\tz\n', {columns}, ['x|"Open', "y|z"]],
    ['a\tb\tc\nx\t"y\tz\nu\tv\tw"\n', {}, ['x|"y|z', 'u|v|w"']],
    ['a\tb\nx\t"Heroes"\ny\t"Odd" Sam\n', {}, ['x|"Heroes"', 'y|"Odd" Sam'], "since line 3 has a stray one"],
    ['a\tb\tc\nx\ty\t"p\nu\tv\tq"\n', {}, ["x|y|p\nu\tv\tq"], "quote: false"],
    ['a,b,c\nx,y,"p\nu,v,q"\n', {}, ["x|y|p\nu,v,q"], "quote: false"],
    ['a,b,c\nx,y,"Well, well\nfine"\n', {}, ["x|y|Well, well\nfine"]],
    ['a,b\n"x,""\n', {quote: false}, ['"x|""']],
    ['"a"\t"b"\n"x\\\\"\t"say \\"hi\\"\tnow"\n', {}, ['x\\|say "hi"\tnow']],
    ['a,b\n"12\\"",x\n"13\\"",y\n', {}, ['12"|x', '13"|y']],
    ['a,b\n"C:\\","\\\\host"\n', {}, ["C:\\|\\\\host"]]
  ]);

  test("a stray one far into a file makes text of those before it too", async () => {
    const net = await open(`a\tb\n"x"\ty\n${"pad\tpad\n".repeat(300_000)}"Odd" Sam\tz\n`);
    expect([net.linkCount, net.nodes("a").array("id")]).toEqual([300_002, ['"x"', "pad", '"Odd" Sam']]);
  });
});

describe("delimiters of several characters", () => {
  reads([
    ['1::Alien: One::x\n2::"Cats" Live::\n', {columns: [...ways, "c"]}, ["1|Alien: One|x", '2|"Cats" Live|']],
    ['a - b - c\nx-1 - "y - z" - \n', {delimiter: " - "}, ["x-1|y - z|"]],
    ["a¦b\nx¢¦y\n", {delimiter: "¦"}, ["x¢|y"]],
    ["a\x01b\nx\x01y\n", {delimiter: "\x01"}, ["x|y"]],
    ["std::map x\nstd::set y\n", {columns}, ["std::map|x", "std::set|y"]]
  ]);

  test("may be cut between chunks, as may comments", async () => {
    const bytes = Buffer.from(`a::b\n${"pad::pad\n".repeat(120_000)}${'"x"::y\r\n--"c\r\n'.repeat(20)}`);
    async function* chunks() {
      yield bytes.subarray(0, -280);
      for (let at = bytes.length - 280; at < bytes.length; at += 3) yield bytes.subarray(at, at + 3);
    }
    const net = await mw.load(chunks(), {ways, comment: "--"});
    expect([net.linkCount, net.nodes("a").array("id"), net.place(120_019)]).toEqual([
      120_020,
      ["pad", "x"],
      "line 120040"
    ]);
  });
});

test("lines are skipped the same wherever the bytes break off", async () => {
  const bytes = Buffer.from("1\r\n2\r3\n\r\n\nrest\r\n");
  for (let cut = 0; cut <= bytes.length; cut++) {
    const kept = [];
    for await (const chunk of withoutLines([bytes.subarray(0, cut), bytes.subarray(cut)], 4)) kept.push(chunk);
    expect(String(Buffer.concat(kept))).toBe("\nrest\r\n");
  }
});

test.each([
  ['x,"y" z\nu,v\n', {columns}, "line 1: a quote is not closed at the end of its field"],
  ['a\tb\nx\t"Odd" Sam\n', {quote: true}, "line 2: a quote is not closed"],
  ['"a"\t"b"\n"x"\t"y', {}, "line 2: a quote is never closed"],
  ['a\tb\n"x\ty"\tz\nu\t"Odd" Sam\n', {}, "line 3: a quote is not closed"],
  ["t\nt\na,b\nx,y,z\nu,v\n", {skip: 2}, "line 4 has 3 fields"],
  ["a,b\nx,y\n#note\n", {}, "if it is a comment, use the comment option"],
  ["5 7\n1 2 3\n2 3 4\n", {columns: [...ways, "w"]}, "if it is not data, use the skip option"],
  ["x\nu,v\n", {columns, skip: 0}, "line 1 has 1 field"],
  ["a,b\nx,y", {skip: 3}, "skip is 3, but it has only 2 lines"],
  ["a,b\n", {skip: -1}, "skip must be a number of lines"],
  ["a,b\n", {comment: ""}, "comment must be"],
  ["a,b\n", {quote: "'"}, "quote must be true or false"],
  ["a,b\n", {delimiter: ""}, "a delimiter must be text"]
])("%j with %j is refused", (content, options, message) => expect(open(content, options)).rejects.toThrow(message));

describe("amounts of money", () => {
  const priced = (...cells) => open(`a\tb\tw\n${cells.map((cell, i) => `${i}\tx\t${cell}\n`).join("")}`);
  const weights = (net) => mw.values(net, {way: "a", property: mw.weightedDegree("w")}).array("value");

  test.each([
    [
      ["$1,187.76", "-$4.50", "$-1", "NA"],
      [1187.76, -4.5, -1, null]
    ],
    [
      ["1.234,50 €", "3\u00a0€"],
      [1234.5, 3]
    ],
    [
      ["R$ 5", "R$ 7,5"],
      [5, 7.5]
    ]
  ])("%j are numbers, also once saved", async (cells, numbers) => {
    await mw.save(await priced(...cells), path("money.csv"), {guard: false});
    expect(readFileSync(path("money.csv"), "utf8")).toMatch(/\p{Sc}/u);
    for (const net of [await priced(...cells), await mw.load(path("money.csv"), {ways})])
      expect([...net.links.values("w")]).toEqual(numbers);
  });

  test.each([
    [["$5", "€5"], '"$5" has a currency sign that not all of its column has'],
    [["$5", "$1,234"], 'line 3: "$1,234" is ambiguous']
  ])("%j are no weight", async (cells, message) => expect(priced(...cells).then(weights)).rejects.toThrow(message));
});

describe("the guard against formulas", () => {
  const input = "a,b\n@kim,-9Zq\n@kim,-5\n";

  test("says how many cells it changed, and can be turned off", async () => {
    const net = await open(input);
    const saved = async (options) => {
      const {warnings} = await withWarnings(() => mw.save(net, path("guard.csv"), options));
      return [readFileSync(path("guard.csv"), "utf8"), warnings];
    };
    expect(await saved()).toEqual(["a,b\n'@kim,'-9Zq\n'@kim,-5\n", [expect.stringMatching(/3 cells.*"@kim".*guard/)]]);
    expect(await saved({guard: false})).toEqual([input, []]);
  });

  test.each([[["convert", "-"]], [["core", "-", "--where", "a: degree >= 1", "--format", "csv"]]])("%j too", (args) => {
    const run = (...flags) => multiway([...args, "--ways", "a,b", ...flags], {input});
    expect(run()).toMatchObject({
      stdout: expect.stringContaining("'@kim"),
      stderr: expect.stringContaining("--no-guard")
    });
    expect(run("--no-guard")).toMatchObject({stdout: expect.stringMatching(/[\n,]@kim/), stderr: ""});
  });
});

test("each option is a flag", () => {
  const input = 'title\nwho::what\n;note\n"x"::y\n';
  const flags = ["--skip", "1", "--header", "--columns", "a,b", "--comment", ";", "--no-quote", "--delimiter", "::"];
  expect(multiway(["convert", "-", "--ways", "a,b", ...flags], {input})).toMatchObject({
    stdout: 'a,b\n"""x""",y\n',
    stderr: ""
  });
  expect(
    multiway(["convert", "-", "--ways", "column1", "--no-header", "--no-comment"], {input: "# x,1\n"}).stdout
  ).toBe('column1,column2\n"# x",1\n');
});

test("convert spells out control characters on a terminal, and only there", () => {
  const input = "a,b\n\x1b[2J,x\u009b\n";
  const env = {
    ...process.env,
    NODE_OPTIONS: `--import ${pathToFileURL(path("tty.mjs", "process.stdout.isTTY = true;"))}`
  };
  const run = (options, ...flags) => multiway(["convert", "-", "--ways", "a,b", ...flags], {input, ...options});
  expect(run().stdout).toBe(input);
  expect(run({env}).stdout).toBe("a,b\n\\u001b[2J,x\\u009b\n");
  expect(run({env}, "--format", "arrow")).toMatchObject({stdout: "", stderr: expect.stringContaining("is binary")});
});
