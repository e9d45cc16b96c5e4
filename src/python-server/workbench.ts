import {pack} from "../base/pack.js";
import {listed} from "../base/text.js";
import {liveFrame, MOST_IN_CELL} from "../display/frames/frame.js";
import {Markup, tag} from "../dom/markup.js";
import type {Network} from "../network/network.js";
import {passingLinks} from "../network/passing.js";
import {toPlain} from "../network/plain.js";
import {weightsOf} from "../network/weights.js";
import {conditionsOf, problemOf} from "../peeling/problem.js";
import {goalOf} from "../search/keep.js";
import {workbenchPage} from "../workbench/page/save.js";
import {MOST} from "../workbench/query.js";
import {type Display, displayOf} from "./displays.js";
import {conditionsIn, type Question} from "./question.js";

/** The workbench in a frame. Faults in the question are told here, not there. */
export async function workbenchDisplay(net: Network, question: Question): Promise<Display> {
  const {filter: filters, distinct: isDistinct, weight, keep, names} = question;
  if (typeof keep === "object") throw new Error("explore takes keep as a share, such as 0.75");
  if (net.linkCount > MOST.rows) throw tooLarge(`the workbench takes at most ${MOST.rows / 1e6} million rows`);
  const given = conditionsIn(question);
  const problem = problemOf(net, given ?? []);
  goalOf(problem, keep);
  if (filters) passingLinks(net, filters);
  if (weight) weightsOf(net, weight);
  const conditions = given === undefined ? undefined : conditionsOf(problem).map(String);
  const page = await workbenchPage({
    data: {name: "Data frame", packed: pack(toPlain(net))},
    preset: {ways: net.ways, modes: net.modes, filters, isDistinct, weight, keep, conditions},
    language: "python"
  });
  if (page.length > MOST_IN_CELL)
    throw tooLarge(`a cell holds a workbench of at most 20 MB, and this one has ${Math.ceil(page.length / 1e6)} MB`);

  const {text, html} = displayOf(net);
  const others = names.filter((name) => !net.columns.has(name));
  const parts = [
    liveFrame("Workbench", page, 720, new Markup(html)),
    others.length > 0 &&
      tag("div", {style: "font-size: 12px; opacity: 0.7"}, `Left out: ${listed(others)}. Add any with columns=[…].`)
  ];
  return {text: `Workbench of ${text}`, html: tag("div", {}, parts).source};
}

function tooLarge(problem: string): Error {
  return new Error(`${problem}; explore fewer columns, or a part such as mw.tightest(frame, ways=…, keep=0.1).rows`);
}
