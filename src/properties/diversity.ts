import {checkOptions, checkPositiveInteger} from "../base/errors.js";
import {nameText} from "../base/names.js";
import {type Axis, excludesSelf} from "../network/nodes.js";
import {checkName, type Context, distinctEnds, Property, type Stars} from "./property.js";
import {CountTally} from "./tallies/count.js";
import {DistinctTally, type Neighbours} from "./tallies/distinct.js";

/** Options of `diversity`. */
export interface DiversityOptions {
  /** Counts only the nodes that have at least this many links in the star. The default is 1. */
  each?: number;
}

/**
 * The number of distinct nodes of way `of` in the star. Of its own mode, a node counts the others.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "ann"], item: ["tea", "tea", "jam"]}, {ways: ["user", "item"]});
 * mw.values(net, {way: "user", property: mw.diversity("item")}).array("value"); // → [2]
 * mw.values(net, {way: "user", property: mw.diversity("item", {each: 2})}).array("value"); // → [1]
 */
export function diversity(of: string, options: DiversityOptions = {}): Property {
  checkName("diversity", "a way", of);
  // Released programs may pass it to `map`, which adds an index.
  if (typeof options !== "number") checkOptions(options, ["each"]);
  const {each = 1} = options;
  checkPositiveInteger("each", each);
  const label = `diversity(${nameText(of)}${each > 1 ? `, ${each}` : ""})`;
  return new Property(label, {name: "diversity", of, each}, (context) => {
    const axis = context.net.axis(of, "in diversity");
    return (stars) =>
      new DistinctTally(stars, {...neighboursIn(context, stars, axis), each}, (pairs) => new CountTally(pairs));
  });
}

/** The nodes of `of`, as the neighbours in some stars. */
export function neighboursIn({axis}: Context, {part}: Stars, of: Axis): Neighbours {
  return {ends: distinctEnds(part, of), count: part.nodes[of.set].length, excludeSelf: excludesSelf(axis, of), each: 1};
}
