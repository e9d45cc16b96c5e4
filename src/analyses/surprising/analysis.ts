import {counted} from "../../base/text.js";
import {unusedWeightNotices} from "../../network/weight-notices.js";
import {type Blocks, blocksOf} from "../../surprising/blocks.js";
import {surprising} from "../../surprising/surprising.js";
import type {Analysis} from "../analysis.js";
import {type BlockOptions, DENSEST} from "../densest/analysis.js";
import {SURPRISING_REPORT} from "./report.js";

export const SURPRISING: Analysis<BlockOptions & {unit?: number; seed?: number}, Blocks> = {
  name: "surprising",
  help: "find the groups that hold more than their members' sizes explain",
  examples: [
    "multiway surprising ratings.csv --ways user,item --out blocks.csv --plot blocks.svg",
    "multiway surprising ratings.csv --ways user,item --count 1 --chance 99"
  ],
  options: {
    ...DENSEST.options,
    count: {type: "whole", help: "the most blocks to give", default: 10},
    unit: {
      type: "number",
      help: "the weight of one observation; 1 if weights count independent events (default: Σw²/Σw)"
    },
    seed: {type: "whole", value: "number", help: "the same seed gives the same blocks", default: 1}
  },
  run(net, {weight, unit, seed, block, count}, {warn, onProgress, signal}) {
    if (weight === undefined) unusedWeightNotices(net).forEach(warn);
    const found = surprising(net, {weight, unit, seed, count: block ?? count, onProgress, signal});
    // That there is no block is the answer itself, and the report gives it.
    found.warnings.slice(Number(found.length === 0)).forEach(warn);
    if (block === undefined || found.length === 0) return found;
    const lacking =
      found.length < block
        ? [`There is no block ${block}: the search found only ${counted(found.length, "block")}.`]
        : [];
    return blocksOf(found.slice(block - 1), [...lacking, ...found.warnings]);
  },
  report: SURPRISING_REPORT
};
