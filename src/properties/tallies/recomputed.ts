import {group, type Groups, itemsOf, range} from "../../base/arrays.js";
import {quote} from "../../base/text.js";
import {CountTally} from "./count.js";
import {type Items, Stale, type Tally, ValueLog} from "./tally.js";

/** A user's way to compute values. */
export interface Formula {
  /** A value for each of these groups of items, none of which is empty. */
  evaluate(groups: Int32Array[]): ArrayLike<unknown>;
  /** The order of the items in a group. The default is their own. */
  readonly compare?: (a: number, b: number) => number;
  /** Names a node's value in messages. */
  describe(node: number): string;
  /** Whether the values must be those of a monotonic property. */
  readonly monotonic: boolean;
}

/** A star of up to this many items is computed afresh as soon as it loses one. */
const SMALL = 32;

/** The user's code gets about this many items at a time, so that progress is reported in between. */
const BATCH = 1 << 16;

/**
 * Computes afresh the value of each node that lost an item, and checks what the user's code returns. A hub loses items
 * in every round and seldom leaves, so its value may lag until the small stars have settled.
 */
export class RecomputedTally implements Tally {
  readonly values: Float64Array;
  readonly #groups: Groups;
  /** By node, how many of its items are left. */
  readonly #sizes: CountTally;
  readonly #log: ValueLog;
  readonly #stale: Stale;
  /** Where the last drop began. */
  #from = 0;

  constructor(
    private readonly items: Items,
    private readonly formula: Formula
  ) {
    this.#groups = group(items.owners, items.nodes + 1, null, items.onStep);
    if (formula.compare || items.owners.length > 1)
      for (let node = 0; node < items.nodes; node++, items.onStep?.())
        itemsOf(this.#groups, node).sort(formula.compare);
    this.#sizes = new CountTally(items);
    this.#stale = new Stale(items.nodes);
    this.values = new Float64Array(items.nodes + 1).fill(Infinity);
    this.#log = new ValueLog(this.values);
    const nodes = [...range(items.nodes)].filter((node) => items.kept[node]);
    this.#compute(nodes).forEach((value, i) => (this.values[nodes[i]] = value));
  }

  drop(items: Int32Array, from: number, to: number, mayLag?: boolean): void {
    this.#sizes.drop(items, from, to);
    this.#from = from;
    for (const owner of this.items.owners) {
      for (let i = from; i < to; i++) if (this.items.kept[owner[items[i]]]) this.#stale.add(owner[items[i]]);
    }
    this.catchUp(mayLag ? SMALL : Infinity);
  }

  catchUp(most: number): Int32Array {
    const nodes: number[] = [];
    for (const node of this.#stale.take()) {
      if (this.#sizes.values[node] > most) this.#stale.add(node);
      else if (this.items.kept[node]) nodes.push(node);
    }
    this.#compute(nodes).forEach((value, i) => this.#log.set(this.#from, nodes[i], value));
    return Int32Array.from(nodes);
  }

  restore(items: Int32Array, from: number, to: number): void {
    this.#sizes.restore(items, from, to);
    this.#log.rewind(from);
    this.#stale.take();
  }

  #compute(nodes: number[]): number[] {
    const batches: number[][] = [];
    for (let from = 0, to = 0; from < nodes.length; from = to, this.items.onStep?.()) {
      for (let size = 0; to < nodes.length && size < BATCH;) size += this.#sizes.values[nodes[to++]];
      batches.push(this.#computeBatch(nodes.slice(from, to)));
    }
    return batches.flat();
  }

  #computeBatch(nodes: number[]): number[] {
    const sizes = this.#sizes.values;
    const filled = nodes.filter((node) => sizes[node] > 0);
    const buffer = new Int32Array(filled.reduce((sum, node) => sum + sizes[node], 1));
    let end = 0;
    const groups = filled.map((node) =>
      buffer.subarray(end, (end = copyKept(this.#groups, node, this.items.gone, buffer, end)))
    );
    const results = groups.length > 0 ? this.formula.evaluate(groups) : [];
    let next = 0;
    return nodes.map((node) => (sizes[node] > 0 ? this.#check(node, results[next++]) : 0));
  }

  #check(node: number, result: unknown): number {
    const value = typeof result === "bigint" ? Number(result) : result;
    const fail = (problem: string): Error => new Error(`${this.formula.describe(node)} ${problem}`);
    if (typeof value !== "number" || !Number.isFinite(value))
      throw fail(`is ${quote(value)}; a property must give a finite number`);
    if (!this.formula.monotonic) return value;
    if (value < 0) throw fail(`is ${value}; a monotonic property is never below 0, the value of an empty star`);
    if (value > this.values[node]) {
      throw fail(
        `rose from ${this.values[node]} to ${value} when its star lost links; a core needs a monotonic property, one that never rises`
      );
    }
    return value;
  }
}

/** Appends a node's remaining items to a buffer, and returns where they end. */
function copyKept({starts, items}: Groups, node: number, gone: Uint8Array, buffer: Int32Array, end: number): number {
  for (let i = starts[node]; i < starts[node + 1]; i++) end += 1 - gone[(buffer[end] = items[i])];
  return end;
}
