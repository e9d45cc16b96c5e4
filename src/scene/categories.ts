import {extent, interpolateViridis, range} from "d3";
import {gather} from "../base/arrays.js";
import {quote, textOf} from "../base/text.js";
import {networkOf} from "../network/network.js";
import {attributeColumn} from "../network/weights.js";
import {clustersOf} from "../order/blocks.js";
import {cluster} from "../order/cluster.js";
import {labelOf} from "../plot/chart.js";
import {namesOf} from "../plot/names.js";
import {categorical, colorOf, wholeSetOf} from "../plot/palette.js";
import {type CodedColumn, encode, isCoded} from "../table/column.js";
import type {Coloring, Shapes} from "./coloring.js";

/** The classes that colours stand for. They are numbered as in the whole network, so that a core has the same. */
export interface Categories {
  readonly title: string;
  readonly values: readonly unknown[];
  readonly ofLink: Int32Array;
  /** All of them, in the legend's order. */
  readonly order: readonly number[];
  /** One without a colour is grey. */
  readonly entryOf: (category: number) => {label: string; color?: number};
}

/** An attribute with more distinct numbers than this is a quantity, and gets a ramp. */
const MOST_CLASSES = 12;

export function categoriesOf(shapes: Shapes, {by, attribute, clusters}: Coloring & {by: string}): Categories {
  const {of, title} = shapes;
  const net = networkOf(of);
  if (attribute !== undefined && clusters !== undefined)
    throw new Error("color takes an attribute or clusters, not both");
  if (!net.ways.includes(by)) {
    if ((attribute ?? clusters) !== undefined)
      throw new Error(`an attribute or clusters colour the nodes of a way, and ${quote(by)} is not a way`);
    return ofColumn(title(by), encode(net.columns.get(by)!));
  }
  const ends = net.ends[net.wayAt(by)];
  if (clusters !== undefined) {
    const partition = typeof clusters === "number" ? cluster(net, by).cut(clusters) : clusters;
    const {codes, labels} = clustersOf(net, by, partition);
    // A cluster's number gives its colour, as it does in a dendrogram.
    const isNumbered = labels.every((label) => Number.isInteger(label) && Number(label) > 0);
    const shade = (code: number): number => categorical(isNumbered ? Number(labels[code]) - 1 : code);
    return ofColumn(`cluster of ${title(by)}`, {codes: gather(codes, ends), labels}, shade);
  }
  const whole = wholeSetOf(of, by);
  const places = whole.numbersOf(net.nodeSet(by).ids);
  if (attribute !== undefined) {
    const column = attributeColumn(net, whole, attribute);
    const {codes, labels} = encode(column);
    const shade = !isCoded(column) && labels.length > MOST_CLASSES ? rampOver(labels as number[]) : categorical;
    return ofColumn(title(attribute), {codes: gather(gather(codes, places), ends), labels}, shade);
  }
  const nodes = shapes.orders[shapes.ways.indexOf(by)] ?? places.map((_, node) => node);
  const nodeAt = new Map(Array.from(places, (place, node) => [place, node]));
  const name = namesOf(net, by, shapes.labels);
  return {
    title: title(by),
    values: whole.ids,
    ofLink: gather(places, ends),
    order: [...new Set([...gather(places, nodes), ...range(whole.size)])],
    entryOf: (place) => ({label: labelOf(name(nodeAt.get(place)!), 200), color: categorical(place)})
  };
}

/** A column's values, rising, and then the missing one. */
function ofColumn(title: string, {codes, labels}: CodedColumn, shade = categorical): Categories {
  const missing = labels.length;
  const collator = new Intl.Collator("en", {numeric: true});
  const rising = range(missing).sort(
    (a, b) => Number(labels[a]) - Number(labels[b]) || collator.compare(textOf(labels[a]), textOf(labels[b]))
  );
  return {
    title,
    values: [...labels, null],
    ofLink: codes.map((code) => (code < 0 ? missing : code)),
    order: [...rising, missing],
    entryOf: (code) => ({label: labelOf(labels[code] ?? null, 200), color: code === missing ? undefined : shade(code)})
  };
}

function rampOver(numbers: readonly number[]): (code: number) => number {
  const [low = 0, high = 0] = extent(numbers);
  return (code) => colorOf(interpolateViridis(0.15 + (0.8 * (numbers[code] - low)) / (high - low)));
}
