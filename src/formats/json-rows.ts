import {cell, type Columns} from "../table/column.js";
import {toJson} from "./json-text.js";
import {inPieces} from "./pieces.js";

/** An array of objects, one on each line. A missing value has no key. */
export function* jsonRows(columns: Columns, length: number, write = toJson): Iterable<string> {
  const objectAt = objectWriter(columns, write, false);
  yield "[";
  yield* inPieces(length, (row) => `${row > 0 ? "," : ""}\n${objectAt(row)}`);
  yield "]";
}

/** An object on each line. A missing value is null, so that readers find every column in the first line. */
export function jsonLines(columns: Columns, length: number): Iterable<string> {
  const objectAt = objectWriter(columns, toJson, true);
  return inPieces(length, (row) => `${objectAt(row)}\n`);
}

function objectWriter(columns: Columns, write: typeof toJson, hasNulls: boolean): (row: number) => string {
  const entries = [...columns].map(([name, column]) => [`${toJson(name)}:`, column] as const);
  return (row) => {
    const given = hasNulls ? entries : entries.filter(([, column]) => cell(column, row) !== null);
    return `{${given.map(([key, column]) => key + write(cell(column, row))).join(",")}}`;
  };
}
