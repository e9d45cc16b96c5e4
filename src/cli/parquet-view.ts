import {stat} from "node:fs/promises";
import type {DuckDBConnection} from "@duckdb/node-api";
import {quote} from "../base/text.js";
import {DUCKDB} from "../sql/duckdb.js";

const {identifier, text} = DUCKDB;

/**
 * Makes a view that has the rows which Parquet files give in memory, and returns its name. DuckDB guesses the types in
 * a CSV file, and would make 007 a number, so only Parquet is read this way.
 */
export async function parquetView(
  db: DuckDBConnection,
  path: string,
  name: string,
  ways: readonly string[]
): Promise<string> {
  if (!/\.(parquet|pq)$/i.test(path))
    throw new Error(`--engine duckdb reads Parquet files, or a DuckDB file with --table, but not ${quote(path)}`);
  // A name that is no file may be a pattern. One that is must not be taken for one.
  let rows = (await stat(path).catch(() => null))
    ? `FROM read_parquet(${text(path.replace(/[*?[]/g, "[$&]"))}, hive_partitioning = false)`
    : await rowsOfPattern(db, path);
  for (const [column, type] of await rowsOf(db, `DESCRIBE ${rows}`)) {
    if (!ways.includes(column) || !type.endsWith("[]")) continue;
    // Each entry of a list is a link, and an empty list is a missing end.
    const list = identifier(column);
    rows = `SELECT * REPLACE (unnest(CASE WHEN len(${list}) > 0 THEN ${list} ELSE [NULL] END) AS ${list}) FROM (${rows})`;
  }
  await db.run(`CREATE VIEW ${identifier(name)} AS ${rows}`);
  return name;
}

/** A folder such as day=01 adds a column of text, unless the files have that column. DuckDB would replace theirs. */
async function rowsOfPattern(db: DuckDBConnection, pattern: string): Promise<string> {
  // Or else every file would be cast to the types of the first, and a folder zip=007 would give a number.
  const read = (option: string): string => `read_parquet(${text(pattern)}, union_by_name = true, ${option})`;
  const [withFolders, without] = ["hive_types_autocast = false", "hive_partitioning = false"];
  const namesIn = async (option: string): Promise<string[]> =>
    (await rowsOf(db, `DESCRIBE FROM ${read(option)}`)).map(([name]) => name);
  const files = (await rowsOf(db, `FROM glob(${text(pattern)})`)).map(([file]) => file.toLowerCase());
  const stored = await namesIn(without);
  const isFolder = (name: string): boolean => {
    const keys = [name, encodeURIComponent(name)].map((key) => `${key.toLowerCase()}=`);
    return files.some((file) =>
      file
        .split(/[/\\]/)
        .slice(0, -1)
        .some((part) => keys.some((key) => part.startsWith(key)))
    );
  };
  const shared = stored.filter(isFolder);
  if (shared.length === 0) return `FROM ${read(withFolders)}`;
  for (const name of shared) {
    const having = `SELECT DISTINCT file_name FROM parquet_schema(${text(pattern)}) WHERE name = ${text(name)}`;
    if ((await rowsOf(db, having)).length < files.length)
      throw new Error(
        `${quote(name)} is a column in some of the files, and only a folder for others; leave out --engine`
      );
  }
  const added = (await namesIn(withFolders)).filter((name) => !stored.includes(name));
  if (added.length === 0) return `FROM ${read(without)}`;
  const folders = identifier(`folders of ${pattern}`);
  const file = "filename = 'multiway_file'";
  const columns = ["multiway_file", ...added.map(identifier)].join(", ");
  await db.run(
    `CREATE TABLE IF NOT EXISTS ${folders} AS SELECT DISTINCT ${columns} FROM ${read(`${withFolders}, ${file}`)}`
  );
  return `SELECT * EXCLUDE (multiway_file) FROM ${read(`${without}, ${file}`)} JOIN ${folders} USING (multiway_file)`;
}

async function rowsOf(db: DuckDBConnection, sql: string): Promise<string[][]> {
  return (await db.runAndReadAll(sql)).getRowsJS() as string[][];
}
