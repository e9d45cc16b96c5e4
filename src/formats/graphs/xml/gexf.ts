import type {Contents, Request} from "../../contents.js";
import type {Chunks} from "../../host.js";
import {checkLimit} from "../../limits.js";
import {checkParts, choosePart} from "../../parts/choice.js";
import {type Element, required, type Visitor, visitXml} from "../../xml.js";
import {type Attributes, numberOrText, typed} from "../attributes.js";
import {GraphBuilder} from "../builders.js";

/** Reads GEXF 1.0 to 1.3. */
export async function readGexf(chunks: Chunks, request: Request): Promise<Contents> {
  const graphs: Gexf[] = [];
  let description = "";
  await visitXml(chunks, "gexf", {
    child({name, attributes}) {
      if (name === "meta") return each("description", () => ({end: (text) => void (description = text)}));
      if (name !== "graph") return;
      checkParts("graph", graphs.push(new Gexf(attributes)));
      return graphs.at(-1)!.visit();
    }
  });
  const names = graphs.map(({graph}) => String(graph.title ?? ""));
  const chosen = graphs[choosePart("graph", names, request)];
  if (description.startsWith('[{"op":')) chosen.graph.trace = description;
  return chosen.toContents(request);
}

type Kind = "node" | "edge";

class Gexf {
  readonly graph = new GraphBuilder("line");
  readonly #attributes = {node: this.graph.nodes.attributes, edge: this.graph.attributes};
  /** The declared attributes, by their kind and ID. */
  readonly #declared = new Map<string, {name: string; type?: string}>();
  readonly #edgeType?: string;
  /** The line of the first list of time intervals. */
  #spells?: number;

  constructor({name, defaultedgetype}: Element["attributes"]) {
    this.graph.title = name;
    this.#edgeType = defaultedgetype;
  }

  /** For the graph, and for the node `parent` that holds others. */
  visit(parent?: string): Visitor {
    return {
      child: ({name, attributes}) => {
        const kind = attributes.class?.toLowerCase();
        if (name === "attributes" && (kind === "node" || kind === "edge"))
          return each("attribute", (element) => this.#declare(kind, element));
        if (name === "nodes") return each("node", (element) => this.#node(element, parent));
        if (name === "edges") return each("edge", (element) => this.#edge(element));
      }
    };
  }

  #declare(kind: Kind, element: Element): Visitor {
    const id = required(element, "id");
    const {title: name = id, type} = element.attributes;
    checkLimit("columns", this.#declared.set(`${kind} ${id}`, {name, type}).size);
    return each("default", () => ({end: (text) => void this.#attributes[kind].defaults.set(name, typed(text, type))}));
  }

  #node(element: Element, parent?: string): Visitor {
    const id = required(element, "id");
    const node = this.graph.nodes.list(id);
    this.#attributes.node.set(node, "parent", element.attributes.pid ?? parent);
    return this.#inside("node", node, element, id);
  }

  #edge(element: Element): Visitor {
    const {type = this.#edgeType, weight, kind} = element.attributes;
    const [source, target] = [required(element, "source"), required(element, "target")];
    const link = this.graph.link(source, target, element.line, /^dir/i.test(type ?? ""));
    if (weight !== undefined) this.#attributes.edge.set(link, "weight", numberOrText(weight));
    this.#attributes.edge.set(link, "kind", kind);
    return this.#inside("edge", link, element);
  }

  #inside(kind: Kind, row: number, element: Element, id?: string): Visitor {
    const attributes = this.#attributes[kind];
    attributes.set(row, "label", element.attributes.label);
    setNumbers(attributes, row, element, ["start", "end", "timestamp"]);
    if (element.attributes.timestamps ?? element.attributes.intervals) this.#spells ??= element.line;
    const setValue = (value: Element): void => {
      const key = value.attributes.id ?? required(value, "for");
      // The weight needs no declaration.
      const {name = key, type = key === "weight" ? "double" : undefined} = this.#declared.get(`${kind} ${key}`) ?? {};
      attributes.set(row, name, typed(required(value, "value"), type));
    };
    return {
      child: (child) => {
        if (child.name === "attvalues") return each("attvalue", setValue);
        if (child.name === "parents")
          return each("parent", (parent) => attributes.set(row, "parent", parent.attributes.for));
        if (child.name === "position") setNumbers(attributes, row, child, ["x", "y", "z"]);
        if (child.name === "spells" || child.name === "slices") this.#spells ??= child.line;
        return this.visit(id).child!(child);
      }
    };
  }

  toContents(request: Request): Contents {
    const {values, defaults} = this.graph.attributes;
    // Gephi leaves out the weights that are 1.
    if (values.has("weight") && !defaults.has("weight")) defaults.set("weight", 1);
    if (this.#spells) request.warn(`passed over time intervals, first on line ${this.#spells}`);
    this.graph.nodes.dropIfSameAsIds("label");
    return this.graph.toContents(request);
  }
}

function each(name: string, visit: NonNullable<Visitor["child"]>): Visitor {
  return {child: (element) => (element.name === name ? visit(element) : undefined)};
}

function setNumbers(attributes: Attributes, row: number, element: Element, names: readonly string[]): void {
  for (const name of names) {
    const text = element.attributes[name];
    if (text !== undefined) attributes.set(row, name, numberOrText(text));
  }
}
