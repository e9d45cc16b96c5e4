import type {Columns} from "../table/column.js";

/** How a delimited file was written, so that its rows can go back as they came. */
export interface Dialect {
  /** In lower case, without ".gz". */
  readonly extension: string;
  readonly delimiter: string;
  /** By column, its cell in the header as the file spelt it; null if there was no header. */
  readonly header: {readonly [column: string]: string} | null;
  /** Whether quotes enclose fields. */
  readonly quote: boolean;
  readonly lineEnd: string;
}

/** One step in the making of a network: a function of the library, and its arguments as plain data. */
export interface Step {
  readonly op: string;
  readonly [argument: string]: unknown;
}

/** How link tests, bins and periods read times. */
export interface TimeOptions {
  /** The zone whose wall clock they go by, such as "Europe/Berlin"; or "own", for each value's own. The default is UTC. */
  zone?: string;
  /** By column, its spelling: directives such as "%d/%m/%y", "excel" for serial numbers, or a unit such as "seconds". */
  dates?: {readonly [column: string]: string};
}

/** What a network keeps of how it was made. */
export interface Provenance extends Readonly<TimeOptions> {
  /** Its files' real paths, which `save` will not overwrite unasked. */
  readonly files?: readonly string[];
  /** Whether weights and attributes may be named in another letter case, as those of a table in a file may. */
  readonly anyCase?: boolean;
  /** What was asked for links that lack an end, which reshaping does too. */
  readonly missing?: "drop" | "error" | "keep";
  /** How many links were left out for that. */
  readonly dropped?: number;
  /** What an MWnets file says of its ways, and its extra data. */
  readonly mwnets?: {readonly titles: {readonly [way: string]: unknown}; readonly data: unknown};
  readonly dialect?: Dialect;
  /** The decimal mark of a text file, for IDs that are compared as numbers; "either" where each column must show its own. */
  readonly decimal?: "." | "," | "either";
  readonly trace?: readonly Step[];
}

/** The provenance after one more step. The arguments are copied, and functions among them become their source. */
export function withStep(provenance: Provenance, step?: Step): Provenance {
  return step ? {...provenance, trace: [...(provenance.trace ?? []), plainOf(step) as Step]} : provenance;
}

function plainOf(value: unknown): unknown {
  if (typeof value === "function") return String(value);
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Date) return value.toJSON();
  if (Array.isArray(value)) return value.map(plainOf);
  // Arquero's aggregates print as their expression.
  if (typeof value.toString === "function" && String(value) !== "[object Object]") return String(value);
  const given = Object.entries(value).filter(([, inner]) => inner !== undefined);
  return Object.fromEntries(given.map(([key, inner]) => [key, plainOf(inner)]));
}

/** Without a header, only its position says what a column is. So once the columns change, the dialect gets a header. */
export function afterColumns(provenance: Provenance, before: Columns, after: Iterable<string>): Provenance {
  const {dialect} = provenance;
  if (dialect?.header !== null || JSON.stringify([...before.keys()]) === JSON.stringify([...after])) return provenance;
  return {...provenance, dialect: {...dialect, header: {}}};
}
