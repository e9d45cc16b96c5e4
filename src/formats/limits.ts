import {advice} from "../base/advice.js";
import {isRecord} from "../base/errors.js";
import {counted, formatNumber} from "../base/text.js";

/** What the readers refuse, so that a wrong or hostile file fails early. docs/formats.md lists these. */
export const LIMITS = {
  columns: 10_000,
  rows: 500_000_000,
  /** One row of delimited text. */
  rowBytes: 64e6,
  /** Any other text, and a workbook's sheet. Most is read as one string, and V8 has none over 536 million characters. */
  textBytes: 500e6,
  /** Arrow, Parquet and zip files are read as one buffer. */
  binaryBytes: 2e9,
  unpackedBytes: 32e9,
  /** A file may unpack to this many times its size, once it has passed `freeUnpackedBytes`. */
  unpackRatio: 500,
  freeUnpackedBytes: 100e6,
  /** A table may have this many cells for each value in its file, once it has passed `freeCells`. */
  cellsPerValue: 100,
  freeCells: 20e6,
  nesting: 100,
  /** In an archive or a folder. */
  files: 100_000,
  /** The nodes that a file may declare: the most that a way can have. */
  nodes: 2 ** 24,
  /** Beyond this many, the nodes that it declares must be in proportion to its size. */
  freeNodes: 1e6
} as const;

export function megabytes(bytes: number): string {
  return `${formatNumber(Math.round(bytes / 1e6))} MB`;
}

export function checkLimit(what: "columns" | "rows" | "nodes" | "files", count: number): void {
  if (count > LIMITS[what])
    throw new Error(`it has more than ${formatNumber(LIMITS[what])} ${what}, which is the limit`);
}

/** The error for data that unpacks beyond the limits, if it does. Up to `free` bytes, any ratio is allowed. */
export function unpackingTooFar(
  packed: number,
  unpacked: number,
  free = LIMITS.freeUnpackedBytes as number
): Error | undefined {
  if (unpacked > LIMITS.unpackedBytes)
    return new Error(`it unpacks to more than ${megabytes(LIMITS.unpackedBytes)}, which is the limit`);
  if (unpacked <= Math.max(free, LIMITS.unpackRatio * packed)) return undefined;
  return new Error(
    `it unpacks to more than ${LIMITS.unpackRatio} times its size, which is the limit; if that is right, unpack it first`
  );
}

/**
 * Columns can pack very well, so an Arrow or Parquet file may unpack to any size that would open unpacked. A run of
 * equal cells takes no room even then, but each takes 8 bytes here.
 */
export function checkUnpackedTable(packed: number, unpacked: number, cells = 0): void {
  const size = Math.max(unpacked, 8 * cells);
  if (unpackingTooFar(packed, size, LIMITS.binaryBytes))
    throw new Error(
      `it unpacks from ${counted(packed, "byte")} to ${megabytes(size)}, which is over the limit; keep fewer rows or columns, or use a database with ${advice("engine")}`
    );
}

/** Every column takes room in every row, so a few values under many names would cost far more than their file. */
export function checkFilled(rows: number, columns: number, values: number): void {
  checkLimit("columns", columns);
  if (rows * columns > Math.max(LIMITS.freeCells, LIMITS.cellsPerValue * values))
    throw new Error(
      `its ${counted(rows, "row")} and ${counted(columns, "column")} hold only ${counted(values, "value")}, and the limit is ${LIMITS.cellsPerValue} cells for each value; drop the rare columns, or give each value a row with its key`
    );
}

/** As `checkFilled`, for JSON's rows, and for some columns that are declared besides. */
export function checkRecords(rows: unknown, declared: readonly {name: string}[] = []): void {
  if (!Array.isArray(rows)) return;
  const names = new Set(Array.isArray(declared) ? declared.map(({name}) => name) : []);
  let values = 0;
  for (const row of rows.filter(isRecord)) {
    for (const name in row) {
      names.add(name);
      values++;
    }
    checkLimit("columns", names.size);
  }
  checkFilled(rows.length, names.size, values);
}
