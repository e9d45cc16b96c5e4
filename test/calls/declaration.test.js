import {describe, expect, test, vi} from "vitest";
import {ANALYSES, analysisNamed} from "../../src/analyses/all.js";
import {callCode} from "../../src/analyses/calls.js";
import {invoke, perform} from "../../src/calls/declaration.js";
import {Experiment} from "../../src/chance/experiment.js";
import * as mw from "../../src/index.js";

const net = await mw.load("data/marmello77.csv", {ways: ["an", "pl"]});
const rows = [0, 0, 1, 1, 5, 5, 6, 6, 7, 7].map((a, i) => ({a, b: (a < 5 ? 0 : 5) + (i % 2), t: i % 2}));
const twoParts = mw.network(rows, {ways: ["a", "b"]});

describe("a result's call", () => {
  const mutual = mw.filterLinks(net, "w > 1");

  test.each([
    ["core", ["an: weightedDegree(w) >= 9 only(w > 2)", "pl: degree >= 1 within()"], {largest: true}],
    ["tightest", undefined, {keep: {an: 3}}],
    ["decompose", {an: null, pl: 2}, {}],
    ["stairs", undefined, {keep: 0.3}],
    ["timeline", 1, {time: "R", window: 2}],
    ["densest", {count: 2, weight: null}],
    ["surprising", {unit: 1, seed: 4}]
  ])("of %s is plain data that gives the result again", (name, ...args) => {
    const found = mw[name](mutual, ...args);
    const call = JSON.parse(JSON.stringify([found].flat()[0].call));
    expect(call.name).toBe(name);
    expect(String(perform(analysisNamed(name).declared, mutual, call.options, {}))).toBe(String(found));
  });

  test("has the defaults, and does not follow the caller's objects", () => {
    const ways = ["an", "pl"];
    const [{call}] = mw.densest(net, {ways});
    ways.pop();
    expect(call.options).toEqual({ways: ["an", "pl"], count: 1});
  });
});

test("the options of every analysis are plain data, apart from their checks", () => {
  for (const {options} of ANALYSES)
    for (const option of Object.values(options))
      expect(JSON.parse(JSON.stringify(option))).toEqual({...option, check: undefined});
});

describe("a newly declared analysis", () => {
  const declared = (chance) => ({
    name: "count",
    options: {
      column: {type: "column", isArgument: true},
      times: {type: "whole", default: 1},
      strata: {type: "columns"}
    },
    run: (parent, {times}, {call}) => ({parent, call, figure: times * parent.linkCount}),
    chance: {figure: () => "count", measure: ({figure}) => ({figure, nodes: []}), ...chance}
  });
  const testOf = (own, options, choices) => {
    const experiment = new Experiment(own, [invoke(own, net, options, "w")], {runs: 2, ...choices});
    while (experiment.done < experiment.runs) experiment.add(experiment.make(experiment.done));
    return experiment.tests()[0];
  };

  test("gives its options to the shuffles", () => expect(testOf(declared(), {times: 3}).samples).toEqual([216, 216]));

  test("is tested within its own strata, or measured again within those of the test", () => {
    const own = declared({measure: (_, {options}) => ({figure: options.strata.length, nodes: []})});
    expect(String(testOf(own, {strata: "R"}))).toMatch(/is 1, against 1 .*\swithin each R/);
    expect(String(testOf(own, {strata: "R"}, {strata: []}))).toMatch(/is 0, against 0 /);
  });

  test("may prepare the table, and deal from it in its own way", () => {
    const prepare = (whole, question) => ({net: mw.filterLinks(whole, "w > 1"), question});
    const dealer = (prepared) => ({kept: "kept all", deal: () => ({net: prepared}), warnings: () => ["alike"]});
    const found = testOf(declared({prepare, dealer}));
    const {linkCount} = mw.filterLinks(net, "w > 1");
    expect([found.observed, found.samples, found.warnings]).toEqual([72, [linkCount, linkCount], ["alike"]]);
    expect(String(found)).toContain("shuffles that kept all;");
  });

  test("has its argument second in copied code", () => {
    const call = {analysis: declared(), options: {column: "w", times: 2}};
    expect(callCode(call, "python", {table: "frame", sets: []})).toBe('mw.count(frame, "w", times=2)');
  });
});

describe("like calls behave alike", () => {
  test("core takes keep and largest", () => {
    expect(String(mw.core(net, undefined, {keep: 0.7}))).toBe(String(mw.tightest(net, undefined, {keep: 0.7})));
    expect([mw.core(twoParts, 2).ids("a"), mw.core(twoParts, 2, {largest: true}).ids("a")]).toEqual([
      [0, 1, 5, 6, 7],
      [5, 6, 7]
    ]);
    expect(() => mw.core(net, 2, {keep: 0.5})).toThrow("keep needs an open condition");
  });

  test("an unknown option is told with the nearest name, and core goes on", () => {
    const warn = vi.spyOn(console, "warn").mockReturnValue();
    expect(mw.core(net, 2, {largets: true}).linkCount).toBe(mw.core(net, 2).linkCount);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('unknown option "largets" (did you mean largest?)')]]);
    warn.mockRestore();
    expect(() => mw.surprising(net, {seeds: 2})).toThrow("(did you mean seed?)");
    expect(() => mw.surprising(net, {colour: 2})).toThrow('unknown option "colour"; the options are');
  });

  test("options in the place of the conditions are sent to the third, unless a way has that name", () => {
    expect(() => mw.tightest(net, {keep: 0.5})).toThrow("the options come third: tightest(net, undefined, {keep: …})");
    expect(() => mw.timeline(net, {time: "R"})).toThrow("the options come third");
    expect(mw.core(mw.network({keep: [1, 1, 2]}, {ways: ["keep"]}), {keep: 2}).linkCount).toBe(2);
  });

  test("timeline takes a core or a block", () => {
    for (const found of [mw.core(twoParts, {b: 3}), mw.densest(twoParts)[0]])
      expect(mw.timeline(found, 1, {time: "t"}).periods.array("links")).toEqual([3, 3]);
  });

  test("densest's list prints as its blocks, and says why there are too few", () => {
    const blocks = mw.densest(twoParts, {count: 3});
    expect(String(blocks)).toBe([...blocks, "The search found 2 blocks; no link of any weight is left."].join("\n\n"));
  });
});
