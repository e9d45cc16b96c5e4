import {advice} from "../../../base/advice.js";
import {formatNumber, quote} from "../../../base/text.js";
import {asNumbers, encode} from "../../../table/column.js";
import type {Source} from "../../../table/source.js";
import type {Contents, Request} from "../../contents.js";
import {readDelimited} from "../../delimited/read.js";
import type {Chunks} from "../../host.js";
import {described, ONE_MODE, TWO_MODE} from "../ways.js";
import {rangeOf, withDeclaredNodes} from "./indices.js";
import {denseLinks} from "./market-array.js";
import {checkCount, countsIn, isPlainTable, type Line, readRows, startsWithNames, type Top, topOf} from "./top.js";

const notMarket = (): string => `if it is a list of links, use ${advice("format", "edgelist")}`;

/** Reads Matrix Market. A square matrix has one mode, and each entry that the file stores is one link. */
export async function readMarket(input: Chunks, request: Request): Promise<Contents> {
  const {warn} = request;
  const top = await topOf(input, request, "%");
  const banner = top.comments.find(({text}) => /^MatrixMarket\s/i.test(text))?.words.map((word) => word.toLowerCase());
  if (isPlainTable(top, request) || (!banner && startsWithNames(top))) return readDelimited(top.chunks, request);
  if (banner && banner[1] !== "matrix") throw new Error(`it holds a ${quote(banner[1])}, not a matrix`);
  const isDense = banner?.includes("array") ?? false;
  const symmetry = banner?.find((word) => /symmetric|hermitian/.test(word));
  const {sizes, first} = sizesOf(top, isDense ? 2 : 3);
  if (symmetry && sizes[0] !== sizes[1])
    throw new Error(`it is ${symmetry}, but has the sizes ${sizes.slice(0, 2).join(" and ")}`);

  const wantsTwoModes = !symmetry && TWO_MODE.some((way) => request.expected.includes(way));
  const ways = sizes[0] !== sizes[1] || wantsTwoModes ? TWO_MODE : ONE_MODE;
  const weights = banner?.includes("complex") ? ["real", "imaginary"] : ["w"];
  const {table: rows} = await readRows(top, request, first, isDense ? [] : ways, weights);
  if (!banner && rows.length !== sizes[2])
    throw new Error(`it has no Matrix Market banner, and its first line does not count the rest; ${notMarket()}`);
  checkCount(rows, sizes[2], warn);
  const table = isDense ? denseLinks(rows, ways, sizes, weights.length, symmetry) : rows;
  const base = firstIndex(table, ways, sizes, warn);
  if (symmetry && hasMirrors(table))
    warn(`it is ${symmetry}, but stores entries on both sides of the diagonal, so some pairs may have two links`);
  return {...described(ways, undefined, !symmetry), ...withDeclaredNodes(table, ways, sizes, base, warn)};
}

/** The line of sizes, which some files make a comment of, and the first entry. */
function sizesOf({comments, rows}: Top, length: number): {sizes: number[]; first?: Line} {
  if (countsIn(rows[0]).length === length) return {sizes: countsIn(rows[0]), first: rows[1]};
  if (countsIn(comments.at(-1)).length === length) return {sizes: countsIn(comments.at(-1)), first: rows[0]};
  if (!rows[0]) throw new Error("it has no line of sizes; the file may be truncated");
  throw new Error(`line ${rows[0].number}: expected ${length} sizes, not ${quote(rows[0].text)}; ${notMarket()}`);
}

/** Indices count from 1, but some programs count from 0. */
function firstIndex(table: Source, ways: readonly string[], sizes: readonly number[], warn: Request["warn"]): number {
  const {largest, hasZero} = rangeOf(table, ways);
  const base = hasZero ? 0 : 1;
  const way = largest.findIndex((index, i) => table.length > 0 && index >= base + sizes[i]);
  if (way >= 0) {
    const place = table.place(asNumbers(encode(table.columns.get(ways[way])!)).values.indexOf(largest[way]));
    throw new Error(
      `${place}: index ${largest[way]} is beyond the ${formatNumber(sizes[way])} ${TWO_MODE[way]}s that it declares${hasZero ? ", counted from 0" : ""}`
    );
  }
  if (hasZero) warn("it has an index 0, so its nodes are numbered from 0");
  return base;
}

function hasMirrors({columns}: Source): boolean {
  const [from, to] = ONE_MODE.map((way) => asNumbers(encode(columns.get(way)!)).values);
  return from.some((index, link) => index < to[link]) && from.some((index, link) => index > to[link]);
}
