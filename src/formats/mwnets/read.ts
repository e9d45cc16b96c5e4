import {isRecord} from "../../base/errors.js";
import {counted, freeName, quote} from "../../base/text.js";
import {readNodes} from "../../network/build-nodes.js";
import type {Info} from "../../network/network.js";
import {NodeSet} from "../../network/nodes.js";
import {cell, type Column, isCoded} from "../../table/column.js";
import {Source, type TableLike, toSource} from "../../table/source.js";
import type {Contents, Request} from "../contents.js";
import {checkRecords} from "../limits.js";
import {readSteps} from "../steps.js";
import {EXTENSION, extensionOf, type Field, revive} from "./extension.js";

type Document = Record<string, unknown>;

export function isMwnets(value: unknown): value is Document {
  return isRecord(value) && (unboxed(value.format) === "MWnets" || (isRecord(value.ways) && isRecord(value.nodes)));
}

/** Reads the JSON that the MWnets package for R writes. */
export function readMwnets(document: Document, {warn}: Request): Contents {
  const {ways: titles, nodes: tables, links, info, data} = document;
  if (!isRecord(titles) || !isRecord(tables) || typeof links !== "object" || links === null) {
    throw new Error('an MWnets file needs "ways", "nodes" and "links"');
  }
  const extension = extensionOf(info);
  checkRecords(links, extension?.links);
  for (const [way, rows] of Object.entries(tables)) checkRecords(rows, extension?.nodes[way]);
  const nodes = matchTables(extension?.ways ?? Object.keys(titles), Object.keys(tables), warn).map(
    ([way, key]) =>
      [
        way,
        extension ? savedNodes(way, tables[key], extension.nodes[way]) : readNodes(way, [], tables[key] as TableLike)
      ] as const
  );
  const isDense = Array.isArray(links) && links.length > 0 && !isRecord(links[0]);
  const source = toSource((isDense ? fromDense(links, nodes) : links) as TableLike, "the links");
  const columns = revived(source, extension?.links ?? []);
  for (const [way, set] of nodes) columns.set(way, endsOf(source, way, set));
  const own = Object.entries(isRecord(info) ? (extension ? info : unboxedAll(info)) : {}).filter(
    ([key]) => key !== EXTENSION && !(key === "trace" && extension?.traced)
  );
  return {
    table: new Source(columns, source.length, [], (row) => `link ${row + 1}`),
    ways: nodes.map(([way]) => way),
    modes: extension?.modes,
    nodes,
    info: Object.fromEntries(own),
    mwnets: {titles: unboxedAll(titles), data},
    trace: extension?.traced && readSteps((info as Document).trace)
  };
}

/** The fields' columns in their order, and then any others. */
function revived({columns, length}: Source, fields: readonly Field[]): Map<string, Column> {
  const keys = new Set(fields.map(({name, key}) => key ?? name));
  const described = fields.map(
    (field) => [field.key ?? field.name, revive(field, columns.get(field.key ?? field.name), length)] as const
  );
  return new Map([...described, ...[...columns].filter(([key]) => !keys.has(key))]);
}

function savedNodes(way: string, rows: unknown, fields: readonly Field[]): NodeSet {
  const source = toSource(rows as TableLike, `the node table of ${way}`);
  const [[, ids], ...attributes] = revived(source, fields);
  const set = readNodes(way, [], new Source(new Map([["id", ids]]), source.length));
  const named = new Map(attributes.map(([key, column], i) => [fields[i + 1]?.name ?? key, column]));
  return new NodeSet(way, set.ids, named, fields[0].label ? "id" : fields.find(({label}) => label)?.name);
}

/** R writes a single value as an array of one. */
function unboxed(value: unknown): unknown {
  return Array.isArray(value) && value.length === 1 && typeof value[0] !== "object" ? value[0] : value;
}

function unboxedAll(record: Document): Info {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, unboxed(value)]));
}

/** Pairs each way with its node table: by name, or else by position. An entry of `ways` with no table is a weight. */
function matchTables(ways: readonly string[], tables: readonly string[], warn: Request["warn"]): [string, string][] {
  const pairs = ways.flatMap((way, i): [string, string][] => {
    if (tables.includes(way)) return [[way, way]];
    if (i >= tables.length || ways.includes(tables[i])) return [];
    warn(`way ${quote(way)} has no node table of its name, so it got the one in its position, ${quote(tables[i])}`);
    return [[way, tables[i]]];
  });
  for (const table of tables)
    if (!pairs.some(([, key]) => key === table))
      warn(`left out the node table ${quote(table)}, which belongs to no way`);
  return pairs;
}

/** A link's end is a row number in the way's node table, from 1. */
function endsOf({columns, length}: Source, way: string, {ids}: NodeSet): Column {
  const column = columns.get(way);
  if (!column && length > 0) throw new Error(`the links have no ends for way ${quote(way)}`);
  const codes = new Int32Array(length).map((_, link) => {
    const end = isCoded(column!) ? cell(column, link) : column!.values[link];
    if (end === null || Number.isNaN(end)) return -1;
    if (Number.isInteger(end) && (end as number) >= 1 && (end as number) <= ids.length) return (end as number) - 1;
    throw new Error(
      `link ${link + 1} ends at node ${quote(end)} of way ${quote(way)}, which does not exist; its nodes are numbered 1 to ${ids.length}`
    );
  });
  return {codes, labels: ids};
}

/** A nested array, with the first way outermost. Each cell other than 0 is a link, and its value is the weight `w`. */
function fromDense(array: unknown[], nodes: readonly (readonly [string, NodeSet])[]): Record<string, unknown[]> {
  const ends = nodes.map((): number[] => []);
  const weights: unknown[] = [];
  const visit = (value: unknown, path: number[]): void => {
    const where = (): string => `links${path.map((index) => `[${index}]`).join("")}`;
    if (path.length < nodes.length) {
      const [way, {size}] = nodes[path.length];
      if (!Array.isArray(value) || value.length !== size)
        throw new Error(`${where()} must be an array of ${counted(size, "item")}, one for each node of ${way}`);
      value.forEach((inner, index) => visit(inner, [...path, index]));
    } else if (value !== 0 && value !== null && value !== "NA") {
      if (typeof value !== "number") throw new Error(`${where()} is ${quote(value)}, not a number`);
      path.forEach((index, way) => ends[way].push(index + 1));
      weights.push(value);
    }
  };
  visit(array, []);
  const weight = freeName("w", (name) => nodes.some(([way]) => way === name));
  return Object.fromEntries([...nodes.map(([way], i) => [way, ends[i]]), [weight, weights]]);
}
