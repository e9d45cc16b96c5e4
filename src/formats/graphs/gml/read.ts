import {isRecord} from "../../../base/errors.js";
import {textOf} from "../../../base/text.js";
import type {Contents, Request} from "../../contents.js";
import type {Chunks} from "../../host.js";
import {readText} from "../../input/chunks.js";
import {checkParts, choosePart} from "../../parts/choice.js";
import {GraphBuilder} from "../builders.js";
import {Lists} from "./lists.js";

const DRAWING = ["graphics", "LabelGraphics"];

/** Reads one graph of a file in the Graph Modelling Language. As in Pajek, labels are the IDs, unless they repeat. */
export async function readGml(chunks: Chunks, request: Request): Promise<Contents> {
  const lists = new Lists(await readText(chunks));
  const graphs: GraphBuilder[] = [];
  for (const key of lists.keys()) {
    if (key.toLowerCase() === "graph" && lists.isList) checkParts("graph", graphs.push(graphIn(lists)));
    else lists.value();
  }
  const names = graphs.map(({title}) => textOf(title));
  const graph = graphs[choosePart("graph", names, request)];
  return graph.toContents(request, graph.nodes.takeAsIds("label", request.warn));
}

function graphIn(lists: Lists): GraphBuilder {
  const graph = new GraphBuilder("line");
  let isDirected = false;
  for (const key of lists.keys()) {
    const {line} = lists;
    const value = lists.value();
    const idIn = (record: Record<string, unknown>, name: string): string => {
      if (record[name] === undefined) throw lists.problem(`the ${key} has no ${name}`, line);
      if (typeof record[name] === "object") throw lists.problem(`the ${key}'s ${name} is not a single value`, line);
      return String(record[name]);
    };
    if (key === "directed") isDirected = isTrue(value);
    else if (key === "name" || key === "label") graph.title ??= value;
    else if (key === "node" && isRecord(value)) {
      // A node without links needs no id.
      const node = graph.nodes.list(value.id === undefined && value.label ? idIn(value, "label") : idIn(value, "id"));
      graph.nodes.attributes.setAll(node, value, ["id", ...DRAWING]);
      if (isRecord(value.graphics))
        for (const axis of "xyz") if (!(axis in value)) graph.nodes.attributes.set(node, axis, value.graphics[axis]);
    } else if (key === "edge" && isRecord(value)) {
      const link = graph.link(idIn(value, "source"), idIn(value, "target"), line);
      graph.attributes.setAll(link, value, ["id", "source", "target", "directed", ...DRAWING]);
      // Gephi gives each edge's own direction.
      if (value.directed !== undefined) graph.directed[link] = isTrue(value.directed);
    }
  }
  for (let link = 0; link < graph.places.length; link++) graph.directed[link] ??= isDirected;
  return graph;
}

function isTrue(value: unknown): boolean {
  return /^(1|true)$/i.test(textOf(value));
}
