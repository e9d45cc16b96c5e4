import {counted, formatNumber, formatRounded, printable} from "../base/text.js";
import {formatFigure, type Lift, liftText} from "../cores/lift.js";
import {captionOf, titleOf, type WayRow, waysText} from "../network/captions.js";
import type {Network} from "../network/network.js";
import type {Step} from "../network/provenance.js";

/** The members of a node set, the most telling first; and by node, its weight in a block and that expected there. */
export interface Standing {
  readonly nodes: Int32Array;
  readonly weight: Float64Array;
  readonly expected: Float64Array;
}

/** What a summary reads of a block. */
interface Found {
  readonly parent: Network;
  readonly step: Step;
  readonly linkCount: number;
  readonly density: number;
  readonly score: number;
  readonly comparison: Lift;
  readonly warnings: readonly string[];
  narrows(set: number): boolean;
  standing(set: number): Standing;
}

/** All that a block says of itself, as plain data. */
export interface Account {
  readonly title: string;
  /** For each node set, its size in the block and in the network, and the names of the most telling members. */
  readonly ways: readonly (WayRow & {names: string})[];
  readonly remarks: readonly string[];
}

/** `top` members of each way are named. `warns` is false where a list of blocks gives the warnings once for all. */
export function accountOf(block: Found, top: number, warns = true): Account {
  const {parent, step, comparison, linkCount} = block;
  const isDensest = step.op === "densest";
  const figure = isDensest ? `density ${formatRounded(block.density)}` : `score ${formatFigure(block.score)}`;
  const {weight, observed} = comparison;
  const weighed = weight === null ? "" : ` whose ${weight} sums to ${formatNumber(observed)}`;
  return {
    title: `Block ${step.block} of ${titleOf(parent)}: ${figure}, ${counted(linkCount, "link")}${weighed}`,
    ways: parent.sets.map((own, set) => {
      const {nodes} = block.standing(set);
      return {
        way: captionOf(parent, own.name) + (block.narrows(set) ? "" : " (any)"),
        members: nodes.length,
        nodes: own.size,
        names: own.listed(own.inReadingOrder(nodes), top)
      };
    }),
    remarks: [...liftText(comparison, isDensest), ...(warns ? block.warnings : [])]
  };
}

export function blockText(block: Found, top: number, warns = true): string {
  const {title, ways, remarks} = accountOf(block, top, warns);
  return [printable(title), waysText(ways, ({names}) => names), ...remarks.map(printable)].join("\n");
}
