import {checkChoice} from "../base/errors.js";
import type {Analysis} from "./analysis.js";
import {core, tightest} from "./core/analysis.js";
import {decompose} from "./decompose/analysis.js";
import {densest, surprising} from "./blocks/analysis.js";
import {shuffle} from "./shuffle/analysis.js";
import {stairs} from "./stairs/analysis.js";
import {timeline} from "./timeline/analysis.js";

/** Every analysis, in the order of the command's help. */
export const ANALYSES = [
  core,
  tightest,
  decompose,
  stairs,
  densest,
  surprising,
  timeline,
  shuffle
] as readonly Analysis[];

export function analysisNamed(name: string): Analysis {
  const names = ANALYSES.map((analysis) => analysis.name);
  return ANALYSES[names.indexOf(checkChoice("question", name, names))];
}
