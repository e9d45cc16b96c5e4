import type {Progress} from "../../base/progress.js";
import {core, type Core} from "../../cores/core.js";
import {largestComponent} from "../../cores/largest.js";
import type {Conditions} from "../../properties/conditions.js";
import {warnOnce} from "../../search/best.js";
import type {Keep} from "../../search/keep.js";
import {tightest} from "../../search/tightest.js";
import type {Analysis} from "../analysis.js";
import {keepOption, LARGEST} from "../options.js";
import {CORE_REPORT} from "./report.js";

export type CoreOptions = {conditions?: Conditions; keep?: Keep; seconds?: number; largest?: boolean};

export const CORE: Analysis<CoreOptions, Core> = {
  name: "core",
  help: "find the core that meets some conditions",
  examples: [
    "multiway core ratings.csv --ways user,item --min 5 --out dense.csv",
    "multiway core ratings.csv --ways user,item --keep 75%",
    "multiway core marmello77 --where 'an: diversity(pl) >= 3' --where 'pl: weightedDegree(w) >= 20'"
  ],
  options: {
    conditions: {type: "conditions", help: "a condition"},
    keep: keepOption("give the open conditions the highest thresholds that keep this much"),
    seconds: {type: "number", help: "stop the search for thresholds after this time, with the best so far"},
    largest: LARGEST
  },
  run(net, {conditions, keep, seconds, largest}, {onProgress, signal, warn}) {
    if (keep === undefined && seconds !== undefined)
      throw new Error("seconds limits the search for thresholds, so it needs keep");
    const tell = warnOnce(warn);
    // A host knows the thresholds before it warns, since the warning may well be answered by Ctrl-C.
    const follow = (progress: Progress): void => (onProgress?.(progress), tell(progress));
    const found =
      keep === undefined
        ? core(net, conditions!, {onProgress, signal})
        : tightest(net, conditions, {keep, seconds, onProgress: follow, signal});
    return largest ? largestComponent(found) : found;
  },
  report: CORE_REPORT
};
