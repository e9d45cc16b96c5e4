import {isOpen} from "../../properties/condition.js";
import type {Stairs} from "../../search/stairs.js";
import type {Report} from "../analysis.js";
import {columnsOf, tableText} from "../tables.js";

export const STAIRS_REPORT: Report<Stairs> = {
  kind: "stairs",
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
  chart: (found, {plotStairs}, options) => plotStairs(found, options)
};
