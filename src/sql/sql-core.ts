import {checkNumber, checkOptions} from "../base/errors.js";
import {RUN_OPTIONS, type RunOptions} from "../base/progress.js";
import type {Conditions} from "../properties/conditions.js";
import {defaultMemory} from "./budget.js";
import {clickhouse} from "./clickhouse.js";
import type {ClickHouseServer} from "./clickhouse-http.js";
import {type DuckDBClient, type DuckDBConnection, duckdbNode, duckdbWasm} from "./duckdb.js";
import type {Engine, TableName} from "./engine.js";
import {handOver} from "./hand-over.js";
import {isInexact, peel, TOLERANCE} from "./loop.js";
import {fetchNodes, settledMembers} from "./members.js";
import {planOf, type PlanOptions, type Step} from "./plan.js";
import {Queries} from "./queries.js";
import {SqlCore} from "./result.js";
import {inSession} from "./session.js";

/** A connection of @duckdb/node-api, Observable's DuckDBClient, or a ClickHouse server or its URL. */
export type SqlClient = DuckDBConnection | DuckDBClient | ClickHouseServer | URL | string;

/** Options of `sqlCore`. */
export interface SqlOptions extends PlanOptions, RunOptions {
  /**
   * In bytes. Once the surviving links fit, they are fetched and finished in memory. The default is half of the free
   * memory, and at least 600 MB; 0 never fetches.
   */
  memory?: number;
}

/**
 * Finds a core inside a database. The table is only read, and scratch tables are dropped however the run ends.
 *
 * @example
 * import {DuckDBInstance} from "@duckdb/node-api";
 * const db = await (await DuckDBInstance.create()).connect();
 * await db.run("CREATE TABLE clicks AS FROM (VALUES (1, 'a'), (1, 'b'), (2, 'b')) AS t(visitor, page)");
 * (await sqlCore(db, "clicks", {visitor: 2})).ids("visitor"); // → [1]
 */
export function sqlCore(
  client: SqlClient,
  table: TableName,
  conditions: Conditions,
  options: SqlOptions = {}
): Promise<SqlCore> {
  return filteredCore(client, table, [], conditions, options);
}

/** The core of the rows that pass some link tests. It is for the command, whose user cannot make a view. */
export async function filteredCore(
  client: SqlClient,
  table: TableName,
  filter: readonly string[],
  conditions: Conditions,
  options: SqlOptions
): Promise<SqlCore> {
  checkOptions(options, ["ways", "modes", "nodes", "memory", ...RUN_OPTIONS]);
  const memory = checkNumber("memory", options.memory ?? defaultMemory());
  if (memory < 0) throw new Error(`memory must be 0 or more bytes, not ${memory}`);
  const engine = engineOf(client);
  return inSession(engine, options.signal, async (session) => {
    const plan = await planOf(session, table, conditions, options, filter);
    const queries = new Queries(engine, plan);
    const {rounds, fetchable} = await peel(session, plan, queries, memory, options);
    const warnings = [...plan.warnings];
    const tables = await fetchNodes(session, plan, queries, (message) => warnings.push(message));
    const members = await (fetchable === null
      ? settledMembers(session, plan, queries, tables)
      : handOver(session, plan, queries, tables, fetchable));
    const rounded = new Set(fetchable === null ? plan.steps.filter(isInexact).map(roundingWarning) : []);
    return new SqlCore(engine, plan, members, {
      rounds,
      handedOver: fetchable?.count ?? null,
      warnings: [...warnings, ...rounded]
    });
  });
}

function roundingWarning({amount, condition, definition}: Step): string {
  const how = definition.share ? "computed" : "summed";
  const cause = amount!.rough ? "has decimals too long for this server to round well" : `was ${how} in floating point`;
  return `${condition.property.label} ${cause}, so a member may fall short of its threshold by a share of ${TOLERANCE}`;
}

function engineOf(client: SqlClient): Engine {
  if (typeof client === "string" || client instanceof URL) return clickhouse(client);
  if (typeof client === "object" && client !== null) {
    if ("run" in client && "interrupt" in client) return duckdbNode(client);
    if ("url" in client) return clickhouse(client);
    if ("query" in client && !("ping" in client)) return duckdbWasm(client);
  }
  throw new Error("sqlCore needs a connection of @duckdb/node-api, a DuckDB-Wasm client, or a ClickHouse URL");
}
