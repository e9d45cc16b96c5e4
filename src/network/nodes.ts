import type {ColumnTable} from "arquero";
import {pick, range} from "../base/arrays.js";
import {rangeText} from "../base/ranges.js";
import {inAnyCase, listed, quote, textOf} from "../base/text.js";
import {cell, cells, type Column, type Columns, encode, take, takeAll} from "../table/column.js";
import {Dictionary, type Id} from "../table/ids.js";
import {tableOf} from "../table/table.js";

const LABELS = ["label", "name", "title"];

/** What the name of a way or mode stands for: a node set, and the ways whose ends it means. */
export interface Axis {
  readonly name: string;
  readonly set: number;
  readonly ways: readonly number[];
  readonly isMode: boolean;
}

/** A node looks for the *other* nodes when it looks at its own mode. */
export function excludesSelf(axis: Axis, of: Axis): boolean {
  return axis.set === of.set && of.isMode;
}

/** The nodes of one way, or of the ways that share a mode. A node's number is its position in `ids`. */
export class NodeSet {
  #dictionary?: Dictionary<Id>;
  #labelOf?: (node: number) => string;

  constructor(
    /** The name of the way or mode. */
    readonly name: string,
    readonly ids: readonly Id[],
    readonly attributes: Columns = new Map(),
    /** The attribute that was chosen for the labels, or labels that are no attribute. With "id" there are none. */
    readonly label?: string | Column,
    /** For nodes from a table that need not have them all: the IDs that only the links named, whose attributes are unknown. */
    readonly unlisted?: readonly Id[]
  ) {}

  get size(): number {
    return this.ids.length;
  }

  /** Whether the nodes are dates or bins, which a reader expects in their own order. */
  get isScale(): boolean {
    const hasBins = this.attributes.has("to");
    return this.ids.every((id) => id === null || id instanceof Date || (typeof id === "number" && hasBins));
  }

  /** The column of its labels: the chosen one, or else the attribute `label`, `name` or `title`. */
  get labelColumn(): Column | undefined {
    const {label, attributes} = this;
    if (typeof label === "object") return label;
    const name = label ?? LABELS.map((own) => inAnyCase(own, [...attributes.keys()])).find(Boolean);
    return name === undefined ? undefined : attributes.get(name);
  }

  /** What people see of a node: its label, with its ID if another node has the same; a bin's range; or else its ID. */
  labelOf(node: number): string {
    const id = this.ids[node];
    const label = (this.#labelOf ??= labeller(this.labelColumn, this.ids))(node);
    if (label) return label;
    const to = this.attributes.has("to") ? cell(this.attributes.get("to")!, node) : null;
    const isBin = id instanceof Date ? to instanceof Date : typeof id === "number" && typeof to === "number";
    return isBin && to! > id! ? rangeText(id as number, to as number) : textOf(id);
  }

  /** Its label in a sentence or a list, where a blank would be overlooked. */
  nameOf(node: number): string {
    return this.labelOf(node) || (this.ids[node] === null ? "(missing)" : "(empty)");
  }

  /** The names of the first few of some nodes, and a count of the rest. */
  listed(nodes: ArrayLike<number>, limit: number): string {
    const first = Array.from({length: Math.min(limit, nodes.length)}, (_, i) => this.nameOf(nodes[i]));
    return listed(first, limit, nodes.length);
  }

  /** Some nodes as a reader expects them: dates and bins rising, and others as they are. */
  inReadingOrder(nodes: Int32Array): Int32Array {
    const rank = (node: number): number => Number(this.ids[node] ?? Infinity);
    return this.isScale ? nodes.toSorted((a, b) => rank(a) - rank(b)) : nodes;
  }

  /** The node's number, or -1. */
  find(id: unknown): number {
    return (this.#dictionary ??= new Dictionary(this.ids)).find(id);
  }

  /** Each ID's number, or -1. */
  numbersOf(ids: readonly unknown[]): Int32Array {
    return Int32Array.from(ids, (id) => this.find(id));
  }

  numberOf(id: unknown): number {
    const node = this.find(id);
    if (node >= 0) return node;
    const help = lookalike(this.ids, id) ?? `its nodes are ${listed(this.ids, 10)}`;
    throw new Error(`${this.name} has no node ${quote(id)}; ${help}`);
  }

  take(nodes: ArrayLike<number>): NodeSet {
    const ids = Array.from(nodes, (node) => this.ids[node]);
    const label = typeof this.label === "object" ? take(this.label, nodes) : this.label;
    wholes.set(ids, wholeOf(this));
    return new NodeSet(this.name, ids, takeAll(this.attributes, nodes), label, this.unlisted);
  }

  /** A table of `id`, then the measures (given for every node), then the attributes. */
  table(measures: Record<string, ArrayLike<unknown>> = {}, nodes: ArrayLike<number> = range(this.size)): ColumnTable {
    return tableOf([
      ["id", pick(this.ids, nodes)],
      ...Object.entries(measures).map(([name, values]) => [name, pick(values, nodes)] as const),
      ...[...this.attributes].map(([name, column]) => [name, cells(take(column, nodes))] as const)
    ]);
  }
}

/** By the array of IDs, which reshaping hands on where the nodes stay the same. */
const wholes = new WeakMap<readonly Id[], NodeSet>();

/** The node set that this one was first taken from. Pictures number their colours by it. */
export function wholeOf(set: NodeSet): NodeSet {
  return wholes.get(set.ids) ?? set;
}

/** Returns a function from a node to its label, or "". */
function labeller(column: Column | undefined, ids: readonly Id[]): (node: number) => string {
  if (!column) return () => "";
  const {codes, labels} = encode(column);
  const counts = new Int32Array(labels.length + 1);
  for (let node = 0; node < codes.length; node++) counts[codes[node] + 1]++;
  return (node) => {
    const label = textOf(labels[codes[node]]).trim();
    return label && counts[codes[node] + 1] > 1 ? `${label} (${textOf(ids[node])})` : label;
  };
}

/** Points out an ID that differs from the one sought only in type, case or spacing. */
export function lookalike(ids: readonly Id[], id: unknown): string | null {
  const plain = (value: unknown): string => textOf(value).trim().toLowerCase();
  const twin = ids.find((known) => plain(known) === plain(id));
  if (twin === undefined) return null;
  return `it has ${quote(twin)}, which differs in ${typeof twin === typeof id ? "case or spacing" : "type"}`;
}
