import {areSame} from "../../base/arrays.js";
import {unpack} from "../../base/pack.js";
import type {RunOptions} from "../../base/progress.js";
import {quote} from "../../base/text.js";
import {load, networkFrom, nodeTables, readLinks} from "../../formats/load.js";
import type {Reading} from "../../formats/read.js";
import {withLabels} from "../../network/labels.js";
import {Network} from "../../network/network.js";
import type {NodeSet} from "../../network/nodes.js";
import {fromPlain} from "../../network/plain.js";
import {withBins} from "../../reshape/bin-text.js";
import {distinct} from "../../reshape/distinct.js";
import {filterLinks} from "../../reshape/filter-links.js";
import {withLift} from "../../reshape/lift-text.js";
import {rebuild, withColumns} from "../../reshape/rebuild.js";
import {checkSize, type Data, hasWays, keyOf, type Loading, loadingOf, type Shape} from "../query.js";
import {Last} from "./last.js";

/** Makes networks of some data, as the command would. Each step is made again only when its own choices change. */
export class Networks {
  readonly #file = new Last<Reading>();
  readonly #read = new Last<Network>();
  readonly #shaped = new Last<Network>();

  constructor(private readonly data: Data) {}

  /** Null takes the data as it is. */
  async get(shape: Shape | null, run: RunOptions): Promise<Network> {
    const {labels = {}, ...loading} = shape ? loadingOf(shape) : {};
    const {filters = [], bins = [], isDistinct = false, lift} = shape ?? {};
    const read = await this.#read.get([keyOf(loading)], () => this.#withWays(loading, run));
    return this.#shaped.get([read, keyOf([labels, filters, bins, isDistinct, lift])], () => {
      const labelled = Object.keys(labels).length > 0 ? withLabels(read, labels) : read;
      const passing = filters.length > 0 ? filterLinks(labelled, filters) : labelled;
      if (filters.length > 0 && passing.linkCount === 0) throw new Error(`no row passes ${filters.join(" and ")}`);
      const binned = withBins(passing, bins);
      return withLift(isDistinct ? distinct(binned) : binned, lift);
    });
  }

  /** The file's table, if the data is a file. */
  async reading(run: RunOptions): Promise<Reading | null> {
    if (!("file" in this.data)) return null;
    const {file, name, reading} = this.data;
    checkSize("bytes", file.size);
    return this.#file.get([], () => readLinks(new File([file], name), {...reading, ...run}));
  }

  async #withWays(loading: Partial<Loading>, run: RunOptions): Promise<Network> {
    const {data} = this;
    const {ways, modes = {}, nodes = {}} = loading;
    if ("file" in data) {
      const [reading, options] = [(await this.reading(run))!, {...data.reading, ...loading, ...run}];
      return !ways || servesFor(reading, ways)
        ? networkFrom(reading, options)
        : load(new File([data.file], data.name), options);
    }
    const given = fromPlain(unpack(data.packed));
    const {missing = given.provenance.missing} = loading;
    const net = new Network({...given, provenance: {...given.provenance, missing}});
    const links = withColumns(net, net.columns);
    const tables = (await nodeTables({nodes}, modes, links)).flatMap(({way, set}) =>
      (Object.hasOwn(modes, way) ? modes[way] : [way]).map((own) => [own, set as NodeSet] as const)
    );
    return !ways || (hasWays(net, {ways, modes}) && tables.length === 0)
      ? net
      : rebuild(net, links, {ways, modes, nodes: new Map(tables)});
  }
}

/** Naming the ways may lead a reader to another header or layout, or make an error of its doubt about their column. */
function servesFor({ways: own, table, warnings}: Reading, ways: readonly string[]): boolean {
  if (own) return areSame(own, ways);
  return ways.every(
    (way) => table.columns.has(way) && !warnings.some((text) => text.includes(`column ${quote(way)}: `))
  );
}
