import {type ColumnTable, parse} from "arquero";
import type {Numbers} from "../base/arrays.js";
import {onPart} from "../network/part.js";
import {narrowed} from "../table/column.js";
import {gatherSummands, summandsOf} from "../table/sums.js";
import type {Aggregation} from "../table/table.js";
import type {Measure} from "./property.js";
import {CountTally} from "./tallies/count.js";
import {DistinctTally} from "./tallies/distinct.js";
import {MaxTally} from "./tallies/max.js";
import {sumTally} from "./tallies/sum.js";

/** What Arquero's parser makes of an expression: the code around its aggregates, and those. */
interface Parsed {
  readonly exprs: readonly unknown[];
  readonly ops: readonly {
    readonly name: string;
    readonly fields: readonly ((row: number, data: unknown) => unknown)[];
  }[];
}

/**
 * The measure of an aggregate that is just a count, or a sum, maximum or distinct count of something in each link.
 * Arquero derives that once, and a tally does the rest. Null for any other, or where the derived values would need
 * Arquero's own coercions or the checks on a user's property.
 */
export function simpleAggregate(links: ColumnTable, expression: Aggregation): Measure | null {
  try {
    const {exprs, ops} = parse({value: expression}, {table: links, aggronly: true, window: false}) as unknown as Parsed;
    if (ops.length !== 1 || !/=>op\(0,row\)$/.test(String(exprs[0]))) return null;
    const [{name, fields}] = ops;
    const [field] = fields;
    const data = links.data();
    const derive = (row: number): unknown => field(row, data);
    if (name === "count") return (stars) => new CountTally(stars);
    if (name === "distinct") return distinctOf(links.numRows(), derive);
    const amounts = name === "sum" || name === "max" ? amountsOf(links.numRows(), derive, name === "sum") : null;
    if (!amounts) return null;
    if (name === "max") return (stars) => new MaxTally(stars, onPart(amounts, stars.part));
    return (stars, fixedMin) => sumTally(stars, gatherSummands(summandsOf(amounts), stars.part.links), fixedMin);
  } catch {
    // The general path meets the same fault, and tells it in its context.
    return null;
  }
}

function amountsOf(length: number, derive: (row: number) => unknown, takesBooleans: boolean): Numbers | null {
  const amounts = new Float64Array(length);
  for (let row = 0; row < length; row++) {
    const value = derive(row) ?? NaN;
    if (typeof value !== "number" && !(takesBooleans && typeof value === "boolean")) return null;
    amounts[row] = Number(value);
    if (amounts[row] < 0 || amounts[row] === Infinity) return null;
  }
  return narrowed(amounts);
}

/** To Arquero, all that is missing is one value more. */
function distinctOf(length: number, derive: (row: number) => unknown): Measure | null {
  const known = new Map<unknown, number>();
  const codes = new Int32Array(length);
  for (let row = 0; row < length; row++) {
    const value = derive(row);
    if (typeof value === "object" && value !== null && !(value instanceof Date)) return null;
    const key = value instanceof Date ? value.getTime() : value == null || Number.isNaN(value) ? null : value;
    codes[row] = known.get(key) ?? known.set(key, known.size).size - 1;
  }
  const neighbours = {count: known.size, excludeSelf: false, each: 1};
  return (stars) =>
    new DistinctTally(stars, {...neighbours, ends: [onPart(codes, stars.part)]}, (pairs) => new CountTally(pairs));
}
