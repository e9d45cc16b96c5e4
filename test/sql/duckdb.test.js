import {mkdirSync} from "node:fs";
import {DuckDBInstance} from "@duckdb/node-api";
import fc from "fast-check";
import {afterEach, beforeAll, describe, expect, onTestFinished, test} from "vitest";
import {withSqlCore} from "../../src/cli/engine.js";
import * as mw from "../../src/index.js";
import {sqlCore} from "../../src/sql/index.js";
import {filteredCore} from "../../src/sql/sql-core.js";
import {problems} from "../support/arbitraries.js";
import {byId, conditionOf, multiway, on, real, scratch, where} from "../support/helpers.js";
import {cases, has, root} from "../support/needs.js";
import {
  DECIMALS,
  example,
  expectMarksKept,
  expectNearestDoubles,
  expectSameCore,
  tableStatements,
  thinProblems
} from "../support/sql.js";
import {testAlike} from "./alike.js";

const db = await (await DuckDBInstance.create()).connect();
const rowsOf = async (sql) => (await db.runAndReadAll(sql)).getRowsJS();
const path = scratch();
const w = mw.weightedDegree("w");
await db.run(`CREATE TABLE marmello AS FROM read_csv('${root}/data/marmello77.csv')`);

afterEach(async () =>
  expect(
    await rowsOf("SELECT table_name FROM duckdb_tables() WHERE table_name LIKE 'multiway%'"),
    "scratch tables"
  ).toEqual([])
);

test("cores in SQL are the cores in memory, wherever the hand-over falls", async () => {
  const seen = new Set();
  const arbitrary = fc.tuple(problems({weights: DECIMALS}), fc.constantFrom(0, 0, 300, 1000, 3000, 1e9), fc.boolean());
  await fc.assert(
    fc.asyncProperty(arbitrary, async ([problem, memory, hasNodeTables]) => {
      const {rounds, handedOver} = await expectSameCore(
        db,
        (sql) => db.run(sql),
        "duckdb",
        problem,
        memory,
        hasNodeTables
      );
      seen.add(handedOver === null ? "never" : rounds > 0 ? "midway" : "at once");
    }),
    {seed: 77, numRuns: 200}
  );
  expect([...seen].sort()).toEqual(["at once", "midway", "never"]);
});

test.each(thinProblems())(
  "thin rounds recompute only what they touched, and give the same core %#",
  async (problem) => {
    const statements = [];
    const spy = {interrupt() {}, run: (sql) => (statements.push(sql), db.run(sql))};
    const core = await expectSameCore(spy, (sql) => db.run(sql), "duckdb", problem, 0, false);
    expect([
      core.isEmpty,
      statements.some((sql) => /^CREATE .* AS SELECT multiway_id FROM multiway_\w+ WHERE multiway_id IN/.test(sql))
    ]).toEqual([false, true]);
  }
);

testAlike("duckdb", () => ({client: db, run: (sql) => db.run(sql)}));

test.each([
  [3, {ways: ["an", "pl"]}],
  [{an: 3, pl: 3}, {}],
  [["an: degree >= 3", {way: "pl", property: mw.degree(), min: 3}], {}],
  ["an: degree >= 3", {ways: ["an", "pl"]}],
  [3, {ways: ["an", "pl"], modes: {m: ["an", "pl"]}}]
])("the short form %j is read as in memory", async (conditions, options) => {
  const expected = mw.core(
    mw.network((await mw.dataset("marmello77")).links, {ways: ["an", "pl"], ...options}),
    conditions
  );
  const plain = (core) => [core.conditions.map(String), core.linkCount, core.order];
  expect(plain(await sqlCore(db, "marmello", conditions, options))).toEqual(plain(expected));
});

test("a link test reads booleans, times and enums", async () => {
  await db.run(`CREATE VIEW flags AS SELECT id, id = 1 AS ok, TIMESTAMPTZ '2024-02-01 00:00:00+00' + id * INTERVAL 1 HOUR AS t,
    ['low', 'high'][id]::ENUM('low', 'high') AS level FROM (VALUES (1), (2)) rows(id)`);
  const passing = async (text) => (await sqlCore(db, "flags", `id: degree >= 1 only(${text})`)).ids("id");
  const found = [];
  for (const text of ["ok = TRUE", "ok < true", "t = 2024-02-01T02:00+01:00", "level < low", "level != none"])
    found.push(await passing(text));
  expect(found).toEqual([[1], [2], [1], [2], [1, 2]]);
});

describe.each([0, 1e9])("with a budget of %i bytes", (memory) => {
  const coreOf = async (query, conditions, options) => {
    await db.run(`CREATE OR REPLACE VIEW t AS ${query}`);
    return sqlCore(db, "t", conditions, {memory, ...options});
  };

  test.each(["DOUBLE", "FLOAT", "DECIMAL(9, 3)"])("0.1 and 0.7 meet 0.8 as %s", async (type) => {
    const core = await coreOf(
      `SELECT a, CAST(w AS ${type}) AS w FROM (VALUES ('u', 0.1), ('u', 0.7), ('v', 0.799), ('v', NULL)) rows(a, w)`,
      on(w, {a: 0.8})
    );
    expect([core.values(0).objects(), core.warnings]).toEqual([[{id: "u", value: 0.8}], []]);
  });

  test("sums that SQL cannot make exactly are warned of, unless they are finished in memory", async () => {
    const core = await coreOf("FROM (VALUES ('u', 0.1e0), ('u', 0.7e0), ('v', 1e0 / 3)) rows(a, w)", on(w, {a: 0.8}));
    expect([core.ids("a"), core.warnings.length]).toEqual([["u"], memory ? 0 : 1]);
  });

  test.each([
    ["9007199254740993::BIGINT", "9007199254740992::BIGINT", 9007199254740993n],
    ["DATE '2020-02-29'", "DATE '2020-03-01'", new Date("2020-02-29")],
    ["TIMESTAMPTZ '2020-02-29 01:00:00+01'", "TIMESTAMPTZ '2020-02-29 01:00:00+00'", new Date("2020-02-29")],
    ["'it''s' || chr(0)", "'007'", "it's\0"],
    ["0.1::FLOAT", "0.2::FLOAT", 0.1],
    ["true", "false", true]
  ])("the ID %s keeps its value, there and back", async (id, other, expected) => {
    const core = await coreOf(`FROM (VALUES (${id}), (${id}), (${other}), (NULL)) rows(a)`, on(mw.degree(), {a: 2}));
    expect([core.ids("a"), (await core.fetchNetwork()).links.array("a")]).toEqual([[expected], [expected, expected]]);
    expect(core.warnings).toEqual(["left out 1 link with a missing end"]);
  });

  test("a collation merges no IDs, and an infinite date is a missing end", async () => {
    await db.run(
      "CREATE OR REPLACE TABLE cased (a VARCHAR COLLATE NOCASE, b DATE); INSERT INTO cased VALUES ('a', '2020-01-01'), ('A', '2020-01-01'), ('a', 'infinity')"
    );
    const core = await sqlCore(db, "cased", on(mw.degree(), {a: 1, b: 1}), {memory});
    expect([core.ids("a"), core.order, core.warnings.length]).toEqual([["A", "a"], [1, 2], 1]);
  });

  test.each(["ENUM('a', 'A', 'b')", "VARCHAR"])("the database's defaults change nothing for %s", async (type) => {
    await db.run("SET default_collation = nocase; SET default_order = 'DESC'");
    onTestFinished(() => db.run("RESET default_collation; RESET default_order"));
    const query = `SELECT a::${type} AS a, b FROM (VALUES ('a', 1), ('a', 2), ('A', 1), ('b', 1), ('b', 2)) rows(a, b)`;
    const core = await coreOf(query, ["a: degree >= 2 only(a >= A)", "b: diversity(a) >= 2"]);
    expect([core.ids("a"), core.order, (await core.fetchNetwork()).linkCount]).toEqual([["a", "b"], [2, 2], 4]);
  });

  test("names with spaces and quotes stay names, and the rows go to a new table", async () => {
    const [table, way, weight] = ['a "b"; DROP TABLE marmello; --', "it's an", 'w"'];
    const quoted = (name) => `"${name.replaceAll('"', '""')}"`;
    await db.run(
      `CREATE OR REPLACE TABLE ${quoted(table)} AS SELECT an AS ${quoted(way)}, pl, R, w AS ${quoted(weight)} FROM marmello`
    );
    const core = await sqlCore(
      db,
      ["main", table],
      [
        {...example[0], way},
        {...example[1], property: mw.weightedDegree(weight)}
      ],
      {memory}
    );
    expect([core.ids(way), core.order]).toEqual([
      ["CerSub", "DidAur", "NecLas"],
      [5, 21]
    ]);
    await core.writeRows(`core "${memory}"`);
    expect(await rowsOf(`SELECT count(*)::INT, count(DISTINCT R)::INT FROM ${quoted(`core "${memory}"`)}`)).toEqual([
      [28, 2]
    ]);
    await expect(core.writeRows("marmello")).rejects.toThrow("already exists");
    expect(await rowsOf("SELECT count(*)::INT FROM marmello")).toEqual([[72]]);
  });
});

test.each([
  [
    "marmello",
    on(
      mw.custom(() => 1),
      {an: 1}
    ),
    {},
    "custom is JavaScript, which a database cannot run"
  ],
  ["marmello", on(mw.degree(), {An: 1}), {}, 'unknown column "An" in "marmello"; the columns are an, pl, R, w'],
  ["marmello", on(mw.weightedDegree("R"), {an: 1}), {}, 'weight "R" is of type VARCHAR'],
  ["marmello", on(mw.contribution("pl", "x"), {an: 1}), {}, "needs a node table for pl"],
  ["marmello", on(mw.degree(), {m: 1}), {modes: {m: ["an", "w"]}}, "cannot name the same nodes"],
  ["marmello", on(mw.degree(), {an: 1}), {nodes: {an: "marmello"}}, "appears twice in the node table"],
  ["marmello", on(mw.contribution("an", "w"), {pl: 1}), {nodes: {an: "few"}}, "is not in the node table"],
  ["few", on(w, {id: 1}), {}, 'weight "w", where id = "CerSub": -1 is negative'],
  ["marmello", 5, {}, "needs the ways option"],
  ["marmello", {an: null}, {}, "has no min"],
  ["nowhere", example, {}, "nowhere"]
])("bad input %# is refused", async (table, conditions, options, message) => {
  await db.run("CREATE OR REPLACE VIEW few AS SELECT 'CerSub' AS id, -1 AS w");
  await expect(sqlCore(db, table, conditions, options)).rejects.toThrow(message);
});

test.each([0, 1e9])("a table of names may lack a node and repeat a row, with %d bytes of memory", async (memory) => {
  await db.run("CREATE OR REPLACE VIEW names AS SELECT 'CerSub' AS id, 'Rice rat' AS name FROM range(2)");
  const options = {ways: ["an", "pl"], memory};
  const [named, plain] = [
    await sqlCore(db, "marmello", 1, {...options, nodes: {an: "names"}}),
    await sqlCore(db, "marmello", 1, options)
  ];
  expect(named.ids("an")).toEqual(plain.ids("an"));
  expect(named.values(0).array("name").filter(Boolean)).toEqual(["Rice rat"]);
  expect(named.warnings).toEqual([expect.stringContaining(`lacks ${plain.ids("an").length - 1} nodes`)]);
});

const create = (name, query) => db.run(`CREATE TABLE ${name} AS ${query}`);

test("a decimal becomes its nearest double", async () => {
  expect(await expectNearestDoubles(db, create, (text) => `'${text}'::DECIMAL(38, 18)`)).toEqual([]);
});

test("U+FEFF stays a part of text", () => expectMarksKept(db, create));

test("rows are not written from a table that has changed", async () => {
  await create("changing", "FROM marmello");
  const core = await sqlCore(db, "changing", example);
  await db.run("INSERT INTO changing FROM marmello");
  await expect(core.writeRows("changed")).rejects.toThrow("links of the core: 56, not 28");
});

test("a cancellation between rounds or within a query ends the run", async () => {
  const controller = new AbortController();
  await expect(
    sqlCore(db, "marmello", example, {
      memory: 0,
      signal: controller.signal,
      onProgress: () => controller.abort(new Error("enough"))
    })
  ).rejects.toThrow("enough");
  await db.run("CREATE VIEW endless AS SELECT hash(range) AS a FROM range(1000000000000) WHERE hash(range) % 7 = 1");
  await expect(sqlCore(db, "endless", on(mw.degree(), {a: 1}), {signal: AbortSignal.timeout(300)})).rejects.toThrow(
    /timeout/i
  );
});

test("an error midway is passed on", async () => {
  let made = 0;
  const failing = {
    interrupt() {},
    run: (sql) => (sql.startsWith("CREATE") && ++made === 3 ? Promise.reject(new Error("disk full")) : db.run(sql))
  };
  await expect(sqlCore(failing, "marmello", example, {memory: 0})).rejects.toThrow("disk full");
});

test("the command runs on a Parquet file, and on a table in a DuckDB file", async () => {
  await db.run(
    `COPY marmello TO '${path("it''s [1].parquet")}'; ATTACH '${path("m.duckdb")}' AS m; CREATE TABLE m.t AS FROM marmello; DETACH m`
  );
  const flags = [
    ...where("an: diversity(pl) >= 3", "pl: weightedDegree(w) >= 20"),
    "--engine",
    "duckdb",
    "--memory",
    "0"
  ];
  expect(
    JSON.parse(
      multiway(["core", path("it's [1].parquet"), ...flags, "--format", "json", "--out", path("rows.csv")]).stdout
    )
  ).toMatchObject({order: [5, 21], links: 28});
  expect((await mw.loadTable(path("rows.csv"))).numRows()).toBe(28);
  expect(multiway(["core", path("m.duckdb"), "--table", "t", ...flags]).stdout).toContain("holds 28 of 72 links");
  expect(multiway(["core", "links.csv", ...flags]).stderr).toContain("reads Parquet files");
});

test("the command takes --min, also beside --where", async () => {
  await db.run(`COPY marmello TO '${path("short.parquet")}'`);
  const run = (...flags) => multiway(["core", path("short.parquet"), ...flags, "--format", "json"]);
  for (const flags of [
    ["--ways", "an,pl", "--min", "3"],
    ["--min", "an=3", ...where("pl: share(degree) >= 0.6 only(w > 1)")]
  ]) {
    const {order, links, conditions} = JSON.parse(run("--ways", "an,pl", ...flags).stdout);
    expect(JSON.parse(run(...flags, "--engine", "duckdb").stdout)).toMatchObject({order, links, conditions});
  }
  expect(run("--min", "3", "--engine", "duckdb").stderr).toContain("add --ways");
});

describe("the command's other flags", () => {
  const run = (...flags) => multiway(["core", path("flags.parquet"), "--ways", "an,pl", ...flags]);
  beforeAll(() => db.run(`COPY marmello TO '${path("flags.parquet")}'`));

  test.each(["csv", "parquet"])("--filter and --min save the rows that they save in memory, as .%s", async (type) => {
    const saved = [];
    for (const engine of [[], ["--engine", "duckdb"], ["--engine", "duckdb", "--memory", "0"]]) {
      const out = path(`saved${saved.length}.${type}`);
      expect(run("--filter", "w > 1", "--min", "4", "--out", out, ...engine).status).toBe(0);
      saved.push(await rowsOf(`FROM '${out}' ORDER BY ALL`));
    }
    expect(saved[0].length).toBeGreaterThan(0);
    expect(saved.slice(1)).toEqual([saved[0], saved[0]]);
  });

  test.each([["--distinct"], ["--largest"], ["--keep", "50%"]])("%s is refused", (...flags) => {
    const {status, stdout, stderr} = run("--min", "3", "--engine", "duckdb", ...flags);
    expect([status > 0, stdout]).toEqual([true, ""]);
    expect(stderr).toMatch(new RegExp(`${flags[0]}.* with .*--engine|--engine.* with .*${flags[0]}`));
  });
});

test("the command's filter reaches the rows that it saves", async () => {
  await db.run(`COPY marmello TO '${path("all.parquet")}'`);
  const weights = [];
  await withSqlCore(path("all.parquet"), {engine: "duckdb", min: {an: 1}, filter: ["w >= 50"]}, async (core) => {
    weights.push(...(await core.fetchNetwork()).links.orderby("w").array("w"));
  });
  expect(weights).toEqual((await rowsOf("SELECT w::INT FROM marmello WHERE w >= 50 ORDER BY w")).flat());
  expect(weights).not.toEqual([]);
});

describe("the command reads what the files hold", () => {
  const nodesOf = (...args) =>
    JSON.parse(
      multiway(["core", ...args, ...where("u: weightedDegree(w) >= 1"), "--engine", "duckdb", "--format", "json"])
        .stdout
    ).nodes;

  test("where their types differ, and where a folder has a column's name", async () => {
    for (const folder of ["zip=007", "u=all"]) mkdirSync(path(folder));
    await db.run(`COPY (SELECT 'a' AS u, 1 AS w) TO '${path("zip=007/1.parquet")}';
      COPY (SELECT 'b' AS u, 0.4::DOUBLE AS w FROM range(3)) TO '${path("zip=007/2.parquet")}';
      COPY (SELECT 'c' AS u, 1 AS w) TO '${path("u=all/3.parquet")}'`);
    expect(nodesOf(path("zip=007/*.parquet"), "--ways", "u,zip")).toEqual({u: ["a", "b"], zip: ["007"]});
    expect(nodesOf(path("u=all/3.parquet"))).toEqual({u: ["c"]});
  });

  async function expectRowsOfMemory(file, ways) {
    const sorted = ({links}) => links.orderby(ways).objects();
    const min = Object.fromEntries(ways.map((way) => [way, 1]));
    const found = [];
    await withSqlCore(
      file,
      {engine: "duckdb", min},
      async (core) => void found.push(...sorted(await core.fetchNetwork()))
    );
    expect(found).toEqual(sorted(await mw.load(file.replace(/\/\*.*/, ""), {ways})));
    return found.length;
  }

  test("under folders that have a column's name, beside others that add one", async () => {
    for (const day of ["mon", "tue"]) {
      mkdirSync(path(`hive/user=admin/day=${day}`), {recursive: true});
      await db.run(
        `COPY (SELECT 'u' || range AS user FROM range(2)) TO '${path(`hive/user=admin/day=${day}/0.parquet`)}'`
      );
    }
    expect(await expectRowsOfMemory(path("hive/*/*/*.parquet"), ["user", "day"])).toBe(4);
    await db.run(`COPY (SELECT 1 AS w) TO '${path("hive/user=admin/day=mon/1.parquet")}'`);
    await expect(expectRowsOfMemory(path("hive/*/*/*.parquet"), ["user"])).rejects.toThrow("only a folder for others");
  });

  test("with a link for each entry of a list", async () => {
    const rows = "(['a', 'b', 'a', NULL], [1, 2]), ([], [3]), (['c'], NULL), (['c'], [4])";
    await db.run(`COPY (FROM (VALUES ${rows}) rows(u, v)) TO '${path("lists.parquet")}'`);
    expect(await expectRowsOfMemory(path("lists.parquet"), ["u", "v"])).toBe(7);
  });

  test("in a schema", async () => {
    await db.run(`ATTACH '${path("s.duckdb")}' AS f; CREATE SCHEMA f.logs; CREATE TABLE f.logs.t AS SELECT 'a' AS u, 1 AS w;
      CREATE TABLE f."my.t" AS SELECT 'b' AS u, 1 AS w; DETACH f`);
    expect(["logs.t", "my.t"].map((table) => nodesOf(path("s.duckdb"), "--table", table).u)).toEqual([["a"], ["b"]]);
    await expect(sqlCore(db, "main.marmello", example)).rejects.toThrow('pass ["main","marmello"]');
  });
});

test("digits that a number cannot hold are refused in a weight, and kept in other columns", async () => {
  await db.run(
    `CREATE TABLE digits AS SELECT 'a' AS u, 9007199254740993 AS w, 9007199254740993::DECIMAL(18, 0) AS code, 10.50::DECIMAL(9, 2) AS price`
  );
  await expect(sqlCore(db, "digits", on(w, {u: 1}))).rejects.toThrow(
    'weight "w", where u = "a": it is too large to add exactly'
  );
  const core = await sqlCore(db, "digits", on(mw.degree(), {u: 1}));
  expect((await core.fetchNetwork()).links.objects()).toEqual([
    {u: "a", w: 9007199254740993n, code: "9007199254740993", price: 10.5}
  ]);
  expect(() => mw.components(core)).toThrow("await its fetchNetwork()");
});

describe.skipIf(!has("shared"))("the reference cores", () => {
  const loaded = new Map();
  async function tablesOf(data) {
    const net = await real(data);
    for (const [name, table] of [["links", net.links], ...net.ways.map((way) => [way, net.nodes(way)])]) {
      for (const statement of tableStatements("duckdb", `"${data} ${name}"`, table.objects())) await db.run(statement);
    }
    return {net, nodes: Object.fromEntries(net.ways.map((way) => [way, `${data} ${way}`]))};
  }

  let midway = 0;
  test.each(cases("cores"))(
    "core %#, of $data, in SQL alone and with a hand-over",
    async ({data, conditions, links, values}) => {
      if (!loaded.has(data)) loaded.set(data, await tablesOf(data));
      const {net, nodes} = loaded.get(data);
      const coreAt = (memory) => sqlCore(db, `${data} links`, conditions.map(conditionOf), {nodes, memory});
      const cores = [await coreAt(0)];
      // The last budget is the first that is too small for all the links.
      for (let memory = 400 * net.linkCount; cores.length === 1 || cores.at(-1).rounds === 0; memory *= 0.7) {
        cores.push(await coreAt(memory));
        if (cores.at(-1).handedOver === null) break;
      }
      for (const core of cores)
        expect([core.linkCount, conditions.map((_, i) => byId(core.values(i)))]).toEqual([links, values]);
      midway += Number(cores.at(-1).handedOver !== null);
    }
  );

  test("most of them were handed over midway", () => expect(midway).toBeGreaterThan(55));
});

test("the release is the one that this run is meant for", async () =>
  expect((await rowsOf("SELECT version()"))[0][0]).toContain(process.env.MULTIWAY_TEST_DUCKDB ?? "v1.5"));

test.each(["TIMESTAMP", "TIMESTAMPTZ", "TIMESTAMP_NS"])(
  "a %s is cut off at milliseconds, never rounded",
  async (type) => {
    const times = [
      "2024-01-31 23:59:59.9996",
      "2024-01-31 23:59:59.999",
      "2024-02-01 00:00:00",
      "1969-12-31 23:59:58.9996"
    ];
    const rows = times.map((time) => `('a', '${time}+00'::${type})`).concat(`('a', 'infinity'::${type})`);
    await db.run(`CREATE OR REPLACE TABLE fine AS FROM (VALUES ${rows}) AS v(u, t)`);
    await db.run(`COPY fine TO '${path("fine.parquet")}'`);
    const inMemory = mw.core(
      mw.filterLinks(await mw.load(path("fine.parquet"), {ways: ["u", "t"]}), "t < 2024-02-01"),
      1
    );
    const found = await filteredCore(db, "fine", ["t < 2024-02-01"], {u: 1, t: 1}, {});
    expect([found.linkCount, inMemory.linkCount]).toEqual([3, 3]);
    expect(found.ids("t").map(Number).sort()).toEqual(inMemory.ids("t").map(Number).sort());
  }
);

test.each([1000n, 1_000_000n])("Unix times with %d ticks to a millisecond are tested as in memory", async (ticks) => {
  const t = [-1n, 0n, 1n, ticks].map((more) => BigInt(Date.UTC(2024, 1)) * ticks + more);
  await db.run(`CREATE OR REPLACE TABLE ticks AS SELECT 'a' AS u, unnest([${t}]) AS t`);
  const net = mw.network({u: t.map(() => "a"), t}, {ways: ["u"]});
  for (const [test, count] of Object.entries({"t < 2024-02-01": 1, "t = 2024-02-01": 2, "t = 2024-02": 3})) {
    const found = await filteredCore(db, "ticks", [test], {u: 1}, {});
    expect([found.linkCount, mw.filterLinks(net, test).linkCount], test).toEqual([count, count]);
  }
});
