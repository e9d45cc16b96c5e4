import type {Format, Reader} from "./contents.js";
import {readDelimited} from "./delimited/read.js";
import {readJson, readJsonLines} from "./json.js";
import {LIMITS} from "./limits.js";
import {readPajek} from "./pajek/read.js";

/** What `load` can read. "csv" is any delimited text, and "json" includes MWnets. A "matrix" is a wide table. */
export type LoadFormat =
  | "csv"
  | "tsv"
  | "json"
  | "jsonl"
  | "arrow"
  | "parquet"
  | "pajek"
  | "graphml"
  | "gexf"
  | "gml"
  | "mtx"
  | "tns"
  | "konect"
  | "edgelist"
  | "adjacency"
  | "baskets"
  | "matrix";

export type FileFormat = Exclude<LoadFormat, "matrix">;

/** Where the name of a file does not settle it, they are tried in this order. */
export const FORMATS: Record<FileFormat, Format> = {
  graphml: {
    read: lazy(async () => (await import("./graphs/xml/graphml.js")).readGraphml),
    extensions: ["graphml", "graphmlz"],
    opening: /^\s*(<[?!][^]*)?<(\w+:)?graphml[\s>]/,
    isXml: true,
    limit: LIMITS.textBytes
  },
  gexf: {
    read: lazy(async () => (await import("./graphs/xml/gexf.js")).readGexf),
    extensions: ["gexf"],
    opening: /^\s*(<[?!][^]*)?<(\w+:)?gexf[\s>]/,
    isXml: true,
    limit: LIMITS.textBytes
  },
  gml: {
    read: lazy(async () => (await import("./graphs/gml/read.js")).readGml),
    extensions: ["gml"],
    opening: /^(\s*(#|(creator|version)[ \t])[^\r\n]*[\r\n])*\s*graph\s*\[/i,
    limit: LIMITS.textBytes
  },
  mtx: {
    read: lazy(async () => (await import("./graphs/lines/market.js")).readMarket),
    extensions: ["mtx"],
    opening: /^\s*%+ ?MatrixMarket\s/i
  },
  tns: {read: lazy(async () => (await import("./graphs/lines/tensor.js")).readTensor), extensions: ["tns"]},
  konect: {
    read: lazy(async () => (await import("./graphs/lines/konect.js")).readKonect),
    extensions: [],
    opening: /^\s*%[ \t]*(sym|asym|bip)([ \t]+\w+)*[ \t]*[\r\n]/
  },
  edgelist: {
    read: lazy(async () => (await import("./graphs/lines/edge-list.js")).readEdgeList),
    extensions: ["edgelist"],
    // SNAP's comments, or NetworkX's first link.
    opening:
      /^(#[^\r\n]*[\r\n]+)*(# ?((un)?directed graph|nodes: ?\d+,?\s+edges:|FromNodeId\s)|[^\s#{[,][^\s,]*[ \t,][^\s,]+[ \t,]\{('.*)?\}[ \t]*([\r\n]|$))/i
  },
  adjacency: {read: lazy(async () => (await import("./delimited/lists.js")).readAdjacency), extensions: []},
  baskets: {read: lazy(async () => (await import("./delimited/lists.js")).readBaskets), extensions: []},
  csv: {read: readDelimited, extensions: ["csv", "tsv", "tab"]},
  tsv: {
    read: (chunks, request) => readDelimited(chunks, {...request, delimiter: request.delimiter ?? "\t"}),
    extensions: []
  },
  json: {
    read: readJson,
    extensions: ["json"],
    opening: /^(\s*(\/\/|```)[^\r\n]*[\r\n])*\s*(\{\s*["}]|\[\s*[{\]])/,
    limit: LIMITS.textBytes
  },
  jsonl: {read: readJsonLines, extensions: ["jsonl", "ndjson"], limit: LIMITS.textBytes},
  pajek: {
    read: readPajek,
    extensions: ["net", "paj"],
    opening: /^(\s*%[^\r\n]*[\r\n])*\s*\*(network|vertices)\b/i,
    limit: LIMITS.textBytes
  },
  arrow: {
    read: lazy(async () => (await import("./arrow/read.js")).readArrow),
    extensions: ["arrow", "arrows", "feather", "ipc"],
    magic: ["ARROW1\0", "\xff\xff\xff\xff"],
    limit: LIMITS.binaryBytes
  },
  parquet: {
    read: lazy(async () => (await import("./parquet/read.js")).readParquet),
    extensions: ["parquet", "pq"],
    magic: ["PAR1\x15"],
    limit: LIMITS.binaryBytes
  }
};

export const LOAD_FORMATS = [...Object.keys(FORMATS), "matrix"] as readonly LoadFormat[];

/** A reader that is loaded only when it is needed. */
function lazy(reader: () => Promise<Reader>): Reader {
  return async (chunks, request) => (await reader())(chunks, request);
}
