import {analysisNamed} from "../analyses/all.js";
import type {Context, Report} from "../analyses/analysis.js";
import {type ChanceChoices, chanceData, testsOf} from "../analyses/chance/test.js";
import {CORE_REPORT} from "../analyses/core/report.js";
import {gather} from "../base/arrays.js";
import type {Testable} from "../chance/experiment.js";
import type {Chance} from "../chance/result.js";
import {Core} from "../cores/core.js";
import {isOpen} from "../properties/condition.js";
import {readConditions} from "../properties/conditions.js";
import {tightestAgain} from "../search/tightest.js";
import type {Id} from "../table/ids.js";
import {Timeline} from "../timeline/timeline.js";
import {fetchIds, type Frame} from "./network.js";
import {conditionsIn, type Question} from "./question.js";

/** A result that Python holds. */
export interface Found {
  readonly frame: Frame;
  readonly result: unknown;
  readonly report: Pick<Report<unknown>, "data" | "chart">;
}

/** From one result to another. */
export interface Step {
  /** To the core that the result's `at` gives for these arguments. */
  readonly at?: readonly unknown[];
  /** To one block of a list, by its position. */
  readonly block?: number;
  /** To its test against chance. */
  readonly chance?: ChanceChoices;
}

export async function analysed(frame: Frame, question: Question, context: Context): Promise<Found> {
  const analysis = analysisNamed(question.verb);
  if (!question.ignoresIds) fetchIds(frame);
  const options = {...question, conditions: conditionsIn(question)};
  const {settled, weight} = question;
  const result = settled ? tightestAgain(frame.net, options, settled) : await analysis.run(frame.net, options, context);
  if (!(result instanceof Core)) return {frame, result, report: analysis.report};
  // Only the core of a workbench is asked for with a weight.
  if (weight !== undefined) return {frame, result: result.weighedBy(weight), report: CORE_REPORT};
  return {frame, result, report: {...CORE_REPORT, data: coreData}};
}

/** Python adds what is `settled` to its question, so that the thresholds stay fixed when the core must be made again. */
function coreData(core: Core): object {
  const {call, conditions, isProven} = core;
  const asked = readConditions(call.options.conditions as string[], []);
  const mins = conditions.filter((_, at) => isOpen(asked[at])).map(({min}) => min);
  return {...CORE_REPORT.data(core), ...(mins.length > 0 && {settled: {mins, isProven}})};
}

export async function following(
  {frame, result, report}: Found,
  {at, block, chance}: Step,
  context: Context
): Promise<Found> {
  if (block !== undefined) return {frame, result: [(result as unknown[])[block]], report};
  if (chance) {
    fetchIds(frame);
    const [test] = await testsOf(result as Testable, chance, context);
    test.warnings.forEach(context.warn);
    return {frame, result: test, report: CHANCE_REPORT};
  }
  if (result instanceof Timeline) return {frame, ...periodOf(result, at![0] as Id)};
  return {frame, result: (result as {at(...args: readonly unknown[]): Core}).at(...at!), report: CORE_REPORT};
}

const CHANCE_REPORT: Pick<Report<Chance>, "data" | "chart"> = {
  data: chanceData,
  chart: (test, {plotChance}, options) => plotChance(test, options)
};

/** A period's core numbers its links within its window, and Python needs their numbers in the whole network. */
function periodOf(timeline: Timeline, time: Id): Omit<Found, "frame"> {
  const period = timeline.periodAt(time);
  const core = timeline.coreAt(period);
  const links = gather(timeline.data.windows.linksOf(period), core.linkNumbers);
  return {result: core, report: {...CORE_REPORT, data: () => ({...CORE_REPORT.data(core), links})}};
}
