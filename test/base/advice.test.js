import {readdirSync, readFileSync} from "node:fs";
import {join} from "node:path";
import ts from "typescript";
import {afterEach, describe, expect, test} from "vitest";
import {advice, inCommand, setHost} from "../../src/base/advice.js";
import {startThread} from "../../src/formats/thread.node.js";
import * as mw from "../../src/index.js";
import {multiway} from "../support/helpers.js";
import {root} from "../support/needs.js";

afterEach(() => setHost("js"));

test.for([
  ["repeats", true, "repeats: true", "--repeats", "repeats=True"],
  ["skip", undefined, "the skip option", "--skip", "skip="],
  ["weight", null, "weight: null", "--unweighted", "weight=None"],
  ["keep", 0.5, "keep: 0.5", "--keep 50%", "keep=0.5"],
  ["modes", {n: ["a b", "c"]}, 'modes: {n: ["a b", "c"]}', "--mode 'n=a b,c'", 'modes={"n": ["a b", "c"]}']
])("each host spells %s of %j in its own way", ([option, value, ...spelt]) =>
  expect(["js", "command", "python"].map((host) => (setHost(host), advice(option, value)))).toEqual(spelt)
);

test("a thread advises as the process that started it does", async () => {
  const {buildSync} = await import("esbuild");
  const contents =
    'import {advice} from "./advice.js"; port.on("message", () => port.postMessage(advice("repeats", true)));';
  const [{text}] = buildSync({
    stdin: {contents, resolveDir: join(root, "src/base")},
    bundle: true,
    write: false
  }).outputFiles;
  setHost("python");
  const thread = await startThread(text);
  expect(await thread.ask(null).finally(thread.close)).toBe("repeats=True");
});

describe("in JavaScript", () => {
  const load = (text, options) => mw.load(new Blob([text]), {guess: true, ...options});
  const shuffle = async (text, options) => mw.shuffle(await load(text), options);

  test.for([
    [/join them with (.*)/, load, "from,to\na,b\nb,c\nc,a\nc,d\n", {ways: ["from", "to"]}],
    [/keep them apart with (.*)/, load, "from,to\na,b\nb,c\nc,a\nc,d\n"],
    [/each entry, use (.*)/, load, "author's,id\nA; B,p\nC; D; E,q\n"],
    [/not 0, use (.*)/, load, ",p,q,r\na,1,0,2\nb,0,3,1\nc,1,1,0\n"],
    [/is the header, use (.*?),/, load, "a,y\na,x\na,y\nb,x\nb,y\n"],
    [/allow repeats, use (.*)/, shuffle, "u,i\na,x\na,y\nb,x\nb,y\n"]
  ])("the advice %s works when it is pasted", async ([pattern, run, text, options]) => {
    const [, pasted] = pattern.exec((await run(text, options)).warnings.join("\n"));
    const {warnings} = await run(text, {...options, ...new Function(`return {${pasted}}`)()});
    expect(warnings.join("\n")).not.toMatch(pattern);
  });

  test("an ID that reads like advice is printed as it is", () => {
    const id = "keep (--keep 50%)";
    const net = mw.network({u: [id], i: ["x"]}, {ways: ["u", "i"]});
    expect(String(mw.densest(net)[0])).toContain(id);
    expect(() => mw.densest(net, {weight: "u"})).toThrow(id);
  });
});

describe("outside the command's own folder", () => {
  /** Every node of every source file's syntax tree. */
  const nodes = [];
  for (const file of readdirSync(join(root, "src"), {recursive: true})) {
    if (!file.endsWith(".ts") || file.startsWith("cli")) continue;
    const visit = (node) => void (nodes.push(node), ts.forEachChild(node, visit));
    visit(ts.createSourceFile(file, readFileSync(join(root, "src", file), "utf8"), ts.ScriptTarget.Latest, true));
  }
  const place = (node) => `${node.getSourceFile().fileName}: ${node.getText()}`;
  const calls = nodes.filter((node) => ts.isCallExpression(node) && node.expression.getText() === "advice");

  test("no message names a flag", () => {
    const isHelp = (node) => ts.isPropertyAssignment(node) && /^(help|saves)$/.test(node.name.getText());
    // A whole command line is true in every host. A flag alone is code that is being spelt, and the rest is CSS.
    const prose = (text) => text.replace(/\bmultiway [a-z]+ [^"]*|^--[\w-]+$|var\(--|--[\w-]+:/g, "");
    const texts = nodes.filter((node) => ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node));
    const named = texts.filter((node) => /(?<![\w-])--[a-z]/.test(prose(node.text)) && !ts.findAncestor(node, isHelp));
    expect(named.map(place)).toEqual([]);
  });

  test("no advice is spelt as a module loads, before the host is known", () =>
    expect(calls.filter((call) => !ts.findAncestor(call, ts.isFunctionLike)).map(place)).toEqual([]));

  test("each option that is advised is a flag of the command", () => {
    const subcommands = multiway(["--help"]).stdout.match(/(?<=^ {2})[a-z]+(?= \[options\])/gm);
    const flags = subcommands.flatMap((name) => multiway([name, "--help"]).stdout.match(/--[\w-]+/g));
    const advised = calls
      .map(({arguments: [option, value]}) => ({
        option: ts.isStringLiteral(option) && option.text,
        value: {true: true, false: false}[value?.getText()]
      }))
      .filter(({option}) => option && option !== "analysis");
    expect(advised.length).toBeGreaterThan(40);
    expect(advised.map(inCommand).filter((flag) => !flags.includes(flag))).toEqual([]);
  });
});
