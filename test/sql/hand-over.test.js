import {afterEach, expect, test, vi} from "vitest";
import {chain, tagging} from "../../bench/workloads.js";
import * as mw from "../../src/index.js";
import {defaultMemory, sizeOf} from "../../src/sql/budget.js";
import {duckdbNode} from "../../src/sql/duckdb.js";
import {sqlCore} from "../../src/sql/index.js";
import {planOf} from "../../src/sql/plan.js";
import {inSession} from "../../src/sql/session.js";
import {databaseOf} from "../../bench/rivals/duckdb.js";
import {byId} from "../support/helpers.js";

const LINKS = 20_000;
const columns = tagging(LINKS);
const db = await databaseOf(columns);
const conditions = ["user: weightedDegree(w) >= 25", "item: weightedDegree(w) >= 40", "tag: weightedDegree(w) >= 300"];
const plain = (core) => [core.linkCount, core.order, conditions.map((_, i) => byId(core.values(i)))];
const expected = plain(mw.core(mw.network(columns, {ways: ["user", "item", "tag"]}), conditions));

afterEach(() => vi.restoreAllMocks());

function sizeAt(memory, table = "links", asked = conditions, client = db) {
  return inSession(duckdbNode(client), undefined, async (session) =>
    sizeOf(session, await planOf(session, table, asked, {}, []), table, LINKS, memory)
  );
}

test.each([
  ["with an index are fetched at once", 60, [true, true], [0, true]],
  ["only without an index are peeled until it fits too", 40, [true, false], [1, false]],
  ["not at all are peeled first", 30, [false, false], [2, false]]
])("links that fit %s, and give the same core", async (_, bytes, fits, [rounds, isAll]) => {
  const {load, indexedLoad} = await sizeAt(bytes * LINKS);
  expect([load <= 1, indexedLoad <= 1]).toEqual(fits);
  const core = await sqlCore(db, "links", conditions, {memory: bytes * LINKS});
  expect([core.rounds, core.handedOver === LINKS, plain(core)]).toEqual([rounds, isAll, expected]);
});

test("links are fetched without an index once they fall too slowly to make room for it", async () => {
  const path = await databaseOf(chain(LINKS));
  const twos = ["a: degree >= 2", "b: degree >= 2"];
  const {load} = await sizeAt(1e9, "links", twos, path);
  const core = await sqlCore(path, "links", twos, {memory: 1.01e9 * load});
  expect([core.rounds, core.handedOver > LINKS - 10, core.linkCount]).toEqual([1, true, 0]);
});

test("nodes, long IDs and fractions count towards the budget", async () => {
  const {load} = await sizeAt(1e6);
  for (const change of ['rowid AS "user"', "repeat('x', 200) || item AS item", "w / 3 AS w"]) {
    await db.run(`CREATE OR REPLACE TABLE costly AS SELECT * REPLACE (${change}) FROM links`);
    expect((await sizeAt(1e6, "costly")).load, change).toBeGreaterThan(1.25 * load);
  }
});

test("the default budget is half of the free memory, but no less than 600 MB", () => {
  vi.spyOn(process, "availableMemory").mockReturnValueOnce(8e9).mockReturnValueOnce(1e8);
  expect([defaultMemory(), defaultMemory()]).toEqual([4e9, 600e6]);
});

test("keys of every size stay apart, and a late fraction or large weight is kept", async () => {
  const keys = [0n, 7n, -7n, 2999n, 3000n, 2n ** 32n + 7n, 2n ** 53n, 2n ** 53n + 1n];
  for (const last of [0.5, 2 ** 31]) {
    await db.run(`CREATE OR REPLACE TABLE mixed AS
      SELECT [${keys}][range % 8 + 1] AS a, if(range = 5999, ${last}, 1)::DOUBLE AS w FROM range(6000)`);
    const core = await sqlCore(db, "mixed", "a: weightedDegree(w) >= 1");
    expect(core.ids("a")).toEqual(keys.toSorted((a, b) => (a < b ? -1 : 1)));
    expect(core.values(0).array("value")).toEqual([...Array(7).fill(750), 749 + last]);
  }
});

/** The connection, with something done to it once the first links have come. */
function disturbed(disturb) {
  async function stream(sql) {
    const result = await db.stream(sql);
    let chunks = 0;
    return {
      columnCount: result.columnCount,
      async fetchChunk() {
        if (chunks++ === 1) await disturb();
        return result.fetchChunk();
      }
    };
  }
  return {run: (sql) => db.run(sql), interrupt: () => db.interrupt(), stream};
}

test("another statement on the connection, which ends a stream, loses no link", async () => {
  const other = vi.fn(() => db.run("SELECT 1"));
  expect(plain(await sqlCore(disturbed(other), "links", conditions))).toEqual(expected);
  expect(other).toHaveBeenCalledOnce();
});

test.each([
  ["DELETE FROM changing WHERE rowid < 5", "rows fetched: 19,995, not 20,000"],
  ["INSERT INTO changing FROM links LIMIT 5", "rows fetched: 20,005, not 20,000"],
  ["DROP TABLE changing", "changing does not exist"]
])("%s during the fetch is an error", async (statement, message) => {
  await db.run("CREATE OR REPLACE TABLE changing AS FROM links");
  await expect(
    sqlCore(
      disturbed(() => db.run(statement)),
      "changing",
      conditions
    )
  ).rejects.toThrow(message);
});

test("a cancellation during the fetch ends the run, and leaves the connection usable", async () => {
  const controller = new AbortController();
  const client = disturbed(() => controller.abort(new Error("enough")));
  await expect(sqlCore(client, "links", conditions, {signal: controller.signal})).rejects.toThrow("enough");
  expect(plain(await sqlCore(db, "links", conditions))).toEqual(expected);
});
