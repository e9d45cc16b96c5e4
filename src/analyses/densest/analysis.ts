import {counted} from "../../base/text.js";
import {unusedWeightNotices} from "../../network/weight-notices.js";
import type {Block} from "../../search/block.js";
import {densest} from "../../search/densest.js";
import type {Analysis} from "../analysis.js";
import {blocksReport} from "./report.js";

export type BlockOptions = {weight?: string | null; count?: number; block?: number};

export const DENSEST: Analysis<BlockOptions, Block[]> = {
  name: "densest",
  help: "find the densest blocks, with no thresholds",
  examples: ["multiway densest ratings.csv --ways user,item,year --count 3 --out blocks.csv"],
  options: {
    weight: {type: "weight", help: "the weight to sum (default: w or weight)"},
    count: {type: "whole", help: "how many blocks to find", default: 1},
    block: {
      type: "whole",
      value: "number",
      help: "give only this block, counted from 1",
      conflicts: ["count"],
      isFlagOnly: true
    }
  },
  run(net, {weight, block, count: asked = 1}, {warn, onProgress, signal}) {
    if (weight === undefined) unusedWeightNotices(net).forEach(warn);
    const count = block ?? asked;
    const found = densest(net, {weight, count, onProgress, signal});
    if (found.length < count && count < Infinity)
      warn(`found ${counted(found.length, "block")}; no link of any weight is left`);
    return found.slice((block ?? 1) - 1);
  },
  report: blocksReport("density")
};
