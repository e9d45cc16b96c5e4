import {greatest} from "d3";
import {inAnyCase, listed, quote, textOf} from "../../base/text.js";
import {guessIdColumn} from "../../formats/node-ids.js";
import {read} from "../../formats/read.js";
import {couldBeIds, idColumn} from "../../network/build-nodes.js";
import type {Network} from "../../network/network.js";
import {encode} from "../../table/column.js";

/** A larger file is not read just to see whether it holds nodes. */
const MOST_BYTES = 100e6;

/** A column that is not named after a way must have this share of its IDs, since numbers overlap by chance. */
const MOST_IDS = 0.9;

/**
 * The name of the node set that a second file has a row for each node of. Unless `isMeant`, the file may as well be
 * another table of links, and then there is none.
 */
export async function setNamedBy(net: Network, file: File, isMeant: boolean): Promise<string | null> {
  if (!isMeant && file.size > MOST_BYTES) return null;
  const {table, ways} = await read(file, {expected: [], idColumns: (names) => [...names]});
  const names = [...table.columns.keys()];
  const isLinks = ways !== undefined || net.ways.filter((way) => inAnyCase(way, names)).length > 1;
  if (isLinks && !isMeant) return null;
  const matches = net.sets.flatMap(({name, ids}) => {
    const column = idColumn(names, [name, ...net.axis(name).ways.map((way) => net.ways[way])]);
    const guess = column === undefined ? guessIdColumn(table, ids) : null;
    const likeliest = guess && (isMeant || !guess.warning) ? guess.name : names[0];
    const idCells = table.columns.get(column ?? likeliest)!;
    const given = new Set(encode(idCells).labels.map(textOf));
    const share = ids.filter((id) => given.has(textOf(id))).length / ids.length;
    const isNamed = column !== undefined && column.toLowerCase() !== "id";
    const fits = isMeant || (couldBeIds(table.columns, idCells) && (isNamed || share >= MOST_IDS));
    return fits && share > 0 ? {name, rank: Number(isNamed) + share} : [];
  });
  if (matches.length === 0 && isMeant)
    throw new Error(
      `${quote(file.name)} has no ID of ${listed(net.sets.map(({name}) => name))}; it needs a column with one of them in each row`
    );
  return greatest(matches, ({rank}) => rank)?.name ?? null;
}
