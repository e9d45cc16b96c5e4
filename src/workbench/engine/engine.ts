import {analysisNamed} from "../../analyses/all.js";
import {withDefaults} from "../../analyses/options.js";
import {areSame, countOf} from "../../base/arrays.js";
import {quotient} from "../../base/decimals.js";
import {pack, unpack} from "../../base/pack.js";
import type {RunOptions} from "../../base/progress.js";
import {quote} from "../../base/text.js";
import {core, type Core} from "../../cores/core.js";
import {memberValues} from "../../cores/members.js";
import type {Subnetwork} from "../../cores/subnetwork.js";
import {advice} from "../../cores/summary.js";
import {load, networkFrom, readLinks} from "../../formats/load.js";
import {matrixWarnings} from "../../formats/matrix.js";
import type {Reading} from "../../formats/read.js";
import {encodeAs} from "../../formats/save.js";
import {chooseWays} from "../../network/choose-ways.js";
import {type ColumnProfile, type Guess, profileOf} from "../../network/guess.js";
import type {Modes, Network} from "../../network/network.js";
import {fromPlain, toPlain} from "../../network/plain.js";
import {type Repeats, repeatsIn} from "../../network/repeats.js";
import {weightsOf} from "../../network/weights.js";
import {IN_JAVASCRIPT, type Wording} from "../../network/wording.js";
import {zeroNotices} from "../../network/weight-notices.js";
import type {Outcome} from "../../peeling/peeling.js";
import {problemOf} from "../../peeling/problem.js";
import {distributionOf} from "../../plot/distribution.js";
import type {Distribution} from "../../plot/distribution-kinds.js";
import type {MatrixModel} from "../../plot/matrix-cells.js";
import {type Condition, frozen} from "../../properties/condition.js";
import {readConditions} from "../../properties/conditions.js";
import {distinct} from "../../reshape/distinct.js";
import {filterLinks} from "../../reshape/filter-links.js";
import {rebuild, withColumns} from "../../reshape/rebuild.js";
import type {Model} from "../../scene/model.js";
import {firstThresholds} from "../../search/tightest.js";
import {sumAt, sumOf} from "../../table/sums.js";
import {blockOf, checkSize, type Data, hasWays, type Query, type Shape} from "../query.js";
import {type Listing, type NodePage, NodeTable} from "./nodes.js";
import {matrixPicture, type Picture, scenePicture} from "./pictures.js";

/** What the data has to choose from, and its own or its likely ways. */
export interface TableInfo extends Guess {
  readonly columns: readonly ColumnProfile[];
  /** The warnings of the reading that the ways were guessed from. */
  readonly doubts?: readonly string[];
}

/** A network, for the page to describe and to hand on. */
export interface NetworkInfo {
  readonly linkCount: number;
  readonly sets: readonly {readonly name: string; readonly size: number}[];
  readonly warnings: readonly string[];
  readonly repeats: Repeats;
  readonly packed: Uint8Array;
}

/** The size of a core or a block. */
export interface Answer {
  readonly linkCount: number;
  /** By node set. */
  readonly members: readonly number[];
  /** Of the chosen weight, if there is one. */
  readonly weightShare: number | null;
  readonly outcome: Outcome;
  /** By condition, the values of the core's members, rising. */
  readonly inside: readonly Float64Array[];
}

/** What an analysis gives to a view. */
export interface Analysed<Model> {
  readonly model: Model;
  readonly warnings: readonly string[];
}

/** Its ways and modes are always stated, so only the advice on filters shows. */
const IN_WORKBENCH: Wording = {...IN_JAVASCRIPT, filter: (test) => `the row filter ${test}`};

/** Remembers the last result, by its key. */
class Last<T> {
  #known?: {key: unknown[]; value: T};

  async get(key: unknown[], make: () => T | Promise<T>): Promise<T> {
    if (!this.#known || !areSame(this.#known.key, key)) this.#known = {key, value: await make()};
    return this.#known.value;
  }
}

type FileData = Extract<Data, {file: Blob}>;

/** Naming the ways may lead a reader to another header or layout, or make an error of its doubt about their column. */
function servesFor({ways: own, table, warnings}: Reading, ways: readonly string[]): boolean {
  if (own) return areSame(own, ways);
  return ways.every(
    (way) => table.columns.has(way) && !warnings.some((text) => text.includes(`column ${quote(way)}: `))
  );
}

/** All the workbench's reading and computing. It takes and gives plain data, so that it can run in a worker. */
export class Engine {
  run: RunOptions = {};
  readonly #file = new Last<Reading>();
  readonly #read = new Last<Network>();
  readonly #shaped = new Last<Network>();
  readonly #core = new Last<Core>();
  readonly #total = new Last<number>();
  readonly #nodes = new Last<NodeTable>();

  constructor(readonly data: Data) {}

  async table(): Promise<TableInfo> {
    const reading = "file" in this.data ? await this.#reading(this.data) : null;
    const guess = reading && !reading.ways ? chooseWays(reading.table, {}, IN_WORKBENCH) : null;
    const doubts = guess ? [...reading!.warnings, ...matrixWarnings(reading!.table)] : [];
    const net = await this.#network(guess && {...guess, filters: [], isDistinct: false});
    checkSize("rows", net.linkCount);
    const columns = [...net.columns].map(([name, column]) => profileOf(name, column));
    return {ways: net.ways, modes: net.modes, columns, doubts};
  }

  async network(shape: Shape): Promise<NetworkInfo> {
    const net = await this.#network(shape);
    const {linkCount} = net;
    const warnings = [...net.warnings, ...zeroNotices(net, IN_WORKBENCH)];
    const sets = net.sets.map(({name, size}) => ({name, size}));
    return {linkCount, sets, warnings, repeats: repeatsIn(net), packed: pack(toPlain(net))};
  }

  async distribution(shape: Shape, condition: Condition | string, width: number): Promise<Distribution> {
    const net = await this.#network(shape);
    const [own] = problemOf(net, [condition]).conditions;
    return distributionOf(net, {...frozen(own), min: undefined}, {}, width);
  }

  async answer(query: Query): Promise<Answer> {
    const [core, found] = [await this.#coreOf(query), await this.#selected(query)];
    const weights = query.weight === null ? null : weightsOf(found.parent, query.weight);
    return {
      linkCount: found.linkCount,
      members: found.flags.map(countOf),
      weightShare:
        weights && quotient(sumAt(weights, found.linkNumbers), await this.#total.get([weights], () => sumOf(weights))),
      outcome: core.outcome,
      inside: core.conditions.map((_, i) => memberValues(core, i).sort())
    };
  }

  /** The thresholds of the tightest core. Unless `keep` is a must, open ones are 0 where the fixed ones leave less. */
  async thresholds({shape, conditions}: Query, keep: number, isMust: boolean): Promise<number[]> {
    const net = await this.#network(shape);
    return firstThresholds(net, readConditions(conditions, []), {keep, isMust, ...this.run}).map(({min}) => min!);
  }

  /** What would leave a link. */
  async advice(query: Query): Promise<string[]> {
    return advice(await this.#coreOf(query));
  }

  /** Runs an analysis, and gives the model of its result. */
  async analyse({shape, conditions, weight}: Query, name: string, options: object): Promise<Analysed<unknown>> {
    const analysis = analysisNamed(name);
    const warnings: string[] = [];
    const result = await analysis.run(
      await this.#network(shape),
      withDefaults(analysis.options, {conditions, weight, ...options}),
      {...this.run, wording: IN_WORKBENCH, warn: (message) => warnings.push(message)}
    );
    return {model: await analysis.report.model!(result), warnings};
  }

  async matrix(query: Query, ways: readonly string[], room: readonly number[]): Promise<Picture<MatrixModel>> {
    return matrixPicture(await this.#selected(query), ways, query.weight, room);
  }

  async scene(query: Query, ways: readonly string[]): Promise<Picture<Model>> {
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

  async #selected(query: Query): Promise<Subnetwork> {
    return query.blocks.length > 0 ? blockOf(await this.#network(query.shape), query) : this.#coreOf(query);
  }

  async #coreOf({shape, conditions}: Query): Promise<Core> {
    const net = await this.#network(shape);
    return this.#core.get([net, ...conditions], () => core(net, conditions));
  }

  async #network(shape: Shape | null): Promise<Network> {
    const {ways, modes, filters = [], isDistinct = false} = shape ?? {};
    const read = await this.#read.get([JSON.stringify([ways, modes])], () => this.#withWays(ways, modes));
    return this.#shaped.get([read, JSON.stringify(filters), isDistinct], () => {
      const passing = filters.length > 0 ? filterLinks(read, filters) : read;
      if (filters.length > 0 && passing.linkCount === 0) throw new Error(`no row passes ${filters.join(" and ")}`);
      return isDistinct ? distinct(passing) : passing;
    });
  }

  async #reading({file, name, reading}: FileData): Promise<Reading> {
    checkSize("bytes", file.size);
    return this.#file.get([], () => readLinks(new File([file], name), {...reading, ...this.run}));
  }

  /** The network is the one that the command would read for these ways. */
  async #withWays(ways?: readonly string[], modes?: Modes): Promise<Network> {
    const {data} = this;
    if ("file" in data) {
      const [reading, options] = [await this.#reading(data), {...data.reading, ways, modes, ...this.run}];
      return !ways || servesFor(reading, ways)
        ? networkFrom(reading, options, IN_WORKBENCH)
        : load(new File([data.file], data.name), options);
    }
    const net = fromPlain(unpack(data.packed));
    return !ways || hasWays(net, {ways, modes: modes!})
      ? net
      : rebuild(net, withColumns(net, net.columns), {ways, modes});
  }
}
