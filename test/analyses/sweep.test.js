// Every analysis, on random choices of columns of every real table. Each must end within a bound on its work, with a
// result that can be printed or with one of our own errors.
//
// MULTIWAY_SWEEP_ROUNDS=20 makes so many choices for each table, on far more of its rows. MULTIWAY_SWEEP_SEED makes others.
import {readdirSync, statSync} from "node:fs";
import {basename, join} from "node:path";
import {beforeAll, describe, expect, test, vi} from "vitest";
import {randomOf} from "../../src/base/random.js";
import {textOf} from "../../src/base/text.js";
import {linkTestText} from "../../src/network/link-test.js";
import {cell} from "../../src/table/column.js";
import {countedLibrary, STEPS_PER_SECOND} from "../support/counted.js";
import {has, isQuick, root, shared} from "../support/needs.js";

const {mw, ANALYSES, withChance, withDefaults, bounded} = await countedLibrary();

const SEED = Number(process.env.MULTIWAY_SWEEP_SEED ?? 1);
const IS_LONG = "MULTIWAY_SWEEP_ROUNDS" in process.env;
const ROUNDS = Number(process.env.MULTIWAY_SWEEP_ROUNDS ?? 1);
/** A larger table is cut to a stretch of rows that has about so many cells in the chosen columns. */
const MOST_CELLS = IS_LONG ? 200_000 : isQuick ? 500 : 5000;
const MOST_WAYS = 20;
/** The turns of loops that an analysis may take: some to start with, and more for each end of a link. */
const boundFor = (net) => 2e7 + 1e5 * net.linkCount * net.ways.length;

/** The random options of each analysis. `draw` is that of `drawing`. */
const OPTIONS = {
  core: (draw) => ({conditions: draw.conditions(MOST_WAYS, () => draw.one([1, 2, 3, 10])), largest: draw.coin()}),
  // These two searches take several times as long for each further open condition, as the manual says.
  tightest: (draw) =>
    draw.coin()
      ? {conditions: draw.conditions(3), keep: draw.one([0.1, 0.5, 0.9])}
      : {conditions: draw.conditions(MOST_WAYS), seconds: 1e6 / STEPS_PER_SECOND},
  stairs: (draw) => ({conditions: draw.conditions(3), keep: draw.one([undefined, 0.5])}),
  decompose: (draw) => ({conditions: draw.conditions(MOST_WAYS)}),
  densest: (draw) => ({weight: draw.weight(), count: draw.one([1, 3])}),
  surprising: (draw) => ({
    weight: draw.weight(),
    strata: draw.one([undefined, undefined, [draw.column()]]),
    ordered: draw.one([undefined, undefined, [draw.one(draw.net.sets).name], draw.net.sets.map(({name}) => name)]),
    count: draw.one([1, 3, 10]),
    seed: draw.one([1, 2, 3])
  }),
  hotspots: (draw) => ({
    outcome: draw.outcome(),
    baseline: draw.one([undefined, undefined, draw.weight() ?? undefined]),
    strata: draw.one([undefined, undefined, [draw.column()]]),
    ordered: draw.one([undefined, undefined, [], draw.net.ways]),
    lower: draw.below(4) === 0,
    unit: draw.one([undefined, undefined, 1])
  }),
  timeline: (draw) => ({
    conditions: draw.one([1, 2]),
    time: draw.column(),
    window: draw.one([1, 3, Infinity]),
    ...draw.one([{}, {}, {}, {interval: "year"}, {step: 10}])
  }),
  shuffle: (draw) => ({weight: draw.weight(), strata: draw.one([[], [draw.column()]]), repeats: draw.coin()})
};

/** Random choices from a seed. Those of columns and conditions are from the network that `draw.net` is set to. */
function drawing(seed, stream) {
  const random = randomOf(seed, stream);
  const below = (count) => Math.floor(random() * count);
  const one = (items) => items[below(items.length)];
  const some = (items, count) => {
    const left = [...items];
    return Array.from({length: Math.min(count, left.length)}, () => left.splice(below(left.length), 1)[0]);
  };
  const coin = () => random() < 0.5;
  const numeric = () => [...draw.net.columns].flatMap(([name, column]) => ("values" in column ? [name] : []));
  const weight = () => one([null, one(numeric()) ?? null]);
  const conditions = (most, min = () => undefined) => {
    const summed = weight();
    return some(draw.net.sets, most).map(({name}) => ({
      way: name,
      property: one([
        ...Array(3).fill(summed === null ? mw.degree() : mw.weightedDegree(summed)),
        mw.diversity(one(draw.net.ways.filter((way) => way !== name)) ?? name)
      ]),
      min: min()
    }));
  };
  const column = () => one([...draw.net.columns.keys()]);
  const outcome = () => {
    const [name, number] = [column(), weight()];
    if (number !== null && coin()) return number;
    const value = cell(draw.net.columns.get(name), below(draw.net.linkCount));
    const sign = typeof value === "number" ? one([">=", "<", "="]) : one(["=", "!="]);
    return linkTestText({
      column: name,
      sign,
      values: value === null ? [] : [textOf(value)],
      listsMissing: value === null
    });
  };
  const draw = {below, one, some, coin, weight, conditions, column, outcome};
  return draw;
}

/** Runs an analysis, and makes all that the hosts print or send of its result. */
async function answer(analysis, net, given) {
  const options = withDefaults(analysis.options, given);
  const warn = () => undefined;
  const result = await analysis.run(net, options, {warn, onProgress: warn});
  const {report} = analysis;
  const output = report.output(result, withDefaults(report.choices ?? {}, {}), {net, options, format: "table", warn});
  return {text: output.text(), table: output.table(), json: output.json(), data: report.data(result)};
}

const filesIn = (folder) =>
  readdirSync(folder, {recursive: true, withFileTypes: true})
    .filter((entry) => entry.isFile() && !/\.(png|x3d)$/.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();

/** How to read the files that do not say it themselves. */
const READING = {
  "homo.txt": {skip: 1, header: false},
  "openflights-routes.dat": {header: false},
  "fao_trade_multiplex.edges": {header: false}
};

/** Maps and grids. Any other file that cannot be read fails its test. */
const NO_TABLES = ["annual-precip", "volcano", "londonBoroughs", "londonTubeLines", "us-10m", "world-110m"].map(
  (name) => `${name}.json`
);

/** A quick run takes a fifth of the small ones. */
const files = [
  ...filesIn(join(root, "node_modules/vega-datasets/data")),
  ...(has("shared") ? filesIn(shared("data")) : [])
].filter(
  (file, i) =>
    !NO_TABLES.includes(basename(file)) && (IS_LONG || !isQuick || (i % 5 === 0 && statSync(file).size < 1e6))
);

test("the sweep has options for every analysis", () => {
  expect(Object.keys(OPTIONS).sort()).toEqual(ANALYSES.map(({name}) => name).sort());
});

test("a call that passes its bound, or meets an error of the engine, is a fault", async () => {
  const net = await mw.dataset("marmello77");
  expect((await bounded(100, () => mw.decompose(net))).fault).toMatch("passed its bound");
  expect((await bounded(1e6, () => mw.filterLinks(net, (link) => link.no.such))).fault).toMatch("TypeError");
  expect((await bounded(1e6, () => mw.core(net, {nobody: 1}))).refusal).toMatch("unknown way");
});

test("a block in the middle of two ordered ways does not have the table divided until the work runs out", async () => {
  const {below} = drawing(1, 1);
  const square = (links, from, size) =>
    Array.from({length: links}, () => ({a: from + below(size), b: from + below(size)}));
  const net = mw.network([...square(3000, 0, 60), ...square(600, 25, 10)], {ways: ["a", "b"]});
  const free = await bounded(Infinity, () => mw.surprising(net));
  const {value, fault} = await bounded(3 * free.steps, () => mw.surprising(net, {ordered: ["a", "b"]}));
  expect(fault).toBeUndefined();
  expect(value).toHaveLength(1);
});

describe(`with seed ${SEED}`, () => {
  const answered = new Map(ANALYSES.map(({name}) => [name, 0]));
  let choices = 0;
  beforeAll(() => void vi.spyOn(console, "warn").mockReturnValue());

  test.each(files.map((file) => [basename(file), file]))(
    "every analysis ends on %s",
    async (name, file) => {
      const table = await mw.loadTable(file, READING[name]);
      const names = table.columnNames();
      const faults = [];
      for (let round = 0; round < ROUNDS; round++) {
        // The choices go by the file's name, so a test that is run alone makes the same ones.
        const draw = drawing(
          SEED,
          [...name].reduce((hash, letter) => (31 * hash + letter.charCodeAt(0)) | 0, round)
        );
        const ways = draw.some(
          names,
          Math.max(1 + draw.below(Math.min(MOST_WAYS, names.length)), draw.one([1, 2, 2, 2]))
        );
        const rows = Math.min(table.numRows(), Math.ceil(MOST_CELLS / ways.length));
        const start = draw.below(table.numRows() - rows + 1);
        const stretch = table.reify(Uint32Array.from({length: rows}, (_, row) => start + row));
        const options = {ways, missing: draw.one(["drop", "keep", "keep"])};
        if (ways.length > 1 && draw.below(5) === 0) options.modes = {"both ends": ways.slice(0, 2)};
        const choice = {round, start, rows, ...options};
        const {value: net, fault} = await bounded(Infinity, () => mw.network(stretch, options));
        if (fault) faults.push({...choice, fault});
        if (!net) continue;
        draw.net = net;
        choices++;
        for (const analysis of ANALYSES.map(withChance)) {
          const given = OPTIONS[analysis.name](draw);
          if ("chance" in analysis.options && draw.below(4) === 0) given.chance = 2;
          const {value, fault} = await bounded(boundFor(net), () => answer(analysis, net, given));
          if (value) answered.set(analysis.name, answered.get(analysis.name) + 1);
          const conditions = [given.conditions]
            .flat()
            .map((own) => (own?.way ? `${own.way}: ${own.property.label} ${own.min ?? ""}` : own));
          if (fault) faults.push({...choice, analysis: analysis.name, options: {...given, conditions}, fault});
        }
      }
      expect(faults, JSON.stringify(faults, null, 1)).toHaveLength(0);
    },
    ROUNDS * 120_000
  );

  test("each analysis gave a result, and no refusal, for a good part of the choices", () => {
    for (const [name, count] of answered) expect(count, name).toBeGreaterThan(choices / 3);
  });
});
