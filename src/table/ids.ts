import {detached} from "../base/arrays.js";
import {isDay} from "./values.js";

/** The name of a node. It is null only for the node that `missing: "keep"` adds. */
export type Id = string | number | bigint | boolean | Date | null;

export function isMissing(value: unknown): boolean {
  return value == null || Number.isNaN(value) || (value instanceof Date && Number.isNaN(value.getTime()));
}

export function isId(value: unknown): value is Id {
  if (typeof value === "object") return value === null || value instanceof Date;
  return typeof value !== "function" && typeof value !== "symbol";
}

/** The most entries that V8 lets a Map hold. */
const CAPACITY = 2 ** 24;

/** Numbers distinct values in order of arrival. Dates are equal by time, and 2n is 2; 2 is not "2". */
export class Dictionary<T = unknown> {
  readonly labels: T[] = [];
  readonly #codes = new Map<unknown, number>();
  readonly #times = new Map<unknown, number>();

  constructor(labels: readonly T[] = []) {
    for (const label of labels) this.add(label);
  }

  /** The label's code, or -1. */
  find(label: unknown): number {
    return (label instanceof Date ? this.#times : this.#codes).get(keyOf(label)) ?? -1;
  }

  add(label: T): number {
    const known = this.find(label);
    return known >= 0 ? known : this.#append(isDay(label) ? label : detached(label));
  }

  /** As `add`, for a label that no user holds, which need not be copied. */
  adopt(label: T): number {
    const known = this.find(label);
    return known >= 0 ? known : this.#append(label);
  }

  #append(label: T): number {
    if (this.labels.length === CAPACITY) throw new Error("a column can hold 16,777,216 distinct values at most");
    (label instanceof Date ? this.#times : this.#codes).set(keyOf(label), this.labels.length);
    return this.labels.push(label) - 1;
  }
}

function keyOf(label: unknown): unknown {
  // Whole seconds are mostly small integers, which a Map holds without an object for each. No two times share a key.
  if (label instanceof Date) return label.getTime() / 1000;
  return withoutBigint(label);
}

/** A bigint as a number, if that holds it exactly. Any other value stays as it is. */
export function withoutBigint<T>(value: T): T | number {
  return typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}
