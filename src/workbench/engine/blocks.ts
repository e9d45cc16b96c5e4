import {textOf} from "../../base/text.js";
import type {Lift} from "../../cores/lift.js";
import {type Trait, traitsOf} from "../../describe/describe.js";
import {type BlocksModel, blocksModel} from "../../plot/blocks/model.js";
import {type MatrixModel, sumCells} from "../../plot/matrix-cells.js";
import {type Block, type PlainBlock, plainBlock} from "../../search/block.js";
import {FEW_WAYS, type NarrowedWay, narrowedWays} from "../../search/block-summary.js";
import type {Blocks} from "../../search/blocks.js";
import {cell} from "../../table/column.js";

/** What the workbench shows of a block. */
export interface BlockModel extends BlockRows, Pick<Block, "density" | "score"> {
  readonly comparison: Lift;
  readonly ways: readonly NarrowedWay[];
  /** The first things that its links have in common besides. */
  readonly traits: readonly Trait[];
  /** Its own links on its two largest ways, if it has two and not many more. */
  readonly matrix: MatrixModel | null;
}

/** A block's first rows, with labels for the ends. */
export interface BlockRows {
  readonly block: PlainBlock;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** What the workbench shows of a search for blocks. */
export interface SearchModel {
  readonly blocks: readonly BlockModel[];
  readonly picture: BlocksModel | null;
  readonly warnings: readonly string[];
}

const MOST = {names: 4, bands: 24, rows: 100, traits: 2};

export function searchModel(blocks: Blocks): SearchModel {
  const picture = blocks[0]?.parent.ways.length > 1 ? blocksModel(blocks) : null;
  return {blocks: blocks.map(blockModel), picture, warnings: blocks.warnings};
}

function blockModel(block: Block): BlockModel {
  const {parent, linkNumbers, density, score, comparison} = block;
  const standings = parent.sets.map((_, set) => block.standing(set).nodes);
  const axes = parent.ways
    .map((way, i) => ({way, nodes: parent.nodeSet(way).inReadingOrder(standings[parent.setOf[i]])}))
    .sort((a, b) => b.nodes.length - a.nodes.length)
    .slice(0, 2)
    .map((axis) => ({...axis, run: Math.ceil(axis.nodes.length / MOST.bands)}));
  return {
    ...{...firstRows(block), density, score, comparison},
    ways: narrowedWays(block, MOST.names),
    traits: firstTraits(block),
    matrix:
      axes.length < 2 || block.sets.length > FEW_WAYS
        ? null
        : sumCells(parent.restrict(linkNumbers), axes, block.weightName)
  };
}

export function firstRows(block: Block): BlockRows {
  const {parent, linkNumbers} = block;
  const header = [...new Set([...parent.ways, ...parent.columns.keys()])];
  const rowOf = (link: number): string[] =>
    header.map((name, way) =>
      way < parent.ways.length
        ? parent.nodeSet(name).labelOf(parent.ends[way][link])
        : textOf(cell(parent.columns.get(name)!, link))
    );
  return {block: plainBlock(block), header, rows: Array.from(linkNumbers.subarray(0, MOST.rows), rowOf)};
}

export function firstTraits(block: Block): Trait[] {
  return traitsOf(block, {explains: false}).traits.slice(0, MOST.traits);
}
