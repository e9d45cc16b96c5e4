import {analysisNamed} from "../analyses/all.js";
import type {Context, Report} from "../analyses/analysis.js";
import {type ChanceChoices, chanceData, testsOf} from "../analyses/chance/test.js";
import {CORE_REPORT} from "../analyses/core/report.js";
import {gather} from "../base/arrays.js";
import type {Testable} from "../chance/experiment.js";
import type {Chance} from "../chance/result.js";
import {Core} from "../cores/core.js";
import {labelColumnsOf, linksWithLabel} from "../network/label-columns.js";
import {Network} from "../network/network.js";
import {isOpen} from "../properties/condition.js";
import {readConditions} from "../properties/conditions.js";
import {tightestAgain} from "../search/tightest.js";
import {cells} from "../table/column.js";
import type {Id} from "../table/ids.js";
import {Timeline} from "../timeline/timeline.js";
import {fetchIds, type Frame} from "./network.js";
import {conditionsIn, type Question} from "./question.js";

/** A result that Python holds. */
export interface Held {
  readonly frame: Frame;
  readonly result: unknown;
  readonly report: Pick<Report<unknown>, "data" | "chart">;
  /** For a period's core, the links of the frame's network that its own network has. */
  readonly window?: Int32Array;
}

/** From one result to another. */
export interface ResultStep {
  /** To the core that the result's `at` gives for these arguments. */
  readonly at?: readonly unknown[];
  /** To some blocks of a list, by their positions. */
  readonly blocks?: readonly number[];
  /** To a list of tests against chance: one for each block, or else only one. */
  readonly chance?: ChanceChoices;
  /** To one of those tests. */
  readonly test?: number;
}

/** These kinds of result are computed without a look at any ID, so the IDs can wait until one is shown. */
const BLIND_TO_IDS = ["core", "decomposition", "stairs"];

export async function analysed(frame: Frame, question: Question, context: Context): Promise<Held> {
  const analysis = analysisNamed(question.verb);
  if (!BLIND_TO_IDS.includes(analysis.report.kind)) fetchIds(frame);
  const options = {...question, conditions: conditionsIn(question)};
  const {settled, weight} = question;
  const result = settled ? tightestAgain(frame.net, options, settled) : await analysis.run(frame.net, options, context);
  if (result instanceof Network && !frame.needs.files) {
    const data = (): object => ({...analysis.report.data(result), labelled: movedLabels(frame.net, result)});
    return {frame, result, report: {...analysis.report, data}};
  }
  if (!(result instanceof Core)) return {frame, result, report: analysis.report};
  // Only the core of a workbench is asked for with a weight.
  if (weight !== undefined) return {frame, result: result.weighedBy(weight), report: CORE_REPORT};
  return {frame, result, report: {...CORE_REPORT, data: coreData}};
}

/** Each column of labels after a shuffle: the links from which Python is to take its cells, or else the cells themselves. */
function movedLabels(net: Network, {ends, columns}: Network): unknown[] {
  return [...labelColumnsOf(net)].map(([name, way]) => [
    name,
    linksWithLabel(net, name, way, ends[way]) ?? cells(columns.get(name)!)
  ]);
}

/** Python adds what is `settled` to its question, so that the thresholds stay fixed when the core must be made again. */
function coreData(core: Core): object {
  const {call, conditions, isProven} = core;
  const asked = readConditions(call.options.conditions as string[], []);
  const mins = conditions.filter((_, at) => isOpen(asked[at])).map(({min}) => min);
  return {...CORE_REPORT.data(core), ...(mins.length > 0 && {settled: {mins, isProven}})};
}

export async function following(
  {frame, result, report}: Held,
  {at, blocks, chance, test}: ResultStep,
  context: Context
): Promise<Held> {
  if (blocks) return {frame, result: blocks.map((block) => (result as unknown[])[block]), report};
  if (test !== undefined) return {frame, result: (result as Chance[])[test], report: CHANCE_REPORT};
  if (chance) {
    fetchIds(frame);
    const tests = await testsOf(result as Testable, chance, context);
    new Set(tests.flatMap(({warnings}) => warnings)).forEach((warning) => context.warn(warning));
    return {frame, result: tests, report: {...report, data: () => ({tests: tests.map(chanceData)})}};
  }
  if (result instanceof Timeline) return {frame, ...periodOf(result, at![0] as Id)};
  return {frame, result: (result as {at(...args: readonly unknown[]): Core}).at(...at!), report: CORE_REPORT};
}

const CHANCE_REPORT: Pick<Report<Chance>, "data" | "chart"> = {
  data: chanceData,
  chart: (test, {plotChance}, options) => plotChance(test, options)
};

/** A period's core numbers its links within its window, and Python needs their numbers in the whole network. */
function periodOf(timeline: Timeline, time: Id): Omit<Held, "frame"> {
  const period = timeline.periodAt(time);
  const core = timeline.coreAt(period);
  const window = timeline.data.windows.linksOf(period);
  const links = gather(window, core.linkNumbers);
  return {result: core, window, report: {...CORE_REPORT, data: () => ({...CORE_REPORT.data(core), links})}};
}
