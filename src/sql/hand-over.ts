import {flagged} from "../base/arrays.js";
import {freeName} from "../base/text.js";
import {coreOf} from "../cores/core.js";
import {memberValues} from "../cores/members.js";
import {buildNetwork} from "../network/build.js";
import type {Network} from "../network/network.js";
import type {NodeSet} from "../network/nodes.js";
import type {Flags} from "../network/selection.js";
import {type Problem, problemOf} from "../peeling/problem.js";
import type {Condition} from "../properties/condition.js";
import {asNumbers, encode} from "../table/column.js";
import {Source} from "../table/source.js";
import type {Size} from "./budget.js";
import {visibleLinks} from "./loop.js";
import {allNodes, fetchKeys, type Members} from "./members.js";
import {isShare, keepsAll, type Plan} from "./plan.js";
import type {Queries} from "./queries.js";
import type {Output, Session} from "./session.js";

/**
 * Fetches the visible links, and finishes in memory. They hold every star of the core, so their core is the table's.
 */
export async function handOver(
  session: Session,
  plan: Plan,
  queries: Queries,
  tables: readonly (NodeSet | undefined)[],
  {count, indexedLoad}: Size
): Promise<Members> {
  const {shape, steps, ends} = plan;
  const {wanted, conditions} = inMemory(plan);
  const outputs = [...wanted.values()];
  const fetched = await session.fetch(outputs, visibleLinks(plan, queries), count, {count, ways: ends.length});
  const columns = fetched.map((column, i) =>
    i >= ends.length && outputs[i].kind === "decimal" ? asNumbers(encode(column)) : column
  );

  const nodes: [string, NodeSet][] = [];
  for (const [set, {name}] of shape.sets.entries()) {
    const table = tables[set] ?? (keepsAll(plan, set) ? await allNodes(session, plan, queries, name) : null);
    if (table) nodes.push([name, table]);
  }
  const source = new Source(new Map([...wanted.keys()].map((name, i) => [name, columns[i]])), count);
  const net = buildNetwork(source, {ways: shape.ways, modes: shape.modes, nodes});
  const problem: Problem = {...problemOf(net, conditions), strategy: indexedLoad <= 1 ? "auto" : "scan"};
  const found = coreOf(problem, [], await keptFlags(session, plan, queries, net));
  return {
    sets: found.parent.sets.map((nodes, set) => nodes.take(flagged(found.flags[set]))),
    values: steps.map((_, i) => memberValues(found, i)),
    linkCount: found.linkCount
  };
}

/** The columns to fetch, and the conditions on them. An `only` comes as its verdict, and not as the cells that it reads. */
function inMemory({ends, steps}: Plan): {wanted: Map<string, Output>; conditions: Condition[]} {
  const wanted = new Map<string, Output>(ends.map((end) => [end.name, end]));
  for (const {definition, amount} of steps) {
    if ("weight" in definition && !wanted.has(definition.weight))
      wanted.set(definition.weight, amount!.rough ?? {key: amount!.value, kind: "double"});
  }
  const verdicts = new Map<string, string>();
  for (const {only} of steps) {
    if (!only || verdicts.has(only)) continue;
    const name = freeName("passes", wanted);
    wanted.set(name, {key: `CASE WHEN ${only} THEN 1 ELSE 0 END`, kind: "integer"});
    verdicts.set(only, `${name} = 1`);
  }
  return {wanted, conditions: steps.map(({condition, only}) => ({...condition, only: only && verdicts.get(only)}))};
}

/** A node that has left must stay out where there is a share: only a part of its star came, which it might keep whole. */
async function keptFlags(session: Session, plan: Plan, {kept}: Queries, {sets}: Network): Promise<Flags> {
  const flags: Uint8Array[] = [];
  for (const set of new Set(plan.steps.filter(isShare).map(({axis}) => axis.set))) {
    if (!kept[set]) continue;
    flags[set] = new Uint8Array(sets[set].size);
    for (const key of await fetchKeys(session, plan, set, kept[set])) flags[set][sets[set].numberOf(key)] = 1;
  }
  return flags;
}
