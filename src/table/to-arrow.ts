import * as arrow from "apache-arrow";
import type {ColumnTable} from "arquero";
import {detached} from "../base/arrays.js";
import {textOf} from "../base/text.js";
import {cells, type Column, isCoded} from "./column.js";
import {tableOf} from "./table.js";
import {declaredFor} from "./types.js";
import {isDay} from "./values.js";

/** An Arquero table over the columns' own buffers. */
export function arrowTableOf(columns: Iterable<readonly [string, Column]>): ColumnTable {
  return tableOf(
    Array.from(columns, ([name, column]) => {
      const vector = toVector(column);
      if (column.declared) declaredFor.set(vector, column.declared);
      return [name, vector];
    })
  );
}

/** An Arrow vector over the column's own buffer. */
export function toVector(column: Column): arrow.Vector {
  const buffer = isCoded(column) ? column.codes : column.values;
  const shape = {length: buffer.length, ...validity(column)};
  if (isCoded(column)) {
    const dictionary = dictionaryOf(column.labels);
    const type = new arrow.Dictionary(dictionary.type as arrow.DataType, new arrow.Int32());
    return new arrow.Vector([arrow.makeData({type, data: column.codes, dictionary, ...shape})]);
  }
  const vector = new arrow.Vector<arrow.DataType>([
    buffer instanceof Int32Array
      ? arrow.makeData({type: new arrow.Int32(), data: buffer, ...shape})
      : arrow.makeData({type: new arrow.Float64(), data: buffer, ...shape})
  ]);
  // Arquero's toArrow() goes through toArray(), which knows nothing of nulls.
  if (shape.nullCount > 0) vector.toArray = () => cells(column);
  return vector;
}

function validity(column: Column): {nullCount: number; nullBitmap?: Uint8Array} {
  const buffer = isCoded(column) ? column.codes : column.values;
  const least = isCoded(column) ? 0 : -Infinity;
  const nullBitmap = new Uint8Array(Math.ceil(buffer.length / 64) * 8);
  let nullCount = 0;
  for (let row = 0; row < buffer.length; row++) {
    if (buffer[row] >= least) nullBitmap[row >> 3] |= 1 << (row & 7);
    else nullCount++;
  }
  return nullCount > 0 ? {nullCount, nullBitmap} : {nullCount};
}

/** Arrow has no type for a mix of 2 and "2", and reads dates as numbers, so the vector answers from the labels. */
function dictionaryOf(labels: readonly unknown[]): arrow.Vector {
  const type = arrowTypeOf(labels);
  const vector = type
    ? arrow.vectorFromArray(labels, type)
    : arrow.vectorFromArray(labels.map(textOf), new arrow.Utf8());
  vector.get = (code) => detached(labels[code]) ?? null;
  return vector;
}

/** The Arrow type that holds all of these values exactly, if there is one. */
export function arrowTypeOf(labels: readonly unknown[]): arrow.DataType | null {
  const all = (test: (label: unknown) => boolean): boolean => labels.every((label) => label == null || test(label));
  if (all((label) => typeof label === "string" && !/\p{Cs}/u.test(label))) return new arrow.Utf8();
  if (all((label) => typeof label === "number" && label === (label | 0))) return new arrow.Int32();
  if (all((label) => typeof label === "number")) return new arrow.Float64();
  if (all((label) => typeof label === "bigint" && BigInt.asIntN(64, label) === label)) return new arrow.Int64();
  if (all((label) => typeof label === "bigint" && BigInt.asUintN(64, label) === label)) return new arrow.Uint64();
  if (all((label) => typeof label === "boolean")) return new arrow.Bool();
  if (all(isDay)) return new arrow.DateDay();
  if (all((label) => label instanceof Date)) return new arrow.TimestampMillisecond();
  return null;
}
