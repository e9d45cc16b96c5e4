// Every host gets a plain table's ways and modes here: those that are given, else those that the question names, else a
// guess. Only a guess brings a mode unasked, since ways that are given are separate node sets, whatever their IDs.
import {advice} from "../base/advice.js";
import {isRecord} from "../base/errors.js";
import {inAnyCase, listed} from "../base/text.js";
import type {Source} from "../table/source.js";
import {type Explained, guessExplaining} from "./guess-explaining.js";
import {firstPair, type Guess, guessWays, isLabel, modeName} from "./guess.js";
import type {Modes} from "./network.js";
import type {NodeSet} from "./nodes.js";

/** What the user has said of a table's ways. */
export interface WaysAsked extends WayHints {
  readonly ways?: readonly string[];
  /** Even an empty one rules out a guessed mode. */
  readonly modes?: Modes;
  /** With any labels given, none are offered. */
  readonly labels?: object;
}

/** What a question says that bears on the ways. With an outcome, they are all the columns that could explain it. */
export interface WayHints extends Explained {
  /** The ways that conditions and the like speak of. One may be the mode that a guess would give. */
  readonly named?: readonly string[];
  /** The column that a timeline takes for the time, and that is therefore not guessed to be a way. */
  readonly time?: string;
}

export interface Choice extends Guess {
  /** What was guessed, in words; empty if nothing was. */
  readonly notices: readonly string[];
}

/** Whether the choice depends on the cells, and not only on the names of the columns. */
export function needsGuess(columns: readonly string[], {ways, modes, named = [], outcome}: WaysAsked): boolean {
  if (ways) return false;
  if (outcome !== undefined) return true;
  if (named.length === 0) return Object.keys(modes ?? {}).length === 0;
  return !modes && named.some((name) => !inAnyCase(name, columns) && name === modeName(columns));
}

export function chooseWays(table: Pick<Source, "columns" | "length">, request: WaysAsked): Choice {
  const {ways, modes, named = [], time} = request;
  const stated = ways ?? (named.length > 0 ? named : Object.values(modes ?? {}).flat());
  const asStated = {ways: stated, modes: modes ?? {}, notices: []};
  if (!needsGuess([...table.columns.keys()], request)) return asStated;
  if (request.outcome !== undefined) return {...guessExplaining(table, request), modes: modes ?? {}};
  const guess = guessWays(table);
  const [mode, pair] = Object.entries(modes ?? guess.modes)[0] ?? [];
  const joined = pair && `took ${pair.join(" and ")} for the same nodes, the mode ${mode}`;
  if (named.length > 0) {
    if (!pair) return asStated;
    const spelt = named.flatMap((name) => (name === mode ? pair : inAnyCase(name, pair) ? [] : [name]));
    return {ways: spelt, modes: guess.modes, notices: [joined]};
  }
  const guessed = guess.ways.filter((way) => pair?.includes(way) || !time || way !== inAnyCase(time, guess.ways));
  if (guessed.length === 0) return asStated;
  return {
    ways: guessed,
    modes: modes ?? guess.modes,
    notices: [
      `took ${listed(guessed)} for the ways; choose others with ${advice("ways")}`,
      ...(pair ? [`${joined}; keep them apart with ${advice("modes", {})}`] : []),
      ...guessed.flatMap((way) => (pair?.includes(way) || request.labels ? [] : labelOffer(table, way, guessed)))
    ]
  };
}

/** A notice of a column that has a name for each of a way's codes. */
function labelOffer({columns}: Pick<Source, "columns">, way: string, ways: readonly string[]): string[] {
  const key = columns.get(way)!;
  const [name] = [...columns].find(([own, column]) => !ways.includes(own) && isLabel(column, key)) ?? [];
  return name === undefined ? [] : [`${name} follows from ${way}; show it with ${advice("labels", {[way]: name})}`];
}

/**
 * The column that a way stands for, where no column has its name: the one with that number, from 1, or the only one that
 * starts so. Any other way is returned as it is.
 */
export function columnMeant(way: string, columns: readonly string[]): string {
  if (typeof way !== "string" || inAnyCase(way, columns) !== undefined) return way;
  if (/^[1-9]\d*$/.test(way) && Number(way) <= columns.length) return columns[Number(way) - 1];
  const matches = columnsStarting(way, columns);
  return matches.length === 1 ? matches[0] : way;
}

/** The names that start with some text, in any letter case. A name that a summary has cut short may keep its dots. */
export function columnsStarting(text: string, columns: readonly string[]): string[] {
  const start = text.replace(/(…|\.{3})$/, "").toLowerCase();
  return start ? columns.filter((name) => name.toLowerCase().startsWith(start)) : [];
}

/** The same options, in which the ways, and those of the modes, are named as their columns are. */
export function withColumnsMeant<T extends WaysAsked>(options: T, columns: readonly string[]): T {
  const {ways, modes} = options;
  if (!Array.isArray(ways)) return options;
  const meant = (own: readonly string[]): readonly string[] =>
    Array.isArray(own) ? own.map((way: string) => (ways.includes(way) ? columnMeant(way, columns) : way)) : own;
  const inModes = isRecord(modes) && Object.entries(modes).map(([mode, own]) => [mode, meant(own)] as const);
  return {...options, ways: meant(ways), ...(inModes && {modes: Object.fromEntries(inModes)})};
}

/** For ways that were stated without a word on modes: a notice if a guess would have joined two of them. */
export function sharedIdNotices(sets: readonly Pick<NodeSet, "name" | "ids">[], columns: readonly string[]): string[] {
  const pair = firstPair(sets, columns);
  if (!pair) return [];
  return [
    `${pair.join(" and ")} share IDs, but are separate node sets; join them with ${advice("modes", {[modeName(columns)]: pair})}`
  ];
}
