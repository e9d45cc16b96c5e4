// Which columns of a wide table go together, so that a newcomer can choose ways.
import {firstWhere} from "../base/arrays.js";
import {aligned, listed, wrapped} from "../base/text.js";
import {FOLLOWS, isIdName} from "../network/guess.js";
import type {Network} from "../network/network.js";
import {type CodedColumn, type Column, encode, isCoded, take} from "../table/column.js";
import {predictorOf, scatteredRows} from "../table/prediction.js";

/** A table with fewer columns leaves little to choose. */
const WIDE = 6;

/** The work grows with the square of the columns. A number column with more `values` is a measure. */
const MOST = {columns: 40, rows: 30_000, pairs: 6, values: 24};

/** A pair that is less predictable than this is not worth a line. */
const LEAST_SHARE = 0.1;

/** Paragraphs on the pairs of columns that go together most, and on the columns that nearly follow from another. */
export function relatedText({columns, linkCount}: Network): string[] {
  if (columns.size < WIDE) return [];
  const rows = scatteredRows(linkCount, Math.min(linkCount, MOST.rows));
  const all = [...columns].slice(0, MOST.columns).map(([name, column]) => {
    const own = take(column, rows);
    const exact = encode(own);
    const isMeasure = !isCoded(own) && exact.labels.length > MOST.values && !isIdName(name);
    return {name, exact, isMeasure, rough: isMeasure ? inQuartiles(exact) : exact};
  });
  const shares = all.map((key) => {
    const byRough = predictorOf(key.rough);
    const byExact = key.isMeasure ? predictorOf(key.exact) : undefined;
    return all.map((other) => {
      const share = other === key ? 0 : byRough(other.rough);
      return {share, follows: !other.isMeasure && (byExact?.(other.exact) ?? share) >= FOLLOWS};
    });
  });
  const pairs = all
    .flatMap((_, a) => all.slice(0, a).map((_, b) => (shares[a][b].share > shares[b][a].share ? [a, b] : [b, a])))
    .filter(([a, b]) => shares[a][b].share >= LEAST_SHARE && !shares[a][b].follows && !shares[b][a].follows)
    .sort(([a, b], [c, d]) => shares[c][d].share - shares[a][b].share)
    .slice(0, MOST.pairs)
    .map(([a, b]) => [`  ${Math.round(100 * shares[a][b].share)}%`, `${all[a].name} predicts ${all[b].name}`]);
  const following = all.flatMap(({name}, b) => {
    const keys = all.filter((_, a) => shares[a][b].follows).map((key) => key.name);
    return keys.length > 0 ? wrapped(`  ${name}, from ${listed(keys, 3)}`, "    ") : [];
  });
  const among = columns.size > MOST.columns ? ` among the first ${MOST.columns}` : "";
  return [
    pairs.length > 0
      ? `${wrapped(`Columns${among} that go together most, by the share of wrong guesses that one saves on the other:`)}\n${aligned(null, pairs)}`
      : "",
    following.length > 0
      ? [wrapped(`Columns${among} that nearly follow from another, and add little beside it:`), ...following].join("\n")
      : ""
  ];
}

/** Numbers are compared only for equality, so those of a measure are first put in four bins. */
function inQuartiles({codes, labels}: CodedColumn): Column {
  const values = Float64Array.from(codes, (code) => (labels[code] as number | undefined) ?? NaN);
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  const bounds = [1, 2, 3].map((part) => sorted[Math.floor((part * sorted.length) / 4)]);
  return {
    codes: Int32Array.from(values, (value) =>
      Number.isNaN(value) ? -1 : firstWhere(0, 3, (at) => bounds[at] >= value)
    ),
    labels: [1, 2, 3, 4]
  };
}
