import {createRequire} from "node:module";
import fc from "fast-check";
import {afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test} from "vitest";
import * as mw from "../../src/index.js";
import {sqlCore} from "../../src/sql/index.js";
import {problems} from "../support/arbitraries.js";
import {ask, serve} from "../support/clickhouse.js";
import {on, scratch} from "../support/helpers.js";
import {has, tool} from "../support/needs.js";
import {
  DECIMALS,
  expectFractionsFound,
  expectMarksKept,
  expectNearestDoubles,
  expectSameCore,
  thinProblems
} from "../support/sql.js";
import {testAlike} from "./alike.js";

const require = createRequire(tool("index.js"));
const path = scratch();
const arbitrary = fc.tuple(problems({weights: DECIMALS}), fc.constantFrom(0, 0, 1000, 1e9), fc.boolean());
const agrees = (client, run, dialect) =>
  fc.assert(
    fc.asyncProperty(
      arbitrary,
      async ([problem, memory, tables]) => void (await expectSameCore(client, run, dialect, problem, memory, tables))
    ),
    {seed: 5, numRuns: 40, endOnFailure: true}
  );

describe.skipIf(!has("engines"))("a current ClickHouse, as chdb embeds it", () => {
  let session, server;
  /** The user's settings; those that no request can change; and a change to each statement. */
  let [profile, forced, rewrite] = [{}, {}, String];
  beforeAll(async () => {
    session = new (require("chdb").Session)(path("chdb"));
    let current = {};
    server = await serve(({sql, parameters, response}) => {
      const sent = [...parameters].filter(
        ([name]) => !/^(query_id|default_format|wait_end_of_query|session_)/.test(name)
      );
      const wanted = parameters.size ? {...profile, ...Object.fromEntries(sent), ...forced} : {};
      // Most statements have the settings of the one before.
      const changes = Object.keys({...current, ...wanted})
        .filter((name) => current[name] !== wanted[name])
        .map(
          (name) => `${name} = ${name in wanted ? `'${String(wanted[name]).replaceAll("\\", "\\\\")}'` : "DEFAULT"}`
        );
      try {
        if (changes.length > 0) session.query(`SET ${changes}`);
        current = wanted;
        response.end(session.query(rewrite(sql), parameters.get("default_format") ?? "TSV"));
      } catch (error) {
        response.writeHead(500).end(error.message);
      }
    });
    await ask(
      server.url,
      "CREATE TABLE grid ENGINE = MergeTree ORDER BY n SETTINGS index_granularity = 8 AS SELECT number AS n, intDiv(n, 20) AS a, n % 20 AS b FROM numbers(400) WHERE a + b < 30"
    );
  });
  afterEach(async () => {
    [profile, forced, rewrite] = [{}, {}, String];
    expect(await ask(server.url, "SHOW TABLES LIKE 'multiway%'"), "scratch tables").toBe("");
  });
  afterAll(() => (server.close(), session.cleanup()));

  test("gives the cores that memory does", () => agrees(server.url, (sql) => ask(server.url, sql), "clickhouse"));

  test.each(thinProblems())("thin rounds give the same core %#", async (problem) => {
    await expectSameCore(server.url, (sql) => ask(server.url, sql), "clickhouse", problem, 0, false);
  });

  testAlike("clickhouse", () => ({client: server.url, run: (sql) => ask(server.url, sql)}));

  const gridCore = (memory) => sqlCore(server.url, "grid", on(mw.degree(), {a: 14, b: 14}), {memory});
  const CUTS = [{limit: 5}, {max_rows_to_read_leaf: 100, read_overflow_mode_leaf: "break", max_block_size: 8}];

  test.each([
    CUTS[0],
    {offset: 1},
    {extremes: 1},
    {output_format_tsv_crlf_end_of_line: 1, describe_compact_output: 1},
    {aggregate_functions_null_for_empty: 1, empty_result_for_aggregation_by_empty_set: 1}
  ])("the profile %j changes nothing", async (settings) => {
    profile = settings;
    for (const memory of [0, 1e9]) {
      const core = await gridCore(memory);
      expect([core.ids("a").length, core.order, (await core.fetchNetwork()).linkCount]).toEqual([17, [14, 14], 283]);
    }
  });

  test("a profile that stops reading early is an error", async () => {
    profile = CUTS[1];
    await expect(gridCore(0)).rejects.toThrow("TOO_MANY_ROWS");
  });

  test.each(CUTS)("the counts catch %j where it cannot be overridden", async (settings) => {
    const core = await gridCore(0);
    forced = settings;
    for (const run of [() => gridCore(0), () => gridCore(1e9), () => core.fetchNetwork(), () => core.writeRows("cut")])
      await expect(run()).rejects.toThrow("answers disagree");
    expect(await ask(server.url, "EXISTS TABLE cut")).toBe("0\n");
  });

  test("whichever scratch table loses a row, the core is right or refused", async () => {
    const conditions = on(mw.degree(), {a: 2, b: 2});
    // A cycle with a tail, which leaves in thin rounds.
    await create(
      "tailed",
      "SELECT intDiv(number, 2) AS a, intDiv(number + 1, 2) % 60 AS b FROM numbers(120) UNION ALL SELECT 60 + intDiv(number, 2), 59 + intDiv(number + 1, 2) FROM numbers(5)"
    );
    const outcomes = new Set();
    for (let cut = 1, made = 1; cut <= made; cut++) {
      made = 0;
      rewrite = (sql) => (sql.startsWith("CREATE") && ++made === cut ? `${sql} ORDER BY 1 LIMIT 999 OFFSET 1` : sql);
      const outcome = await sqlCore(server.url, "tailed", conditions, {memory: 0}).then(
        (core) => core.linkCount,
        ({message}) => ((made = Infinity), /disagree \((.*?):/.exec(message)?.[1] ?? message)
      );
      outcomes.add(outcome);
    }
    expect(outcomes).toEqual(
      new Set([120, "nodes that pass", "removed nodes that pass", "nodes kept", "members that fail"])
    );
  });

  const create = (name, query) => ask(server.url, `CREATE OR REPLACE TABLE ${name} ENGINE = Memory AS ${query}`);

  test("a decimal becomes its nearest double, though the profile parses roughly", async () => {
    profile = {precise_float_parsing: 0};
    expect(await expectNearestDoubles(server.url, create, (text) => `toDecimal128('${text}', 18)`)).toEqual([]);
  });

  test("fractions as IDs find their rows again", async () => {
    profile = {precise_float_parsing: 0};
    await expectFractionsFound(server.url, create);
  });

  test("computed columns are kept, and those that are not stored are passed over", async () => {
    const columns = `raw String EPHEMERAL, a String MATERIALIZED upper(raw), b String ALIAS lower(a),
      w SimpleAggregateFunction(sum, Nullable(UInt64)), d SimpleAggregateFunction(max, Decimal(38, 18))`;
    await ask(server.url, `CREATE TABLE computed (${columns}) ENGINE = MergeTree ORDER BY tuple()`);
    await ask(server.url, "INSERT INTO computed (raw, w, d) VALUES ('x', 2, 590.33), ('x', 3, 590.33), ('y', 4, 600)");
    const conditions = [...on(mw.weightedDegree("w"), {a: 5}), ...on(mw.maxWeight("d"), {b: 590.33})];
    for (const memory of [0, 1e9]) {
      const core = await sqlCore(server.url, "computed", conditions, {memory});
      expect((await core.fetchNetwork()).links.orderby("w").object(0)).toEqual({a: "X", b: "x", w: 2, d: 590.33});
      await core.writeRows(`computed${memory}`);
      expect(await ask(server.url, `FROM computed${memory} SELECT * ORDER BY w`)).toBe(
        "X\tx\t2\t590.33\nX\tx\t3\t590.33\n"
      );
    }
  });

  test("LowCardinality numbers are a way, and Dynamic is kept but names no nodes", async () => {
    const columns = "toLowCardinality(toUInt32(7)) AS a, if(number = 0, NULL::Dynamic, 'x'::Dynamic) AS d";
    await ask(
      `${server.url}/?allow_suspicious_low_cardinality_types=1`,
      `CREATE VIEW loose AS SELECT ${columns} FROM numbers(2)`
    );
    const core = await sqlCore(server.url, "loose", {a: 2}, {memory: 0});
    expect([core.ids("a"), new Set((await core.fetchNetwork()).links.array("d"))]).toEqual([[7], new Set([null, "x"])]);
    await core.writeRows("loose rows");
    await expect(sqlCore(server.url, "loose", {d: 1})).rejects.toThrow(
      '"d" is of type Dynamic, which cannot name nodes'
    );
  });

  test.each([
    ["a last line", (message) => `${message}\n`],
    ["a block", (message) => `\r\n__exception__\r\ntag\r\n${message}\n${message.length + 1} tag\r\n__exception__\r\n`]
  ])("an error that comes as %s after status 200 ends the run, whichever statement it hits", async (_, framed) => {
    await create("pairs", "SELECT toString(number % 2) AS a FROM numbers(4)");
    let [hit, seen] = [0, 0];
    const proxy = await serve(async ({sql, parameters, response}) => {
      const rows = await ask(`${server.url}/?${parameters}`, sql);
      const isHit = !/^(DROP|KILL|SELECT 1$)|system\./.test(sql) && ++seen === hit;
      // It takes the place of the last row, so that no count can tell.
      response.end(isHit ? rows.replace(/.*\n$/, "") + framed("Code: 241. DB::Exception: Memory limit") : rows);
    });
    onTestFinished(proxy.close);
    const run = async () => (await sqlCore(proxy.url, "pairs", {a: 2}, {memory: 0})).fetchNetwork();
    expect((await run()).linkCount).toBe(4);
    const statements = seen;
    for (hit = 1; hit <= statements; hit++) {
      seen = 0;
      await expect(run()).rejects.toThrow(/broke off: Code: 241. DB::Exception: Memory limit$/);
    }
  });

  test("its newer types keep their values, and the rows go to a new table", async () => {
    const columns =
      "toLowCardinality('x') AS a, toDateTime64('2020-02-29 00:00:00.5', 3, 'UTC') AS b, true AS c, toDate32('1960-01-01') AS d, toDecimal64(0.1, 2) AS w";
    await ask(server.url, `CREATE VIEW typed AS SELECT ${columns} FROM numbers(3)`);
    const core = await sqlCore(server.url, "typed", on(mw.weightedDegree("w"), {a: 0.3, b: 0.3, c: 0.3, d: 0.3}), {
      memory: 0
    });
    expect((await core.fetchNetwork()).links.object(2)).toEqual({
      a: "x",
      b: new Date("2020-02-29T00:00:00.5Z"),
      c: true,
      d: new Date("1960-01-01"),
      w: 0.1
    });
    await core.writeRows("the rows");
    expect(await ask(server.url, "SELECT count(*) FROM `the rows`")).toBe("3\n");
  });
});

describe.skipIf(!has("engines"))("DuckDB-Wasm, set up as Observable sets it up", () => {
  let client;
  beforeAll(async () => {
    const duckdb = require("@duckdb/duckdb-wasm/dist/duckdb-node-blocking.cjs");
    const bundles = Object.fromEntries(
      ["mvp", "eh"].map((name) => [name, {mainModule: tool(`@duckdb/duckdb-wasm/dist/duckdb-${name}.wasm`)}])
    );
    const db = await duckdb.createDuckDB(bundles, new duckdb.VoidLogger(), duckdb.NODE_RUNTIME);
    await db.instantiate();
    db.open({query: {castBigIntToDouble: true, castDecimalToDouble: true, castTimestampToDate: true}});
    client = {
      async query(sql) {
        const connection = db.connect();
        try {
          return connection.query(sql);
        } finally {
          connection.close();
        }
      }
    };
  });

  test("gives the cores that memory does", () => agrees(client, client.query, "duckdb"));

  test.each(thinProblems())("thin rounds give the same core %#", async (problem) => {
    await expectSameCore(client, client.query, "duckdb", problem, 0, false);
  });

  testAlike("duckdb", () => ({client, run: client.query}));

  const create = (name, query) => client.query(`CREATE OR REPLACE TABLE ${name} AS ${query}`);

  test("makes a decimal its nearest double", async () => {
    expect(await expectNearestDoubles(client, create, (text) => `'${text}'::DECIMAL(38, 18)`)).toEqual([]);
  });

  test("keeps U+FEFF a part of text", () => expectMarksKept(client, create));

  test("keeps long IDs apart, also through a client that returns rows", async () => {
    await client.query(
      "CREATE OR REPLACE TABLE long AS FROM (VALUES (9007199254740993), (9007199254740993), (9007199254740992)) rows(a)"
    );
    const rows = {
      query: (sql) => client.query(sql).then((table) => Object.assign(table.toArray(), {schema: table.schema.fields}))
    };
    for (const each of [client, rows])
      expect((await sqlCore(each, "long", on(mw.degree(), {a: 2}))).ids("a")).toEqual([9007199254740993n]);
    expect((await client.query("FROM duckdb_tables() WHERE table_name LIKE 'multiway%'")).numRows).toBe(0);
  });
});

test.each([
  [
    "a connection that drops",
    (response) => response.writeHead(200).write("name\ttype\nString\tString\na\tStr", () => response.destroy()),
    /ClickHouse at http/
  ],
  [
    "an error after the first rows",
    (response) => response.end("name\ttype\nString\tString\na\tString\nCode: 241. DB::Exception: Memory limit\n"),
    /broke off: Code: 241/
  ],
  [
    "an error that repeats the password",
    (response) => response.writeHead(403).end("wrong password hunter2"),
    /wrong password \*\*\*$/
  ]
])("%s is an error", async (_, respond, message) => {
  const server = await serve(({sql, response}) =>
    sql.includes("system.settings") ? response.end("readonly=0\n") : respond(response)
  );
  await expect(sqlCore({url: server.url, password: "hunter2"}, "t", on(mw.degree(), {a: 1})))
    .rejects.toThrow(message)
    .finally(server.close);
});

test("a server of another kind is named as such", async () => {
  const server = await serve(({response}) => response.end("<html>"));
  await expect(sqlCore(server.url, "t", on(mw.degree(), {a: 1})))
    .rejects.toThrow("does not answer as ClickHouse")
    .finally(server.close);
});

test.each(["http://me:hunter2@127.0.0.1:1", "http://127.0.0.1:1/?password=hunter2"])(
  "credentials in %s are refused and not repeated",
  async (url) => {
    await expect(sqlCore(url, "t", [])).rejects.toThrow(
      /^the ClickHouse URL must hold no credentials; set CLICKHOUSE_USER and CLICKHOUSE_PASSWORD$/
    );
  }
);
