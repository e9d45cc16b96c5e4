import {inAnyCase, quote} from "../../base/text.js";
import type {Network} from "../../network/network.js";
import type {Dialect} from "../../network/provenance.js";
import {cell, type Column, isCoded} from "../../table/column.js";
import {textWriter} from "../kinds.js";
import {inPieces} from "../pieces.js";
import {needsGuard} from "./field.js";
import type {GuardOptions} from "./write.js";

/** How RecBole ends each cell of a header. */
const TYPED = /:(token|float)(_seq)?$/;

/** A network's links, written as the file that it came from was. The guard is off unless it is asked for. */
export function* writeDialect(net: Network, dialect: Dialect, {guard = false, warn}: GuardOptions): Iterable<string> {
  const {delimiter, header, lineEnd, extension} = dialect;
  const names = [...net.columns.keys()];
  const line = (texts: readonly (string | null)[], place: () => string): string => {
    // Runs of spaces leave no room for an empty field, except at the end.
    const given = delimiter === " " ? texts.slice(0, texts.findLastIndex((text) => text !== null) + 1) : texts;
    const fields = given.map((text, i) => {
      if (text === null) return delimiter === " " ? "NA" : "";
      // Reading takes one apostrophe off.
      const guarded = (guard || text[0] === "'") && needsGuard(text) ? `'${text}` : text;
      const field = fieldIn(dialect, guarded, i === given.length - 1);
      if (field !== null) return field;
      throw new Error(
        `column ${quote(names[i])}, ${place()}: ${quote(text)} needs quotes, which the .${extension} file did not have; save it as .csv`
      );
    });
    return fields.join(delimiter) + lineEnd;
  };
  if (header && Object.keys(header).length === 0)
    warn?.("wrote a header, though the input had none, since the columns are no longer the input's");
  if (header) yield line(headerOf(net, header), () => "the header");
  const readers = [...net.columns.values()].map(spellingsOf);
  yield* inPieces(net.linkCount, (link) =>
    line(
      readers.map((read) => read(link)),
      () => net.place(link)
    )
  );
}

/** In a typed header, a new column gets a type too. */
function headerOf({columns, ways}: Network, header: NonNullable<Dialect["header"]>): string[] {
  const cells = Object.values(header);
  const isTyped = cells.length > 0 && cells.every((text) => TYPED.test(text));
  return [...columns].map(([name, column]) => {
    const known = ways.includes(name) ? inAnyCase(name, Object.keys(header)) : name;
    if (known !== undefined && Object.hasOwn(header, known)) return header[known];
    return isTyped ? `${name}:${isCoded(column) ? "token" : "float"}` : name;
  });
}

/** Each row's text as the file spelt it, or null for an empty cell. */
function spellingsOf(column: Column): (row: number) => string | null {
  const spelling = isCoded(column) ? undefined : column.spelling;
  const textOf = textWriter(column);
  const spelt = spelling?.ids() as readonly (string | null)[] | undefined;
  return (row) => {
    const code = spelling?.codes[row] ?? -1;
    const text = code < 0 ? "" : (spelt![code] ?? spelling!.text(code));
    const value = cell(column, row);
    return text || (value === null ? null : textOf(value));
  };
}

/** Text in quotes only where it needs them; null if it does, and the dialect has none. */
function fieldIn({delimiter, quote: hasQuotes}: Dialect, text: string, isLast: boolean): string | null {
  const at = (isLast ? text : text + delimiter).indexOf(delimiter);
  const breaks = (at >= 0 && at < text.length) || (delimiter === " " ? /^$|[\t\r\n]/ : /[\r\n]/).test(text);
  if (!hasQuotes) return breaks ? null : text;
  // Files with tabs, spaces or "::" leave a quote within a field bare.
  const unsafe = /^[,;|]$/.test(delimiter) ? /^$|^\s|\s$|"/ : /^$|^[\s"]|\s$/;
  return breaks || unsafe.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
