import type {ColumnTable} from "arquero";
import {advice} from "../base/advice.js";
import {countOf, flagged, total} from "../base/arrays.js";
import {quotient} from "../base/decimals.js";
import {quote} from "../base/text.js";
import {type Call, callOf} from "../calls/call.js";
import {marginsOf} from "../network/margins.js";
import {whole} from "../network/part.js";
import type {Step} from "../network/provenance.js";
import {type Flags, touchedBy} from "../network/selection.js";
import {weightsOf} from "../network/weights.js";
import {type Outcome, Peeling} from "../peeling/peeling.js";
import {conditionsOf, type Problem, withMins} from "../peeling/problem.js";
import {type Condition, isOpen} from "../properties/condition.js";
import {sumAt} from "../table/sums.js";
import {type Lift, liftOf} from "./lift.js";
import {removalsTable} from "./removals.js";
import {mainWeight, type Shares, sharesOf} from "./shares.js";
import {Subnetwork} from "./subnetwork.js";
import {summarise} from "./summary.js";

export function checkClosed(conditions: readonly Condition[]): void {
  const open = conditions.findIndex(isOpen);
  if (open >= 0)
    throw new Error(
      `condition ${open} (on ${conditions[open].way}) has no min; give it one, or let tightest (${advice("keep", 0.5)}) choose it, or use decompose to see every level`
    );
}

/** The core, with `mins` for the open conditions in turn. `flags` may hold any selection that contains it. */
export function coreOf(problem: Problem, mins: readonly number[] = [], flags: Flags = [], call?: Call): Core {
  const closed = withMins(problem, mins);
  const outcome = new Peeling(closed, undefined, {part: whole(problem.net), flags}, true).settle().outcome();
  return new Core(closed, outcome, undefined, {call});
}

export function checkIndex(condition: number, count: number): void {
  if (Number.isInteger(condition) && condition >= 0 && condition < count) return;
  throw new Error(`there is no condition ${quote(condition)}; there are ${count}, numbered from 0`);
}

/** A core of a network. It never changes. */
export class Core<Way extends string = string> extends Subnetwork<Way> {
  /** The conditions that it meets. */
  readonly conditions: readonly Condition[];
  /** The smallest value of a member under each condition; Infinity where the way has no member. */
  readonly order: readonly number[];
  /** False only where `tightest` ran out of `seconds`, so that there may be a tighter core. */
  readonly isProven: boolean;
  /** @internal */ readonly problem: Problem;
  /** @internal */ readonly outcome: Outcome;
  /** @internal A sentence on how its thresholds were chosen. */
  readonly origin?: string;
  /** @internal For a core that was taken from another result, it is that of `core` with its conditions. */
  readonly call: Call;
  /** @internal */ readonly step: Step;
  #linkNumbers?: Int32Array;
  #flags?: readonly Uint8Array[];
  #removals?: ColumnTable;
  #comparison?: Lift;

  /** @internal */
  constructor(
    problem: Problem,
    outcome: Outcome,
    origin?: string,
    {largest, isProven = true, call}: {largest?: true; isProven?: boolean; call?: Call} = {}
  ) {
    super(problem.net, outcome.linkCount);
    this.problem = {...problem, onStep: undefined};
    this.isProven = isProven;
    this.outcome = outcome;
    this.origin = origin;
    this.conditions = conditionsOf(problem);
    this.call = call ?? callOf("core", {conditions: this.conditions});
    this.step = {op: "core", conditions: this.conditions, largest, note: origin};
    this.order = Object.freeze([...outcome.order]);
    Object.freeze(this);
  }

  /** Whether it has no link. */
  get isEmpty(): boolean {
    return this.linkCount === 0;
  }

  /** The weight of its links, divided by its number of nodes on all ways. The weight is that of `shares`, or else 1. */
  get density(): number {
    const weight = this.weightName;
    const sum = weight === null ? this.linkCount : sumAt(weightsOf(this.parent, weight), this.linkNumbers);
    return quotient(sum, total(this.flags, countOf));
  }

  /**
   * The weight of its links, divided by what they would weigh if the ends of links were drawn independently. At 1 or
   * below, its members' sizes explain it. It is on the ways that have a condition, with the weight of `density`, and is
   * NaN without a link.
   */
  get lift(): number {
    return this.comparison.lift;
  }

  /**
   * Why each other node left: `way`, `id`, the `round` (from 1), the first `condition` that it failed, and its `value`
   * then. In a round, all the nodes that fail leave at once.
   */
  get removals(): ColumnTable {
    return (this.#removals ??= removalsTable(this.problem));
  }

  /** The members' values under a condition, given by its position from 0: `id`, `value`, then the attributes. */
  values(condition: number): ColumnTable {
    checkIndex(condition, this.conditions.length);
    const {set} = this.problem.conditions[condition].axis;
    return this.parent.sets[set].table({value: this.outcome.values[condition]}, flagged(this.flags[set]));
  }

  /**
   * How much of the network it holds. `weight` defaults to the conditions' first, or else to a column `w` or `weight`.
   */
  shares(weight?: string): Shares {
    return sharesOf(this, weight);
  }

  /** Its size, order, shares and lift; for an empty core, how far the thresholds could go. */
  override toString(): string {
    return summarise(this);
  }

  /** @internal The core at the same thresholds, with its lift, density and shares by another weight. */
  weighedBy(weight: string | null): Core<Way> {
    return new Core({...this.problem, weight}, this.outcome);
  }

  /** @internal The weight of its lift, density and shares; null where they count links. */
  get weightName(): string | null {
    const {weight = mainWeight(this.parent, this.conditions) ?? null} = this.problem;
    return weight;
  }

  /** @internal */
  get comparison(): Lift {
    const {parent, problem} = this;
    const sets = [...new Set(problem.conditions.map(({axis}) => axis.set))].sort((a, b) => a - b);
    return (this.#comparison ??= liftOf(marginsOf(parent, this.weightName), sets, this));
  }

  /** @internal The parent's numbers of the core's links. */
  get linkNumbers(): Int32Array {
    return (this.#linkNumbers ??= flagged(this.outcome.gone, 0));
  }

  /** @internal By node set, 1 for a member. */
  get flags(): readonly Uint8Array[] {
    const net = this.parent;
    return (this.#flags ??= net.sets.map(
      ({name}, set) => this.outcome.kept[set] ?? touchedBy(net, net.axis(name), this.linkNumbers)
    ));
  }
}
