import {Connection} from "./clickhouse-connection.js";
import {type ClickHouseServer, Endpoint} from "./clickhouse-http.js";
import {BINARY, fromBytes} from "./clickhouse-rows.js";
import {digitsOf, type Engine, type Field, SAFE_DIGITS, SHORT_DECIMAL} from "./engine.js";

/** The highest power of ten that intExp10 gives. */
const MOST_PLACES = 19;

const NESTED = /^(Array|Tuple|Map|Nested|Variant|Dynamic|JSON|Object|Point|Ring|(Multi)?(LineString|Polygon))\b/;

const CASTS = {double: "toFloat64", float: "toFloat32", text: "toString"};

/** This SQL runs on version 18.16 and on current ones. */
export function clickhouse(server: string | URL | ClickHouseServer): Engine {
  const endpoint = new Endpoint(server);
  const escaped = (text: string): string => text.replace(/[\\'`]/g, "\\$&").replaceAll("\0", "\\0");
  const cast: Engine["cast"] = (sql, to) => `${CASTS[to]}(${sql})`;
  let latest: Connection;
  return {
    connect() {
      const connection = (latest = new Connection(endpoint));
      return (sql, signal) => connection.query(sql, signal);
    },
    mayCut: true,
    streams: false,
    describe: (table) => `DESCRIBE ${table}`,
    field(sql, wrapped) {
      const type = wrapped.replace(/^(SimpleAggregateFunction\(\w+, |LowCardinality\(|Nullable\()+/, "");
      const dateOf = (unit: number) => (key: number | bigint) => new Date(Number(key) * unit);
      if (/^U?Int(8|16|32)\b/.test(type)) return {kind: "integer", key: sql};
      if (/^U?Int\d+\b/.test(type)) return {kind: "integer", key: sql, revive: BigInt};
      if (/^Float/.test(type)) return {kind: type.startsWith("Float32") ? "float" : "double", key: sql};
      if (/^DateTime64/.test(type)) return {kind: "date", key: `toUnixTimestamp64Milli(${sql})`, revive: dateOf(1)};
      if (/^DateTime/.test(type)) return {kind: "date", key: `toUnixTimestamp(${sql})`, revive: dateOf(1000)};
      if (/^Date/.test(type)) return {kind: "date", key: `toInt32(${sql})`, revive: dateOf(86_400_000)};
      if (/^Bool/.test(type)) return {kind: "boolean", key: `toUInt8(${sql})`, revive: Boolean};
      const key = /^String/.test(type) ? sql : `toString(${sql})`;
      const revive = (key: string): string => spelt(key, type);
      // toString spells out the NULL of a Dynamic or a Variant.
      if (NESTED.test(type)) return {kind: "text", key: `if(isNull(${sql}), NULL, ${key})`, revive, isNested: true};
      if (!/^Decimal/.test(type)) return {kind: "text", key, revive, keysOf: (text) => keysOf(text, type)};
      const shortKey = `extract(${key}, '${SHORT_DECIMAL}')`;
      return {kind: "decimal", key, shortKey, ...nearestOf(sql, type, latest.settings?.precise_float_parsing === "1")};
    },
    returned: (sql) => sql,
    tablesNamed: (name) => `system.tables WHERE name = '${name}'`,
    reads: (columns) => `NOT ignore(${columns.join(", ")})`,
    identifier: (name) => `\`${escaped(name)}\``,
    text: (value) => `'${value.startsWith(BINARY) ? value.slice(1).replace(/../g, "\\x$&") : escaped(value)}'`,
    cast,
    present: (sql) => `assumeNotNull(${sql})`,
    // GLOBAL sends the set to every shard, and changes nothing on a plain table.
    among: (sql, query) => `${sql} GLOBAL IN (${query})`,
    aboutDistinct: (sql) => `uniq(${sql})`,
    join: "ALL INNER JOIN",
    createScratch: (table, query) => `CREATE TABLE ${table} ENGINE = Memory AS ${query}`,
    insert(table, literals, kind) {
      // VALUES may read a bare fraction wrongly in its last place, but not one in an expression.
      const exact = kind === "double" || kind === "float" ? literals.map((literal) => cast(literal, kind)) : literals;
      return `INSERT INTO ${table} VALUES (${exact.join("), (")})`;
    },
    createTable: (table, query) => `CREATE TABLE ${table} ENGINE = MergeTree ORDER BY tuple() AS ${query}`,
    rename: (draft, table) => `RENAME TABLE ${draft} TO ${table}`
  };
}

/** Bytes that are not UTF-8 are spelt in hex, with the zeros that toString cuts from the end of a FixedString. */
function spelt(key: string, type: string): string {
  if (!key.startsWith(BINARY)) return key;
  const length = Number(/^FixedString\((\d+)/.exec(type)?.[1] ?? 0);
  return `0x${key.slice(1).padEnd(2 * length, "0")}`;
}

/** The text itself, and the bytes that it spells, if any. */
function keysOf(text: string, type: string): string[] {
  if (!/^0x([\da-f]{2})+$/.test(text)) return [text];
  const bytes = text.slice(2).replace(/../g, (hex) => String.fromCharCode(parseInt(hex, 16)));
  const key = fromBytes(type.startsWith("FixedString") ? bytes.replace(/\0+$/, "") : bytes);
  return spelt(key, type) === text ? [text, key] : [text];
}

/**
 * toFloat64 rounds a wide decimal twice, and text too unless the server parses precisely. There, the decimal's own
 * digits are recovered as a whole number, and divided once.
 */
function nearestOf(sql: string, type: string, parsesPrecisely: boolean): Pick<Field, "nearest" | "isLong"> {
  const rough = `toFloat64(${sql})`;
  const {precision, scale} = digitsOf(type);
  if (precision <= SAFE_DIGITS || scale === 0) return {nearest: rough};
  if (parsesPrecisely) return {nearest: `toFloat64(toString(${sql}))`};
  const places = `length(extract(toString(${sql}), '[.]([0-9]*[1-9])'))`;
  const power = `toFloat64(intExp10(${places}))`;
  const isLong = `(${places} > ${MOST_PLACES} OR abs(${rough}) * ${power} >= 1e${SAFE_DIGITS})`;
  return {nearest: `if(${isLong}, ${rough}, round(${rough} * ${power}) / ${power})`, isLong};
}
