import {checkChoice} from "../base/errors.js";
import type {Analysis} from "./analysis.js";
import {CORE} from "./core/analysis.js";
import {DECOMPOSE} from "./decompose/analysis.js";
import {DENSEST} from "./densest/analysis.js";
import {STAIRS} from "./stairs/analysis.js";
import {SURPRISING} from "./surprising/analysis.js";
import {TIGHTEST} from "./tightest/analysis.js";
import {TIMELINE} from "./timeline/analysis.js";

/** Every analysis, in the order of the command's help. */
export const ANALYSES: readonly Analysis[] = [CORE, TIGHTEST, DECOMPOSE, STAIRS, DENSEST, SURPRISING, TIMELINE];

export function analysisNamed(name: string): Analysis {
  const names = ANALYSES.map((analysis) => analysis.name);
  return ANALYSES[names.indexOf(checkChoice("analysis", name, names))];
}
