import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {incidentsF1} from "../../bench/incidents.js";
import {normal, skewed} from "../../bench/noise.js";
import {random} from "../../bench/workloads.js";
import * as mw from "../../src/index.js";
import {MEMBER_PENALTY, TEST_PENALTY} from "../../src/scan/tuning.js";
import {check} from "../support/arbitraries.js";
import {lnChoose} from "../support/evidence.js";
import {has, isQuick, reduced, shared} from "../support/needs.js";

const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);
const seeds = (count) => Array.from({length: count}, (_, i) => i + 1);
const table = (seed, length, rowOf) => {
  const next = random(seed);
  return Array.from({length}, () => rowOf(next, (count) => Math.floor(count * next())));
};

test.each([
  ...["customer_age", "days_from_signup", "product_price", "amount_paid", "uric_acid"].map((name) => [name, ">= 6"]),
  ...["customer", "userId", "movieid", "product_code", "id_shop"].map((name) => [name, "= 6, 7, 8, 9"])
])("numbers named %s give the rule %s", (name, rule) => {
  const rows = Array.from({length: 400}, (_, i) => ({[name]: i % 10, left: Number(i % 10 > 5)}));
  expect(mw.hotspots(mw.network(rows, {ways: [name]}), "left")[0].rule).toEqual([`${name} ${rule}`]);
});

test("a table of frequencies gets advice that gives the hotspot of its cases", () => {
  const cells = [
    ["f", "yes", 339],
    ["f", "no", 127],
    ["m", "yes", 161],
    ["m", "no", 682]
  ].map(([sex, survived, Freq]) => ({sex, survived, Freq}));
  const hotspotsOf = (rows, ...rest) => mw.hotspots(mw.network(rows, {ways: ["sex"]}), ...rest);
  expect(hotspotsOf(cells, "survived = yes").warnings.join()).toMatch(
    /whatever its Freq.*baseline: "Freq" and unit: 1/
  );
  const lived = cells.map((cell) => ({...cell, lived: cell.survived === "yes" ? cell.Freq : 0}));
  const advised = hotspotsOf(lived, "lived", {baseline: "Freq", unit: 1});
  expect([advised[0].rule, advised[0].rate, advised.warnings]).toEqual([["sex = f"], 339 / 466, []]);
});

const TEXTS = ["plain", "a, b", 'say "hi"', " padded ", "", null, "x=1", "it's", "(odd)"];
const NUMBERS = [-1.5, 0, 2, 1e-7, 10, 1e21, null];
const DAYS = ["2024-01-01", "2024-01-01T12:00Z", "2024-01-02", "2024-03-05T01:02:03.004Z"].map(
  (text) => new Date(text)
);

test("the figures of hotspots are those of their definitions, and a rule selects exactly the links", () => {
  const seen = new Set();
  const options = fc.record({
    baseline: fc.constantFrom(undefined, "size"),
    strata: fc.constantFrom(undefined, "s"),
    lower: fc.boolean()
  });
  check(
    fc.tuple(fc.integer({min: 1, max: 1e6}), fc.constantFrom("y", "y > 3"), options),
    ([seed, outcome, {baseline, strata, lower}]) => {
      const effects = table(seed + 1, 9, (next) => 1 + 4 * (next() < 0.4));
      const rows = table(seed, 300, (next, below) => {
        const [t, n, d] = [TEXTS, NUMBERS, DAYS].map(({length}) => below(length));
        const y = next() < 0.03 ? null : below(2 * effects[t] * effects[8 - n] * effects[d + 2]);
        return {"the text": TEXTS[t], n: NUMBERS[n], day: DAYS[d], s: below(2), size: 1 + below(3), y};
      });
      const net = mw.network(rows, {ways: ["the text", "n", "day"], missing: "keep"});
      const found = mw.hotspots(net, outcome, {baseline, strata, lower, unit: 0.1});
      const valueOf = ({y}) => (outcome === "y" ? (y ?? 0) : Number(y > 3));
      const sizeOf = (row) => (row.y === null ? 0 : baseline ? row.size : 1);
      const scales = [0, 1]
        .map((s) => rows.filter((row) => !strata || row.s === s))
        .map((own) => sum(own, valueOf) / sum(own, sizeOf));
      const total = sum(rows, valueOf);
      expect(found.rate).toBeCloseTo(total / sum(rows, sizeOf), 10);
      for (const hotspot of found) {
        const links = mw.filterLinks(net, hotspot.rule).links.objects();
        expect(hotspot.rows().objects()).toEqual(links);
        const [weight, expected] = [sum(links, valueOf), sum(links, (row) => sizeOf(row) * scales[row.s])];
        const ratio = weight / expected / ((total - weight) / (total - expected));
        const figures = {
          weight,
          expected,
          lift: weight / expected,
          rate: weight / sum(links, sizeOf),
          share: weight / total
        };
        for (const [name, figure] of Object.entries(figures)) expect(hotspot[name], name).toBeCloseTo(figure, 8);
        expect(1 / hotspot.ratio).toBeCloseTo(1 / ratio, 8);
        expect([lower ? ratio <= 0.8 : ratio >= 1.25, expected <= 0.9 * total, hotspot.score > 3]).toEqual([
          true,
          true,
          true
        ]);
        for (const kind of ["(missing)", '""', ">=", "<=", "T00:00", '"a, b"'])
          if (hotspot.rule.join().includes(kind)) seen.add(kind);
      }
    },
    100
  );
  expect(seen.size).toBe(6);
});

test("the first hotspot of a small table is nearly always the best of all selections", () => {
  const sizes = {a: 5, b: 4, c: 3};
  const reached = seeds(reduced(20)).filter((seed) => {
    const odds = table(seed + 99, 12, (next) => 1 + 2 * (next() < 0.3));
    const rows = table(seed, 60, (next, below) => ({a: below(5), b: below(4), c: below(3), n: 50}));
    for (const [i, row] of rows.entries())
      row.y = Math.round(odds[row.a] * odds[5 + row.b] * odds[9 + row.c] + (i % 3));
    const total = sum(rows, ({y}) => y);
    const meritOf = (masks) => {
      const links = rows.filter((row) => Object.keys(sizes).every((way, i) => (masks[i] >> row[way]) & 1));
      const [o, e] = [sum(links, ({y}) => y), (total * links.length) / rows.length];
      if (!(o / e / ((total - o) / (total - e)) >= 1.25) || e > 0.9 * total) return 0;
      const narrowed = Object.values(sizes)
        .map((size, i) => [size, masks[i].toString(2).replaceAll("0", "").length])
        .filter(([size, count]) => count < size);
      const score =
        o * Math.log(o / e) +
        (total - o) * Math.log((total - o) / (total - e)) -
        sum(narrowed, ([size, count]) => lnChoose(size, count) + Math.log(size));
      return score > 3
        ? score * Math.exp(-sum(narrowed, ([, count]) => TEST_PENALTY + MEMBER_PENALTY * Math.log2(count)))
        : 0;
    };
    const best = Math.max(...seeds(2 ** 12).map((mask) => meritOf([mask & 31, (mask >> 5) & 15, (mask >> 9) & 7])));
    const [first] = mw.hotspots(mw.network(rows, {ways: Object.keys(sizes)}), "y", {
      baseline: "n",
      unit: 1,
      ordered: [],
      count: 1
    });
    const own = first ? meritOf(Object.keys(sizes).map((way) => sum(first.ids(way), (id) => 1 << id))) : 0;
    return best > 0 && own > best - 1e-6;
  });
  expect(reached.length).toBeGreaterThanOrEqual(0.75 * reduced(20));
});

const poisson = (next, mean) =>
  mean > 50
    ? Math.round(mean + Math.sqrt(mean) * normal(next))
    : seeds(200).reduce(([count, time]) => [count + (time < mean), time - Math.log(next())], [0, -Math.log(next())])[0];

test.each([
  ["a rare test", (next) => ({y: Number(next() < 0.02)})],
  ["a common test", (next) => ({y: Number(next() < 0.5)})],
  [
    "counts with a baseline",
    (next, size = Math.ceil(Math.exp(4 + 1.5 * normal(next)))) => ({size, y: poisson(next, 0.02 * size)})
  ],
  [
    "amounts with a forecast",
    (next, size = Math.exp(5 + 1.5 * normal(next))) => ({size, y: size * Math.exp(0.3 * normal(next))})
  ],
  ["very uneven costs", (next) => ({y: Math.exp(2 * normal(next))})],
  ["a few huge costs", (next) => ({y: next() < 0.003 ? 1e6 : 100 + 10 * normal(next)})]
])("at most one table in twenty has a hotspot of %s that is dealt at random", (_, outcomeOf) => {
  const found = seeds(reduced(40)).filter((seed) => {
    const rows = table(seed, 1000, (next, below) => ({
      a: `a${skewed(next, 30)}`,
      b: `b${below(5)}`,
      month: below(12),
      ...outcomeOf(next)
    }));
    return (
      mw.hotspots(mw.network(rows, {ways: ["a", "b", "month"]}), "y", {baseline: rows[0].size && "size", count: 1})
        .length > 0
    );
  });
  expect(found.length).toBeLessThanOrEqual(isQuick ? 1 : 2);
});

describe("on requests", () => {
  const rows = table(1, 2e4, (next, below) => {
    const [account, region, hour] = [below(400), "NSEW"[below(4)], below(24)];
    return {
      account: `u${account}`,
      region,
      hour,
      failed: Number(next() < (account < 8 ? 0.5 : hour >= 18 ? 0.06 : 0.02) * (region === "N" ? 2 : 1))
    };
  });
  const WAYS = {ways: ["account", "region", "hour"]};
  const net = mw.network(rows, WAYS);
  const rulesOf = (found) => found.map(({rule}) => rule.join(" and "));

  test("each cause is found, though they overlap", () => {
    const found = mw.hotspots(net, "failed");
    expect(rulesOf(found)).toEqual(expect.arrayContaining(["hour >= 18", "region = N"]));
    const accounts = found
      .filter(({rule}) => rule[0].startsWith("account"))
      .flatMap((hotspot) => hotspot.ids("account"));
    expect(accounts.sort()).toEqual(seeds(8).map((i) => `u${i - 1}`));
  });

  test("strata take their own effect out, and lower finds the rest", () => {
    expect(rulesOf(mw.hotspots(net, "failed", {strata: "region"})).join()).not.toContain("region");
    expect(rulesOf(mw.hotspots(net, "failed", {lower: true, ways: ["hour"]}))).toEqual(["hour <= 17"]);
  });

  test("cells with their number as the baseline give what the rows do", () => {
    const cells = mw
      .flatten(net, WAYS.ways, {aggregate: {failed: "sum", n: "count"}})
      .links.objects()
      .reverse();
    const [summed, single] = [
      mw.hotspots(mw.network(cells, WAYS), "failed", {baseline: "n", unit: 1}),
      mw.hotspots(net, "failed", {unit: 1})
    ];
    const plain = (found) => found.map(({rule, weight, score}) => [rule, weight, score.toPrecision(8)]);
    expect(plain(summed)).toEqual(plain(single));
  });

  test("an empty result says what minRatio held back, and that advice works", () => {
    const options = {ways: ["region"], minRatio: 3};
    expect(mw.hotspots(net, "failed", options).warnings).toEqual([
      expect.stringMatching(/held back region = N.*minRatio: 1/)
    ]);
    expect(rulesOf(mw.hotspots(net, "failed", {...options, minRatio: 1}))).toEqual(["region = N"]);
  });

  test("a column that gives the outcome away is warned of", () => {
    const leaky = mw.network(
      rows.map((row, i) => ({...row, retries: 3 * row.failed + (i % 3)})),
      {ways: ["region", "retries"]}
    );
    expect(mw.hotspots(leaky, "failed").warnings.join()).toMatch(
      /retries all but gives away failed.*ways: \["region"\]/
    );
    expect(mw.hotspots(net, "failed").warnings).toEqual([]);
  });

  test("chance deals the outcome out again, within the strata that it is given", () => {
    const [north] = mw
      .hotspots(net, "failed = 1", {ways: ["region", "hour"], ordered: []})
      .filter(({rule}) => rule.join() === "region = N");
    const [free, within] = [{}, {strata: "region"}].map((options) => mw.chance(north, {runs: 4, ...options}));
    expect([free.observed, free.p, within.p > 0.2, Math.max(...free.samples) < 6]).toEqual([
      north.score,
      0.2,
      true,
      true
    ]);
  });

  test("the ways of a mode are columns like any other", () => {
    const trips = mw.network(
      rows.map(({region, hour, failed}) => ({from: region, to: "NSEW"[hour % 4], failed})),
      {ways: ["from", "to"], modes: {place: ["from", "to"]}}
    );
    const [first] = mw.hotspots(trips, "failed");
    expect([first.rule, first.linkCount]).toEqual([["from = N"], mw.filterLinks(trips, "from = N").linkCount]);
  });
});

test.each([
  ["y > 9", {}, "constant, so it cannot gather anywhere: no link passes it"],
  ["same", {}, "it is 2 in every link"],
  ["word", {}, /word is not all numbers.*"word = yes"/],
  ["signed", {}, /signed is negative in row 2.*"signed > 0"/],
  ["empty", {}, "is missing in every link"],
  ["why", {}, 'unknown column "why"'],
  [undefined, {}, "needs an outcome"],
  ["y", {baseline: "signed"}, "the baseline signed is negative in row 2"],
  ["y", {baseline: "zero"}, /zero is 0 in row 1, where the outcome is 1.*zero > 0/],
  ["y", {minRatio: 0.5}, "minRatio must be a finite number from 1"],
  ["y", {ordered: ["b"]}, 'unknown way "b"']
])("the outcome %s with %j is refused", (outcome, options, message) => {
  const columns = {
    a: [1, 2],
    y: [1, 0],
    same: [2, 2],
    word: ["no", "yes"],
    signed: [1, -1],
    empty: [null, null],
    zero: [0, 1]
  };
  expect(() => mw.hotspots(mw.network(columns, {ways: ["a"]}), outcome, options)).toThrow(message);
});

describe.skipIf(!has("shared"))("on real tables", () => {
  test("one version of a dozen rows stands out, though it swells their spread", async () => {
    const net = await mw.load(shared("inputs/tables/rate.csv"), {ways: ["region", "version"]});
    const found = mw.hotspots(net, "errors", {baseline: "requests"});
    expect(found.map(({rule, rate}) => [rule, rate])).toEqual([[["version = v3"], 0.3]]);
    expect(mw.chance(found[0], {runs: 19}).p).toBe(0.05);
  });

  test("the causes of incidents are found", async () =>
    expect(await incidentsF1(mw, shared("data/incidents"))).toBeGreaterThanOrEqual(0.63));

  test.skipIf(isQuick)(
    "flights are late in the afternoon, in summer and with EV; and a route began in summer",
    async () => {
      const net = await mw.load(shared("data/nyc-flights.csv.gz"), {
        ways: ["month", "day", "hour", "carrier", "origin", "dest"]
      });
      const rules = mw.hotspots(net, "dep_delay > 60").map(({rule}) => rule);
      expect(rules).toEqual(expect.arrayContaining([["hour >= 14"], ["month >= 6", "month <= 7"], ["carrier = EV"]]));
      expect(Math.max(...rules.map(({length}) => length))).toBeLessThanOrEqual(4);
      expect(mw.hotspots(net, "month > 6").map(({rule}) => rule.join())).toContainEqual(
        expect.stringMatching(/carrier = MQ,dest = .*TPA/)
      );
    }
  );
});
