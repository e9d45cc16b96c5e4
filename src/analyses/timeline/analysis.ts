import {TIMELINE} from "../../timeline/timeline.js";
import {analysisOf} from "../analysis.js";
import {TIMELINE_REPORT} from "./report.js";

export const timeline = analysisOf(TIMELINE, {
  examples: [
    "multiway timeline ratings.csv --ways user,item --min 5 --time date --interval year --window 3",
    "multiway timeline ratings.csv --time year --where 'user: diversity(item) >= 6' --plot years.svg"
  ],
  warningsOf: (found) => found.warnings,
  report: TIMELINE_REPORT
});
