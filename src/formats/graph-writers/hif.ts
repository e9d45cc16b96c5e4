import {madeDistinct, textOf} from "../../base/text.js";
import type {Network} from "../../network/network.js";
import {cell, type Columns} from "../../table/column.js";
import type {Id} from "../../table/ids.js";
import {toJson} from "../json-text.js";
import {valuesIn} from "../kinds.js";
import {inPieces} from "../pieces.js";
import {type Graph, graphOf, type GraphOptions} from "./graph.js";

/** One of the file's arrays. */
interface List {
  readonly length: number;
  readonly at: (row: number) => object;
}

interface HifLists {
  readonly isDirected: boolean;
  readonly lists: Record<"nodes" | "edges" | "incidences", List>;
}

/** The Hypergraph Interchange Format. The info and the trace are its metadata. */
export function* writeHif(net: Network, options: GraphOptions): Iterable<string> {
  const named = ["edge", "node"];
  const graph = graphOf(net, options, named.every((way) => net.ways.includes(way)) ? named : undefined);
  const {isDirected, lists} = graph.sets.length > 1 ? ofIncidences(graph) : ofPairs(graph);
  const metadata = {...net.info, trace: options.trace.length > 0 ? options.trace : undefined};
  yield `{"network-type":"${isDirected ? "directed" : "undirected"}",\n"metadata":${toJson(metadata)}`;
  for (const [key, {length, at}] of Object.entries(lists)) {
    yield `,\n"${key}":[`;
    yield* inPieces(length, (row) => `${row > 0 ? "," : ""}\n${toJson(at(row))}`);
    yield "]";
  }
  yield "}\n";
}

/** With two modes, the first is the hyperedges, and each link is an incidence. */
function ofIncidences({sets, ends, linkCount, weight, attributes}: Graph): HifLists {
  const [edges, nodes] = sets.map(({ids}) => idsOf(ids));
  const direction = attributes.get("direction");
  const sides = direction ? valuesIn(direction) : [];
  const isDirected = sides.length > 0 && sides.every((side) => side === "head" || side === "tail");
  const others = new Map([...attributes].filter(([name]) => !isDirected || name !== "direction"));
  const at = (link: number): object => ({
    edge: edges[ends[0][link]],
    node: nodes[ends[1][link]],
    weight: (weight && cell(weight, link)) ?? undefined,
    direction: (isDirected && cell(direction!, link)) || undefined,
    attrs: attrsOf(others, link)
  });
  return {
    isDirected,
    lists: {
      nodes: listOf("node", nodes, sets[1].attributes),
      edges: listOf("edge", edges, sets[0].attributes),
      incidences: {length: linkCount, at}
    }
  };
}

/** With one mode, each link is a hyperedge of its two ends, numbered from 1. */
function ofPairs({sets: [set], ends, linkCount, isDirected, weight, attributes}: Graph): HifLists {
  const nodes = idsOf(set.ids);
  const edge = (link: number): object => ({
    edge: link + 1,
    weight: (weight && cell(weight, link)) ?? undefined,
    attrs: attrsOf(attributes, link)
  });
  const incidence = (row: number): object => ({
    edge: (row >> 1) + 1,
    node: nodes[ends[row & 1][row >> 1]],
    direction: isDirected ? ["tail", "head"][row & 1] : undefined
  });
  return {
    isDirected,
    lists: {
      nodes: listOf("node", nodes, set.attributes),
      edges: {length: linkCount, at: edge},
      incidences: {length: 2 * linkCount, at: incidence}
    }
  };
}

function listOf(key: string, ids: readonly Id[], attributes: Columns): List {
  return {length: ids.length, at: (row) => ({[key]: ids[row], attrs: attrsOf(attributes, row)})};
}

/** HIF's IDs are text or integers. Any other becomes text that no ID has. */
function idsOf(ids: readonly Id[]): Id[] {
  const fits = (id: Id): boolean => typeof id === "string" || typeof id === "bigint" || Number.isSafeInteger(id);
  const texts = ids.filter((id) => typeof id === "string");
  const others = madeDistinct(ids.filter((id) => !fits(id)).map(textOf), texts).reverse();
  return ids.map((id) => (fits(id) ? id : others.pop()!));
}

function attrsOf(columns: Columns, row: number): object | undefined {
  const given = [...columns].map(([name, column]) => [name, cell(column, row)]).filter(([, value]) => value !== null);
  return given.length > 0 ? (Object.fromEntries(given) as object) : undefined;
}
