import type {ColumnTable} from "arquero";
import {advice} from "../../base/advice.js";
import {range} from "../../base/arrays.js";
import {aligned, formatNumber, printable, TERMINAL} from "../../base/text.js";
import {Core} from "../../cores/core.js";
import {firstMembers, memberValues} from "../../cores/members.js";
import {groupWays} from "../../network/build.js";
import {listLines} from "../../network/member-words.js";
import type {Network} from "../../network/network.js";
import {conditionText} from "../../properties/condition.js";
import {FEW_WAYS} from "../../search/block-summary.js";
import {tableOf} from "../../table/table.js";
import type {Printable} from "../analysis.js";
import {namesFor} from "../tables.js";

/** What a core in memory and a core in a database have in common. */
type AnyCore = Pick<Core, "order" | "linkCount" | "conditions" | "ids" | "values" | "toString" | "memberSet">;

/** A node set's members, and their values under each of its conditions. */
interface Members {
  readonly name: string;
  readonly ids: readonly unknown[];
  readonly measures: readonly {readonly condition: number; readonly values: number[]}[];
}

/** A core's members. `top` limits the lists for people, and `more` adds to the JSON. */
export function printableMembers(
  core: AnyCore,
  {ways, modes}: Pick<Network, "ways" | "modes">,
  top: number,
  more: () => object
): Printable {
  const sets = (): Members[] =>
    [...groupWays(ways, modes)].map(([name, own]) => ({
      name,
      ids: core.ids(name),
      measures: core.conditions.flatMap(({way}, condition) =>
        way === name || own.includes(way) ? [{condition, values: valuesIn(core, condition)}] : []
      )
    }));
  return {
    text: () => [String(core), ...sets().map((set) => membersText(core, set, top))],
    table: () => membersTable(core, sets()),
    json: () => ({
      order: core.order.map((value) => (value === Infinity ? null : value)),
      links: core.linkCount,
      nodes: Object.fromEntries([...ways, ...Object.keys(modes)].map((way) => [way, core.ids(way)])),
      conditions: core.conditions.map((condition) => conditionText(condition)),
      values: core.conditions.map((_, i) => valuesIn(core, i)),
      ...more()
    })
  };
}

/** A core in memory needs no table for this, and so no Arquero. */
function valuesIn(core: AnyCore, condition: number): number[] {
  return core instanceof Core
    ? [...memberValues(core, condition)]
    : (core.values(condition).array("value") as number[]);
}

function membersText(core: AnyCore, {name, ids, measures}: Members, top: number): string {
  if (ids.length === 0 || top === 0) return "";
  const set = core.memberSet(name);
  const ranked = range(ids.length);
  if (measures.length === 0) return namesText(core, name, top);
  const [{values}] = measures;
  const shown = set.inReadingOrder(ranked.sort((a, b) => values[b] - values[a] || a - b)).subarray(0, top);
  const names = Array.from(shown, (node) => namesFor(set, node));
  const width = names.some(([, label]) => label) ? 2 : 1;
  const header = [
    ...[name, "label"].slice(0, width),
    ...measures.map(({condition}) => conditionText({...core.conditions[condition], min: undefined}, name))
  ];
  const rows = names.map((own, i) => [...own.slice(0, width), ...measures.map((measure) => measure.values[shown[i]])]);
  const more = ids.length > top ? `\n… and ${formatNumber(ids.length - top)} more (see ${advice("top")})` : "";
  return aligned(header, rows) + more;
}

/** The members of a way that has no condition. Among many ways, one that has lost no node is passed over. */
function namesText(core: AnyCore, name: string, top: number): string {
  const set = core.memberSet(name);
  const parent = core instanceof Core ? core.parent : null;
  if (parent && parent.sets.length > FEW_WAYS && set.size === parent.nodeSet(name).size) return "";
  const names = parent
    ? firstMembers(core as Core, parent.axis(name).set, top)
    : set.listed(set.inReadingOrder(range(set.size)), top);
  return listLines(`${printable(name)}: ${names}`, TERMINAL - 2).join("\n  ");
}

/** A row for each member, and a column for each condition. */
function membersTable({conditions}: AnyCore, sets: readonly Members[]): ColumnTable {
  const columns = conditions.map((condition, i) => {
    const values = sets.flatMap(
      ({ids, measures}): unknown[] => measures.find((measure) => measure.condition === i)?.values ?? ids.map(() => null)
    );
    return [conditionText({...condition, min: undefined}), values] as const;
  });
  return tableOf([
    ["way", sets.flatMap(({name, ids}) => ids.map(() => name))],
    ["id", sets.flatMap(({ids}) => ids)],
    ...columns
  ]);
}
