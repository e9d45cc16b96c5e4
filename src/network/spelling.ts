import {findMark, numberUnder} from "../base/numerals.js";
import type {CodedColumn} from "../table/column.js";
import type {Network} from "./network.js";

/** How a column's text is read as numbers. A way keeps its IDs as text, but "2.090" must mean what it would in another column. */
export function numberReader(
  {provenance: {decimal}}: Network,
  {labels, toNumber}: CodedColumn
): CodedColumn["toNumber"] {
  if (toNumber || !decimal) return toNumber;
  let mark = decimal === "either" ? undefined : (decimal as typeof decimal | "either");
  return (text) => numberUnder((mark ??= findMark(labels.filter((label) => typeof label === "string")).mark), text);
}
