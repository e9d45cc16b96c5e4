import type {ColumnTable} from "arquero";
import {pick, range} from "../base/arrays.js";
import {inAnyCase, listed, quote, textOf} from "../base/text.js";
import {cell, cells, type Columns, take, takeAll} from "../table/column.js";
import {Dictionary, type Id} from "../table/ids.js";
import {tableOf} from "../table/table.js";
import {takenFrom} from "./lineage.js";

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

  constructor(
    /** The name of the way or mode. */
    readonly name: string,
    readonly ids: readonly Id[],
    readonly attributes: Columns = new Map()
  ) {}

  get size(): number {
    return this.ids.length;
  }

  /** What people see of a node: its attribute `label`, `name` or `title`, or else its ID. */
  labelOf(node: number): string {
    const name = ["label", "name", "title"].map((own) => inAnyCase(own, [...this.attributes.keys()])).find(Boolean);
    return (name && textOf(cell(this.attributes.get(name)!, node))) || textOf(this.ids[node]);
  }

  /** The labels of some nodes that are shown together. Where two are equal, each gets its ID in brackets. */
  labelsOf(nodes: ArrayLike<number>): string[] {
    return Array.from(nodes, (node) => this.labelOf(node));
  }

  /** The node's number, or -1. */
  find(id: unknown): number {
    if (!this.#dictionary) {
      this.#dictionary = new Dictionary();
      for (const known of this.ids) this.#dictionary.add(known);
    }
    return this.#dictionary.find(id);
  }

  numberOf(id: unknown): number {
    const node = this.find(id);
    if (node >= 0) return node;
    const help = lookalike(this.ids, id) ?? `its nodes are ${listed(this.ids, 10)}`;
    throw new Error(`${this.name} has no node ${quote(id)}; ${help}`);
  }

  take(nodes: ArrayLike<number>): NodeSet {
    const ids = Array.from(nodes, (node) => this.ids[node]);
    return takenFrom(this, new NodeSet(this.name, ids, takeAll(this.attributes, nodes)));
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

/** Points out an ID that differs from the one sought only in type, case or spacing. */
export function lookalike(ids: readonly Id[], id: unknown): string | null {
  const plain = (value: unknown): string => textOf(value).trim().toLowerCase();
  const twin = ids.find((known) => plain(known) === plain(id));
  if (twin === undefined) return null;
  return `it has ${quote(twin)}, which differs in ${typeof twin === typeof id ? "case or spacing" : "type"}`;
}
