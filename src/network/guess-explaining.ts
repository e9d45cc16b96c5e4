// The guess of ways for a search for hotspots, which takes every column that a rule could usefully speak of.
import {advice} from "../base/advice.js";
import {unknown} from "../base/errors.js";
import {inAnyCase, listed} from "../base/text.js";
import {type CodedColumn, encode} from "../table/column.js";
import type {Source} from "../table/source.js";
import {areRowNumbers, type ColumnProfile, isIdName, isLabel, profileOf} from "./guess.js";
import {columnTested} from "./link-test.js";

/** The options of `hotspots` that bear on its ways. */
export interface Explained {
  readonly outcome?: string;
  readonly baseline?: string;
  readonly ordered?: readonly string[];
}

type Candidate = ColumnProfile & {readonly column: CodedColumn};

/** In a table of up to this many rows, a column of categories may well have a value for each row. */
const FEW_ROWS = 20;
/** Text of more characters than this on average, with more different values than the next, was written freely. */
const PROSE = {length: 60, values: 50};
/** A column that counts 1, 2, 3 under such a name is a scale, and not the rows' numbers. */
const SCALE_NAME = /day|week|month|year|hour|minute|time|period|step|age/i;

const IDENTIFIES = "values that hardly repeat";

/** The suitable columns, and notices of which they are and why the others are not. */
export function guessExplaining(
  {columns}: Pick<Source, "columns">,
  {outcome = "", baseline = "", ordered = []}: Explained
): {ways: string[]; notices: string[]} {
  const names = [...columns.keys()];
  const tested = inAnyCase(outcome, names) ?? columnTested(outcome) ?? outcome;
  if (!inAnyCase(tested, names)) throw unknown("column", tested, names, "in the outcome");
  const [read, asked] = [[tested, baseline], ordered].map((own) => own.map((name) => inAnyCase(name, names)));
  const candidates = names
    .filter((name) => !read.includes(name))
    .map((name) => ({...profileOf(name, columns.get(name)!), column: encode(columns.get(name)!)}));
  const faults = new Map(candidates.map((own) => [own.name, asked.includes(own.name) ? undefined : faultOf(own)]));
  const suitable = (): Candidate[] => candidates.filter(({name}) => !faults.get(name));
  // A table with one row for each shop, and nothing else to go by, can only mean the shops.
  const key = candidates.find(({name}) => faults.get(name) === IDENTIFIES);
  if (key && suitable().length === 0) faults.delete(key.name);
  for (const own of suitable()) {
    const labelled = suitable().find((other) => labels(own, other));
    if (labelled && !asked.includes(own.name)) faults.set(own.name, `only labels ${labelled.name}`);
  }
  const ways = suitable().map(({name}) => name);
  const having = (fault: string): string => listed([...faults.keys()].filter((name) => faults.get(name) === fault));
  const leftOut = [...new Set(faults.values())].flatMap((fault) => (fault ? `${having(fault)} (${fault})` : []));
  const but = leftOut.length > 0 ? `, and left out ${leftOut.join(", ")}` : "";
  if (ways.length === 0) throw new Error(`found no column that could explain ${outcome}${but}`);
  return {ways, notices: [`took ${listed(ways, 40)} for the ways${but}; choose others with ${advice("ways")}`]};
}

function faultOf({name, kind, distinct, isWeight, column}: Candidate): string | undefined {
  const {codes, labels: values} = column;
  const filled = codes.reduce((count, code) => count + Number(code >= 0 && values[code] !== null), 0);
  if (distinct + Number(filled < codes.length) < 2) return "the same in every row";
  if (kind === "other") return "lists or objects";
  if (filled <= FEW_ROWS || kind === "date" || kind === "decimal") return undefined;
  if (kind === "whole" && !SCALE_NAME.test(name) && areRowNumbers(column)) return "row numbers";
  const isText = kind === "text" && !isWeight;
  const characters = isText ? values.reduce((sum: number, value) => sum + String(value).length, 0) : 0;
  if (distinct > PROSE.values && characters > PROSE.length * distinct) return "free text";
  return distinct > filled / 2 && (isText || isIdName(name)) ? IDENTIFIES : undefined;
}

/** Only a code can have a label: a country's name does not give way to its population. */
function labels(own: Candidate, key: Candidate): boolean {
  const isCode = key.kind === "text" || (key.kind === "whole" && (isIdName(key.name) || /code$/i.test(key.name)));
  const isAsMany = own.distinct <= 2 * key.distinct && key.distinct <= 2 * own.distinct;
  return own !== key && own.kind === "text" && isCode && isAsMany && isLabel(own.column, key.column);
}
