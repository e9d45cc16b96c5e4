import {Summarised} from "../base/summarised.js";
import {printable} from "../base/text.js";
import {JUPYTER_DISPLAY} from "../dom/markup.js";
import type {Block} from "../search/block.js";
import {blockText} from "../search/block-summary.js";

/** An array of blocks, the best first. It prints as their summaries and its warnings. */
export type Blocks<Way extends string = string> = Block<Way>[] & {
  /** Why there is no block, or where the score is too cautious for this table, and what to try. */
  readonly warnings: readonly string[];
};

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
