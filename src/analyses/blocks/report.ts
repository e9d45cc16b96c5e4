import type {ColumnTable} from "arquero";
import {gather} from "../../base/arrays.js";
import {wrapped} from "../../base/text.js";
import type {Network} from "../../network/network.js";
import type {Block} from "../../search/block.js";
import {type Blocks, rowOf} from "../../search/blocks.js";
import {united} from "../../search/united.js";
import {rowsOf, tableOf} from "../../table/table.js";
import {type Report, TOP} from "../analysis.js";
import {placesOf} from "../core/report.js";

/** The figure that a search ranks its blocks by. */
type Figure = "density" | "score";

export const blocksReport = (figure: Figure): Report<Blocks, {top: number}> => ({
  kind: "blocks",
  saves: "save the blocks' links too; with a --count above 1, a column `block` numbers them",
  choices: {top: TOP},
  output: (blocks, {top}, {net, options, format, warn}) => {
    const why = blocks.length > 0 ? [] : blocks.warnings.slice(0, 1);
    const detail = top > Number(TOP.default) ? "full" : blocks.length === 1 ? "alone" : "list";
    if (format !== "table") why.forEach(warn);
    return {
      text: () => [...blocks.map((block) => block.summary(top, detail)), ...why.map((text) => wrapped(text))],
      table: () => membersTable(net, blocks, figure),
      json: () => ({
        blocks: blocks.map((block) => ({
          density: block.density,
          weight: block.weight,
          links: block.linkCount,
          nodes: Object.fromEntries(net.names.map((way) => [way, block.ids(way)])),
          ...surpriseOf(block)
        }))
      }),
      saved: () => (blocks[0] && (options.block || options.count === 1) ? blocks[0] : united(net, blocks))
    };
  },
  data: (blocks) => ({
    blocks: blocks.map((block) => ({
      ...placesOf(block),
      row: rowOf(block),
      density: block.density,
      weight: block.weight,
      ...surpriseOf(block),
      standing: block.parent.sets.map((_, set) => {
        const {nodes, weight, expected} = block.standing(set);
        return {nodes, weight: gather(weight, nodes), expected: gather(expected, nodes)};
      })
    })),
    warnings: blocks.warnings
  }),
  chart: (blocks, {plotBlocks}, options) => plotBlocks(blocks, options)
});

export const DENSEST_REPORT: Report<Blocks, {top: number}> = {
  ...blocksReport("density"),
  chart([first], {plotMatrix}, options) {
    if (!first) throw new Error("there is no block to draw");
    return plotMatrix(first.parent, {core: first, weight: first.weightName, ...options});
  }
};

function surpriseOf({expected, lift, score}: Block): object {
  return {expected, lift, score};
}

/** A row for each member. Those of surprising blocks come most telling first, with their own figures. */
function membersTable(net: Network, blocks: readonly Block[], figure: Figure): ColumnTable {
  const own = figure === "score" ? ["weight", "expected", "lift"] : [];
  const membersOf = (block: Block, way: string): unknown[][] =>
    figure === "score" ? rowsOf(block.nodes(way).select("id", own)) : block.ids(way).map((id) => [id]);
  const rows = blocks.flatMap((block) =>
    net.sets.flatMap(({name}) => membersOf(block, name).map((member) => [block.rank, block[figure], name, ...member]))
  );
  return tableOf(["block", figure, "way", "id", ...own].map((name, j) => [name, rows.map((row) => row[j])]));
}
