import {checkPositiveInteger} from "../base/errors.js";
import {Summarised} from "../base/summarised.js";
import {printable} from "../base/text.js";
import {JUPYTER_DISPLAY} from "../dom/markup.js";
import type {Block} from "./block.js";
import {blockText} from "./block-summary.js";

/** An array of blocks, the best first. It prints as their summaries and its warnings. */
export type Blocks<Way extends string = string> = Block<Way>[] & {
  /** Why there is no block or too few, or where the score is too cautious for this table, and what to try. */
  readonly warnings: readonly string[];
};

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

/** The extra members are not enumerable, so the list still equals a plain array. */
export function blocksOf(blocks: Block[], warnings: readonly string[]): Blocks {
  const text = (): string =>
    [...blocks.map((block) => blockText(block, 6, false)), ...warnings.map(printable)].join("\n\n");
  return Object.defineProperties(blocks, {
    warnings: {value: Object.freeze([...warnings])},
    toString: {value: text},
    [JUPYTER_DISPLAY]: {get: () => Reflect.get(Summarised.prototype, JUPYTER_DISPLAY)},
    [Symbol.for("nodejs.util.inspect.custom")]: {value: text}
  }) as Blocks;
}
