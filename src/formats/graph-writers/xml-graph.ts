import {madeDistinct, quote, textOf} from "../../base/text.js";
import {cell, cells, type Column, columnOf, type Columns, isCoded} from "../../table/column.js";
import type {Warn} from "../../table/values.js";
import {kindOf, textWriter, valuesIn} from "../kinds.js";
import {type Graph, renamed, withFirst} from "./graph.js";

/** What XML 1.0 cannot hold, not even as a reference. */
const UNWRITABLE = /[^\P{Cc}\t\n\r\x7f-\x9f]|[\p{Cs}\ufffe\uffff]/gu;

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** A graph as GraphML and GEXF have it: one list of nodes, whose IDs are distinct texts. */
export interface XmlGraph {
  readonly ids: readonly string[];
  /** With `label` where an ID is not the node's own, and with `bipartite` if there are two modes. */
  readonly nodes: Columns;
  readonly edges: Columns;
  readonly endsOf: (link: number) => {source: string; target: string};
}

/** `reserved` are the names that the edges' attributes cannot have, since readers of the format use them. */
export function xmlGraphOf({sets, ends, attributes}: Graph, reserved: readonly string[], warn?: Warn): XmlGraph {
  const labels = sets.flatMap(({ids}) => ids.map(textOf));
  const ids = idsOf(sets);
  let nodes = unitedAttributes(sets);
  if (ids.some((id, node) => id !== labels[node]))
    nodes = withFirst(nodes.has("label") ? "name" : "label", columnOf(labels), nodes);
  if (sets.length > 1) nodes = withSides(nodes, sets);
  for (const name of reserved.filter((own) => attributes.has(own)))
    warn?.(`column ${quote(name)} got a suffix, since readers of the format give that name another meaning`);
  const edges = renamed(attributes, reserved);
  const spoilt = [...nodes, ...edges]
    .flatMap(([name, column]) => [name, ...(isCoded(column) ? valuesIn(column) : [])])
    .find((value) => typeof value === "string" && writable(value) !== value);
  if (spoilt) warn?.(`wrote U+FFFD for characters that XML cannot hold, as in ${quote(spoilt)}`);
  const offset = sets.length > 1 ? sets[0].ids.length : 0;
  return {ids, nodes, edges, endsOf: (link) => ({source: ids[ends[0][link]], target: ids[offset + ends[1][link]]})};
}

const writable = (text: string): string => text.replace(UNWRITABLE, "\ufffd");

/** If the two modes have an ID in common, every ID gets its way in front. */
function idsOf(sets: Graph["sets"]): string[] {
  const texts = sets.map(({ids}) => ids.map((id) => writable(textOf(id))));
  const first = new Set(texts[0]);
  const isShared = texts[1]?.some((text) => first.has(text));
  const prefixed = texts.flatMap((own, set) => (isShared ? own.map((id) => `${writable(sets[set].name)}:${id}`) : own));
  return madeDistinct(prefixed, [""]);
}

function unitedAttributes(sets: Graph["sets"]): Columns {
  const names = new Set(sets.flatMap(({attributes}) => [...attributes.keys()]));
  const valuesOf = (name: string): unknown[] =>
    sets.flatMap(({ids, attributes}) => (attributes.has(name) ? cells(attributes.get(name)!) : ids.map(() => null)));
  return new Map([...names].map((name) => [name, columnOf(valuesOf(name))]));
}

/** NetworkX's convention: 0 for the first mode and 1 for the second. */
function withSides(nodes: Columns, sets: Graph["sets"]): Columns {
  const sides = sets.flatMap(({ids}, side) => ids.map(() => side));
  const own = nodes.get("bipartite");
  const isThere = own && sides.every((side, node) => cell(own, node) === side);
  return isThere ? nodes : withFirst("bipartite", columnOf(sides), nodes);
}

/** An attribute's declaration. Its types are Java's, and a date or a mix of types is a string. */
export interface Key {
  readonly id: string;
  readonly name: string;
  readonly type: "int" | "long" | "double" | "boolean" | "string";
  readonly column: Column;
  readonly write: (value: unknown) => string;
}

const TYPES: Record<string, Key["type"]> = {int32: "int", int64: "long", double: "double", boolean: "boolean"};

export function keysOf(columns: Columns, prefix: string): Key[] {
  return [...columns].map(([name, column], i) => ({
    id: `${prefix}${i}`,
    name,
    type: TYPES[kindOf(column)] ?? "string",
    column,
    write: textWriter(column)
  }));
}

/** A row's values as text, by the IDs of their keys. A missing value is left out. */
export function valuesAt(keys: readonly Key[], row: number): [id: string, text: string][] {
  return keys.flatMap(({id, column, write}) => (cell(column, row) === null ? [] : [[id, write(cell(column, row))]]));
}
