import {DECOMPOSE} from "../../cores/decompose.js";
import {analysisOf} from "../analysis.js";
import {DECOMPOSITION_REPORT} from "./report.js";

export const decompose = analysisOf(DECOMPOSE, {
  examples: ["multiway decompose marmello77 --where 'an: degree' --where 'pl: degree'"],
  report: DECOMPOSITION_REPORT
});
