import {gather} from "../base/arrays.js";
import {checkProperty, Property} from "./property.js";
import {ShareTally} from "./tallies/share.js";

/**
 * A property's value, divided by its value under the same condition in the whole network; 0 where that is 0. A
 * threshold of 0.75 keeps the nodes that keep three quarters of what they had.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"], w: [3, 1, 2]}, {ways: ["user", "item"]});
 * mw.values(net, {way: "user", property: mw.share(mw.degree())}, {item: ["tea"]}).array("value"); // → [0.5, 1]
 */
export function share(property: Property): Property {
  checkProperty("share", property);
  if (property.definition.share) return property;
  const label = `share(${property.label.replace(/^degree\(\)$/, "degree")})`;
  return new Property(label, {...property.definition, share: true}, (context) => {
    const measure = property.bind(context);
    let totals: Float64Array | undefined;
    return (stars) => {
      if (stars.part.standsAlone) {
        const inner = measure(stars);
        return new ShareTally(stars, inner, inner.values.slice(0, stars.nodes));
      }
      totals ??= measure(context.wholeStars()).values;
      return new ShareTally(stars, measure(stars), gather(totals, stars.part.nodes[context.axis.set]));
    };
  });
}
