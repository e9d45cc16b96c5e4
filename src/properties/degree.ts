import {Property} from "./property.js";
import {CountTally} from "./tallies/count.js";

/**
 * The number of links in the star.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"], w: [3, 1, 2]}, {ways: ["user", "item"]});
 * mw.values(net, {way: "user", property: mw.degree()}).array("value"); // → [2, 1]
 */
export function degree(): Property {
  return new Property("degree()", {name: "degree"}, () => (stars) => new CountTally(stars));
}
