import {decompose, type Decomposition} from "../../cores/decompose.js";
import type {Conditions} from "../../properties/conditions.js";
import type {Analysis} from "../analysis.js";
import {OPEN_CONDITIONS} from "../options.js";
import {DECOMPOSITION_REPORT} from "./report.js";

export const DECOMPOSE: Analysis<{conditions?: Conditions}, Decomposition> = {
  name: "decompose",
  help: "find the cores at every level of the open conditions",
  examples: ["multiway decompose marmello77 --where 'an: degree' --where 'pl: degree'"],
  options: {conditions: OPEN_CONDITIONS},
  run: (net, {conditions}, {onProgress, signal}) => decompose(net, conditions, {onProgress, signal}),
  report: DECOMPOSITION_REPORT
};
