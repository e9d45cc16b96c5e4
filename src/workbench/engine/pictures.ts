import {countOf, pick} from "../../base/arrays.js";
import {highlightIn} from "../../cores/highlight.js";
import type {Subnetwork} from "../../cores/subnetwork.js";
import {widthOf} from "../../dom/text-width.js";
import type {Network} from "../../network/network.js";
import {labelOf} from "../../plot/chart.js";
import {busiestFirst, type MatrixModel, sumCells} from "../../plot/matrix-cells.js";
import {degree} from "../../properties/degree.js";
import {dropIsolated} from "../../reshape/drop-isolated.js";
import {layOut} from "../../scene/layout.js";
import type {Model} from "../../scene/model.js";
import type {Id} from "../../table/ids.js";

/** Some nodes of an axis, by their places in its order. As many more are added as can be named. */
export interface Stretch {
  readonly from: number;
  readonly count: number;
}

/** The nodes that an axis shows, out of `size`; and how many of them share a band. */
export interface AxisPart extends Stretch {
  readonly run: number;
  readonly size: number;
}

export interface MatrixPicture {
  readonly model: MatrixModel;
  readonly parts: readonly AxisPart[];
}

export interface ScenePicture {
  readonly model: Model;
  /** What it leaves out. */
  readonly notes: readonly string[];
}

/** The bands on an axis of the matrix, and the pixels that a named one needs. */
const BANDS = {fewest: 12, most: 80, pixels: 11.5};

/** The most nodes on an axis of the 3D view, where the whole would have too many shapes to draw quickly. */
const SCENE = {nodes: 25, shapes: 25 ** 3};

/**
 * The selection within the whole network, on as many bands as there are `pixels` for. Where not all nodes fit, an axis has
 * the stretch that is asked for. Otherwise it has its first nodes one by one, if those are at least a third of the members;
 * or else the members and half as many others, in bins.
 */
export function matrixPicture(
  found: Subnetwork,
  ways: readonly string[],
  weight: string | null,
  pixels: readonly number[],
  stretches: readonly (Stretch | undefined)[]
): MatrixPicture {
  const net = found.parent;
  const highlight = highlightIn(net, found);
  const ordered = ways.map((way) => net.nodeSet(way).inReadingOrder(busiestFirst(net, way, highlight)));
  const room = bandsFor(net, ways, ordered, pixels);
  const parts = ways.map((way, i): AxisPart => {
    const size = ordered[i].length;
    // Dates and bins stay in order, so their members may lie anywhere.
    const members = net.nodeSet(way).isScale ? Infinity : countOf(found.flags[net.axis(way).set]);
    const wanted = stretches[i] ?? {from: 0, count: members <= 3 * room[i] ? 1 : 1.5 * members};
    const run = Math.ceil(Math.min(size, wanted.count) / room[i]) || 1;
    const count = Math.min(size, run * room[i]);
    return {from: Math.min(wanted.from, size - count), count, run, size};
  });
  const axes = parts.map(({from, count, run}, i) => ({
    way: ways[i],
    nodes: ordered[i].subarray(from, from + count),
    run
  }));
  return {model: sumCells(net, axes, weight, highlight), parts};
}

/** How many of the first nodes of two ways can be named in a matrix of so many pixels. */
export function bandsFor(
  net: Network,
  ways: readonly string[],
  nodes: readonly Int32Array[],
  pixels: readonly number[]
): number[] {
  const margins = ways.map((way, i) => {
    const labels = Array.from(nodes[i].subarray(0, BANDS.most), (node) => labelOf(net.nodeSet(way).labelOf(node), 30));
    // The chart cuts a name to a quarter of its width.
    return 44 + Math.min(pixels[0] / 4, widthOf(labels, 10));
  });
  return pixels.map((own, i) =>
    Math.max(BANDS.fewest, Math.min(BANDS.most, Math.floor((own - margins[1 - i]) / BANDS.pixels)))
  );
}

export function scenePicture(found: Subnetwork, [x, y, z]: readonly string[], weight: string | null): ScenePicture {
  let net = dropIsolated(found);
  const isLarge = net.linkCount > SCENE.shapes || net.sets.some(({size}) => size > 8 * SCENE.nodes);
  if (isLarge) {
    const busiest = (way: string): Id[] => pick(net.nodeSet(way).ids, busiestFirst(net, way).subarray(0, SCENE.nodes));
    net = net.subnetwork(Object.fromEntries([x, y, z].map((way) => [way, busiest(way)])));
  }
  const notes = isLarge ? [`Only the ${SCENE.nodes} busiest members of each way are drawn.`] : [];
  const ranked = net.sets.filter(({isScale}) => !isScale);
  const order =
    ranked.length === net.sets.length ? degree() : Object.fromEntries(ranked.map(({name}) => [name, degree()]));
  return {model: layOut(net, {x, y, z, weight, order}, SCENE.shapes), notes};
}
