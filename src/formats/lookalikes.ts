import {formatNumber, quote} from "../base/text.js";
import type {NodeSet} from "../network/nodes.js";
import {type Column, isCoded} from "../table/column.js";

/** Printable ASCII without spaces, as most IDs are; and the same in one letter case, where no two can be alike. */
const SIMPLE = /^[!-~]*$/;
const LOWER = /^[!-@[-~]*(?<!\.)$/;
const UPPER = /^[!-`{-~]*(?<!\.)$/;

/** A warning if some IDs differ only in case, spacing or a final period, as they do when typed by several people. */
export function lookalikeWarnings({name, ids}: NodeSet): string[] {
  if (
    ids.every((id) => typeof id !== "string" || LOWER.test(id)) ||
    ids.every((id) => typeof id !== "string" || UPPER.test(id))
  )
    return [];
  const seen = new Map<string, string>();
  let first: string | undefined;
  let count = 0;
  for (const id of ids) {
    if (typeof id !== "string") continue;
    const plain = (SIMPLE.test(id) ? id : id.normalize("NFKC").replace(/[\s\p{Cf}\p{Cc}]/gu, ""))
      .toLowerCase()
      .replace(/(?<=[^.])\.$/, "");
    const twin = seen.get(plain);
    if (twin === undefined) seen.set(plain, id);
    else if (count++ === 0) first = `${quote(twin)} and ${quote(id)}`;
  }
  const more = count > 1 ? `, and ${formatNumber(count - 1)} more` : "";
  return first
    ? [
        `${name} has IDs that differ only in case or spacing, or by a final period, and are separate nodes: ${first}${more}`
      ]
    : [];
}

/** Where a column spells one text both with composed and with separate accents, all get the composed form. */
export function withOneSpelling(column: Column): Column {
  const mayCompose = (label: unknown): label is string => typeof label === "string" && !SIMPLE.test(label);
  if (!isCoded(column) || !column.labels.some(mayCompose)) return column;
  const composed = column.labels.map((label) => (mayCompose(label) ? label.normalize() : label));
  if (composed.every((label, i) => label === column.labels[i])) return column;
  const present = new Set(column.labels);
  return {
    ...column,
    isTidy: false,
    labels: composed.map((label, i) => (present.has(label) ? label : column.labels[i]))
  };
}
