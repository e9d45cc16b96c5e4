// Some nodes of a way in few words: as a list of names, as ranges, or as "all but" the few that are left out.

import {rangeText} from "../base/ranges.js";
import {formatNumber, printable, separatorFor, shorten, spellsNumber, textOf, wrapped} from "../base/text.js";
import {cell} from "../table/column.js";
import type {NodeSet} from "./nodes.js";

/** One name, or one range of neighbouring nodes. */
interface Term {
  readonly text: string;
  /** How many nodes it stands for. */
  readonly size: number;
  /** Its position among the terms that are shown. */
  readonly place: number;
}

/** What can be said of the members of a way, as plain data. `phraseOf` says as much of it as there is room for. */
export interface MemberWords {
  readonly members: number;
  /** The size of the way in the whole network. */
  readonly nodes: number;
  /** The most telling first. They may be only the first few. */
  readonly terms: readonly Term[];
  /** Whether the terms name the nodes that are left out. */
  readonly isAllBut: boolean;
}

/** "All but" names at most so many nodes. */
const MOST_LEFT_OUT = 5;

/** Numbers may be mere IDs, so they read as ranges only if these are so few. */
const MOST_RANGES = 3;

/**
 * Words for `members`, which come most telling first, in at most `limit` terms. `others` are the nodes that were left
 * out, and `nameOf` gives names in place of the set's own.
 */
export function memberWords(
  set: NodeSet,
  members: Int32Array,
  others: Int32Array,
  limit: number,
  nameOf = (node: number): string => set.nameOf(node)
): MemberWords {
  const named = (nodes: Int32Array): Term[] =>
    Array.from(nodes.subarray(0, limit), (node, place) => ({text: nameOf(node), size: 1, place}));
  const ranges = rangesOf(set, members, others, nameOf);
  const isAllBut =
    others.length > 0 &&
    others.length <= Math.min(MOST_LEFT_OUT, limit) &&
    (ranges ? others.length < ranges.length : 2 * others.length < members.length);
  const terms = isAllBut ? named(set.inReadingOrder(others)) : (ranges?.slice(0, limit) ?? named(members));
  return {members: members.length, nodes: set.size, terms, isAllBut};
}

/** As in "a, b", "all but c" or "9 of 40: a, b and 7 more", with as many terms as fit. Unless it `counts`, it has no "9 of 40". */
export function phraseOf(words: MemberWords, fits: (phrase: string) => boolean = () => true, counts = true): string {
  const {members, nodes, terms, isAllBut} = words;
  const count = `${formatNumber(members)} of ${formatNumber(nodes)}`;
  const all = isAllBut ? terms.length : members;
  for (let length = terms.length; length > 0; length--) {
    const shown = terms.slice(0, length).sort((a, b) => a.place - b.place);
    const texts = shown.map(({text}) => printable(shorten(text, 60)));
    const rest = shown.reduce((left, {size}) => left - size, all);
    const list = texts.join(separatorFor(texts)) + (rest > 0 ? ` and ${formatNumber(rest)} more` : "");
    const phrase = isAllBut ? `all but ${list}` : rest > 0 && counts ? `${count}: ${list}` : list;
    if (fits(phrase)) return phrase;
  }
  return members === 1 && terms.length === 1 ? printable(shorten(terms[0].text, 60)) : count;
}

/** The runs of neighbouring members, in the order of their most telling ones; or null if the way has no order to go by. */
function rangesOf(
  set: NodeSet,
  members: Int32Array,
  others: Int32Array,
  nameOf: (node: number) => string
): Term[] | null {
  const {ids, isScale} = set;
  const nodes = [...members, ...others].filter((node) => ids[node] !== null);
  const isNumber = (node: number): boolean => spellsNumber(textOf(ids[node])) && nameOf(node) === textOf(ids[node]);
  if (!isScale && !nodes.every(isNumber)) return null;
  const ranks = new Map(Array.from(members, (node, rank) => [node, rank]));
  const runs: number[][] = [[]];
  for (const node of nodes.sort((a, b) => Number(ids[a]) - Number(ids[b])))
    if (ranks.has(node)) runs.at(-1)!.push(node);
    else if (runs.at(-1)!.length > 0) runs.push([]);
  const missing = members.filter((node) => ids[node] === null);
  const filled = [...runs, [...missing]].filter(({length}) => length > 0);
  if (!isScale && filled.length > MOST_RANGES) return null;

  return filled
    .flatMap((run) => (isScale || run.length > 2 ? [run] : run.map((node) => [node])))
    .map((run, place) => ({run, place, rank: run.reduce((best, node) => Math.min(best, ranks.get(node)!), Infinity)}))
    .sort((a, b) => a.rank - b.rank)
    .map(({run, place}) => ({text: runText(set, run[0], run.at(-1)!, nameOf), size: run.length, place}));
}

/** Neighbouring nodes as one range. Bins of numbers go from the start of the first to the end of the last. */
export function runText(set: NodeSet, first: number, last: number, nameOf: (node: number) => string): string {
  if (first === last) return nameOf(first);
  const [from, ends] = [set.ids[first], set.attributes.get("to")];
  const to = ends && typeof from === "number" && set.isScale ? cell(ends, last) : null;
  return typeof to === "number" ? rangeText(from as number, to) : `${nameOf(first)} to ${nameOf(last)}`;
}

/** A phrase in lines of at most `width` characters, which break between names. A word that is longer is cut short. */
export function listLines(phrase: string, width: number): string[] {
  const lines: string[] = [];
  for (const part of phrase.split(
    phrase.includes("; ") ? /(?<=;) | (?=and [\d,]+ more$)/ : /(?<=,) | (?=and [\d,]+ more$)/
  ))
    if (lines.length > 0 && lines.at(-1)!.length + 1 + part.length <= width) lines[lines.length - 1] += ` ${part}`;
    else lines.push(...wrapped(part, "", width).split("\n"));
  return lines.map((line) => shorten(line, width));
}
