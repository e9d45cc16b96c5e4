import {counted} from "../../base/text.js";
import type {Declaration} from "../../calls/declaration.js";
import type {Option} from "../../calls/options.js";
import {unusedWeightNotices} from "../../network/weight-notices.js";
import {type Blocks, blocksOf} from "../../search/blocks.js";
import {DENSEST} from "../../search/densest.js";
import {SURPRISING} from "../../surprising/surprising.js";
import {type Analysis, analysisOf, type Report} from "../analysis.js";
import {blocksReport} from "./report.js";

const BLOCK: Option = {
  type: "whole",
  value: "number",
  help: "give only this block, counted from 1",
  conflicts: ["count"],
  isFlagOnly: true
};

/** A search that gives a list of blocks, of which the command can pick one. */
function blockSearch<Options extends object>(
  declared: Declaration<Options, Blocks>,
  examples: readonly string[],
  report: Report<Blocks>
): Analysis<Blocks> {
  const plain = analysisOf(declared, {examples, report});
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
      return blocksOf(found.slice(block - 1), [...(found.length < block ? [lacking] : []), ...found.warnings]);
    }
  };
}

export const densest = blockSearch(
  DENSEST,
  ["multiway densest ratings.csv --ways user,item,year --count 3 --out blocks.csv"],
  {
    ...blocksReport("density"),
    chart([first], {plotMatrix}, options) {
      if (!first) throw new Error("there is no block to draw");
      return plotMatrix(first.parent, {core: first, weight: first.weightName, ...options});
    }
  }
);

export const surprising = blockSearch(
  SURPRISING,
  [
    "multiway surprising ratings.csv --ways user,item --out blocks.csv --plot blocks.svg",
    "multiway surprising ratings.csv --ways user,item --count 1 --chance 99"
  ],
  blocksReport("score")
);
