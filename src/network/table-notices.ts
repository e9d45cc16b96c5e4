// Warnings that a plain table's rows or ways may not be what its owner takes them for. A host asks for them after its
// filters, so that each goes away when its advice is followed.
import {advice} from "../base/advice.js";
import {nameText} from "../base/names.js";
import {counted, textOf} from "../base/text.js";
import {tuplesOf} from "../base/tuples.js";
import {type CodedColumn, isCoded, type NumberColumn} from "../table/column.js";
import {follows, isLabel, isWeightName} from "./guess.js";
import {linkTestText} from "./link-test.js";
import {missingCodeNotices} from "./missing-codes.js";
import type {Network} from "./network.js";
import {subtotalNotices} from "./subtotals.js";
import {isStacked, isYesNo, saysYes} from "./yes-no.js";

/** Each pair of ways is compared, so only so many ways are. */
const MOST_COMPARED = 12;

/** `weighed` are the weights that the question sums, where a 0 does no harm. With null, zeros are no matter at all. */
export function tableNotices(net: Network, weighed: readonly string[] | null = []): string[] {
  // A file with its own ways lists its links on purpose.
  if (!net.provenance.anyCase) return [];
  return [
    ...subtotalNotices(net),
    ...(weighed ? emptyCellNotices(net, weighed) : []),
    ...missingCodeNotices(net, net.ways),
    ...tiedWayNotices(net)
  ];
}

/** Those that bear on a search for hotspots, where a 0 is an outcome like any other, and ways may well be tied. */
export function outcomeTableNotices(net: Network): string[] {
  return net.provenance.anyCase ? [...subtotalNotices(net), ...missingCodeNotices(net, net.ways)] : [];
}

/** Whether a network has a link for nearly every combination of its nodes, as a matrix that was stacked has. */
export function isStackedMatrix({linkCount, setOf, sets, ends}: Network): boolean {
  const sizes = setOf.map((set) => sets[set].size);
  // A table of events may have that many rows by chance, but they repeat.
  return isStacked(linkCount, sizes) && isStacked(tuplesOf(linkCount, ends).firsts.length, sizes);
}

/** A stacked matrix has a row for each empty cell, which says 0 or "no", and those rows count as links. */
function emptyCellNotices(net: Network, weighed: readonly string[]): string[] {
  const columns = net.otherColumns
    .filter((name) => !weighed.some((own) => own.toLowerCase() === name.toLowerCase()))
    .map((name) => [name, net.columns.get(name)!] as const);
  const flags = isStackedMatrix(net)
    ? columns.filter(([, own]) => (isCoded(own) ? isYesNo(own) : own.values.every((value) => !value || value === 1)))
    : [];
  return columns.flatMap(([name, column]) => {
    // Among several columns of yes and no, none is likely to be the cell.
    if (!isWeightName(name) && !(flags.length === 1 && flags[0][0] === name)) return [];
    const empty = isCoded(column) ? noesIn(name, column) : zerosIn(name, column);
    if (!empty || empty.count === 0 || empty.count === net.linkCount) return [];
    return `${name} is ${empty.value} in ${counted(empty.count, "row")}, and each still counts as a link; leave them out with ${advice("filter", empty.test)}`;
  });
}

/** The rows that stand for empty cells: what they say, their number, and the link test that they fail. */
type EmptyCells = {value: string; count: number; test: string} | null;

function zerosIn(name: string, {values}: NumberColumn): EmptyCells {
  let count = 0;
  for (let link = 0; link < values.length; link++) {
    if (values[link] < 0) return null;
    if (values[link] === 0) count++;
  }
  return {value: "0", count, test: `${nameText(name)} > 0`};
}

function noesIn(name: string, column: CodedColumn): EmptyCells {
  if (!isYesNo(column)) return null;
  const {codes, labels} = column;
  const answers = labels.map(saysYes);
  return {
    value: textOf(labels[answers.indexOf(false)]),
    count: codes.reduce((count, code) => count + Number(answers[code] === false), 0),
    test: linkTestText({column: name, sign: "=", values: labels.filter(saysYes).map(textOf)})
  };
}

/** Where one way follows from another, the strongest pattern in the table is only that. */
function tiedWayNotices({ways, columns, setOf, sets}: Network): string[] {
  const compared = ways.slice(0, MOST_COMPARED);
  const told = new Set<string>();
  return compared.flatMap((key, k) =>
    compared.flatMap((way, w) => {
      const [column, keys] = [columns.get(way)!, columns.get(key)!];
      const mayFollow = setOf[w] !== setOf[k] && sets[setOf[w]].size <= 2 * sets[setOf[k]].size;
      if (!mayFollow || told.has(way) || told.has(key) || !follows(column, keys) || isLabel(keys, column)) return [];
      // A table of two ways may well say which group each node is in.
      if (ways.length === 2 && !follows(keys, column)) return [];
      told.add(way);
      const label = isLabel(column, keys) ? `, and show it with ${advice("labels", {[key]: way})}` : "";
      return `${way} nearly follows from ${key}, so blocks may show only that; leave it out of the ways${label}`;
    })
  );
}
