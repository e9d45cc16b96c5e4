import {checkNetwork, type Network} from "../network/network.js";
import {bindAll, type BoundCondition} from "../properties/bind.js";
import {type Condition, frozen, isOpen} from "../properties/condition.js";
import {type Conditions, readConditions} from "../properties/conditions.js";
import type {Strategy} from "./kept-links.js";

/** A network and the conditions to peel it by. */
export interface Problem {
  readonly net: Network;
  readonly conditions: readonly BoundCondition[];
  readonly strategy?: Strategy;
  /** The weight that the workbench has chosen for its core's lift and shares, or null to count links. */
  readonly weight?: string | null;
  /** Its peelings call this in each round, so that a long run reports and can be cancelled. No result keeps it. */
  readonly onStep?: () => void;
}

export function problemOf(net: Network, conditions?: Conditions): Problem {
  checkNetwork(net);
  return {net, conditions: bindAll(net, readConditions(conditions, net.sets))};
}

/** A problem's conditions as results show them. */
export function conditionsOf({conditions}: Problem): readonly Condition[] {
  return Object.freeze(conditions.map(frozen));
}

/** The problem with these thresholds for its open conditions in turn. */
export function withMins(problem: Problem, mins: readonly number[]): Problem {
  let next = 0;
  return {...problem, conditions: problem.conditions.map((own) => (isOpen(own) ? {...own, min: mins[next++]} : own))};
}

/** Whether a node set has a condition, and so can lose nodes. */
export function isPeeled({conditions}: Problem, set: number): boolean {
  return conditions.some(({axis}) => axis.set === set);
}

/** The ways on such sets. */
export function peeledWays(problem: Problem): number[] {
  return problem.net.setOf.flatMap((set, way) => (isPeeled(problem, set) ? way : []));
}
