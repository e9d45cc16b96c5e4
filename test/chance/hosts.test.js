import {readFileSync} from "node:fs";
import {join} from "node:path";
import {Command} from "commander";
import {afterEach, describe, expect, test, vi} from "vitest";
import {analysisNamed} from "../../src/analyses/all.js";
import {chanceData, testsOf} from "../../src/analyses/chance/test.js";
import {Experiment} from "../../src/chance/experiment.js";
import {addAnalysis} from "../../src/cli/analysis.js";
import * as mw from "../../src/index.js";
import {multiway, scratch} from "../support/helpers.js";
import {root} from "../support/needs.js";

const path = scratch();
const file = join(root, "data/marmello77.csv");
const net = await mw.load(file, {ways: ["an", "pl"]});

afterEach(() => vi.restoreAllMocks());

/** Runs a subcommand in this process. */
async function run(name, ...words) {
  const [stdout, stderr] = ["stdout", "stderr"].map((stream) =>
    vi.spyOn(process[stream], "write").mockReturnValue(true)
  );
  const program = new Command().exitOverride();
  addAnalysis(program, analysisNamed(name));
  await program.parseAsync([name, file, "--ways", "an,pl", ...words], {from: "user"});
  const printed = [stdout, stderr].map(({mock}) => mock.calls.map(([chunk]) => Buffer.from(chunk)).join(""));
  vi.restoreAllMocks();
  return {stdout: printed[0], stderr: printed[1]};
}

describe("threads", () => {
  const levels = mw.decompose(net, ["an: weightedDegree(W) only(r = mutualistic)", "pl: share(degree) >= 0.3"]);

  const options = {runs: 60, seed: 5, strata: ["r"]};
  const alone = chanceData(mw.chance(levels, {...options, threads: 1}));

  test.each([
    ["the library", async (threads) => mw.chance(levels, {...options, threads}), 2],
    ["the hosts", async (threads) => (await testsOf(levels, {...options, threads}, {}))[0], 3]
  ])("give %s the result of one thread", async (_, testWith, threads) => {
    // This thread is slowed down, or it would be done before the others have started.
    const {make} = Experiment.prototype;
    const made = vi.spyOn(Experiment.prototype, "make").mockImplementation(function (index) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, made.mock.calls.length < 10 ? 20 : 60);
      return make.call(this, index);
    });
    expect(chanceData(await testWith(threads))).toEqual(alone);
    expect(made.mock.calls.length).toBeLessThan(options.runs);
    expect(new Set(alone.samples).size).toBeGreaterThan(1);
  });

  test("that never answer, or cannot start, change nothing", async () => {
    const silent = {send: vi.fn(), receive: () => undefined, close: vi.fn()};
    const start = vi.fn().mockReturnValueOnce(silent).mockReturnValue(null);
    const threads = {cores: 3, fitting: () => Infinity, start};
    expect((await testsOf(levels, {...options, threads: 3}, {threads})).map(chanceData)).toEqual([alone]);
    expect(silent.send).toHaveBeenCalled();
    expect(silent.close).toHaveBeenCalledOnce();
  });

  test.each([1, 2])("stop on a signal from outside, where there are %i", async (threads) => {
    const controller = new AbortController();
    const onProgress = () => setTimeout(() => controller.abort(new Error("stop")));
    await expect(testsOf(levels, {runs: 1e6, threads}, {onProgress, signal: controller.signal})).rejects.toThrow(
      "stop"
    );
  });
});

describe("--chance", () => {
  test.each([
    ["core", ["--min", "3"], () => mw.core(net, 3)],
    ["core", ["--keep", "70%"], () => mw.tightest(net, undefined, {keep: 0.7})],
    ["tightest", [], () => mw.tightest(net)],
    ["decompose", [], () => mw.decompose(net)],
    ["densest", ["--count", "2"], () => mw.densest(net, {count: 2})],
    ["surprising", ["--unit", "1"], () => mw.surprising(net, {unit: 1, seed: 3, strata: ["R"]})]
  ])("on %s %j gives the library's test, in each format", async (name, words, ask) => {
    const tests = [mw.chance(ask(), {runs: 4, seed: 3, strata: ["R"]})].flat();
    const as = async (format) =>
      (await run(name, ...words, "--chance", "4", "--seed", "3", "--strata", "R", "--format", format)).stdout;
    const figures = ({observed, samples, range, p}) => ({observed, samples, range, p});
    expect([JSON.parse(await as("json")).chance].flat().map(figures)).toEqual(tests.map(figures));
    expect(await as("table")).toContain(String(tests.at(-1)).split("\n")[0]);
    const rows = (await mw.loadTable(new File([await as("csv")], "rows.csv"))).objects();
    expect([rows[0], rows.at(-1)]).toMatchObject(
      [tests[0], tests.at(-1)].map(({expected, p}) => ({chance_expected: expected, chance_p: p}))
    );
  });

  test("draws the comparison, and warns on standard error", async () => {
    const {stdout, stderr} = await run("decompose", "--chance", "3", "--strata", "an", "--plot", path("chance.svg"));
    expect(readFileSync(path("chance.svg"), "utf8")).toContain("3 shuffles");
    expect([stdout, stderr].map((text) => text.includes("barely move"))).toEqual([false, true]);
  });

  test("is missed aloud", async () => {
    expect((await run("decompose", "--strata", "R")).stderr).toMatch(/strata.* is unused.*chance/);
  });

  test("has threads in the built command", () => {
    const words = [
      "core",
      file,
      "--ways",
      "an,pl",
      "--min",
      "3",
      "--chance",
      "6",
      "--threads",
      "2",
      "--format",
      "json"
    ];
    expect(JSON.parse(multiway(words).stdout).chance.samples).toEqual(mw.chance(mw.core(net, 3), {runs: 6}).samples);
  });
});

test("multiway shuffle saves the library's shuffle", async () => {
  await run("shuffle", "--seed", "7", "--strata", "R", "--unweighted", "--out", path("shuffled.csv"));
  const expected = mw.shuffle(net, {seed: 7, strata: "R", weight: null}).links.objects();
  expect((await mw.loadTable(path("shuffled.csv"))).objects()).toEqual(expected);
  expect(expected).not.toEqual(net.links.objects());
});
