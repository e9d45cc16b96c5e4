import {counted} from "../../base/text.js";
import type {Declaration} from "../../calls/declaration.js";
import type {Option} from "../../calls/options.js";
import {unusedWeightNotices} from "../../network/weight-notices.js";
import {type Blocks, blocksOf} from "../../search/blocks.js";
import {type Analysis, analysisOf, type Hosting} from "../analysis.js";

const BLOCK: Option = {
  type: "whole",
  value: "number",
  help: "give only this block, counted from 1",
  conflicts: ["count"],
  isFlagOnly: true
};

/** A search that gives a list of blocks, of which the command can pick one. */
export function blockSearch<Options extends object, Found extends Blocks>(
  declared: Declaration<Options, Found>,
  hosting: Hosting<Found>
): Analysis<Blocks> {
  const plain = analysisOf(declared, hosting);
  return {
    ...plain,
    options: {...plain.options, block: BLOCK},
    run(net, options, context) {
      const block = options.block as number | undefined;
      if ("weight" in declared.options && options.weight === undefined) unusedWeightNotices(net).forEach(context.warn);
      const found = plain.run(net, {...options, count: block ?? options.count}, context);
      // That there is no block is the answer itself, and the report gives it.
      found.warnings.slice(Number(found.length === 0)).forEach(context.warn);
      if (block === undefined || found.length === 0) return found;
      const lacking = `There is no block ${block}: the search found only ${counted(found.length, "block")}.`;
      return blocksOf(net, [...found].slice(block - 1), [
        ...(found.length < block ? [lacking] : []),
        ...found.warnings
      ]);
    }
  };
}
