import fc from "fast-check";
import {expect, test} from "vitest";
import {random} from "../../bench/workloads.js";
import * as mw from "../../src/index.js";
import {evidenceOf} from "../../src/search/evidence.js";
import {ln} from "../../src/search/score.js";
import {check, networkOf, problems} from "../support/arbitraries.js";
import {evidenceByFitting, lnChoose} from "../support/evidence.js";
import {conditionOf} from "../support/helpers.js";
import {setOf} from "../support/naive.js";
import {reduced} from "../support/needs.js";

const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);
const expectClose = (actual, expected) =>
  expect(Math.abs(actual - expected), `${actual} and ${expected}`).toBeLessThanOrEqual(
    1e-9 * Math.abs(expected) + 1e-12
  );

/** The figures of a selection, by node set, from their definitions. `free` are the links that it may hold. */
function figuresOf(model, selection, weight, {unit, strata, free = model.links, evidence = evidenceByFitting} = {}) {
  const weigh = (link) => (weight ? (link.w ?? 0) : 1);
  const total = sum(model.links, weigh);
  const ways = model.ways.filter((way) => setOf(model, way) in selection);
  const waysOf = (set) => ways.filter((way) => setOf(model, way) === set);
  const isIn = (link, way) => selection[setOf(model, way)].includes(link[way]);
  const sharesIn = (links) =>
    ways
      .map((way) => waysOf(setOf(model, way)))
      .map(
        (own) =>
          sum(own, (way) => sum(links, (link) => isIn(link, way) * weigh(link))) / sum(links, weigh) / own.length || 0
      );
  const groups = strata
    ? [...new Set(model.links.map((link) => link[strata]))].map((own) =>
        model.links.filter((link) => link[strata] === own)
      )
    : [model.links];
  const expected = sum(groups, (links) =>
    sharesIn(links).reduce((product, share) => product * share, sum(links, weigh))
  );
  const links = free.filter((link) => ways.every((way) => isIn(link, way)));
  const observed = sum(links, weigh);
  const cost = sum(Object.keys(selection), (set) => {
    const nodes = [
      ...new Set(model.links.flatMap((link) => (weigh(link) > 0 ? waysOf(set).map((way) => link[way]) : [])))
    ];
    return nodes.every((id) => selection[set].includes(id))
      ? 0
      : lnChoose(nodes.length, selection[set].length) + Math.log(nodes.length);
  });
  unit ??= sum(model.links, (link) => weigh(link) ** 2) / total;
  const shares = sharesIn(model.links).filter((share) => share < 1 - 1e-12);
  const worth = () => (total / unit) * evidence(observed / total, expected / total, shares);
  return {links, observed, expected, lift: observed / expected, cost, worth};
}

const selectionOf = (model, found, ways) => Object.fromEntries(ways.map((way) => [setOf(model, way), found.ids(way)]));

const WEIGHTS = [
  [0, 1, 2, 3, 9],
  [0.1, 0.2, 0.3, 0.7, 1.25, null]
];

test.each([
  ["surprising", {unit: 0.02}],
  ["surprising", {unit: 0.02, strata: "s"}],
  ["densest", {}]
])("the figures of %s blocks with %j are those of the definition", (name, options) => {
  let later = 0;
  const someWays = fc.subarray(["a", "b", "c"], {minLength: 2});
  check(
    fc.tuple(problems({sizes: [3, 4, 7], weights: WEIGHTS}), someWays, fc.constantFrom("w", null)),
    ([{model: given}, ways, weight]) => {
      // The link that is added keeps a mode from having the reverse of every link, which would halve its evidence.
      const stray = {...given.links[0], a: 0, b: 1, c: 2, w: 0.0625};
      const model = {
        ...given,
        links: [...given.links, ...(given.links.length > 0 ? [stray] : [])].map((link, i) => ({...link, s: i % 2}))
      };
      const blocks = mw[name](networkOf(model), {ways, weight, count: 3, ...options});
      let free = model.links;
      for (const block of blocks) {
        const figures = figuresOf(model, selectionOf(model, block, ways), weight, {...options, free});
        expect(block.rows().objects()).toEqual(figures.links);
        expectClose(block.weight, figures.observed);
        for (const figure of ["expected", "lift"]) expectClose(block[figure], figures[figure]);
        // Fitting comes only slowly to a table that has an empty cell.
        expect(Math.abs(block.score + figures.cost - figures.worth())).toBeLessThanOrEqual(
          0.01 * figures.worth() + 1e-9
        );
        if (name === "surprising") expect(block.lift).toBeGreaterThanOrEqual(1.25);
        for (const way of ways) {
          const ends = model.ways.filter((other) => setOf(model, other) === setOf(model, way)).length;
          const members = block.nodes(way).objects();
          expectClose(
            sum(members, (node) => node.weight),
            ends * block.weight
          );
          expectClose(
            sum(members, (node) => node.expected),
            ends * block.expected
          );
        }
        free = free.filter((link) => !figures.links.includes(link));
      }
      if (name === "surprising")
        blocks.forEach(({score}, i) => expect(score + 1e-4).toBeGreaterThan(blocks[i + 1]?.score ?? 3));
      later += Number(blocks.length > 1);
    },
    100
  );
  expect(later).toBeGreaterThan(reduced(20));
});

test("a core's lift is that of the definition, on the ways with a condition", () => {
  let compared = 0;
  check(
    problems({sizes: [4, 7], weights: WEIGHTS}),
    ({model, specs}) => {
      const core = mw.core(networkOf(model), specs.map(conditionOf));
      const weight = core.shares().weight === null ? null : "w";
      const {lift} = figuresOf(
        model,
        selectionOf(
          model,
          core,
          specs.map(({way}) => way)
        ),
        weight
      );
      if (core.isEmpty || Number.isNaN(lift)) return expect(core.lift).toBeNaN();
      expectClose(core.lift, lift);
      compared += Number(Math.abs(lift - 1) > 0.01);
    },
    400
  );
  expect(compared).toBeGreaterThan(reduced(10));
});

/** Links with uneven ends, and more among some random nodes. */
function smallModel(seed, modes, sizes) {
  const next = random(seed);
  const ways = Object.keys(sizes);
  const rowOf = (endOf) => ({
    ...Object.fromEntries(ways.map((way) => [way, endOf(way)])),
    w: 1 + Math.floor(3 * next())
  });
  const links = Array.from({length: 30}, () => rowOf((way) => Math.floor(sizes[way] * next() ** 1.5)));
  for (let block = 0; block < 2; block++) {
    const first = Math.floor(12 * next());
    for (let i = 40 * next(); i > 0; i--) links.push(rowOf((way) => (first + Math.floor(2 * next())) % sizes[way]));
  }
  return {ways, modes, links};
}

/** Tables that are small enough to try every selection hold little evidence. */
const SMALL_UNIT = 0.3;

function bestScore(model, weight, selection = {}) {
  const set = model.ways.map((way) => setOf(model, way)).find((name) => !(name in selection));
  if (!set) {
    const {lift, worth, cost} = figuresOf(model, selection, weight, {unit: SMALL_UNIT, evidence: evidenceOf});
    return lift >= 1.25 ? worth() - cost : -Infinity;
  }
  const ids = [
    ...new Set(model.ways.flatMap((way) => (setOf(model, way) === set ? model.links.map((link) => link[way]) : [])))
  ];
  let best = -Infinity;
  for (let mask = 1; mask < 2 ** ids.length; mask++)
    best = Math.max(best, bestScore(model, weight, {...selection, [set]: ids.filter((_, i) => (mask >> i) & 1)}));
  return best;
}

test.each([
  ["two ways", {}, {a: 5, b: 5}],
  ["three ways", {}, {a: 4, b: 3, c: 3}],
  ["a mode", {m: ["a", "b"]}, {a: 9, b: 9}],
  ["a mode and a way", {m: ["a", "b"]}, {a: 6, b: 6, c: 3}]
])("on %s, the search mostly gives the best of all selections, where it does not split that", (name, modes, sizes) => {
  let [possible, reached] = [0, 0];
  const runs = Number(process.env.MULTIWAY_FUZZ_RUNS ?? 16);
  for (let seed = 1; seed <= runs; seed++) {
    const [model, weight] = [smallModel(seed, modes, sizes), seed % 2 ? "w" : null];
    const best = bestScore(model, weight);
    const [first] = mw.surprising(networkOf(model), {weight, unit: SMALL_UNIT});
    expect(first?.score ?? -Infinity).toBeLessThanOrEqual(best + 1e-9);
    possible += Number(best > 3);
    reached += Number(first?.score > best - 1e-6);
  }
  if (process.env.MULTIWAY_FUZZ_RUNS) console.log(`${name}: the best in ${reached} of ${possible}`);
  expect(possible).toBeGreaterThan(runs / 4);
  expect(reached / possible).toBeGreaterThanOrEqual(0.6);
});

test("the portable logarithm is as good as the engine's", () =>
  check(fc.double({min: 1e-300, max: 1e300, noNaN: true}), (x) =>
    expect(Math.abs(ln(x) - Math.log(x))).toBeLessThanOrEqual(1e-15 * Math.abs(Math.log(x)))
  ));

test("addLift gives each link the lift of its cell, within its stratum, and with the ways of a mode apart", () =>
  check(
    fc.tuple(
      problems({sizes: [2, 4], weights: WEIGHTS}),
      fc.subarray(["a", "b", "c"], {minLength: 2}),
      fc.constantFrom(undefined, "s")
    ),
    ([{model: given}, ways, strata]) => {
      fc.pre(given.links.length > 0);
      const model = {...given, links: given.links.map((link, i) => ({...link, s: i % 2}))};
      const lifts = mw.addLift(networkOf(model), {ways, strata}).links.array("lift");
      model.links.forEach((link, i) => {
        const cell = Object.fromEntries(ways.map((way) => [way, [link[way]]]));
        const {lift} = figuresOf(
          {...model, modes: {}, links: model.links.filter(({s}) => !strata || s === link.s)},
          cell,
          "w"
        );
        if (Number.isNaN(lift)) expect(lifts[i]).toBeNull();
        else expectClose(lifts[i], lift);
      });
    },
    100
  ));

test("a table that is the product of its margins has a lift of exactly 1 in each cell", () => {
  const links = [0.1, 0.7, 3, 49].flatMap((x, a) =>
    [3, 11, 0.3].map((y, b) => ({a, b, w: Number((x * y).toFixed(2))}))
  );
  const net = mw.addLift(mw.network(links, {ways: ["a", "b"]}));
  expect(mw.values(net, "a: degree only(lift >= 1)").array("value")).toEqual([3, 3, 3, 3]);
  expect(new Set(net.links.array("lift"))).toEqual(new Set([1]));
});
