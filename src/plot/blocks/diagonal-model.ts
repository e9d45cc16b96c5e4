// Blocks on the diagonal of a matrix. Each has rows and columns of its own, so it is one rectangle whatever nodes it shares
// with others, and is as large on the page in a million links as in a thousand. A last row and column pool all other nodes.

import {flagged, type Numbers, range} from "../../base/arrays.js";
import {checkNames} from "../../base/errors.js";
import {formatNumber} from "../../base/text.js";
import {formatFigure, withinText} from "../../cores/lift.js";
import {phraseOf} from "../../network/member-words.js";
import type {Network} from "../../network/network.js";
import type {Block} from "../../search/block.js";
import {narrowedWays} from "../../search/block-summary.js";
import {sumsBy} from "../../table/sums.js";
import {labelOf} from "../chart.js";
import type {Bands, Cell, MatrixModel} from "../matrix-cells.js";
import {namesOf} from "../names.js";

/** A cell's `value` is its weight. */
export interface LiftCell extends Cell {
  readonly expected: number;
  readonly isInBlock: boolean;
}

export interface Outline {
  /** Its first and last column, and row. */
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
  readonly lift: number;
  /** Its rank and lift, and then its members on each way that it narrows and that is not drawn. */
  readonly name: readonly string[];
}

export interface DiagonalModel extends MatrixModel {
  readonly cells: readonly LiftCell[];
  readonly outlines: readonly Outline[];
  readonly caption: string;
}

export interface BlockAxes {
  readonly x?: string;
  readonly y?: string;
  readonly labels?: {readonly [way: string]: string};
}

/** About as many columns and rows as can each be named. */
const BANDS = [40, 50];

/** An empty cell is drawn only if it would be expected to hold so many observations. */
const MISSED = 3;

/** The columns or rows of one block, or those of all other nodes. */
interface Run {
  /** By node, its band within the run, or -1. */
  readonly bandOf: Int8Array;
  readonly labels: readonly string[];
}

export function diagonalModel(blocks: readonly Block[], options: BlockAxes): DiagonalModel {
  const [{parent: net, margins, sets, strata, strataNames}] = blocks;
  const ways = waysToDraw(blocks, options);
  const hidden = margins.waysOf(sets).filter((way) => !ways.includes(way));
  // As in the lift itself, the order of a mode's ends does not matter.
  const isMirrored = net.setOf[ways[0]] === net.setOf[ways[1]];
  const [columns, rows] = ways.map((way, i) => {
    const shares = isMirrored ? margins.shares(net.setOf[way]) : margins.onWay(way).map((own) => own / margins.total);
    const most = Math.max(2, Math.floor(BANDS[isMirrored ? 0 : i] / Math.max(1.5, blocks.length)));
    return runsOf(blocks, way, shares, most, options.labels);
  });
  const [lefts, tops] = [columns, rows].map((runs) =>
    runs.map((_, i) => runs.slice(0, i).flatMap(({labels}) => labels).length)
  );
  const {values, unit} = margins;
  const {of: strataOf, count} = strata ?? {of: new Int32Array(net.linkCount), count: 1};
  const totals = sumsBy(strataOf, count, values);
  /** For each band, its share of the weight in each stratum. In a mode, that is the mean over its ways. */
  const sharesOf = (own: readonly number[], bandOf: ArrayLike<number>, bands: number): Float64Array[] => {
    const shares = Array.from({length: bands}, () => new Float64Array(count));
    for (const ends of own.map((way) => net.ends[way]))
      for (let link = 0; link < ends.length; link++) {
        const band = bandOf[ends[link]];
        if (band >= 0) shares[band][strataOf[link]] += values[link] / totals[strataOf[link]] / own.length || 0;
      }
    return shares;
  };
  const [columnShares, rowShares] = [columns, rows].map((runs, i) =>
    runs.map(({bandOf, labels}) =>
      sharesOf(isMirrored ? margins.waysOf([net.setOf[ways[i]]]) : [ways[i]], bandOf, labels.length)
    )
  );
  const [across, down] = ways.map((way) => net.ends[way]);

  const cells = rows.flatMap((row, r) => {
    const block: Block | undefined = blocks[r];
    const kept = block
      ? hidden.map((way) => ({ends: net.ends[way], flags: block.flags[net.setOf[way]], set: net.setOf[way]}))
      : [];
    const weights = kept.reduce((own, {set, flags}) => {
      const [, members] = sharesOf(margins.waysOf([set]), flags, 2);
      return own.map((weight, stratum) => weight * members[stratum]);
    }, totals);
    const sums = columns.map(({labels}) => new Float64Array(labels.length * row.labels.length));
    for (const [xs, ys] of isMirrored
      ? [
          [across, down],
          [down, across]
        ]
      : [[across, down]]) {
      const links = kept.reduce((own, {ends, flags}) => own.filter((link) => flags[ends[link]]), linksIn(row, ys));
      columns.forEach((column, c) => addLinks(links, values, column, xs, row, ys, sums[c]));
    }
    return columns.flatMap((column, c) =>
      Array.from(sums[c], (sum, i) => {
        const [x, y] = [i % column.labels.length, Math.floor(i / column.labels.length)];
        const [xs, ys] = [columnShares[c][x], rowShares[r][y]];
        const expected = weights.reduce((all, weight, stratum) => all + weight * xs[stratum] * ys[stratum], 0);
        return {
          at: [lefts[c] + x, tops[r] + y],
          value: Number((isMirrored ? sum / 2 : sum).toPrecision(12)),
          inside: null,
          expected,
          isInBlock: block !== undefined && c === r
        };
      })
    );
  });

  const hiddenSets = [...new Set(hidden.map((way) => net.setOf[way]))].filter(
    (set) => !ways.some((way) => net.setOf[way] === set)
  );
  const outlines = blocks.map((block, i): Outline => ({
    x: [lefts[i], lefts[i] + columns[i].labels.length - 1],
    y: [tops[i], tops[i] + rows[i].labels.length - 1],
    lift: block.lift,
    name: [
      `Block ${block.step.block}: lift ${formatFigure(block.lift)}`,
      ...narrowedWays(block, 2, (way) => labelsOn(net, way, options.labels))
        .filter(({way}) => hiddenSets.includes(net.axis(way).set))
        .map((own) => `${own.way}: ${phraseOf(own, ({length}) => length <= 40, false)}`)
    ]
  }));
  const caption = [
    blocks.length > 1 && "A node has a row or column in each block that it is in.",
    "Small squares lie outside the blocks. A blank cell has no link, and few are expected.",
    outlines.some(({name}) => name.length > 1) && "A block's rows count only the links of the members named beside it.",
    strata && `Lifts are${withinText(strataNames)}.`
  ];
  return {
    bands: [columns, rows].map((runs, i) => bandsOf(net, ways[i], runs)),
    cells: cells.filter(({value, expected}) => value > 0 || expected >= MISSED * unit),
    measure: margins.weight ?? "links",
    hasCore: false,
    outlines,
    caption: caption.filter(Boolean).join(" ")
  };
}

/**
 * The ways across and down: by default a mode's, or else the two with the most members. A block that takes any node of a way
 * says nothing about it, so those members do not count. Longer names go down, to be read.
 */
function waysToDraw(blocks: readonly Block[], {x, y, labels}: BlockAxes): number[] {
  const [{parent: net, margins, sets}] = blocks;
  const searched = margins.waysOf(sets);
  const asked = checkNames(
    "x and y",
    [x, y].filter((way) => way !== undefined)
  ).map((way) => net.wayAt(way));
  const membersOn = (way: number, of = blocks): number[] =>
    of.flatMap(({flags}) => [...flagged(flags[net.setOf[way]]).subarray(0, BANDS[1])]);
  const narrowing = (way: number): Block[] => blocks.filter((block) => block.narrows(net.setOf[way]));
  const isInMode = (way: number): number => Number(margins.waysOf([net.setOf[way]]).length > 1);
  const free = [...range(net.ways.length)]
    .filter((way) => !asked.includes(way))
    .sort(
      (a, b) =>
        Number(searched.includes(b)) - Number(searched.includes(a)) ||
        isInMode(b) - isInMode(a) ||
        membersOn(b, narrowing(b)).length - membersOn(a, narrowing(a)).length
    );
  if (asked.length + free.length < 2) throw new Error(`plotBlocks needs two ways; the only one is ${net.ways[0]}`);
  if (asked.length > 0) return [x, y].map((way) => (way === undefined ? free[0] : net.wayAt(way)));
  const lengthOn = (way: number): number => {
    const [name, members] = [labelsOn(net, net.ways[way], labels), membersOn(way)];
    return Math.round(members.reduce((sum, node) => sum + name(node).length, 0) / members.length / 4);
  };
  return free.slice(0, 2).sort((a, b) => lengthOn(a) - lengthOn(b) || b - a);
}

/** Each block names its most telling members, in at most `most` bands, and pools the rest. */
function runsOf(
  blocks: readonly Block[],
  way: number,
  shares: Float64Array,
  most: number,
  labels: BlockAxes["labels"]
): Run[] {
  const [{parent: net}] = blocks;
  const [set, name] = [net.setOf[way], labelsOn(net, net.ways[way], labels)];
  const runOf = (nodes: Int32Array, named: number, pooled: string): Run => {
    const bandOf = new Int8Array(shares.length).fill(-1);
    nodes.forEach((node, i) => (bandOf[node] = Math.min(i, named)));
    const rest = `${formatNumber(nodes.length - named)} ${pooled}`;
    const bands = nodes.subarray(0, named + 1);
    return {bandOf, labels: Array.from(bands, (node, i) => (i < named ? name(node) : rest))};
  };
  const runs = blocks.map((block) => {
    const {nodes} = block.standing(set);
    return runOf(nodes, nodes.length > most ? most - 1 : nodes.length, "more");
  });
  const others = range(shares.length).filter((node) => shares[node] > 0 && runs.every(({bandOf}) => bandOf[node] < 0));
  return [...runs, runOf(others, Number(others.length === 1), "others")];
}

function linksIn({bandOf}: Run, ends: Int32Array): Int32Array {
  const links = new Int32Array(ends.length);
  let count = 0;
  for (let link = 0; link < ends.length; link++) if (bandOf[ends[link]] >= 0) links[count++] = link;
  return links.subarray(0, count);
}

function addLinks(
  links: Int32Array,
  values: Numbers,
  column: Run,
  xs: Int32Array,
  row: Run,
  ys: Int32Array,
  sums: Float64Array
): void {
  for (const link of links) {
    const x = column.bandOf[xs[link]];
    if (x >= 0) sums[row.bandOf[ys[link]] * column.labels.length + x] += values[link] || 0;
  }
}

/** The names of a way's nodes, as a picture shows them. */
export function labelsOn(net: Network, way: string, labels: BlockAxes["labels"]): (node: number) => string {
  const name = namesOf(net, way, labels);
  return (node) => labelOf(name(node), 60);
}

function bandsOf(net: Network, way: number, runs: readonly Run[]): Bands {
  return {
    way: net.ways[way],
    labels: runs.flatMap(({labels}) => labels),
    isMember: runs.flatMap(({labels}, i) => labels.map(() => i < runs.length - 1))
  };
}
