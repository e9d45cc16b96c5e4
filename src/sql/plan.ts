import {checkNames, isRecord} from "../base/errors.js";
import {counted, quote} from "../base/text.js";
import {checkClosed} from "../cores/core.js";
import {buildNetwork, groupWays} from "../network/build.js";
import type {Modes, Network} from "../network/network.js";
import type {Axis} from "../network/nodes.js";
import {obeyedWays} from "../properties/bind.js";
import {type Condition, waysNamedBy} from "../properties/condition.js";
import {type Conditions, readConditions} from "../properties/conditions.js";
import type {Definition} from "../properties/property.js";
import {Source} from "../table/source.js";
import {type Amount, amountOf, type AmountSource} from "./amounts.js";
import {isPresent} from "./ends.js";
import type {TableName} from "./engine.js";
import {readTests, testsInSql} from "./link-tests.js";
import {fieldOf, type Session} from "./session.js";
import {checkNodes, countRows, describeTables, type Tables} from "./tables.js";

/** What makes a table a network. */
export interface PlanOptions {
  /** The columns that are ways. The default is those that the conditions, modes and node tables name. */
  ways?: readonly string[];
  /** Ways that share one node set. */
  modes?: Modes;
  /** By way or mode, the name of its node table, which has the IDs in a column `id`, or in one named as the way. */
  nodes?: {readonly [way: string]: TableName};
}

/** A condition, checked against the tables. */
export interface Step {
  readonly condition: Condition;
  /** That of its property. */
  readonly definition: Definition;
  readonly min: number;
  readonly axis: Axis;
  readonly obeyed: readonly number[];
  /** Its weight or attribute. */
  readonly amount?: Amount;
  /** The test that a link counts in its stars, if not all do. */
  readonly only?: string;
}

export function isShare({definition}: Step): boolean {
  return definition.share === true;
}

/** All that is known before the first round. */
export interface Plan extends Tables {
  /** A network without links that has the ways and modes. */
  readonly shape: Network;
  /** The test that a row is a link: it is whole, and passes the filter. */
  readonly isLink: string;
  readonly steps: readonly Step[];
  readonly linkCount: number;
  readonly warnings: readonly string[];
}

/** Whether a node set has thresholds, but only of 0. Those keep even the nodes that have no link left. */
export function keepsAll({steps}: Plan, set: number): boolean {
  const own = steps.filter(({axis}) => axis.set === set);
  return own.length > 0 && own.every(({min}) => min <= 0);
}

export async function planOf(
  session: Session,
  table: TableName,
  asked: Conditions,
  {ways, modes = {}, nodes = {}}: PlanOptions,
  filter: readonly string[]
): Promise<Plan> {
  const conditions = conditionsOf(asked, ways, modes);
  if (!isRecord(nodes)) throw new Error("nodes must be an object of table names by way");
  const names = checkNames("ways", ways ?? waysNamedBy(conditions, modes, Object.keys(nodes)));
  const shape = buildNetwork(new Source(new Map(), 0), {ways: names, modes});

  const tables = await describeTables(session, shape, table, nodes);
  const {links, ends, isWhole} = tables;
  const weights = conditions.flatMap(({property: {definition}}) =>
    "weight" in definition ? fieldOf(links, definition.weight, "weight") : []
  );
  const filters = readTests(links, filter);
  const onlys = conditions.map(({only}) => readTests(links, only as string | string[] | undefined));
  const tested = [filters, ...onlys].flat().map(({field}) => field);
  const all = await countRows(session, links, [...ends, ...weights, ...tested]);
  await checkNodes(session, shape, tables, conditions);
  const whole = `${links.sql} WHERE ${isWhole}`;
  const isLink = [isWhole, ...(await testsInSql(session, filters, whole))].join(" AND ");

  const amounts = new Map<string, Amount>();
  const steps: Step[] = [];
  for (const [i, condition] of conditions.entries()) {
    const source = amountSource(condition, {...tables, shape, isLink});
    const key = `${source?.from} ${source?.field.sql}`;
    if (source && !amounts.has(key)) amounts.set(key, await amountOf(session, source));
    steps.push({
      condition,
      definition: condition.property.definition,
      min: condition.min!,
      axis: shape.axis(condition.way),
      obeyed: obeyedWays(shape, condition),
      amount: amounts.get(key),
      only: (await testsInSql(session, onlys[i], whole)).join(" AND ") || undefined
    });
  }

  const wholeCount = await session.count(whole);
  const linkCount = filter.length > 0 ? await session.count(`${links.sql} WHERE ${isLink}`) : wholeCount;
  const warnings = all > wholeCount ? [`left out ${counted(all - wholeCount, "link")} with a missing end`] : [];
  return {...tables, shape, isLink, steps, linkCount, warnings};
}

/** The conditions in full, if a database can run them. */
function conditionsOf(asked: Conditions, ways: PlanOptions["ways"], modes: Modes): readonly Condition[] {
  if (typeof asked === "number" && !ways)
    throw new Error(
      `a least degree of ${asked} on every way needs the ways option, such as {ways: ["user", "item"]}; or give degrees by way, such as {user: ${asked}, item: ${asked}}`
    );
  const conditions = readConditions(asked, ways ? setsOf(checkNames("ways", ways), modes) : []);
  checkClosed(conditions);
  for (const {way, property, only} of conditions) {
    if (typeof only === "function") throw inJavaScript(`only (on ${way})`, 'a test such as "rating >= 4"');
    if (property.definition.name === "user") throw inJavaScript(property.label, "a built-in property");
  }
  return conditions;
}

function inJavaScript(code: string, remedy: string): Error {
  return new Error(
    `${code} is JavaScript, which a database cannot run; use ${remedy}, or fetch the links and use core()`
  );
}

/** The node sets, on which a number puts a degree each. */
export function setsOf(ways: readonly string[], modes: Modes): {name: string}[] {
  return Array.from(groupWays(ways, modes).keys(), (name) => ({name}));
}

/** Where a condition's weight or attribute is, if it has one. */
function amountSource(
  {property: {definition, label}}: Condition,
  {shape, links, ends, isLink, nodes}: Omit<Plan, "steps" | "linkCount" | "warnings">
): AmountSource | null {
  if ("weight" in definition) {
    const field = fieldOf(links, definition.weight, "weight");
    if (ends.includes(field) && field.key !== field.sql && field.kind !== "double" && field.kind !== "float")
      throw new Error(`${quote(field.name)} is a way; to use it as a weight too, copy it in a view`);
    return {what: "weight", field, from: `${links.sql} WHERE ${isLink}`, names: ends};
  }
  const table = "of" in definition ? nodes[shape.axis(definition.of, `in ${definition.name}`).set] : undefined;
  if (!("attribute" in definition)) return null;
  if (!table) throw new Error(`${label} needs a node table for ${definition.of}; name it in the nodes option`);
  return {
    what: "attribute",
    field: fieldOf(table, definition.attribute, "attribute"),
    from: `${table.sql} WHERE ${isPresent(table.id)}`,
    names: [table.id]
  };
}
