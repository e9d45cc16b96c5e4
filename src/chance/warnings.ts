// The ways in which a test can be run correctly, and still not mean what its user thinks.

import {advice} from "../base/advice.js";
import {gather} from "../base/arrays.js";
import {counted, formatNumber, listed} from "../base/text.js";
import {tuplesOf} from "../base/tuples.js";
import {conditionsIn} from "../calls/call.js";
import type {Measurement} from "../calls/trial.js";
import {modeName} from "../network/guess.js";
import type {Network} from "../network/network.js";
import {repeatsIn} from "../network/repeats.js";
import {lookUp} from "../network/weights.js";
import {columnsReadBy, firstWeight} from "../properties/condition.js";
import type {Plan} from "./plan.js";
import {Observations} from "../surprising/observations.js";
import {pairsOf} from "./reverses.js";
import {strataOf} from "../network/strata.js";

/** The columns that the conditions read, and whose values a node does not keep in a shuffle. */
export function columnWarnings(options: object, {net, rules}: Plan): string[] {
  const conditions = conditionsIn(options) ?? [];
  const columnOf = (name: string | null): unknown => name !== null && lookUp(net, net.columns, name);
  const kept = [...rules.strata, rules.weight, firstWeight(conditions) ?? null].map(columnOf);
  const loose = columnsReadBy(conditions).filter((name) => !kept.includes(columnOf(name)));
  if (loose.length === 0) return [];
  return [
    `the conditions read ${listed(loose)}, which the shuffles deal out anew; for each node to keep its own values, use ${advice("strata", [...new Set([...rules.strata, ...loose])])}`
  ];
}

/** Two ways that are an undirected graph in all but name. */
export function modeWarnings(net: Network): string[] {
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

/** The links that repeat another, by the rules of a plan. */
export function repeatsUnder({rules, symmetry}: Plan, net: Network): number {
  const {repeated, reversed} = repeatsIn(net);
  return rules.directed || symmetry ? repeated : repeated + reversed;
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

/** A shuffle takes repeated rows apart. If they were one event, any table then seems to have structure. */
export function burstWarnings(net: Network, strata: readonly string[]): string[] {
  if (net.ways.length < 2 || tuplesOf(net.linkCount, net.ends).firsts.length === net.linkCount) return [];
  if (!new Observations(net, {weight: null, strata}, () => undefined).bursts) return [];
  return [
    `rows repeat far more often than chance would have it, and the shuffles take those repeats apart; if they are one event, such as a session, p is too low, so test with ${advice("distinct", true)}`
  ];
}

/** `unproven` counts the shuffles in which `tightest` ran out of time. */
export function timeWarnings(observed: Measurement, unproven: number): string[] {
  const where = [
    ...(observed.isProven === false ? ["the table"] : []),
    ...(unproven > 0 ? [counted(unproven, "shuffle")] : [])
  ];
  if (where.length === 0) return [];
  return [
    `tightest ran out of seconds on ${where.join(" and ")}, so those figures may be too low, and may differ in another run`
  ];
}
