import type * as Plot from "@observablehq/plot";
import type {Known} from "../../network/known.js";
import type {Block} from "../../search/block.js";
import {checkBlocks} from "../../search/united.js";
import {chart, type Chart} from "../chart.js";
import {blocksModel} from "./model.js";
import {blocksSpec} from "./spec.js";

/** Options of `plotBlocks`, beside Plot's. */
export interface PlotBlocksOptions<Way extends string = string> {
  /** The way across. By default, x and y are the two ways with the most members. */
  x?: Way;
  /** The way down. */
  y?: Way;
  /** By way, the attribute that names its nodes. */
  labels?: {readonly [way: string]: string};
}

/**
 * Some blocks, or one, on the diagonal of a matrix whose cells are coloured by lift. Each is outlined and named, and shows
 * its most telling members. On a third way, a block's rows count only the links of its own members there.
 * Blocks of more than three ways are drawn as a table of their members in words, unless `x` or `y` asks for a matrix.
 *
 * @example
 * const blocks = mw.surprising(await mw.dataset("Olympics16S"), {ways: ["NOC", "Sport"], weight: null});
 * await mw.save(mw.plotBlocks(blocks), "blocks.svg");
 */
export function plotBlocks<Way extends string, Name extends string = never>(
  blocks: Block<Way> | readonly Block<Way>[],
  options: PlotBlocksOptions<Known<Way, Name>> & Omit<Plot.PlotOptions, "x" | "y"> = {}
): Chart {
  const {x, y, labels, ...rest} = options;
  const model = blocksModel(checkBlocks([blocks].flat(), "draw"), {x, y, labels});
  return chart((width) => blocksSpec(model, {width, height: rest.height, isSnug: rest.width === undefined}), rest);
}
