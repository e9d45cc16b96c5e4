import {isRecord, unknown} from "../base/errors.js";
import {inAnyCase, quote, textOf} from "../base/text.js";
import {cell, type Column, columnOf} from "../table/column.js";
import {Network} from "./network.js";
import {NodeSet} from "./nodes.js";
import {lookUp} from "./weights.js";

/** By way or mode, the attribute that names its nodes for people. */
export type Labels = {readonly [way: string]: string};

/**
 * The same network with other labels. A name may also be "id", for none; or that of a column of the links, which becomes
 * an attribute.
 */
export function withLabels(net: Network, labels: Labels | undefined): Network {
  if (labels === undefined) return net;
  checkLabels(labels);
  const sets = [...net.sets];
  const warnings = [...net.warnings];
  /** By node set, the attribute that is being filled from the links. */
  const filled = new Map<number, {name: string; values: unknown[]}>();
  for (const [given, name] of Object.entries(labels)) {
    const way = (net.provenance.anyCase && inAnyCase(given, net.names)) || given;
    const {set, ways} = net.axis(way, "in labels");
    const {ids, attributes, unlisted} = net.sets[set];
    const attribute = [...attributes].find(([, column]) => column === lookUp(net, attributes, name))?.[0];
    const column = attribute === undefined && name !== "id" && lookUp(net, net.columns, name);
    if (column === undefined)
      throw unknown("label", name, ["id", ...attributes.keys(), ...net.otherColumns], `of ${way}`);
    if (!column) {
      sets[set] = new NodeSet(sets[set].name, ids, attributes, attribute ?? name, unlisted);
      continue;
    }
    if (ways.length > 1)
      throw new Error(
        `column ${quote(name)} can label only one end of a link; give a column for each of ${net.modes[way].join(" and ")}`
      );
    const own = filled.get(set) ?? {name, values: ids.map(() => null)};
    filled.set(set, own);
    const link = fillFirsts(own.values, column, net.ends[ways[0]]);
    if (link >= 0) {
      const node = net.ends[ways[0]][link];
      warnings.push(
        `${way} ${quote(ids[node])} is labelled ${quote(own.values[node])} and, in ${net.place(link)}, ${quote(cell(column, link))}; each node shows its first label`
      );
    }
    sets[set] = new NodeSet(
      sets[set].name,
      ids,
      new Map(attributes).set(own.name, columnOf(own.values)),
      own.name,
      unlisted
    );
  }
  return new Network({...net, sets, warnings});
}

export function checkLabels(labels: unknown): void {
  if (!isRecord(labels) || Object.values(labels).some((name) => typeof name !== "string"))
    throw new Error(`labels must be an object of attributes by way, not ${quote(labels)}`);
}

/** Gives each node that lacks a value that of its first link with one. Returns the first link that disagrees, or -1. */
function fillFirsts(values: unknown[], column: Column, ends: Int32Array): number {
  let stray = -1;
  for (let link = 0; link < ends.length; link++) {
    const value = cell(column, link);
    const first = (values[ends[link]] ??= value);
    if (stray < 0 && value !== first && value !== null && textOf(value) !== textOf(first)) stray = link;
  }
  return stray;
}
