import {checkChoice} from "../base/errors.js";
import type {Analysis} from "./analysis.js";
import {withChance} from "./chance/with-chance.js";
import {CORE} from "./core/analysis.js";
import {DECOMPOSE} from "./decompose/analysis.js";
import {DENSEST} from "./densest/analysis.js";
import {SHUFFLE} from "./shuffle/analysis.js";
import {STAIRS} from "./stairs/analysis.js";
import {SURPRISING} from "./surprising/analysis.js";
import {TIGHTEST} from "./tightest/analysis.js";
import {TIMELINE} from "./timeline/analysis.js";

/** Every analysis, in the order of the command's help. */
export const ANALYSES: readonly Analysis[] = [
  withChance(CORE),
  withChance(TIGHTEST),
  withChance(DECOMPOSE),
  STAIRS,
  withChance(DENSEST),
  withChance(SURPRISING),
  TIMELINE,
  SHUFFLE
];

export function analysisNamed(name: string): Analysis {
  const names = ANALYSES.map((analysis) => analysis.name);
  return ANALYSES[names.indexOf(checkChoice("question", name, names))];
}
