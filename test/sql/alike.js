// What must hold on every engine.
import {readFileSync} from "node:fs";
import {describe, expect, test} from "vitest";
import * as mw from "../../src/index.js";
import {passingLinks} from "../../src/network/passing.js";
import {sqlCore} from "../../src/sql/index.js";
import {filteredCore} from "../../src/sql/sql-core.js";
import {byId, conditionOf, real} from "../support/helpers.js";
import {cases, has, root} from "../support/needs.js";
import {coresByBudget, tableStatements} from "../support/sql.js";

const BUDGETS = [0, 1e9];
const ODD = "it's \\'; DROP TABLE typed_cells; --";

/** Cells as text, what they are in memory, and their type in DuckDB and in ClickHouse. */
const COLUMNS = {
  small: [["0", "3", "200"], Number, "UTINYINT", "UInt8"],
  long: [["-9007199254740993", "9007199254740992", "9007199254740993"], BigInt, "BIGINT", "Int64"],
  real: [["-0", "0.1", "nan", "inf"], (text) => Number(text.replace("inf", "Infinity")), "DOUBLE", "Float64"],
  single: [["0.1", "0.7", "16777216"], Number, "FLOAT", "Float32"],
  price: [["0.1", "590.33", "2"], Number, "DECIMAL(38, 18)", "Decimal(38, 18)"],
  day: [["2024-01-31", "2024-02-01"], (text) => new Date(text), "DATE", "Date"],
  word: [["a", "A", "", ODD, "\uFFFD", "😀"], String, "VARCHAR COLLATE NOCASE", "String"],
  numeral: [["9", "10", "007"], String, "VARCHAR", "String"],
  stamp: [["2024-01-31", "2024-02-01 10:00"], String, "VARCHAR", "String"],
  truth: [["False", "True"], String, "VARCHAR", "String"],
  mixed: [["9", "many"], String, "VARCHAR", "String"],
  open: [["01/02/2024", "03/05/2024"], String, "VARCHAR", "String"],
  named: [["9 Jan 2023", "15 Jun 2024", "NA", "2024/03/05"], String, "VARCHAR", "String"],
  unix: [["1709596799", "1709596800", "1711929600"], Number, "INTEGER", "UInt32"],
  local: [["12/31/2023", "01/02/2024"], String, "VARCHAR", "String"]
};
const ROWS = 7;

const VALUES = {
  small: ["3", "2.5", "-1", "300", "1e999"],
  long: ["9007199254740993", "-9007199254740992", "0.5"],
  real: ["0", "0.1"],
  single: ["0.1", "0.7", "0.10000000001", "0.69999999999", "16777217"],
  price: ["590.33", "2"],
  day: ["2024-02-01", "2024-01-31T12:00", "2024-01"],
  word: ["a", '""', ODD, "\uFFFD"],
  numeral: ["9", "7"],
  stamp: ["2024-02-01", "2024-02-01T12:00+02:00"],
  truth: ["true"],
  local: ["2024-01-02"],
  named: ["2024-03-05"],
  unix: ["2024-03-05", "2024-03"]
};
const TESTS = [
  ...Object.entries(VALUES).flatMap(([column, values]) =>
    values.flatMap((value) => ["=", "!=", "<", "<=", ">", ">="].map((sign) => `${column} ${sign} ${value}`))
  ),
  ...["real = 0, 5, 6, 7", "small != 0, 3, 300", "word != a, A", "mixed = 9", "open = 01/02/2024"],
  ...["small", "real", "day", "word", "named"].flatMap((column) => [`${column} = (missing)`, `${column} != (missing)`]),
  ...["word = a, (missing)", "word != a, (missing)", "small = 3, (missing)", "small != 3, (missing)"]
];

/** `open` gives the client, and a function that runs a statement. */
export function testAlike(dialect, open) {
  const isDuck = dialect === "duckdb";
  const run = (sql) => open().run(sql);
  const coreOf = (...args) => sqlCore(open().client, ...args);
  const create = async (name, selects) => {
    await run(`DROP TABLE IF EXISTS ${name}`);
    await run(`CREATE TABLE ${name} ${isDuck ? "" : "ENGINE = Memory"} AS ${selects.join(" UNION ALL ")}`);
  };
  const store = async (name, rows) => {
    for (const statement of tableStatements(dialect, name, rows)) await run(statement);
  };

  test("the manual's GROUP BY gives the hotspots and the blocks of the rows", async () => {
    const rows = Array.from({length: 1500}, (_, n) => {
      const [carrier, hour] = [n % 6, 6 + ((n >> 1) % 13)];
      const isLate = n % (carrier === 2 && hour > 13 ? 2 : hour < 8 ? 5 : 23) === 0;
      const origin = `o${carrier < 2 ? (n >> 3) % 2 : (n >> 3) % 7}`;
      return {carrier: `c${carrier}`, origin: n % 97 ? origin : null, hour, delay: n % 41 ? 90 * isLate : null};
    });
    await store("flights", rows);
    const page = readFileSync(`${root}/docs/hotspots.md`, "utf8");
    await create("flight_cells", [page.split(`\`\`\`sql ${dialect}\n`)[1].split("```")[0]]);
    const {links} = await (await coreOf("flight_cells", 0, {ways: ["carrier"]})).fetchNetwork();
    const ways = ["carrier", "origin", "hour"];
    const [all, cells] = [rows, links].map((table) => mw.network(table, {ways, missing: "keep"}));
    const plain = (found) =>
      found.map((own) => [own.rule ?? ways.map((way) => own.ids(way).toSorted()), own.weight, own.score.toFixed(6)]);
    const expected = [mw.hotspots(all, "delay > 60", {unit: 1}), mw.surprising(all, {unit: 1})];
    const found = [mw.hotspots(cells, "late", {baseline: "flights", unit: 1}), mw.surprising(cells, {unit: 1})];
    expect([cells.linkCount < rows.length / 2, ...expected.map(({length}) => length > 0)]).toEqual([true, true, true]);
    expect(found.map(plain)).toEqual(expected.map(plain));
  });

  describe("a link test", () => {
    let net;
    async function typed() {
      if (net) return net;
      const columns = Object.entries(COLUMNS);
      const types = columns.map(([name, [, , duck, house]]) => `"${name}" ${isDuck ? duck : `Nullable(${house})`}`);
      await run(
        `CREATE TABLE typed_cells (id ${isDuck ? "INT" : "Int32"}, ${types})${isDuck ? "" : " ENGINE = Memory"}`
      );
      const literal = (text, read) =>
        text === undefined
          ? "NULL"
          : !isDuck && read !== String && !text.includes("-01")
            ? text
            : `'${isDuck ? text.replaceAll("'", "''") : text.replace(/['\\]/g, "\\$&")}'`;
      const ids = [...Array(ROWS).keys()];
      const rows = ids.map((id) => `(${id}, ${columns.map(([, [texts, read]]) => literal(texts[id], read))})`);
      await run(`INSERT INTO typed_cells VALUES ${rows}`);
      const cells = columns.map(([name, [texts, read]]) => [
        name,
        ids.map((id) => (id in texts ? read(texts[id]) : null))
      ]);
      return (net = mw.network({id: ids, ...Object.fromEntries(cells)}, {ways: ["id"]}));
    }
    const conditionsOf = (tests, min) => tests.map((only) => ({way: "id", property: mw.degree(), min, only}));

    test.each(Object.keys(COLUMNS))("reads the column %s as memory does", async (column) => {
      const conditions = conditionsOf(
        TESTS.filter((text) => text.startsWith(`${column} `)),
        0
      );
      const verdicts = (core) => conditions.map(({only}, i) => `${only}: ${core.values(i).array("value").join("")}`);
      const expected = verdicts(mw.core(await typed(), conditions));
      for (const memory of BUDGETS)
        expect(verdicts(await coreOf("typed_cells", conditions, {memory}))).toEqual(expected);
    });

    test.each([
      "small = x",
      "day > 01/02/2024",
      "mixed < 10",
      "open < 2024-01-01",
      "small > 2024-01-01",
      "truth > 2024-01-01"
    ])("%s is refused as in memory", async (text) => {
      await typed();
      const conditions = conditionsOf([text], 1);
      const {message} = await coreOf("typed_cells", conditions).catch((error) => error);
      // The remedy after a semicolon may differ, since a database takes no spelling of dates.
      expect(() => mw.core(net, conditions)).toThrow(message.split(";")[0]);
    });

    test.each([
      [() => true, /only \(on id\) is JavaScript.*use a test such as/],
      ["Small = 1", 'unknown column "Small"'],
      ["word = \uDC00it's", "half of a character"],
      ["long < 99999999999999999999", "beyond 64 bits"]
    ])("that SQL cannot run is refused %#", async (only, message) => {
      await typed();
      await expect(coreOf("typed_cells", conditionsOf([only], 1))).rejects.toThrow(message);
    });

    test("reads many distinct texts, but refuses nested values and verdicts too scattered to list", async () => {
      const columns = isDuck
        ? "(range * (1 + range % 2 * 9999))::VARCHAR AS n, 'w' || range AS word, to_timestamp(range * 60 + 1)::VARCHAR AS stamp FROM range(9000)"
        : "toString(number * (1 + number % 2 * 9999)) AS n, concat('w', toString(number)) AS word, toString(toDateTime(number * 60 + 1), 'UTC') AS stamp FROM numbers(9000)";
      await create("many", [`SELECT 1 AS id, [1] AS list, ${columns}`]);
      const tests = ["n < 20", "word >= w8", "word != w1, w2", "stamp >= 1970/01/02"];
      expect((await coreOf("many", conditionsOf(tests, 1))).order).toEqual([10, 1222, 8998, 7560]);
      await expect(coreOf("many", conditionsOf(["n < 9000"], 1))).rejects.toThrow("cast it to a number or a date");
      await expect(coreOf("many", conditionsOf(["list = [1]"], 1))).rejects.toThrow("no test can read");
    });
  });

  test("a share is of the whole table, wherever the hand-over falls", async () => {
    // List 2 keeps two of its three links, which are all that the core has of it.
    const pairs = "00 01 02 03 13 14 23 24 25 34 33 46 47 48".split(" ");
    const rows = pairs.map(([list, item]) => ({list: Number(list), item: Number(item), w: 0.1}));
    await store("lists", rows);
    const conditions = ["item: degree >= 2", "list: share(weightedDegree(w)) >= 0.6"];
    const expected = mw.core(mw.network(rows, {ways: ["list", "item"]}), conditions);
    const seen = new Set();
    for (const core of await coresByBudget((memory) => coreOf("lists", conditions, {memory}), 3000)) {
      expect(byId(core.values(1))).toEqual({1: 1, 2: 2 / 3, 3: 1});
      expect([core.order, core.warnings]).toEqual([expected.order, []]);
      seen.add(core.handedOver === null ? "never" : core.rounds > 0 ? "midway" : "at once");
    }
    expect(seen.size).toBe(3);
  });

  test("a node that failed its share stays out, though the hand-over brings a part of its star", async () => {
    // Node 3 has one link into the triangle, and two to nodes that fail.
    await store(
      "graph",
      "01 12 20 03 34 35".split(" ").map(([a, b]) => ({a: Number(a), b: Number(b), w: b > 3 ? 0 : 1}))
    );
    const conditions = ["m: maxWeight(w) >= 1", "m: share(degree) >= 0.6"];
    const coreAt = (memory) => coreOf("graph", conditions, {modes: {m: ["a", "b"]}, memory});
    const core = (await coresByBudget(coreAt, 2000)).at(-2);
    expect([core.handedOver, byId(core.values(1))]).toEqual([4, {0: 2 / 3, 1: 1, 2: 1}]);
  });

  test.each(["weightedDegree", "maxWeight"])(
    "a share of %s is of decimals as typed, or else warned of",
    async (name) => {
      const conditions = [`a: share(${name}(w)) >= 0.75`, "b: degree >= 2"];
      for (const [other, isExact] of [
        [1, true],
        [1 / 3, false]
      ]) {
        const lost = name === "maxWeight" ? 0.4 : 0.1;
        await store("parts", [
          {a: 0, b: 0, w: 0.3},
          {a: 0, b: 1, w: lost},
          {a: 1, b: 0, w: other},
          {a: 2, b: 0, w: 0}
        ]);
        const cores = (await coresByBudget((memory) => coreOf("parts", conditions, {memory}), 1000)).slice(-2);
        expect(cores.map(({handedOver}) => handedOver)).toEqual([3, null]);
        for (const core of cores) {
          const isWarned = !isExact && core.handedOver === null;
          expect(byId(core.values(0))).toEqual({0: isWarned ? expect.closeTo(0.75, 12) : 0.75, 1: 1});
          expect(core.warnings).toEqual(isWarned ? [expect.stringContaining("floating point")] : []);
        }
      }
    }
  );

  test("a filter leaves the core of the links that pass", async () => {
    const net = await mw.dataset("marmello77");
    await store("meals", [...net.links.objects(), {an: "DidAur", pl: "CecGla", R: "mutualistic", w: -1}]);
    const tests = ["w >= 2", "R = mutualistic"];
    const conditions = ["an: degree >= 3", "pl: share(weightedDegree(w)) >= 0.8", "R: degree >= 0"];
    const passes = passingLinks(net, tests);
    const expected = mw.core(
      mw.network(
        net.links.objects().filter((_, link) => passes[link]),
        {ways: net.ways}
      ),
      conditions
    );
    const plain = (core, {links}) => [[0, 1].map((i) => byId(core.values(i))), links.orderby("an", "pl").objects()];
    expect(expected.isEmpty).toBe(false);
    for (const memory of BUDGETS) {
      const core = await filteredCore(open().client, "meals", tests, conditions, {memory});
      expect(plain(core, await core.fetchNetwork())).toEqual(plain(expected, expected.network));
      expect([core.ids("R").length, core.warnings]).toEqual([2, []]);
    }
  });

  test.each(BUDGETS)("decimals of different scales name the same nodes, with a budget of %i bytes", async (memory) => {
    const decimal = (text, scale, precision = 9) =>
      isDuck ? `'${text}'::DECIMAL(${precision}, ${scale})` : `toDecimal64('${text}', ${scale})`;
    const pairs = [
      ["1.5", "10"],
      ["10", "0.5"],
      ["0.5", "1.5"],
      ["0", "1.501"]
    ];
    await create(
      "scaled",
      pairs.map(([a, b]) => `SELECT ${decimal(a, 2)} AS a, ${decimal(b, 3)} AS b`)
    );
    await create(
      "scaled_nodes",
      [...new Set(pairs.flat())].map((id) => `SELECT ${decimal(id, 4)} AS id`)
    );
    for (const nodes of [{}, {m: "scaled_nodes"}]) {
      const core = await coreOf("scaled", {m: 2}, {modes: {m: ["a", "b"]}, nodes, memory});
      expect([core.ids("m"), (await core.fetchNetwork()).linkCount]).toEqual([["0.5", "1.5", "10"], 3]);
    }
    await create("halves", [`SELECT ${decimal("0.5", 3, 3)} AS a, ${decimal("0.5", 3)} AS b`]);
    expect((await coreOf("halves", {m: 1}, {modes: {m: ["a", "b"]}, memory})).ids("m").map(Number)).toEqual([0.5]);
  });

  test.each(BUDGETS)("0 and -0 are one node, with a budget of %i bytes", async (memory) => {
    const zeros = (sign) =>
      isDuck
        ? `'${sign}0'::DOUBLE AS a, '${sign}0'::FLOAT AS b`
        : `toFloat64('${sign}0') AS a, toFloat32('${sign}0') AS b`;
    await create("zeros", [`SELECT ${zeros("-")}`, `SELECT ${zeros("")}`]);
    const core = await coreOf("zeros", ["a: degree >= 2", "b: degree >= 2", "b: maxWeight(a) >= 0"], {memory});
    expect([core.ids("a"), core.ids("b"), (await core.fetchNetwork()).linkCount]).toEqual([[0], [0], 2]);
  });

  test.each(BUDGETS)("signed and unsigned numbers share a mode, with a budget of %i bytes", async (memory) => {
    const large = 2n ** 64n - 1n;
    const row = ([a, b]) =>
      isDuck ? `SELECT ${a}::INT AS a, ${b}::UHUGEINT AS b` : `SELECT toInt32(${a}) AS a, toUInt64(${b}) AS b`;
    await create(
      "signs",
      [
        [1, large],
        [2, large],
        [1, 2],
        [-1, large - 1n],
        [-1, 1]
      ].map(row)
    );
    const core = await coreOf("signs", {m: 2}, {modes: {m: ["a", "b"]}, memory});
    expect([core.ids("m"), (await core.fetchNetwork()).linkCount]).toEqual([[1, 2, large], 3]);
  });

  test("a list is refused as a way", async () => {
    await create("listed", ["SELECT [1, 2] AS a"]);
    await expect(coreOf("listed", {a: 1})).rejects.toThrow("give each entry of a list a row");
  });

  test.each(BUDGETS)("infinite IDs find their rows again, with a budget of %i bytes", async (memory) => {
    const cast = (text) =>
      isDuck ? `'${text}'::DOUBLE AS a, '${text}'::FLOAT AS b` : `toFloat64('${text}') AS a, toFloat32('${text}') AS b`;
    await create(
      "endless_ids",
      ["inf", "inf", "-inf", "-inf", "1"].map((text) => `SELECT ${cast(text)}`)
    );
    const core = await coreOf("endless_ids", {a: 2, b: 2}, {memory});
    const both = [-Infinity, Infinity];
    expect([core.ids("a"), core.ids("b"), (await core.fetchNetwork()).linkCount]).toEqual([both, both, 4]);
  });

  test.skipIf(!has("shared")).each(cases("properties"))(
    "reference core %#, of $data, in SQL alone and with a hand-over",
    async ({data, conditions, links, values}) => {
      const net = await real(data);
      await store("reference", net.links.objects());
      for (const memory of [0, net.linkCount * 70, 1e9]) {
        const core = await coreOf("reference", conditions.map(conditionOf), {ways: net.ways, memory});
        expect([core.linkCount, conditions.map((_, i) => byId(core.values(i)))]).toEqual([links, values]);
      }
    }
  );
}
