import type {ColumnTable} from "arquero";
import {advice} from "../base/advice.js";
import {checkChoice} from "../base/errors.js";
import {Core} from "../cores/core.js";
import {allNodes, Decomposition} from "../cores/decompose.js";
import {mainWeight} from "../cores/shares.js";
import {Subnetwork} from "../cores/subnetwork.js";
import {Network, ownerOf} from "../network/network.js";
import type {Dialect, Step} from "../network/provenance.js";
import {attributeColumn} from "../network/weights.js";
import {Block} from "../search/block.js";
import {cell, cells} from "../table/column.js";
import {toSource} from "../table/source.js";
import {writeArrow} from "./arrow/write.js";
import {type GuardOptions, writeDelimited} from "./delimited/write.js";
import {writeDialect} from "./delimited/write-dialect.js";
import {writeGexf} from "./graph-writers/gexf.js";
import {writeGraphml} from "./graph-writers/graphml.js";
import {writeHif} from "./graph-writers/hif.js";
import {jsonLines, jsonRows} from "./json-rows.js";
import {writeMwnets} from "./mwnets/write.js";
import {vertexSets, writePajek, writeValues} from "./pajek/write.js";
import type {Pieces} from "./pieces.js";
import {formatsWith} from "./save-formats.js";
import {stepsOf} from "./steps.js";

/** What `save` takes. */
export type Savable = Network | Core | Block | Decomposition | ColumnTable;

export interface EncodeOptions extends GuardOptions {
  readonly weight?: string | null;
  readonly attribute?: string;
  readonly bom?: boolean;
}

const GRAPH_WRITERS = {graphml: writeGraphml, gexf: writeGexf, hif: writeHif};

/** A file's contents. Parquet comes as a promise, since its library is loaded only then. */
export function encodeAs(what: Savable, format: string, options: EncodeOptions): Pieces | Promise<Pieces> {
  const dialect = dialectOf(what);
  checkChoice("format", format, formatsWith(dialect?.extension));
  if (format === "clu" || format === "vec") return writeValues(vertexValues(what, options.attribute), format === "clu");
  const net = networkOf(what);
  const weight = options.weight === undefined ? weightOf(what) : options.weight;
  if (format === "net") {
    if (!net) throw new Error("only a network or a core can be saved as .net");
    return writePajek(net, weight, options);
  }
  if (Object.hasOwn(GRAPH_WRITERS, format)) {
    const graph = net ?? parentOf(what);
    if (!graph) throw new Error(`a table cannot be saved as .${format}; save a network, a core or a decomposition`);
    const coreValues = what instanceof Decomposition ? (set: number) => what.coreValues(set) : undefined;
    const write = GRAPH_WRITERS[format as keyof typeof GRAPH_WRITERS];
    return write(graph, {weight, coreValues, trace: traceOf(what), warn: options.warn});
  }
  const table = net
    ? {columns: net.columns, length: net.linkCount}
    : toSource(what instanceof Decomposition ? allNodes(what) : (what as ColumnTable), "the table");
  switch (format) {
    case "csv":
    case "tsv":
      return writeDelimited(table, format === "tsv" ? "\t" : ",", options);
    case "json":
      return net ? writeMwnets(net) : jsonRows(table.columns, table.length);
    case "jsonl":
      return jsonLines(table.columns, table.length);
    case "arrow":
      return [writeArrow(table.columns, net)];
    case "parquet":
      return import("./parquet/write.js").then(({writeParquet}) => writeParquet(table, traceOf(what), options.warn));
    default:
      return writeDialect(linksOwner(what)!, dialect!, options);
  }
}

/** The network itself, or the one that a result was found in. */
export function parentOf(what: Savable): Network | undefined {
  if (what instanceof Subnetwork || what instanceof Decomposition) return what.parent;
  return what instanceof Network ? what : undefined;
}

/** The network itself, or that of a core's or a block's own links. */
function networkOf(what: Savable): Network | undefined {
  return what instanceof Subnetwork ? what.network : what instanceof Network ? what : undefined;
}

/** The network whose links are saved, also when they come as `core.rows()`. */
function linksOwner(what: Savable): Network | undefined {
  return networkOf(what) ?? ownerOf(what as ColumnTable);
}

export function dialectOf(what: Savable): Dialect | undefined {
  return (what instanceof Subnetwork ? what.parent : linksOwner(what))?.provenance.dialect;
}

function traceOf(what: Savable): Step[] {
  if (what instanceof Decomposition)
    return [...stepsOf(what.parent), {op: "decompose", conditions: what.conditions.map(String)}];
  const net = linksOwner(what);
  return net ? stepsOf(net) : [];
}

/** The weight that a result was found by. */
function weightOf(what: Savable): string | null | undefined {
  if (what instanceof Core || what instanceof Decomposition) return mainWeight(what.parent, what.conditions);
  return what instanceof Block ? what.weightName : undefined;
}

/** An attribute; or a decomposition's core values; or 1 for the members of a core and 0 for the others. */
function vertexValues(what: Savable, attribute?: string): unknown[] {
  if (!(what instanceof Network || what instanceof Subnetwork || what instanceof Decomposition))
    throw new Error("a table cannot be saved as .clu or .vec");
  const net = what instanceof Network ? what : what.parent;
  const sets = vertexSets(net);
  if (attribute !== undefined) {
    // In a two-mode network, one mode may lack the attribute.
    const owners = sets.filter((set) => net.sets[set].attributes.has(attribute));
    return sets.flatMap((set) => {
      const column =
        owners.length === 0 || owners.includes(set) ? attributeColumn(net, net.sets[set], attribute) : null;
      return net.sets[set].ids.map((_, node) => column && cell(column, node));
    });
  }
  if (what instanceof Network)
    throw new Error(`to save a network as .clu or .vec, name a node attribute with ${advice("attribute")}`);
  return sets.flatMap((set) =>
    what instanceof Subnetwork ? [...what.flags[set]] : cells({values: what.coreValues(set)})
  );
}
