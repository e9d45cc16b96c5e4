import {checkChoice, inContext} from "../base/errors.js";
import {type RunOptions, ticker} from "../base/progress.js";
import {inAnyCase, listed, quote} from "../base/text.js";
import type {Contents, Request} from "./contents.js";
import type {Chunks} from "./host.js";
import {type Loadable, open, UNNAMED} from "./input/open.js";
import {megabytes} from "./limits.js";
import {LOAD_FORMATS, type LoadFormat} from "./load-formats.js";
import {fromMatrix, matrixRequest} from "./matrix.js";
import {parse} from "./parse.js";
import {joinContents} from "./parts/join.js";
import {type Parse, readMembers, readPieces} from "./parts/members.js";
import {checkSplit, splitLists} from "./split.js";

export interface ReadOptions extends Omit<Request, "warn" | "signal">, RunOptions {
  readonly format?: LoadFormat;
}

/** The contents of one or more files, and what was noticed on the way. */
export interface Reading extends Contents {
  readonly name: string;
  /** The real paths of the local ones. */
  readonly files: readonly string[];
  readonly warnings: readonly string[];
}

/** Reads a file or a folder, or several as one table. Every error names the file. */
export async function read(source: Loadable | readonly Loadable[], options: ReadOptions): Promise<Reading> {
  const {format, part, split, onProgress} = options;
  if (format !== undefined) checkChoice("format", format, LOAD_FORMATS);
  if (split !== undefined) checkSplit(split);
  if (part !== undefined && typeof part !== "string" && !(Number.isInteger(part) && part >= 1))
    throw new Error(`part must be a name, or a number from 1, not ${quote(part)}`);
  const sources: readonly Loadable[] = Array.isArray(source) ? source : [source];
  if (sources.length === 0) throw new Error("load needs at least one file; for a table, use network()");
  if (sources.length === 1) return readOne(sources[0], options);

  const readings = await readPieces(sources, pathOf, (one, i) => {
    const share: RunOptions["onProgress"] = ({fraction, message}) =>
      onProgress?.({fraction: (i + (fraction ?? 0)) / sources.length, message});
    return readOne(one, {...options, onProgress: share}, `input ${i + 1}`);
  });
  const files = readings.flatMap((reading) => reading.files);
  const twice = files.length > new Set(files).size ? files.find((file, i) => files.indexOf(file) < i) : undefined;
  const warnings = readings.flatMap(({name, warnings}) => warnings.map((warning) => `${name}: ${warning}`));
  if (twice) warnings.push(`${twice} was read twice`);
  const name = listed(readings.map((reading) => baseName(reading.name)));
  return {...joinContents(readings, (message) => warnings.push(message)), name, files, warnings};
}

function pathOf(source: Loadable): string {
  return typeof source === "string" || source instanceof URL ? String(source) : ((source as File).name ?? "");
}

/** A file's or a folder's name, without the folders above it. */
export function baseName(path: string): string {
  return path.split(/[\\/]/).findLast(Boolean) ?? path;
}

/** `unnamed` is what to call bytes and streams. */
async function readOne(source: Loadable, options: ReadOptions, unnamed = UNNAMED): Promise<Reading> {
  const {format, split, signal} = options;
  const opened = await open(source, signal);
  const name = opened.name === UNNAMED ? unnamed : opened.name;
  const [files, warnings]: string[][] = [[], []];
  const request: Request = {
    ...options,
    // "1,2" must not become a number before it is split.
    idColumns: (names) => [
      ...options.idColumns(names),
      ...Object.keys(split ?? {}).flatMap((column) => inAnyCase(column, names) ?? [])
    ],
    warn: (message) => void warnings.push(message)
  };
  const counting = progressOf("size" in opened ? opened.size : undefined, options);
  const parseFile: Parse = async (input, own) => {
    if (input.file) files.push(input.file);
    const chunks = counting(input.chunks);
    try {
      return await parse({...input, chunks}, own, format === "matrix" ? undefined : format);
    } finally {
      await chunks.return(undefined);
    }
  };
  try {
    const own = format === "matrix" ? matrixRequest(request) : request;
    let contents = await ("members" in opened ? readMembers(opened.members, own, parseFile) : parseFile(opened, own));
    if (format === "matrix") contents = fromMatrix(contents.table, request);
    if (split) contents = {...contents, table: splitLists(contents.table, split)};
    return {...contents, name, files, warnings: [...warnings, ...contents.table.warnings]};
  } catch (error) {
    signal?.throwIfAborted();
    throw inContext(name, error);
  }
}

/** Reports the bytes that pass, of one file or of a folder's in turn. */
function progressOf(size: number | undefined, options: RunOptions): (chunks: Chunks) => AsyncGenerator<Uint8Array> {
  let bytes = 0;
  const message = (): string => `read ${megabytes(bytes)}`;
  const tick = ticker(options, message);
  return async function* (chunks) {
    for await (const chunk of chunks) {
      bytes += chunk.length;
      options.signal?.throwIfAborted();
      if (size) tick(Math.min(1, bytes / size));
      else options.onProgress?.({fraction: null, message: message()});
      yield chunk;
    }
  };
}
