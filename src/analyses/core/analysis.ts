import {CORE} from "../../search/core.js";
import {TIGHTEST} from "../../search/tightest.js";
import {analysisOf} from "../analysis.js";
import {CORE_REPORT} from "./report.js";

export const core = analysisOf(CORE, {
  examples: [
    "multiway core ratings.csv --ways user,item --min 5 --out dense.csv",
    "multiway core ratings.csv --ways user,item --keep 75%",
    "multiway core marmello77 --where 'an: diversity(pl) >= 3' --where 'pl: weightedDegree(w) >= 20'"
  ],
  report: CORE_REPORT
});

export const tightest = analysisOf(TIGHTEST, {
  examples: [
    "multiway tightest ratings.csv --ways user,item --keep 75%",
    "multiway tightest ratings.csv --ways user,item,year --seconds 5"
  ],
  report: CORE_REPORT
});
