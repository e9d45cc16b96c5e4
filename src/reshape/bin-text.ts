// Bins as the command, Python and the workbench spell them: "timestamp: year", "price: 10", "price: quartiles" or
// "age: 0,18,65,120". After an interval may come the unit of Unix times, and last a name: "t: day from seconds as date".

import {QUOTED, unquote} from "../base/names.js";
import {inAnyCase, listed, quote, spellsNumber} from "../base/text.js";
import type {Network} from "../network/network.js";
import {columnNamed} from "../network/weights.js";
import {bin, type BinOptions} from "./bin.js";
import {rebuild} from "./rebuild.js";
import type {Cut} from "./cut.js";
import {intervalIn, INTERVALS} from "./intervals.js";

/** The arguments of `bin`, with the new way's name filled in. */
export interface Binning extends BinOptions {
  column: string;
  name: string;
}

const FORM = new RegExp(`^\\s*(${QUOTED}|.+?)\\s*:\\s*([^:]+?)(?:\\s+from\\s+(\\w+))?(?:\\s+as\\s+(.+?))?\\s*$`, "s");

export function parseBin(text: string): Binning {
  const [, given, how = "", unit, name] = (typeof text === "string" && FORM.exec(text)) || [];
  const cut = cutIn(how);
  if (!cut)
    throw new Error(
      `a bin is a column and an interval, a step, quantiles or breaks, as in "date: year", "date: 2 weeks", "price: 10", "price: quartiles" or "age: 0,18,65,120"; not ${quote(text)}. The intervals are ${listed(Object.keys(INTERVALS))}`
    );
  const column = unquote(given);
  return {
    column,
    ...cut,
    ...(unit && {unit: unit as Cut["unit"]}),
    name: name ? unquote(name) : cut.interval && !inAnyCase(cut.interval, [column]) ? cut.interval : `${column}Bin`
  };
}

const QUANTILES = new Map(
  Object.entries({tertiles: 3, terciles: 3, quartiles: 4, quintiles: 5, deciles: 10, percentiles: 100})
);

function cutIn(text: string): BinOptions | undefined {
  const words = text.toLowerCase();
  if (intervalIn(words)) return {interval: words as Cut["interval"]};
  const quantiles = QUANTILES.get(words) ?? Number(/^(\d+) +quantiles$/.exec(words)?.[1]);
  if (quantiles) return {quantiles};
  const numbers = text
    .split(",")
    .map((own) => own.trim().replace(/^([+-]?)inf(inity)?$/i, (_, sign: string) => `${sign}1e999`));
  if (!numbers.every(spellsNumber)) return undefined;
  return numbers.length > 1 ? {breaks: numbers.map(Number)} : {step: Number(numbers[0])};
}

/**
 * Of the ways that a user names, those to read from the table: a way that a bin will make is not there yet. If no other
 * is named, the binned columns stand in.
 */
export function waysBeforeBins(ways: readonly string[], texts: readonly string[] = []): string[] {
  const bins = texts.map(parseBin);
  const others = ways.filter((way) => !bins.some(({name}) => name === way));
  return others.length > 0 || ways.length === 0 ? others : [...new Set(bins.map(({column}) => column))];
}

/** Adds a way for each text. Where the column was a way, its bins take over, and it stays on the links as a column. */
export function withBins(net: Network, texts: readonly string[] = []): Network {
  return texts.map(parseBin).reduce((before, {column, ...options}) => {
    if (before.columns.has(options.name) || before.names.includes(options.name))
      throw new Error(
        `the bins of ${column} would be named ${quote(options.name)}, which is taken; end the bin with "as" and another name`
      );
    const binned = bin(before, column, options);
    const ways = binned.ways.filter((way) => before.columns.get(way) !== columnNamed(before, column));
    if (ways.length === binned.ways.length) return binned;
    return rebuild(binned, binned.columns, {ways});
  }, net);
}
