import fc from "fast-check";
import {afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test} from "vitest";
import * as mw from "../../src/index.js";
import {sqlCore} from "../../src/sql/index.js";
import {problems} from "../support/arbitraries.js";
import {ask, forward, PASSWORD, serve, startShards} from "../support/clickhouse.js";
import {byId, multiway, on, real, scratch, where} from "../support/helpers.js";
import {has} from "../support/needs.js";
import {
  DECIMALS,
  example,
  expectFractionsFound,
  expectMarksKept,
  expectNearestDoubles,
  expectSameCore,
  tableStatements,
  thinProblems
} from "../support/sql.js";
import {testAlike} from "./alike.js";

const path = scratch();

describe.skipIf(!has("clickhouse"))("two ClickHouse shards", () => {
  let shards, url;

  /** Deals the links out to the shards, under a Distributed table. */
  async function distribute(name, net) {
    const rows = net.links.objects();
    for (const [i, shard] of shards.entries()) {
      for (const sql of tableStatements(
        "clickhouse",
        `${name}_part`,
        rows.filter((_, row) => row % 2 === i),
        "MergeTree ORDER BY tuple()"
      ))
        await ask(shard.url, sql);
    }
    await ask(url, `CREATE TABLE ${name} AS ${name}_part ENGINE = Distributed(pair, default, ${name}_part)`);
  }

  beforeAll(async () => {
    shards = await startShards(path());
    url = shards[0].url;
    await distribute("marmello", await mw.dataset("marmello77"));
    await ask(url, "CREATE VIEW seen AS SELECT an, pl, sum(w) AS w FROM marmello GROUP BY an, pl");
  });
  afterAll(() => Promise.all(shards.map((shard) => shard.stop())));
  afterEach(async () => expect(await ask(url, "SHOW TABLES LIKE 'multiway%'"), "scratch tables").toBe(""));

  test("a plain table gives the cores that memory does", async () => {
    const arbitrary = fc.tuple(problems({weights: DECIMALS}), fc.constantFrom(0, 0, 1000, 1e9), fc.boolean());
    const agrees = async ([problem, memory, tables]) =>
      void (await expectSameCore(url, (sql) => ask(url, sql), "clickhouse", problem, memory, tables));
    await fc.assert(fc.asyncProperty(arbitrary, agrees), {seed: 6, numRuns: 50, endOnFailure: true});
  });

  test.each(thinProblems())("thin rounds give the same core %#", async (problem) => {
    await expectSameCore(url, (sql) => ask(url, sql), "clickhouse", problem, 0, false);
  });

  testAlike("clickhouse", () => ({client: url, run: (sql) => ask(url, sql)}));

  test("only, each and share add up over the shards", async () => {
    const conditions = ["an: diversity(R, 3) >= 1 only(w > 1)", "pl: share(weightedDegree(w)) >= 0.75"];
    const plain = (core) => [core.linkCount, conditions.map((_, i) => byId(core.values(i)))];
    const expected = plain(mw.core(await mw.dataset("marmello77"), conditions));
    for (const memory of [0, 7000])
      expect(plain(await sqlCore(url, "marmello", conditions, {memory}))).toEqual(expected);
  });

  test.skipIf(!has("shared"))("the paper's two cores", async () => {
    await distribute("air", await real("AirEu2013Ext"));
    await distribute("medals", await real("Olympics16S"));
    for (const memory of [0, 600_000]) {
      const air = await sqlCore(url, "air", on(mw.diversity("line"), {airA: 13, airB: 13}), {memory});
      expect([air.ids("airA").length, air.ids("line").length, air.linkCount]).toEqual([28, 27, 1098]);
      const medals = await sqlCore(url, "medals", on(mw.weightedDegree("w"), {Games: 500, NOC: 300, Sport: 350}), {
        memory
      });
      expect([medals.order, medals.linkCount, medals.handedOver === null]).toEqual([
        [577, 308, 390],
        7097,
        memory === 0
      ]);
    }
  });

  test("the rows of a distributed core are fetched, or written under an odd name", async () => {
    const core = await sqlCore(url, "marmello", example, {memory: 0});
    expect((await core.fetchNetwork()).links.numRows()).toBe(28);
    await core.writeRows("a `b` \\ 'c'");
    expect((await sqlCore(url, ["default", "a `b` \\ 'c'"], example)).order).toEqual([5, 21]);
    await expect(core.writeRows("marmello")).rejects.toThrow("already exists");
  });

  test("IDs of every kind keep their values", async () => {
    const columns =
      "'a\\t\\\\N\\'\\n\\0' AS a, toUInt64(18446744073709551615) AS b, toDate('2020-02-29') AS c, toDateTime(1603587600) AS d, toFloat32(0.1) AS w";
    await ask(url, `CREATE TABLE typed ENGINE = Memory AS SELECT ${columns} FROM numbers(3)`);
    const core = await sqlCore(url, "typed", on(mw.weightedDegree("w"), {a: 0.3, b: 0.3, c: 0.3, d: 0.3}), {memory: 0});
    expect([core.order[0], (await core.fetchNetwork()).links.object(2)]).toEqual([
      0.3,
      {a: "a\t\\N'\n\0", b: 2n ** 64n - 1n, c: new Date("2020-02-29"), d: new Date(1603587600e3), w: 0.1}
    ]);
  });

  const create = (name, query) => ask(url, `CREATE TABLE ${name} ENGINE = Memory AS ${query}`);

  test("a decimal becomes its nearest double, or else there is a warning", async () => {
    expect(await expectNearestDoubles(url, create, (text) => `toDecimal128('${text}', 18)`)).toEqual(["long 0"]);
  });

  test("U+FEFF stays a part of text", () => expectMarksKept(url, create));

  test("fractions as IDs find their rows again", () => expectFractionsFound(url, create));

  test.each([0, 1e9])("bytes that are not UTF-8 are spelt in hex, with a budget of %i bytes", async (memory) => {
    const name = `bytes${memory}`;
    const values = "['FF0900', 'FF0900', 'FE0900', 'C3A900', 'C3A900']";
    await create(name, `SELECT toFixedString(unhex(arrayJoin(${values})), 3) AS a, unhex('805C') AS b`);
    const core = await sqlCore(url, name, on(mw.degree(), {a: 2}), {memory});
    const {links} = await core.fetchNetwork();
    expect([core.ids("a"), links.numRows(), links.get("b", 0)]).toEqual([["0xff0900", "é"], 4, "0x805c"]);
    expect((await sqlCore(url, name, "a: degree >= 1 only(a = 0xff0900)", {memory})).ids("a")).toEqual(["0xff0900"]);
    await core.writeRows(`${name} rows`);
    expect(await ask(url, `SELECT DISTINCT hex(a) FROM "${name} rows" ORDER BY a`)).toBe("C3A900\nFF0900\n");
  });

  test("bytes do not merge with text that is spelt as they are", async () => {
    await create("twins", "SELECT arrayJoin(['0xff', unhex('FF')]) AS a");
    await expect(sqlCore(url, "twins", on(mw.degree(), {a: 1}))).rejects.toThrow("both as text and as bytes");
  });

  test.each(["marmello", "seen"])("a profile with extremes and unmerged groups changes nothing in %s", async (name) => {
    const core = await sqlCore({url, user: "analyst", password: PASSWORD}, name, example, {memory: 0});
    const plain = await sqlCore(url, name, example);
    expect([core.order, (await core.fetchNetwork()).linkCount]).toEqual([[5, 21], plain.linkCount]);
  });

  test.each(["reader", "tuner"])("the read-only %s gets a core that fits in memory, or the reason", async (user) => {
    expect((await sqlCore({url, user}, "marmello", example)).order).toEqual([5, 21]);
    await expect(sqlCore({url, user}, "marmello", example, {memory: 0})).rejects.toThrow(
      /^this user may not create tables.*readonly/
    );
  });

  describe("through a proxy", () => {
    async function coreThrough(respond, table = "marmello", conditions = example) {
      const proxy = await serve(respond);
      onTestFinished(proxy.close);
      return sqlCore(proxy.url, table, conditions, {memory: 0});
    }

    test("a statement may take longer than fetch would wait", async () => {
      let isSlow = true;
      const key = Symbol.for("undici.globalDispatcher.1");
      const usual = globalThis[key];
      globalThis[key] = new usual.constructor({headersTimeout: 100});
      onTestFinished(() => void (globalThis[key] = usual));
      const silent = await serve(() => undefined);
      onTestFinished(silent.close);
      const core = await coreThrough(async (request) => {
        if (isSlow && request.sql.startsWith("CREATE")) {
          // The statement lasts until a plain fetch that began after it has given up.
          const error = await fetch(silent.url).catch(({cause}) => cause);
          isSlow = error.code !== "UND_ERR_HEADERS_TIMEOUT";
        }
        await forward(url, request, {dispatcher: usual});
      });
      expect([core.order, isSlow]).toEqual([[5, 21], false]);
    });

    test("a stale socket fails no statement", async () => {
      const seen = new Set();
      const core = await coreThrough((request) => {
        const verb = request.sql.split(" ")[0];
        if (seen.has(verb)) return forward(url, request);
        seen.add(verb);
        request.response.destroy();
      });
      expect((await core.fetchNetwork()).linkCount).toBe(28);
      expect([...seen].sort()).toEqual(["CREATE", "DESCRIBE", "DROP", "INSERT", "KILL", "SELECT"]);
    });

    test("a statement that the proxy gives up on is killed", async () => {
      await ask(url, "CREATE VIEW unending AS SELECT number AS a FROM system.numbers");
      const respond = (request) => {
        if (!request.sql.startsWith("SELECT count")) return forward(url, request);
        ask(`${url}/?${request.parameters}`, request.sql).catch(() => undefined);
        request.response.writeHead(504).end("Gateway Timeout");
      };
      await expect(coreThrough(respond, "unending", on(mw.degree(), {a: 1}))).rejects.toThrow("Gateway Timeout");
      expect(await ask(url, "SELECT count(*) FROM system.processes")).toBe("1\n");
    });

    test("servers that take turns give the right core, and keep no scratch table", async () => {
      await ask(
        shards[1].url,
        "CREATE TABLE marmello AS marmello_part ENGINE = Distributed(pair, default, marmello_part)"
      );
      let turn = 0;
      const core = await coreThrough((request) => forward(shards[turn++ % 2].url, request));
      expect([core.order, (await core.fetchNetwork()).linkCount]).toEqual([[5, 21], 28]);
      expect(await ask(shards[1].url, "SHOW TABLES LIKE 'multiway%'")).toBe("");
    });

    test("a move to another server is refused, and the table left behind is named", async () => {
      let at = 0;
      const error = await coreThrough(async (request) => {
        const {url} = shards[at];
        if (request.sql.startsWith("CREATE")) at = 1;
        await forward(url, request);
      }).catch((error) => error);
      expect(error.message).toMatch(/^could not drop the scratch tables \w+ after.*load balancer/);
      await ask(url, `DROP TABLE ${/multiway_\w+/.exec(error.message)}`);
    });
  });

  test("the command takes credentials from the environment, and never shows them", () => {
    const run = (password) =>
      multiway(
        [
          "core",
          "marmello",
          "--engine",
          `${url}/default`,
          ...where("an: diversity(pl) >= 3", "pl: weightedDegree(w) >= 20")
        ],
        {env: {...process.env, CLICKHOUSE_USER: "analyst", CLICKHOUSE_PASSWORD: password}}
      );
    expect(run(PASSWORD).stdout).toContain("order (5, 21)");
    const {status, stderr} = run("mistaken");
    expect([status, /password/i.test(stderr), /mistaken|analyst/.test(stderr)]).toEqual([1, true, false]);
  });

  test("a cancellation stops a running query", async () => {
    await ask(url, "CREATE VIEW endless AS SELECT number AS a FROM system.numbers");
    await expect(sqlCore(url, "endless", on(mw.degree(), {a: 1}), {signal: AbortSignal.timeout(500)})).rejects.toThrow(
      /timeout/i
    );
    expect(await ask(url, "SELECT count(*) FROM system.processes")).toBe("1\n");
  });

  test("a shard that stops midway is an error, even for a user whose profile skips lost shards", async () => {
    const run = sqlCore({url, user: "analyst", password: PASSWORD}, "marmello", example, {
      memory: 0,
      onProgress: () => void shards[1].stop()
    });
    await expect(run).rejects.toThrow(/ClickHouse at .*(connection|read|eof)/is);
    await expect(sqlCore({url, user: "analyst", password: PASSWORD}, "seen", example)).rejects.toThrow("tries failed");
  });
});
