import {formatRounded, formatShare} from "../base/text.js";
import type {Condition} from "../properties/condition.js";
import type {Query} from "./query.js";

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
  return blocks.length === 0
    ? "The core"
    : `${blocks[0].call.name === "surprising" ? "Surprising" : "Densest"} block ${blocks.length}`;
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
