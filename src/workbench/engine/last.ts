import {areSame} from "../../base/arrays.js";

/** Remembers the last result, by its key. */
export class Last<T> {
  #known?: {key: unknown[]; value: T};

  async get(key: unknown[], make: () => T | Promise<T>): Promise<T> {
    if (!this.#known || !areSame(this.#known.key, key)) this.#known = {key, value: await make()};
    return this.#known.value;
  }
}
