import type {ColumnTable} from "arquero";
import {Summarised} from "../base/summarised.js";
import {wrapped} from "../base/text.js";
import type {Measurement} from "../calls/trial.js";
import type {Known} from "../network/known.js";
import type {Network} from "../network/network.js";
import {sumOf} from "../table/sums.js";
import {tableOf} from "../table/table.js";
import {type LevelRow, type Samples, tailOf} from "./samples.js";
import {type Comparison, sentenceOf, verdictOf} from "./summary.js";

/** @internal A test without its nodes, as plain data: all that its chart and its summary need. */
export interface ChanceModel extends Comparison {
  /** The sentence, and then what it means. */
  readonly summary: readonly string[];
  readonly warnings: readonly string[];
  readonly levels: readonly LevelRow[] | null;
}

interface Setting extends Pick<Comparison, "name" | "kept" | "held" | "seed"> {
  readonly warnings: readonly string[];
  readonly levels: readonly number[] | null;
}

/** A result's figure, beside that of shuffles of its network. It never changes. */
export class Chance<Way extends string = string> extends Summarised {
  /** The network that was shuffled. */
  readonly parent: Network<Way>;
  /** The result's own figure. */
  readonly observed: number;
  /** The figure of each shuffle. */
  readonly samples: readonly number[];
  /** The mean of the samples. */
  readonly expected: number;
  /** The least and the greatest of the central 95% of the samples. */
  readonly range: readonly [low: number, high: number];
  /** `observed` / `expected`. A mean below 0, which scores can have, counts as 0. */
  readonly ratio: number;
  /** (1 + the samples that are at least as high as `observed`) / (1 + all samples). */
  readonly p: number;
  /** Why p may mislead. */
  readonly warnings: readonly string[];
  /** @internal */ readonly model: ChanceModel;
  /** @internal By node set, each node's own value. */ readonly values: Measurement["nodes"];
  /** @internal By node set, each node's mean value in the shuffles. */ readonly means: readonly Float64Array[];

  /** @internal */
  constructor(parent: Network, samples: Samples, {levels, warnings, ...setting}: Setting) {
    super();
    const sorted = Float64Array.from(samples.figures).sort();
    const tail = tailOf(sorted.length);
    this.parent = parent;
    this.observed = samples.observed.figure;
    this.samples = Object.freeze([...samples.figures]);
    this.expected = sorted[0] === sorted.at(-1) ? sorted[0] : sumOf(sorted) / sorted.length;
    this.range = Object.freeze([sorted[tail], sorted.at(-1 - tail)!] as const);
    this.ratio = this.observed / Math.max(0, this.expected);
    this.p = (1 + sorted.filter((sample) => sample >= this.observed).length) / (1 + sorted.length);
    this.warnings = Object.freeze([...warnings]);
    this.values = samples.observed.nodes;
    this.means = samples.nodeMeans();
    const {observed, expected, range, ratio, p} = this;
    const comparison = {...setting, observed, samples: this.samples, expected, range, ratio, p};
    const summary = [sentenceOf(comparison), verdictOf(comparison)];
    this.model = {...comparison, summary, warnings: this.warnings, levels: levels && samples.levelRows(levels)};
    Object.freeze(this);
  }

  /**
   * For a decomposition, a row for each of its levels: `level`, its `links`, their mean in the shuffles as `expected`,
   * and the ends `low` and `high` of their central 95%. Null for any other result.
   */
  get levels(): ColumnTable | null {
    const rows = this.model.levels;
    const names = ["level", "links", "expected", "low", "high"] as const;
    return rows && tableOf(names.map((name) => [name, rows.map((row) => row[name])]));
  }

  /**
   * The nodes of a way or mode: `id`, `value`, its mean in the shuffles as `expected`, then the attributes. The value is
   * 1 for a member and 0 for any other node. For a decomposition it is the core value; null, which is that of a node in
   * no core, counts as 0 in the mean.
   */
  nodes<Name extends string>(way: Known<Way, Name>): ColumnTable {
    const {set} = this.parent.axis(way);
    const value = Array.from(this.values[set], (own) => (Number.isNaN(own) ? null : own));
    return this.parent.sets[set].table({value, expected: this.means[set]});
  }

  /** A sentence with the figures and what the shuffles kept; then what it means, and any warnings. */
  override toString(): string {
    return [...this.model.summary, ...this.warnings.map((warning) => `Warning: ${warning}.`)]
      .map((text) => wrapped(text))
      .join("\n");
  }
}
