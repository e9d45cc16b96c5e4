import {type Column, columnOf, isCoded} from "../table/column.js";
import {type TableLike, toSource} from "../table/source.js";
import {cellCollector, keyCollector, numberCollector} from "./collectors.js";
import {digitsOf, type Engine, type Links, type Query, SAFE_DIGITS, SHORT_DECIMAL} from "./engine.js";
import {checkCount} from "./session.js";

/** A connection of @duckdb/node-api. */
export interface DuckDBConnection {
  run(
    sql: string
  ): Promise<{
    columnCount: number;
    fetchChunk(): Promise<{rowCount: number; getColumnValues(index: number): unknown[]} | null>;
  }>;
  interrupt(): void;
}

/** Observable's DuckDBClient, or a connection of DuckDB-Wasm. Its result is an Arrow table, or an array of rows. */
export interface DuckDBClient {
  query(sql: string): unknown;
}

export const DUCKDB: Pick<Engine, "identifier" | "text"> = {
  identifier: (name) => `"${name.replaceAll('"', '""')}"`,
  text: (value) => `'${value.replaceAll("'", "''").replaceAll("\0", "' || chr(0) || '")}'`
};

const NESTED = /^(STRUCT|MAP|UNION|VARIANT)\b|\]$/;

/** `stream` gives rows as DuckDB makes them, whereas `run` holds them all first. */
export function duckdbNode(connection: DuckDBConnection & {stream?: DuckDBConnection["run"]}): Engine {
  const interrupt = (): void => connection.interrupt();
  return engineOf(false, async (sql, signal, links) => {
    signal?.addEventListener("abort", interrupt);
    try {
      let answer = links && connection.stream && (await collect(await connection.stream(sql), signal, links));
      // A stream ends early, and says nothing, on an error or if the connection is given another statement.
      if (!answer || answer.rows !== links!.count) {
        signal?.throwIfAborted();
        answer = await collect(await connection.run(sql), signal, links);
      }
      if (links) checkCount("rows fetched", answer.rows, links.count);
      return answer.columns;
    } finally {
      signal?.removeEventListener("abort", interrupt);
    }
  });
}

async function collect(
  result: Awaited<ReturnType<DuckDBConnection["run"]>>,
  signal?: AbortSignal,
  links?: Links
): Promise<{columns: Column[]; rows: number}> {
  const collectors = Array.from({length: result.columnCount}, (_, i) =>
    !links ? cellCollector() : (i < links.ways ? keyCollector : numberCollector)(links.count)
  );
  let rows = 0;
  for (let chunk = await result.fetchChunk(); chunk?.rowCount; chunk = await result.fetchChunk()) {
    signal?.throwIfAborted();
    collectors.forEach((collector, i) => collector.add(chunk.getColumnValues(i), rows));
    rows += chunk.rowCount;
  }
  return {columns: collectors.map((collector) => collector.column()), rows};
}

export function duckdbWasm(client: DuckDBClient): Engine {
  return engineOf(true, async (sql) => {
    const result = await client.query(sql);
    const {schema} = result as {schema?: readonly {name: string}[]};
    // Rows may be proxies of Arrow's, whose keys only the schema lists.
    if (Array.isArray(result) && schema) return schema.map(({name}) => columnOf(result.map((row) => row[name])));
    return [...toSource(result as TableLike, "the result").columns.values()];
  });
}

/** Finer times are cut off, as they are in memory. From DuckDB 2.0 on, `epoch_ms` would round them. */
function millisecondsOf(sql: string, type: string): string {
  if (/^DATE|_M?S$/.test(type)) return `epoch_ms(${sql})`;
  return type.endsWith("_NS")
    ? `CASE WHEN isfinite(${sql}) THEN epoch_ns(${sql}) // 1000000 END`
    : `epoch_us(${sql}) // 1000`;
}

/** Both clients drop a U+FEFF that starts a string, so text that has one travels behind another character. */
function padded(sql: string): string {
  return `CASE WHEN contains(${sql}, chr(65279)) THEN '_' || ${sql} ELSE ${sql} END`;
}

function unpadded(column: Column): Column {
  const isPadded = (label: unknown): label is string => typeof label === "string" && label.includes("\uFEFF");
  if (!isCoded(column) || !column.labels.some(isPadded)) return column;
  return {...column, labels: column.labels.map((label) => (isPadded(label) ? label.slice(1) : label))};
}

/**
 * With `isWasm`, scratch tables are ordinary ones and 64-bit keys travel as text, since Observable's client opens a
 * connection for each query, and rounds BIGINT to double.
 */
function engineOf(isWasm: boolean, query: Query): Engine {
  return {
    connect: () => async (sql, signal, links) => (await query(sql, signal, links)).map(unpadded),
    mayCut: false,
    streams: !isWasm,
    describe: (table) =>
      `SELECT ${padded("column_name")} AS name, ${padded("column_type")} AS type FROM (DESCRIBE ${table})`,
    field(sql, type) {
      if (/^U?(TINYINT|SMALLINT|INTEGER)$/.test(type)) return {kind: "integer", key: sql};
      if (/^U?(BIGINT|HUGEINT)$/.test(type))
        return {kind: "integer", key: isWasm ? `CAST(${sql} AS VARCHAR)` : sql, revive: BigInt};
      if (/^(DATE|TIMESTAMP\w*( WITH TIME ZONE)?)$/.test(type))
        return {
          kind: "date",
          key: `CAST(${millisecondsOf(sql, type)} AS DOUBLE)`,
          revive: (time: number) => new Date(time)
        };
      const kind = ({DOUBLE: "double", FLOAT: "float", BOOLEAN: "boolean"} as const)[type];
      const key = `CAST(${sql} AS VARCHAR)`;
      if (kind) return {kind, key: kind === "float" ? `CAST(${key} AS DOUBLE)` : sql};
      // The collation of a column, or the database's default one, may take "a" for "A".
      if (!/^DECIMAL\([\d, ]+\)$/.test(type))
        return {kind: "text", key: `(${type === "VARCHAR" ? sql : key} COLLATE "C")`, isNested: NESTED.test(type)};
      const {precision, scale} = digitsOf(type);
      // A type with no digit before the point is written as .5.
      const text = precision === scale ? `replace(${key}, '.', '0.')` : key;
      const shortKey = `regexp_extract(${text}, '${SHORT_DECIMAL}')`;
      // The cast of a wide decimal rounds more than once, and that of its text only once.
      return {kind: "decimal", key, shortKey, nearest: `CAST(${precision <= SAFE_DIGITS ? sql : key} AS DOUBLE)`};
    },
    returned: padded,
    tablesNamed: (name) => `duckdb_tables() WHERE table_name = '${name}'`,
    ...DUCKDB,
    cast: (sql, to) => `CAST(${sql} AS ${to.toUpperCase()})`,
    present: (sql) => sql,
    among: (sql, query) => `${sql} IN (${query})`,
    aboutDistinct: (sql) => `approx_count_distinct(${sql})`,
    join: "JOIN",
    createScratch: (table, query) => `CREATE ${isWasm ? "" : "TEMP "}TABLE ${table} AS ${query}`,
    insert: (table, literals) => `INSERT INTO ${table} SELECT unnest([${literals.join(", ")}])`,
    createTable: (table, query) => `CREATE TABLE ${table} AS ${query}`
  };
}
