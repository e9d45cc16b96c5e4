import {quote, spellsNumber, textOf} from "../base/text.js";
import {couldBeIds} from "../network/build-nodes.js";
import {encode, isCoded} from "../table/column.js";
import {isMissing} from "../table/ids.js";
import type {Source} from "../table/source.js";

/**
 * For a file of nodes in which no name marks the IDs: the column that has the most of the links' `ids`, and the first
 * of those that tie. It is certain if no other has them all and they are not all numbers, since row numbers and ranks
 * may match those by chance.
 */
export function guessIdColumn(
  {columns, length}: Source,
  ids: readonly unknown[]
): {name: string; warning?: string} | null {
  if (columns.size === 0) return null;
  const wanted = [...new Set(textsOf(ids))];
  const counts = [...columns.values()].map((column, at) => {
    const {labels} = encode(column);
    const spellings = isCoded(column) ? [] : (column.spelling?.ids() ?? []);
    if (at > 0 && Math.max(labels.length, spellings.length) < length && !couldBeIds(columns, column)) return 0;
    const texts = new Set(textsOf([...labels, ...spellings]));
    return wanted.filter((id) => texts.has(id)).length;
  });
  const best = counts.indexOf(Math.max(...counts));
  const name = [...columns.keys()][best];
  const isCertain = counts.filter((count) => count === wanted.length).length === 1 && !wanted.every(spellsNumber);
  const taken = best === 0 ? `the first column, ${quote(name)},` : `the column ${quote(name)}`;
  return isCertain ? {name} : {name, warning: `took ${taken} for the IDs; if another has them, name it id`};
}

function textsOf(labels: readonly unknown[]): string[] {
  return labels.filter((label) => !isMissing(label)).map(textOf);
}
