import {checkLabels, type Labels} from "../network/labels.js";
import type {Network} from "../network/network.js";
import {attributeColumn} from "../network/weights.js";
import {cell} from "../table/column.js";

/** The names of a way's nodes: their attribute in `labels`, or else their own labels. */
export function namesOf(net: Network, way: string, labels: Labels = {}): (node: number) => unknown {
  checkLabels(labels);
  const given = new Map(
    Object.entries(labels).map(([name, attribute]) => [net.axis(name, "in labels").name, attribute])
  );
  const set = net.nodeSet(way);
  const attribute = given.get(way) ?? given.get(set.name);
  const column = attribute === undefined ? null : attributeColumn(net, set, attribute);
  return (node) => (column && cell(column, node)) ?? (set.ids[node] === null ? null : set.labelOf(node));
}

/** A picture's ways: those that were asked for, and in the gaps the network's first others. */
export function withDefaultWays(net: Network, asked: readonly (string | undefined)[], what: string): string[] {
  const free = net.ways.filter((way) => !asked.includes(way));
  const ways = asked.map((way) => way ?? free.shift());
  if (ways.includes(undefined)) throw new Error(`${what}; the ways are ${net.ways.join(", ")}`);
  return ways as string[];
}
