import {formatNumber} from "../../base/text.js";
import type {Block} from "../../search/block.js";
import {FEW_WAYS, type NarrowedWay, narrowedWays} from "../../search/block-summary.js";
import {withinText} from "../../cores/lift.js";
import {type BlockAxes, type DiagonalModel, diagonalModel, labelsOn} from "./diagonal-model.js";

/** What a table of blocks says of one. */
export interface Profile {
  readonly rank: number;
  readonly links: number;
  readonly lift: number;
  readonly ways: readonly NarrowedWay[];
}

/** Blocks of many ways, as a table with a column for each block and a row for each way. */
export interface ProfilesModel {
  readonly profiles: readonly Profile[];
  /** What the shares of the ways are shares of. */
  readonly measure: string;
  readonly caption: string;
}

/** All that a picture of blocks shows, as plain data. */
export type BlocksModel = DiagonalModel | ProfilesModel;

const MOST_BLOCKS = 20;
const MOST_NAMES = 12;

/** `all` are at least one block, of one search. A matrix of two ways says little of many, so it is then drawn only on request. */
export function blocksModel(all: readonly Block[], options: BlockAxes = {}): BlocksModel {
  const blocks = all.slice(0, MOST_BLOCKS);
  const isTable = blocks[0].sets.length > FEW_WAYS && options.x === undefined && options.y === undefined;
  const model = isTable ? profilesModel(blocks, options) : diagonalModel(blocks, options);
  const cut =
    all.length > blocks.length ? ` These are the first ${blocks.length} of ${formatNumber(all.length)} blocks.` : "";
  return {...model, caption: model.caption + cut};
}

function profilesModel(blocks: readonly Block[], {labels}: BlockAxes): ProfilesModel {
  const [{parent: net, sets, margins, strataNames}] = blocks;
  const profiles = blocks.map((block) => ({
    ...{rank: block.rank, links: block.linkCount, lift: block.lift},
    ways: narrowedWays(block, MOST_NAMES, (way) => labelsOn(net, way, labels))
  }));
  const whole = sets.filter((set) => !blocks.some((block) => block.narrows(set))).length;
  const caption = [
    "A dot means that the block takes any node of that way.",
    whole > 0 &&
      `${whole === 1 ? "One way that no block narrows is" : `${whole} ways that no block narrows are`} left out.`,
    strataNames.length > 0 && `Lifts are${withinText(strataNames)}.`
  ];
  return {profiles, measure: margins.weight ?? "links", caption: caption.filter(Boolean).join(" ")};
}
