// The general peeling, on which cores, decompositions and searches run. Nodes that fail leave, their links are cut, and
// each condition's tally takes those links out of its values, until no node fails. Properties are monotonic, so a node
// that fails now fails in every smaller selection, and the order in which nodes leave cannot change the result.
//
// What always holds:
// - The selection contains the core at the present thresholds. Once settled, it is that core.
// - Nodes and links are listed in the order in which they left, so a checkpoint is only the lengths of those lists.
// - A step costs what it removes, and so does going back.

import {flagged, gather} from "../base/arrays.js";
import {narrow, type Part, whole} from "../network/part.js";
import type {Flags} from "../network/selection.js";
import {isOpen} from "../properties/condition.js";
import {starsOf} from "../properties/property.js";
import {KeptLinks} from "./kept-links.js";
import {KeptNodes} from "./kept-nodes.js";
import {isPeeled, type Problem} from "./problem.js";
import {Threshold} from "./threshold.js";

/** Where to start: a part of the network, and its selected nodes. */
export interface Start {
  readonly part: Part;
  readonly flags: Flags;
}

/** A settled moment to come back to: the thresholds, and how many nodes and links had been lost. */
export interface Checkpoint {
  readonly mins: readonly number[];
  readonly nodes: readonly number[];
  readonly links: readonly number[];
}

/** What a peeling of a whole network has come to, as plain data. */
export interface Outcome {
  readonly linkCount: number;
  /** 1 for a link that was cut. */
  readonly gone: Uint8Array;
  /** By node set with a condition, 1 for a member. */
  readonly kept: readonly (Uint8Array | undefined)[];
  /** By condition, each node's value. Only those of members mean anything. */
  readonly values: readonly Float64Array[];
  readonly order: readonly number[];
}

/** Those who follow the rounds. */
export interface Watchers {
  /** Asked once a round's links are cut. If it says no, the peeling stops, and is good only for `undo`. */
  goesOn?(): boolean;
  /** With this, no value lags, so each node leaves in the first round in which it fails. */
  afterRemoval?(condition: number): void;
}

/** A selection that shrinks as thresholds rise, and can go back. */
export class Peeling {
  readonly part: Part;
  /** By node set; null for a set without a condition, which loses no nodes. */
  readonly nodes: readonly (KeptNodes | null)[];
  /** The links with every end selected. */
  readonly links: KeptLinks;
  /** By condition. An open one starts at 0. */
  readonly thresholds: readonly Threshold[];
  readonly #allNodes: readonly KeptNodes[];
  /** One for each distinct `within`. */
  readonly #allLinks: readonly KeptLinks[];
  readonly #mayLag: boolean;
  #isFresh = true;

  constructor(
    readonly problem: Problem,
    mins: readonly (number | undefined)[] = problem.conditions.map(({min}) => min),
    {part, flags}: Start = {part: whole(problem.net), flags: []},
    /** Whether it will only settle once and give its outcome, which lets values be rough until then. */
    isFixed = false
  ) {
    const {net, conditions, strategy = "auto"} = problem;
    const nodes = part.nodes.map(({length}, set) =>
      isPeeled(problem, set) ? new KeptNodes(length, flags[set]) : null
    );
    const links = new Map<string, KeptLinks>();
    const linksObeying = (obeyed: readonly number[]): KeptLinks => {
      const ways = obeyed.filter((way) => nodes[net.setOf[way]]);
      const filters = ways.map((way) => ({ends: part.ends(way), nodes: nodes[net.setOf[way]]!}));
      if (!links.has(ways.join())) links.set(ways.join(), new KeptLinks(part.size, filters, strategy));
      return links.get(ways.join())!;
    };
    this.part = part;
    this.nodes = nodes;
    this.links = linksObeying([...net.ways.keys()]);
    this.thresholds = conditions.map((condition, i) => {
      problem.onStep?.();
      const [members, seen] = [nodes[condition.axis.set]!, linksObeying(condition.obeyed)];
      const stars = {...starsOf(part, condition.axis, seen.gone, members.kept), onStep: problem.onStep};
      return new Threshold(
        condition.measure(stars, isFixed ? (mins[i] ?? 0) : undefined),
        stars.owners,
        members,
        seen,
        mins[i] ?? 0
      );
    });
    this.#allNodes = nodes.filter((own) => own !== null);
    this.#allLinks = [...links.values()];
    this.#mayLag = conditions.some(({property}) => property.definition.name === "user");
  }

  /** The paper's Algorithm 1: filter the links, recompute the values, remove the nodes that fail; until none does. */
  settle(watchers?: Watchers): this {
    const {thresholds} = this;
    const {onStep} = this.problem;
    while (this.#isFresh || this.#hasNewLosses() || this.#catchUp()) {
      if (this.#hasNewLosses()) for (const links of this.#allLinks) links.filter();
      for (const nodes of this.#allNodes) nodes.done = nodes.count;
      if (watchers?.goesOn?.() === false) break;
      for (const threshold of thresholds) {
        onStep?.();
        threshold.recompute(!watchers?.afterRemoval);
      }
      for (let i = 0; i < thresholds.length; i++) {
        thresholds[i].removeFailing(this.#isFresh);
        watchers?.afterRemoval?.(i);
      }
      this.#isFresh = false;
    }
    return this;
  }

  /** The number of links with every end selected. */
  get linkCount(): number {
    return this.part.size - this.links.count;
  }

  /** The network's numbers of those links. */
  get keptLinks(): Int32Array {
    const links = flagged(this.links.gone, 0);
    return this.part.links ? gather(this.part.links, links) : links;
  }

  /** By node set with a condition, a copy of the selection. */
  get flags(): (Uint8Array | undefined)[] {
    return this.nodes.map((own) => own?.flags);
  }

  /** The thresholds of the open conditions. */
  get open(): Threshold[] {
    return this.thresholds.filter((_, i) => isOpen(this.problem.conditions[i]));
  }

  /** It shares the peeling's arrays, so it holds only while that stays as it is. */
  outcome(): Outcome {
    const results = this.thresholds.map((threshold) => threshold.result());
    return {
      linkCount: this.linkCount,
      gone: this.links.gone,
      kept: this.flags,
      get values() {
        return results.map(({values}) => values());
      },
      order: results.map(({least}) => least)
    };
  }

  checkpoint(): Checkpoint {
    return {
      mins: this.thresholds.map(({min}) => min),
      nodes: this.#allNodes.map(({count}) => count),
      links: this.#allLinks.map(({count}) => count)
    };
  }

  /** Goes back to a checkpoint, at the cost of what was removed since. Later checkpoints are void. */
  undo({mins, nodes, links}: Checkpoint): void {
    const lost = this.thresholds.map((threshold) => threshold.nodes.count);
    this.#allNodes.forEach((own, i) => own.restore(nodes[i]));
    this.#allLinks.forEach((own, i) => own.restore(links[i]));
    this.thresholds.forEach((threshold, i) => threshold.restore(mins[i], lost[i]));
  }

  /** Whether so little is left that a peeling of the `remainder` would be faster. */
  get isSparse(): boolean {
    return this.part.size > 256 && this.#allLinks.every(({count}) => count > 0.75 * this.part.size);
  }

  /** The settled selection, with only the links that some condition still sees. */
  remainder(): Start {
    const gone = this.#allLinks.map((own) => own.gone).reduce((all, own) => all.map((flag, link) => flag & own[link]));
    return narrow(this.problem.net, this.part, flagged(gone, 0), this.flags);
  }

  /** Updates the values that lag, the small stars first, until one makes a node leave. Says whether one did. */
  #catchUp(): boolean {
    for (let most = 256; this.#mayLag && most <= 8 * Math.max(32, this.part.size); most *= 8) {
      for (const threshold of this.thresholds) threshold.catchUp(most);
      if (this.#hasNewLosses()) return true;
    }
    return false;
  }

  #hasNewLosses(): boolean {
    for (const nodes of this.#allNodes) if (nodes.done < nodes.count) return true;
    return false;
  }
}
