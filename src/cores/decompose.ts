import type {ColumnTable} from "arquero";
import {quotient} from "../base/decimals.js";
import {checkNumber, isRecord} from "../base/errors.js";
import type {RunOptions} from "../base/progress.js";
import {Summarised} from "../base/summarised.js";
import {counted, formatNumber, printable, quote, rounded} from "../base/text.js";
import type {Call} from "../calls/call.js";
import {type Declaration, invoke, type WithConditions} from "../calls/declaration.js";
import {OPEN_CONDITIONS} from "../calls/options.js";
import {titleOf} from "../network/captions.js";
import type {Known} from "../network/known.js";
import type {Network} from "../network/network.js";
import {conditionsOf, type Problem, problemOf} from "../peeling/problem.js";
import {type Condition, isOpen} from "../properties/condition.js";
import type {Conditions} from "../properties/conditions.js";
import {cells} from "../table/column.js";
import {tableOf} from "../table/table.js";
import {type Core, coreOf} from "./core.js";
import {type CoreValues, coreValuesOf} from "./core-values.js";
import {Levels} from "./levels.js";
import {mainWeight} from "./shares.js";
import {sumCores} from "./sum-cores.js";

/**
 * All the nested cores: the conditions without `min` rise together, while the others stay fixed.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob", "bob", "cy"], item: [1, 2, 1, 2, 2]}, {ways: ["user", "item"]});
 * mw.decompose(net).nodes("user").array("core"); // → [2, 2, 1]
 */
export function decompose<Way extends string, Name extends string = never>(
  net: Network<Way>,
  conditions?: Conditions<Way, Name>,
  options: RunOptions = {}
): Decomposition<Way> {
  return invoke(DECOMPOSE, net, options, conditions);
}

/** @internal */
export const DECOMPOSE: Declaration<WithConditions<object>, Decomposition> = {
  name: "decompose",
  help: "find the cores at every level of the open conditions",
  options: {conditions: OPEN_CONDITIONS},
  run(net, {conditions}, context) {
    const problem = problemOf(net, conditions);
    if (!problem.conditions.some(isOpen)) throw new Error("decompose needs an open condition, one without min");
    return new Decomposition(problem, sumCores(problem, context) ?? coreValuesOf(problem, context), context.call);
  },
  chance: {
    figure: () => "main level",
    levels: (found) => found.sizes.levels,
    measure(found, question) {
      const {levels, links, mainLevel = 0} = found.sizes;
      // Between two of its own levels, a decomposition has the core of the higher one.
      let next = 0;
      const linksAt = (level: number): number => {
        while (levels[next] < level) next++;
        return links[next] ?? 0;
      };
      const nodes = found.parent.sets.map((_, set) => found.coreValues(set));
      return {figure: mainLevel, nodes, links: Int32Array.from(question.levels!, linksAt)};
    }
  }
};

/** The cores of a network at every level. */
export class Decomposition<Way extends string = string> extends Summarised {
  /** The network that was decomposed. */
  readonly parent: Network<Way>;
  /** The conditions, open and fixed. */
  readonly conditions: readonly Condition[];
  /** @internal */ readonly call: Call;
  readonly #problem: Problem;
  readonly #cores: CoreValues;
  #levels?: Levels;
  #table?: ColumnTable;
  #main?: Core;

  /** @internal */
  constructor(problem: Problem, cores: CoreValues, call: Call) {
    super();
    this.parent = problem.net;
    this.conditions = conditionsOf(problem);
    this.call = call;
    this.#problem = problem;
    this.#cores = cores;
    Object.freeze(this);
  }

  /** A row for each distinct core, by rising level: `level`, `links`, the node counts, `weight` if there is one, and `density`. */
  get levels(): ColumnTable {
    if (this.#table) return this.#table;
    const {levels, links} = this.sizes;
    const weight = mainWeight(this.parent, this.conditions);
    const weights = weight === undefined ? null : this.sizes.weights(weight).sums;
    const counts = this.parent.sets.map(({name}, set) => [name, this.sizes.nodes(set)] as const);
    const members = (level: number): number => counts.reduce((sum, [, nodes]) => sum + nodes[level], 0);
    return (this.#table = tableOf([
      ["level", [...levels]],
      ["links", [...links]],
      ...counts,
      ...(weights ? [["weight", weights] as const] : []),
      ["density", (weights ?? links).map((total, i) => quotient(total, members(i)))]
    ]));
  }

  /** The last core that has a link. If there is none, an empty core. */
  get main(): Core<Way> {
    return (this.#main ??= this.at(this.sizes.mainLevel ?? 0));
  }

  /** The core in which every open condition has this threshold. */
  at(level: number): Core<Way> {
    checkNumber("a level", level);
    const flags = this.#cores.map(
      (cores) => cores && new Uint8Array(cores.length).map((_, node) => Number(cores[node] >= level))
    );
    return coreOf(
      this.#problem,
      this.conditions.map(() => level),
      flags
    );
  }

  /** The nodes of a way or mode: `id`, `core`, then the attributes. `core` is null for a node that is in no core. */
  nodes<Name extends string>(way: Known<Way, Name>): ColumnTable {
    const {set} = this.parent.axis(way);
    return this.parent.sets[set].table({core: cells({values: this.coreValues(set)})});
  }

  /** The tightest core that has a link and at least so many nodes of each given way: `tightest({airA: 30})`. */
  tightest(sizes: {readonly [way: string]: number}): Core<Way> {
    if (!isRecord(sizes))
      throw new Error(`tightest needs sizes by way, such as {${this.parent.ways[0]}: 30}, not ${quote(sizes)}`);
    let level = this.sizes.mainLevel;
    if (level === undefined) throw new Error("no level has a core with a link");
    for (const [way, size] of Object.entries(sizes)) {
      const values = this.coreValues(this.parent.axis(way).set)
        .filter((value) => value >= 0)
        .sort();
      if (checkNumber(`the size of ${way}`, size) > values.length) {
        throw new Error(
          `no core has ${formatNumber(size)} nodes of ${way}; the largest has ${formatNumber(values.length)}`
        );
      }
      if (size > 0) level = Math.min(level, values[values.length - Math.ceil(size)]);
    }
    return this.at(level);
  }

  /** The number of levels and the size of the main core. */
  override toString(): string {
    const head = `Decomposition of ${titleOf(this.parent)} by ${this.conditions.join("; ")}`;
    const level = this.sizes.mainLevel;
    if (level === undefined) return `${printable(head)}\nNo level has a core with a link.`;
    const members = this.parent.sets.map(({name}) => `${formatNumber(this.main.ids(name).length)} ${name}`).join(", ");
    const main = `The main core is at level ${formatNumber(level)}, with ${counted(this.main.linkCount, "link")} on ${members}.`;
    return `${printable(head)}\n${counted(this.sizes.levels.length, "level")}. ${printable(main)}`;
  }

  /** @internal Each node's core value, or NaN. */
  coreValues(set: number): Float64Array {
    return this.#cores[set] ?? this.sizes.coresOf(set);
  }

  /** @internal The same for a way of another network, whose nodes are found by ID. */
  coreValuesIn(net: Network, way: string): Float64Array {
    const {set} = this.parent.axis(way, "in the decomposition");
    const values = this.coreValues(set);
    if (net === this.parent) return values;
    return Float64Array.from(net.nodeSet(way).ids, (id) => values[this.parent.sets[set].find(id)]);
  }

  /** @internal */
  get sizes(): Levels {
    return (this.#levels ??= new Levels(this.parent, this.#cores));
  }
}

/** The nodes of every set: `way`, `id` and `core`. */
export function allNodes(levels: Decomposition): ColumnTable {
  const {sets} = levels.parent;
  return tableOf([
    ["way", sets.flatMap(({name, ids}) => ids.map(() => name))],
    ["id", sets.flatMap(({ids}) => ids)],
    ["core", sets.flatMap(({name}) => levels.nodes(name).array("core") as unknown[])]
  ]);
}

/** The levels for reading, with rounded densities. */
export function roundedLevels({levels}: Decomposition): ColumnTable {
  const density = levels.columnNames().at(-1)!;
  const own = (name: string): unknown[] =>
    Array.from(levels.array(name) as number[], (value) => (name === density ? rounded(value) : value));
  return tableOf(levels.columnNames().map((name) => [name, own(name)]));
}
