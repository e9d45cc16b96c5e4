import {advice} from "../../base/advice.js";
import {group, itemsOf} from "../../base/arrays.js";
import {quote, textOf} from "../../base/text.js";
import type {Network} from "../../network/network.js";
import {chosenWeights, usualWeight, weightsOf} from "../../network/weights.js";
import {cell} from "../../table/column.js";
import {Dictionary} from "../../table/ids.js";
import {inPieces} from "../pieces.js";
import {toLabel, UNKNOWN} from "./sections.js";

/** The node sets of the first two ways, whose nodes are Pajek's vertices in turn. */
export function vertexSets(net: Network): number[] {
  if (net.ways.length < 2 || net.ways.length > 3) {
    throw new Error(
      `Pajek holds two ways, and a third as relations, but the network has ${net.ways.length}; flatten it, or choose ways`
    );
  }
  return [...new Set(net.setOf.slice(0, 2))];
}

/** A .net file: one-mode if the first two ways share a mode, and else two-mode. A third way gives the relations. */
export function* writePajek(
  net: Network,
  weight: string | null = usualWeight(net) ?? null,
  {bom = true, warn}: {bom?: boolean; warn?: (message: string) => void} = {}
): Iterable<string> {
  const sets = vertexSets(net).map((set) => net.sets[set]);
  const weights = weight === null ? chosenWeights(net, null).values : weightsOf(net, weight, true);
  const gap = weights.findIndex(Number.isNaN);
  if (gap >= 0)
    throw new Error(
      `weight ${quote(weight)}, ${net.place(gap)}: Pajek would read a missing weight as 1; filter such links, or choose another weight (in a script, null writes 1)`
    );
  const labels = sets.flatMap(({ids}) => ids.map((id) => toLabel(textOf(id))));
  const relations =
    net.ways.length > 2 ? net.nodeSet(net.ways[2]).ids.map((id, i) => ` :${i + 1} ${toLabel(textOf(id))}`) : [""];
  if (net.ways.length > 2)
    warn?.(
      `wrote ${net.ways[2]} as Pajek's relations, on which igraph fails and which NetworkX misreads; for those, save as .graphml`
    );
  const split = sets.length > 1 ? sets[0].size : 0;
  // Pajek takes a file for Unicode only if it has the mark.
  const mark = bom && [...labels, ...relations].some((label) => /[^ -~]/.test(label)) ? "\ufeff" : "";
  if (mark)
    warn?.(
      `wrote a byte-order mark, which Pajek needs for labels beyond ASCII; for igraph or NetworkX, use ${advice("bom", false)}`
    );
  yield `${mark}*Vertices ${labels.length}${split ? ` ${split}` : ""}\r\n${labels.map((label, i) => `${i + 1} ${label}\r\n`).join("")}`;

  const directed = net.columns.get("directed");
  const isEdge = (link: number): boolean =>
    split > 0 || ((directed && cell(directed, link)) ?? net.info.directed) === false;
  const lineOf = (link: number): string =>
    `${net.ends[0][link] + 1} ${net.ends[1][link] + 1 + split} ${weights[link]}\r\n`;
  const byRelation = group([net.ends[2] ?? new Int32Array(net.linkCount)], relations.length);
  for (const [i, relation] of relations.entries()) {
    const own = itemsOf(byRelation, i);
    for (const [keyword, links] of Object.entries({
      Arcs: own.filter((link) => !isEdge(link)),
      Edges: own.filter(isEdge)
    })) {
      if (links.length > 0 || (own.length === 0 && keyword === "Arcs")) yield `*${keyword}${relation}\r\n`;
      yield* inPieces(links.length, (i) => lineOf(links[i]));
    }
  }
}

/** A .clu or .vec file. In a partition, values other than numbers are numbered from 1 as they first appear. */
export function writeValues(values: readonly unknown[], isPartition: boolean): string[] {
  const isNumeric = values.every((value) => value === null || typeof value === "number");
  const classes = new Dictionary();
  const numbers = values.map((value, i) => {
    if (value === null) return UNKNOWN;
    if (isPartition && !isNumeric) return classes.add(value) + 1;
    if (isPartition ? Number.isInteger(value) : Number.isFinite(value)) return value;
    throw new Error(
      `vertex ${i + 1} has the value ${quote(value)}, but a ${isPartition ? ".clu file holds whole numbers; use .vec" : ".vec file holds finite numbers"}`
    );
  });
  return [`*Vertices ${values.length}\r\n`, numbers.map((number) => `${number}\r\n`).join("")];
}
