import {checkChoice, checkNames, inContext} from "../base/errors.js";
import {formatNumber, quote} from "../base/text.js";
import {cell, cells, type Column, lengthOf} from "../table/column.js";
import type {Engine, Field, Links, Query, TableName} from "./engine.js";

/** The names that the loop gives its own columns. In ClickHouse, an alias would hide a column of the user's. */
export const [ID, OTHER, VALUE] = ["multiway_id", "multiway_other", "multiway_value"];

/** A table, and its columns. */
export interface Relation {
  readonly sql: string;
  readonly fields: readonly Field[];
}

/** Something to fetch: a field, or an expression of some kind. */
export type Output = Pick<Field, "key" | "kind" | "revive">;

const LITERALS_IN_A_STATEMENT = 20_000;

/** Runs some work, and drops the scratch tables that it made, however it ends. */
export async function inSession<T>(
  engine: Engine,
  signal: AbortSignal | undefined,
  work: (session: Session) => Promise<T>
): Promise<T> {
  const session = new Session(engine, signal);
  const result = await work(session).catch(async (error: unknown) => {
    const left = await session.close();
    if (left.length > 0)
      throw inContext(`could not drop the scratch tables ${left.join(", ")} after this error`, error);
    throw signal?.aborted ? signal.reason : error;
  });
  const left = await session.close();
  if (left.length > 0) throw new Error(`could not drop the scratch tables ${left.join(", ")}`);
  return result;
}

export class Session {
  readonly #prefix = `multiway_${crypto.randomUUID().replaceAll("-", "")}`;
  readonly #scratch = new Set<string>();
  readonly #query: Query;
  #made = 0;

  constructor(
    readonly engine: Engine,
    private readonly signal?: AbortSignal
  ) {
    this.#query = engine.connect();
  }

  async query(sql: string, links?: Links): Promise<Column[]> {
    this.signal?.throwIfAborted();
    const columns = await this.#query(sql, this.signal, links);
    this.signal?.throwIfAborted();
    return columns;
  }

  /** The numbers in the one row of a query. */
  async numbers(sql: string): Promise<number[]> {
    return (await this.query(sql)).map((column) => Number(cell(column, 0)));
  }

  async count(from: string): Promise<number> {
    const [count] = await this.numbers(`SELECT count(*) FROM ${from}`);
    if (!Number.isInteger(count)) throw new Error("the database gave no count");
    return count;
  }

  /** Fetches some columns whole. `count` is the number of rows, if it is known; `links` says more, if they are links. */
  async fetch(outputs: readonly Output[], from: string, count?: number, links?: Links): Promise<Column[]> {
    const fetched = await this.query(this.#select(outputs, from), links);
    const columns = outputs.map((_, i) => fetched[i] ?? {values: new Int32Array()});
    const expected = count ?? (this.engine.mayCut ? await this.count(from) : undefined);
    if (expected !== undefined) checkCount("rows fetched", lengthOf(columns[0]), expected);
    return columns;
  }

  /** The first row's values as a message shows them, or null if there is no row. */
  async first(outputs: readonly Output[], from: string): Promise<string[] | null> {
    const columns = await this.query(`${this.#select(outputs, from)} LIMIT 1`);
    if (columns.length === 0 || lengthOf(columns[0]) === 0) return null;
    return outputs.map(({kind, revive}, i) => {
      const key = cell(columns[i], 0);
      return quote(kind === "text" && revive ? revive(key as never) : key);
    });
  }

  #select(outputs: readonly Output[], from: string): string {
    const list = outputs.map(({key, kind}, i) => `${kind === "text" ? this.engine.returned(key) : key} AS ${ID}_${i}`);
    // A server's late error is one more line of its answer, which must not pass for a row of one text.
    if (this.engine.mayCut && outputs.length === 1) list.push("0");
    return `SELECT ${list.join(", ")} FROM ${from}`;
  }

  nameOf(table: TableName): string {
    const parts = typeof table === "string" ? [table] : table;
    if (!Array.isArray(parts) || parts.length === 0)
      throw new Error("a table's name must be text, or an array of its parts");
    return parts.map((part: string) => this.engine.identifier(checkNames("a table's name", [part])[0])).join(".");
  }

  async describe(table: TableName): Promise<Relation> {
    const sql = this.nameOf(table);
    const description = await this.query(this.engine.describe(sql)).catch((error: unknown) => {
      if (typeof table !== "string" || !/^\w+\.\w+$/.test(table)) throw error;
      throw inContext(`cannot read ${sql} (for a table in a schema, pass ${JSON.stringify(table.split("."))})`, error);
    });
    const [names, types, defaults] = description.map(cells) as string[][];
    const fields = names.map((name, i) => {
      if ([ID, OTHER, VALUE].includes(name))
        throw new Error(`the column name ${name} is reserved; rename it in a view`);
      const column = this.engine.identifier(name);
      return {name, type: types[i], sql: column, ...this.engine.field(column, types[i])};
    });
    // ClickHouse lists the columns that exist only during an INSERT.
    return {sql, fields: fields.filter((_, i) => defaults?.[i] !== "EPHEMERAL")};
  }

  /** A name for a table that will be dropped. It is noted before the table is made, which may fail halfway. */
  reserve(): string {
    const name = `${this.#prefix}_${this.#made++}`;
    this.#scratch.add(name);
    return name;
  }

  async create(query: string): Promise<string> {
    const name = this.reserve();
    await this.query(this.engine.createScratch(name, query));
    return name;
  }

  /** A scratch table of some keys. `shape` is a query that gives their type. */
  async upload(shape: string, kind: Field["kind"], keys: readonly unknown[]): Promise<string> {
    const name = await this.create(`${shape} LIMIT 0`);
    for (let at = 0; at < keys.length; at += LITERALS_IN_A_STATEMENT) {
      const literals = keys.slice(at, at + LITERALS_IN_A_STATEMENT).map((key) => this.literal(key));
      await this.query(this.engine.insert(name, literals, kind));
    }
    return name;
  }

  /** A key, or a value to compare with, in SQL. */
  literal(value: unknown): string {
    if (typeof value === "string") return this.engine.text(value);
    if (typeof value !== "number" || Number.isSafeInteger(value)) return String(value);
    return Number.isFinite(value) ? double(value) : this.engine.cast(value < 0 ? "'-inf'" : "'inf'", "double");
  }

  async drop(name: string): Promise<void> {
    if (!this.#scratch.has(name)) return;
    await this.#query(`DROP TABLE IF EXISTS ${name}`);
    this.#scratch.delete(name);
  }

  /** Returns the scratch tables that could not be dropped. */
  async close(): Promise<string[]> {
    for (const name of this.#scratch) {
      await this.drop(name).catch(async () => {
        // A user who may not create tables may not drop them either.
        const answer = await this.#query(`SELECT count(*) FROM ${this.engine.tablesNamed(name)}`).catch(() => []);
        if (answer.length > 0 && Number(cell(answer[0], 0)) === 0) this.#scratch.delete(name);
      });
    }
    return [...this.#scratch];
  }
}

/** Compares two numbers that are equal if the database has given whole answers. */
export function checkCount(what: string, found: number, expected: number): void {
  if (found === expected) return;
  throw new Error(
    `the database's answers disagree (${what}: ${formatNumber(found)}, not ${formatNumber(expected)}); either the table has changed, or a limit in the user's profile cuts answers short and must be lifted`
  );
}

/** A literal that is read as a double, and not as a decimal. */
export function double(value: number): string {
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, value)).toExponential();
}

export function fieldOf({sql, fields}: Relation, name: string, kind = "column"): Field {
  const names = fields.map((field) => field.name);
  return fields[names.indexOf(checkChoice(kind, name, names, `in ${sql}`))];
}
