import {countOf, range} from "../base/arrays.js";
import {touchedBy} from "../network/selection.js";
import type {Peeling} from "../peeling/peeling.js";
import type {Candidate} from "./candidate.js";

/** The size of a core. */
export interface Size {
  readonly links: number;
  /** By node set. */
  readonly nodes: readonly number[];
}

const known = new WeakMap<Peeling, TouchedNodes>();

/** Unless links are bundled, it costs only those that went or came back since it was last asked of this candidate. */
export function sizeOf({peeling, question}: Candidate): Size {
  const {net} = question.problem;
  const members = (touched: (set: number) => number): number[] =>
    peeling.nodes.map((kept, set) => (kept ? kept.size - kept.count : touched(set)));
  if (question.start) {
    const links = question.unbundle(peeling.keptLinks);
    return {links: links.length, nodes: members((set) => countOf(touchedBy(net, net.axis(net.sets[set].name), links)))};
  }
  if (!known.has(peeling)) known.set(peeling, new TouchedNodes(peeling));
  const counts = known.get(peeling)!.counts();
  return {links: peeling.linkCount, nodes: members((set) => counts[set])};
}

/** Counts the nodes that the kept links touch, in the sets without a condition. Unlike a tally, it may skip any steps. */
class TouchedNodes {
  readonly #degrees: readonly Int32Array[];
  readonly #counts: number[];
  /** The links that were cut when it last looked. */
  readonly #cut: Int32Array;
  #length = 0;

  constructor(private readonly peeling: Peeling) {
    const {part} = peeling;
    this.#degrees = part.nodes.map(({length}) => new Int32Array(length));
    this.#counts = part.nodes.map(() => 0);
    this.#cut = range(part.size);
    this.#add(1, this.#cut);
  }

  /** By node set. */
  counts(): readonly number[] {
    const {links} = this.peeling;
    const same = Math.min(this.#length, links.takeFewestCut());
    const fresh = links.cut.subarray(same, links.count);
    this.#add(1, this.#cut.subarray(same, this.#length));
    this.#add(-1, fresh);
    this.#cut.set(fresh, same);
    this.#length = links.count;
    return this.#counts;
  }

  #add(sign: number, links: Int32Array): void {
    const {part, nodes, problem} = this.peeling;
    problem.net.setOf.forEach((set, way) => {
      if (nodes[set]) return;
      const [ends, degrees] = [part.ends(way), this.#degrees[set]];
      for (const link of links)
        this.#counts[set] += Number(degrees[ends[link]] === 0) - Number((degrees[ends[link]] += sign) === 0);
    });
  }
}
