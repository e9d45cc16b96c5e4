import {advice} from "../../base/advice.js";
import {freeName, listed} from "../../base/text.js";
import type {Network} from "../../network/network.js";
import type {Step} from "../../network/provenance.js";
import {usualWeight, weightsOf} from "../../network/weights.js";
import {type Column, columnOf, type Columns} from "../../table/column.js";
import type {Id} from "../../table/ids.js";
import type {Warn} from "../../table/values.js";

export interface GraphOptions {
  /** The default is `w` or `weight`; null writes none. */
  readonly weight?: string | null;
  /** By node set, for the attribute `core`. */
  readonly coreValues?: (set: number) => Float64Array;
  readonly trace: readonly Step[];
  readonly warn?: Warn;
}

/** A network as the formats of graphs see it: each link joins two nodes, and all else is an attribute. */
export interface Graph {
  /** One if the two ways share a mode, and else two. */
  readonly sets: readonly {readonly name: string; readonly ids: readonly Id[]; readonly attributes: Columns}[];
  readonly ends: readonly Int32Array[];
  readonly linkCount: number;
  readonly isDirected: boolean;
  readonly weight?: Column;
  /** The links' other columns, the other ways among them. */
  readonly attributes: Columns;
}

/** `pair` names the two ways to join. The default is the first two that share a mode, or else the first two. */
export function graphOf(
  net: Network,
  {weight = usualWeight(net) ?? null, coreValues, warn}: GraphOptions,
  pair = pairOf(net)
): Graph {
  const others = net.ways.filter((way) => !pair.includes(way));
  if (others.length > 0)
    warn?.(
      `the edges join ${pair.join(" and ")}, and have ${listed(others)} as ${others.length > 1 ? "attributes" : "an attribute"}; to join other ways, choose them with ${advice("ways")} when the table is read`
    );
  const sets = [...new Set(pair.map((way) => net.axis(way).set))].map((set) => {
    const {name, ids, attributes} = net.sets[set];
    return {name, ids, attributes: coreValues ? withFirst("core", columnOf(coreValues(set)), attributes) : attributes};
  });
  // A weight with a name of its own, such as "rating", keeps that as well.
  const isAttribute = (name: string): boolean =>
    !pair.includes(name) && !(name === weight && name === usualWeight(net));
  return {
    sets,
    ends: net.endsOn(pair),
    linkCount: net.linkCount,
    isDirected: sets.length === 1 && net.info.directed !== false,
    weight: weight === null ? undefined : {values: weightsOf(net, weight, true)},
    attributes: new Map([...net.columns].filter(([name]) => isAttribute(name)))
  };
}

function pairOf({ways, modes}: Network): readonly string[] {
  if (ways.length < 2)
    throw new Error(
      `an edge joins two ways, but the network has only ${ways[0]}; name a second with ${advice("ways")}, or save it as a table`
    );
  const shared = Object.values(modes).find((own) => own.length > 1) ?? ways;
  return ways.filter((way) => shared.includes(way)).slice(0, 2);
}

/** The columns after a new one. One that had its name gets a suffix. */
export function withFirst(name: string, column: Column, columns: Columns): Columns {
  return new Map([[name, column], ...renamed(columns, [name])]);
}

/** The columns, with a suffix on the names that mean something else in the file. */
export function renamed(columns: Columns, reserved: readonly string[]): Columns {
  return new Map(
    [...columns].map(([name, column]) => [reserved.includes(name) ? freeName(name, columns) : name, column])
  );
}
