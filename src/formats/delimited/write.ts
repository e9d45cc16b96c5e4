import {advice} from "../../base/advice.js";
import {counted, quote} from "../../base/text.js";
import {type Column, isCoded} from "../../table/column.js";
import type {Source} from "../../table/source.js";
import {textWriter} from "../kinds.js";
import {inPieces} from "../pieces.js";
import {needsGuard, toField} from "./field.js";

export interface GuardOptions {
  readonly guard?: boolean;
  readonly warn?: (message: string) => void;
}

/** A table as delimited text, in chunks. */
export function* writeDelimited(
  {columns, length}: Pick<Source, "columns" | "length">,
  delimiter = ",",
  {guard = true, warn}: GuardOptions = {}
): Iterable<string> {
  let guarded = 0;
  let example: string | undefined;

  const tally = (text: string): void => {
    example ??= text;
    guarded++;
  };
  const names = [...columns.keys()];
  names.filter(needsGuard).forEach(tally);
  const fields = [...columns.values()].map((column) => fieldsOf(column, guard, tally));
  yield `${names.map((name) => toField(name, guard)).join(delimiter)}\n`;
  yield* inPieces(length, (row) => `${fields.map((field) => field(row)).join(delimiter)}\n`);
  if (guard && guarded > 0)
    warn?.(
      `put an apostrophe before ${counted(guarded, "cell")} that a spreadsheet would run, such as ${quote(example)}; to write them as they are, use ${advice("guard", false)}`
    );
}

function fieldsOf(column: Column, guard: boolean, onGuard: (text: string) => void): (row: number) => string {
  if (isCoded(column)) {
    const {codes, labels} = column;
    const fields: string[] = new Array(labels.length);
    const textOf = textWriter(column);
    const isGuarded = new Uint8Array(labels.length);
    return (row) => {
      const code = codes[row];
      if (labels[code] == null) return "";
      if (fields[code] === undefined) {
        const text = textOf(labels[code]);
        fields[code] = toField(text, guard);
        isGuarded[code] = Number(guard && needsGuard(text));
      }
      if (isGuarded[code]) onGuard(textOf(labels[code]));
      return fields[code];
    };
  }
  const {values, spelling} = column;
  return (row) => {
    const spelt = spelling && spelling.codes[row] >= 0 ? spelling.text(spelling.codes[row]) : "";
    if (!spelt) return Number.isNaN(values[row]) ? "" : String(values[row]);
    if (/^[+-]?[\w.]+$/.test(spelt)) return spelt;
    if (needsGuard(spelt)) onGuard(spelt);
    return toField(spelt, guard);
  };
}
