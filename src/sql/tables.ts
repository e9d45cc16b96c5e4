import {listed, quote} from "../base/text.js";
import {idColumn} from "../network/build-nodes.js";
import type {Network} from "../network/network.js";
import type {Condition} from "../properties/condition.js";
import {isPresent, nodeKeys, withKeys} from "./ends.js";
import type {Field, TableName} from "./engine.js";
import {checkCount, fieldOf, ID, type Relation, type Session} from "./session.js";

export interface NodeTable extends Relation {
  readonly id: Field;
}

/** The tables of a network. A node has the same key in all of them. */
export interface Tables {
  readonly links: Relation;
  /** By way. */
  readonly ends: readonly Field[];
  /** The test that a row has all its ends. */
  readonly isWhole: string;
  /** By node set. */
  readonly nodes: readonly (NodeTable | undefined)[];
}

export async function describeTables(
  session: Session,
  shape: Network,
  table: TableName,
  nodeTables: {readonly [way: string]: TableName}
): Promise<Tables> {
  const described = await session.describe(table);
  const given = shape.ways.map((way) => fieldOf(described, way));
  const tables: NodeTable[] = [];
  for (const [way, name] of Object.entries(nodeTables)) {
    const {set} = shape.axis(way, "in nodes");
    if (tables[set]) throw new Error(`${shape.sets[set].name} has two node tables`);
    tables[set] = withId(await session.describe(name), [way, ...shape.ways.filter((_, at) => shape.setOf[at] === set)]);
  }
  const keyed = new Map(
    shape.sets.flatMap((_, set) => {
      const own = given.filter((_, way) => shape.setOf[way] === set);
      return nodeKeys(session.engine, tables[set] ? [...own, tables[set].id] : own);
    })
  );
  const links = withKeys(described, keyed);
  const ends = shape.ways.map((way) => fieldOf(links, way));
  const nodes = tables.map((table) => ({...withKeys(table, keyed), id: keyed.get(table.id)!}));
  return {links, ends, isWhole: ends.map(isPresent).join(" AND "), nodes};
}

function withId(table: Relation, aliases: readonly string[]): NodeTable {
  const names = table.fields.map((field) => field.name);
  const column = idColumn(names, aliases);
  if (column === undefined)
    throw new Error(`the node table ${table.sql} needs a column "id"; its columns are ${listed(names)}`);
  return {...table, id: fieldOf(table, column)};
}

/** A plain count comes from what a table knows of itself, so it shows whether a scan of some columns stops early. */
export async function countRows(session: Session, {sql}: Relation, fields: readonly Field[]): Promise<number> {
  const count = await session.count(sql);
  const test = session.engine.reads?.(fields.map((field) => field.sql));
  if (test) checkCount(`rows read from ${sql}`, await session.count(`${sql} WHERE ${test}`), count);
  return count;
}

/** A node table must have every end of its ways, and no ID twice, unless it only describes the members. */
export async function checkNodes(
  session: Session,
  shape: Network,
  {links, ends, isWhole, nodes}: Tables,
  conditions: readonly Condition[]
): Promise<void> {
  const {among, present} = session.engine;
  for (const [set, table] of nodes.entries()) {
    if (!table) continue;
    if (session.engine.mayCut) await countRows(session, table, table.fields);
    const isRead = conditions.some(
      ({property: {definition}}) =>
        "attribute" in definition && shape.axis(definition.of, "in contribution").set === set
    );
    if (table.fields.length > 1 && !isRead) continue;
    const ids = `SELECT ${present(table.id.key)} AS ${ID} FROM ${table.sql} WHERE ${isPresent(table.id)}`;
    const twice = await session.first([{...table.id, key: ID}], `(${ids}) GROUP BY ${ID} HAVING count(*) > 1`);
    if (twice) throw new Error(`${twice[0]} appears twice in the node table ${table.sql}`);
    for (const end of ends.filter((_, way) => shape.setOf[way] === set)) {
      const stray = await session.first(
        [end],
        `${links.sql} WHERE ${isWhole} AND NOT (${among(present(end.key), ids)})`
      );
      if (stray) throw new Error(`column ${quote(end.name)}: ${stray[0]} is not in the node table ${table.sql}`);
    }
  }
}
