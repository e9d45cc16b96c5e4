import {countOf, pick} from "../../base/arrays.js";
import {formatNumber} from "../../base/text.js";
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

/** A picture's data, and what it leaves out. */
export interface Picture<T> {
  readonly model: T;
  readonly notes: readonly string[];
}

/** The bands on an axis of the matrix, and the pixels that a named one needs. */
const BANDS = {fewest: 12, most: 80, pixels: 11.5};

/** The most nodes on an axis of the 3D view, where the whole would have too many shapes to draw quickly. */
const SCENE = {nodes: 25, shapes: 25 ** 3};

/**
 * The selection within the whole network, on as many bands as there are `pixels` for. Where not all nodes fit, the first
 * are named if those are a third of the members, and else the members and some others are binned.
 */
export function matrixPicture(
  found: Subnetwork,
  ways: readonly string[],
  weight: string | null,
  pixels: readonly number[]
): Picture<MatrixModel> {
  const net = found.parent;
  const highlight = highlightIn(net, found);
  const notes: string[] = [];
  const ordered = ways.map((way) => net.nodeSet(way).inReadingOrder(busiestFirst(net, way, highlight)));
  const room = bandsFor(net, ways, ordered, pixels);
  const axes = ways.map((way, i) => {
    const nodes = ordered[i];
    // Dates and bins stay in order, so their members may lie anywhere.
    const members = net.nodeSet(way).isScale ? Infinity : countOf(found.flags[net.axis(way).set]);
    if (nodes.length <= room[i]) return {way, nodes, run: 1};
    const run = members <= 3 * room[i] ? 1 : Math.ceil(Math.min(nodes.length, 1.5 * members) / room[i]);
    const shown = nodes.subarray(0, run * room[i]);
    const part =
      shown.length < nodes.length ? `the first ${formatNumber(shown.length)} of ${formatNumber(nodes.length)}` : "all";
    notes.push(`${way}: ${part}${run > 1 ? `, in bins of ${formatNumber(run)}` : ""}.`);
    return {way, nodes: shown, run};
  });
  return {model: sumCells(net, axes, weight, highlight), notes};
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

export function scenePicture(found: Subnetwork, [x, y, z]: readonly string[], weight: string | null): Picture<Model> {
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
