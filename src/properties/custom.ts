import {pick} from "../base/arrays.js";
import {checkOptions} from "../base/errors.js";
import {quote} from "../base/text.js";
import {byWeights, describer, Property} from "./property.js";
import {RecomputedTally} from "./tallies/recomputed.js";

/** Options of `custom`. */
export interface CustomOptions {
  /** How charts and messages name the property. */
  label?: string;
}

/**
 * A property of your own, as a function of the star: its links as objects, in no promised order. It must be
 * monotonic, that is, never larger for a smaller star. It is not called for an empty star, and must not change the links.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"], w: [3, 1, 2]}, {ways: ["user", "item"]});
 * const heavy = mw.custom((star) => star.filter((link) => link.w >= 3).length);
 * mw.values(net, {way: "user", property: heavy}).array("value"); // → [1, 0]
 */
export function custom<Link = Record<string, unknown>>(
  valueOf: (star: Link[]) => number,
  options: CustomOptions = {}
): Property {
  if (typeof valueOf !== "function") throw new Error(`custom needs a function of the star, not ${quote(valueOf)}`);
  checkOptions(options, ["label"]);
  const {label = valueOf.name || "custom"} = options;
  return new Property(label, {name: "user"}, (context) => (stars) => {
    const objects = context.linkObjects() as Link[];
    const own = stars.part.links ? pick(objects, stars.part.links) : objects;
    const starOf = (links: Int32Array): Link[] => {
      const star = new Array<Link>(links.length);
      for (let i = 0; i < links.length; i++) star[i] = own[links[i]];
      return star;
    };
    return new RecomputedTally(stars, {
      evaluate: (groups) => groups.map((star) => valueOf(starOf(star))),
      compare: byWeights(context, stars),
      describe: describer(label, context, stars),
      monotonic: context.monotonic
    });
  });
}
