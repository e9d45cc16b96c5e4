import {spellsNumber} from "../../../base/text.js";
import type {Contents, Request} from "../../contents.js";
import {readDelimited} from "../../delimited/read.js";
import type {Chunks} from "../../host.js";
import {described, ONE_MODE} from "../ways.js";
import {readDicts} from "./dicts.js";
import {checkCount, isPlainTable, readRows, type Top, topOf} from "./top.js";

const USUAL_NAME = /^"?(source|target|src|dst|from|to|node|user|item|id)[\s_]?(node)?_?(id|\d)?"?$/i;

/** Reads a link from each line, as SNAP, NetworkX and igraph write them. */
export async function readEdgeList(input: Chunks, request: Request): Promise<Contents> {
  const top = await topOf(input, request, "#");
  if (isPlainTable(top, request) || hasHeader(top)) return readDelimited(top.chunks, request);
  const [first] = top.rows;
  if (first && /[\s,;|]\{/.test(first.text) && first.text.endsWith("}")) return readDicts(top, request);
  const contents = await readRows(top, request, first, ONE_MODE, otherNames(top));
  const about = top.comments.map(({text}) => text).join("\n");
  const [, kind] = /^(directed|undirected) graph/im.exec(about) ?? [];
  const [, count] = /^Nodes: ?\d+,?[ \t]+Edges: ?(\d{1,15})/im.exec(about) ?? [];
  checkCount(contents.table, count ? Number(count) : undefined, request.warn);
  return {...contents, ...described(ONE_MODE, undefined, kind ? /^d/i.test(kind) : undefined)};
}

/** Words above a column of numbers; or the usual names, or a pair such as gene1 and gene2, unless IDs are like those. */
function hasHeader({rows: [first, ...rest]}: Top): boolean {
  if (!first || first.text.endsWith("}") || first.words.some(spellsNumber)) return false;
  if (rest.length > 0 && first.words.some((_, at) => rest.every(({words}) => spellsNumber(words[at] ?? ""))))
    return true;
  const ends = first.words.slice(0, 2);
  const stemOf = (word: string): string => word.replaceAll('"', "").replace(/_?(\d{1,20}|[AB])$|_[ab]$/, "");
  const stems = ends.map(stemOf);
  const isPair = stems[0].length > 3 && stems[0] === stems[1] && /[1aA]"? \S+[2bB]"?$/.test(ends.join(" ").slice(-200));
  const recurs = rest.some(({words}) => words.slice(0, 2).some((word) => stems.includes(stemOf(word))));
  return (isPair || ends.every((word) => USUAL_NAME.test(word))) && !recurs;
}

/** SNAP names the columns in its last comment. Otherwise, a single number after the ends is the weight. */
function otherNames({comments, rows: [first]}: Top): readonly string[] {
  if (!first) return [];
  const {words = []} = comments.at(-1) ?? {};
  const names = words.slice(2);
  const isHeader = words.length === first.words.length && words.slice(0, 2).every((word) => USUAL_NAME.test(word));
  if (isHeader && new Set([...ONE_MODE, ...names]).size === words.length) return names;
  return first.words.length === 3 && spellsNumber(first.words[2]) ? ["weight"] : [];
}
