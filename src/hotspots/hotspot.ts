import {formatShare, counted, formatNumber, formatRounded, printable, TERMINAL, wrapped} from "../base/text.js";
import {formatFigure, type Lift, withinText} from "../cores/lift.js";
import {listLines} from "../network/member-words.js";
import type {Network} from "../network/network.js";
import {passingLinks} from "../network/passing.js";
import type {Flags} from "../network/selection.js";
import {Block, type Origin} from "../search/block.js";
import {sumsBeside} from "../search/homes.js";
import {sumAt} from "../table/sums.js";
import {ratioOf} from "./baseline.js";
import type {Spot} from "./find.js";
import type {Outcome} from "./outcome.js";
import type {Clause} from "./rule.js";

/** The links that pass a short rule, and among which an outcome gathers. It never changes. */
export class Hotspot<Way extends string = string> extends Block<Way> {
  /** One or two link tests for each way that it narrows. `filterLinks(net, rule)` gives exactly its links. */
  readonly rule: readonly string[];
  /** Its lift, divided by that of all other links: the relative risk. */
  readonly ratio: number;
  /** Its weight, which is the sum of the outcome, divided by the sum of the baseline or the number of links. */
  readonly rate: number;
  /** Its share of the outcome's total. */
  readonly share: number;
  /** @internal Hotspots may overlap. */ override readonly excluded: readonly Flags[] = [];
  /** @internal */ readonly outcome: Outcome;
  /** @internal */ readonly clauses: readonly Clause[];
  /** @internal That of naming it. */ readonly cost: number;
  /** @internal */ readonly earlier: readonly Block[];
  /** @internal The sum of its unscaled baseline, and the rate of all other links. */ readonly size: number;
  /** @internal */ readonly rateOfRest: number;
  readonly #expected: number;

  /** @internal */
  constructor(
    net: Network,
    links: Int32Array,
    origin: Omit<Origin, "weight" | "flags">,
    outcome: Outcome,
    {clauses, cost}: Pick<Spot, "clauses" | "cost">
  ) {
    super(net, links, {...origin, weight: null, values: outcome.values, flags: flagsOf(net, origin.sets, clauses)});
    this.rule = Object.freeze(clauses.flatMap(({tests}) => tests));
    this.#expected = sumAt(outcome.expected, links);
    this.size = sumAt(outcome.baseline, links);
    this.ratio = ratioOf(this.weight, this.#expected, outcome.total);
    this.rate = this.weight / this.size;
    this.rateOfRest = Math.max(0, outcome.total - this.weight) / (outcome.baselineTotal - this.size);
    this.share = this.weight / outcome.total;
    [this.outcome, this.clauses, this.cost, this.earlier] = [outcome, clauses, cost, origin.earlier];
    Object.freeze(this);
  }

  /** @internal */
  override get comparison(): Lift {
    const [{weight: observed, sets, strataNames: strata}, expected] = [this, this.#expected];
    return {observed, expected, lift: observed / expected, weight: this.outcome.text, ways: sets.length, strata};
  }

  /** @internal */
  override expectedByNode(set: number): Float64Array {
    return sumsBeside(this, set, this.outcome.expected);
  }

  /** @internal */
  override narrows(set: number): boolean {
    return this.clauses.some((clause) => clause.set === set);
  }

  /** @internal Its rule, for people. */
  get words(): string {
    return this.clauses.map(({words}) => words).join(" and ");
  }

  /** @internal Its figures, as sentences that could go into a report. */
  get finding(): string {
    const {outcome, weight, size, rate, rateOfRest, ratio, share, strataNames} = this;
    const {text, isTest, baselineName} = outcome;
    const format = isTest && baselineName === undefined ? formatShare : formatFigure;
    // The rate elsewhere takes no account of strata, so with those the comparison is with the expected rate.
    const [other, times] =
      strataNames.length > 0
        ? [`${format(this.expected / size)} expected${withinText(strataNames)}`, this.lift]
        : [`${format(rateOfRest)} elsewhere`, ratio];
    const rates = `${format(rate)}, against ${other}`;
    const observed =
      baselineName !== undefined
        ? `It has ${formatRounded(weight)} ${isTest ? `with ${text}` : text} for ${formatRounded(size)} ${baselineName}: a rate of ${rates}.`
        : isTest
          ? `${formatNumber(weight)} of its ${counted(size, "link")} ${weight === 1 ? "has" : "have"} ${text}: ${rates}.`
          : `The mean ${text} of its ${counted(size, "link")} is ${rates}.`;
    const compared = times === Infinity || times === 0 ? "" : `${formatFigure(times)} times as high, and `;
    return `${observed} That is ${compared}${formatShare(share)} of all ${isTest ? "such links" : text}.`;
  }

  /** @internal A rule that is too long for one line gets a line for each way. */
  override summary(): string {
    const title = `Hotspot ${this.rank}: `;
    const clauses = this.clauses.map(({words}, i) => (i > 0 ? `and ${words}` : words));
    const room = TERMINAL - title.length;
    const rule = this.words.length <= room ? [this.words] : clauses.flatMap((clause) => listLines(clause, room));
    return [
      title + rule.map(printable).join(`\n${" ".repeat(title.length)}`),
      wrapped(`  ${this.finding.slice(0, -1)} (score ${formatFigure(this.score)}).`, "  ")
    ].join("\n");
  }
}

/** The members are the nodes that pass the rule, and all those of a searched way that it does not narrow. */
function flagsOf(net: Network, sets: readonly number[], clauses: readonly Clause[]): Flags {
  return net.sets.map(({size}, set) => {
    const clause = clauses.find((own) => own.set === set);
    if (!clause) return sets.includes(set) ? new Uint8Array(size).fill(1) : undefined;
    const [flags, ends] = [new Uint8Array(size), net.ends[net.setOf.indexOf(set)]];
    passingLinks(net, clause.tests).forEach((passes, link) => (flags[ends[link]] = passes));
    return flags;
  });
}
