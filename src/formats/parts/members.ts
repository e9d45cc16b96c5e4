import {advice} from "../../base/advice.js";
import {inContext, unknown} from "../../base/errors.js";
import {counted, inAnyCase, listed, quote} from "../../base/text.js";
import type {Contents, Request} from "../contents.js";
import type {Input, Member} from "../host.js";
import {EmptyFile} from "../input/chunks.js";
import {withHiveColumns, withHiveNumbers} from "./hive.js";
import {joinContents} from "./join.js";

/** Reads one file, whatever its format. */
export type Parse = (input: Input, request: Request) => Promise<Contents>;

/** What systems leave beside the data: .DS_Store, .crc files, __MACOSX, _SUCCESS. A Hive column may start with _. */
const HIDDEN = /(^|\/)(\.|~\$|_[^/=]*(\/|$)|(thumbs\.db|desktop\.ini)$)/i;
const NOTICE =
  /(^|\/)(read_?me[^/]*|(licen[cs]e|copying|changelog)(\.txt)?|citation|meta\.(?!csv|tsv|json|parquet)[^/]*)$/i;
const DOCUMENT = /\.(md|rst|pdf|html?|docx?|bib|cff|png|jpe?g|svg|py|r|m|sh|pl|ipynb)$/i;
/** Such a folder keeps the files of rows that have since been deleted. */
const VERSIONED = /(^|\/)(_delta_log\/|\.hoodie\/|metadata\/[^/]*\.metadata\.json$)/;
/** How Spark, Hive and others name the pieces of one table. */
const PIECE = /\.(parquet|pq)$|(^|\/)(part-\d|\d{6}_\d)[^/]*$|=[^/]*\//i;

/** More files than this are not looked into for the ways. */
const SEARCHED = 50;

/** Reads the table in an archive or a folder: the `part`, all the pieces of one table, or the only likely file. */
export async function readMembers(all: readonly Member[], request: Request, parse: Parse): Promise<Contents> {
  const {part, expected, warn} = request;
  const sorted = all.toSorted((a, b) => a.path.localeCompare(b.path, "en", {numeric: true}));
  const tables = sorted.filter(({path}) => ![HIDDEN, NOTICE, DOCUMENT].some((kind) => kind.test(path)));
  const read = ({path, open}: Member, inner?: Request["part"]): Promise<Contents> =>
    open()
      .then((input) => parse(input, {...request, part: inner, warn: (message) => warn(`${path}: ${message}`)}))
      .catch((error: unknown) => Promise.reject(inContext(path, error)));
  request.onParts?.(pathsOf(tables));
  if (part !== undefined) return read(...named(part, tables, sorted));
  if (tables.length === 0)
    throw new Error(`it holds no table${all.length > 0 ? `, only ${listed(pathsOf(sorted))}` : ""}`);
  if (all.some(({path}) => VERSIONED.test(path)))
    throw new Error("it is a Delta, Iceberg or Hudi table, whose files may hold deleted rows; export it as Parquet");

  const choose = `choose one with ${advice("part")}: ${listed(pathsOf(tables), 40)}`;
  if (tables.every(({path}) => PIECE.test(path))) {
    const pieces = await readPieces(
      tables,
      ({path}) => path,
      async (member) => ({...withHiveColumns(await read(member), member.path), name: member.path})
    );
    return withHiveNumbers(
      joinContents(pieces, warn, `; if they are separate tables, ${choose}`),
      tables[0].path,
      request
    );
  }
  if (tables.length === 1) return read(tables[0]);
  const likely: Member[] = [];
  for (const member of expected.length > 0 && tables.length <= SEARCHED ? tables : [])
    if (await mentions(member, expected)) likely.push(member);
  if (likely.length !== 1) throw new Error(`it holds ${counted(tables.length, "file")}; ${choose}`);
  warn(`read ${quote(likely[0].path)}, whose first line names the ways; to settle it, ${choose}`);
  return read(likely[0]);
}

/** Reads files in turn. Spark writes an empty one for a partition without rows, so such a piece is passed over, unless all are. */
export async function readPieces<T, R>(
  files: readonly T[],
  pathOf: (file: T) => string,
  read: (file: T, i: number) => Promise<R>
): Promise<R[]> {
  const pieces: R[] = [];
  let empty: unknown;
  for (const [i, file] of files.entries()) {
    try {
      pieces.push(await read(file, i));
    } catch (error) {
      if (!((error as Error)?.cause instanceof EmptyFile && PIECE.test(pathOf(file).replaceAll("\\", "/"))))
        throw error;
      empty ??= error;
    }
  }
  if (pieces.length === 0) throw empty;
  return pieces;
}

function pathsOf(members: readonly Member[]): string[] {
  return members.map(({path}) => path);
}

/** The file that a part names, by its path, its name, its stem or its number; and what is left for a part of that file. */
function named(part: string | number, tables: readonly Member[], all: readonly Member[]): [Member, Request["part"]?] {
  const text = String(part).normalize().toLowerCase();
  const ends = (path: string): string => `/${path.toLowerCase()}`;
  const searches = [
    all.filter(({path}) => path === String(part)),
    all.filter(({path}) => ends(path).endsWith(`/${text}`)),
    tables.filter(({path}) =>
      ends(path)
        .replace(/\.\w+(\.gz)?$/, "")
        .endsWith(`/${text}`)
    )
  ];
  const found = typeof part === "number" ? undefined : searches.find(({length}) => length > 0);
  if (found && found.length > 1) throw new Error(`the part ${quote(part)} may be any of ${listed(pathsOf(found))}`);
  const member = found?.[0] ?? (/^\d+$/.test(text) ? tables[Number(text) - 1] : undefined);
  if (member) return [member];
  const [, file, inner] = /^(.+\.\w+)\/([^/]+)$/.exec(String(part)) ?? [];
  if (file) return [named(file, tables, all)[0], inner];
  if (tables.length === 1 && /\.(xls[xm]|paj|json|graphml|gml)$/i.test(tables[0].path)) return [tables[0], part];
  throw unknown("part", part, pathsOf(tables));
}

/** Whether a file's first line has all these names. One that cannot be opened has none. */
async function mentions({open}: Member, names: readonly string[]): Promise<boolean> {
  try {
    for await (const chunk of (await open()).chunks) {
      const [line] = new TextDecoder().decode(chunk.subarray(0, 1 << 14)).split(/[\r\n]/);
      const cells = line
        .replace(/^# /, "")
        .split(/[,;|\t"]/)
        .map((cell) => cell.trim());
      return names.every((name) => inAnyCase(name, cells));
    }
  } catch {
    // Choosing that file will tell what is wrong with it.
  }
  return false;
}
