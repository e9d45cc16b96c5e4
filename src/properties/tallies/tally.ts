import {grown} from "../../base/arrays.js";

/** The things that a property aggregates, numbered from 0: links, or the distinct neighbours in stars. */
export interface Items {
  readonly size: number;
  /** The number of nodes. One more node, with this number, takes the items that count for nobody. */
  readonly nodes: number;
  /** The node that each item counts for. There are several columns where a link counts at each of its ends. */
  readonly owners: readonly Int32Array[];
  /** 1 for an item that has been dropped. */
  readonly gone: Uint8Array;
  /** 1 for a node whose value is still wanted. */
  readonly kept: Uint8Array;
  /** To be called now and then during work that may take a second. */
  readonly onStep?: () => void;
}

/** All the items as the star of a single node, so that a tally gives their total. */
export function asOneStar(gone: Uint8Array): Items {
  return {size: gone.length, nodes: 1, owners: [new Int32Array(gone.length)], gone, kept: Uint8Array.of(1, 0)};
}

/** A group-by aggregation that stays up to date as items are dropped. */
export interface Tally {
  /** The value of each kept node. */
  readonly values: Float64Array;
  /**
   * Takes out `items[from]` up to `items[to]`, which are marked as gone already. If values `mayLag`, costly ones may stay
   * too high until `catchUp`.
   */
  drop(items: Int32Array, from: number, to: number, mayLag?: boolean): void;
  /** Brings the lagging values of stars of up to `most` items up to date, and returns their nodes. */
  catchUp?(most: number): Int32Array;
  /** Undoes the latest drops, which took these items from these same positions. They are no longer marked as gone. */
  restore(items: Int32Array, from: number, to: number): void;
}

/** A tally that goes back by doing the opposite, as a sum does by adding. */
export abstract class ReversibleTally implements Tally {
  abstract readonly values: Float64Array;

  /** Takes items out if `sign` is -1, and puts them back if it is 1. */
  protected abstract shift(sign: number, items: Int32Array, from: number, to: number): void;

  drop(items: Int32Array, from: number, to: number): void {
    this.shift(-1, items, from, to);
  }

  restore(items: Int32Array, from: number, to: number): void {
    this.shift(1, items, from, to);
  }
}

/** A tally whose values are only good enough to compare with one threshold. It cannot go back. */
export interface RoughTally extends Tally {
  exactValues(): Float64Array;
  /** The least exact value of a kept node, or Infinity. */
  exactLeast(): number;
}

export function isRough(tally: Tally): tally is RoughTally {
  return "exactValues" in tally;
}

/** Earlier values, for a tally that cannot work them out again by adding. */
export class ValueLog {
  /** In threes: where a drop began, a node, and its value before that drop. */
  #entries = new Float64Array(48);
  #length = 0;

  constructor(private readonly values: Float64Array) {}

  set(from: number, node: number, value: number): void {
    const at = (this.#length += 3) - 3;
    if (at === this.#entries.length) this.#entries = grown(this.#entries, at + 3);
    this.#entries[at] = from;
    this.#entries[at + 1] = node;
    this.#entries[at + 2] = this.values[node];
    this.values[node] = value;
  }

  /** Undoes what the drops from this position on have set. */
  rewind(from: number, onNode?: (node: number) => void): void {
    const entries = this.#entries;
    for (let at = this.#length - 3; at >= 0 && entries[at] >= from; at -= 3) {
      this.values[entries[at + 1]] = entries[at + 2];
      onNode?.(entries[at + 1]);
      this.#length = at;
    }
  }
}

/** The nodes whose values a drop has outdated, each listed once. */
export class Stale {
  readonly #flags: Uint8Array;
  #nodes: number[] = [];

  constructor(nodes: number) {
    this.#flags = new Uint8Array(nodes + 1);
  }

  add(node: number): void {
    if (this.#flags[node]) return;
    this.#flags[node] = 1;
    this.#nodes.push(node);
  }

  /** Empties the list. */
  take(): number[] {
    const nodes = this.#nodes;
    for (const node of nodes) this.#flags[node] = 0;
    this.#nodes = [];
    return nodes;
  }
}
