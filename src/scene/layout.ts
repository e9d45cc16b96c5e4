import {gather, type Numbers, pick, positions} from "../base/arrays.js";
import {checkChoice, checkNames, checkNumber, checkOptions, isRecord} from "../base/errors.js";
import {formatNumber, quote, textOf} from "../base/text.js";
import {tuplesOf} from "../base/tuples.js";
import type {Core} from "../cores/core.js";
import {highlightIn} from "../cores/highlight.js";
import {titleOf} from "../network/captions.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {chosenWeights, weightsOf} from "../network/weights.js";
import {orderAxes, type Orders} from "../order/axes.js";
import {namesOf, withDefaultWays} from "../plot/names.js";
import {colorOf} from "../plot/palette.js";
import type {Block} from "../search/block.js";
import {sumsBy} from "../table/sums.js";
import {type View, VIEWS} from "./camera.js";
import type {Coloring} from "./coloring.js";
import {type Shape, SHAPES} from "./meshes.js";
import type {Model} from "./model.js";
import {paint} from "./paint.js";
import {paintFaces} from "./paint-faces.js";
import {sizesOf} from "./sizes.js";

/** How a network is laid out in 3D. */
export interface SceneOptions<Way extends string = string> {
  /** The way from left to right. The default for each of the three is the first way that is still free. */
  x: Way;
  /** The way from bottom to top. */
  y: Way;
  /** The way from back to front. */
  z: Way;
  /**
   * A shape's volume goes with this weight: by default `w` or `weight`, and with null the number of links. An array of
   * up to three weights gives its sizes on x, y and z instead.
   */
  weight?: string | null | readonly string[];
  /** A way, any other column of the links, a CSS colour, or a `Coloring`. The default is the way on z. */
  color?: string | Coloring;
  /** Up to six weights, as the colours of a box's front, right, top, back, left and bottom. */
  faces?: readonly string[];
  /** The default is "box". */
  shape?: Shape;
  /** The side of the largest shape, where nodes stand 1 apart. The default is 0.9. */
  size?: number;
  /** The default is the nodes' own order. */
  order?: Orders;
  /** By way, the attribute that names its nodes. */
  labels?: {readonly [way: string]: string};
  /** By way or column, its title on an axis or in a legend. The default is its name. */
  titles?: {readonly [name: string]: string};
  /** A CSS colour. The default follows the page, light or dark, and is white in a file. */
  background?: string;
  /** The directions to look from, by name or in degrees. The first is shown first. */
  viewpoints?: readonly (keyof typeof VIEWS | View)[];
  /** Highlights this core: other links are faint and grey. */
  core?: Core | Block;
}

const OPTIONS = [
  "x",
  "y",
  "z",
  "weight",
  "color",
  "faces",
  "shape",
  "size",
  "order",
  "labels",
  "titles",
  "background",
  "viewpoints",
  "core"
];

/**
 * One shape for each distinct triple of nodes. Further ways are summed away.
 */
export function layOut(of: NetworkOrCore, options: Partial<SceneOptions>, mostShapes: number): Model {
  checkOptions(options, OPTIONS);
  const {x, y, z, weight, color, faces, shape = "box", size = 0.9, order = {}, labels, background, core} = options;
  const net = networkOf(of);
  const ways = checkNames("x, y and z", withDefaultWays(net, [x, y, z], "a 3D view needs three ways, as x, y and z"));
  const title = titlesOf(net, options.titles);
  const ends = net.endsOn(ways);
  if (!(checkNumber("size", size) > 0 && size < Infinity)) throw new Error(`size must be above 0, not ${size}`);
  if (faces && (shape !== "box" || color !== undefined))
    throw new Error("faces are for boxes, and take the place of color");
  const sizeWeights = Array.isArray(weight) ? (weight as string[]) : [weight as string | null | undefined];
  if (sizeWeights.length < 1 || sizeWeights.length > 3)
    throw new Error(`a shape's sizes take one to three weights, not ${sizeWeights.length}`);

  const triples = tuplesOf(net.linkCount, ends);
  const measures = sizeWeights.map((name) => chosenWeights(net, name));
  const {firsts} = triples;
  if (firsts.length > mostShapes) {
    throw new Error(
      `${formatNumber(firsts.length)} links are too many to draw (at most ${formatNumber(mostShapes)}); find a core, and draw core.network`
    );
  }
  const sumsOf = (values: Numbers): number[] => [...sumsBy(triples.of, firsts.length, values)];
  const cited = new Map(measures.map(({name, values}) => [name ?? "links", sumsOf(values)]));
  const sum = (name: string): number[] => {
    if (!cited.has(name)) cited.set(name, sumsOf(weightsOf(net, name, !faces)));
    return cited.get(name)!;
  };

  const orders = orderAxes(net, ways, order);
  const axes = orders.map((nodes, i) => ({
    title: title(ways[i]),
    labels: Array.from(nodes, namesOf(net, ways[i], labels)).map(textOf),
    at: pick(positions(nodes, nodes.length), gather(ends[i], firsts))
  }));
  const inCore = core && new Set(gather(triples.of, highlightIn(net, core).links));
  const weights = measures[0].values;
  const sized = measures.map(({name}) => name ?? "links").map((name) => ({title: title(name), values: sum(name)}));
  return {
    title: titleOf(net),
    axes,
    count: firsts.length,
    shape: checkChoice("shape", shape, SHAPES),
    ...sizesOf(sized, size, !Array.isArray(weight)),
    ...(faces
      ? paintFaces(faces, sum)
      : paint(color ?? ways[2], {of, ways, orders, triples, weights, labels, sum, title})),
    weights: [...cited].map(([name, values]) => ({name, values})),
    inCore: inCore ? Array.from(firsts, (_, triple) => Number(inCore.has(triple))) : null,
    background: background === undefined ? null : colorOf(background),
    views: viewsOf(options.viewpoints)
  };
}

function titlesOf(net: Network, titles: SceneOptions["titles"] = {}): (name: string) => string {
  if (!isRecord(titles)) throw new Error(`titles must be an object of texts by way or column, not ${quote(titles)}`);
  const attributes = net.sets.flatMap((set) => [...set.attributes.keys()]);
  const names = new Set([...net.columns.keys(), ...attributes, "links"]);
  for (const name of Object.keys(titles)) checkChoice("name", name, [...names], "in titles");
  return (name) => (Object.hasOwn(titles, name) ? textOf(titles[name]) : name);
}

function viewsOf(viewpoints: SceneOptions["viewpoints"] = Object.keys(VIEWS) as (keyof typeof VIEWS)[]): View[] {
  if (!Array.isArray(viewpoints) || viewpoints.length === 0)
    throw new Error(`viewpoints must be an array of at least one, not ${quote(viewpoints)}`);
  return viewpoints.map((view: string | View) => {
    if (typeof view === "string")
      return {name: view, ...VIEWS[checkChoice("viewpoint", view, Object.keys(VIEWS) as (keyof typeof VIEWS)[])]};
    checkOptions(view, ["name", "yaw", "pitch"], "in a viewpoint");
    return {name: textOf(view.name), yaw: checkNumber("yaw", view.yaw), pitch: checkNumber("pitch", view.pitch)};
  });
}
