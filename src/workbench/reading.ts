// The controls under "How it is read", by the option of `load` that each one sets.

import {nameText} from "../base/names.js";
import {parseDates} from "../network/spelling.js";

/** The options that most often settle how a text file is read, each with its choices. */
export const READING: Record<string, [string, [string, unknown][]]> = {
  format: [
    "Layout",
    [
      ["delimited text", "csv"],
      ["an edge list", "edgelist"],
      ["adjacency lists", "adjacency"],
      ["baskets", "baskets"],
      ["a matrix", "matrix"]
    ]
  ],
  header: [
    "Header",
    [
      ["first row", true],
      ["none", false]
    ]
  ],
  delimiter: [
    "Delimiter",
    [
      ["comma", ","],
      ["semicolon", ";"],
      ["tab", "\t"],
      ["spaces", " "],
      ["|", "|"]
    ]
  ],
  decimal: [
    "Decimal mark",
    [
      ["point", "."],
      ["comma", ","]
    ]
  ],
  quote: [
    "Quotes",
    [
      ["enclose text", true],
      ["are text", false]
    ]
  ],
  comment: [
    "Comments",
    [
      ["#", "#"],
      ["%", "%"],
      ["none", false]
    ]
  ],
  encoding: [
    "Encoding",
    ["utf-8", "windows-1252", "windows-1250", "windows-1251", "shift_jis", "gbk"].map((name) => [name, name])
  ]
};

/** The labels of the options that are typed in. */
export const READING_FIELDS: Record<string, string> = {
  skip: "Skip lines",
  part: "Sheet or part",
  split: "Split lists",
  zone: "Time zone",
  dates: "Dates"
};

/** The `split` option as it is typed, such as `genres=|`. A space is spelt out, since the field drops it. */
export function splitText(split: unknown = {}): string {
  const [[column, separator] = []] = Object.entries(split as Record<string, string>);
  return column === undefined ? "" : `${column}=${separator === " " ? "space" : separator}`;
}

export function parseSplit(text: string): Record<string, string> {
  const [, column = text, separator = ""] = /^(.+)=(.+)$/s.exec(text) ?? [];
  return {[column.trim()]: separator === "space" ? " " : separator};
}

/** The `dates` option as it is typed, such as `ordered: %d/%m/%y; paid: excel`. */
export function datesText(dates: unknown = {}): string {
  return Object.entries(dates as Record<string, string>)
    .map(([column, format]) => `${nameText(column)}: ${format}`)
    .join("; ");
}

/** An entry that lacks its spelling is passed on as it is, and reading says what it needs. */
export function parseAllDates(text: string): Record<string, string> {
  const entries = text.split(/;\s*/).filter(Boolean);
  return Object.assign(
    {},
    ...entries.map((entry) => (/.:\s*\S/.test(entry) ? parseDates(entry) : {[entry.replace(/:\s*$/, "")]: ""}))
  );
}
