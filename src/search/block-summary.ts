import {flagged} from "../base/arrays.js";
import {counted, formatRounded, listed, printable, shorten, TERMINAL, wrapped} from "../base/text.js";
import {explainedText, formatFigure, type Lift, withinText} from "../cores/lift.js";
import {captionOf} from "../network/captions.js";
import type {Margins} from "../network/margins.js";
import {listLines, type MemberWords, memberWords, phraseOf} from "../network/member-words.js";
import type {Network} from "../network/network.js";
import type {Step} from "../network/provenance.js";

/** The members of a node set, the most telling first; and by node, its weight in a block and that expected there. */
export interface Standing {
  readonly nodes: Int32Array;
  readonly weight: Float64Array;
  readonly expected: Float64Array;
}

/** What a summary reads of a block. */
interface BlockFacts {
  readonly parent: Network;
  readonly step: Step;
  readonly sets: readonly number[];
  readonly flags: readonly Uint8Array[];
  readonly margins: Margins;
  readonly linkCount: number;
  readonly density: number;
  readonly score: number;
  readonly comparison: Lift;
  narrows(set: number): boolean;
  standing(set: number): Standing;
}

/** A way or mode on which a block leaves out some nodes. */
export interface NarrowedWay extends MemberWords {
  readonly way: string;
  /** The share of the whole network's weight that lies at the block's members on this way. */
  readonly share: number;
}

/** Beyond so many node sets, a block is shown by a few words on each, and not by its members one by one. */
export const FEW_WAYS = 3;

/**
 * The ways that a block narrows, each with up to `top` names. The less of the network its members hold, the more a way
 * tells, and the earlier it comes. A block that narrows none is told by all its ways.
 * `namesOn` gives names in place of the nodes' own.
 */
export function narrowedWays(
  block: BlockFacts,
  top: number,
  namesOn?: (way: string) => (node: number) => string
): NarrowedWay[] {
  const {parent, margins, flags, sets} = block;
  const narrowed = sets.filter((set) => block.narrows(set));
  return (narrowed.length > 0 ? narrowed : sets)
    .map((set) => {
      const [own, shares, {nodes}] = [parent.sets[set], margins.shares(set), block.standing(set)];
      const others = flagged(flags[set], 0)
        .filter((node) => shares[node] > 0)
        .sort((a, b) => shares[b] - shares[a] || a - b);
      const words = memberWords(own, nodes, others, top, namesOn?.(own.name));
      return {way: own.name, share: margins.shareOf(set, nodes), ...words};
    })
    .sort((a, b) => a.share - b.share);
}

/** A block's members in one line, as in "state: Hawaii; species: Zebra dove, Barn owl". */
export function membersText(block: BlockFacts, top = 3): string {
  return narrowedWays(block, top)
    .map((own) => `${own.way}: ${phraseOf(own, undefined, false)}`)
    .join("; ");
}

/** The sentence that opens a block's summary. */
export function blockHeadline({step, comparison, linkCount, density, score}: BlockFacts): string {
  const {weight, observed, expected, lift, ways, strata = []} = comparison;
  const weighed = weight === null ? "" : ` whose ${weight} sums to ${formatRounded(observed)}`;
  const compared =
    ways < 2 || Number.isNaN(lift)
      ? ""
      : `, ${formatFigure(lift)} times the ${formatFigure(expected)} that size predicts${withinText(strata)}`;
  const figure = step.op === "densest" ? `density ${formatRounded(density)}` : `score ${formatFigure(score)}`;
  return `Block ${step.block} has ${counted(linkCount, "link")}${weighed}${compared} (${figure}).`;
}

/** The sentences that close it. */
export function blockRemarks(block: BlockFacts): string[] {
  return [
    ...(block.sets.some((set) => block.narrows(set)) ? [] : ["It leaves out no node."]),
    ...(block.step.op === "densest" ? explainedText(block.comparison) : [])
  ];
}

/**
 * How much a summary says of a block of many ways. In a "list" it gives a line to each of the most telling ways, "alone" it
 * gives one to every way that is narrowed, and in "full" as many lines as the names take. A block of few ways is always full.
 */
export type Detail = "list" | "alone" | "full";

/** In a list, a block gets at most so many lines for its ways, so that several fit on a screen. */
const LISTED_WAYS = 5;

export function blockText(block: BlockFacts, top: number, detail: Detail): string {
  const ways = narrowedWays(block, top);
  const rest = detail === "list" && ways.length > LISTED_WAYS ? ways.splice(LISTED_WAYS - 1).map(({way}) => way) : [];
  const names = ways.map(({way}) => printable(shorten(captionOf(block.parent, way), 36)));
  const indent = " ".repeat(4 + Math.max(0, ...names.map(({length}) => length)));
  const room = TERMINAL - indent.length;
  const isFull = block.sets.length <= FEW_WAYS || detail === "full";
  const lines = ways.map((own, i) => {
    const phrase = phraseOf(own, ({length}) => isFull || length <= room, isFull);
    return `  ${names[i]}`.padEnd(indent.length) + listLines(phrase, room).join(`\n${indent}`);
  });
  const also = rest.map((_, i) => `  It also narrows ${listed(rest, i + 1)}.`);
  return [
    wrapped(blockHeadline(block)),
    ...lines,
    ...(also.length > 0 ? [also.findLast(({length}) => length <= TERMINAL) ?? wrapped(also[0], "  ")] : []),
    ...blockRemarks(block).map((text) => wrapped(text))
  ].join("\n");
}
