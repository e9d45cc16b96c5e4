import type {Info, Modes} from "../network/network.js";
import type {NodeSet} from "../network/nodes.js";
import type {Dialect, Provenance, Step} from "../network/provenance.js";
import type {Source} from "../table/source.js";
import type {Chunks} from "./host.js";

export interface TextOptions {
  /** The names of the columns, for delimited text without a header. */
  columns?: readonly string[];
  /** Whether there is a header. With `columns`, it is renamed; with neither, the columns are column1, column2, … */
  header?: boolean;
  /** The number of lines to pass over at the top. */
  skip?: number;
  /** What a comment line starts with, or false for none. The default is to pass over those that are certain. */
  comment?: string | false;
  /** Whether quotes enclose fields. The default is that they do, unless a file with tabs shows otherwise. */
  quote?: boolean;
  /** What separates the fields, such as "," or "::", where " " means runs of spaces. The default is to detect it. */
  delimiter?: string;
  /** The decimal mark, where the numbers leave it in doubt. */
  decimal?: "." | ",";
  /** An encoding such as "windows-1250", for text that is not UTF-8, UTF-16 or Windows-1252. */
  encoding?: string;
  /** By name or number from 1: a sheet, an archive's file, a project's network, or the JSON key that holds the rows. */
  part?: string | number;
  /** By column, the separator of its lists: `{genres: "|"}`. Each entry gives a link. */
  split?: {readonly [column: string]: string};
}

export const TEXT_OPTIONS = [
  "columns",
  "header",
  "skip",
  "comment",
  "quote",
  "delimiter",
  "decimal",
  "encoding",
  "part",
  "split"
] as const;

/** What a reader is told. */
export interface Request extends TextOptions {
  /** Columns that the user has named, which help to find the header. */
  readonly expected: readonly string[];
  /** The ways as the user gave them, which name the two sides of a matrix or of lists. */
  readonly ways?: readonly string[];
  /** Picks the columns that hold IDs, and must stay text. */
  readonly idColumns: (names: readonly string[]) => readonly string[];
  readonly warn: (message: string) => void;
  /** Is told the names of a workbook's sheets or an archive's tables, before any of them is read. */
  readonly onParts?: (names: readonly string[]) => void;
  /** The file's size in bytes, or 0 if that is not known. A packed file gives more bytes than this. */
  readonly size?: number;
  /** Whether the first column names the rows, and so may lack a name itself. */
  readonly hasRowNames?: boolean;
  readonly signal?: AbortSignal;
}

/** What a file holds: a table, and perhaps what makes it a network. */
export interface Contents {
  readonly table: Source;
  /** What a saved file says of how it was made. */
  readonly trace?: readonly Step[];
  readonly ways?: readonly string[];
  readonly modes?: Modes;
  readonly nodes?: readonly (readonly [string, NodeSet])[];
  readonly info?: Info;
  readonly mwnets?: Provenance["mwnets"];
  readonly dialect?: Dialect;
  /** As in `Provenance`. */
  readonly decimal?: "." | "," | "either";
  /** Whether its IDs are text although it has no dialect, as those of a workbook are. */
  readonly hasTextIds?: boolean;
  /** Whether some IDs are numbers of lines, which mean nothing in another file. */
  readonly hasLineIds?: boolean;
  /** The places of the rows in which a formula sums the cells above, and the warning that was given of them. */
  readonly sums?: {readonly places: readonly string[]; readonly warning: string};
}

export type Reader = (chunks: Chunks, request: Request) => Promise<Contents>;

/** How a format is told from others, and read. */
export interface Format {
  readonly read: Reader;
  readonly extensions: readonly string[];
  /** The first bytes of a binary format. */
  readonly magic?: readonly string[];
  /** How a text format starts. */
  readonly opening?: RegExp;
  readonly isXml?: boolean;
  readonly limit?: number;
}
