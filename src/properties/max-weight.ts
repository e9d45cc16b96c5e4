import {nameText} from "../base/names.js";
import {onPart} from "../network/part.js";
import {weightsOf} from "../network/weights.js";
import {checkName, Property} from "./property.js";
import {MaxTally} from "./tallies/max.js";

/**
 * The largest weight in the star. Missing weights are skipped.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"], w: [3, 1, 2]}, {ways: ["user", "item"]});
 * mw.values(net, {way: "user", property: mw.maxWeight("w")}).array("value"); // → [3, 2]
 */
export function maxWeight(weight: string): Property {
  checkName("maxWeight", "a weight", weight);
  return new Property(`maxWeight(${nameText(weight)})`, {name: "maxWeight", weight}, ({net, monotonic}) => {
    const weights = weightsOf(net, weight, !monotonic);
    return (stars) => new MaxTally(stars, onPart(weights, stars.part));
  });
}
