import {extent, interpolateViridis, range} from "d3";
import {gather, positions} from "../base/arrays.js";
import {checkChoice, checkOptions, isRecord} from "../base/errors.js";
import {formatNumber, listed, quote, textOf} from "../base/text.js";
import {tuplesOf} from "../base/tuples.js";
import {networkOf} from "../network/network.js";
import {weightNames} from "../network/weights.js";
import {colorOf, tryColor} from "../plot/palette.js";
import {sumsBy} from "../table/sums.js";
import {type Categories, categoriesOf} from "./categories.js";
import type {Coloring, Shapes} from "./coloring.js";
import type {Model} from "./model.js";

export type Paint = Pick<Model, "colors" | "legend">;

const GREY = 0xa0a4ab;

/** Colours by categories, by a number, or all alike. */
export function paint(color: string | Coloring, shapes: Shapes): Paint {
  const net = networkOf(shapes.of);
  const columns = [...net.columns.keys()];
  if (typeof color === "string" && !columns.includes(color)) {
    const plain = tryColor(color);
    if (plain === null)
      throw new Error(`unknown color ${quote(color)}; it can be a CSS colour or one of ${listed(columns)}`);
    return {colors: [Array.from(shapes.triples.firsts, () => plain)], legend: null};
  }
  const coloring = typeof color === "string" ? {by: color} : color;
  checkOptions(coloring, ["by", "attribute", "clusters", "colors"], "in color");
  const {by = shapes.ways[2], attribute, clusters, colors} = coloring;
  checkChoice("column", by, columns, "in color");
  if ((attribute ?? clusters ?? colors) === undefined && weightNames(net).includes(by))
    return byNumber(shapes.title(by), shapes.sum(by));
  const categories = categoriesOf(shapes, {by, attribute, clusters});
  return byCategory(colors === undefined ? categories : recolored(categories, colors), shapes);
}

function byNumber(title: string, values: readonly number[]): Paint {
  const [least = 0, most = 0] = extent(values);
  const low = Math.min(0, least);
  const span = most - low || 1;
  // The square root spreads the many small values of a heavy tail.
  const power = low < 0 ? 1 : 2;
  const shade = (value: number): number =>
    colorOf(interpolateViridis(0.15 + 0.8 * Math.max(0, (value - low) / span) ** (1 / power)));
  const inner = range(5, 0, -1).map((i) => Number((low + span * (i / 6) ** power).toPrecision(2)));
  const steps = [...new Set(inner.filter((step) => step > least && step <= most)), least];
  return {
    colors: [values.map(shade)],
    legend: {
      title,
      entries: steps.map((step) => ({label: `≥ ${formatNumber(step)}`, color: shade(step)})),
      of: values.map((value) => steps.findIndex((step) => value >= step))
    }
  };
}

/** A shape whose links differ takes the category that has the most weight among them. */
function byCategory({title, ofLink, order, entryOf}: Categories, {triples, weights}: Shapes): Paint {
  const pairs = tuplesOf(ofLink.length, [triples.of, ofLink]);
  const sums = sumsBy(pairs.of, pairs.firsts.length, weights);
  const heaviest = new Int32Array(triples.firsts.length).fill(-1);
  pairs.firsts.forEach((link, pair) => {
    const shape = triples.of[link];
    if (heaviest[shape] < 0 || sums[pair] > sums[heaviest[shape]]) heaviest[shape] = pair;
  });
  const ofShape = gather(ofLink, gather(pairs.firsts, heaviest));
  const present = new Set(ofShape);
  const shown = order.filter((category) => present.has(category));
  const entries = shown.map(entryOf).map(({label, color}) => ({label, color: color ?? GREY}));
  const of = [...gather(positions(shown, order.length), ofShape)];
  return {
    colors: [of.map((entry) => entries[entry].color)],
    legend: {title: sums.length > ofShape.length ? `${title} (the heaviest)` : title, entries, of}
  };
}

/** The categories that the user has a colour for, and one more for all the others. */
function recolored({title, ofLink, order, entryOf, values}: Categories, colors: Coloring["colors"]): Categories {
  if (!isRecord(colors)) throw new Error(`colors must be an object or a Map of CSS colours, not ${quote(colors)}`);
  const given = colors instanceof Map ? [...colors] : Object.entries(colors);
  const own = new Map(given.map(([value, color]) => [textOf(value), colorOf(color as string)]));
  if (!values.some((value) => own.has(textOf(value))))
    throw new Error(`colors names none of the values of ${title}; they are ${listed(values, 10)}`);
  const colorAt = (category: number): number | undefined => own.get(textOf(values[category]));
  const other = order.length;
  const merged = Int32Array.from(range(other), (category) => (colorAt(category) === undefined ? other : category));
  return {
    title,
    values,
    ofLink: gather(merged, ofLink),
    order: [...order, other],
    entryOf: (category) => (category === other ? {label: "other"} : {...entryOf(category), color: colorAt(category)})
  };
}
