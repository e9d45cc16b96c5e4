import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {graph, tagging} from "../../bench/workloads.ts";
import {mix} from "../../src/chance/mix.js";
import {planOf} from "../../src/chance/plan.js";
import {randomOf} from "../../src/base/random.js";
import * as mw from "../../src/index.js";
import {check} from "../support/arbitraries.js";
import {reduced} from "../support/needs.js";

const WAYS = ["a", "b", "c"];
const grid = (size, isIn) =>
  mw.network(Array.from({length: size * size}, (_, i) => ({a: i % size, b: Math.floor(i / size)})).filter(isIn), {
    ways: ["a", "b"]
  });

const cases = fc.constantFrom(3, 6, 30).chain((size) => {
  const node = fc.nat(size - 1);
  const w = fc.constantFrom(1, 1, 1, 2, 8, 9, 0.3, 0, -1, null);
  return fc.record({
    links: fc.array(fc.record({a: node, b: node, c: fc.nat(2), s: fc.constantFrom("x", "y", null), w}), {
      minLength: 1,
      maxLength: 40,
      size: "max"
    }),
    modes: fc.constantFrom({}, {m: ["a", "b"]}, {m: ["a", "b"]}, {m: ["a", "b", "c"]}),
    prepare: fc.subarray(["no loops", "no repeats", "reverses", "other weights"]),
    options: fc.record(
      {
        seed: fc.nat(),
        strata: fc.subarray(["s", "c", "a"], {maxLength: 2}),
        weight: fc.constantFrom("w", null, null),
        directed: fc.boolean(),
        repeats: fc.constantFrom(false, false, false, true)
      },
      {requiredKeys: ["strata", "weight"]}
    )
  });
});

function linksOf({links, prepare}) {
  const key = ({a, b, c}) => [a, b, c].sort().join();
  let rows = links.filter(({a, b}, i) => i === 0 || !prepare.includes("no loops") || a !== b);
  if (prepare.includes("no repeats")) rows = [...new Map(rows.map((row) => [key(row), row])).values()];
  if (!prepare.includes("reverses")) return rows;
  const reverse = (row, i) => ({
    ...row,
    a: row.b,
    b: row.a,
    ...(prepare.includes("other weights") && {w: links.at(-1 - i).w})
  });
  return [...rows, ...rows.filter(({a, b}) => a !== b).map(reverse)];
}

describe("a shuffle", () => {
  test("keeps every rule, on any table", () => {
    let moved = 0;
    check(cases, (given) => {
      const {modes, options} = given;
      const net = mw.network(linksOf(given), {ways: WAYS, modes});
      const [before, after] = [net, mw.shuffle(net, options)].map(({links}) => links.objects());
      const mode = modes.m ?? [];
      const pooled = options.directed ? [] : mode;
      const stratum = ({w, ...row}) => [
        options.weight && w !== null && [Math.sign(w), Math.floor(4 * Math.log2(Math.abs(w)))],
        options.strata.map((name) => row[name])
      ];
      const degrees = (rows) =>
        rows
          .flatMap((row) => WAYS.map((way) => JSON.stringify([stratum(row), pooled.includes(way) || way, row[way]])))
          .sort();
      expect(degrees(after)).toEqual(degrees(before));
      const others = (rows) => rows.map((row) => [row.s, row.w, ...options.strata.map((name) => row[name])]);
      expect(others(after)).toEqual(others(before));

      const tuples = (rows, ways = WAYS) => rows.map((row) => ways.map((way) => row[way]).join()).sort();
      const isSymmetric = (rows) =>
        mode.length === 2 &&
        rows.some(({a, b}) => a !== b) &&
        tuples(rows).join(" ") === tuples(rows, ["b", "a", "c"]).join(" ");
      if (isSymmetric(before)) expect(tuples(after)).toEqual(tuples(after, ["b", "a", "c"]));
      const unordered = isSymmetric(before) ? [] : pooled;
      const ends = (row) =>
        [unordered.map((way) => row[way]).sort(), WAYS.slice(unordered.length).map((way) => row[way])].join();
      const hasRepeats = (rows) => new Set(rows.map(ends)).size < rows.length;
      const hasLoops = (rows) => rows.some((row) => new Set(mode.map((way) => row[way])).size < mode.length);
      for (const has of [hasRepeats, hasLoops]) if (!options.repeats && !has(before)) expect(has(after)).toBe(false);
      moved += tuples(after).join(" ") !== tuples(before).join(" ");
    });
    expect(moved).toBeGreaterThan(reduced(150));
  });

  test("is fixed by its seed, and leaves the network as it was", () => {
    const net = grid(4, ({a, b}) => (a + 2 * b) % 3 === 0);
    const text = (of) =>
      of.links
        .objects()
        .map(({a, b}) => `${a}${b}`)
        .join(" ");
    const before = text(net);
    expect([{}, {seed: 1}, {seed: 2}, {repeats: true}].map((options) => text(mw.shuffle(net, options))))
      .toMatchInlineSnapshot(`
      [
        "10 31 23 00 02 33",
        "10 31 23 00 02 33",
        "13 20 03 30 02 31",
        "00 32 03 23 11 30",
      ]
    `);
    expect(text(net)).toBe(before);
  });

  test("keeps the nodes, their attributes and the credit, and notes itself in the trace", async () => {
    const net = await mw.dataset("marmello77");
    const shuffled = mw.shuffle(net, {seed: 3, strata: "R"});
    expect(shuffled.nodes("an").objects()).toEqual(net.nodes("an").objects());
    expect(shuffled.info).toEqual(net.info);
    expect(shuffled.provenance.trace.at(-1)).toEqual({
      op: "shuffle",
      seed: 3,
      strata: ["R"],
      weight: "w",
      directed: false,
      repeats: false
    });
    expect(mw.shuffle(mw.core(net, {an: 3})).linkCount).toBe(mw.core(net, {an: 3}).linkCount);
    expect(mw.shuffle(mw.filterLinks(net, "w < 0")).linkCount).toBe(0);
  });

  test("makes no repeat among many links, and forgets nearly all of them", () => {
    const net = mw.distinct(mw.network(tagging(30_000), {ways: ["user", "item", "tag"]}));
    const shuffled = mw.shuffle(net);
    expect(mw.distinct(shuffled).linkCount).toBe(net.linkCount);
    const keys = ({ends}) => Array.from(ends[0], (_, link) => ends.map((own) => own[link]).join());
    const shared = (a, b) => keys(a).filter(Set.prototype.has, new Set(keys(b))).length / a.linkCount;
    // Two shuffles share the links that the degrees make likely.
    expect(shared(shuffled, net)).toBeLessThan(shared(shuffled, mw.shuffle(net, {seed: 2})) + 0.004);
  });

  test("mixes a crowded stratum in a sparse table", () => {
    const crowded = grid(40, ({a, b}) => a < 20 === b < 20 || (a + b) % 5 < 2).links.objects();
    const sparse = Array.from({length: 40_000}, (_, i) => ({a: 100 + i, b: 100 + i, s: 1}));
    const net = mw.network([...crowded.map((row) => ({...row, s: 0})), ...sparse], {ways: ["a", "b"]});
    const rows = mw.shuffle(net, {strata: "s"}).links.slice(0, crowded.length).objects();
    // The two full blocks held 800 of the 1,120 links, and hold half of them once mixed.
    expect(rows.filter(({a, b}) => a < 20 === b < 20).length).toBeLessThan(590);
  });

  test("takes more rounds where more swaps are refused", () => {
    const rounds = (net) => mix(planOf(net, {}), randomOf(1), () => {}).rounds;
    const sparse = mw.distinct(mw.network(graph(30_000), {ways: ["from", "to"]}));
    expect(rounds(sparse)).toBeLessThan(7);
    expect(rounds(grid(150, ({a, b}) => (a * a + 7 * b + a * b) % 11 > 1))).toBeGreaterThan(25);
  });

  test.each([[{}], [{node: ["a", "b"]}]])("leaves a great star as it is, with the modes %j, and says so", (modes) => {
    const leaves = Array.from({length: 2000}, (_, i) => i + 1);
    const star = mw.network({a: leaves.map(() => 0), b: leaves}, {ways: ["a", "b"], modes});
    let rounds = 0;
    const {links, warnings} = mw.shuffle(star, {onProgress: () => rounds++});
    const rows = links.objects().map(({a, b}) => [Math.min(a, b), Math.max(a, b)]);
    expect(rows.sort((x, y) => x[1] - y[1])).toEqual(leaves.map((leaf) => [0, leaf]));
    expect(warnings[0]).toMatch(/barely move.*100% of the links/);
    expect(rounds).toBeLessThan(50);
  });

  test("warns when it can barely move", () => {
    const [half, full] = [2, 12].map((every) => grid(24, ({a, b}) => (a + b) % every > 0));
    expect(mw.shuffle(half).warnings).toEqual([]);
    expect(mw.shuffle(full).warnings).toEqual([
      expect.stringMatching(/barely move.*about 9\d% of the links.*use repeats: true/)
    ]);
    expect(mw.shuffle(full, {repeats: true}).warnings).toEqual([]);
    expect(mw.shuffle(half, {strata: "a"}).warnings[0]).toMatch(/barely move.*100% of the links stay.*strata of a/);
    const heavy = mw.network(
      half.links.objects().map((row, i) => ({...row, w: i === 0 ? 1000 : 1})),
      {ways: ["a", "b"]}
    );
    expect(mw.shuffle(heavy).warnings[0]).toMatch(/78% of weight w stay.*bands of w/);
  });

  test("reports progress, and can be cancelled", () => {
    const net = grid(24, ({a, b}) => (a + b) % 2 > 0);
    const fractions = [];
    mw.shuffle(net, {onProgress: ({fraction}) => fractions.push(fraction)});
    expect(fractions.at(-1)).toBe(1);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(() => mw.shuffle(net, {signal: AbortSignal.abort(new Error("stop"))})).toThrow("stop");
  });

  test.each([
    [{strata: ["year"]}, 'unknown column "year" in strata; the columns are a, b'],
    [{strata: 3}, "strata must be an array of names"],
    [{weight: "w"}, 'unknown weight "w"'],
    [{seed: 1.5}, "seed must be a whole number"],
    [{directed: "yes"}, 'directed must be true or false, not "yes"'],
    [{runs: 9}, 'unknown option "runs"']
  ])("refuses %o", (options, message) => {
    expect(() =>
      mw.shuffle(
        grid(2, () => true),
        options
      )
    ).toThrow(message);
  });
});
