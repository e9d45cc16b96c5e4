import {madeDistinct, quote, spellsNumber} from "../../base/text.js";
import {type Column, columnOf} from "../../table/column.js";
import type {Request} from "../contents.js";
import {withNumericText} from "../json-text.js";
import {checkFilled, checkLimit} from "../limits.js";

/** The attributes of nodes or links, by name and row. Until they become columns, only the given values take room. */
export class Attributes {
  readonly values = new Map<string, unknown[]>();
  /** What a row without a value gets. */
  readonly defaults = new Map<string, unknown>();
  readonly #repeated = new Set<string>();
  #count = 0;

  /** A row keeps its first value. */
  set(row: number, name: string, value: unknown): void {
    if (value === undefined) return;
    let values = this.values.get(name);
    if (!values) {
      checkLimit("columns", this.values.size + 1);
      this.values.set(name, (values = []));
    }
    if (values[row] == null) values[row] = value;
    else if (!Object.is(values[row], value)) this.#repeated.add(name);
    this.#count++;
  }

  setAll(row: number, record: Record<string, unknown>, except: readonly string[] = []): void {
    for (const name in record) if (!except.includes(name)) this.set(row, name, record[name]);
  }

  /** An attribute whose name is `reserved` gets another. */
  toColumns(owner: string, length: number, reserved: readonly string[], warn: Request["warn"]): Map<string, Column> {
    const names = [...new Set([...this.values.keys(), ...this.defaults.keys()])];
    checkFilled(length, names.length, length + this.#count);
    const columns = new Map<string, Column>();
    for (const [i, free] of madeDistinct(names, ["__proto__", ...reserved]).entries()) {
      const name = names[i];
      if (free !== name) warn(`the ${owner} attribute ${quote(name)} is now ${quote(free)}, since its name is taken`);
      if (this.#repeated.has(name)) warn(`some ${owner}s have several values for ${quote(name)}; kept the first`);
      const [given = [], fallback] = [this.values.get(name), this.defaults.get(name)];
      columns.set(free, withNumericText(columnOf(Array.from({length}, (_, row) => given[row] ?? fallback))));
    }
    return columns;
  }
}

/** The number that some text spells, as a bigint if a number would round it. Other text stays as it is. */
export function numberOrText(text: string): number | bigint | string {
  const word = text.trim();
  if (/^[+-]?\d{16,400}$/.test(word) && !Number.isSafeInteger(Number(word))) return BigInt(word);
  if (word.length < 1000 && spellsNumber(word)) return Number(word);
  if (/^[+-]?inf(inity)?$/i.test(word)) return word[0] === "-" ? -Infinity : Infinity;
  return /^([+-]?nan)?$/i.test(word) ? NaN : text;
}

/** A value of a declared type. Text that does not fit it stays text. */
export function typed(text: string, type = "string"): unknown {
  if (/^(byte|short|int|integer|long|float|double|biginteger|bigdecimal)$/i.test(type)) return numberOrText(text);
  if (!/^boolean$/i.test(type)) return text;
  const word = text.trim().toLowerCase();
  return ["true", "1"].includes(word) || (["false", "0"].includes(word) ? false : word === "" ? null : text);
}
