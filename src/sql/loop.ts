import type {RunOptions} from "../base/progress.js";
import {counted} from "../base/text.js";
import {type Size, sizeOf} from "./budget.js";
import {isShare, type Plan, type Step} from "./plan.js";
import type {Queries} from "./queries.js";
import {Selection} from "./selection.js";
import {checkCount, type Session} from "./session.js";

/**
 * A value that SQL cannot make exactly passes if it is this close to its threshold, so that no member is lost to
 * rounding.
 */
export const TOLERANCE = 1e-9;

/** The most rounds between two counts of the links. */
const LONGEST_WAIT = 8;

/** Scans in memory, where there is no room for an index, may take as long as so many rounds in SQL on the same links. */
const SCANS_IN_ROUNDS = 8;

export function isInexact({amount, definition}: Step): boolean {
  if (definition.share && amount) return !amount.dividesExactly;
  const isSum = definition.name === "weightedDegree" || ("aggregate" in definition && definition.aggregate === "sum");
  return amount?.rough !== undefined || (isSum && !amount!.isExact);
}

/** The least value with which a node passes in SQL. */
export function leastPassing(step: Step): number {
  return isInexact(step) ? step.min * (1 - TOLERANCE) : step.min;
}

/** The links that some condition, or the core itself, can still see. A share sees a kept node's whole star. */
export function visibleLinks({steps, shape}: Plan, queries: Queries): string {
  const stars = steps.filter(isShare).flatMap(({axis}) => axis.ways.map((way) => [way]));
  return queries.links([...shape.ways.keys()], ...steps.map(({obeyed}) => obeyed), ...stars);
}

/**
 * Algorithm 1 in SQL: each condition in turn removes the nodes that fail it, until none does or the visible links are
 * few enough to fetch within `memory`. `fetchable` is then their size.
 */
export async function peel(
  session: Session,
  plan: Plan,
  queries: Queries,
  memory: number,
  {onProgress}: RunOptions
): Promise<{rounds: number; fetchable: Size | null}> {
  const selection = new Selection(session, plan, queries);
  const measure = (count: number): Promise<Size> => sizeOf(session, plan, visibleLinks(plan, queries), count, memory);
  let size = memory > 0 ? await measure(plan.linkCount) : null;
  let [lastCount, nextCount] = [0, 0];
  let awaitsIndex = !selection.isSettled;
  for (let rounds = 0; ;) {
    if (size && (awaitsIndex ? size.indexedLoad : size.load) <= 1) return {rounds, fetchable: size};
    if (rounds === 0) await storeTotals(session, plan, queries);
    if (selection.isSettled) return {rounds, fetchable: null};
    for (const step of plan.steps) await selection.enforce(step, leastPassing(step));
    rounds++;
    if (size && (rounds >= nextCount || selection.isSettled)) {
      const left = await measure(await session.count(visibleLinks(plan, queries)));
      const toFit = roundsToFit(size.load, left.load, rounds - lastCount);
      const toIndex = roundsToFit(size.indexedLoad, left.indexedLoad, rounds - lastCount);
      awaitsIndex = !selection.isSettled && toIndex <= (SCANS_IN_ROUNDS * left.count) / plan.linkCount;
      // A count costs a scan, so the next is put off until the links could fit.
      [size, lastCount, nextCount] = [left, rounds, rounds + Math.min(left.load > 1 ? toFit : toIndex, LONGEST_WAIT)];
    }
    onProgress?.({fraction: null, message: `round ${rounds}: ${counted(selection.size, "node")} left`});
  }
}

/** How many more rounds would bring a load down to 1, if it kept falling as it has in the last `rounds`. */
function roundsToFit(before: number, now: number, rounds: number): number {
  return ((now - 1) * rounds) / (before - now);
}

/** What the shares divide by. No node has left yet, so these are the values in the whole network. */
async function storeTotals(session: Session, {steps}: Plan, queries: Queries): Promise<void> {
  for (const step of steps.filter(isShare)) {
    const query = queries.undivided(step);
    const table = await session.create(query);
    if (session.engine.mayCut) checkCount("totals", await session.count(table), await session.count(`(${query})`));
    queries.totals.set(step, table);
  }
}
