import fc from "fast-check";
import {describe, expect, test} from "vitest";
import * as mw from "../../src/index.js";
import {check, networkOf, plain, problems} from "../support/arbitraries.js";
import {conditionOf} from "../support/helpers.js";
import {reduced} from "../support/needs.js";

const windows = fc.constantFrom(1, 1, 2, 3, 9, Infinity, Infinity);

/** Problems whose links have a time from 0 to 6, or none. */
const timed = (options) =>
  fc
    .tuple(problems(options), fc.infiniteStream(fc.constantFrom(0, 1, 1, 2, 2, 3, 3, 5, 6, null)), windows)
    .map(([{model, specs}, times, window]) => ({
      net: networkOf({...model, links: model.links.map((link) => ({...link, t: times.next().value}))}),
      conditions: specs.map(conditionOf),
      window
    }));

const windowOf = (net, period, window) =>
  mw.filterLinks(net, ({t}) => t !== null && t <= period && t > period - window);

/** Checks all that a timeline says against each period's own core, which is null where there are no members. */
function expectCores(found, net, window, coreOf) {
  const names = Object.keys(mw.core(net, 0).selection);
  const periods = found.periods.array("period");
  const cores = periods.map((period) => coreOf(windowOf(net, period, window)));
  const members = cores.map((core) => names.flatMap((name) => core?.ids(name).map((id) => `${name} ${id}`) ?? []));
  const lacking = (own = [], other = []) => own.filter((member) => !other.includes(member)).length;
  expect(found.periods.objects()).toMatchObject(
    periods.map((period, i) => ({
      total: windowOf(net, period, window).linkCount,
      links: cores[i]?.linkCount ?? 0,
      ...Object.fromEntries(names.map((name) => [name, cores[i]?.ids(name).length ?? 0])),
      joined: lacking(members[i], members[i - 1]),
      left: lacking(members[i - 1], members[i])
    }))
  );
  for (const name of names) {
    const memberships = net
      .nodes(name)
      .objects()
      .flatMap(({id, x}) => {
        const marks = cores.map((core) => (core?.ids(name).includes(id) ? "x" : " ")).join("");
        const runs = marks.split(" ").map(({length}) => length);
        const [first, last] = [periods[marks.indexOf("x")], periods[marks.lastIndexOf("x")]];
        return marks.includes("x")
          ? {id, first, last, periods: runs.reduce((a, b) => a + b), run: Math.max(...runs), x}
          : [];
      });
    expect(found.nodes(name).objects()).toEqual(memberships);
  }
  periods.forEach((period, i) => {
    if (cores[i]) expect(plain(found.at(period))).toEqual(plain(cores[i]));
    else expect(Object.values(found.at(period).selection).flat()).toEqual([]);
  });
  return cores;
}

describe("each period's core is that of its window's links alone", () => {
  test("for any conditions and window", () =>
    check(
      timed(),
      ({net, conditions, window}) => {
        const found = mw.timeline(net, conditions, {time: "t", step: 1, window});
        expectCores(found, net, window, (own) => mw.core(own, conditions));
      },
      300
    ));

  test("for properties of one's own", () =>
    check(
      timed({sizes: [7, 12]}),
      ({net, conditions, window}) => {
        const own = [
          {way: "a", property: mw.custom((star) => new Set(star.map(({t}) => t)).size), min: 2},
          {way: "c", property: mw.share(mw.custom((star) => star.length)), min: 0.5, only: ({b}) => b > 0},
          {way: "b", property: mw.aggregate("(d) => op.max(d.c) + 1"), min: 1}
        ].filter((_, i) => i !== conditions.length % 3);
        expectCores(mw.timeline(net, own, {time: "t", step: 1, window}), net, window, (part) => mw.core(part, own));
      },
      30
    ));

  test("with the thresholds of tightest for open conditions", () =>
    check(
      fc.tuple(timed({open: [1, 2], fixed: [0, 1], sizes: [4, 7, 12]}), fc.constantFrom(undefined, 0.9, {c: 2})),
      ([{net, conditions, window}, keep]) => {
        const found = mw.timeline(net, conditions, {time: "t", step: 1, window, keep});
        const cores = expectCores(found, net, window, (own) => {
          try {
            return mw.tightest(own, conditions, {keep});
          } catch (error) {
            expect(error.message).toMatch("no thresholds keep");
            return null;
          }
        });
        const open = conditions.findIndex(({min}) => min === undefined);
        expect(found.periods.array("t1")).toEqual(cores.map((core) => core?.conditions[open].min ?? null));
        expect(String(found)).toMatch("Timeline of");
        for (const period of found.periods.array("period")) expect(String(found.at(period))).toMatch(/core of/i);
      },
      60
    ));

  test("where the rounds follow an index, and hubs lag", () => {
    const links = Array.from({length: 6000}, (_, i) => ({
      a: (i * i) % 701,
      b: ((i * 7919) % 1009) % (1 + (i % 90)),
      t: (i * 31) % 40
    }));
    const net = mw.network(links, {ways: ["a", "b"]});
    const conditions = ["a: degree >= 6", {way: "b", property: mw.custom((star) => star.length), min: 20}];
    const found = mw.timeline(net, conditions, {time: "t", window: Infinity});
    const cores = expectCores(found, net, Infinity, (own) => mw.core(own, conditions));
    expect(new Set(cores.map(({linkCount}) => linkCount)).size).toBeGreaterThan(20);
  });
});

describe("always", () => {
  /** Galimberti et al. (2018): the largest set of vertices that each have k neighbours in it by edges present at all times of the span. */
  function spanCore(contacts, from, to, k) {
    const meet = (u, v, t) =>
      contacts.some(([time, i, j]) => time === t && ((i === u && j === v) || (i === v && j === u)));
    const lasts = (u, v) => Array.from({length: to - from + 1}, (_, i) => from + i).every((t) => meet(u, v, t));
    let vertices = [0, 1, 2, 3, 4];
    for (let round = 0; round < 5; round++)
      vertices = vertices.filter((u) => vertices.filter((v) => lasts(u, v)).length >= k);
    return vertices;
  }

  test("gives the span-cores of a graph, whichever end comes first and however often", () => {
    let filled = 0;
    const contacts = fc
      .array(fc.tuple(fc.nat(4), fc.nat(4), fc.nat(4)), {minLength: 20, maxLength: 160, size: "max"})
      .map((all) => all.filter(([, i, j]) => i !== j));
    check(
      fc.tuple(contacts, windows, fc.integer({min: 1, max: 3}), fc.boolean()),
      ([all, window, k, isWay]) => {
        const net = mw.network(
          all.map(([t, i, j]) => ({t, i, j})),
          {ways: isWay ? ["t", "i", "j"] : ["i", "j"], modes: {person: ["i", "j"]}}
        );
        const found = mw.timeline(net, k, {time: "t", step: 1, window, always: true});
        for (const {period, person} of found.periods) {
          const expected = spanCore(all, Math.max(found.periods.get("period", 0), period - window + 1), period, k);
          expect(found.at(period).ids("person").sort()).toEqual(expected);
          expect(person).toBe(expected.length);
          filled += Number(window > 1 && person > 0);
        }
      },
      100
    );
    expect(filled).toBeGreaterThan(reduced(50));
  });

  test("tells the directions apart where a condition does, and takes a tuple's link from the window's last period", () => {
    const links = [
      [1, "x", "y", 1],
      [2, "y", "x", 2],
      [3, "y", "x", 3],
      [3, "y", "x", 4]
    ].map(([t, from, to, w]) => ({t, from, to, w}));
    const net = mw.network(links, {ways: ["from", "to"], modes: {node: ["from", "to"]}});
    const options = {time: "t", window: 2, always: true};
    expect(mw.timeline(net, 0, options).periods.array("total")).toEqual([1, 1, 1]);
    const directed = mw.timeline(net, {from: 0}, options);
    expect(directed.periods.array("total")).toEqual([1, 0, 1]);
    expect(directed.at(3).rows().array("w")).toEqual([3]);
  });
});

const sales = mw.network(
  [
    ...["ann a 2001", "ann b 2001", "bob a 2001", "bob b 2001", "cy c 2001"],
    ...["ann a 2002", "ann b 2002", "ann c 2002", "cy a 2002", "cy c 2002", "di b 2002", "di c 2002"],
    ...["bob c 2004", "ann a 2005", "ann b 2005", "bob a 2005", "bob b 2005", "ann a"]
  ]
    .map((line) => line.split(" "))
    .map(([user, item, year]) => ({user, item, year: year && Number(year)})),
  {
    ways: ["user", "item"],
    nodes: {item: [{id: "a", Title: "Alien"}, {id: "b", Title: "<b>Brazil"}, {id: "c"}]},
    info: {title: "Sales"}
  }
);

test("the summary tells the story, by label", () => {
  const years = mw.timeline(sales, 2, {time: "year", interval: "year"});
  expect(String(years)).toMatchInlineSnapshot(`
    "Timeline of Sales: 5 years, 2001 to 2005
      user  4  of 4 ever in the core  degree() >= 2
      item  3  of 3 ever in the core  degree() >= 2
    The largest core is that of 2002: 7 of 7 links (user 3, item 3).
    The smallest is that of 2001: 4 of 5 links (user 2, item 2).
    The core is empty in 2 years: 2003, 2004.
    The turnover is greatest in 2003: 0 joined, and 6 left.
    Longest in the core, of user: ann (3 years), bob (2), cy (1), di (1).
    Longest in the core, of item: Alien (3 years), <b>Brazil (3), c (1).
    warning: left out 1 link without a time (first in column "year", row 18)"
  `);
  const shown = mw.show(years);
  expect(shown.textContent).toMatch("<b>Brazil (3)");
  expect(shown.querySelector("b")).toBe(null);
  expect(shown.querySelectorAll("table")[1].querySelector("td").textContent).toBe("2001");
  expect(String(mw.timeline(sales, 9, {time: "year"}))).toMatch(
    "No period has a core; try lower thresholds, or a longer window."
  );
});

test("a number of conditions, or none, skips a way that is the time", () => {
  const net = mw.network(sales.links, {ways: ["year", "user", "item"]});
  for (const conditions of [2, undefined])
    expect(mw.timeline(net, conditions, {time: "year"}).conditions.map(({way}) => way)).toEqual(["user", "item"]);
  expect(mw.timeline(net, {year: 5}, {time: "year"}).periods.array("links")).toEqual([5, 7, 0, 0]);
});

test("a way's name does not take that of another column", () => {
  const net = mw.network([{left: 1, links: 2, t: 3}], {ways: ["left", "links"]});
  expect(mw.timeline(net, 1, {time: "t"}).periods.objects()).toEqual([
    {period: 3, total: 1, links: 1, left_2: 1, links_2: 1, joined: 2, left: 0}
  ]);
});

test.each([
  [2, 1],
  [2, Infinity],
  [undefined, 1]
])("with conditions %s and window %s, it reports progress and can be cancelled", (conditions, window) => {
  const fractions = [];
  mw.timeline(sales, conditions, {time: "year", window, onProgress: ({fraction}) => fractions.push(fraction)});
  expect(fractions.at(-1)).toBe(1);
  expect(fractions).toEqual(fractions.toSorted());
  const controller = new AbortController();
  const options = {
    time: "year",
    window,
    signal: controller.signal,
    onProgress: () => controller.abort(new Error("enough"))
  };
  expect(() => mw.timeline(sales, conditions, options)).toThrow("enough");
});

test.each([
  [{}, "timeline needs the time option"],
  [{time: "date"}, 'unknown column "date"; the columns are user, item, year'],
  [{time: "year", window: 0}, "window must be a whole number"],
  [{time: "year", window: "3"}, "window must be a whole number"],
  [{time: "year", always: "yes"}, "always must be true or false"],
  [{time: "year", step: 1, interval: "year"}, "only one of"],
  [{time: "year", unit: "seconds"}, "unit goes with interval"],
  [{time: "year", keep: 0.5}, "keep needs an open condition"],
  [{time: "year", windows: 2}, 'unknown option "windows"']
])("the options %j are refused", (options, message) => expect(() => mw.timeline(sales, 2, options)).toThrow(message));

test("where an open threshold must be 0, the nodes without a link in the window are members too", () => {
  const net = mw.network({a: [0, 1, 2, 3, 4, 5, 5], t: [1, 2, 3, 4, 5, 6, 6]}, {ways: ["a"]});
  const {periods} = mw.timeline(net, undefined, {time: "t", window: 2, keep: {a: 2}});
  expect([periods.array("t1"), periods.array("a")]).toEqual([
    [0, 1, 1, 1, 1, 1],
    [6, 2, 2, 2, 2, 2]
  ]);
});
