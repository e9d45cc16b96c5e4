import {describe, expect, test} from "vitest";
import * as mw from "../../src/index.js";

const MODE = {n: ["a", "b"]};

/** A row is a character for each way, then one for its stratum: "01 02", or "01:x 02:y". */
function rowsOf(text) {
  return text.split(" ").map((word) => {
    const [ends, s = ""] = word.split(":");
    return {...Object.fromEntries([...ends].map((node, way) => ["abcd"[way], node])), s};
  });
}

/** Every distinct order of some values. */
function* orders(values) {
  if (values.length === 0) yield [];
  for (const first of new Set(values))
    for (const rest of orders(values.toSpliced(values.indexOf(first), 1))) yield [first, ...rest];
}

/** All the ways to deal out the ends of each pool within each stratum. Each stands for equally many pairings of ends. */
function deals(rows, pools) {
  let tables = [rows];
  for (const s of new Set(rows.map((row) => row.s))) {
    for (const pool of pools) {
      const places = rows.flatMap((row, i) => (row.s === s ? pool.map((way) => [i, way]) : []));
      const dealt = [...orders(places.map(([i, way]) => rows[i][way]))];
      tables = tables.flatMap((table) =>
        dealt.map((nodes) => {
          const copy = table.map((row) => ({...row}));
          places.forEach(([i, way], at) => (copy[i][way] = nodes[at]));
          return copy;
        })
      );
    }
  }
  return tables;
}

/** Pearson's statistic as a z-score, by Wilson and Hilferty's cube root. */
function zOf(counts, shares, draws) {
  const sum = [...shares].reduce(
    (total, [key, share]) => total + ((counts.get(key) ?? 0) - share * draws) ** 2 / (share * draws),
    0
  );
  const freedom = shares.size - 1;
  return (Math.cbrt(sum / freedom) - 1 + 2 / (9 * freedom)) / Math.sqrt(2 / (9 * freedom));
}

// `each` says whether every table is equally likely, or every pairing of ends.
const CASES = [
  {name: "two ways", links: "00 01 02 10 11 20 33", each: "table"},
  {name: "two ways with repeats", links: "00 00 01 11 12 20", each: "pairing"},
  {name: "two ways where repeats are asked for", links: "00 01 11 12 20", options: {repeats: true}, each: "pairing"},
  {name: "three ways", links: "000 001 010 100 111", each: "table"},
  {name: "three ways with repeats", links: "000 000 011 110", each: "pairing"},
  {name: "four ways", links: "0000 0011 1101", each: "table"},
  {name: "strata that block each other", links: "00:x 11:x 01:y 10:y", each: "table", count: 2},
  {name: "strata", links: "00:x 11:x 22:x 01:y 12:y 03:y", each: "table"},
  {name: "a graph", links: "01 02 03 12 45", modes: MODE, each: "table"},
  {name: "a graph with a loop", links: "00 01 12 23", modes: MODE, each: "table"},
  {name: "three loops", links: "00 11 22", modes: MODE, each: "table", count: 2},
  {name: "a graph with repeats and no loop", links: "01 10 12 23", modes: MODE, each: "pairing"},
  {name: "a graph with repeats and a loop", links: "01 01 22 12", modes: MODE, each: "pairing"},
  {name: "a graph in layers", links: "010 120 011 231", modes: MODE, each: "table"},
  {name: "a mode of three ways", links: "012 013 234", modes: {n: ["a", "b", "c"]}, each: "table"},
  {name: "a directed triangle", links: "01 12 20", modes: MODE, options: {directed: true}, each: "table", count: 2},
  {
    name: "a directed triangle under a hub",
    links: "01 12 20 30 31 32",
    modes: MODE,
    options: {directed: true},
    each: "table",
    count: 2
  },
  {name: "a directed graph", links: "01 02 12 23 30", modes: MODE, options: {directed: true}, each: "table"},
  {
    name: "links with their reverses",
    links: "01 10 12 21 34 43",
    modes: MODE,
    options: {directed: true},
    each: "table",
    isSymmetric: true,
    count: 6
  }
];

describe("the frequencies of small tables", () => {
  test.each(CASES)("are right for $name", ({links, modes = {}, options = {}, each, count, isSymmetric}) => {
    const rows = rowsOf(links);
    const ways = Object.keys(rows[0]).slice(0, -1);
    const mode = modes.n ?? [];
    const pools =
      options.directed || !modes.n ? ways.map((way) => [way]) : [mode, ...ways.slice(mode.length).map((way) => [way])];
    const endsOf = (row) =>
      pools
        .map((pool) =>
          pool
            .map((way) => row[way])
            .sort()
            .join("")
        )
        .join("");
    const keyOf = (table) =>
      table
        .map((row) => endsOf(row) + row.s)
        .sort()
        .join(" ");
    const hasRepeats = (table) => new Set(table.map(endsOf)).size < table.length;
    const hasLoops = (table) => table.some((row) => new Set(mode.map((way) => row[way])).size < mode.length);
    const isAllowed = (table) =>
      (options.repeats || [hasRepeats, hasLoops].every((has) => has(rows) || !has(table))) &&
      (!isSymmetric || keyOf(table) === keyOf(table.map(({a, b, s}) => ({a: b, b: a, s}))));

    const shares = new Map();
    for (const key of deals(rows, pools).filter(isAllowed).map(keyOf))
      shares.set(key, each === "table" ? 1 : (shares.get(key) ?? 0) + 1);
    const total = [...shares.values()].reduce((sum, own) => sum + own);
    for (const [key, own] of shares) shares.set(key, own / total);
    expect(shares.size).toBeGreaterThan(1);
    if (count) expect(shares.size).toBe(count);

    const net = mw.network(rows, {ways, modes});
    const draws = Number(process.env.MULTIWAY_FUZZ_RUNS ?? Math.max(300, Math.ceil(12 / Math.min(...shares.values()))));
    const counts = new Map();
    for (let seed = 0; seed < draws; seed++) {
      const {ends, sets, setOf} = mw.shuffle(net, {seed, strata: "s", ...options});
      const key = keyOf(
        rows.map(({s}, i) => ({...Object.fromEntries(ways.map((way, w) => [way, sets[setOf[w]].ids[ends[w][i]]])), s}))
      );
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    expect([...counts.keys()].sort()).toEqual([...shares.keys()].sort());
    expect(zOf(counts, shares, draws)).toBeLessThan(3.1);
  });

  test.each([false, true])("part every way from the other columns, with repeats %s", (repeats) => {
    const net = mw.network(rowsOf("01 23 45"), {ways: ["a", "b"], modes: MODE});
    const counts = new Map();
    for (let seed = 0; seed < 300; seed++) {
      const [node] = mw.shuffle(net, {seed, repeats}).ends[0];
      counts.set(node, (counts.get(node) ?? 0) + 1);
    }
    expect(zOf(counts, new Map([0, 1, 2, 3, 4, 5].map((node) => [node, 1 / 6])), 300)).toBeLessThan(3.1);
  });
});
