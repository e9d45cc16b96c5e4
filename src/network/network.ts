import type {ColumnTable} from "arquero";
import {flagged, gather, group, type Groups, itemsOf, pick, positions} from "../base/arrays.js";
import {checkChoice, unknown} from "../base/errors.js";
import {Summarised} from "../base/summarised.js";
import {aligned, counted, listed, printable, quote} from "../base/text.js";
import {type CodedColumn, type Columns, take, takeAll, withUsedLabels} from "../table/column.js";
import type {Id} from "../table/ids.js";
import {fromFiles} from "../table/origins.js";
import {arrowTableOf} from "../table/to-arrow.js";
import {captionOf, firstNodes, titleOf} from "./captions.js";
import type {Known} from "./known.js";
import {type Axis, excludesSelf, type NodeSet} from "./nodes.js";
import {type Provenance, type Step, withStep} from "./provenance.js";
import {type Flags, linksWithin, readSelection, type Selection, touchedBy} from "./selection.js";

/** Ways that share a node set, by the name of that set. */
export type Modes = {readonly [mode: string]: readonly string[]};

/** What is known about a network: `title`, `credit`, `terms`, or whatever its file says. */
export type Info = {readonly [key: string]: unknown};

/** @internal */
export interface Parts {
  readonly ways: readonly string[];
  readonly modes: Modes;
  readonly sets: readonly NodeSet[];
  readonly columns: Columns;
  readonly warnings: readonly string[];
  readonly place: (link: number) => string;
  readonly info?: Info;
  readonly provenance?: Provenance;
}

/** Of a larger selection, the trace has only the size. */
const TRACED_IDS = 1000;

const owners = new WeakMap<object, Network>();

/** The network whose `links` a table is. */
export function ownerOf(table: object): Network | undefined {
  return owners.get(table);
}

/** Ways, their nodes, and the links between them. It never changes. `Way` names its ways and modes. */
export class Network<Way extends string = string> extends Summarised {
  /** The names of the ways. */
  readonly ways: readonly string[];
  /** The ways that share a node set. */
  readonly modes: Modes;
  /** What reading left out or had to assume. */
  readonly warnings: readonly string[];
  /** The number of links. */
  readonly linkCount: number;
  /** A title, credit and the like. */
  readonly info: Info;
  /** @internal */ readonly sets: readonly NodeSet[];
  /** @internal For each way, the position of its node set. */ readonly setOf: readonly number[];
  /** @internal For each way, the node number of each link's end. */ readonly ends: readonly Int32Array[];
  /** @internal Every column of the links, the ways included. */ readonly columns: Columns;

  /** @internal Where a link stood in the input. */ readonly place: (link: number) => string;
  /** @internal */ readonly provenance: Provenance;
  #links?: ColumnTable;
  /** By way, the links at each node, once a star has been asked for. */
  readonly #stars: Groups[] = [];

  /** @internal */
  constructor({ways, modes, sets, columns, warnings, place, info = {}, provenance = {}}: Parts) {
    super();
    this.ways = Object.freeze([...ways]);
    this.modes = Object.freeze(
      Object.fromEntries(Object.entries(modes).map(([mode, own]) => [mode, Object.freeze([...own])]))
    );
    this.warnings = Object.freeze([...warnings]);
    this.info = Object.freeze({...info});
    this.sets = sets;
    this.setOf = ways.map((way) => {
      const name = Object.keys(modes).find((mode) => modes[mode].includes(way)) ?? way;
      return sets.findIndex((set) => set.name === name);
    });
    this.ends = ways.map((way) => (columns.get(way) as CodedColumn).codes);
    this.columns = columns;
    this.linkCount = this.ends[0].length;
    this.place = place;
    this.provenance = provenance;
    Object.freeze(this);
  }

  /** The links, as an Arquero table over Arrow columns. A way's column reads as IDs. */
  get links(): ColumnTable {
    this.#links ??= fromFiles(arrowTableOf(this.columns), this.provenance.files);
    owners.set(this.#links, this);
    return this.#links;
  }

  /** The nodes of a way or mode: `id`, then the attributes. */
  nodes<Name extends string>(way: Known<Way, Name>): ColumnTable {
    return this.nodeSet(way).table();
  }

  /** The links at a node whose ends are all selected: `link`, their number from 1, then their columns. */
  star<Name extends string>(way: Known<Way, Name>, id: Id, selection: Selection = {}): ColumnTable {
    const links = this.#star(way, id, selection);
    return arrowTableOf([
      ["link", {values: links.map((link) => link + 1)}],
      ...[...takeAll(this.columns, links)].map(([name, column]) => [name, withUsedLabels(column)] as const)
    ]);
  }

  /** The nodes of way `of` in a node's star. In its own mode, a node is not its own neighbour. */
  neighbors<Name extends string>(way: Known<Way, Name>, id: Id, of: Known<Way, Name>, selection: Selection = {}): Id[] {
    const axis = this.axis(of);
    const set = this.sets[axis.set];
    const flags = touchedBy(this, axis, this.#star(way, id, selection));
    if (excludesSelf(this.axis(way), axis)) flags[set.numberOf(id)] = 0;
    return pick(set.ids, flagged(flags));
  }

  /** The nodes that some links touch, by way or mode. Links are numbered from 1. */
  touched(links: Iterable<number>): {[way: string]: Id[]} {
    const rows = Int32Array.from(links, (link) => {
      if (Number.isInteger(link) && link >= 1 && link <= this.linkCount) return link - 1;
      throw new Error(`there is no link ${quote(link)}; links are numbered from 1 to ${this.linkCount}`);
    });
    return Object.fromEntries(
      this.sets.map(({name, ids}) => [name, pick(ids, flagged(touchedBy(this, this.axis(name), rows)))])
    );
  }

  /** The selected nodes and the links among them. A way that the selection leaves out keeps all its nodes. */
  subnetwork(selection: Selection): Network<Way> {
    const flags = readSelection(this, selection);
    const named = this.sets.flatMap(({name, ids}, set) => {
      const nodes = flags[set] && flagged(flags[set]);
      return nodes
        ? [[name, nodes.length > TRACED_IDS ? counted(nodes.length, "node") : pick(ids, nodes)] as const]
        : [];
    });
    return this.restrict(linksWithin(this, flags), flags, {op: "subnetwork", selection: Object.fromEntries(named)});
  }

  /** The size of the network and of each way. */
  override toString(): string {
    const others = this.otherColumns;
    const sets = this.sets.map((set) => [`  ${captionOf(this, set.name)}`, set.size, firstNodes(set, 4)]);
    return [
      `${printable(titleOf(this))}: ${counted(this.linkCount, "link")}${others.length ? ` with ${listed(others, 6)}` : ""}`,
      aligned(null, sets),
      ...this.warnings.map((warning) => `  warning: ${printable(warning)}`)
    ].join("\n");
  }

  /** @internal The names of the columns that are no ways. */
  get otherColumns(): string[] {
    return [...this.columns.keys()].filter((name) => !this.ways.includes(name));
  }

  /** @internal The ways, and then the modes. */
  get names(): string[] {
    return [...this.ways, ...Object.keys(this.modes)];
  }

  /** @internal */
  axis(name: string, where = ""): Axis {
    const isMode = typeof name === "string" && Object.hasOwn(this.modes, name);
    const ways = (isMode ? this.modes[name] : [name]).map((way) => this.ways.indexOf(way));
    if (ways[0] < 0) throw unknown("way", name, this.names, where);
    return {name, set: this.setOf[ways[0]], ways, isMode};
  }

  /** @internal The position of a way, where a mode will not do. */
  wayAt(name: string): number {
    return this.ways.indexOf(checkChoice("way", name, this.ways));
  }

  /** @internal The links' ends on some ways. */
  endsOn(ways: readonly string[]): Int32Array[] {
    return ways.map((way) => this.ends[this.wayAt(way)]);
  }

  /** @internal These links, and only the nodes that they touch. */
  spannedBy(links: Int32Array, step: Step): Network {
    const flags = this.sets.map(({name}) => touchedBy(this, this.axis(name), links));
    return this.restrict(links, flags, step);
  }

  /** @internal */
  nodeSet(name: string): NodeSet {
    return this.sets[this.axis(name).set];
  }

  /** @internal These links, and of each node set the flagged nodes, which must include the links' ends. */
  restrict(links: Int32Array, flags: Flags = [], step?: Step): Network {
    const kept = this.sets.map((_, s) => (flags[s] ? flagged(flags[s]) : null));
    const sets = this.sets.map((set, s) => (kept[s] ? set.take(kept[s]) : set));
    const columns = new Map([...this.columns].map(([name, column]) => [name, take(column, links)]));
    this.ways.forEach((way, w) => {
      const s = this.setOf[w];
      const {codes, declared} = columns.get(way) as CodedColumn;
      if (kept[s])
        columns.set(way, {codes: gather(positions(kept[s], this.sets[s].size), codes), labels: sets[s].ids, declared});
    });
    const {place} = this;
    const provenance = withStep(this.provenance, step);
    return new Network({...this, sets, columns, provenance, place: (link) => place(links[link])});
  }

  #star(way: string, id: Id, selection: Selection): Int32Array {
    const {set, ways} = this.axis(way);
    const node = this.sets[set].numberOf(id);
    const flags = readSelection(this, selection);
    const stars = ways.map((w) => itemsOf((this.#stars[w] ??= group([this.ends[w]], this.sets[set].size)), node));
    const links = stars.length === 1 ? stars[0] : Int32Array.from(new Set(stars.flatMap((star) => [...star]))).sort();
    return links.filter((link) => this.ends.every((ends, w) => flags[this.setOf[w]]?.[ends[link]] ?? 1));
  }
}

export function checkNetwork(net: unknown): asserts net is Network {
  if (net instanceof Network) return;
  const found =
    net instanceof Promise
      ? "a promise; await it"
      : "fetchNetwork" in Object(net)
        ? "a core in a database; await its fetchNetwork()"
        : "something else; make one with network() or load(), or take a core's .network";
  throw new Error(`expected a network, but got ${found}`);
}

/** A network, or a core or a block, which stands for its subnetwork. */
export type NetworkOrCore<Way extends string = string> = Network<Way> | {readonly network: Network<Way>};

export function networkOf(of: NetworkOrCore): Network {
  const net: unknown = (of as {network?: Network} | undefined)?.network ?? of;
  checkNetwork(net);
  return net;
}

/** The modes that are left when only these ways are. */
export function modesAmong(ways: readonly string[], modes: Modes): Modes {
  const remaining = Object.entries(modes).map(
    ([mode, own]) => [mode, own.filter((way) => ways.includes(way))] as const
  );
  return Object.fromEntries(remaining.filter(([, own]) => own.length > 0));
}
