import {withContext} from "../../../base/errors.js";
import {quote} from "../../../base/text.js";
import type {Contents, Request} from "../../contents.js";
import {readText} from "../../input/chunks.js";
import {GraphBuilder} from "../builders.js";
import {parseDict} from "./python.js";
import type {Top} from "./top.js";

/** Reads NetworkX's usual edge list, in which a Python dict of attributes follows each link's ends. */
export async function readDicts({chunks, sign, rows}: Top, request: Request): Promise<Contents> {
  const graph = new GraphBuilder("line");
  // The character before the dict stands between the ends too.
  const delimiter = request.delimiter ?? /([\s,;|])\{/.exec(rows[0].text)![1];
  const lines = (await readText(chunks)).split(/\r\n?|\n/);
  lines.forEach((line, i) => {
    const text = line.trim();
    if (text === "" || (request.comment !== false && text.startsWith(sign))) return;
    const start = text.indexOf(`${delimiter}{`);
    const ends = (start < 0 ? text : text.slice(0, start)).trimEnd().split(delimiter === " " ? /[ \t]+/ : delimiter);
    if (ends.length !== 2 || ends.includes(""))
      throw new Error(
        `line ${i + 1}: expected two nodes and a dict, not ${quote(text)}; if IDs hold the delimiter, write the file with another, such as a tab`
      );
    const link = graph.link(ends[0], ends[1], i + 1);
    if (start < 0) return;
    withContext(`line ${i + 1}`, () => graph.attributes.setAll(link, parseDict(text.slice(start + delimiter.length))));
  });
  return graph.toContents(request);
}
