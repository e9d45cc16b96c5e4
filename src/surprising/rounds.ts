// The rounds of `surprising`. Large groups come from dividing the table again and again, and small ones from leads. Each
// round takes the best block, and empties its cells, so that a later block holds only links that no earlier one holds.

import {randomOf} from "../base/random.js";
import type {Members} from "../scan/cells.js";
import {type Candidate, Search} from "../scan/search.js";
import {startBroadly} from "../scan/starts.js";
import {BROAD_WORK, FREE_TURNS, LAST_TRY, LATER_ROUNDS, LEAD_WORK, OVERTIME, RESUMED} from "../scan/tuning.js";
import type {Independence} from "./independence.js";
import {type Leads, leadsOf} from "./leads.js";
import {Parts} from "./parts.js";

/** The best selection that was left in a round. */
export interface Best {
  readonly members: Members;
  readonly isBlock: boolean;
}

export class Rounds {
  readonly #search: Search;
  readonly #parts: Parts;
  readonly #leads: Leads;
  readonly #taken: (Candidate & {fill(): void})[] = [];
  /** Whether the table as a whole could be divided, when that was last tried. */
  #isDivisible = true;
  #nextLead = 0;
  #round = 0;

  constructor(
    private readonly table: Independence,
    seed: number,
    /** Whether a selection may be given. */
    private readonly isFit: (members: Members) => boolean,
    onStep: () => void
  ) {
    this.#search = new Search(table, randomOf(seed), onStep);
    this.#parts = new Parts(table, this.#search, (rounds) => this.#hasTime(rounds), onStep);
    this.#leads = leadsOf(table, LEAD_WORK * this.#search.effort, onStep);
  }

  /** The blocks so far, by falling score. */
  get blocks(): Members[] {
    return this.#taken.map(({members}) => members);
  }

  /** Takes the best selection that is left, if that is a block. */
  next(): Best | undefined {
    if (this.#round === 0) this.#lookBroadly();
    this.#search.explore(this.#round++ === 0 ? 1 : LATER_ROUNDS, () => this.#lead());
    let best = this.#best();
    // Before it gives up on a table that has blocks, it looks for the groups that those may have hidden.
    if (!best?.isBlock && this.#taken.length > 0) {
      this.#lookBroadly();
      this.#search.explore(LAST_TRY, () => this.#lead());
      this.#search.resume(RESUMED);
      best = this.#best();
    }
    if (best?.isBlock) this.#take(this.#search.candidates[0]);
    return best;
  }

  /** Each block that is taken earns one more first round of work. */
  #hasTime(rounds: number): boolean {
    return this.#search.climber.work < (rounds + this.#taken.length) * this.#search.effort;
  }

  #lead(): Int32Array | null {
    const node = this.#leads.nodes[this.#nextLead++];
    return node === undefined ? null : Int32Array.from(new Set([node, this.#leads.partners[node]]));
  }

  #lookBroadly(): void {
    const {climber, random, effort} = this.#search;
    // A broad start reads the table several times, which a large one cannot afford. That is divided again instead.
    const isLarge = FREE_TURNS * climber.cells.count > effort;
    if (this.#isDivisible && (isLarge || this.#round === 0)) this.#isDivisible = this.#parts.divideTable();
    for (const end = climber.work + BROAD_WORK * effort; !isLarge && climber.work < end;)
      this.#search.climb(startBroadly(climber, random));
  }

  #best(): Best | undefined {
    const search = this.#search;
    for (;;) {
      const best = search.best((candidate) => this.#parts.replace(candidate));
      if (!best) return undefined;
      const {members, scored} = best;
      // Once the time is up, there is none to go back on earlier blocks, nor to see whether what beats them is two groups.
      const isTooLate = !this.#hasTime(OVERTIME) && this.#placeOf(best) >= 0;
      if (!isTooLate && this.isFit(members)) return {members, isBlock: scored.score > search.barFor(members)};
      search.ruleOut(best);
    }
  }

  /** The position of the first block that a candidate beats, or -1. */
  #placeOf({scored: {score}}: Candidate): number {
    return this.#taken.findIndex(({scored}) => scored.score < score - 1e-6);
  }

  /** A block that beats earlier ones must go before them, so they become candidates again. */
  #take(block: Candidate): void {
    const search = this.#search;
    const place = this.#placeOf(block);
    search.outdate();
    if (place < 0) {
      search.ruleOut(block);
      this.#taken.push({...block, fill: this.#parts.empty(block.members)});
      return;
    }
    for (const earlier of this.#taken.splice(place).reverse()) {
      earlier.fill();
      search.restore({...earlier, state: "peak", isStale: true});
    }
  }
}
