import {advice} from "../base/advice.js";
import {printable} from "../base/text.js";
import {formatFigure, withinText} from "../cores/lift.js";
import type {Network} from "../network/network.js";
import {GIVEAWAY} from "../scan/tuning.js";
import {isCoded} from "../table/column.js";
import {sumAt} from "../table/sums.js";
import {ratioOf} from "./baseline.js";
import type {Aim, Finder} from "./find.js";
import type {Hotspot} from "./hotspot.js";
import {type Outcome, outcomeColumn} from "./outcome.js";

/** Why there is no hotspot, and what might find one. */
export function emptyWarnings(
  finder: Finder,
  outcome: Outcome,
  {lower, minRatio, unit}: Aim,
  strata: readonly string[] = []
): string[] {
  const {text, values, expected, total, baselineName} = outcome;
  const none = `No hotspot was found: no rule has clearly ${lower ? "less" : "more"} of ${text} than the rest${withinText(strata)}.`;
  const [faint] = minRatio > 1 ? finder.find(1, 1).spots : [];
  if (faint) {
    const ratio = ratioOf(sumAt(values, faint.links), sumAt(expected, faint.links), total);
    const words = printable(faint.clauses.map((clause) => clause.words).join(" and "));
    return [
      `No hotspot has a ratio of ${lower ? `1/${minRatio} or less` : `${minRatio} or more`}. That bar held back ${words}, whose ratio is ${formatFigure(ratio)}; to see it, use ${advice("minRatio", 1)}.`
    ];
  }
  const mayCount =
    unit === undefined &&
    values.every(Number.isInteger) &&
    (baselineName !== undefined || values.some((own) => own > 1));
  return [
    `${none} A lower ${advice("minRatio").replace(/=$/, "")} would find none either.`,
    ...(mayCount ? [`If ${text} counts independent events, use ${advice("unit", 1)}.`] : [])
  ];
}

/** Names of a column that says how many cases a row stands for. */
const COUNT_NAME = /^(w|counts?|n|freq(uency)?)$/i;

/** In a table of frequencies, a test's rate among the rows is not its rate among the cases. */
export function frequencyWarnings(net: Network, {isTest, text, baselineName}: Outcome): string[] {
  if (!isTest || baselineName !== undefined) return [];
  const isCount = (name: string): boolean => {
    const column = net.columns.get(name)!;
    if (!COUNT_NAME.test(name) || column === outcomeColumn(net, text)) return false;
    const values = isCoded(column) ? Float64Array.from(column.labels, Number) : column.values;
    return values.some((own) => own > 1) && values.every((own) => Number.isInteger(own) && own >= 0);
  };
  const name = [...net.columns.keys()].find(isCount);
  if (name === undefined) return [];
  return [
    `Each row counts once, whatever its ${name}. If that is its number of cases, add a column that has ${name} where ${text} and 0 elsewhere, and give that as the outcome, with ${advice("baseline", name)} and ${advice("unit", 1)}.`
  ];
}

/** A column that is measured along with the outcome, or after it, explains it without telling anything. */
export function giveawayWarnings(net: Network, found: readonly Hotspot[]): string[] {
  return [...new Set(found.flatMap((hotspot) => giveawaysIn(net, hotspot)))];
}

function giveawaysIn(net: Network, hotspot: Hotspot): string[] {
  if (hotspot.outcome.baselineName !== undefined) return [];
  const {values, baseline, total, baselineTotal, text} = hotspot.outcome;
  const mean = total / baselineTotal;
  const variation = values.reduce((sum, value, link) => sum + baseline[link] * (value - mean) * (value - mean), 0);
  return hotspot.clauses.flatMap(({set}) => {
    const [ends, flags] = [net.ends[net.setOf.indexOf(set)], hotspot.flags[set]];
    let [held, size] = [0, 0];
    for (let link = 0; link < ends.length; link++)
      if (flags[ends[link]]) [held, size] = [held + values[link], size + baseline[link]];
    const gap = held - mean * size;
    if ((gap * gap) / (size * (1 - size / baselineTotal)) < GIVEAWAY * variation) return [];
    const others = hotspot.sets.filter((own) => own !== set).map((own) => net.sets[own].name);
    const help =
      others.length > 0
        ? ` If it is measured along with that, or after it, leave it out with ${advice("ways", others)}.`
        : "";
    return `${net.sets[set].name} all but gives away ${text}.${help}`;
  });
}
