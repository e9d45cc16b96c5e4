// The ways in which a test can be run correctly, and still not mean what its user thinks.

import {advice} from "../base/advice.js";
import {gather} from "../base/arrays.js";
import {justAbove} from "../base/decimals.js";
import {counted, formatNumber, listed} from "../base/text.js";
import {Core, core} from "../cores/core.js";
import {modeName} from "../network/guess.js";
import type {Network} from "../network/network.js";
import {lookUp} from "../network/weights.js";
import {columnsReadBy} from "../properties/condition.js";
import type {Plan} from "./plan.js";
import {type Answer, type Question, sizeOf, type Testable} from "./question.js";
import {pairsOf} from "./reverses.js";
import {repeatsUnder} from "./run.js";
import type {Samples} from "./samples.js";
import {strataOf} from "./strata.js";

/** Those that are known before any shuffle. */
export function questionWarnings(result: Testable, question: Question, plan: Plan): string[] {
  const isPlainCore = result instanceof Core && question.op === "core";
  return [
    ...(isPlainCore ? cliffWarnings(result, question) : []),
    ...columnWarnings(question, plan),
    ...modeWarnings(plan.net)
  ];
}

/** A core is at a cliff if thresholds higher by this factor, or by the least step, leave less than this share of it. */
const [HIGHER, LEFT] = [1.1, 0.1];

function cliffWarnings(found: Core, question: Question): string[] {
  const raised = found.conditions.map((own) =>
    own.min! > 0 ? {...own, min: Math.max(HIGHER * own.min!, justAbove(own.min!))} : own
  );
  if (!(sizeOf(core(found.parent, raised), question) < LEFT * sizeOf(found, question))) return [];
  return [
    "the thresholds sit at a cliff: a little higher, and the core collapses. If they were tuned on this table, the " +
      `shuffles' cores can be empty though they are nearly as dense, and p is too low; test ${advice("analysis", "tightest")} or ${advice("analysis", "decompose")} instead`
  ];
}

/** The columns that the conditions read, and whose values a node does not keep in a shuffle. */
function columnWarnings({conditions, weight}: Question, {net, rules}: Plan): string[] {
  const columnOf = (name: string | null): unknown => name !== null && lookUp(net, net.columns, name);
  const kept = [...rules.strata, rules.weight, weight].map(columnOf);
  const loose = columnsReadBy(conditions).filter((name) => !kept.includes(columnOf(name)));
  if (loose.length === 0) return [];
  return [
    `the conditions read ${listed(loose)}, which the shuffles deal out anew; for each node to keep its own values, use ${advice("strata", [...new Set([...rules.strata, ...loose])])}`
  ];
}

/** Two ways that are an undirected graph in all but name. */
function modeWarnings(net: Network): string[] {
  const single = [...net.ways.keys()].filter((way) => net.setOf.filter((set) => set === net.setOf[way]).length === 1);
  const areReversed = (a: number, b: number): boolean => {
    const [first, second] = [a, b].map((way) => net.sets[net.setOf[way]]);
    if (first.size !== second.size) return false;
    const numbers = first.numbersOf(second.ids);
    const ends = net.ends.with(b, gather(numbers, net.ends[b]));
    return !numbers.includes(-1) && pairsOf(ends, [a, b], strataOf(net.linkCount, [], null)) !== null;
  };
  return single
    .flatMap((a) => single.filter((b) => a < b && areReversed(a, b)).map((b) => [net.ways[a], net.ways[b]]))
    .map(
      (ways) =>
        `every link has its reverse on ${ways.join(" and ")}, but the shuffles do not keep that; to keep it, make them a mode with ${advice("modes", {...net.modes, [modeName([...net.names, ...net.columns.keys()])]: ways})}`
    );
}

/** One stray repeat lets the shuffles make any number. `repeats` are those of a shuffle. */
export function repeatWarnings(plan: Plan, repeats: number): string[] {
  const own = repeatsUnder(plan, plan.net);
  if (own === 0 || repeats < 5 * own || repeats < 0.01 * plan.net.linkCount) return [];
  const isByReverses = repeatsUnder({...plan, rules: {...plan.rules, directed: true}}, plan.net) === 0;
  const help = isByReverses
    ? `to tell a link from its reverse, use ${advice("directed", true)}`
    : `to allow none, use ${advice("distinct", true)}`;
  return [
    `the table has only ${counted(own, "repeated link")}, but that lets a shuffle have about ${formatNumber(Number(repeats.toPrecision(2)))}; ${help}`
  ];
}

/** A surprising block must beat each shuffle's best, and the strata may give every shuffle one that is far stronger. */
export function strataWarnings({rules}: Plan, {op}: Question, tests: readonly Samples[]): string[] {
  const isOutdone = ({observed, figures}: Samples): boolean =>
    figures.filter((figure) => figure >= observed.figure).length > figures.length / 2;
  if (op !== "surprising" || rules.strata.length === 0 || !tests.some(isOutdone)) return [];
  return [
    `the strata of ${listed(rules.strata)} make blocks of their own, and a block is compared with the best of those; so a high p does not show that they explain this block`
  ];
}

/** `unproven` counts the shuffles in which `tightest` ran out of time. */
export function timeWarnings(observed: Answer, unproven: number): string[] {
  const where = [
    ...(observed.isProven === false ? ["the table"] : []),
    ...(unproven > 0 ? [counted(unproven, "shuffle")] : [])
  ];
  if (where.length === 0) return [];
  return [
    `tightest ran out of seconds on ${where.join(" and ")}, so those figures may be too low, and may differ in another run`
  ];
}
