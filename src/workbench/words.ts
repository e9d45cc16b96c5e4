import {counted, formatRounded, formatShare} from "../base/text.js";
import type {Condition} from "../properties/condition.js";
import type {Data, Query} from "./query.js";

/** What a condition counts, in plain words: "rows", or "different user". */
function explain({property: {definition, label}, only}: Condition): string {
  const counts =
    definition.name === "degree"
      ? "rows"
      : definition.name === "weightedDegree"
        ? `in total ${definition.weight}`
        : definition.name === "maxWeight"
          ? `as its largest ${definition.weight}`
          : definition.name === "diversity"
            ? `different ${definition.of}${definition.each > 1 ? ` in ${definition.each} rows each` : ""}`
            : `of ${label}`;
  const tests = typeof only === "function" ? "that pass a test" : only && `with ${[only].flat().join(" and ")}`;
  return `${definition.share ? `of what it had ${counts.replace(/^(rows|different)/, "in $1")}` : counts}${tests ? `, counting rows ${tests}` : ""}`;
}

/** "The core", or "Surprising block 2". */
export function selectedName({blocks}: Pick<Query, "blocks">): string {
  if (blocks[0]?.spot) return `Hotspot ${blocks.length}`;
  return blocks.length === 0
    ? "The core"
    : `${blocks[0].call.name === "surprising" ? "Surprising" : "Densest"} block ${blocks.length}`;
}

/** The name of a download: the table's own without its extension, and then `ending`. So it is never that of the table. */
export function fileName({name}: Pick<Data, "name">, ending: string): string {
  const stem = name
    .replace(/^.*\//s, "")
    .replace(/(\.[a-z]\w{0,7}){1,2}$/i, "")
    .slice(0, 60);
  return `${stem}-${ending}`.replace(/[^\p{L}\p{M}\p{N}._]+/gu, "-").replace(/^[-.]+/, "");
}

/** The name of the selected rows' file, such as ratings-core-5012-rows.csv. */
export function rowsName(data: Data, {blocks}: Pick<Query, "blocks">, rows: number, extension: string): string {
  const what = blocks.length === 0 ? "core" : `${blocks[0].call.name}-${blocks.length}`;
  return fileName(data, `${what}-${counted(rows, "row").replaceAll(",", "")}.${extension}`);
}

/** A value with what it counts: "98 rows". */
export function atLeastText(condition: Condition, value: number): string {
  return `${condition.property.definition.share ? formatShare(value) : formatRounded(value)} ${explain(condition).replace(/^rows/, value === 1 ? "row" : "rows")}`;
}

/** The name of what a condition measures: "number of rows", or "total count". */
export function measureName(condition: Pick<Condition, "property" | "only">): string {
  const words = explain({way: "", ...condition});
  return condition.property.definition.share
    ? `share ${words}`
    : words.replace(/^(?=rows|different)/, "number of ").replace(/^(in|as its|of) /, "");
}
