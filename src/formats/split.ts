import {advice} from "../base/advice.js";
import {isRecord, unknown} from "../base/errors.js";
import {fromEscapes, inAnyCase, quote} from "../base/text.js";
import {withEntries} from "../network/lists.js";
import {isCoded} from "../table/column.js";
import {Source} from "../table/source.js";
import type {TextOptions} from "./contents.js";

/** A list as Python or JSON writes it. */
const BRACKETED = /^\[(.*)\]$/s;
const ENTRY = /"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|[^,\s][^,]*/gs;

/** So many of a way's IDs are enough to tell whether they are lists. */
const SAMPLE = 2000;

export function checkSplit(split: unknown): void {
  if (!isRecord(split) || Object.values(split).some((separator) => typeof separator !== "string" || !separator))
    throw new Error(`split must give a separator by column, as in {genres: "|"}, not ${quote(split)}`);
}

/** A table with a row for each entry of the lists that the option names. */
export function splitLists(table: Source, split: NonNullable<TextOptions["split"]>): Source {
  if (table.columns.size === 0) return table;
  const columns = new Map(table.columns);
  const names = Object.entries(split).map(([asked, separator]) => {
    const name = inAnyCase(asked, [...columns.keys()]);
    if (name === undefined) throw unknown("column", asked, columns.keys(), "in split");
    const column = columns.get(name)!;
    if (!isCoded(column)) return name;
    const labels = column.labels.map((label) => (typeof label === "string" ? entriesOfText(label, separator) : label));
    columns.set(name, {codes: column.codes, labels, toNumber: column.toNumber});
    return name;
  });
  return withEntries(table.with(columns), names);
}

function entriesOfText(text: string, separator: string): string[] {
  const inner = separator.trim() === "," ? BRACKETED.exec(text)?.[1] : undefined;
  const entries =
    inner === undefined
      ? text.split(separator)
      : Array.from(inner.matchAll(ENTRY), ([bare, double, quoted = double]) =>
          quoted === undefined ? bare : fromEscapes(quoted)
        );
  return entries.map((entry) => entry.trim()).filter(Boolean);
}

/** A warning if a way's IDs look like lists. `header` is the column's name in the file. */
export function listWarnings(way: string, header: string, ids: readonly unknown[]): string[] {
  const texts = ids.slice(0, SAMPLE).filter((id) => typeof id === "string");
  const bracketed = texts.filter((text) => /^\[(['"].*['"]|\d+(, ?\d+)*)?\]$/s.test(text));
  const separator = header.endsWith(":token_seq")
    ? " "
    : bracketed.length > texts.length / 2
      ? ","
      : ["|", ";", ","].find((candidate) => areLists(texts, candidate));
  const example = separator && texts.find((text) => text.includes(separator));
  if (!example) return [];
  return [
    `${way} has IDs that look like lists, such as ${quote(example)}; for a link to each entry, use ${advice("split", {[way]: separator})}`
  ];
}

/**
 * Lists differ in length, and an entry that leads one comes later in another. The parts of "Austin, TX" keep to their
 * places. Commas are common in names, so they need more of that. With the other separators, it is enough that most texts
 * have them, in different numbers and after different starts.
 */
function areLists(texts: readonly string[], separator: string): boolean {
  if (texts.filter((text) => text.includes(separator)).length < Math.max(2, texts.length / 5)) return false;
  const lists = texts.map((text) => entriesOfText(text, separator));
  const long = lists.map(({length}) => length).filter((length) => length > 1);
  const firsts = new Set(lists.map(([first]) => first));
  if (separator !== "," && long.length > lists.length / 2 && new Set(long).size > 1 && firsts.size > 1) return true;
  const later = lists.flatMap((list) => list.slice(1).filter((entry) => entry !== list[0]));
  const moved = later.filter((entry) => firsts.has(entry)).length;
  return new Set(lists.map(({length}) => length)).size > 1 && moved > later.length * (separator === "," ? 0.5 : 0.1);
}
