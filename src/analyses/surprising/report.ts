import type {Blocks} from "../../surprising/blocks.js";
import type {Report} from "../analysis.js";
import {blocksReport} from "../densest/report.js";

const BLOCKS = blocksReport("score");

export const SURPRISING_REPORT: Report<Blocks, {top: number}> = {
  ...BLOCKS,
  output(blocks, choices, request) {
    const output = BLOCKS.output(blocks, choices, request);
    if (blocks.length > 0) return output;
    const [why] = blocks.warnings;
    if (request.format !== "table") request.warn(why);
    return {...output, text: () => [why]};
  },
  data: (blocks) => ({...BLOCKS.data(blocks), warnings: blocks.warnings}),
  chart: (blocks, {plotBlocks}, options) => plotBlocks(blocks, options)
};
