import type {ColumnTable} from "arquero";
import {flagged, gather, positions, range} from "../base/arrays.js";
import {checkNames, checkOptions} from "../base/errors.js";
import {Summarised} from "../base/summarised.js";
import {counted, listed, quote} from "../base/text.js";
import {tableOf} from "../table/table.js";
import {type Network, networkOf, type NetworkOrCore} from "./network.js";

/** Options of `components`. */
export interface ComponentsOptions {
  /**
   * The ways or modes whose nodes connect links. The default is all; leave out a way such as Sex, which joins
   * everything.
   */
  ways?: readonly string[];
}

/**
 * The connected components of a network or core. Two links are connected if they share a node.
 *
 * @example
 * const net = mw.network({user: ["ann", "bob", "cy"], item: ["tea", "tea", "jam"]}, {ways: ["user", "item"]});
 * mw.components(net).sizes.array("links"); // → [2, 1]
 */
export function components(of: NetworkOrCore, options: ComponentsOptions = {}): Components {
  checkOptions(options, ["ways"]);
  const net = networkOf(of);
  const ways = checkNames("ways", options.ways ?? net.ways).flatMap((way) => net.axis(way).ways);
  if (ways.length === 0) throw new Error("components need at least one way");
  return new Components(net, ways);
}

/** Connected components, numbered from 0 by falling number of links. A node without a link is in none. */
export class Components extends Summarised {
  /** The number of components. */
  readonly count: number;
  readonly #net: Network;
  readonly #sets: readonly number[];
  readonly #links: readonly number[];
  /** @internal Each link's component. */
  readonly ofLink: Int32Array;
  /** By node set, each node's component, or -1. */
  readonly #ofNode: readonly Int32Array[];

  /** @internal */
  constructor(net: Network, ways: readonly number[]) {
    super();
    const roots = rootsOfLinks(net, ways);
    const sizes = new Int32Array(net.linkCount);
    for (const root of roots) sizes[root]++;
    const ranked = range(net.linkCount)
      .filter((link) => sizes[link] > 0)
      .sort((a, b) => sizes[b] - sizes[a] || a - b);
    this.#links = Array.from(ranked, (root) => sizes[root]);
    this.ofLink = gather(positions(ranked, net.linkCount), roots);
    this.#ofNode = net.sets.map((set) => new Int32Array(set.size).fill(-1));
    for (const way of ways)
      net.ends[way].forEach((node, link) => (this.#ofNode[net.setOf[way]][node] = this.ofLink[link]));
    this.#net = net;
    this.#sets = [...new Set(ways.map((way) => net.setOf[way]))];
    this.count = ranked.length;
    Object.freeze(this);
  }

  /** A row for each component: `component`, `links`, and the node counts. */
  get sizes(): ColumnTable {
    const nodeCounts = this.#sets.map((set) => {
      const counts = new Array<number>(this.count).fill(0);
      for (const component of this.#ofNode[set]) if (component >= 0) counts[component]++;
      return [this.#net.sets[set].name, counts] as const;
    });
    return tableOf([["component", [...range(this.count)]], ["links", [...this.#links]], ...nodeCounts]);
  }

  /** The nodes of a way: `id`, `component` (null for a node without a link), then the attributes. */
  nodes(way: string): ColumnTable {
    const {set} = this.#net.axis(way);
    if (!this.#sets.includes(set)) throw new Error(`${way} is not among the ways that connect these components`);
    return this.#net.sets[set].table({
      component: Array.from(this.#ofNode[set], (component) => (component < 0 ? null : component))
    });
  }

  /** One component as a network. */
  network(component: number): Network {
    if (this.#links[component] === undefined)
      throw new Error(`there is no component ${quote(component)}; there are ${this.count}, numbered from 0`);
    const net = this.#net;
    const links = flagged(Uint8Array.from(this.ofLink, (own) => Number(own === component)));
    return net.spannedBy(links, {op: "components", ways: this.#sets.map((set) => net.sets[set].name), component});
  }

  /** The number of components, and the sizes of the largest. */
  override toString(): string {
    const sizes = this.count > 1 ? `, of ${listed(this.#links, 5)} links` : "";
    return counted(this.count, "connected component") + sizes;
  }
}

/** Union-find over links. Each link gets the first link of its component. */
function rootsOfLinks(net: Network, ways: readonly number[]): Int32Array {
  const parent = range(net.linkCount);
  const find = (link: number): number => {
    while (parent[link] !== link) link = parent[link] = parent[parent[link]];
    return link;
  };
  const firstLinks = net.sets.map((set) => new Int32Array(set.size).fill(-1));
  for (const way of ways) {
    const first = firstLinks[net.setOf[way]];
    net.ends[way].forEach((node, link) => {
      if (first[node] < 0) first[node] = link;
      const a = find(link);
      const b = find(first[node]);
      parent[Math.max(a, b)] = Math.min(a, b);
    });
  }
  return parent.map((_, link) => find(link));
}
