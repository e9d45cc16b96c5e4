import {analysisNamed} from "../analyses/all.js";
import type {Warn} from "../analyses/analysis.js";
import {withDefaults} from "../analyses/options.js";
import {checkNumber} from "../base/errors.js";
import type {Summarised} from "../base/summarised.js";
import {Core} from "../cores/core.js";
import {conditionsOf, problemOf, withMins} from "../peeling/problem.js";
import type {Frame} from "./network.js";
import {conditionsIn, type Question} from "./question.js";
import {IN_PYTHON} from "./wording.js";

/** Runs an analysis. Displays load only when they are needed, since Python waits for a process to start at every call. */
export async function answerOf({net, numbers, rows}: Frame, question: Question, warn: Warn): Promise<object> {
  const {verb, mins, origin, isShown} = question;
  if (verb === "chart") return {html: await (await import("./chart.js")).stairsChart(net, question)};
  const analysis = analysisNamed(verb);
  const given = conditionsIn(question);
  const closed = mins?.map((min) => checkNumber("a threshold", min));
  const conditions = closed ? conditionsOf(withMins(problemOf(net, given), closed)) : given;
  const found = await analysis.run(net, withDefaults(analysis.options, {...question, conditions}), {
    warn,
    wording: IN_PYTHON
  });
  const result = origin && found instanceof Core ? new Core(found.problem, found.outcome, origin) : found;
  const displays = isShown && ([result].flat() as Summarised[]).map((await import("./displays.js")).displayOf);
  return {
    ...analysis.report.data(result),
    displays,
    rows,
    numbers: net.sets.map(({name}, set) => [name, numbers[set]])
  };
}
