import type {Core} from "../../cores/core.js";
import type {Analysis} from "../analysis.js";
import {CORE, type CoreOptions} from "../core/analysis.js";
import {keepOption, OPEN_CONDITIONS} from "../options.js";

export const TIGHTEST: Analysis<CoreOptions, Core> = {
  ...CORE,
  name: "tightest",
  help: "find the core with the highest thresholds that still keeps enough",
  examples: [
    "multiway tightest ratings.csv --ways user,item --keep 75%",
    "multiway tightest ratings.csv --ways user,item,year --seconds 5"
  ],
  options: {
    ...CORE.options,
    conditions: OPEN_CONDITIONS,
    keep: {...keepOption("what the core must keep"), default: 0.5}
  }
};
