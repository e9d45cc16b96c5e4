import {advice} from "../base/advice.js";
import {isRecord} from "../base/errors.js";
import {inAnyCase, listed, quote, shorten, untyped} from "../base/text.js";
import {columnsStarting} from "../network/choose-ways.js";
import type {Modes} from "../network/network.js";
import type {Dialect} from "../network/provenance.js";
import {isCoded, withoutNulls} from "../table/column.js";
import {Source} from "../table/source.js";
import {asTextIds} from "../table/text-ids.js";
import type {Contents} from "./contents.js";
import {withOneSpelling} from "./lookalikes.js";

/** By a column's name in the file, the way that it holds, as the user spelt that. */
export type Names = ReadonlyMap<string, string>;

/** A plain table's ways may be named in another letter case, or without their types. `hints` go into its errors. */
export function namesOf({table, ways: own}: Contents, ways: readonly string[], hints: readonly string[]): Names {
  const names = [...table.columns.keys()];
  const fail = (message: string): Error => new Error([message, ...hints].join(". But "));
  if (ways.length === 0)
    throw fail(
      `it does not say which columns are ways; name them with ${advice("ways")}. Its columns are ${listed(names, 40)}`
    );
  if (own || names.length === 0) return new Map();
  const absent = ways.find((way) => !inAnyCase(way, names));
  if (absent) {
    const longer = columnsStarting(absent, names);
    if (longer.length > 1) {
      const numbered = longer.map((name) => `${names.indexOf(name) + 1} (${shorten(name, 40)})`);
      throw fail(
        `several columns start with ${quote(absent)}; give more of the name, or the number: ${listed(numbered)}`
      );
    }
    throw fail(
      `unknown column ${quote(absent)} in ways; the columns are ${listed(names, 40)}. If there is no header, name them with ${advice("columns")}`
    );
  }
  return new Map(
    names.flatMap((name) => {
      const way = ways.includes(name) ? name : ways.find((asked) => inAnyCase(asked, names) === name);
      return way === undefined ? [] : [[name, way] as const];
    })
  );
}

/**
 * The table of a text file, as if these columns had been read as IDs. Ways that were only guessed, whose modes are
 * `guessed`, keep their numbers unless that would join 1.1 and 1.10, or part the 7 in one way of a mode from the "7" in
 * another.
 */
export function withTextIds(
  {table, dialect, hasTextIds}: Contents,
  ways: readonly string[],
  guessed: Modes | null
): Source {
  if (!dialect && !hasTextIds) return table;
  const columns = new Map(table.columns);
  const isPlain = (way: string): boolean => {
    const column = table.columns.get(way)!;
    return !isCoded(column) && !column.spelling;
  };
  for (const way of ways) {
    const column = columns.get(way)!;
    const set = Object.values(guessed ?? {}).find((own) => own.includes(way)) ?? [way];
    if (!isCoded(column) && !(guessed && set.every(isPlain)))
      columns.set(way, withoutNulls(asTextIds(column, [], way)));
  }
  return table.with(columns);
}

/** The file's table, in which the ways' columns have the ways' names. */
export function linksOf({columns, length, place}: Source, renamed: Names): Source {
  const named = [...columns].map(([name, column]) =>
    renamed.has(name) ? ([renamed.get(name)!, withOneSpelling(column)] as const) : ([name, column] as const)
  );
  return new Source(new Map(named), length, [], place);
}

export function dialectOf({header, ...dialect}: Dialect, renamed: Names): Dialect {
  const cells = Object.entries(header ?? {}).map(([name, cell]) => [renamed.get(name) ?? name, cell]);
  return {...dialect, header: header && Object.fromEntries(cells)};
}

/** Modes whose ways are spelt as in `ways`. What is amiss with them is left for the network to report. */
export function amongWays(modes: Modes, ways: readonly string[]): Modes {
  if (!isRecord(modes)) return modes;
  const spelt = (way: string): string =>
    (typeof way === "string" && (inAnyCase(way, ways) ?? inAnyCase(untyped(way), ways))) || way;
  return Object.fromEntries(
    Object.entries(modes).map(([mode, own]) => [mode, Array.isArray(own) ? own.map(spelt) : own])
  );
}
