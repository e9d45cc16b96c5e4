// What a second file is to the table that is open: the names of its nodes, or another table.
import {greatest} from "d3";
import {inAnyCase, listed, quote, textOf} from "../../base/text.js";
import {guessIdColumn} from "../../formats/node-ids.js";
import {read} from "../../formats/read.js";
import {encodeAs} from "../../formats/save.js";
import {couldBeIds, idColumn} from "../../network/build-nodes.js";
import type {Network} from "../../network/network.js";
import {encode} from "../../table/column.js";
import {arrowTableOf} from "../../table/to-arrow.js";

/** The node set whose IDs a file has, and whether that shows it to be a list of those nodes. */
export interface NodeMatch {
  readonly way: string;
  readonly isSure: boolean;
}

/** A larger file is not read just to see whether it holds nodes. */
const MOST_BYTES = 100e6;

/** The share of a way's IDs that a column of another name must have: to be asked about, and to be taken unasked. */
const SHARES = {likely: 0.5, sure: 0.9};

const AS_TEXT = {expected: [], idColumns: (names: readonly string[]) => [...names]};

/**
 * The node set that a second file seems to have a row for each node of. Unless it `isMeant` to have, it may as well be
 * another table of links, and then there is none.
 */
export async function nodeMatchOf(net: Network, file: File, isMeant: boolean): Promise<NodeMatch | null> {
  if (!isMeant && file.size > MOST_BYTES) return null;
  const {table, ways} = await read(file, AS_TEXT);
  const names = [...table.columns.keys()];
  const isLinks = ways !== undefined || net.ways.filter((way) => inAnyCase(way, names)).length > 1;
  if (isLinks && !isMeant) return null;
  const matches = net.sets.flatMap(({name: way, ids}) => {
    const column = idColumn(names, [way, ...net.axis(way).ways.map((own) => net.ways[own])]);
    const guess = column === undefined ? guessIdColumn(table, ids) : null;
    const idCells = table.columns.get(column ?? guess?.name ?? names[0])!;
    const given = new Set(encode(idCells).labels.map(textOf));
    const shared = ids.map(textOf).filter((id) => given.has(id));
    const share = shared.length / ids.length;
    const isNamed = column !== undefined && column.toLowerCase() !== "id";
    // Any table may number its rows, so numbers that match prove little, unless their column is named after the way.
    const isTelling = isNamed || (share >= SHARES.sure && shared.some((id) => Number.isNaN(Number(id))));
    const hasRowForEach = given.size >= SHARES.sure * table.length || couldBeIds(table.columns, idCells);
    const fits = isMeant || (hasRowForEach && (isNamed || share >= SHARES.likely));
    const isSure = isTelling && couldBeIds(table.columns, idCells);
    return fits && share > 0 ? {way, isSure, rank: Number(isNamed) + share} : [];
  });
  if (matches.length === 0 && isMeant)
    throw new Error(
      `${quote(file.name)} has no ID of ${listed(net.sets.map(({name}) => name))}; it needs a column with one of them in each row`
    );
  const best = greatest(matches, ({rank}) => rank);
  return best ? {way: best.way, isSure: best.isSure} : null;
}

/** The sheets of a workbook, or the tables in a zip archive. Any other file has none, and so has one that cannot be read. */
export async function partsOf(file: Blob): Promise<readonly string[]> {
  let parts: readonly string[] = [];
  const onParts = (names: readonly string[]): void => {
    parts = names;
    throw new Error("the names are enough, so nothing more is read");
  };
  if ((await file.slice(0, 2).text()) === "PK") await read(file, {...AS_TEXT, onParts}).catch(() => undefined);
  return parts;
}

/** One of those parts as a CSV file, since a file of nodes is read whole, in every host. */
export async function partAsFile(file: File, part: string, name: string): Promise<File> {
  const {table} = await read(file, {...AS_TEXT, part});
  const chunks = await encodeAs(arrowTableOf(table.columns), "csv", {guard: false, warn: () => undefined});
  return new File([...chunks] as BlobPart[], name);
}
