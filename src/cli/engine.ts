import {mkdtemp, rm} from "node:fs/promises";
import {tmpdir} from "node:os";
import {basename, join} from "node:path";
import type {DuckDBConnection} from "@duckdb/node-api";
import {TEXT_OPTIONS} from "../formats/contents.js";
import type {TableName} from "../sql/engine.js";
import {setsOf} from "../sql/plan.js";
import type {SqlCore} from "../sql/result.js";
import {filteredCore} from "../sql/sql-core.js";
import {type InputFlags, modesOf, warn} from "./input.js";
import {parquetView} from "./parquet-view.js";
import {withBar} from "./progress.js";
import {conditionsFor, waysIn} from "./where.js";

export interface EngineFlags {
  engine?: string;
  memory?: number;
  table?: string;
}

type Run = (db: DuckDBConnection | string, table: TableName, nodes: readonly [string, TableName][]) => Promise<void>;

/** DuckDB would take most of the machine's memory. Beyond this, it spills to a temporary folder. */
const DUCKDB_MEMORY = "1GB";

/**
 * Finds the core in a database, and uses it while the database is open. An interrupt still drops the scratch tables.
 */
export async function withSqlCore(
  file: string,
  flags: InputFlags & EngineFlags,
  use: (core: SqlCore, signal: AbortSignal) => Promise<void>
): Promise<void> {
  const stray = ([...TEXT_OPTIONS, "missing", "zone", "date", "inputFormat", "distinct", "lift", "and"] as const).find(
    (name) => flags[name] !== undefined
  );
  if (stray) throw new Error(`--${stray.replace("F", "-f")} does not apply with --engine`);
  const modes = modesOf(flags) ?? {};
  const ways = flags.ways ?? waysIn(flags, modes, Object.keys(Object.fromEntries(flags.nodes ?? [])));
  if (ways.length === 0)
    throw new Error("--min needs to know the ways: add --ways user,item, or write --min user=5,item=5");
  const conditions = conditionsFor(flags, setsOf(ways, modes));
  const controller = new AbortController();
  const abort = (): void => controller.abort(new Error("interrupted"));
  const run: Run = async (client, table, nodes) => {
    const options = {ways, modes, nodes: Object.fromEntries(nodes), memory: flags.memory, signal: controller.signal};
    const core = await withBar((onProgress) =>
      filteredCore(client, table, flags.filter ?? [], conditions, {...options, onProgress})
    );
    core.warnings.forEach(warn);
    await use(core, controller.signal);
  };
  process.once("SIGINT", abort).once("SIGTERM", abort);
  try {
    if (flags.engine === "duckdb") return await withDuckDB(file, flags, ways, run);
    if (!/^https?:\/\//i.test(flags.engine!))
      throw new Error("--engine must be duckdb, or a ClickHouse URL such as http://localhost:8123/database");
    if (flags.table !== undefined)
      throw new Error("with ClickHouse, FILE is the table's name, and --table does not apply");
    await run(flags.engine!, file, flags.nodes ?? []);
  } finally {
    process.off("SIGINT", abort).off("SIGTERM", abort);
  }
}

async function withDuckDB(
  file: string,
  {table, nodes = []}: InputFlags & EngineFlags,
  ways: readonly string[],
  run: Run
): Promise<void> {
  const {DuckDBInstance} = await import("@duckdb/node-api").catch((cause: unknown) => {
    throw new Error("--engine duckdb needs the package @duckdb/node-api; install it beside multiway-cores", {cause});
  });
  const spill = await mkdtemp(join(tmpdir(), "multiway-"));
  const settings = {
    memory_limit: DUCKDB_MEMORY,
    temp_directory: spill,
    autoinstall_known_extensions: "false",
    preserve_insertion_order: "false"
  };
  try {
    const instance = await (table === undefined
      ? DuckDBInstance.create(":memory:", settings)
      : DuckDBInstance.create(file, {...settings, access_mode: "READ_ONLY"}));
    const db = await instance.connect();
    try {
      const open = (name: string, view: string, ways: readonly string[] = []): Promise<TableName> =>
        table === undefined ? parquetView(db, name, view, ways) : tableIn(db, name);
      const tables: [string, TableName][] = [];
      for (const [way, name] of nodes) tables.push([way, await open(name, `${basename(name)} (${way})`)]);
      await run(db, await open(table ?? file, basename(file), ways), tables);
    } finally {
      db.closeSync();
      instance.closeSync();
    }
  } finally {
    await rm(spill, {recursive: true, force: true});
  }
}

/** `logs.clicks` is a table in a schema, unless one has that very name. */
async function tableIn(db: DuckDBConnection, name: string): Promise<TableName> {
  const found = await db.runAndReadAll("SELECT 1 FROM information_schema.tables WHERE table_name = ?", [name]);
  return found.currentRowCount > 0 ? name : name.split(".");
}
