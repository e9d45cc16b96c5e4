import type {Cells} from "./cells.js";
import type {NodeSums} from "./sums.js";

/** The figures of a selection, counted in observations. */
export interface Figures {
  readonly observed: number;
  readonly expected: number;
  /** The share of all weight that the members of the side in focus have. */
  readonly share: number;
}

/** The figures of each start of a list of nodes, by its length. */
export interface Prefixes {
  readonly observed: Float64Array;
  readonly expected: Float64Array;
  readonly share: Float64Array;
}

/**
 * What a selection should hold, and how much a departure from that counts. The search is handed one: `surprising` expects
 * what the members' sizes predict, and `hotspots` a share of a baseline.
 *
 * The search changes one side at a time. It puts that side in focus, and then asks about some choices of its members.
 */
export interface Expectation {
  readonly cells: Cells;
  /** What each cell holds, in observations. */
  readonly weights: Float64Array;
  /** 1 if selections that hold too much are sought, and -1 if too little. */
  readonly direction: 1 | -1;
  /** On how many ways a selection must leave out some nodes. */
  readonly leastWays: number;
  /** The work that it has done so far, in cells read. */
  readonly work: number;
  /** Is told each change of a side's members. */
  select(side: number, members: Int32Array): void;
  /**
   * `near` are the cells that lie inside on all other sides. If the nodes that are worth ranking are not just those that
   * hold something in these cells, it returns them.
   */
  focus(side: number, near: Int32Array): NodeSums | null;
  /** The figures of the selection as it is, which holds `observed`; or with all nodes of the side in focus. */
  figures(observed: number, isIn?: Uint8Array): Figures;
  /** What is expected of one more member. */
  expectedAt(node: number): number;
  /** Fills in `expected` and `share` for the starts of a list of members. */
  accumulate(nodes: Int32Array, into: Prefixes): void;
  /** The log of the likelihood ratio; 0 for a selection that does not depart in the direction sought. */
  evidence(figures: Figures): number;
  /** The lift at which one more member would neither add to the evidence nor take from it. */
  breakEven(figures: Figures): number;
  /** Whether a selection departs far enough to be worth reporting. */
  isNotable(figures: Figures): boolean;
  /** The factor on the score by which a selection is preferred for having the first `count` of some nodes on a side. */
  brevity?(side: number, nodes: Int32Array, count: number): number;
}
