// A column of the links may label a way, as a user's name stands beside the user's ID. Whatever moves the ends must move
// that column with them.
import {gather} from "../base/arrays.js";
import {textOf} from "../base/text.js";
import {cell, type Column, take} from "../table/column.js";
import type {Network} from "./network.js";
import {usualWeight} from "./weights.js";

/** The names of the columns that label a way, each with the position of that way. */
export function labelColumnsOf(net: Network): Map<string, number> {
  const found = new Map<string, number>();
  for (const name of net.otherColumns.filter((own) => own !== usualWeight(net))) {
    const column = net.columns.get(name)!;
    const fits = net.ways.map((_, way) => {
      const {label, labelColumn} = net.sets[net.setOf[way]];
      // The column that the labels were taken from is one, however often it disagrees with itself.
      return labelColumn ? agreement(column, labelColumn, net.ends[way]) + Number(label === name) : 0;
    });
    if (Math.max(...fits) > 0.5) found.set(name, fits.indexOf(Math.max(...fits)));
  }
  return found;
}

/** The share of a column's values that are the label of their link's end. */
function agreement(column: Column, labels: Column, ends: Int32Array): number {
  let [same, count] = [0, 0];
  for (let link = 0; link < ends.length; link++) {
    const value = cell(column, link);
    if (value === null) continue;
    const label = cell(labels, ends[link]);
    count++;
    if (value === label || (value instanceof Date && textOf(value) === textOf(label))) same++;
  }
  return same / (count || 1);
}

/** The label columns for other `ends` of the same nodes. Each node has the label that it shows, as its file spelt it. */
export function labelColumnsFor(net: Network, ends: readonly Int32Array[]): [string, Column][] {
  return [...labelColumnsOf(net)].map(([name, way]) => {
    const links = linksWithLabel(net, name, way, ends[way]);
    return [name, links ? take(net.columns.get(name)!, links) : take(net.sets[net.setOf[way]].labelColumn!, ends[way])];
  });
}

/** For each of some nodes, its first link on a way with a value in a label column. In a mode, a node may have none. */
export function linksWithLabel(net: Network, name: string, way: number, nodes: Int32Array): Int32Array | null {
  const column = net.columns.get(name)!;
  const firsts = new Int32Array(net.sets[net.setOf[way]].size).fill(-1);
  net.ends[way].forEach((node, link) => firsts[node] < 0 && cell(column, link) !== null && (firsts[node] = link));
  const links = gather(firsts, nodes);
  return links.includes(-1) ? null : links;
}
