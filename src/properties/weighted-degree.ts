import {nameText} from "../base/names.js";
import type {Part} from "../network/part.js";
import {weightsOf} from "../network/weights.js";
import {gatherSummands, type Summands, summandsOf} from "../table/sums.js";
import {checkName, Property} from "./property.js";
import {sumTally} from "./tallies/sum.js";

/**
 * The sum of the weights in the star. Decimals add up as typed, and missing weights are skipped.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"], w: [3, 1, 2]}, {ways: ["user", "item"]});
 * mw.values(net, {way: "user", property: mw.weightedDegree("w")}).array("value"); // → [4, 2]
 */
export function weightedDegree(weight: string): Property {
  checkName("weightedDegree", "a weight", weight);
  return new Property(`weightedDegree(${nameText(weight)})`, {name: "weightedDegree", weight}, ({net, monotonic}) => {
    const summands = summandsOf(weightsOf(net, weight, !monotonic));
    return (stars, fixedMin) => sumTally(stars, summandsOn(stars.part, summands), fixedMin);
  });
}

const gathered = new WeakMap<Part, {all: Summands; own: Summands}>();

/** The conditions mostly sum one weight, which is then cut down to a part only once. */
function summandsOn(part: Part, all: Summands): Summands {
  if (gathered.get(part)?.all !== all) gathered.set(part, {all, own: gatherSummands(all, part.links)});
  return gathered.get(part)!.own;
}
