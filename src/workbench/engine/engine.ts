import {mean, range} from "d3";
import {analysisNamed} from "../../analyses/all.js";
import {type ChanceChoices, testsOf} from "../../analyses/chance/test.js";
import {countOf} from "../../base/arrays.js";
import {quotient} from "../../base/decimals.js";
import {pack} from "../../base/pack.js";
import type {Progress, RunOptions} from "../../base/progress.js";
import {withDefaults} from "../../calls/options.js";
import type {Testable} from "../../chance/experiment.js";
import type {ChanceModel} from "../../chance/result.js";
import type {Core} from "../../cores/core.js";
import type {Lift} from "../../cores/lift.js";
import {memberValues} from "../../cores/members.js";
import {hintsOn} from "../../cores/summary.js";
import {type Traits, traitsOf} from "../../describe/describe.js";
import {matrixWarnings} from "../../formats/matrix.js";
import {encodeAs} from "../../formats/save.js";
import {Hotspot} from "../../hotspots/hotspot.js";
import {chooseWays} from "../../network/choose-ways.js";
import {guessExplaining} from "../../network/guess-explaining.js";
import type {Guess} from "../../network/guess.js";
import {marginsOf} from "../../network/margins.js";
import type {Network} from "../../network/network.js";
import {toPlain} from "../../network/plain.js";
import {repeatsIn} from "../../network/repeats.js";
import {outcomeTableNotices, tableNotices} from "../../network/table-notices.js";
import type {Outcome} from "../../peeling/peeling.js";
import {problemOf} from "../../peeling/problem.js";
import {distributionOf} from "../../plot/distribution.js";
import type {Distribution} from "../../plot/distribution-kinds.js";
import {stairsModel} from "../../plot/stairs/model.js";
import {timelineModel} from "../../plot/timeline/model.js";
import {type Condition, frozen} from "../../properties/condition.js";
import {readConditions} from "../../properties/conditions.js";
import type {Block} from "../../search/block.js";
import {core} from "../../search/core.js";
import {goalOf} from "../../search/keep.js";
import type {Stairs} from "../../search/stairs.js";
import {firstThresholds} from "../../search/tightest.js";
import {sumAt} from "../../table/sums.js";
import type {Timeline} from "../../timeline/timeline.js";
import {blockOf, checkSize, type Data, keyOf, type Query, sendable, type Shape} from "../query.js";
import {searchModel} from "./blocks.js";
import {type ColumnsInfo, columnsInfo, namersOf} from "./columns.js";
import {helpers} from "./helpers.js";
import {hotspotSearchModel, outcomesOf} from "./hotspots.js";
import {Last} from "./last.js";
import {Networks} from "./networks.js";
import {type NodeMatch, nodeMatchOf, partAsFile, partsOf} from "./node-file.js";
import {type Listing, type NodePage, NodeTable} from "./nodes.js";
import {fixedBins, type PeriodModel, periodModel, windowFilters} from "./periods.js";
import {type MatrixPicture, matrixPicture, type ScenePicture, scenePicture, type Stretch} from "./pictures.js";

/** What the data has to choose from, and its own or its likely ways. */
export interface TableInfo extends Guess, ColumnsInfo {
  /** The warnings of the reading that the ways were guessed from. */
  readonly doubts?: readonly string[];
}

/** A node set, with the names of its attributes and of the one that labels it. */
export interface SetInfo {
  readonly name: string;
  readonly size: number;
  readonly attributes: readonly string[];
  readonly label?: string;
  /** The columns of the links that could label it. */
  readonly namers: readonly string[];
  /** The mean length of its first labels. */
  readonly nameLength: number;
}

/** A network, for the page to describe and to hand on. */
export interface NetworkInfo {
  readonly linkCount: number;
  readonly sets: readonly SetInfo[];
  readonly warnings: readonly string[];
  /** How many links repeat an earlier one; null where they are not counted. */
  readonly repeated: number | null;
  readonly packed: Uint8Array;
}

/** The size of a core or a block. */
export interface Answer {
  readonly linkCount: number;
  /** By node set. */
  readonly members: readonly number[];
  /** Of the chosen weight, if there is one. */
  readonly weightShare: number | null;
  readonly comparison: Lift;
  /** Of a hotspot, its rule and its figures in words. */
  readonly finding?: string;
  readonly outcome: Outcome;
  /** By condition, the values of the core's members, rising. */
  readonly inside: readonly Float64Array[];
}

/** The outcomes that a column offers, and the ways that could explain it. */
export interface Explanation {
  readonly outcomes: readonly string[];
  readonly ways: readonly string[];
  readonly notices: readonly string[];
}

/** What an analysis gives to a view. */
export interface Analysed<Model> {
  readonly model: Model;
  readonly warnings: readonly string[];
}

/** The progress of a test against chance, now and then with the test by the runs so far. */
export interface TestProgress extends Progress {
  readonly soFar?: ChanceModel;
}

/** By kind of result, the plain data that its view draws. */
const MODELS: Record<string, (result: never) => unknown> = {
  blocks: searchModel,
  hotspots: hotspotSearchModel,
  stairs: (found: Stairs) => stairsModel([found]),
  timeline: timelineModel
};

/** Milliseconds between two such tests, each of which the page draws. */
const TEST_INTERVAL = 120;

/** Counting the repeats among more links would keep the first core waiting. */
const MOST_COUNTED = 200_000;

/** All the workbench's reading and computing. It takes and gives plain data, so that it can run in a worker. */
export class Engine {
  run: RunOptions = {};
  readonly #networks: Networks;
  readonly #core = new Last<Core>();
  readonly #nodes = new Last<NodeTable>();
  /** By analysis. */
  readonly #results = new Map<string, Last<{result: unknown; warnings: string[]}>>();
  readonly #models = new WeakMap<object, unknown>();

  constructor(data: Data) {
    this.#networks = new Networks(data);
  }

  async table(): Promise<TableInfo> {
    const reading = await this.#networks.reading(this.run);
    const guess = reading && !reading.ways ? chooseWays(reading.table, {}) : null;
    const doubts = guess ? [...reading!.warnings, ...matrixWarnings(reading!.table, true)] : [];
    const net = await this.#network(
      guess && {...guess, bins: [], nodes: {}, labels: {}, filters: [], isDistinct: false}
    );
    checkSize("rows", net.linkCount);
    return {ways: net.ways, modes: net.modes, ...columnsInfo(net), doubts};
  }

  async network(shape: Shape): Promise<NetworkInfo> {
    const net = await this.#network(shape);
    const {linkCount} = net;
    const warnings = [...net.warnings, ...(shape.missing ? outcomeTableNotices(net) : tableNotices(net))];
    const sets = net.sets.map(({name, size, attributes, labelColumn}) => ({
      name,
      size,
      attributes: [...attributes.keys()],
      namers: namersOf(net, name),
      nameLength: mean(range(Math.min(size, 50)), (node) => net.nodeSet(name).labelOf(node).length) ?? 0,
      label: [...attributes].find(([, column]) => column === labelColumn)?.[0]
    }));
    const repeated = linkCount <= MOST_COUNTED ? repeatsIn(net).repeated : null;
    return {linkCount, sets, warnings, repeated, packed: pack(toPlain(net))};
  }

  async explanation(column: string, baseline?: string): Promise<Explanation> {
    const reading = await this.#networks.reading(this.run);
    const table = reading?.table ?? (await this.#network(null));
    // As in the command, a file that has ways of its own keeps them.
    const guess = reading?.ways
      ? {ways: reading.ways, notices: []}
      : guessExplaining(table, {outcome: column, baseline});
    return {...guess, outcomes: outcomesOf(column, table.columns.get(column)!)};
  }

  async nodeMatch(shape: Shape, file: File, isMeant: boolean): Promise<NodeMatch | null> {
    return nodeMatchOf(await this.#network(shape), file, isMeant);
  }

  readonly partsOf = partsOf;
  readonly partAsFile = partAsFile;

  async distribution(shape: Shape, condition: Condition | string, width: number): Promise<Distribution> {
    const net = await this.#network(shape);
    const [own] = problemOf(net, [condition]).conditions;
    return distributionOf(net, {...frozen(own), min: undefined}, {}, width);
  }

  async answer(query: Query): Promise<Answer> {
    const [core, found] = [await this.#coreOf(query), await this.#selected(query)];
    const margins = query.weight === null ? null : marginsOf(found.parent, query.weight);
    return {
      linkCount: found.linkCount,
      members: found.flags.map(countOf),
      weightShare: margins && quotient(sumAt(margins.values, found.linkNumbers), margins.total),
      comparison: found.comparison,
      finding: found instanceof Hotspot ? `Its rule is ${found.words}. ${found.finding}` : undefined,
      outcome: core.outcome,
      inside: core.conditions.map((_, i) => memberValues(core, i).sort())
    };
  }

  /** The thresholds of the tightest core. Unless `keep` is a must, open ones are 0 where the fixed ones leave less. */
  async thresholds(
    {shape, conditions}: Query,
    options: {keep: number; isMust: boolean; seconds: number}
  ): Promise<{mins: number[]; isProven: boolean}> {
    const net = await this.#network(shape);
    const found = firstThresholds(net, readConditions(conditions, []), {...options, ...this.run});
    return {mins: found.conditions.map(({min}) => min!), isProven: found.isProven};
  }

  /** The first of some thresholds for the query's conditions that keeps enough, or else the last. */
  async keeping(query: Query, guesses: readonly number[][], keep: number): Promise<number[]> {
    const open = readConditions(query.conditions, []);
    const {weight} = goalOf(problemOf(await this.#network(query.shape), open), keep);
    for (const mins of guesses.slice(0, -1)) {
      // As the page will ask for it, so that the core is then at hand.
      const conditions = sendable(open.map((condition, i) => ({...condition, min: mins[i]})));
      const shares = (await this.#coreOf({...query, conditions})).shares(weight ?? undefined);
      if ((weight === null ? shares.links : shares.weight!) >= keep) return mins;
    }
    return guesses.at(-1)!;
  }

  /** What would leave a link. */
  async hintsOn(query: Query): Promise<string[]> {
    return hintsOn(await this.#coreOf(query));
  }

  /** What else the links of the selection have in common. */
  async describe(query: Query): Promise<Traits> {
    return traitsOf(await this.#selected(query));
  }

  /** Runs an analysis, and gives the model of its result. */
  async analyse(query: Query, name: string, options: object): Promise<Analysed<unknown>> {
    const run = await this.#result(query, name, options);
    if (!this.#models.has(run)) this.#models.set(run, MODELS[analysisNamed(name).report.kind](run.result as never));
    return {model: this.#models.get(run), warnings: run.warnings};
  }

  /** Tests the selected block against shuffles; or without one, the result of an analysis. */
  async chance(query: Query, name: string, options: object, choices: ChanceChoices): Promise<ChanceModel> {
    const tested =
      query.blocks.length > 0 ? await this.#selected(query) : (await this.#result(query, name, options)).result;
    let due = 0;
    const [test] = await testsOf(tested as Testable, choices, {threads: helpers}, (experiment) => {
      if (performance.now() < due) return;
      const progress: TestProgress = {fraction: null, message: "", soFar: experiment.tests()[0].model};
      this.run.onProgress?.(progress);
      due = performance.now() + TEST_INTERVAL;
    });
    return test.model;
  }

  /** One period of the timeline with these options. */
  async period(query: Query, options: object, period: number, room: readonly number[]): Promise<PeriodModel> {
    return periodModel(await this.#timeline(query, options), period, query.weight, room);
  }

  /** The filters that leave a period's rows, and in place of `bins` those that then give them the same ends. */
  async window(
    query: Query,
    options: object,
    period: number,
    bins: readonly string[]
  ): Promise<Pick<Shape, "filters" | "bins">> {
    const {data} = await this.#timeline(query, options);
    return {filters: windowFilters(data, period), bins: fixedBins(data.net, bins)};
  }

  async matrix(
    query: Query,
    ways: readonly string[],
    room: readonly number[],
    stretches: readonly (Stretch | undefined)[] = []
  ): Promise<MatrixPicture> {
    return matrixPicture(await this.#selected(query), ways, query.weight, room, stretches);
  }

  async scene(query: Query, ways: readonly string[]): Promise<ScenePicture> {
    return scenePicture(await this.#selected(query), ways, query.weight);
  }

  async nodes(query: Query, listing: Listing): Promise<NodePage> {
    const found = await this.#selected(query);
    return (await this.#nodes.get([found], () => new NodeTable(found))).page(listing);
  }

  /** The rows as `multiway core --out` writes them. */
  async rows(query: Query, format: string): Promise<{blob: Blob; warnings: string[]}> {
    const warnings: string[] = [];
    const chunks = await encodeAs((await this.#selected(query)).network, format, {
      warn: (message) => warnings.push(message)
    });
    return {blob: new Blob([...chunks] as BlobPart[]), warnings};
  }

  /** The data as an Arrow file, which keeps its ways, modes and node tables. */
  async wholeTable(): Promise<Blob> {
    const chunks = await encodeAs(await this.#network(null), "arrow", {warn: () => undefined});
    return new Blob([...chunks] as BlobPart[]);
  }

  async #result(
    {shape, conditions, weight}: Query,
    name: string,
    given: object
  ): Promise<{result: unknown; warnings: string[]}> {
    const [analysis, net] = [analysisNamed(name), await this.#network(shape)];
    const {conditions: asked = [], ...options} = withDefaults(analysis.options, {conditions, weight, ...given});
    if (!this.#results.has(name)) this.#results.set(name, new Last());
    return this.#results.get(name)!.get([net, keyOf(options), ...(asked as unknown[])], async () => {
      const warnings: string[] = [];
      const context = {...this.run, warn: (message: string) => warnings.push(message)};
      return {result: await analysis.run(net, {conditions: asked, ...options}, context), warnings};
    });
  }

  async #timeline(query: Query, options: object): Promise<Timeline> {
    return (await this.#result(query, "timeline", options)).result as Timeline;
  }

  async #selected(query: Query): Promise<Core | Block> {
    return query.blocks.length > 0 ? blockOf(await this.#network(query.shape), query) : this.#coreOf(query);
  }

  async #coreOf({shape, conditions, weight}: Query): Promise<Core> {
    const net = await this.#network(shape);
    return this.#core.get([net, weight, ...conditions], () => core(net, conditions).weighedBy(weight));
  }

  #network(shape: Shape | null): Promise<Network> {
    return this.#networks.get(shape, this.run);
  }
}
