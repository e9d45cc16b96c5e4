import type {Numbers} from "../base/arrays.js";
import {unknown} from "../base/errors.js";
import {inAnyCase, quote, textOf} from "../base/text.js";
import {type CodedColumn, type Column, type Columns, isCoded, NOT_A_NUMBER} from "../table/column.js";
import {withName} from "../table/sums.js";
import type {Network} from "./network.js";
import type {NodeSet} from "./nodes.js";

/** A weight of the links, with NaN for a missing one. Negative numbers are refused unless `signed`. */
export function weightsOf(net: Network, name: string, signed = false): Numbers {
  const column = lookUp(net, net.columns, name);
  if (!column && net.linkCount === 0 && net.columns.size === net.ways.length) return new Int32Array();
  if (!column) throw unknown("weight", name, weightNames(net));
  return numbersOf(column, signed, `weight ${quote(name)}`, net.place);
}

/** A numeric attribute of the nodes, under the same rules. */
export function attributeOf(net: Network, set: NodeSet, name: string, signed = false): Numbers {
  const place = (node: number): string => `row ${node + 1} (${quote(set.ids[node])})`;
  return numbersOf(attributeColumn(net, set, name), signed, `attribute ${quote(name)} of ${set.name}`, place);
}

export function attributeColumn(net: Network, set: NodeSet, name: string): Column {
  const column = lookUp(net, set.attributes, name);
  if (!column) throw unknown("attribute", name, set.attributes.keys(), `of ${set.name}`);
  return column;
}

/** The weights that a `weight` option asks for: the usual one by default, and 1 for each link if it is null. */
export function chosenWeights(net: Network, weight: string | null | undefined): {name: string | null; values: Numbers} {
  const name = weight === undefined ? (usualWeight(net) ?? null) : weight;
  return {name, values: name === null ? new Int32Array(net.linkCount).fill(1) : weightsOf(net, name)};
}

/**
 * The columns that hold numbers and are not ways. A column `w` or `weight` with digits of any script in its text is one
 * too, so that it is read or refused, and never passed over.
 */
export function weightNames({columns, ways}: Network): string[] {
  const hasDigits = ({labels}: CodedColumn): boolean => labels.some((label) => /\p{N}/u.test(textOf(label)));
  return [...columns]
    .filter(([name, column]) => !isCoded(column) || (isUsualWeight(name) && !ways.includes(name) && hasDigits(column)))
    .map(([name]) => name);
}

export function isUsualWeight(name: string): boolean {
  return /^w(eight)?$/i.test(name);
}

/** The weight to go by when the user names none: `w` or `weight`, in any letter case. */
export function usualWeight(net: Network): string | undefined {
  return weightNames(net).find(isUsualWeight);
}

export function columnNamed(net: Network, name: string, where = ""): Column {
  const column = lookUp(net, net.columns, name);
  if (!column) throw unknown("column", name, net.columns.keys(), where);
  return column;
}

/** A column by its name, which may be in another letter case if the network's table came from a file. */
export function lookUp(net: Network, columns: Columns, name: string): Column | undefined {
  return columns.get((net.provenance.anyCase && inAnyCase(String(name), [...columns.keys()])) || name);
}

const checked = new WeakMap<Column, Numbers>();

function numbersOf(column: Column, signed: boolean, name: string, place: (row: number) => string): Numbers {
  const known = checked.get(column);
  if (known) return known;
  const where = (row: number): string => `${name}, ${place(row)}`;
  const values = withName(isCoded(column) ? decode(column, where) : column.values, name);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value === Infinity || value === -Infinity) throw new Error(`${where(row)}: ${value} is not finite`);
    if (value < 0 && !signed) {
      throw new Error(`${where(row)}: ${value} is negative; only numbers of 0 or more keep a property monotonic`);
    }
  }
  if (!signed) checked.set(column, values);
  return values;
}

function decode({codes, labels, toNumber}: CodedColumn, where: (row: number) => string): Float64Array {
  const numbers = labels.map((label): number | string => {
    if (typeof label === "number") return label;
    if (typeof label === "bigint")
      return String(Number(label)) === String(label) ? Number(label) : "is too large to add exactly";
    if (typeof label === "string") return toNumber?.(label) ?? NOT_A_NUMBER;
    return label == null ? NaN : "is not a number";
  });
  return Float64Array.from(codes, (code, row) => {
    const number = numbers[code] ?? NaN;
    if (typeof number === "string") throw new Error(`${where(row)}: ${quote(labels[code])} ${number}`);
    return number;
  });
}
