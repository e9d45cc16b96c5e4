import {total} from "../../base/arrays.js";
import type {Contents, Request} from "../contents.js";
import type {Chunks, Input} from "../host.js";
import {readAll} from "../input/chunks.js";
import {LIMITS, unpackingTooFar} from "../limits.js";
import {type Parse, readMembers} from "../parts/members.js";
import {entriesOf} from "./entries.js";

const OTHERS: [path: RegExp, advice: string][] = [
  [/^xl\/workbook\.bin$/, "it is a binary workbook (.xlsb); save it as .xlsx or CSV"],
  [/^META-INF\/manifest\.xml$/, "it is an OpenDocument file, such as .ods; save it as .xlsx or CSV"],
  [/^Index\/Document\.iwa$/, "it is a Numbers file; export it as .xlsx or CSV"],
  [/^(word|ppt)\/\w+\.xml$/, "it is a Word or PowerPoint file, not a table"]
];

/** Reads a workbook, or the table in an archive. An archive within another may only be a workbook. */
export async function readZip(chunks: Chunks, {packedSize}: Input, request: Request, parse: Parse): Promise<Contents> {
  const bytes = await readAll(chunks, LIMITS.binaryBytes);
  const entries = entriesOf(bytes, request.signal);
  const has = (pattern: RegExp): boolean => entries.some(({path}) => pattern.test(path));
  for (const [path, advice] of OTHERS) if (has(path)) throw new Error(advice);
  // Entries may overlap, so each may be within the limit while their sum is not.
  const unpacked = total(entries, ({size}) => size);
  const excess = unpackingTooFar(packedSize ?? bytes.length, unpacked);
  if (excess) throw excess;
  if (has(/^\[Content_Types\]\.xml$/i)) return (await import("../workbook/read.js")).readWorkbook(entries, request);
  if (packedSize !== undefined) throw new Error("it is an archive within an archive; unpack the outer one first");
  const members = entries.map(({path, chunks, ...sizes}) => ({
    path,
    open: async () => ({name: path, chunks: chunks(), ...sizes})
  }));
  return readMembers(members, request, parse);
}
