import {checkChoice} from "../base/errors.js";
import {SHUFFLE} from "../chance/shuffle.js";
import {DECOMPOSE} from "../cores/decompose.js";
import {HOTSPOTS} from "../hotspots/hotspots.js";
import {CORE} from "../search/core.js";
import {DENSEST} from "../search/densest.js";
import {STAIRS} from "../search/stairs.js";
import {TIGHTEST} from "../search/tightest.js";
import {SURPRISING} from "../surprising/surprising.js";
import {TIMELINE} from "../timeline/timeline.js";
import {type Analysis, analysisOf} from "./analysis.js";
import {blocksReport, DENSEST_REPORT} from "./blocks/report.js";
import {blockSearch} from "./blocks/search.js";
import {CORE_REPORT} from "./core/report.js";
import {DECOMPOSITION_REPORT} from "./decompose/report.js";
import {HOTSPOTS_REPORT} from "./hotspots/report.js";
import {SHUFFLE_REPORT} from "./shuffle/report.js";
import {STAIRS_REPORT} from "./stairs/report.js";
import {TIMELINE_REPORT} from "./timeline/report.js";

/** Every analysis, in the order of the command's help. */
export const ANALYSES: readonly Analysis[] = [
  analysisOf(CORE, {
    examples: [
      "multiway core ratings.csv --ways user,item --min 5 --out dense.csv",
      "multiway core ratings.csv --ways user,item --keep 75%",
      "multiway core marmello77 --where 'an: diversity(pl) >= 3' --where 'pl: weightedDegree(w) >= 20'"
    ],
    report: CORE_REPORT
  }),
  analysisOf(TIGHTEST, {
    examples: [
      "multiway tightest ratings.csv --ways user,item --keep 75%",
      "multiway tightest ratings.csv --ways user,item,year --seconds 5"
    ],
    report: CORE_REPORT
  }),
  analysisOf(DECOMPOSE, {
    examples: ["multiway decompose marmello77 --where 'an: degree' --where 'pl: degree'"],
    report: DECOMPOSITION_REPORT
  }),
  analysisOf(STAIRS, {
    examples: ["multiway stairs marmello77 --where 'an: degree' --where 'pl: weightedDegree(w)' --keep 50%"],
    report: STAIRS_REPORT
  }),
  blockSearch(DENSEST, {
    examples: ["multiway densest ratings.csv --ways user,item,year --count 3 --out blocks.csv"],
    report: DENSEST_REPORT
  }),
  blockSearch(SURPRISING, {
    examples: [
      "multiway surprising ratings.csv --ways user,item --out blocks.csv --plot blocks.svg",
      "multiway surprising ratings.csv --ways user,item --count 1 --chance 99"
    ],
    report: blocksReport("score")
  }),
  blockSearch(HOTSPOTS, {
    examples: [
      "multiway hotspots ratings.csv --outcome 'rating <= 2'",
      "multiway hotspots ratings.csv --outcome rating --ways item,year --lower --count 1 --chance 99"
    ],
    report: HOTSPOTS_REPORT
  }),
  analysisOf(TIMELINE, {
    examples: [
      "multiway timeline ratings.csv --ways user,item --min 5 --time date --interval year --window 3",
      "multiway timeline ratings.csv --time year --where 'user: diversity(item) >= 6' --plot years.svg"
    ],
    warningsOf: (found) => found.warnings,
    report: TIMELINE_REPORT
  }),
  analysisOf(SHUFFLE, {
    examples: ["multiway shuffle ratings.csv --ways user,item --strata year --seed 7 --out shuffled.csv"],
    warningsOf: (shuffled, net) => shuffled.warnings.slice(net.warnings.length),
    report: SHUFFLE_REPORT
  })
];

export function analysisNamed(name: string): Analysis {
  const names = ANALYSES.map((analysis) => analysis.name);
  return ANALYSES[names.indexOf(checkChoice("question", name, names))];
}
