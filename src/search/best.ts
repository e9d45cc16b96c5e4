import {advice} from "../base/advice.js";
import {type Progress, type RunOptions, type Tick, ticker, warnOnce} from "../base/progress.js";
import {counted, tuple} from "../base/text.js";
import {type Problem, withMins} from "../peeling/problem.js";
import {compareThresholds} from "./corners.js";
import {compareProducts} from "./product.js";

/** Ends a search from within. */
class OutOfTime extends Error {}

/** The passing thresholds of the largest product so far. It reports them, and keeps the search's time. */
export class Best {
  /** They tie. */
  all: (readonly number[])[] = [];
  readonly tick: Tick;
  readonly #start = performance.now();
  #deadline = Infinity;

  constructor(
    private readonly problem: Problem,
    private readonly seconds: number,
    {signal, onProgress = warnOnce()}: RunOptions
  ) {
    this.tick = ticker({signal, onProgress}, () => this.#describe());
  }

  get mins(): readonly number[] {
    return this.all[0];
  }

  /** A tick that also ends the search of `inTime`, when that is due. */
  readonly onStep: Tick = (fraction) => {
    this.tick(fraction);
    if (this.#deadline < Infinity && performance.now() >= this.#deadline) throw new OutOfTime();
  };

  offer(mins: readonly number[]): void {
    const gain = this.all.length > 0 ? compareProducts(mins, this.mins) : 1;
    if (gain > 0) this.all = [mins];
    else if (gain === 0 && this.all.every((known) => compareThresholds(known, mins) !== 0)) this.all.push(mins);
  }

  /** Runs a search until the time is up, and says whether it came to its end. */
  inTime(search: () => void): boolean {
    this.#deadline = this.#start + 1000 * this.seconds;
    try {
      search();
      return true;
    } catch (error) {
      if (error instanceof OutOfTime) return false;
      throw error;
    }
  }

  #describe(): Omit<Progress, "fraction"> {
    if (this.all.length === 0) return {message: "starting"};
    const {mins} = this;
    const message = `best so far ${tuple(mins)}`;
    const thresholds = withMins(this.problem, mins).conditions.map(({min}) => min!);
    // Each further threshold makes the proof several times as long.
    const patience = mins.length > 4 ? 1000 : 30_000;
    if (this.seconds < Infinity || performance.now() < this.#start + patience) return {message, thresholds};
    const notice = `the best thresholds so far are ${tuple(mins)}, but with ${counted(mins.length, "open condition")} the proof that none are better may take very long; limit it with ${advice("seconds", 5)}, or fix some thresholds`;
    return {message, thresholds, notice};
  }
}
