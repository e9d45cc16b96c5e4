import {isOpen} from "../../properties/condition.js";
import {STAIRS} from "../../search/stairs.js";
import {analysisOf} from "../analysis.js";
import {columnsOf, tableText} from "../tables.js";

export const stairs = analysisOf(STAIRS, {
  examples: ["multiway stairs marmello77 --where 'an: degree' --where 'pl: weightedDegree(w)' --keep 50%"],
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
});
