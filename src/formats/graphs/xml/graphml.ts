import {freeName} from "../../../base/text.js";
import {cells} from "../../../table/column.js";
import type {Contents, Request} from "../../contents.js";
import type {Chunks} from "../../host.js";
import {checkParts, choosePart} from "../../parts/choice.js";
import {type Element, required, type Visitor, visitXml} from "../../xml.js";
import type {Attributes} from "../attributes.js";
import {GraphBuilder, HypergraphBuilder} from "../builders.js";
import {Keys} from "./graphml-keys.js";

/** Reads one graph of a GraphML file, with the graphs that are nested in it. */
export async function readGraphml(chunks: Chunks, request: Request): Promise<Contents> {
  const keys = new Keys();
  const graphs: Graphml[] = [];
  await visitXml(chunks, "graphml", {
    child(element) {
      if (element.name === "key") return keys.declare(element);
      if (element.name !== "graph") return;
      checkParts("graph", graphs.push(new Graphml(keys, element.attributes.id)));
      return graphs.at(-1)!.visit(element, true);
    }
  });
  const names = graphs.map(({id, graph}) => id ?? String(graph.title ?? ""));
  return graphs[choosePart("graph", names, request)].toContents(request);
}

class Graphml {
  readonly graph = new GraphBuilder("line");
  readonly #hypergraph = new HypergraphBuilder("line", this.graph.nodes);
  /** The line of the first reference to another file. */
  #locator?: number;

  constructor(
    private readonly keys: Keys,
    readonly id?: string
  ) {}

  /** `parent` is the node that holds a nested graph. */
  visit({attributes}: Element, isTop: boolean, parent?: string): Visitor {
    const setFact = (name: string, value: unknown): void => {
      if (isTop && /^(name|title)$/.test(name)) this.graph.title ??= value;
      if (isTop && name === "trace") this.graph.trace = value;
    };
    return {
      child: (element) => {
        if (element.name === "node") return this.#node(element, parent);
        if (element.name === "edge") return this.#edge(element, attributes.edgedefault === "directed");
        if (element.name === "hyperedge") return this.#hyperedge(element);
        if (element.name === "data") return this.keys.data(element, "graph", setFact);
        if (element.name === "locator") this.#locator ??= element.line;
      }
    };
  }

  #node(element: Element, parent?: string): Visitor {
    const {nodes} = this.graph;
    const id = required(element, "id");
    const node = nodes.list(id);
    if (parent !== undefined) nodes.attributes.set(node, this.keys.freeName("node", "parent"), parent);
    return this.#inside("node", nodes.attributes, node, id);
  }

  #edge(element: Element, byDefault: boolean): Visitor {
    const {directed} = element.attributes;
    const isDirected = directed === undefined ? byDefault : /^(true|1)$/i.test(directed);
    const link = this.graph.link(required(element, "source"), required(element, "target"), element.line, isDirected);
    return this.#inside("edge", this.graph.attributes, link);
  }

  #hyperedge({attributes}: Element): Visitor {
    const hypergraph = this.#hypergraph;
    const id = attributes.id ?? this.#newEdge();
    const inside = this.#inside("hyperedge", hypergraph.edges.attributes, hypergraph.edges.list(id));
    return {
      child: (element) => {
        if (element.name !== "endpoint") return inside.child!(element);
        const link = hypergraph.link(id, required(element, "node"), element.line);
        const {type} = element.attributes;
        hypergraph.attributes.set(link, "direction", type === "undir" ? undefined : type);
        return this.#inside("endpoint", hypergraph.attributes, link);
      }
    };
  }

  /** The ID of a hyperedge that has none. */
  #newEdge(): string {
    const {ids} = this.#hypergraph.edges;
    return freeName(`#${ids.labels.length + 1}`, (id) => ids.find(id) >= 0);
  }

  #inside(domain: string, attributes: Attributes, row: number, id?: string): Visitor {
    return {
      child: (element) => {
        if (element.name === "data")
          return this.keys.data(element, domain, (name, value) => attributes.set(row, name, value));
        if (element.name === "graph") return this.visit(element, false, id);
        if (element.name === "locator") this.#locator ??= element.line;
      }
    };
  }

  toContents(request: Request): Contents {
    const {graph, keys} = this;
    if (this.#locator) request.warn(`line ${this.#locator} refers to a graph in another file, which was not read`);
    keys.giveDefaults("node", graph.nodes.attributes);
    keys.giveDefaults("edge", graph.attributes);
    if (this.#hypergraph.edges.ids.labels.length === 0) return graph.toContents(request);
    keys.giveDefaults("hyperedge", this.#hypergraph.edges.attributes);
    keys.giveDefaults("endpoint", this.#hypergraph.attributes);
    return this.#asHypergraph(request).toContents(request);
  }

  /** Beside hyperedges, an edge is one of two nodes. */
  #asHypergraph({warn}: Request): HypergraphBuilder {
    const {graph} = this;
    const hypergraph = Object.assign(this.#hypergraph, {title: graph.title});
    const first = hypergraph.edges.ids.labels.length;
    graph.places.forEach((line, link) => {
      const id = this.#newEdge();
      [graph.from[link], graph.to[link]].forEach((node, end) => {
        const incidence = hypergraph.link(id, graph.nodes.ids.labels[node], line);
        if (graph.directed[link]) hypergraph.attributes.set(incidence, "direction", end === 0 ? "source" : "target");
      });
    });
    for (const [name, column] of graph.attributes.toColumns("edge", graph.places.length, [], warn))
      cells(column).forEach((value, link) => hypergraph.edges.attributes.set(first + link, name, value));
    return hypergraph;
  }
}
