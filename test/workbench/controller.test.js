import {describe, expect, test, vi} from "vitest";
import {tagging} from "../../bench/workloads.js";
import {pack} from "../../src/base/pack.js";
import * as mw from "../../src/index.js";
import {toPlain} from "../../src/network/plain.js";
import {linkKeywords} from "../../src/workbench/code.js";
import {Controller} from "../../src/workbench/controller.js";
import {Engine} from "../../src/workbench/engine/engine.js";
import {activeSlots, firstSettings, queryOf, withBin, withThresholds, withWay} from "../../src/workbench/settings.js";
import {QUICK, tighten} from "../../src/workbench/tightening.js";
import {tuningWarnings} from "../../src/workbench/views/chance.js";

const until = (isSo) => vi.waitUntil(isSo, {timeout: 60_000, interval: 5});
const minsOf = ({settings}) => activeSlots(settings).map(({condition}) => condition.min);
const fileOf = (name, ...lines) => new File([lines.join("\n")], name);
const dataOf = (...lines) => ({name: "links.csv", file: fileOf("links.csv", ...lines), reading: {}});

describe("a large table", () => {
  const net = mw.network(tagging(QUICK.links + 1), {ways: ["user", "item"]});
  const data = {name: "tagging", packed: pack(toPlain(net))};
  const preset = {weight: null};

  test("has a first core before any search, and ends at the tightest", async () => {
    const states = new Set();
    const controller = new Controller(null, () => controller.state && states.add(controller.state));
    controller.open(data, preset);
    await until(() => controller.state && controller.isSettled);
    const [first, last] = [[...states][0], controller.state];
    expect([first.thresholds, last.thresholds]).toEqual(["rising", "tightest"]);
    expect(minsOf(last)).toEqual(mw.tightest(net).order);
    expect(first.answer.linkCount).toSatisfy((links) => links > last.answer.linkCount && links < net.linkCount);
  });

  test("has a first core that keeps enough, even where the first guess does not", async () => {
    const engine = new Engine(data);
    const query = {shape: null, conditions: ["user: degree", "item: degree"], weight: null, blocks: []};
    const [user, item] = mw.tightest(net).order;
    const guesses = [
      [2 * user, 2 * item],
      [user, item],
      [0, 0]
    ];
    expect(await engine.keeping(query, guesses, 0.5)).toEqual([user, item]);
  });

  test("keeps a threshold that the user moves during the search", async () => {
    let moved;
    const controller = new Controller(null, () => {
      if (moved || controller.state?.thresholds !== "rising") return;
      moved = minsOf(controller.state).with(0, 2);
      controller.change("conditions", (own) => withThresholds({...own, isKept: false}, own.slots, moved));
    });
    controller.open(data, preset);
    await until(() => moved && controller.isSettled);
    // Long enough for the search, which cannot be stopped in the page, to end and offer its result.
    await new Promise((resolve) => setTimeout(resolve, 200));
    expect([minsOf(controller.state), controller.state.thresholds]).toEqual([moved, "given"]);
  });

  test("warns that a search which was stopped gives the shuffles no fair chance", async () => {
    const controller = new Controller(null, () => controller.stopTightening());
    controller.open(data, preset);
    await until(() => controller.state && controller.isSettled);
    expect(tuningWarnings(controller.state)).toEqual([expect.stringContaining("p may be too low")]);
    expect(tuningWarnings({...controller.state, thresholds: "tightest"})).toEqual([]);
  });

  test("shows only thresholds that are better than those on screen", async () => {
    vi.useFakeTimers();
    const lane = {signal: new AbortController().signal};
    lane.call = (_data, _task, _args, report) => new Promise((end) => Object.assign(lane, {report, end}));
    const shown = [];
    const settings = firstSettings(await new Engine(data).table(), preset);
    const done = tighten(lane, data, settings, [3, 3], async (mins, standing) => shown.push([mins, standing]));
    for (const thresholds of [
      [1, 1],
      [4, 3],
      [4, 3]
    ]) {
      lane.report({thresholds});
      await vi.advanceTimersByTimeAsync(1000);
    }
    lane.end({mins: [5, 4], isProven: false});
    await done;
    vi.useRealTimers();
    expect(shown).toEqual([
      [[4, 3], "rising"],
      [[5, 4], "unproven"]
    ]);
  });
});

test.each([
  ["dates", ["2000-12-31", "2001-01-01", "2001-12-31T23:59:59Z", "2002-01-01"]],
  ["days first", ["31/12/2000", "01/02/2001", "31/12/2001", "01/01/2002"]],
  ["Unix seconds", [978307199, 978307200, 1009843199, 1009843200]],
  ["years", [2000, 2001, 2001, 2002]],
  ["other values", ["week 1", '"week 2, late"', '"week 2, late"', "week 3"]]
])("the filters of a period leave just its rows, for %s", async (_, times) => {
  const engine = new Engine(dataOf("user,item,when", ...times.map((time, i) => `u${i},i${i},${time}`)));
  const table = await engine.table();
  const query = queryOf(firstSettings(table, {ways: ["user", "item"], conditions: 1}));
  const {filters} = await engine.window(query, {time: "when", interval: table.times[0] && "year"}, 1, []);
  const {blob} = await engine.rows({...query, shape: {...query.shape, filters}}, "csv");
  expect((await blob.text()).match(/u\d/g)).toEqual(["u1", "u2"]);
});

test("a period's rows keep the quantiles of the whole table", async () => {
  const engine = new Engine(dataOf("user,price,year", "a,1,2001", "b,2,2001", "a,3,2002", "b,4,2002"));
  const query = queryOf(
    firstSettings(await engine.table(), {ways: ["user"], bins: ["price: 2 quantiles"], conditions: 1})
  );
  const window = await engine.window(query, {time: "year"}, 1, query.shape.bins);
  const {blob} = await engine.rows({...query, shape: {...query.shape, ...window}}, "csv");
  expect(await blob.text()).toBe("user,price,year,priceBin\na,3,2002,3\nb,4,2002,3\n");
});

describe("a second file", () => {
  const links = ["userId,movieId", "1,1", "1,2", "2,2", "2,3"];
  const movies = fileOf("movies.csv", "movieId,title", "1,Heat", "2,Fargo", "3,Up");
  const shapeOf = async (engine, more) =>
    firstSettings(await engine.table(), {ways: ["userId", "movieId"], ...more}).shape;

  test("has the nodes of the way that it names, unless it is a table of links", async () => {
    const engine = new Engine(dataOf(...links));
    const shape = await shapeOf(engine);
    const others = [
      fileOf("more.csv", "userId,movieId", "1,1", "2,2"),
      fileOf("other.csv", "from,to", "1,2", "1,3", "2,3")
    ];
    for (const file of others) expect(await engine.nodeMatch(shape, file, false)).toBeNull();
    expect(await engine.nodeMatch(shape, movies, false)).toEqual({way: "movieId", isSure: true});
    const orders = fileOf("orders.csv", "id,shop,item", "1,a,x", "2,a,y", "3,b,x");
    expect(await engine.nodeMatch(shape, orders, false)).toMatchObject({isSure: false});
    await expect(engine.nodeMatch(shape, fileOf("x.csv", "id,name", "a,b"), true)).rejects.toThrow(
      "has no ID of userId, movieId"
    );
  });

  test("labels a network that was given, too", async () => {
    const net = await mw.load(fileOf("links.csv", ...links), {ways: ["userId", "movieId"]});
    const engine = new Engine({name: "net", packed: pack(toPlain(net))});
    const query = {shape: await shapeOf(engine, {nodes: {movieId: movies}}), conditions: [], weight: null, blocks: []};
    const {model} = await engine.matrix(query, ["userId", "movieId"], [600, 600]);
    expect(model.bands[1].labels).toEqual(["Fargo", "Heat", "Up"]);
  });
});

test("bins take the place of their column, and Python's keywords carry them and the labels", async () => {
  const engine = new Engine(dataOf("user,name,day", "1,Ann,2001-03-01", "1,Ann,2001-04-01", "2,Bo,2002-03-01"));
  const table = await engine.table();
  const preset = {ways: ["user", "day"], labels: {user: "name"}};
  const binned = withBin(firstSettings(table, preset), table, "day: year");
  expect(binned.shape).toEqual(firstSettings(table, {...preset, bins: ["day: year"]}).shape);
  expect((await engine.network(binned.shape)).sets).toMatchObject([
    {name: "user", label: "name"},
    {name: "year", size: 2}
  ]);
  expect(linkKeywords(binned.shape)).toEqual({ways: ["user"], bin: ["day: year"], labels: {user: "name"}});
  expect(withWay(binned, table, "day", true).shape).toMatchObject({ways: ["user", "day"], bins: []});
});

test("bins get names that read well, and that no column has", async () => {
  const table = await new Engine(dataOf("user,day,year,top speed", "a,2001-03-01,1,2", "b,2002-04-01,2,3")).table();
  const binned = ["day: year", "top speed: 10", "top speed: 5 as pace"].map(
    (text) => withBin(firstSettings(table, {ways: ["user"]}), table, text).shape.ways[1]
  );
  expect(binned).toEqual(["day by year", "top speed range", "pace"]);
});

test.each([
  ["month", ["2001-01-01", "2001-02-01", "2001-03-01", "2001-12-01"]],
  ["year", ["2001-01-01", "2002-01-01", "2003-01-01"]],
  ["week", ["2001-01-01", "2001-01-02", "2001-12-01"]]
])("dates open by %s, which is no shorter than they lie apart", async (interval, days) => {
  const {times} = await new Engine(dataOf("user,item,day", ...days.map((day, i) => `u${i},i${i},${day}`))).table();
  expect(times).toEqual([{column: "day", interval}]);
});
