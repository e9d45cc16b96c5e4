import {isRecord} from "../../../base/errors.js";
import type {Contents, Request} from "../../contents.js";
import type {Attributes} from "../attributes.js";
import {HypergraphBuilder} from "../builders.js";
import {idOf, type Item, itemsOf, titleIn} from "./records.js";

export function isHif({incidences}: Item): boolean {
  if (!Array.isArray(incidences)) return false;
  return incidences.length === 0 || incidences.some((item) => isRecord(item) && "edge" in item && "node" in item);
}

/** Reads the Hypergraph Interchange Format. Its lists of nodes and edges need not be complete. */
export function readHif(document: Item, request: Request): Contents {
  const hypergraph = new HypergraphBuilder("incidence");
  hypergraph.title = titleIn(document.metadata);
  hypergraph.trace = isRecord(document.metadata) ? document.metadata.trace : undefined;
  for (const kind of ["edge", "node"] as const) {
    const nodes = hypergraph[`${kind}s`];
    itemsOf(document[`${kind}s`], kind).forEach((item, i) =>
      describe(nodes.attributes, nodes.list(idOf(item[kind], kind, kind, i)), item, [kind])
    );
  }
  itemsOf(document.incidences, "incidence").forEach((item, i) => {
    const [edge, node] = ["edge", "node"].map((key) => idOf(item[key], key, "incidence", i));
    describe(hypergraph.attributes, hypergraph.link(edge, node, i + 1), item, ["edge", "node"]);
  });
  return hypergraph.toContents(request);
}

function describe(attributes: Attributes, row: number, item: Item, keys: readonly string[]): void {
  attributes.setAll(row, item, isRecord(item.attrs) ? [...keys, "attrs"] : keys);
  if (isRecord(item.attrs)) attributes.setAll(row, item.attrs);
}
