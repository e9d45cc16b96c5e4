import type {ColumnTable} from "arquero";
import {checkNumber, checkPositiveInteger} from "../base/errors.js";
import {Summarised} from "../base/summarised.js";
import {wrapped} from "../base/text.js";
import type {Option} from "../calls/options.js";
import {JUPYTER_DISPLAY} from "../dom/markup.js";
import type {Known} from "../network/known.js";
import type {Network} from "../network/network.js";
import {tableOf} from "../table/table.js";
import type {Block} from "./block.js";
import {membersText} from "./block-summary.js";
import {homesOf} from "./homes.js";
import {united} from "./united.js";

/** An array of blocks, the best first. It prints as their summaries and its warnings. */
export type Blocks<Way extends string = string, One extends Block<Way> = Block<Way>> = {
  /** Why there is no block or too few, or where the score is too cautious for this table, and what to try. */
  readonly warnings: readonly string[];
  /** A row for each block: `block` (from 1), `links`, `weight`, `expected`, `lift`, `score`, and `members` or `rule` as text. */
  readonly table: ColumnTable;
  /** The links of all the blocks, with the column `block`. A link that lies in several hotspots has a row for each. */
  rows(): ColumnTable;
  /**
   * A row for every node of a way or mode: `id`; the number of the `block` that it fits best; whether it is a `member`
   * of that; then the attributes. A node outside all blocks gets the one that its links favour, or else null.
   */
  nodes<Name extends string>(way: Known<Way, Name>): ColumnTable;
  /** Some of the blocks, as such a list. They keep their numbers. */
  slice(start?: number, end?: number): Blocks<Way, One>;
} & One[];

/** @internal The options that every search for blocks has. */
export const BLOCK_OPTIONS = {
  ways: {type: "columns", help: "the ways or modes to select on (default: all)", isLibraryOnly: true},
  weight: {type: "weight", help: "the weight to sum (default: w or weight)"},
  count: {
    type: "whole",
    help: "the most blocks to give",
    check(name: string, count: unknown): void {
      if (count !== Infinity) checkPositiveInteger(name, count);
    }
  }
} as const;

/** @internal */
export const STRATA: Option = {
  type: "columns",
  help: "columns whose effect you know already, such as year; a block must then stand out within their values"
};

/** @internal */
export function orderedOption(usual: string): Option {
  return {type: "columns", help: `the ways whose members must be a range (default: ${usual})`};
}

/** @internal */
export function unitOption(help: string): Option {
  return {
    type: "number",
    help: `${help} (default: read from the table)`,
    check(name, unit) {
      if (!(checkNumber(name, unit) > 0 && unit !== Infinity))
        throw new Error(`${name} must be a finite number above 0, not ${unit}`);
    }
  };
}

const FIGURES = ["block", "links", "weight", "expected", "lift", "score"];

/** @internal A block's row in the `table` of its list. */
export function rowOf(block: Block & {rule?: readonly string[]}): Record<string, number | string> {
  const {rank, linkCount, weight, expected, lift, score, rule} = block;
  const text: Record<string, string> = rule ? {rule: rule.join(" and ")} : {members: membersText(block)};
  return {block: rank, links: linkCount, weight, expected, lift, score, ...text};
}

/** The extra members are not enumerable, so the list still equals a plain array. */
export function blocksOf(net: Network, blocks: Block[], warnings: readonly string[]): Blocks {
  const text = (): string =>
    [...blocks.map((block) => block.summary(6)), ...warnings.map((own) => wrapped(own))].join("\n\n");
  // Hotspots add their overall rate to the list.
  const rate = (): PropertyDescriptor | undefined => Object.getOwnPropertyDescriptor(blocks, "rate");
  const table = (): ColumnTable => {
    const rows = blocks.map(rowOf);
    const names = rows[0] ? Object.keys(rows[0]) : [...FIGURES, rate() ? "rule" : "members"];
    return tableOf(names.map((name) => [name, rows.map((row) => row[name])]));
  };
  const slice = (start?: number, end?: number): Blocks => {
    const part = blocksOf(net, [...blocks].slice(start, end), warnings);
    return rate() ? Object.defineProperty(part, "rate", rate()!) : part;
  };
  return Object.defineProperties(blocks, {
    warnings: {value: Object.freeze([...warnings])},
    table: {get: table},
    rows: {value: () => united(net, blocks).links},
    nodes: {value: (way: string) => homesOf(net, blocks, way)},
    slice: {value: slice},
    toString: {value: text},
    [JUPYTER_DISPLAY]: {get: () => Reflect.get(Summarised.prototype, JUPYTER_DISPLAY)},
    [Symbol.for("nodejs.util.inspect.custom")]: {value: text}
  }) as Blocks;
}
