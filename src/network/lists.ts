import {counted, listed} from "../base/text.js";
import {type CodedColumn, type Column, isCoded, take} from "../table/column.js";
import {Dictionary, isMissing} from "../table/ids.js";
import {Source} from "../table/source.js";

/** Beyond `FREE_CELLS`, a table's lists may give this many cells for each cell or entry that it has. */
const CELLS_PER_VALUE = 100;
const FREE_CELLS = 20e6;

/** An array, or the typed array that Arrow gives for a list of numbers. Bytes are no list. */
function isList(value: unknown): value is ArrayLike<unknown> {
  return (
    typeof value === "object" && (Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof Uint8Array)))
  );
}

/**
 * A table with a row for each entry of the lists in some columns, and for each combination if a row has several. An
 * empty list is a missing value.
 */
export function withEntries(source: Source, names: readonly string[]): Source {
  const lists = new Map<string, Entries>();
  for (const name of names) {
    const column = source.columns.get(name)!;
    if (isCoded(column) && column.labels.some(isList)) lists.set(name, entriesIn(column));
  }
  if (lists.size === 0) return source;
  const counts = new Float64Array(source.length).fill(1);
  let values = source.length * source.columns.size;
  for (const {ofRow} of lists.values()) {
    for (let row = 0; row < counts.length; row++) {
      counts[row] *= ofRow(row).length;
      values += ofRow(row).length;
    }
  }
  const length = counts.reduce((sum, count) => sum + count, 0);
  if (length * source.columns.size > Math.max(FREE_CELLS, CELLS_PER_VALUE * values))
    throw new Error(
      `the lists in ${listed([...lists.keys()])} would give ${counted(length, "link")}, and the limit is ${CELLS_PER_VALUE} cells for each value; use fewer lists or columns`
    );
  const rows = new Int32Array(length);
  counts.reduce((at, count, row) => (rows.fill(row, at, at + count), at + count), 0);
  const columns = new Map<string, Column>();
  for (const [name, column] of source.columns) {
    const entries = lists.get(name);
    columns.set(
      name,
      entries ? {...spreadEntries(entries, rows, counts), declared: column.declared?.item} : take(column, rows)
    );
  }
  const {warnings, place} = source;
  return new Source(columns, length, warnings, (row) => place(rows[row]));
}

interface Entries extends Omit<CodedColumn, "codes"> {
  /** The codes of a row's entries. */
  readonly ofRow: (row: number) => readonly number[];
}

function entriesIn({codes, labels, toNumber}: CodedColumn): Entries {
  const dictionary = new Dictionary();
  const lists = [null, ...labels].map((label) =>
    Array.from(isList(label) ? (label.length > 0 ? label : [null]) : [label], (entry) =>
      isMissing(entry) ? -1 : dictionary.add(entry)
    )
  );
  return {labels: dictionary.labels, toNumber, ofRow: (row) => lists[codes[row] + 1]};
}

/** `runs` has, by row, the combinations of this list and the later ones; and is left with those of the later ones. */
function spreadEntries({ofRow, ...column}: Entries, rows: Int32Array, runs: Float64Array): CodedColumn {
  for (let row = 0; row < runs.length; row++) runs[row] /= ofRow(row).length;
  let start = 0;
  const codes = rows.map((row, link) => {
    if (row !== rows[start]) start = link;
    return ofRow(row)[Math.floor((link - start) / runs[row]) % ofRow(row).length];
  });
  return {...column, codes};
}
