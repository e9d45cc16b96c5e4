// The rounds of `hotspots`. Each searches for the rule of the highest merit, and folds it into what is expected, so that
// the next is what the earlier ones leave unexplained.

import {flagged, gather, range} from "../base/arrays.js";
import type {Tick} from "../base/progress.js";
import {randomOf} from "../base/random.js";
import type {Network} from "../network/network.js";
import {passingLinks} from "../network/passing.js";
import {type Cells, cellsOf} from "../scan/cells.js";
import {Search} from "../scan/search.js";
import {sidesOf} from "../scan/sides.js";
import {BOLD_UNIT, LARGEST_SHARE, LOOK_AHEAD} from "../scan/tuning.js";
import {addUp, sumAt} from "../table/sums.js";
import {Baseline, ratioOf} from "./baseline.js";
import {Model, type Sign} from "./model.js";
import type {Outcome} from "./outcome.js";
import {type Clause, clausesOf} from "./rule.js";
import {explore} from "./starts.js";

export interface Aim {
  /** The node sets that are searched, and those of them that give ranges. */
  readonly sets: readonly number[];
  readonly ordered: readonly number[];
  readonly lower?: boolean;
  readonly minRatio: number;
  readonly unit?: number;
  readonly seed: number;
}

/** A rule that a round came up with. */
export interface Spot {
  readonly clauses: readonly Clause[];
  /** The links that pass it. */
  readonly links: Int32Array;
  readonly sign: Sign;
  /** The cost of naming it, and the score that it must pass. */
  readonly cost: number;
  readonly bar: number;
  score: number;
}

export class Finder {
  readonly #links: Int32Array;
  readonly #cellOf: Int32Array;
  readonly #cells: Cells;

  constructor(
    private readonly net: Network,
    private readonly outcome: Outcome,
    private readonly aim: Aim,
    private readonly tick: Tick
  ) {
    const {baseline, baselineTotal} = outcome;
    const links = (this.#links = range(net.linkCount).filter((link) => baseline[link] > 0));
    // The strata are in each link's expectation already, so cells may span them.
    const whole = {of: new Int32Array(links.length), count: 1};
    const shares = gather(baseline, links).map((own) => own / baselineTotal);
    ({cells: this.#cells, cellOf: this.#cellOf} = cellsOf(
      sidesOf(net, aim.sets, aim.ordered, links),
      whole,
      shares,
      tick
    ));
  }

  /** Up to `count` hotspots; the rule of the first round even if it is none; and the model into which all were folded. */
  find(count: number, minRatio = this.aim.minRatio): {spots: Spot[]; first?: Spot; model: Model} {
    const model = new Model(this.outcome, this.aim);
    const spots: Spot[] = [];
    let passed = 0;
    while (passed < count && spots.length - passed <= (model.mayHide ? LOOK_AHEAD : 0)) {
      this.tick(passed / Math.min(count, passed + 100));
      const spot = this.#round(model, minRatio, spots.length);
      if (!spot) break;
      spots.push(spot);
      model.fold(spot.links);
      const weigh = model.weigher();
      const waiting = spots.slice(passed);
      const passes = waiting.every(({sign, cost, bar}) => weigh(sign) - cost > bar);
      for (const own of passes ? waiting : [spot]) own.score = weigh(own.sign) - own.cost;
      if (passes) passed = spots.length;
    }
    return {spots: spots.slice(0, Math.min(passed, count)), first: spots[0], model};
  }

  #round(model: Model, minRatio: number, round: number): Spot | undefined {
    const {net, outcome, aim} = this;
    const [cells, unit] = [this.#cells, model.unit * (model.mayHide ? BOLD_UNIT : 1)];
    if (!(unit > 0)) return undefined;
    // In single precision, the search takes the same path however the rows were summed beforehand.
    const [observed, expected] = [model.values, model.expected].map((own) =>
      addUp(this.#cellOf, gather(own, this.#links), new Float64Array(cells.count)).map((sum) => Math.fround(sum / unit))
    );
    const table = new Baseline(cells, observed, expected, aim.lower ? -1 : 1, minRatio);
    const search = new Search(table, randomOf(aim.seed, round), () => this.tick());
    explore(search, table);
    for (let best = search.best(); best; search.ruleOut(best), best = search.best()) {
      const clauses = clausesOf(net, aim.sets, cells, best.members);
      const links = flagged(
        passingLinks(
          net,
          clauses.flatMap(({tests}) => tests)
        )
      );
      // The ratio must hold of the outcome as it is, too: before any capping or folding.
      const due = sumAt(outcome.expected, links);
      const ratio = ratioOf(sumAt(outcome.values, links), due, outcome.total);
      const bar = search.barFor(best.members);
      if ((aim.lower ? ratio * minRatio <= 1 : ratio >= minRatio) && due <= LARGEST_SHARE * outcome.total)
        return {clauses, links, sign: model.signAt(links), cost: best.scored.cost, bar, score: -Infinity};
      if (best.scored.score <= bar) return undefined;
    }
    return undefined;
  }
}
