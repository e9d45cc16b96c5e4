import {tickStep} from "d3";
import {extentOf} from "../../base/arrays.js";
import {nameText} from "../../base/names.js";
import {type ColumnProfile, profileOf} from "../../network/guess.js";
import type {Network} from "../../network/network.js";
import type {Cut} from "../../reshape/cut.js";
import {isCoded} from "../../table/column.js";
import {datedColumns, doubtsOnDates} from "../../timeline/periods.js";

/** What a table's columns can serve for. */
export interface ColumnsInfo {
  readonly columns: readonly ColumnProfile[];
  /** The columns that hold dates, each with an interval that suits it. */
  readonly times?: readonly {readonly column: string; readonly interval: NonNullable<Cut["interval"]>}[];
  /** Why some columns that seem to hold dates are not among those. */
  readonly undated?: readonly string[];
  /** Bins that would make a good way, as text. */
  readonly bins?: readonly string[];
}

/** About so many bins of numbers are offered, for a column with more values. */
const BINS = 20;

export function columnsInfo(net: Network): ColumnsInfo {
  const columns = [...net.columns].map(([name, column]) => profileOf(name, column));
  const times = datedColumns(net);
  const cutsOf = ({name, kind, distinct}: ColumnProfile): unknown[] => {
    const column = net.columns.get(name)!;
    const {interval} = times.find((time) => time.column === name) ?? {};
    if (interval === "year" && kind !== "date" && distinct <= 200) return [];
    if (interval) return ["quarter", "year", "month"].includes(interval) ? ["year", "month"] : [interval];
    if (isCoded(column) || distinct <= BINS) return [];
    const [low, high] = extentOf(column.values);
    return Number.isFinite(high - low) ? [tickStep(low, high, BINS)] : [];
  };
  return {
    columns,
    times,
    undated: doubtsOnDates(
      net,
      times.map(({column}) => column)
    ),
    bins: columns.flatMap((own) => cutsOf(own).map((cut) => `${nameText(own.name)}: ${cut}`))
  };
}

/** So many links show well enough whether a column has one value for each node. */
const LINKS_SAMPLED = 2000;

/** The columns of text that mostly have one value for each node of a way. A mode has none, since its nodes lie in two columns. */
export function namersOf(net: Network, way: string): string[] {
  if (!net.ways.includes(way)) return [];
  const ends = net.ends[net.wayAt(way)].subarray(0, LINKS_SAMPLED);
  return net.otherColumns.filter((name) => {
    const column = net.columns.get(name)!;
    if (!isCoded(column)) return false;
    const firsts = new Map<number, number>();
    const strays = ends.filter((node, link) => {
      if (!firsts.has(node)) firsts.set(node, column.codes[link]);
      return firsts.get(node) !== column.codes[link];
    });
    return strays.length <= 0.02 * ends.length;
  });
}
