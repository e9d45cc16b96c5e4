import {group, type Groups, type Numbers} from "../../base/arrays.js";
import {type Items, Stale, type Tally, ValueLog} from "./tally.js";

/**
 * The largest weight at each node. It changes only when the last item of that weight goes. The node's items then
 * become a heap, so that a hub which loses its largest weight again and again is not searched each time.
 */
export class MaxTally implements Tally {
  readonly values: Float64Array;
  /** At least this many of a node's items have its largest weight. */
  readonly #ties: Int32Array;
  readonly #stale: Stale;
  readonly #history: ValueLog;
  /** The size of each node's heap, or -1 before it has one. */
  readonly #heapSizes: Int32Array;
  #heaps?: Groups;

  constructor(
    private readonly items: Items,
    private readonly weights: Numbers
  ) {
    const values = (this.values = new Float64Array(items.nodes + 1).fill(-Infinity));
    const ties = (this.#ties = new Int32Array(items.nodes + 1));
    for (const owner of items.owners) findLargest(owner, weights, values, ties);
    for (let node = 0; node < values.length; node++) if (ties[node] === 0) values[node] = 0;
    this.#stale = new Stale(items.nodes);
    this.#history = new ValueLog(values);
    this.#heapSizes = new Int32Array(items.nodes).fill(-1);
  }

  drop(items: Int32Array, from: number, to: number): void {
    const {values, weights} = this;
    const {owners, kept} = this.items;
    for (const owner of owners) {
      for (let i = from; i < to; i++) {
        const node = owner[items[i]];
        if (weights[items[i]] === values[node] && kept[node] && --this.#ties[node] <= 0) this.#stale.add(node);
      }
    }
    for (const node of this.#stale.take()) this.#history.set(from, node, this.#largest(node));
  }

  restore(_items: Int32Array, from: number): void {
    this.#history.rewind(from, (node) => (this.#heapSizes[node] = -1));
  }

  /** Items that leave a heap stay behind it, so that it can be built again. */
  #largest(node: number): number {
    const {owners, nodes, gone, onStep} = this.items;
    const {starts, items} = (this.#heaps ??= group(owners, nodes + 1, null, onStep));
    const start = starts[node];
    let size = this.#heapSizes[node];
    if (size < 0) {
      size = 0;
      for (let i = start; i < starts[node + 1]; i++) {
        if (!gone[items[i]] && this.weights[items[i]] >= 0) swap(items, start + size++, i);
      }
      for (let at = (size >> 1) - 1; at >= 0; at--) sink(items, this.weights, start, size, at);
    }
    while (size > 0 && gone[items[start]]) {
      swap(items, start, start + --size);
      sink(items, this.weights, start, size, 0);
    }
    this.#heapSizes[node] = size;
    return size > 0 ? this.weights[items[start]] : 0;
  }
}

function findLargest(owner: Int32Array, weights: Numbers, values: Float64Array, ties: Int32Array): void {
  for (let item = 0; item < owner.length; item++) {
    const node = owner[item];
    const weight = weights[item];
    if (weight > values[node]) {
      values[node] = weight;
      ties[node] = 0;
    }
    ties[node] += Number(weight === values[node]);
  }
}

function swap(items: Int32Array, i: number, j: number): void {
  const item = items[i];
  items[i] = items[j];
  items[j] = item;
}

function sink(heap: Int32Array, weights: Numbers, start: number, size: number, at: number): void {
  const item = heap[start + at];
  for (let child = 2 * at + 1; child < size; child = 2 * at + 1) {
    if (child + 1 < size && weights[heap[start + child + 1]] > weights[heap[start + child]]) child++;
    if (weights[heap[start + child]] <= weights[item]) break;
    heap[start + at] = heap[start + child];
    at = child;
  }
  heap[start + at] = item;
}
