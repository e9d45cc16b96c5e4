import type {Plan, Step} from "./plan.js";
import type {Queries} from "./queries.js";
import {checkCount, type Session} from "./session.js";

/** Nodes that left a set together. There is no table of them if they are many. */
interface Loss {
  readonly set: number;
  readonly table?: string;
}

/** A loss is thin if it is less than this share of the nodes that stay. */
const THIN = 1 / 50;

/**
 * The kept nodes, in scratch tables. As in memory, after a large loss a condition recomputes every node, and after
 * thin ones only the nodes that they touched.
 */
export class Selection {
  readonly #sizes: number[] = [];
  /** For each condition that can remove a node, the losses that it has not seen. */
  readonly #unseen: Map<Step, Loss[]>;

  constructor(
    private readonly session: Session,
    private readonly plan: Plan,
    private readonly queries: Queries
  ) {
    this.#unseen = new Map(plan.steps.filter(({min}) => min > 0).map((step) => [step, [{set: step.axis.set}]]));
  }

  get isSettled(): boolean {
    return [...this.#unseen.values()].every((losses) => losses.length === 0);
  }

  /** The number of kept nodes in the sets that have been peeled. */
  get size(): number {
    return this.#sizes.reduce((sum, size) => sum + size, 0);
  }

  /** Removes the nodes whose value is below `min`, if anything has changed for this condition. */
  async enforce(step: Step, min: number): Promise<void> {
    const {session, queries} = this;
    const losses = this.#unseen.get(step);
    if (!losses?.length) return;
    this.#unseen.set(step, []);
    const {set} = step.axis;
    const before = queries.kept[set];
    const suspects = losses.every(({table}) => table)
      ? await session.create(queries.neighboursOfLost(step, losses as Required<Loss>[]))
      : undefined;
    const passing = await session.create(queries.passing(step, min, suspects));
    const failing = before && (await session.create(queries.without(suspects ?? before, passing)));
    const lost = failing ? await session.count(failing) : Infinity;
    if (lost > 0) {
      if (session.engine.mayCut) await this.#checkLoss(step, min, passing, failing);
      queries.kept[set] = suspects ? await session.create(queries.without(before!, failing!)) : passing;
      const size = await session.count(queries.kept[set]);
      if (before) checkCount("nodes kept", size, this.#sizes[set] - lost);
      this.#sizes[set] = size;
      this.#announce({set, table: lost < THIN * this.#sizes[set] ? failing : undefined});
    }
    const needed = [...queries.kept, ...[...this.#unseen.values()].flat().map(({table}) => table)];
    for (const table of [before, suspects, passing, failing, ...losses.map(({table}) => table)])
      if (table && !needed.includes(table)) await session.drop(table);
  }

  /** A node that is lost to a cut answer leaves a smaller core, which no later check could tell from the right one. */
  async #checkLoss(step: Step, min: number, passing: string, failing?: string): Promise<void> {
    const {session, queries} = this;
    const count = await session.count(`(${queries.passing(step, min, failing)})`);
    if (failing) checkCount("removed nodes that pass", count, 0);
    else checkCount("nodes that pass", await session.count(passing), count);
  }

  /** A node that leaves changes the stars that obey one of its ways; but not the other stars on its own way. */
  #announce(loss: Loss): void {
    for (const [{axis, obeyed}, losses] of this.#unseen) {
      if (obeyed.some((way) => this.plan.shape.setOf[way] === loss.set && axis.ways.some((own) => own !== way)))
        losses.push(loss);
    }
  }
}
