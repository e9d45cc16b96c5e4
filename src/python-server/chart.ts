import {stairsFrame} from "../display/frames/frames.js";
import {tag} from "../dom/markup.js";
import type {Network} from "../network/network.js";
import {problemOf} from "../peeling/problem.js";
import {plotStairs} from "../plot/stairs/stairs.js";
import {goalOf} from "../search/keep.js";
import {Stairs} from "../search/stairs.js";
import {conditionsIn, type Question} from "./question.js";
import {inPython} from "./wording.js";

/** The live chart of stairs that were found before, as HTML. */
export async function stairsChart(net: Network, question: Question): Promise<string> {
  const {keep, steps = [], filter = [], distinct, missing} = question;
  const problem = problemOf(net, conditionsIn(question));
  const stairs = new Stairs(problem, keep === undefined ? null : goalOf(problem, keep), steps);
  const {"text/html": html} = await stairsFrame([stairs], plotStairs(stairs), {}, "python");
  // The chart's code has only the conditions, which may not say all about the links.
  const keywords = Object.entries({
    ways: !net.ways.every((way) => problem.conditions.some((own) => own.way === way)),
    modes: Object.keys(net.modes).length > 0,
    filter: filter.length > 0,
    distinct,
    missing: missing === "keep"
  }).flatMap(([name, isNeeded]) => (isNeeded ? `${name}=` : []));
  const note = `Give that code the same ${keywords.join(", ")} as the stairs, or pass the thresholds to their at().`;
  return inPython(html) + (keywords.length > 0 ? tag("p", {}, note).source : "");
}
