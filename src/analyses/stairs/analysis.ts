import {isOpen} from "../../properties/condition.js";
import type {Conditions} from "../../properties/conditions.js";
import type {Keep} from "../../search/keep.js";
import {stairs, type Stairs} from "../../search/stairs.js";
import type {Analysis} from "../analysis.js";
import {keepOption, OPEN_CONDITIONS} from "../options.js";
import {columnsOf, tableText} from "../tables.js";

export const STAIRS: Analysis<{conditions?: Conditions; keep?: Keep}, Stairs> = {
  name: "stairs",
  help: "find all the highest thresholds for two or more open conditions",
  examples: ["multiway stairs marmello77 --where 'an: degree' --where 'pl: weightedDegree(w)' --keep 50%"],
  options: {conditions: OPEN_CONDITIONS, keep: keepOption("what each corner's core must keep")},
  run: (net, {conditions, keep}, {onProgress, signal}) => stairs(net, conditions, {keep, onProgress, signal}),
  report: {
    saves: "save the corners too, as .csv, .tsv, .json, .jsonl, .arrow or .parquet",
    output: (found) => ({
      text: () => [String(found), tableText(found.corners)],
      table: () => found.corners,
      json: () => ({corners: found.corners.objects()}),
      saved: () => found.corners
    }),
    data: (found) => ({
      conditions: found.conditions.map(String),
      corners: columnsOf(found.corners),
      open: found.conditions.filter(isOpen).length
    }),
    model: async (found) => (await import("../../plot/stairs/model.js")).stairsModel([found]),
    chart: (found, {plotStairs}, options) => plotStairs(found, options)
  }
};
