import type {Format, Reader} from "../contents.js";
import {LIMITS} from "../limits.js";

/** The formats of graphs and sparse arrays, by the names that `load` takes. Each is loaded only when needed. */
export const GRAPH_FORMATS = {
  graphml: {
    read: lazy(async () => (await import("./xml/graphml.js")).readGraphml),
    extensions: ["graphml", "graphmlz"],
    opening: /^\s*(<[?!][^]*)?<(\w+:)?graphml[\s>]/,
    isXml: true,
    limit: LIMITS.textBytes
  },
  gexf: {
    read: lazy(async () => (await import("./xml/gexf.js")).readGexf),
    extensions: ["gexf"],
    opening: /^\s*(<[?!][^]*)?<(\w+:)?gexf[\s>]/,
    isXml: true,
    limit: LIMITS.textBytes
  },
  gml: {
    read: lazy(async () => (await import("./gml/read.js")).readGml),
    extensions: ["gml"],
    opening: /^(\s*(#|(creator|version)[ \t])[^\r\n]*[\r\n])*\s*graph\s*\[/i,
    limit: LIMITS.textBytes
  },
  mtx: {
    read: lazy(async () => (await import("./lines/market.js")).readMarket),
    extensions: ["mtx"],
    opening: /^\s*%+ ?MatrixMarket\s/i
  },
  tns: {read: lazy(async () => (await import("./lines/tensor.js")).readTensor), extensions: ["tns"]},
  konect: {
    read: lazy(async () => (await import("./lines/konect.js")).readKonect),
    extensions: [],
    opening: /^\s*%[ \t]*(sym|asym|bip)([ \t]+\w+)*[ \t]*[\r\n]/
  },
  edgelist: {
    read: lazy(async () => (await import("./lines/edge-list.js")).readEdgeList),
    extensions: ["edgelist"],
    // SNAP's comments, or NetworkX's first link.
    opening:
      /^(#[^\r\n]*[\r\n]+)*(# ?((un)?directed graph|nodes: ?\d+,?\s+edges:|FromNodeId\s)|[^\s#{[,][^\s,]*[ \t,][^\s,]+[ \t,]\{('.*)?\}[ \t]*([\r\n]|$))/i
  },
  adjacency: {read: lazy(async () => (await import("../delimited/lists.js")).readAdjacency), extensions: []},
  baskets: {read: lazy(async () => (await import("../delimited/lists.js")).readBaskets), extensions: []}
} satisfies Record<string, Format>;

function lazy(reader: () => Promise<Reader>): Reader {
  return async (chunks, request) => (await reader())(chunks, request);
}
