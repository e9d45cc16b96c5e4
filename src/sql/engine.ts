import type {Column} from "../table/column.js";

/** A table or view: its name, or the parts of a qualified name, such as `["logs", "clicks"]`. */
export type TableName = string | readonly string[];

/** A column of a table, as the loop sees it. */
export interface Field {
  readonly name: string;
  /** The engine's own name for its type. */
  readonly type: string;
  readonly kind: "integer" | "double" | "float" | "decimal" | "text" | "date" | "boolean";
  /** The quoted name. */
  readonly sql: string;
  /** An expression for its values as numbers, text or booleans, which compare in JavaScript as they do in SQL. */
  readonly key: string;
  /** Whether it holds lists, records, or values of several types. Its key is then only their text. */
  readonly isNested?: boolean;
  /** For a decimal, a key that does not depend on its scale: it has no trailing zeros. */
  readonly shortKey?: string;
  /** For a decimal, an expression for its nearest double. */
  readonly nearest?: string;
  /** For a decimal, the test that it has too many digits for `nearest`, which may then be off in the last place. */
  readonly isLong?: string;
  /** Turns a key into the ID that it stands for. */
  readonly revive?: (key: never) => unknown;
  /** For text, the keys that `revive` turns into this text. */
  readonly keysOf?: (text: string) => string[];
}

/** An answer that is known to be `count` links: first a column of keys for each of the `ways`, and then numbers. */
export interface Links {
  readonly count: number;
  readonly ways: number;
}

/** Runs a statement, and returns its columns. */
export type Query = (sql: string, signal?: AbortSignal, links?: Links) => Promise<Column[]>;

/** What differs between databases. All other SQL is common to them. */
export interface Engine {
  /** Starts a series of statements that share scratch tables. */
  connect(): Query;
  /** Whether the server's settings can cut an answer short without an error, so that answers must be counted. */
  readonly mayCut: boolean;
  /** Whether links go straight into their final arrays as they arrive, and so are held only once. */
  readonly streams: boolean;
  /** A statement that gives each column's name and type, and then perhaps how it gets its default. */
  describe(table: string): string;
  /** The kind and key of a column, by its type. */
  field(sql: string, type: string): Omit<Field, "name" | "type" | "sql">;
  /** Text, in the form in which a query must return it. */
  returned(sql: string): string;
  /** What follows FROM, for the tables of this name. */
  tablesNamed(name: string): string;
  /** A test that every row passes, but only once these columns have been read. */
  reads?(columns: readonly string[]): string;
  identifier(name: string): string;
  text(value: string): string;
  cast(sql: string, to: "double" | "float" | "text"): string;
  /** An expression that is known not to be NULL, for engines whose types say so. */
  present(sql: string): string;
  /** Whether a value is among the results of a query. */
  among(sql: string, query: string): string;
  /** An aggregate that estimates the number of distinct values, in little memory. */
  aboutDistinct(sql: string): string;
  /** The keyword of an inner join. */
  readonly join: string;
  createScratch(table: string, query: string): string;
  insert(table: string, literals: readonly string[], kind: Field["kind"]): string;
  /** Makes a lasting table. */
  createTable(table: string, query: string): string;
  /** For an engine whose `createTable` can leave a part of a table, which is therefore made under another name. */
  rename?(draft: string, table: string): string;
}

/** The numbers of digits in a decimal type: in all, and after the point. */
export function digitsOf(type: string): {precision: number; scale: number} {
  const [, precision, scale] = /(\d+), ?(\d+)\)/.exec(type) ?? [];
  return {precision: Number(precision), scale: Number(scale)};
}

/** Matches the text of a decimal, up to its trailing zeros. */
export const SHORT_DECIMAL = "^(-?[0-9]+(?:[.][0-9]*[1-9])?)";

/** A double holds every whole number of this many digits, so one division makes such a decimal its nearest double. */
export const SAFE_DIGITS = 15;
