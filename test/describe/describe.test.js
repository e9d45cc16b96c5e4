import {writeFileSync} from "node:fs";
import {expect, test} from "vitest";
import {randomOf} from "../../src/base/random.js";
import * as mw from "../../src/index.js";
import {multiway} from "../support/command.js";
import {scratch} from "../support/helpers.js";

const path = scratch();
const WAYS = {ways: ["user", "item"]};
const seconds = (day) => Date.parse(day) / 1000;

/** Ratings at random, and a ring of 15 users that gives 15 items the lowest rating within ten days. */
function attacked(count) {
  const random = randomOf(1);
  const below = (limit) => Math.floor(random() * limit);
  const link = (user, item, rating, time) => ({user, item, rating, time, noise: "abcde"[below(5)], size: random()});
  return [
    ...Array.from({length: count}, () => link(below(900), below(900), below(21) - 10, 1.3e9 + below(1.5e8))),
    ...Array.from({length: 225}, (_, i) =>
      link(1000 + (i % 15), 1000 + Math.floor(i / 15), -10, seconds("2013-08-04") + below(864_000))
    )
  ];
}

/** In each of four years, other users rate other items. */
const eras = (() => {
  const random = randomOf(2);
  return Array.from({length: 4000}, (_, i) => {
    const [user, item] = [0, 1].map(() => 30 * (i % 4) + Math.floor(30 * random()));
    return {user, item, when: seconds(`${2001 + (i % 4)}-01-01`) + Math.floor(3e7 * random())};
  });
})();

const ringIn = (net) => mw.core(net, ["user: degree() >= 15 only(user >= 1000)", "item: degree() >= 1"]);

test.each([3000, 30_000])("a ring's rating and days are found among %i links, and no noise", (count) => {
  const net = mw.network(attacked(count), WAYS);
  const ring = ringIn(net);
  const rows = mw.describe(ring).objects();
  expect(rows.map(({test}) => test)).toEqual(["time >= 2013-08-04 and time < 2013-08-14", "rating = -10"]);
  for (const {test, inside, outside} of rows) {
    expect(inside).toBe(1);
    expect(outside).toBe((mw.filterLinks(net, test).linkCount - 225) / count);
  }
  expect(String(mw.describe(ring))).toMatch(/100\.0% +0\.\d% +time from 2013-08-04 to 2013-08-13/);
  expect(mw.describe(ring, {columns: ["noise", "rating"]}).array("column")).toEqual(["rating"]);
});

test("a core of nearly all links is described too", () => {
  const rows = Array.from({length: 2000}, (_, i) => ({user: i < 1900 ? i % 10 : i, plan: i < 1900 ? "paid" : "free"}));
  const found = mw.core(mw.network(rows, {ways: ["user"]}), 2);
  expect(mw.describe(found).objects()).toEqual([{column: "plan", test: "plan = paid", inside: 1, outside: 0}]);
});

test("an attribute counts once for each node, and its test works as a filter", () => {
  const random = randomOf(3);
  const ids = [...Array(1015).keys()];
  const user = ids.map((id) => ({id, name: `n${id}`, isNew: id >= 990, hand: "lr"[Number(random() < 0.5)]}));
  const net = mw.network(attacked(3000), {...WAYS, nodes: {user}});
  const rows = mw.describe(ringIn(net)).objects();
  expect(rows.map(({test}) => test).filter((own) => own.startsWith("user"))).toEqual(["user.isNew = true"]);
  expect(mw.filterLinks(net, "user.isNew = true").linkCount).toBe(225);
});

test("what selected it is passed over, and a missing value can tell", () => {
  const rows = Array.from({length: 600}, (_, i) => ({
    ...{carrier: "ABC"[i % 3], name: ["Al", "Bo", "Cy"][i % 3], late: Number(i % 3 === 0 || i % 10 === 0)},
    gate: i % 3 === 0 ? null : i % 7
  }));
  const [spot] = mw.hotspots(mw.network(rows, {ways: ["carrier"]}), "late");
  expect(mw.describe(spot).array("test")).toEqual(["gate = (missing)"]);
});

test("times are those of the network's zone", () => {
  const rows = attacked(3000).map((row) => ({...row, time: new Date(1000 * row.time).toISOString()}));
  const net = mw.network(rows, {...WAYS, zone: "Asia/Tokyo"});
  expect(mw.describe(ringIn(net)).objects()[0]).toMatchObject({
    test: "time >= 2013-08-04 and time < 2013-08-15",
    inside: 1
  });
});

test("a column that explains the lift is advised as strata, and the advice works", () => {
  const net = mw.network(eras, WAYS);
  const [warning] = mw.describe(mw.surprising(net, {unit: 1})[0]).warnings;
  expect(warning).toMatch(/^when explains most of its lift of .*, which is about 1 within each year\./);
  expect(warning).toContain('use bin(net, "when", {interval: "year"}) and strata: ["year"]');
  expect(mw.surprising(mw.bin(net, "when", {interval: "year"}), {unit: 1, strata: ["year"]})).toEqual([]);

  writeFileSync(path("eras.csv"), ["user,item,when", ...eras.map(Object.values)].join("\n"));
  const run = (...flags) => multiway(["surprising", path("eras.csv"), "--ways", "user,item", "--unit", "1", ...flags]);
  expect(run("--describe").stdout).toMatch(/use\s+--bin 'when: year'\s+and\s+--strata\s+year/);
  expect(run("--describe", "--format", "csv").stdout).toMatch(/^block,column,test,inside,outside\n1,when,/);
  const core = multiway(["core", path("eras.csv"), "--where", "user: degree() >= 1 only(user < 30)", "--describe"]);
  expect(core.stdout).toMatch(/100\.0% +0\.0% +when < 2001-12-/);
  const after = run("--bin", "when: year", "--strata", "year", "--describe", "--format", "json");
  expect(JSON.parse(after.stdout)).toEqual({blocks: [], description: []});
});

test("it says why there is nothing to say, and refuses what it cannot describe", () => {
  const net = mw.network(eras, WAYS);
  expect(String(mw.describe(mw.core(net, 1)))).toBe("It has every link, so there is nothing to compare.");
  expect(String(mw.describe(mw.core(net, 999)))).toBe("It has no link, so there is nothing to compare.");
  expect(() => mw.describe(mw.densest(net))).toThrow("give one at a time");
  expect(() => mw.describe(mw.core(net, 1), {columns: ["wen"]})).toThrow(/unknown column "wen"/);
});
