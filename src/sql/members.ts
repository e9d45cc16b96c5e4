import {quote} from "../base/text.js";
import {readNodes, unlistedWarning, withUnlisted} from "../network/build-nodes.js";
import {NodeSet} from "../network/nodes.js";
import {cells} from "../table/column.js";
import type {Id} from "../table/ids.js";
import {Source} from "../table/source.js";
import {plainColumn} from "./columns.js";
import {leastPassing} from "./loop.js";
import type {Plan} from "./plan.js";
import type {Queries} from "./queries.js";
import {checkCount, ID, OTHER, type Output, type Session} from "./session.js";

/** A core's nodes, by their keys in SQL. */
export interface Members {
  /** By node set. */
  readonly sets: readonly NodeSet[];
  /** By condition, for each member. */
  readonly values: readonly Float64Array[];
  readonly linkCount: number;
}

/** Fetches the node tables, whose IDs stay keys. As in memory, they may repeat a row, and get the nodes that they lack. */
export async function fetchNodes(
  session: Session,
  plan: Plan,
  queries: Queries,
  warn: (message: string) => void
): Promise<(NodeSet | undefined)[]> {
  const {nodes, shape} = plan;
  const sets: NodeSet[] = [];
  for (const [set, {name}] of shape.sets.entries()) {
    if (!nodes[set]) continue;
    const {id, fields, sql} = nodes[set];
    const attributes = fields.filter((field) => field !== id);
    const [keys, ...columns] = await session.fetch([id, ...attributes], `${sql} WHERE ${id.sql} IS NOT NULL`);
    const named = attributes.map((field, i) => [field.name, plainColumn(field, columns[i])] as const);
    const rows = new Source(new Map([[id.name, keys], ...named]), cells(keys).length);
    const table = readNodes(name, [id.name], rows, []);
    const linked = (await allNodes(session, plan, queries, name)).ids;
    const lacking = linked.filter((key) => table.find(key) < 0);
    if (lacking.length > 0 && lacking.length === linked.length)
      throw new Error(`${quote(lacking[0])} is not in the node table ${sql}; nor is any other node of the links`);
    if (lacking.length > 0) warn(unlistedWarning(table, lacking));
    sets[set] = lacking.length > 0 ? withUnlisted(table, lacking) : table;
  }
  return sets;
}

/** Reads the core off a selection that has settled in the database. */
export async function settledMembers(
  session: Session,
  plan: Plan,
  queries: Queries,
  tables: readonly (NodeSet | undefined)[]
): Promise<Members> {
  const sets: NodeSet[] = [];
  for (const [set, {name}] of plan.shape.sets.entries()) {
    const isPeeled = plan.steps.some(({axis}) => axis.set === set);
    const source =
      queries.kept[set] ?? (isPeeled ? null : `(${queries.touched(plan.shape.axis(name), queries.links())})`);
    const keys = source && (await fetchKeys(session, plan, set, source));
    const table = tables[set];
    if (!keys) sets.push(table ?? (await allNodes(session, plan, queries, name)));
    else sets.push(table ? table.take(table.numbersOf(keys)) : new NodeSet(name, keys));
  }
  const values: Float64Array[] = [];
  for (const step of plan.steps) {
    const outputs = [keyOutput(plan, step.axis.set), {key: OTHER, kind: "double"} as const];
    const [keys, numbers] = (await session.fetch(outputs, `(${queries.values(step)})`)).map(cells);
    const set = sets[step.axis.set];
    const column = new Float64Array(set.size);
    keys.forEach((key, row) => (column[set.numberOf(key)] = numbers[row] as number));
    const least = leastPassing(step);
    checkCount("members that fail", column.filter((value) => value < least).length, 0);
    values.push(column);
  }
  return {sets, values, linkCount: await session.count(queries.links())};
}

/** The nodes of a set without a node table. As in memory, they include those whose links were all filtered out. */
export async function allNodes(session: Session, plan: Plan, queries: Queries, name: string): Promise<NodeSet> {
  const axis = plan.shape.axis(name);
  const touched = queries.touched(axis, `${plan.links.sql} WHERE ${plan.isWhole}`);
  return new NodeSet(name, await fetchKeys(session, plan, axis.set, `(${touched})`));
}

export async function fetchKeys(session: Session, plan: Plan, set: number, from: string): Promise<Id[]> {
  const [keys] = await session.fetch([keyOutput(plan, set)], from);
  return cells(keys) as Id[];
}

/** The loop's own column of a node set's keys. */
function keyOutput({ends, shape}: Plan, set: number): Output {
  return {key: ID, kind: ends[shape.setOf.indexOf(set)].kind};
}
