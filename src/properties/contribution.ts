import {gather} from "../base/arrays.js";
import {checkChoice, checkOptions} from "../base/errors.js";
import {nameText} from "../base/names.js";
import {quote} from "../base/text.js";
import type {Network} from "../network/network.js";
import type {Axis, NodeSet} from "../network/nodes.js";
import {attributeColumn, attributeOf} from "../network/weights.js";
import {cell} from "../table/column.js";
import {gatherSummands, summandsOf} from "../table/sums.js";
import {neighboursIn} from "./diversity.js";
import {checkName, type Context, type Definition, describer, Property, type Stars} from "./property.js";
import {DistinctTally} from "./tallies/distinct.js";
import {MaxTally} from "./tallies/max.js";
import {RecomputedTally} from "./tallies/recomputed.js";
import {sumTally} from "./tallies/sum.js";
import type {Items, Tally} from "./tallies/tally.js";

/** Options of `contribution`. */
export interface ContributionOptions<T = number> {
  /** How to combine the attribute's values: "sum" (the default), "max", or a monotonic function of them. */
  aggregate?: "sum" | "max" | ((values: T[]) => number);
}

/** Makes the tally of some pairs, given the network's number for the neighbour in each. */
type Combine = (pairs: Items, neighbours: Int32Array, stars: Stars) => Tally;

/**
 * The sum of an attribute over the distinct nodes of way `of` in the star. Missing attributes are skipped.
 *
 * @example
 * const nodes = {item: {id: ["tea", "jam"], price: [4, 5]}};
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"]}, {ways: ["user", "item"], nodes});
 * mw.values(net, {way: "user", property: mw.contribution("item", "price")}).array("value"); // → [9, 4]
 */
export function contribution<T = number>(
  of: string,
  attribute: string,
  options: ContributionOptions<T> = {}
): Property {
  checkName("contribution", "a way", of);
  checkName("contribution", "an attribute", attribute);
  checkOptions(options, ["aggregate"]);
  const {aggregate = "sum"} = options;
  const isOwn = typeof aggregate === "function";
  const how = isOwn ? aggregate.name || "function" : checkChoice("aggregate", aggregate, ["sum", "max"]);
  const label = `contribution(${nameText(of)}, ${nameText(attribute)}${aggregate === "sum" ? "" : `, ${how}`})`;
  const definition: Definition = isOwn ? {name: "user"} : {name: "contribution", of, attribute, aggregate};

  function combiner(context: Context, set: NodeSet): Combine {
    if (typeof aggregate === "function") {
      const column = attributeColumn(context.net, set, attribute);
      return (pairs, neighbours, stars) => {
        const valueOf = (group: Int32Array): number => {
          // Rising, so that the order of the links cannot show in a sum.
          const values = Array.from(gather(neighbours, group), (node) => cell(column, node)).filter(
            (value) => value !== null
          );
          values.sort((a, b) => (a! < b! ? -1 : 1));
          return values.length > 0 ? aggregate(values as T[]) : 0;
        };
        const describe = describer(label, context, stars);
        return new RecomputedTally(pairs, {
          evaluate: (groups) => groups.map(valueOf),
          describe,
          monotonic: context.monotonic
        });
      };
    }
    const values = attributeOf(context.net, set, attribute, !context.monotonic);
    if (aggregate === "max") return (pairs, neighbours) => new MaxTally(pairs, gather(values, neighbours));
    const summands = summandsOf(values);
    return (pairs, neighbours) => sumTally(pairs, gatherSummands(summands, neighbours));
  }

  return new Property(label, definition, (context) => {
    const axis = context.net.axis(of, "in contribution");
    checkListed(context.net, axis, label);
    const combine = combiner(context, context.net.sets[axis.set]);
    return (stars) =>
      new DistinctTally(stars, neighboursIn(context, stars, axis), (pairs, neighbours) =>
        combine(pairs, gather(stars.part.nodes[axis.set], neighbours), stars)
      );
  });
}

/** Labels can do without a node that its table lacks, but a sum of attributes would be too low. */
function checkListed(net: Network, {set, ways}: Axis, label: string): void {
  const nodes = net.sets[set];
  if (!nodes.unlisted?.length) return;
  const unlisted = new Set(nodes.numbersOf(nodes.unlisted));
  for (const way of ways) {
    const node = net.ends[way].find((end) => unlisted.has(end));
    if (node !== undefined)
      throw new Error(
        `${quote(nodes.ids[node])} is not in the node table of ${nodes.name}, which ${label} reads; add the node, or leave out its links`
      );
  }
}
