import {nameText} from "../base/names.js";
import {weightsOf} from "../network/weights.js";
import {gatherSummands, summandsOf} from "../table/sums.js";
import {checkName, Property} from "./property.js";
import {sumTally} from "./tallies/sum.js";

/** The sum of the weights in the star. Decimals add up as typed, and missing weights are skipped. */
export function weightedDegree(weight: string): Property {
  checkName("weightedDegree", "a weight", weight);
  return new Property(`weightedDegree(${nameText(weight)})`, {name: "weightedDegree", weight}, ({net, monotonic}) => {
    const summands = summandsOf(weightsOf(net, weight, !monotonic));
    return (stars, fixedMin) => sumTally(stars, gatherSummands(summands, stars.part.links), fixedMin);
  });
}
