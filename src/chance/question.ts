// The question that gave a result, so that it can be put to a shuffle; and the figure by which the answers are compared.

import type {Numbers} from "../base/arrays.js";
import type {RunOptions} from "../base/progress.js";
import {Core, core} from "../cores/core.js";
import {decompose, Decomposition} from "../cores/decompose.js";
import {largestComponent} from "../cores/largest.js";
import type {Network} from "../network/network.js";
import {weightsOf} from "../network/weights.js";
import {type Condition, firstWeight, isOpen} from "../properties/condition.js";
import {Block} from "../search/block.js";
import {densest} from "../search/densest.js";
import type {Keep} from "../search/keep.js";
import {KeepsTooLittle, tightest} from "../search/tightest.js";
import {surprising} from "../surprising/surprising.js";
import {sumAt} from "../table/sums.js";

/** What `chance` can test. */
export type Testable<Way extends string = string> = Core<Way> | Decomposition<Way> | Block<Way>;

/** It is plain data but for its conditions, which another thread gets as text. */
export type Question<Given = Condition> = {readonly conditions: readonly Given[]; readonly weight: string | null} & (
  | {readonly op: "core"; readonly largest: boolean}
  | {readonly op: "tightest"; readonly largest: boolean; readonly keep: Keep; readonly seconds?: number}
  | {readonly op: "decompose"; readonly levels: readonly number[]}
  | BlockQuestion
);

interface BlockQuestion {
  readonly op: "densest" | "surprising";
  readonly ways: readonly string[];
  /** Of the blocks to test, counted from 1. */
  readonly ranks: readonly number[];
  readonly unit?: number;
  readonly seed?: number;
}

/** What is compared of one result, as plain data. */
export interface Answer {
  readonly figure: number;
  /** By node set, each node's core value or NaN; or else 1 for a member. It is empty if nothing was found. */
  readonly nodes: readonly (Numbers | Uint8Array)[];
  /** For a decomposition, its links at each of the question's levels. */
  readonly links?: Int32Array;
  /** False where `tightest` ran out of time. */
  readonly isProven?: boolean;
}

const NOTHING: Answer = {figure: 0, nodes: []};

const NOT_ONE_SEARCH = "chance takes several results only if they are the blocks of one search";

/** The question of one result, or of some blocks of one search. */
export function questionOf(results: readonly Testable[]): Question {
  const [first] = results;
  if (first instanceof Block) return blockQuestion(results);
  if (results.length > 1) throw new Error(NOT_ONE_SEARCH);
  if (!(first instanceof Core || first instanceof Decomposition)) {
    const help = "fetchNetwork" in Object(first) ? "; a core in a database cannot be shuffled, so load its table" : "";
    throw new Error(`chance needs what core, tightest, decompose, densest or surprising returns${help}`);
  }
  const asked = {conditions: first.conditions, weight: firstWeight(first.conditions) ?? null};
  if (first instanceof Decomposition) return {op: "decompose", ...asked, levels: first.sizes.levels};
  const largest = first.step.largest === true;
  return first.search ? {op: "tightest", ...asked, ...first.search, largest} : {op: "core", ...asked, largest};
}

function blockQuestion(results: readonly Testable[]): Question {
  const [{parent, step, weightName}] = results as Block[];
  const searchOf = (block: Block): string => JSON.stringify({...block.step, block: undefined});
  if (
    !results.every(
      (own) => own instanceof Block && own.parent === parent && searchOf(own) === searchOf(results[0] as Block)
    )
  )
    throw new Error(NOT_ONE_SEARCH);
  const {op, ways, unit, seed} = step as unknown as BlockQuestion;
  const ranks = (results as Block[]).map(({excluded}) => excluded.length + 1);
  return {op, ways, unit, seed, ranks, conditions: [], weight: weightName};
}

/** A network's answer for each of the results that are tested. */
export function ask(net: Network, question: Question, options: RunOptions): Answer[] {
  const {conditions, weight} = question;
  const ofCore = (found: Core, largest: boolean): Answer[] => [
    answerOf(largest ? largestComponent(found) : found, question)
  ];
  switch (question.op) {
    case "core":
      return ofCore(core(net, conditions), question.largest);
    case "tightest":
      try {
        return ofCore(
          tightest(net, conditions, {keep: question.keep, seconds: question.seconds, ...options}),
          question.largest
        );
      } catch (error) {
        if (error instanceof KeepsTooLittle) return [NOTHING];
        throw error;
      }
    case "decompose":
      return [answerOf(decompose(net, conditions, options), question)];
    case "densest": {
      const blocks = densest(net, {ways: question.ways, weight, count: Math.max(...question.ranks), ...options});
      return question.ranks.map((rank) => answerOf(blocks[rank - 1], question));
    }
    case "surprising": {
      const {ways, unit, seed} = question;
      const answer = answerOf(surprising(net, {ways, weight, unit, seed, count: 1, ...options})[0], question);
      return question.ranks.map(() => answer);
    }
  }
}

export function answerOf(result: Testable | undefined, question: Question): Answer {
  if (!result) return NOTHING;
  if (result instanceof Block)
    return {figure: question.op === "densest" ? result.density : result.score, nodes: result.flags};
  if (result instanceof Core)
    return {
      figure: question.op === "tightest" ? meanThreshold(result, question) : sizeOf(result, question),
      nodes: result.flags,
      isProven: result.isProven
    };
  const {levels, links, mainLevel = 0} = result.sizes;
  // The core at any level is that at the next level of its own.
  let next = 0;
  const linksAt = (level: number): number => {
    while (levels[next] < level) next++;
    return links[next] ?? 0;
  };
  return {
    figure: mainLevel,
    nodes: result.parent.sets.map((_, set) => result.coreValues(set)),
    links: Int32Array.from(question.op === "decompose" ? question.levels : [], linksAt)
  };
}

/** Its links, or their weight. */
export function sizeOf(found: Core, {weight}: Pick<Question, "weight">): number {
  return weight === null ? found.linkCount : sumAt(weightsOf(found.parent, weight), found.linkNumbers);
}

/** The geometric mean of the thresholds that were open. It is rounded, so that equal products tie, and in every host. */
function meanThreshold(found: Core, {conditions}: Question): number {
  const mins = found.conditions.filter((_, i) => isOpen(conditions[i])).map(({min}) => min!);
  return Number(mins.reduce((mean, min) => mean * min ** (1 / mins.length), 1).toPrecision(12));
}
