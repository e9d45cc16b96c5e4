// The order of time among a column's distinct values, where each is a period of its own.

import {looksLikeDate} from "../base/dates.js";
import {monthNamed} from "../base/months.js";
import {quote, spellsNumber, textOf} from "../base/text.js";
import {timeReader, type TimeRules} from "../base/times.js";
import type {CodedColumn} from "../table/column.js";

export interface Ranks {
  /** For each value its period, from 0. Two spellings of one time share theirs. */
  readonly ranks: readonly number[];
  /** For each value its milliseconds, if they are dates. */
  readonly times?: readonly number[];
  /** Why the order may not be that of time. */
  readonly doubt?: string;
}

const WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split(" ");
const SEASONS = ["winter", "spring", "summer", "autumn fall"];
const YEAR = /(?<!\d)[12]\d{3}(?!\d)/;

export function ranksOf(
  values: readonly unknown[],
  column: string,
  toNumber: CodedColumn["toNumber"],
  rules: TimeRules
): Ranks {
  const refusal = (at: number, why: unknown): Error =>
    new Error(`column ${quote(column)}: ${quote(values[at])} ${why}`);
  if (
    !rules.format?.includes("%") &&
    values.every((value) => (typeof value === "string" ? spellsNumber(value) : !(value instanceof Date)))
  ) {
    // Times in nanoseconds have more digits than a number holds.
    const numbers = values.map((value, at) => {
      if (typeof value !== "string") return typeof value === "bigint" ? value : Number(value);
      const number = /^-?\d+$/.test(value) ? BigInt(value) : (toNumber?.(value) ?? Number(value));
      if (typeof number === "string") throw refusal(at, number);
      return number;
    });
    return {ranks: ranked(values, (a, b) => Number(numbers[a] > numbers[b]) - Number(numbers[a] < numbers[b]))};
  }
  const read = values.map(timeReader(values, rules));
  const stray = read.findIndex((own) => typeof own === "string");
  if (stray < 0) {
    const times = read as number[];
    const belowMillisecond = values.map((value) =>
      typeof value === "string" ? Number(`0.${/:\d\d\.\d{3}(\d+)/.exec(value)?.[1] ?? 0}`) : 0
    );
    return {times, ranks: ranked(values, (a, b) => times[a] - times[b] || belowMillisecond[a] - belowMillisecond[b])};
  }
  const texts = values.map(textOf);
  // As text, 12/31/2023 would come after 01/02/2024.
  if (rules.format || read.some((own) => typeof own === "number") || texts.some(looksLikeDate))
    throw refusal(stray, read[stray]);
  return ranksOfText(texts);
}

/** Text goes by its year, if each has one. The rest goes by the calendar if it names a part of that, and else by the alphabet. */
function ranksOfText(texts: readonly string[]): Ranks {
  const haveYears = texts.every((text) => YEAR.test(text));
  const years = texts.map((text) => (haveYears ? Number(YEAR.exec(text)![0]) : 0));
  const rests = texts.map((text) => (haveYears ? text.replace(YEAR, "") : text));
  const words = rests.map((rest) => rest.replace(/[^\p{L}]/gu, "").toLowerCase());
  const placesAmong = (names: readonly string[]): number[] =>
    words.map((word) => names.findIndex((name) => word.length > 2 && ` ${name}`.includes(` ${word}`)));
  const isNamed = !rests.some((rest) => /\d/.test(rest));
  for (const cycle of isNamed ? ["weekdays", ...(haveYears ? ["seasons"] : []), "months"] : []) {
    const places =
      cycle === "months"
        ? words.map((word) => (monthNamed(word, () => words) || 0) - 1)
        : placesAmong(cycle === "seasons" ? SEASONS : WEEKDAYS);
    if (places.includes(-1)) continue;
    const ranks = ranked(texts, (a, b) => years[a] - years[b] || places[a] - places[b]);
    const winters = new Set(years.filter((_, at) => cycle === "seasons" && places[at] === 0));
    const isOpen = years.some((year, at) => places[at] > 0 && winters.has(year));
    return {ranks, doubt: isOpen ? "has winters, which were taken to begin their years" : undefined};
  }
  const {compare} = new Intl.Collator("en", {numeric: true});
  const ranks = ranked(texts, (a, b) => years[a] - years[b] || compare(rests[a], rests[b]) || a - b);
  // The order is sure where the texts of a year differ only in their numbers, as "week 2" and "week 10" do.
  const forms = new Set(rests.map((rest, at) => `${years[at]} ${rest.replace(haveYears ? /\d+/g : /\d+/, "0")}`));
  const isSure = forms.size === new Set(years).size;
  return {ranks, doubt: isSure ? undefined : "holds text that is no date, so the periods are in alphabetical order"};
}

/** Each item's rank, from 0 and without gaps. `compare` takes two positions. */
function ranked(items: readonly unknown[], compare: (a: number, b: number) => number): number[] {
  const order = [...items.keys()].sort(compare);
  const ranks = new Array<number>(order.length);
  order.forEach((at, i) => (ranks[at] = i === 0 ? 0 : ranks[order[i - 1]] + Math.sign(compare(at, order[i - 1]))));
  return ranks;
}
