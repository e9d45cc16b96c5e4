import {isRecord} from "../../../base/errors.js";
import {quote} from "../../../base/text.js";
import type {Id} from "../../../table/ids.js";
import type {Contents, Request} from "../../contents.js";
import {GraphBuilder} from "../builders.js";
import {idOf, type Item, itemsOf, titleIn} from "./records.js";

const END_KEYS = [
  ["source", "target"],
  ["from", "to"]
];

/** What NetworkX and d3 write: lists of nodes, and of links that have a source and a target. */
export function isNodeLink(document: Item): boolean {
  const {nodes} = document;
  const links = linksOf(document);
  if (!Array.isArray(nodes) || !Array.isArray(links) || !nodes.slice(0, 1).every(isRecord)) return false;
  return links.length > 0 ? endKeys(links) !== undefined : nodes.length > 0 || "directed" in document;
}

function linksOf({links, edges}: Item): unknown {
  return Array.isArray(links) && (links.length > 0 || !edges) ? links : edges;
}

function endKeys(links: readonly unknown[]): string[] | undefined {
  return END_KEYS.find((keys) => links.some((link) => isRecord(link) && keys.every((key) => key in link)));
}

export function readNodeLink(document: Item, request: Request): Contents {
  const nodes = itemsOf(document.nodes, "node");
  const links = itemsOf(linksOf(document), "link");
  if (document.links && Array.isArray(document.edges) && document.edges !== links && document.edges.length > 0)
    request.warn('took the links under the key "links", and left out those under "edges"');
  const graph = new GraphBuilder("link");
  graph.title = titleIn(document.graph);
  const keys = endKeys(links) ?? END_KEYS[0];
  const key = idKey(nodes, links, keys);
  const ids = nodes.map((node, i) => (key ? idOf(node[key], key, "node", i) : i));
  nodes.forEach((node, i) => graph.nodes.attributes.setAll(graph.nodes.list(ids[i]), node, key ? [key] : []));

  // d3's simulation puts the nodes themselves in the place of their IDs.
  const endOf = (end: unknown): unknown => (isRecord(end) ? end[key ?? "index"] : end);
  const ends = links.flatMap((link, i) => keys.map((end) => idOf(endOf(link[end]), end, "link", i)));
  // Early NetworkX gave positions even where the nodes had IDs, and wrote the graph's attributes as an array.
  const arePositions = !key || (Array.isArray(document.graph) && ends.every((end) => isPosition(end, ids)));
  const stray = arePositions ? ends.findIndex((end) => !isPosition(end, ids)) : -1;
  if (stray >= 0)
    throw new Error(
      `link ${(stray >> 1) + 1}: node ${quote(ends[stray])} does not exist; the nodes have no "id", so they are numbered 0 to ${ids.length - 1}`
    );
  const resolve = arePositions ? (end: Id): Id => ids[end as number] : resolver(graph, ids, ends, request.warn);
  const isDirected = typeof document.directed === "boolean" ? document.directed : undefined;
  links.forEach((link, i) => {
    graph.link(resolve(ends[2 * i]), resolve(ends[2 * i + 1]), i + 1, isDirected);
    graph.attributes.setAll(i, link, keys);
  });
  const name = ["name", "label"].find((one) => graph.nodes.attributes.values.has(one));
  return graph.toContents(request, !key && name ? graph.nodes.takeAsIds(name, request.warn) : undefined);
}

/** The key of the nodes' IDs. Where there is none, links give the nodes' positions. */
function idKey(nodes: readonly Item[], links: readonly Item[], ends: readonly string[]): string | undefined {
  const has = (key: string): boolean => nodes.some((node) => key in node);
  if (has("id") || nodes.length === 0) return "id";
  const key = ["name", "key", "label"].find(has);
  const names = new Set(key ? nodes.map((node) => node[key]) : []);
  if (links.some((link) => typeof link[ends[0]] === "string")) return key ?? "id";
  return links.every((link) => ends.every((end) => names.has(link[end]))) ? key : undefined;
}

function isPosition(end: Id, ids: readonly Id[]): boolean {
  return typeof end === "number" && ids[end] !== undefined;
}

/** A link's end is a node's ID; or that ID as text or as a number; or, if no other reading fits, its position. */
function resolver(
  graph: GraphBuilder,
  ids: readonly Id[],
  ends: readonly Id[],
  warn: Request["warn"]
): (end: Id) => Id {
  const isKnown = (end: Id): boolean => graph.nodes.ids.find(end) >= 0;
  if (ends.every(isKnown)) return (end) => end;
  const byText = new Map(ids.map((id) => [String(id), id]));
  if (!ends.every((end) => isPosition(end, ids)) || ends.every((end) => byText.has(String(end))))
    return (end) => (isKnown(end) ? end : (byText.get(String(end)) ?? end));
  if (ends.some((end) => byText.has(String(end))))
    warn("took the links' ends for positions in the list of nodes, from 0, since not all of them are IDs");
  return (end) => ids[end as number];
}
