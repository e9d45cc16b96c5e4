import type {ColumnTable} from "arquero";
import {advice} from "../base/advice.js";
import {checkNumber} from "../base/errors.js";
import {Summarised} from "../base/summarised.js";
import {counted, printable, tuple} from "../base/text.js";
import type {Call} from "../calls/call.js";
import {type Declaration, invoke, type Settled, type WithConditions} from "../calls/declaration.js";
import {keepOption, OPEN_CONDITIONS} from "../calls/options.js";
import {type Core, coreOf} from "../cores/core.js";
import {titleOf} from "../network/captions.js";
import type {Network} from "../network/network.js";
import {conditionsOf, type Problem, problemOf} from "../peeling/problem.js";
import {type Condition, isOpen} from "../properties/condition.js";
import type {Conditions} from "../properties/conditions.js";
import {tableOf} from "../table/table.js";
import {type Corner, findCorners} from "./corners.js";
import {type Goal, goalOf, goalText} from "./keep.js";
import {tightestOf} from "./product.js";
import type {KeepOptions} from "./tightest.js";

/**
 * The Pareto stairs of two or more open conditions: all thresholds that keep enough, and of which none can rise.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "ann", "bob", "bob"], item: [1, 2, 3, 1, 2]}, {ways: ["user", "item"]});
 * const {corners} = mw.stairs(net, ["user: degree", "item: degree"]);
 * corners.select("t1", "t2").objects(); // → [{t1: 2, t2: 2}, {t1: 3, t2: 1}]
 */
export function stairs<Way extends string, Name extends string = never>(
  net: Network<Way>,
  conditions?: Conditions<Way, Name>,
  options: KeepOptions = {}
): Stairs<Way> {
  return invoke(STAIRS, net, options, conditions);
}

/** @internal */
export const STAIRS: Declaration<WithConditions<Settled<KeepOptions>>, Stairs> = {
  name: "stairs",
  help: "find all the highest thresholds for two or more open conditions",
  options: {conditions: OPEN_CONDITIONS, keep: keepOption("what each corner's core must keep")},
  run(net, {conditions, keep}, context) {
    const problem = problemOf(net, conditions);
    const open = problem.conditions.filter(isOpen).length;
    if (open < 2)
      throw new Error(
        `stairs need two or more open conditions, without min, but there ${open === 1 ? "is 1; for one, use decompose or tightest" : "are 0"}`
      );
    const goal = goalOf(problem, keep);
    return new Stairs(problem, keep === undefined ? null : goal, findCorners(problem, goal, context), context.call);
  }
};

/** The highest thresholds. `t1` belongs to the first open condition, `t2` to the second, and so on. */
export class Stairs<Way extends string = string> extends Summarised {
  /** The network that the stairs were found in. */
  readonly parent: Network<Way>;
  /** The conditions, open and fixed. */
  readonly conditions: readonly Condition[];
  /**
   * By rising `t1`, then `t2` and so on: the thresholds, `links`, the node counts, and `notable`. Up to three corners
   * are notable: the one with the largest product, and then each time the one that adds the most under the stairs.
   */
  readonly corners: ColumnTable;
  /** @internal */ readonly steps: readonly Corner[];
  /** @internal The notable corners, the first of them first. */ readonly notable: readonly Corner[];
  /** @internal */ readonly goal: Goal | null;
  /** @internal */ readonly call: Call;
  readonly #problem: Problem;

  /** @internal */
  constructor(problem: Problem, goal: Goal | null, corners: readonly Corner[], call: Call) {
    super();
    const open = problem.conditions.filter(isOpen);
    this.#problem = problem;
    this.parent = problem.net;
    this.conditions = conditionsOf(problem);
    this.goal = goal;
    this.call = call;
    this.steps = corners;
    this.notable = notableOf(corners, goal !== null || open.length > 2);
    this.corners = tableOf([
      ...open.map((_, i) => [`t${i + 1}`, corners.map(({mins}) => mins[i])] as const),
      ["links", corners.map(({links}) => links)],
      ...problem.net.sets.map(({name}, set) => [name, corners.map(({nodes}) => nodes[set])] as const),
      ["notable", corners.map((corner) => this.notable.includes(corner))]
    ]);
    Object.freeze(this);
  }

  /** The core at a threshold for each open condition. They need not be a corner. */
  at(t1: number, t2: number, ...more: number[]): Core<Way> {
    const given = [t1, t2, ...more];
    return coreOf(
      this.#problem,
      this.conditions.filter(isOpen).map((_, i) => checkNumber(`t${i + 1}`, given[i]))
    );
  }

  /** The number of corners, and the notable ones. */
  override toString(): string {
    const keeping = this.goal ? `, keeping ${goalText(this.goal)}` : "";
    const head = printable(`Stairs of ${titleOf(this.parent)} by ${this.conditions.join("; ")}${keeping}`);
    if (this.steps.length === 0)
      return `${head}\n${this.goal ? "No thresholds keep that much." : "No thresholds leave a link."}`;
    const notable = this.steps
      .filter((step) => this.notable.includes(step))
      .map(({mins, links}) => `${tuple(mins)} with ${counted(links, "link")}`);
    const hint = this.goal ? "" : `\nCorners are often tiny; ${advice("keep", 0.5)} asks for those that hold more.`;
    return `${head}\n${counted(this.steps.length, "corner")}. Notable: ${notable.join("; ")}.${hint}`;
  }
}

const NOTABLE = 3;

/** `isTightestFirst` breaks ties for the first as `tightest` does; otherwise the earliest wins. */
function notableOf(corners: readonly Corner[], isTightestFirst: boolean): Corner[] {
  const chosen = isTightestFirst && corners.length > 0 ? [tightestOf(corners)] : [];
  // Volumes of very large or small thresholds would leave the range of doubles. A power of two scales them without rounding.
  const units = (corners[0]?.mins ?? []).map((_, i) => {
    const most = corners.reduce((high, {mins}) => Math.max(high, mins[i]), 0);
    return most > 0 && most < Infinity ? 2 ** Math.floor(Math.log2(most)) : 1;
  });
  while (chosen.length < Math.min(NOTABLE, corners.length)) {
    const gains = corners.map((corner) => (chosen.includes(corner) ? -1 : volumeBeyond(corner.mins, chosen, units)));
    chosen.push(corners[gains.indexOf(gains.reduce((most, gain) => Math.max(most, gain)))]);
  }
  return chosen;
}

/** The volume below a point that lies below none of some corners. */
function volumeBeyond(
  mins: readonly number[],
  [first, ...others]: readonly Corner[],
  units: readonly number[]
): number {
  if (!first) return mins.reduce((volume, min, i) => volume * (min / units[i]), 1);
  return (
    volumeBeyond(mins, others, units) -
    volumeBeyond(
      mins.map((min, i) => Math.min(min, first.mins[i])),
      others,
      units
    )
  );
}
