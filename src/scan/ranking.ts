/**
 * Nodes by falling key. Each node is written over the low half of its key, so that the engine's own sort of doubles does
 * the work, several times faster than with a comparator. Keys that agree in six digits count as equal.
 */
export class Ranking {
  length = 0;
  readonly #keys: Float64Array;
  readonly #words: Int32Array;

  constructor(capacity: number) {
    this.#keys = new Float64Array(capacity);
    this.#words = new Int32Array(this.#keys.buffer);
  }

  add(node: number, key: number): void {
    this.#keys[this.length] = -key;
    this.#words[2 * this.length++] = node;
  }

  /** The first `most` nodes. The ranking is then empty again. */
  drain(most = Infinity): Int32Array {
    this.#keys.subarray(0, this.length).sort();
    const nodes = new Int32Array(Math.min(most, this.length));
    for (let i = 0; i < nodes.length; i++) nodes[i] = this.#words[2 * i];
    this.length = 0;
    return nodes;
  }
}
