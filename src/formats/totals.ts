import {quote} from "../base/text.js";
import {isTotalName} from "../network/subtotals.js";
import type {Request} from "./contents.js";

/**
 * How many of a matrix's rows, or columns, are data. The last is left out if it is named as totals are and holds the
 * sums of the others. If only one of the two holds, it stays with a warning. `value` takes a position along this side,
 * and one of `breadth` across it.
 */
export function countWithoutTotals(
  side: "row" | "column",
  ids: readonly string[],
  breadth: number,
  value: (along: number, across: number) => unknown,
  warn: Request["warn"]
): number {
  const last = ids.length - 1;
  if (last < 1) return ids.length;
  let [addsUp, hasSum] = [true, false];
  for (let across = 0; addsUp && across < breadth; across++) {
    const terms = Array.from({length: last}, (_, along) => Number(value(along, across))).filter((term) => term !== 0);
    const total = Number(value(last, across));
    addsUp = Math.abs(terms.reduce((sum, term) => sum + term, 0) - total) <= 1e-9 * Math.abs(total);
    hasSum ||= terms.length > 1;
  }
  const [isNamed, name] = [isTotalName(ids[last]), quote(ids[last])];
  if (isNamed && addsUp) {
    warn(`left out the last ${side}, ${name}, which holds the totals of the others`);
    return last;
  }
  if (isNamed) warn(`the last ${side} is named ${name}; if it holds totals, remove it`);
  else if (addsUp && hasSum && breadth > 2)
    warn(`the last ${side}, ${name}, is the sum of the others; if it holds totals, remove it`);
  return ids.length;
}
