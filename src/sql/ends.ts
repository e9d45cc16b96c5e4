import {quote} from "../base/text.js";
import {withoutBigint} from "../table/ids.js";
import {digitsOf, type Engine, type Field} from "./engine.js";
import type {Relation} from "./session.js";

/**
 * An infinite date has no key, and so counts as missing. The test is never NULL, so it can be negated: to an old
 * ClickHouse, even `0 AND NULL` is NULL.
 */
export function isPresent({sql, key, kind}: Field): string {
  return `${kind === "date" ? key : sql} IS NOT NULL${kind === "double" || kind === "float" ? ` AND NOT isNaN(coalesce(${sql}, 0))` : ""}`;
}

/** Checks the columns that name the nodes of one set, and gives them keys that are equal where their IDs are in memory. */
export function nodeKeys(engine: Engine, fields: readonly Field[]): [given: Field, keyed: Field][] {
  for (const field of fields) {
    if (field.isNested)
      throw new Error(
        `${quote(field.name)} is of type ${field.type}, which cannot name nodes; in a view, cast it, take a part of it, or give each entry of a list a row, with unnest or arrayJoin`
      );
    checkAlike(field, fields[0]);
  }
  return fields.map((field) => [field, {...field, ...sharedKey(engine, field, fields)}]);
}

function sharedKey({cast}: Engine, {kind, key, shortKey, revive}: Field, fields: readonly Field[]): Partial<Field> {
  const has = (pattern: RegExp): boolean => fields.some(({type}) => pattern.test(type));
  // ClickHouse groups by bits, in which -0 is not 0.
  if (kind === "double" || kind === "float") return {key: `CASE WHEN ${key} = 0 THEN abs(${key}) ELSE ${key} END`};
  // No type of number holds both the largest unsigned ones and signed ones.
  if (kind === "integer" && has(/\bUInt(64|128|256)|UHUGEINT/) && has(/\bInt\d|^[^U]*INT/))
    return {key: cast(key, "text"), revive: revive ?? ((text: string) => withoutBigint(BigInt(text)))};
  // The decimals 1.50 and 1.500 are one node. DuckDB writes no 0 before the point if the type has no digit there.
  const spellings = fields
    .map(({type}) => digitsOf(type))
    .map(({precision, scale}) => `${scale} ${precision === scale}`);
  return kind === "decimal" && new Set(spellings).size > 1 ? {key: shortKey} : {};
}

export function withKeys({sql, fields}: Relation, keyed: ReadonlyMap<Field, Field>): Relation {
  return {sql, fields: fields.map((field) => keyed.get(field) ?? field)};
}

/** SQL would take 2 for "2". */
function checkAlike(a: Field, b: Field): void {
  const tickOf = ({revive}: Field): number => Number(revive!(1 as never));
  if (a.kind === b.kind && (a.kind !== "date" || tickOf(a) === tickOf(b))) return;
  throw new Error(
    `${quote(a.name)} is of type ${a.type} and ${quote(b.name)} of type ${b.type}, so they cannot name the same nodes; cast one in a view`
  );
}
